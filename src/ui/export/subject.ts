/** What an export is made of. It is taken once, so that edits made meanwhile do not get into the file. */

import { pool } from "../../../workers/pool.ts";
import type { Shading, Tile } from "../../render/tiles.ts";
import type { Scene, View } from "../../scene/types.ts";
import type { Grid, RunOptions } from "../../solver/types.ts";
import { solve } from "../engine/solving.ts";
import { currentShading, useDisplay } from "../store/display.ts";
import { currentScene } from "../store/document.ts";
import { usePictures } from "../store/pictures.ts";
import { currentResult, type Result, useSolver } from "../store/solver.ts";
import { useViewport } from "../store/viewport.ts";

export interface Subject {
  scene: Scene & { view: View };
  result: Result;
  shading: Shading;
  /** What the error map is relative to. */
  peak: number;
}

/** Nothing while the colour range, or the error map's second solve, is still to come. */
function subjectNow(): Subject | undefined {
  const result = currentResult();
  const { field, peak } = usePictures.getState();
  const shading = currentShading();
  if (!result || field?.fieldId !== result.solution.field.id) return undefined;
  if (shading.quantity === "error" && !result.verification) return undefined;
  return { scene: { ...currentScene(), view: useViewport.getState().frame }, result, shading, peak };
}

/** Why waiting for the subject would be in vain. */
function obstacle(): Error | undefined {
  const { activity, problem } = useSolver.getState();
  const result = currentResult();
  const reason = problem?.message ?? (useDisplay.getState().quantity === "error" && result?.unverified);
  if (reason) return new Error(`There is no field to export. ${reason}`);
  if (activity === "cancelled" || (activity === "idle" && !result)) return new DOMException("Cancelled", "AbortError");
}

/** Solves the scene first, if it is not solved. */
export function takeSubject(signal?: AbortSignal): Promise<Subject> {
  if (!subjectNow() && (!currentResult() || obstacle())) void solve();
  return new Promise((resolve, reject) => {
    const check = () => {
      const subject = subjectNow();
      const failure = signal?.aborted ? signal.reason : !subject && obstacle();
      if (!subject && !failure) return;
      for (const unsubscribe of subscriptions) unsubscribe();
      if (failure) reject(failure);
      else resolve(subject as Subject);
    };
    const subscriptions = [useSolver, usePictures, useDisplay].map((store) => store.subscribe(check));
    signal?.addEventListener("abort", check);
    check();
  });
}

/** Evaluates the field, or its error if that is what the subject shows. */
export function subjectTiles(
  { result: { solution, verification }, shading, peak }: Subject,
  grid: Grid,
  onTile: (tile: Tile) => void,
  options: RunOptions & { side?: number } = {},
): Promise<void> {
  const { field } = solution;
  if (shading.quantity !== "error" || !verification) return pool.tiles(field, grid, onTile, options);
  return pool.errorTiles({ field, reference: verification.reference, scale: peak }, grid, onTile, options);
}
