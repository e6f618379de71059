import type { Point } from "../scene/types.ts";
import { Field } from "./field/field.ts";
import type { Complex, FieldData } from "./types.ts";

export function withField<Result>(data: FieldData, use: (field: Field) => Result): Result {
  const field = new Field(data);
  try {
    return use(field);
  } finally {
    field.dispose();
  }
}

export function totalAtProbes(field: Field, probes: Point[]): Complex[] {
  const points = Float64Array.from(probes.flat());
  const [scattered, incident] = [field.scatteredAt(points), field.incidentAt(points)];
  return probes.map((_, i) => [scattered[2 * i] + incident[2 * i], scattered[2 * i + 1] + incident[2 * i + 1]]);
}
