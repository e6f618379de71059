import { describe, expect, it } from "vitest";
import { bytesInUse } from "../../../src/numerics/heap.ts";
import type { Point } from "../../../src/scene/types.ts";
import { splitGrid } from "../../../src/solver/field/blocks.ts";
import { pairsOf, withField } from "../../../src/solver/field/with-field.ts";
import type { Field } from "../../../src/solver/index.ts";
import type { Grid } from "../../../src/solver/types.ts";
import { startTeam } from "../../../workers/team-node.ts";
import { arc, hard, line, sceneOf, square } from "../../support/shapes.ts";
import {
  around,
  dataOf,
  flat,
  greensFunction,
  greensLayers,
  panelsOf,
  pointsOf,
  relativeError,
  solved,
} from "./support.ts";

await startTeam(1);

/** The same pixels by direct sums: a few probes at a time use no expansion. */
function probed(field: Field, grid: Grid) {
  const points = pointsOf(grid);
  const values = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i += 32) values.set(field.scatteredAt(flat(points.slice(i, i + 32))), 2 * i);
  return values;
}

describe("Green's identity on a circle holds at every pixel", () => {
  function circle(k: number, radius = 1, [x, y]: Point = [0, 0]) {
    const source: Point = [x + 0.1 * radius, y + 0.2 * radius];
    const layers = greensLayers(panelsOf([arc(x, y, radius)], Math.min(0.4 * radius, 3 / k)), k, source);
    const { value } = greensFunction(k, source);
    return (tolerance: number, grid: Grid) => {
      const truth = pointsOf(grid).flatMap((at) => (Math.hypot(at[0] - x, at[1] - y) > radius ? value(at) : [0, 0]));
      const values = withField(dataOf(layers, k, tolerance), (field) => field.scatteredOn(grid));
      return relativeError(values, truth);
    };
  }

  it.each([1e-6, 1e-2, 1, 15, 120])("at k × radius = %f", (k) => {
    const errorOf = circle(k);
    for (const tolerance of [1e-2, 1e-6, 1e-10, 2e-13]) {
      expect(errorOf(tolerance, around([0.13, -0.07], 2.1, 131, 97))).toBeLessThan(tolerance);
    }
  });

  it("with pixels far coarser than the wavelength", () => {
    const errorOf = circle(1500);
    for (const tolerance of [1e-4, 1e-11]) {
      expect(errorOf(tolerance, around([0.13, -0.07], 2.1, 150))).toBeLessThan(tolerance);
    }
  });

  it("from far away, where long series give way to polar tables", () => {
    const errorOf = circle(200);
    for (const tolerance of [1e-3, 1e-6, 1e-10]) {
      for (const half of [30, 400]) expect(errorOf(tolerance, around([7, -3], half, 260))).toBeLessThan(tolerance);
    }
  });

  it("from so far away that parts of the wall have tables of their own", () => {
    const errorOf = circle(2000);
    for (const tolerance of [1e-6, 1e-9]) {
      for (const half of [8, 60]) expect(errorOf(tolerance, around([0, 0], half, 301))).toBeLessThan(tolerance);
    }
  });

  it.each([1e-9, 1e9])("at a radius of %f", (radius) => {
    expect(circle(8 / radius, radius)(1e-12, around([0, 0.01 * radius], 1.9 * radius, 80))).toBeLessThan(1e-12);
  });

  it("far from the origin", () => {
    expect(circle(4, 1, [4096, -8192])(1e-11, around([4096.25, -8192.001], 2, 65))).toBeLessThan(1e-11);
  });

  it("close up, far away, and on grids of any shape", () => {
    const errorOf = circle(10);
    const grids: Grid[] = [
      around([0.6, 0.8001], 1e-3, 70),
      around([0.6, 0.8], 1e-9, 70, 58),
      around([30, 40], 1e-7, 40),
      around([30, 40], 3, 90),
      around([3, 2], 300, 90),
      around([3, 2], 0, 1),
      around([0, 1.001], 0, 20),
      around([3, 2], 1, 2),
      around([0.1, 1.7], 2, 700, 1),
      around([1.7, 0.1], 2, 1, 700),
      around([0, 0.1], 2, 900, 5),
      { x: [0.7, 0.70001], y: [-2, 2], width: 50, height: 50 },
    ];
    for (const grid of grids) expect(errorOf(1e-11, grid), JSON.stringify(grid)).toBeLessThan(1e-11);
  });
});

describe.each([
  ["soft", line(-1, 0, 0, 0, 0.5, 0.75)],
  ["hard", hard(line(-1, 0, 0, 0, 0.5, 0.75))],
])("pixels equal probes around a %s corner", (_, curve) => {
  it.each([1e-3, 1e-7, 1e-12])("to %f", async (tolerance) => {
    const data = await solved(sceneOf([curve, arc(0, 0, 1.5, 4, 5)], { wavenumber: 9, tolerance }));
    // Odd counts put pixels on the wall and its vertices. Powers of two keep the deep views' coordinates exact.
    const grids = [
      around([0, 0], 2, 81),
      around([-1, 0], 2 ** -30, 33),
      around([0, 0], 2 ** -40, 33),
      around([-0.5, 0], 2 ** -35, 33),
      around([-0.3, 0], 0.01, 41, 31),
      around([20, 0], 2, 40),
    ];
    for (const grid of grids) {
      const expected = withField({ ...data, tolerance: 1e-14 }, (field) => probed(field, grid));
      const values = withField(data, (field) => field.scatteredOn(grid));
      expect(relativeError(values, expected), JSON.stringify(grid)).toBeLessThan(tolerance);
    }
  });
});

