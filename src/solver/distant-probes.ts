/** Probes so far from the walls that one matrix takes any weight-corrected density to their scattered field. */
import { darkAt } from "../geometry/index.ts";
import { type Arena, withArena } from "../numerics/arena.ts";
import { ORDER } from "../numerics/gauss.ts";
import { doubles } from "../numerics/heap.ts";
import { PANEL_ARC_WEIGHTS, PANEL_BYTES, PANEL_CENTER, PANEL_RADIUS } from "../numerics/layout.ts";
import { entries, type Matrix, newMatrix, setProduct } from "../numerics/matrix.ts";
import type { Point } from "../scene/types.ts";
import { incidentOnWalls } from "./field/incident.ts";
import type { Model } from "./model.ts";
import { closenessFor, readField } from "./quadrature/records.ts";
import { panelValues } from "./stars.ts";
import type { Complex } from "./types.ts";

/** Whether each probe is lit, and beyond the distance at which even a weight-corrected density holds. */
export function areDistant({ mesh, system }: Model, probes: Point[]): boolean[] {
  const [xs, ys, radii] = [PANEL_CENTER, PANEL_CENTER + 8, PANEL_RADIUS].map((offset) =>
    readField(system.records, system.panelCount, offset),
  );
  const closeness = closenessFor(system.tolerance ** 2);
  const dark = darkAt(mesh.panels, mesh.outsideDark, Float64Array.from(probes.flat()));
  return probes.map(
    ([x, y], probe) =>
      !dark[probe] && radii.every((radius, i) => Math.hypot(x - xs[i], y - ys[i]) > closeness * radius),
  );
}

/** The arc weights times what a point source of amplitude 2 at the probe gives on the walls, as a column. */
function weightsFor(arena: Arena, { system, unknowns }: Model, at: Point): Matrix {
  const { records, panelCount, wavenumber } = system;
  const weights = newMatrix(arena, unknowns, 1);
  incidentOnWalls(weights.pointer, records, panelCount, [{ type: "point", at, amplitude: 2 }], wavenumber);
  for (let panel = 0; panel < panelCount; panel++) {
    const arcWeights = doubles(records + panel * PANEL_BYTES + PANEL_ARC_WEIGHTS, ORDER);
    const values = panelValues(entries(weights), panel);
    for (let i = 0; i < values.length; i++) values[i] *= arcWeights[i >> 1];
  }
  return weights;
}

/** The total field at distant probes, for each plane wave's angle and its row of densities. */
export function distantValues(model: Model, probes: Point[], angles: number[], densities: Matrix): Complex[][] {
  const totals = angles.map((): Complex[] => []);
  for (const [x, y] of probes) {
    withArena((arena) => {
      const scattered = entries(
        setProduct(newMatrix(arena, angles.length, 1), densities, weightsFor(arena, model, [x, y])),
      );
      angles.forEach((angle, i) => {
        const phase = model.system.wavenumber * (x * Math.cos(angle) + y * Math.sin(angle));
        totals[i].push([scattered[2 * i] + Math.cos(phase), scattered[2 * i + 1] + Math.sin(phase)]);
      });
    });
  }
  return totals;
}
