/**
 * The far field F, with u ≈ F(φ) e^{ikr}/√r. A node of a single layer gives e^{iπ/4} e^{−ik x̂·y}/√(2πk) times
 * its weight and density, and one of a double layer the normal derivative of that.
 */
import type { Pointer } from "../../numerics/heap.ts";
import { clear, entryAt, type Matrix } from "../../numerics/matrix.ts";
import { kernels } from "../../numerics/runtime.ts";
import { waveVector } from "./incident.ts";

/** Fills the matrix, angles × unknowns, that takes a weight-corrected density to the far field. */
export function fillFarFieldMatrix(
  result: Matrix,
  records: Pointer,
  panelCount: number,
  angles: ArrayLike<number>,
  wavenumber: number,
): void {
  const factor = 1 / Math.sqrt(4 * Math.PI * wavenumber);
  clear(result);
  for (let i = 0; i < angles.length; i++) {
    const wave = waveVector(-wavenumber, angles[i]);
    kernels.addPlaneWaveOnWalls(entryAt(result, i, 0), records, panelCount, ...wave, factor, factor, true);
  }
}

/**
 * How many equispaced angles integrate |F|² to rounding, for walls that lie within `radius` of any one point.
 * |F|² holds Fourier modes Jₙ(k·distance) for distances up to the diameter, and two more from double layers.
 */
export function farFieldAngleCount(radius: number, wavenumber: number): number {
  const size = 2 * wavenumber * radius;
  return Math.ceil(size + 11 * Math.cbrt(size) + 8);
}

export function equispacedAngles(count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
}
