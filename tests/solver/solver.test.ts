/** What a Solver refuses, warns of, keeps and gives back. */
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { bytesInUse } from "../../src/numerics/heap.ts";
import { InputError } from "../../src/scene/index.ts";
import { totalAtProbes, withField } from "../../src/solver/field/with-field.ts";
import { loadKernels, Solver } from "../../src/solver/index.ts";
import { answerTo, relativeError } from "../support/identities.ts";
import { arc, line, polygon, sceneOf } from "../support/shapes.ts";

await loadKernels();

async function solveOnce(scene, options) {
  const solver = new Solver();
  try {
    return await solver.solve(scene, options);
  } finally {
    solver.dispose();
  }
}

test.each(["auto", "gmres", "direct"])(
  "%s takes a scene with no curve, and one that scatters nothing",
  async (name) => {
    const solver = new Solver();
    const grazing = sceneOf([line(0, 0, 1, 0)], { boundary: "neumann", sources: [{ type: "plane", angle: 0 }] });
    for (const scene of [sceneOf([]), grazing]) {
      const solution = await solver.solve(scene, { solver: name });
      expect(solution.warnings).toEqual([]);
      expect(solution.field.domains[0].sheets.every(({ density }) => density.every((value) => value === 0))).toBe(true);
      expect((await solver.verify(scene, solution, { solver: name })).errorEstimate).toBe(0);
      expect((await solver.sweepAngles(scene, [0], { solver: name })).samples[0].crossSection).toBe(0);
    }
    solver.dispose();
  },
);

test.each([
  [{ sources: [] }, /Add a plane wave or a point source/],
  [{ wavenumber: 1e6 }, /wavelengths of wall is over the limit/],
  [{ boundaryData: { re: "0", im: "sqrt(x - 0.5)" } }, /boundaryData\.im is NaN at/],
])("%j is refused with its cause", async (change, message) => {
  const refusal = solveOnce(sceneOf([line(0, 0, 1, 0)], change));
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toBeInstanceOf(InputError);
});

test.each([
  ["dirichlet", polygon(0, 0, 1, 0, 1, 1, 0, 1), Math.PI * Math.SQRT2],
  ["neumann", polygon(0, 0, 1, 0, 1, 1, 0, 1), Math.PI],
  ["dirichlet", arc(0, 0, 1), 2.404825557695773],
])("a source sealed in at a %s eigenfrequency gets a warning at its place", async (boundary, curve, wavenumber) => {
  const scene = sceneOf([curve], { boundary, wavenumber, sources: [{ type: "point", at: [0.3, 0.2] }] });
  for (const options of [{ tolerance: 1e-2 }, { tolerance: 1e-9 }, { solver: "gmres" }]) {
    const { warnings } = await solveOnce(scene, options);
    expect(warnings).toEqual([{ message: expect.stringMatching(/sealed in at an eigenfrequency/), at: [0.3, 0.2] }]);
  }
});

test("boundary data that jumps gets a warning at the jump", async () => {
  const scene = sceneOf([line(-1, 0, 1, 0)], { boundaryData: { re: "sign(x - 0.123)", im: "0" } });
  const { warnings } = await solveOnce(scene);
  expect(warnings).toEqual([{ message: expect.stringMatching(/too sharply/), at: [expect.closeTo(0.123, 2), 0] }]);
});

test("a probe between hard walls too close for the tolerance gets a warning, and one outside does not", async () => {
  const plates = sceneOf([line(0, 0, 1, 0), line(0, 1e-6, 1, 1e-6)], { boundary: "neumann", tolerance: 1e-9 });
  const inside = await solveOnce({ ...plates, probes: [[0.43, 5e-7]] });
  expect(inside.warnings).toEqual([{ message: expect.stringMatching(/between hard walls/), at: [0.43, 5e-7] }]);
  expect((await solveOnce({ ...plates, probes: [[0.43, 1e-5]] })).warnings).toEqual([]);
});

test.each([
  ["a 1° wedge", [line(1, 0, 0, 0, 1, 0.01745)], [0.001, 1e-5]],
  ["a circle that touches a wall", [arc(0, 1, 1), line(-2, 0, 2, 0)], [0.1, 0.002]],
])("inside %s, hard walls hold 1e-9 at the first solve, and verifying agrees", async (_, curves, probe) => {
  const scene = sceneOf(curves, { boundary: "neumann", tolerance: 1e-9, probes: [probe] });
  const solver = new Solver();
  const solution = await solver.solve(scene);
  const verified = await solver.verify(scene, solution);
  solver.dispose();
  const [first, finest] = [solution.field, verified.reference].map((data) =>
    withField(data, (field) => totalAtProbes(field, [probe])),
  );
  expect(relativeError(first, finest)).toBeLessThan(1e-8);
  expect(verified.solution.warnings).toEqual([]);
  expect(verified.errorEstimate).toBeLessThan(1e-8);
});

test("verifying a solution that is wrong hands back a refined one", async () => {
  const scene = sceneOf([line(0, 0, 1, 0)]);
  const solver = new Solver();
  const solution = await solver.solve(scene);
  solution.field.domains[0].sheets[2].density[9] += 1;
  const verified = await solver.verify(scene, solution);
  solver.dispose();
  expect(verified.solution.unknowns).toBeGreaterThan(solution.unknowns);
  expect(verified.errorEstimate).toBeLessThan(1e-6);
});