describe("around a closed box", async () => {
  const data = await solved(
    sceneOf([hard(square(0.5))], { sources: [{ type: "point", at: [1.03, 0.2] }], tolerance: 1e-9 }),
  );
  const grid = around([0, 0], 1.5, 151);

  it("the total field is the sum of its parts, and exactly zero inside", () => {
    withField(data, (field) => {
      const [total, scattered, incident] = [field.totalOn(grid), field.scatteredOn(grid), field.incidentOn(grid)];
      const sum = scattered.map((part, i) => part + incident[i]);
      expect(relativeError(total, sum)).toBeLessThan(1e-14);
      const inside = pointsOf(grid).flatMap(([x, y], i) => (Math.max(Math.abs(x), Math.abs(y)) < 0.49 ? [2 * i] : []));
      expect(inside).toHaveLength(49 * 49);
      expect(inside.filter((i) => total[i] || total[i + 1] || sum[i] || sum[i + 1])).toEqual([]);
    });
  });

  it("tiles agree with probes up to their borders", () => {
    withField(data, (field) => {
      for (const tile of splitGrid(grid, 70)) {
        expect(relativeError(field.scatteredOn(tile.grid), probed(field, tile.grid))).toBeLessThan(1e-9);
      }
    });
  });
});

describe("pixels equal probes over bodies", () => {
  const glass = { outline: [square(0.5)], index: 1.5, density: 2.25 };
  const lossy = { outline: [arc(0.5, 0.25, 0.4)], index: [2, 0.4] };
  const beam = { type: "beam", at: [-1, 0.5], angle: -0.4, waist: 0.6 };
  const ground = { y: -0.5, boundary: "neumann" };

  it.each([
    ["that overlap, with a source inside", { bodies: [glass, lossy], sources: [{ type: "point", at: [-0.21, 0.13] }] }],
    ["on the ground, in a beam", { bodies: [glass], sources: [beam], ground }],
    ["of metal, beside a closed wall", { bodies: [{ ...lossy, index: [0.2, 5] }], curves: [arc(-0.5, 0, 0.3)] }],
  ])("%s", async (_, fields) => {
    const data = await solved(sceneOf([], { tolerance: 1e-7, ...fields }));
    // The first has pixels on the outlines, their corners and the ground.
    for (const grid of [around([0, 0], 1, 65), around([0.5, 0.5], 1e-3, 40, 30), around([0.4, 3], 9, 60)]) {
      const expected = withField({ ...data, tolerance: 1e-13 }, (field) => probed(field, grid));
      withField(data, (field) => {
        const [scattered, incident, total] = [field.scatteredOn(grid), field.incidentOn(grid), field.totalOn(grid)];
        expect(relativeError(scattered, expected)).toBeLessThan(1e-7);
        expect(
          relativeError(
            total,
            expected.map((part, i) => part + incident[i]),
          ),
        ).toBeLessThan(1e-7);
        const floats = field.floatsOn(grid);
        const parts = floats.map((_, i) => (i % 4 < 2 ? scattered : incident)[2 * (i >> 2) + (i % 2)]);
        expect(relativeError(floats, parts)).toBeLessThan(2e-7);
      });
    }
  });
});

it("keeps its polar tables for the next picture, and frees them", async () => {
  const data = await solved(sceneOf([line(-1, 0, 1, 0.5)], { wavenumber: 600, tolerance: 1e-7 }));
  const before = bytesInUse();
  withField(data, (field) => {
    field.scatteredOn(around([0, 0], 1, 20));
    const withoutTables = bytesInUse();
    for (const half of [20, 3000, 20]) {
      const grid = around([3, 1], half, 200);
      const sample = (_, i) => i % 97 === 0;
      const values = pairsOf(field.scatteredOn(grid)).filter(sample);
      expect(relativeError(flat(values), field.scatteredAt(flat(pointsOf(grid).filter(sample))))).toBeLessThan(1e-7);
    }
    expect(bytesInUse() - withoutTables).toBeGreaterThan(1e6);
  });
  expect(bytesInUse()).toBe(before);
});

it("gives the same bits on one thread and on two", async () => {
  const data = dataOf(greensLayers(panelsOf([arc(0, 0, 1)], 0.03), 200, [0.1, 0.2]), 200, 1e-8);
  const grid = around([0, 0], 2, 1700, 900);
  const evaluate = () =>
    withField(data, (field) => [
      Buffer.from(field.scatteredOn(grid).buffer),
      Buffer.from(field.scatteredAt(flat(pointsOf(around([0, 0], 2, 30)))).buffer),
    ]);
  const alone = evaluate();
  const team = await startTeam(2);
  await team.ready;
  const shared = evaluate();
  await team.stop();
  expect(shared.map((values, i) => values.equals(alone[i]))).toEqual([true, true]);
});
