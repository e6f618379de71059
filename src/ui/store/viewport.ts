/** What part of the plane is on the screen. It is no part of undo. */

import { create } from "zustand";
import { type Projection, project, toWorld } from "../../render/projection.ts";
import type { Point, View } from "../../scene/types.ts";
import { EXAMPLE } from "../example.ts";

interface ViewportState {
  /** The rectangle that stays in sight whatever the window's shape. */
  frame: View;
  /** In CSS pixels of the stage. */
  projection: Projection;
}

/** A pixel stays this many roundings wide or more, and a view this far inside the range of doubles. */
const FINEST_PIXEL = 1e3 * Number.EPSILON;
const SCALE_RANGE = [1e-30, 1e30];

/** Of one press of a button or a key. */
export const ZOOM_STEP = 1.4;

export const useViewport = create<ViewportState>(() => {
  const frame = EXAMPLE.view as View;
  return { frame, projection: project(frame, 1, 1) };
});

export function currentProjection(): Projection {
  return useViewport.getState().projection;
}

export function showFrame(frame: View): void {
  const { width, height } = currentProjection();
  useViewport.setState({ frame, projection: project(frame, width, height) });
}

export function resizeStage(width: number, height: number): void {
  const { frame, projection } = useViewport.getState();
  if (width < 1 || height < 1 || (width === projection.width && height === projection.height)) return;
  useViewport.setState({ projection: project(frame, width, height) });
}

/** Moves the picture by so many pixels, right and down. */
export function panBy(right: number, down: number): void {
  const { view, scale } = currentProjection();
  const shift = ([min, max]: View["x"], by: number): View["x"] => [min + by, max + by];
  showFrame({ x: shift(view.x, -right / scale), y: shift(view.y, down / scale) });
}

/** Enlarges the picture about a pixel: by default, the middle one. */
export function zoomBy(factor: number, pixel?: Point): void {
  const projection = currentProjection();
  const [x, y] = toWorld(projection, pixel ?? [projection.width / 2, projection.height / 2]);
  const scale = projection.scale * factor;
  const tooFine = scale > SCALE_RANGE[1] || 1 / scale < FINEST_PIXEL * Math.hypot(x, y);
  if (factor > 1 ? tooFine : scale < SCALE_RANGE[0]) return;
  const shrink = ([min, max]: View["x"], about: number): View["x"] => [
    about + (min - about) / factor,
    about + (max - about) / factor,
  ];
  showFrame({ x: shrink(projection.view.x, x), y: shrink(projection.view.y, y) });
}

export function viewCentre(): Point {
  const { x, y } = currentProjection().view;
  return [(x[0] + x[1]) / 2, (y[0] + y[1]) / 2];
}