test.each(["gmres", "direct"])("an abort at any report of %s leaks nothing and spoils nothing", async (name) => {
  const scene = sceneOf([line(0, 0, 1, 0, 1, 1, 0.5, 2), line(1, 0, 2, -1)], { wavenumber: 12, probes: [[0.5, 0.5]] });
  const before = bytesInUse();
  const solver = new Solver();
  // A racing clock makes the solver report at every chance.
  let time = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (time += 100));
  onTestFinished(() => clock.mockRestore());
  for (const reports of [1, 2, 2, 3, 3, 3]) {
    const controller = new AbortController();
    let count = 0;
    const onProgress = () => ++count === reports && controller.abort(new Error("Enough"));
    await expect(solver.solve(scene, { solver: name, signal: controller.signal, onProgress })).rejects.toThrow(
      "Enough",
    );
  }
  const fresh = new Solver();
  const [after, truth] = [await answerTo(scene, solver), await answerTo(scene, fresh)];
  expect(relativeError(after.scattered, truth.scattered)).toBeLessThan(1e-5);
  solver.dispose();
  fresh.dispose();
  expect(bytesInUse()).toBe(before);
});

test("after any sequence of edits, the incremental result equals a fresh solve", async () => {
  const coordinate = fc.integer({ min: -40, max: 40 }).map((step) => step / 97);
  const edit = fc.oneof(
    fc.tuple(fc.nat(3), coordinate, coordinate).map(([vertex, dx, dy]) => (scene) => {
      const [first, ...others] = scene.curves;
      const points = first.points.map(([x, y], i) => (i === vertex ? [x + dx, y + dy] : [x, y]));
      return { curves: [{ ...first, points }, ...others] };
    }),
    fc.tuple(coordinate, coordinate).map(([x, y]) => () => ({
      sources: [{ type: "point", at: [x + 0.51, y + 0.013] }],
    })),
    coordinate.map((angle) => () => ({ sources: [{ type: "plane", angle: 7 * angle + 0.1 }] })),
    coordinate.map((x) => (scene) => ({ curves: [scene.curves[0], arc(x + 1, 0.5, 0.4, 1, 4)] })),
    fc.constantFrom(
      (scene) => ({ curves: scene.curves.slice(0, 1) }),
      (scene) => ({ curves: [{ ...scene.curves[0], closed: !scene.curves[0].closed }, ...scene.curves.slice(1)] }),
      (scene) => ({ boundary: scene.boundary === "neumann" ? "dirichlet" : "neumann" }),
      (scene) => ({ wavenumber: 11 - scene.wavenumber }),
      (scene) => ({ tolerance: scene.tolerance === 1e-6 ? 1e-3 : 1e-6 }),
    ),
  );
  const probes = [
    [0.503, 0.61],
    [-1, 0.7],
    [2.5, 2],
  ];
  const property = fc.asyncProperty(fc.array(edit, { minLength: 5, maxLength: 8 }), async (edits) => {
    let scene = sceneOf([line(0, 1, 0, 0, 1, 0, 1, 1)], { probes });
    const solver = new Solver();
    for (const change of edits) {
      scene = { ...scene, ...change(scene) };
      const fresh = new Solver();
      const [kept, truth] = [await answerTo(scene, solver), await answerTo(scene, fresh)];
      fresh.dispose();
      expect(relativeError(kept.scattered, truth.scattered)).toBeLessThan(scene.tolerance);
    }
    solver.dispose();
  });
  await fc.assert(property, { seed: 5, numRuns: 8 });
});

test("GMRES leaves a margin for the waves that creep along a long hard wall", async () => {
  const probes = Array.from({ length: 400 }, (_, i) => {
    const [radius, angle] = [1 - 0.001 * (1 + (i % 5)), (3 * i) / 400];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
  const scene = sceneOf([arc(0, 0, 1, 0, 3)], { wavenumber: 2000, boundary: "neumann", probes });
  const scatteredAt = async (tolerance) => {
    const { field } = await solveOnce({ ...scene, tolerance }, { solver: "gmres" });
    return withField(field, (values) => values.scatteredAt(Float64Array.from(probes.flat())));
  };
  const truth = await scatteredAt(1e-10);
  const largest = (values) => Math.max(...values.map(Math.abs));
  for (const tolerance of [1e-3, 1e-4, 1e-5, 1e-6]) {
    const errors = (await scatteredAt(tolerance)).map((value, i) => value - truth[i]);
    expect(largest(errors) / largest(truth)).toBeLessThan(3 * tolerance);
  }
});

test("a field that is wanted only at some points is the same there, beside a corner too", async () => {
  const solver = new Solver();
  onTestFinished(() => solver.dispose());
  const probes = [
    [1e-7, 2e-7],
    [3, 2],
  ];
  const scene = sceneOf([line(-1, 0.3, 0, 0, 1, -0.6, 2, 1)], { wavenumber: 9, tolerance: 1e-11, probes });
  const valuesFor = async (options) =>
    withField((await solver.solve(scene, options)).field, (field) => totalAtProbes(field, probes));
  expect(relativeError(await valuesFor({ onlyAt: probes }), await valuesFor({}))).toBeLessThan(1e-12);
});
