import type { Point, View } from "../scene/types.ts";

/** The map between the scene's plane (y up) and a picture's pixels (y down). */
export interface Projection {
  /** All that the picture shows. */
  view: View;
  width: number;
  height: number;
  /** Pixels per unit of length. */
  scale: number;
}

/** Centres `frame` in a picture, as large as fits. */
export function project(frame: View, width: number, height: number): Projection {
  const scale = Math.min(width / (frame.x[1] - frame.x[0]), height / (frame.y[1] - frame.y[0]));
  const span = ([min, max]: View["x"], pixels: number): View["x"] => [
    (min + max) / 2 - pixels / scale / 2,
    (min + max) / 2 + pixels / scale / 2,
  ];
  return { view: { x: span(frame.x, width), y: span(frame.y, height) }, width, height, scale };
}

export function toScreen({ view, scale }: Projection, [x, y]: Point): Point {
  return [(x - view.x[0]) * scale, (view.y[1] - y) * scale];
}

export function toWorld({ view, scale }: Projection, [x, y]: Point): Point {
  return [view.x[0] + x / scale, view.y[1] - y / scale];
}

/** The largest of 1, 2 or 5 times a power of ten that is no more than `limit`. */
export function roundStep(limit: number): number {
  const exponent = Math.floor(Math.log10(limit));
  const leading = [5, 2].find((digit) => digit * 10 ** exponent <= limit) ?? 1;
  return Number(`${leading}e${exponent}`);
}
