import type { ReactNode } from "react";
import { create } from "zustand";

export interface Toast {
  id: number;
  message: string;
  tone: "info" | "error";
  action?: { label: string; run(): void };
}

interface NoticeState {
  toasts: Toast[];
  dialog?: ReactNode;
}

const MOST_TOASTS = 3;
const INFO_MS = 6000;

export const useNotices = create<NoticeState>(() => ({ toasts: [] }));

let nextId = 0;

/** An error stays until it is dismissed; anything else goes by itself. */
export function showToast(message: string, tone: Toast["tone"] = "info", action?: Toast["action"]): void {
  const id = nextId++;
  useNotices.setState(({ toasts }) => ({
    toasts: [...toasts.filter((toast) => toast.message !== message), { id, message, tone, action }].slice(-MOST_TOASTS),
  }));
  if (tone === "info") setTimeout(() => dismissToast(id), INFO_MS);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

/** Says nothing of a cancellation. */
export function showError(error: unknown): void {
  if (!isAbort(error)) showToast(messageOf(error), "error");
}

export function dismissToast(id: number): void {
  useNotices.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

/** Shows an element that renders a `Dialog`. It may be a lazy component. */
export function showDialog(dialog: ReactNode): void {
  useNotices.setState({ dialog });
}

export function closeDialog(): void {
  useNotices.setState({ dialog: undefined });
}
