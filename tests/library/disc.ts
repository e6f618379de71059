/** A sound-soft unit disc in a plane wave, with its exact answer as a series of Bessel functions. */
import cephes from "cephes";
import { expect } from "vitest";
import type { Complex, SceneInput } from "../../src/index.ts";

await cephes.compiled;

export const DISC = {
  version: 1,
  wavenumber: 2,
  boundary: "dirichlet",
  curves: [{ type: "arc", center: [0, 0], radius: 1, from: 0, to: 2 * Math.PI }],
  sources: [{ type: "plane", angle: 0.5 }],
  probes: [[2, 1]],
  farFieldAngles: [0, 2],
  view: { x: [-3, 3], y: [-2, 2] },
  tolerance: 1e-9,
} satisfies SceneInput;

const ORDERS = Array.from({ length: 25 }, (_, n) => n);

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const turn = (angle: number, size = 1): Complex => [size * Math.cos(angle), size * Math.sin(angle)];
const hankel = (n: number, x: number): Complex => [cephes.jn(n, x), cephes.yn(n, x)];
const sum = (terms: Complex[]) => terms.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);

/** −Jₙ(k)/Hₙ(k) · cos nθ, with the orders n and −n together. */
function weight(n: number, k: number, theta: number): Complex {
  const [j, y] = hankel(n, k);
  const size = (-(n ? 2 : 1) * j * Math.cos(n * theta)) / (j * j + y * y);
  return [size * j, -size * y];
}

export function exactScattered([x, y]: number[], incidence = 0.5, k = DISC.wavenumber): Complex {
  const theta = Math.atan2(y, x) - incidence;
  return sum(
    ORDERS.map((n) => times(times(weight(n, k, theta), turn((n * Math.PI) / 2)), hankel(n, k * Math.hypot(x, y)))),
  );
}

export function exactTotal([x, y]: number[], incidence = 0.5, k = DISC.wavenumber): Complex {
  if (Math.hypot(x, y) < 1) return [0, 0];
  return sum([exactScattered([x, y], incidence, k), turn(k * (x * Math.cos(incidence) + y * Math.sin(incidence)))]);
}

/** `theta` is measured from the direction of incidence. */
export function exactFarField(theta: number, k = DISC.wavenumber): Complex {
  return times(sum(ORDERS.map((n) => weight(n, k, theta))), turn(-Math.PI / 4, Math.sqrt(2 / (Math.PI * k))));
}

export function exactCrossSection(k = DISC.wavenumber): number {
  return (4 / k) * ORDERS.reduce((total, n) => total + Math.hypot(...weight(n, k, 0)) ** 2 / (n ? 2 : 1), 0);
}

/** Matches numbers to 5e-9, which is within ten times the scene's tolerance. */
export const about = (values: number[]) => values.map((value) => expect.closeTo(value, 8));
