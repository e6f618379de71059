/** The right-hand side g: what the scattered field, or its normal derivative, must be on the walls. */
import { ORDER } from "../numerics/gauss.ts";
import { doubles } from "../numerics/heap.ts";
import { PANEL_BYTES, PANEL_POINTS } from "../numerics/layout.ts";
import { copy, entries, type Matrix } from "../numerics/matrix.ts";
import { InputError } from "../scene/errors.ts";
import { compileFormula } from "../scene/formula.ts";
import type { BoundaryData, Scene } from "../scene/types.ts";
import { incidentOnWalls } from "./field/incident.ts";
import type { Walls } from "./system.ts";

function addBoundaryData(values: Float64Array, { records, panelCount }: Walls, data: BoundaryData): void {
  (["re", "im"] as const).forEach((part, offset) => {
    const formula = compileFormula(data[part], ["x", "y"]);
    for (let panel = 0; panel < panelCount; panel++) {
      const points = doubles(records + panel * PANEL_BYTES + PANEL_POINTS, 2 * ORDER);
      for (let j = 0; j < ORDER; j++) {
        const [x, y] = [points[2 * j], points[2 * j + 1]];
        const value = formula.value(x, y);
        if (!Number.isFinite(value)) {
          const place = `(${x.toPrecision(4)}, ${y.toPrecision(4)})`;
          throw new InputError(`boundaryData.${part} is ${value} at ${place}. It must be finite on every curve.`, [
            x,
            y,
          ]);
        }
        values[2 * (panel * ORDER + j) + offset] += value;
      }
    }
  });
}

export function writeBoundaryValues(
  vector: Matrix,
  walls: Walls,
  { sources, boundaryData }: Pick<Scene, "sources" | "boundaryData">,
): Matrix {
  incidentOnWalls(vector.pointer, walls.records, walls.panelCount, sources, walls.wavenumber);
  copy(vector, vector, -1);
  if (boundaryData) addBoundaryData(entries(vector), walls, boundaryData);
  return vector;
}
