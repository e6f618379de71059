/** The incident field: the sum of a scene's plane waves and point sources. */
import { ORDER } from "../../numerics/gauss.ts";
import { doubles, type Pointer } from "../../numerics/heap.ts";
import { kernels } from "../../numerics/runtime.ts";
import type { PlaneWave, Source } from "../../scene/types.ts";
import type { Complex } from "../types.ts";

/** The factor of e^{ik·x} for a plane wave, and of H₀(k·distance) for a point source. */
export function strengthOf({ type, amplitude = 1, phase = 0 }: Source): Complex {
  const [re, im] = [amplitude * Math.cos(phase), amplitude * Math.sin(phase)];
  return type === "plane" ? [re, im] : [-im / 4, re / 4];
}

export function waveVector(wavenumber: number, angle: number): [kx: number, ky: number] {
  return [wavenumber * Math.cos(angle), wavenumber * Math.sin(angle)];
}

/** A plane wave as the kernels take it. */
export type PlaneTerm = [kx: number, ky: number, re: number, im: number];

export function planeTerm(wave: PlaneWave, wavenumber: number): PlaneTerm {
  return [...waveVector(wavenumber, wave.angle), ...strengthOf(wave)];
}

/** Writes the incident field at the nodes of soft panels, and its normal derivative on hard ones. */
export function incidentOnWalls(
  result: Pointer,
  records: Pointer,
  panelCount: number,
  sources: Source[],
  wavenumber: number,
): void {
  doubles(result, 2 * ORDER * panelCount).fill(0);
  for (const source of sources) {
    if (source.type === "plane") {
      kernels.addPlaneWaveOnWalls(result, records, panelCount, ...planeTerm(source, wavenumber), false);
    } else {
      kernels.addCircularWaveOnWalls(result, records, panelCount, wavenumber, ...source.at, ...strengthOf(source));
    }
  }
}
