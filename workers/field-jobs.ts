/** The part of a worker that evaluates fields. */

import { transfer } from "comlink";
import { Field } from "../src/solver/index.ts";
import type { Grid } from "../src/solver/types.ts";
import { type PackedField, unpackField } from "./packed-field.ts";
import type { FarField, PointValues } from "./protocol.ts";

/** Stands for the infinite value at a point source. Its square still fits a float. */
const AT_SOURCE = 1e15;

const fields = new Map<number, Field>();

function fieldOf(id: number): Field {
  const field = fields.get(id);
  if (!field) throw new Error("The worker was asked for a field that it does not hold.");
  return field;
}

/** The values of a `Tile`. */
export function tileValues(field: Field, grid: Grid): Float32Array {
  const scattered = field.scatteredOn(grid);
  const incident = field.incidentOn(grid);
  const values = new Float32Array(2 * scattered.length);
  for (let i = 0; i < scattered.length; i += 2) {
    if (Number.isFinite(scattered[i] + scattered[i + 1])) {
      values[2 * i] = scattered[i];
      values[2 * i + 1] = scattered[i + 1];
    }
    if (Number.isFinite(incident[i] + incident[i + 1])) {
      values[2 * i + 2] = incident[i];
      values[2 * i + 3] = incident[i + 1];
    } else values[2 * i + 2] = AT_SOURCE;
  }
  return transfer(values, [values.buffer]);
}

export const fieldJobs = {
  load(packed: PackedField, drop: number[]): void {
    for (const id of drop) {
      fields.get(id)?.dispose();
      fields.delete(id);
    }
    fields.set(packed.id, new Field(unpackField(packed)));
  },

  tile(id: number, grid: Grid): Float32Array {
    return tileValues(fieldOf(id), grid);
  },

  /** The difference is taken in double precision; only the small result is rounded. */
  errorTile(id: number, referenceId: number, scale: number, grid: Grid): Float32Array {
    const field = fieldOf(id).scatteredOn(grid);
    const reference = fieldOf(referenceId).scatteredOn(grid);
    const values = new Float32Array(2 * field.length);
    for (let i = 0; i < field.length; i += 2) {
      values[2 * i] = (field[i] - reference[i]) / scale;
      values[2 * i + 1] = (field[i + 1] - reference[i + 1]) / scale;
    }
    return transfer(values, [values.buffer]);
  },

  exactTile(id: number, grid: Grid): PointValues {
    const field = fieldOf(id);
    return { scattered: field.scatteredOn(grid), incident: field.incidentOn(grid) };
  },

  points(id: number, points: Float64Array): PointValues {
    const field = fieldOf(id);
    return { scattered: field.scatteredAt(points), incident: field.incidentAt(points) };
  },

  farField(id: number, angles: Float64Array): FarField {
    const field = fieldOf(id);
    return { values: field.farField(angles), crossSection: field.crossSection() };
  },
};
