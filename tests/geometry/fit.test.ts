import { describe, expect, it } from "vitest";
import { buildGraph, fitOutline, fitStroke, sampleCurve } from "../../src/geometry/index.ts";
import { distanceToSegment } from "../../src/geometry/vector.ts";
import { Random } from "../support/random.ts";
import { sceneOf } from "../support/shapes.ts";

const trace = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count));
const along = (corners, count) =>
  corners.slice(1).flatMap(([x, y], i) => {
    const [x0, y0] = corners[i];
    return trace(count, (t) => [x0 + t * (x - x0), y0 + t * (y - y0)]);
  });

/** Pointer positions: a shaky hand, rounded to pixels. */
function shaken(points, seed) {
  const random = new Random(seed);
  return points.map((point) => point.map((value) => Math.round(value + random.between(-0.5, 0.5))));
}

function farthest(points, curves, flatness = 0.02) {
  const lines = curves.map((curve) => sampleCurve(curve, flatness));
  const from = (point) =>
    Math.min(...lines.flatMap((line) => line.slice(1).map((end, i) => distanceToSegment(point, line[i], end))));
  return Math.max(...points.map(from));
}

const cubicCount = (curves) =>
  curves.reduce((sum, curve) => sum + (curve.type === "bezier" ? (curve.points.length - 1) / 3 : 0), 0);
const cornersOf = (curves) => buildGraph(sceneOf(curves)).vertices.filter((vertex) => vertex.kind === "corner");

describe.each([1, 2, 3, 4, 5])("a shaky stroke, seed %i", (seed) => {
  it("that is straight becomes a line between its ends", () => {
    const points = shaken(
      trace(120, (t) => [300 * t, 110 * t]),
      seed,
    );
    expect(fitStroke(points, 2.5)).toEqual([{ type: "polyline", points: [points[0], points.at(-1)] }]);
  });

  it("round a box becomes a polygon, wherever it starts", () => {
    const box = [
      [90, 0],
      [200, 0],
      [200, 150],
      [0, 150],
      [0, 0],
      [88, 0],
    ];
    const curves = fitStroke(shaken(along(box, 50), seed), 3, true);
    expect(curves).toMatchObject([{ type: "polyline", closed: true }]);
    expect(curves[0].points).toHaveLength(4);
    expect(farthest(box, curves)).toBeLessThan(4);
  });

  it("along a wave becomes a few cubics with no corner", () => {
    const points = shaken(
      trace(250, (t) => [500 * t, 60 * Math.sin(4 * Math.PI * t)]),
      seed,
    );
    const curves = fitStroke(points, 2.5);
    expect(farthest(points, curves)).toBeLessThan(2.5 * 1.25);
    expect(cubicCount(curves)).toBeLessThanOrEqual(8);
    expect(cornersOf(curves)).toEqual([]);
  });

  it("round a circle closes smoothly", () => {
    const points = shaken(
      trace(200, (t) => [100 * Math.cos(6.25 * t), 100 * Math.sin(6.25 * t)]),
      seed,
    );
    const curves = fitStroke(points, 2.5, true);
    expect(farthest(points, curves)).toBeLessThan(2.5 * 1.25);
    expect(cubicCount(curves)).toBeLessThanOrEqual(6);
    expect(buildGraph(sceneOf(curves)).vertices.every((vertex) => vertex.kind === "seam")).toBe(true);
  });
});

it("keeps the straight side and the two corners of a D", () => {
  const bow = trace(100, (t) => [Math.sin(Math.PI * t), -Math.cos(Math.PI * t)]);
  const curves = fitStroke(
    [
      ...bow,
      ...along(
        [
          [0, 1],
          [0, -1],
        ],
        60,
      ),
    ],
    1e-3,
    true,
  );
  expect(curves.map((curve) => curve.type).sort()).toEqual(["bezier", "polyline"]);
  expect(
    cornersOf(curves)
      .map(({ y }) => y)
      .sort(),
  ).toEqual([-1, 1]);
});

it("keeps an airfoil's trailing edge sharp and its nose round", () => {
  const points = trace(80, (t) => {
    const x = (1 + Math.cos(2 * Math.PI * t)) / 2;
    const half = 0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
    return [x, t < 0.5 ? half : -half];
  });
  const curves = fitStroke(points, 2e-4, true);
  expect(farthest(points, curves, 1e-5)).toBeLessThan(2.5e-4);
  expect(cubicCount(curves)).toBeLessThanOrEqual(10);
  expect(cornersOf(curves).map(({ x }) => x)).toEqual([1]);
});

it("leaves the points of a sparse polygon as they are", () => {
  const hexagon = trace(6, (t) => [Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)]).slice(0, -1);
  expect(fitStroke(hexagon, 1e-3, true)).toEqual([{ type: "polyline", points: hexagon, closed: true }]);
});

it("closes an outline that returns to its start, and keeps its boundary condition", () => {
  const points = along(
    [
      [1, 0],
      [2, 0],
      [0, 2],
      [0, 0],
      [1, 0],
    ],
    20,
  );
  expect(fitOutline({ type: "polyline", points, boundary: "neumann" }, 1e-3)).toEqual([
    {
      type: "polyline",
      points: [
        [2, 0],
        [0, 2],
        [0, 0],
      ],
      closed: true,
      boundary: "neumann",
    },
  ]);
});

it("gives nothing for a click, and finite curves near any walk", () => {
  expect(fitStroke([], 1)).toEqual([]);
  expect(
    fitStroke(
      [
        [1, 1],
        [1, 1],
      ],
      1,
      true,
    ),
  ).toEqual([]);
  const random = new Random(7);
  for (let trial = 0; trial < 200; trial++) {
    const points = [
      [0, 0],
      [5, 0],
    ];
    for (let i = random.integer(0, 30); i > 0; i--)
      points.push(points.at(-1).map((value) => value + random.integer(-3, 3)));
    const curves = fitStroke(points, 1, trial % 2 === 0);
    expect(curves.flatMap((curve) => curve.points.flat()).every(Number.isFinite)).toBe(true);
    expect(farthest(points, curves)).toBeLessThan(1.5);
  }
});
