import { expect, it } from "vitest";
import { evaluateNumber } from "../../src/scene/index.ts";
import { digitsOf, formatComplex, formatNumber } from "../../src/ui/format.ts";
import { frequencyUnit } from "../../src/ui/units.ts";

it.each([0, -0.25, 1234.5, 6.5e-9, -3e21])("writes %d so that a number field reads it back", (value) => {
  expect(evaluateNumber(formatNumber(value))).toBe(value);
});

it.each([
  [0.75932847, -0.00002788, 2e-6, "0.759328 − 0.000028i"],
  [-1.3e-15, 3.4e-15, 2e-6, "0.000000 + 0.000000i"],
  [-2.5e-9, 1e-20, 3e-11, "(−2.50 + 0.00i) × 10⁻⁹"],
  [123456, 0, 200, "(1.235 + 0.000i) × 10⁵"],
  [Number.NaN, 0.25, 1e-3, "infinite"],
])("shows %d + %di, known to %d, as %s", (re, im, resolution, text) => {
  expect(formatComplex(re, im, resolution)).toBe(text);
});

it("counts digits down, never up", () => {
  expect([1e-6, 1.1e-6, 9e-7, 1e-13, 3].map(digitsOf)).toEqual([6, 5, 6, 13, 0]);
});

it.each([
  [{ length: "m", medium: "air" }, 0.343, 1000, "Hz"],
  [{ length: "mm", medium: "water" }, 1.482, 1000, "kHz"],
  [{ length: "cm", medium: "vacuum" }, 2.99792458, 10, "GHz"],
  [{ length: "nm", medium: "vacuum" }, 599.584916, 500, "THz"],
])("in %j a wavelength of %d is %d %s", (units, wavelength, frequency, symbol) => {
  const unit = frequencyUnit(units);
  expect(unit.symbol).toBe(symbol);
  expect((unit.perWavenumber * 2 * Math.PI) / wavelength).toBeCloseTo(frequency, 9);
});
