import type { Point } from "../types.ts";

/** (x, y) → (ax + cy + e, bx + dy + f), as in SVG. */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Affine = [1, 0, 0, 1, 0, 0];
export const DEGREE = Math.PI / 180;

export const translation = (x: number, y: number): Affine => [1, 0, 0, 1, x, y];
export const scaling = (x: number, y: number): Affine => [x, 0, 0, y, 0, 0];

/** Exact at right angles, so that upright edges stay upright. */
export function rotation(degrees: number): Affine {
  const exact = degrees % 90 === 0 ? Math.round : Number;
  const [cos, sin] = [exact(Math.cos(degrees * DEGREE)), exact(Math.sin(degrees * DEGREE))];
  return [cos, sin, -sin, cos, 0, 0];
}

export const mapVector = ([a, b, c, d]: Affine, [x, y]: Point): Point => [a * x + c * y, b * x + d * y];
export const mapPoint = ([a, b, c, d, e, f]: Affine, [x, y]: Point): Point => [a * x + c * y + e, b * x + d * y + f];

/** The last acts first. */
export function compose(...maps: Affine[]): Affine {
  return maps.reduce(
    (outer, [a, b, c, d, e, f]) => [
      ...mapVector(outer, [a, b]),
      ...mapVector(outer, [c, d]),
      ...mapPoint(outer, [e, f]),
    ],
    IDENTITY,
  );
}

export const gap = (p: Point, q: Point): number => Math.hypot(p[0] - q[0], p[1] - q[1]);

/** The diagonal of the box around the points. */
export function extent(points: Point[]): number {
  const low: Point = [Infinity, Infinity];
  const high: Point = [-Infinity, -Infinity];
  for (const point of points) {
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
  return gap(low, high);
}
