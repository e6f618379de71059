/** Short ways to write curves and scenes. */

import type { Curve, Point, Scene } from "../../src/scene/types.ts";

const paired = (numbers: number[]) =>
  Array.from({ length: numbers.length / 2 }, (_, i): Point => [numbers[2 * i], numbers[2 * i + 1]]);

/** These three take x₀, y₀, x₁, y₁, … */
export const line = (...numbers: number[]): Curve => ({ type: "polyline", points: paired(numbers) });
export const polygon = (...numbers: number[]): Curve => ({ type: "polyline", points: paired(numbers), closed: true });
export const bezier = (...numbers: number[]): Curve => ({ type: "bezier", points: paired(numbers) });

export const arc = (x: number, y: number, radius: number, from = 0, to = from + 2 * Math.PI): Curve => ({
  type: "arc",
  center: [x, y],
  radius,
  from,
  to,
});

export const formula = (x: string, y: string, from: number, to: number): Curve => ({
  type: "parametric",
  x,
  y,
  from,
  to,
});

export const square = (half: number) => polygon(-half, -half, half, -half, half, half, -half, half);

export const hard = (curve: Curve): Curve => ({ ...curve, boundary: "neumann" });

export const sceneOf = (curves: Curve[], rest: Partial<Scene> = {}): Scene => ({
  version: 1,
  wavenumber: 5,
  boundary: "dirichlet",
  curves,
  sources: [{ type: "plane", angle: 0.4 }],
  probes: [],
  farFieldAngles: [],
  tolerance: 1e-6,
  ...rest,
});
