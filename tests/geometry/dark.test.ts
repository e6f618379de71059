import { expect, it } from "vitest";
import { buildGraph, buildMesh, darkAt, darkOn } from "../../src/geometry/index.ts";
import { arc, line, polygon, sceneOf, square } from "../support/shapes.ts";

const meshOf = (curves, rest?) =>
  buildMesh(buildGraph(sceneOf(curves, rest)), {
    maxLength: 0.5,
    separation: 4,
    shapeTolerance: 1e-13,
    refinements: [],
  });
const steps = (count, from, to) => Float64Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);

it("tells the sides of a circle apart at 1e-12 from it", () => {
  const { panels, outsideDark } = meshOf([arc(0.3, -0.2, 1, 0.1)]);
  for (const radius of [1 - 1e-12, 1 + 1e-12]) {
    const points = [...steps(400, 0, 2 * Math.PI)].flatMap((a) => [
      0.3 + radius * Math.cos(a),
      radius * Math.sin(a) - 0.2,
    ]);
    expect(new Set(darkAt(panels, outsideDark, Float64Array.from(points)))).toEqual(new Set([Number(radius < 1)]));
  }
});

it("finds the lit ring on a grid and at its points, with rows through vertices and along walls", () => {
  const curves = [square(2), polygon(-1, 0, 0, -1, 1, 0, 0, 1), line(1, 0, 3, 0.5)];
  const { panels, outsideDark } = meshOf(curves, { sources: [{ type: "point", at: [0, 1.5] }] });
  const ys = steps(24, -3, 3);
  for (const xs of [steps(24, -2.99, 3.01), steps(5, 0.51, 1.76)]) {
    const points = [...ys].flatMap((y) => [...xs].map((x) => [x, y]));
    const onGrid = darkOn(panels, outsideDark, xs, ys);
    expect(darkAt(panels, outsideDark, Float64Array.from(points.flat()))).toEqual(onGrid);
    points.forEach(([x, y], i) => {
      const dark = Math.max(Math.abs(x), Math.abs(y)) > 2 || Math.abs(x) + Math.abs(y) < 1;
      if (Math.abs(y) !== 2 || Math.abs(x) > 2) expect(onGrid[i], `${x}, ${y}`).toBe(Number(dark));
    });
  }
});

it("finds nothing dark around open curves", () => {
  const { panels, outsideDark } = meshOf([arc(0, 0, 1, 0, 6)]);
  expect(darkOn(panels, outsideDark, steps(9, -2, 2), steps(9, -2, 2))).toEqual(new Uint8Array(100));
});
