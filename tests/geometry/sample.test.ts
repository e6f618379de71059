import { expect, it } from "vitest";
import { sampleCurve, sceneView } from "../../src/geometry/index.ts";
import { arc, bezier, formula, line, sceneOf } from "../support/shapes.ts";

const middles = (points) => points.slice(1).map(([x, y], i) => [(x + points[i][0]) / 2, (y + points[i][1]) / 2]);

it.each([
  ["an arc", arc(0, 0, 2, 1, -4), ([x, y]) => 2 - Math.hypot(x, y)],
  ["a cubic", bezier(0, 0, 1, 0, 2, 0, 3, 27), ([x, y]) => (y - x ** 3) / Math.hypot(1, 3 * x * x)],
  ["a formula", formula("s", "sin(9*s)", 3, 0), ([x, y]) => (y - Math.sin(9 * x)) / Math.hypot(1, 9 * Math.cos(9 * x))],
])("samples %s to the flatness asked", (_, curve, offset) => {
  const points = sampleCurve(curve, 1e-4);
  expect(Math.max(...middles(points).map((point) => Math.abs(offset(point))))).toBeLessThan(1e-4);
  expect(points.length).toBeLessThan(1500);
});

it("leaves out the part of a formula that has no value", () => {
  expect(sampleCurve(formula("s", "sqrt(s)", -1, 1), 1e-3).every(([x, y]) => x >= 0 && y >= 0)).toBe(true);
});

it("frames curves and point sources, or a few wavelengths of an empty scene", () => {
  const sources = [{ type: "point", at: [0, 2] }];
  expect(sceneView(sceneOf([line(0, 0, 4, 0)], { sources }))).toEqual({ x: [-1, 5], y: [-1, 3] });
  expect(sceneView(sceneOf([], { wavenumber: 2 * Math.PI }))).toEqual({ x: [-4, 4], y: [-4, 4] });
});
