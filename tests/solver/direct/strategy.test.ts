/** Which solver `auto` takes, when it changes over, and what the direct solver does when it is not enough alone. */
import { expect, onTestFinished, test } from "vitest";
import { copy, newMatrix } from "../../../src/numerics/matrix.ts";
import { pairsOf, withField } from "../../../src/solver/field/with-field.ts";
import { loadKernels, Solver } from "../../../src/solver/index.ts";
import { chooseMethod } from "../../../src/solver/linear/choice.ts";
import { factorHierarchically } from "../../../src/solver/linear/direct/hierarchical.ts";
import { prepare, solveSystem } from "../../../src/solver/linear/strategy.ts";
import { answerTo, relativeError } from "../../support/identities.ts";
import { idle } from "../../support/plans.ts";
import { formula, line, polygon, sceneOf } from "../../support/shapes.ts";
import { problemOf, relativeDifference } from "./support.ts";

await loadKernels();

const TRAP = sceneOf([line(0, 0, 3, 0, 3, 3, 0, 3, 0, 1, 2, 1, 2, 2, 1, 2)], { wavenumber: 27, tolerance: 1e-8 });

async function problem(scene, columns?) {
  const made = await problemOf(scene, columns);
  onTestFinished(made.dispose);
  return made;
}

async function solveWith({ workspace, plan, arena, sides }, way) {
  const solutions = copy(newMatrix(arena, sides.rows, sides.columns), sides);
  await prepare(workspace, plan, way.method, idle());
  return { solutions, ...(await solveSystem(workspace, plan, way, solutions, idle())) };
}

test("auto factors a trap, and iterates on a long strip unless there are many right-hand sides", async () => {
  const strip = await problem(sceneOf([line(0, 0, 1, 0)], { wavenumber: 10_000, tolerance: 1e-6 }));
  expect(chooseMethod((await problem(TRAP)).plan, "auto", 1)).toBe("direct");
  expect(chooseMethod(strip.plan, "auto", 1)).toBe("gmres");
  expect(chooseMethod(strip.plan, "auto", 100)).toBe("direct");
});

test("auto factors a strip once enough sources have come, one by one", async () => {
  const solver = new Solver();
  onTestFinished(() => solver.dispose());
  const methods = [];
  for (let angle = 1; angle < 8; angle++) {
    const scene = sceneOf([line(0, 0, 1, 0)], {
      wavenumber: 1500,
      tolerance: 1e-5,
      sources: [{ type: "plane", angle }],
    });
    methods.push((await solver.solve(scene)).solver);
  }
  expect([methods[0], methods[6]]).toEqual(["gmres", "direct"]);
});

test("a slow GMRES gives way to the factorization under auto, and only then", async () => {
  const made = await problem(TRAP, 2);
  const patient = await solveWith(made, { method: "gmres", choice: "gmres" });
  const changed = await solveWith(made, { method: "gmres", choice: "auto" });
  expect([patient.solver, changed.solver, changed.converged]).toEqual(["gmres", "direct", true]);
  expect(changed.residuals.length).toBeLessThan(patient.residuals.length / 4);
  expect(relativeDifference(changed.solutions, await made.densely())).toBeLessThan(1e-6);
});

test("a factorization that is too loose preconditions a few iterations", async () => {
  const made = await problem(TRAP, 2);
  made.plan.factorization = { ...(await factorHierarchically(made.system, 1e-3, idle())), exact: false };
  const { solutions, residuals, converged } = await solveWith(made, { method: "direct", choice: "direct" });
  expect(converged).toBe(true);
  expect(residuals.length).toBeGreaterThan(1);
  expect(residuals.length).toBeLessThan(10);
  expect(relativeDifference(solutions, await made.densely())).toBeLessThan(1e-6);
});

test.each([1e-3, 1e-6, 1e-9, 1e-11])(
  "at a junction of bodies, where pivots are unlucky, it holds %f",
  async (tolerance) => {
    const bodies = [
      { outline: [polygon(0, 0, 1, 0, 0, 1)], index: 1.5 },
      { outline: [polygon(0, 0, 0, 1, -1, 0)], index: [0.3, 2] },
    ];
    const made = await problem(sceneOf([], { bodies, tolerance }), 2);
    const { solutions, converged } = await solveWith(made, { method: "direct", choice: "direct" });
    expect([converged, made.plan.factorization.exact]).toEqual([true, false]);
    expect(relativeDifference(solutions, await made.densely())).toBeLessThan(10 * tolerance);
  },
);

test("absorption does not hide that a sealed source at an eigenfrequency has no solution", async () => {
  const solver = new Solver();
  onTestFinished(() => solver.dispose());
  const sources = [{ type: "point", at: [0.31, 0.23] }];
  const scene = sceneOf([polygon(0, 0, 1, 0, 1, 1, 0, 1)], { wavenumber: 35 * Math.PI, sources, tolerance: 1e-6 });
  const { warnings, unknowns } = await solver.solve(scene, { solver: "direct" });
  expect(unknowns).toBeGreaterThan(700);
  expect(warnings).toEqual([expect.objectContaining({ message: expect.stringMatching(/eigenfrequency/) })]);
});

test("a hard loop at very low frequency has a far field like k^1.5, with no warning", async () => {
  const solver = new Solver();
  onTestFinished(() => solver.dispose());
  const corner = (i) => [Math.cos, Math.sin].map((part) => (1 + 0.3 * (i % 2)) * part((i * Math.PI) / 5));
  const star = polygon(...Array.from({ length: 10 }, (_, i) => corner(i)).flat());
  const strengths = [];
  for (const wavenumber of [1e-6, 1e-5]) {
    const scene = sceneOf([star], { boundary: "neumann", wavenumber, tolerance: 1e-5 });
    const { field, warnings, unknowns } = await solver.solve(scene, { solver: "direct" });
    expect(unknowns).toBeGreaterThan(700);
    expect(warnings).toEqual([]);
    strengths.push(Math.hypot(...withField(field, (values) => values.farField([2]))) / wavenumber ** 1.5);
  }
  expect(strengths[0] / strengths[1]).toBeCloseTo(1, 5);
});

test("a factorization that cannot fit is refused at once, and left to GMRES by auto", async () => {
  const made = await problem(sceneOf([formula("cos(s)", "sin(s)", 0, 6)], { wavenumber: 20_000, tolerance: 1e-2 }));
  expect(chooseMethod(made.plan, "auto", 1000)).toBe("gmres");
  await expect(solveWith(made, { method: "direct", choice: "direct" })).rejects.toThrow(/GB.*gmres/);
});

test.each(["dirichlet", "neumann"])(
  "a small %s scene at three digits is iterated, and factored for a second source",
  async (boundary) => {
    const solver = new Solver();
    onTestFinished(() => solver.dispose());
    const walls = [line(-1, 0, 1, 0), line(0.25, 0.01, 0.45, 0.9)];
    const points = Float64Array.of(0.2, 0.001, 0.27, 0.005, -0.99, -0.01, 2, 3);
    const methods = [];
    for (const angle of [1, 2]) {
      const scene = sceneOf(walls, { wavenumber: 11, tolerance: 1e-3, boundary, sources: [{ type: "plane", angle }] });
      const { field, solver: method } = await solver.solve(scene);
      const exact = await answerTo({ ...scene, tolerance: 1e-9, probes: pairsOf(points) });
      const values = withField(field, (own) => pairsOf(own.scatteredAt(points)));
      expect(relativeError(values, exact.scattered)).toBeLessThan(1e-3);
      methods.push(method);
    }
    expect(methods).toEqual(["gmres", "direct"]);
  },
);
