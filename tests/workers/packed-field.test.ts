import { expect, it } from "vitest";
import { packField, unpackField } from "../../workers/packed-field.ts";

it("carries a nested field across threads to the last bit", () => {
  const leaf = (seed) => ({
    panel: { start: { x: 0.1 + seed, xLow: 3e-18 }, velocity: Float64Array.of(Math.PI * seed, 5e-324), hard: true },
    density: Float64Array.of(9, 1 / 3, -seed, 9).subarray(1, 3),
  });
  const field = {
    wavenumber: Math.SQRT2,
    sources: [{ type: "point", at: [1, 2] }],
    layers: [{ ...leaf(1), halves: [leaf(2), leaf(3)] }],
  };
  expect(unpackField(structuredClone(packField(field)))).toEqual(field);
});
