/**
 * The stored form of autosaved drawings. Each has a key of its own in localStorage, so that tabs never write over
 * one another. The scene on a tab's screen is in its sessionStorage too, which is what a reload finds.
 */

import { validateScene } from "../../scene/index.ts";
import type { Scene } from "../../scene/types.ts";

const VERSION = 1;
const DRAFT_PREFIX = "scatterpad.draft.";
const TAB_KEY = "scatterpad.tab";

export const MOST_DRAFTS = 30;

export interface Draft {
  /** Absent while the scene is as a link or the gallery gave it, and so is not kept among the drawings. */
  id?: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  scene: Scene;
  /** See look.ts. */
  look: string;
}

export type KeptDraft = Required<Draft>;

const encode = (draft: Draft): string => JSON.stringify({ version: VERSION, ...draft });

/** What is damaged, from a newer version or behind blocked storage reads as nothing, and is left where it is. */
function read(storage: () => Storage, key: string): Draft | undefined {
  try {
    const { version, id, savedAt, scene, look } = JSON.parse(storage().getItem(key) ?? "");
    if (version !== VERSION || !Number.isFinite(savedAt)) return undefined;
    return { id, savedAt, scene: validateScene(scene), look: String(look ?? "") };
  } catch {
    return undefined;
  }
}

function draftKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(DRAFT_PREFIX));
  } catch {
    return [];
  }
}

/** The newest comes first. */
export function readDrafts(): KeptDraft[] {
  return draftKeys()
    .flatMap((key) => {
      const draft = read(() => localStorage, key);
      return draft ? [{ ...draft, id: key.slice(DRAFT_PREFIX.length) }] : [];
    })
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** Whether the stored drawing is still this one: another tab may have changed or removed it. */
export function isKept({ id, savedAt }: Draft): boolean {
  return read(() => localStorage, DRAFT_PREFIX + id)?.savedAt === savedAt;
}

export function removeDraft(id: string): void {
  localStorage.removeItem(DRAFT_PREFIX + id);
}

/** Throws if storage is full or blocked. No other drawing is given up to make room. */
export function keepDraft(draft: KeptDraft): void {
  localStorage.setItem(DRAFT_PREFIX + draft.id, encode(draft));
  if (draftKeys().length > MOST_DRAFTS) for (const { id } of readDrafts().slice(MOST_DRAFTS)) removeDraft(id);
}

export function readTabDraft(): Draft | undefined {
  return read(() => sessionStorage, TAB_KEY);
}

/** Where this fails, a reload falls back on the newest drawing. */
export function keepTabDraft(draft: Draft): void {
  try {
    // Or a failure would leave an older scene to be found.
    sessionStorage.removeItem(TAB_KEY);
    sessionStorage.setItem(TAB_KEY, encode(draft));
  } catch {}
}
