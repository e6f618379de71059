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
  /** How many files are being read. The scene on the screen is then about to go. */
  reading: number;
}

const MOST_TOASTS = 3;
const LIFETIME_MS = { info: 6000, error: 30_000 };

export const useNotices = create<NoticeState>(() => ({ toasts: [], reading: 0 }));

let nextId = 0;

export function showToast(message: string, tone: Toast["tone"] = "info", action?: Toast["action"]): void {
  const id = nextId++;
  useNotices.setState(({ toasts }) => ({
    toasts: [...toasts.filter((toast) => toast.message !== message), { id, message, tone, action }].slice(-MOST_TOASTS),
  }));
  setTimeout(() => dismissToast(id), LIFETIME_MS[action ? "error" : tone]);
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
