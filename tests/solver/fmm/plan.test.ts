import { afterEach, describe, expect, test } from "vitest";
import { panelLength } from "../../../src/geometry/mesh/panel.ts";
import { finish } from "../../../src/geometry/steps.ts";
import { Arena } from "../../../src/numerics/arena.ts";
import { bytesInUse, doubles } from "../../../src/numerics/heap.ts";
import { planFmm } from "../../../src/solver/linear/fmm/plan.ts";
import { Pacer } from "../../../src/solver/pacer.ts";
import { startTeam } from "../../../workers/team-node.ts";
import { directRows, nodesOf, wallsOf } from "../../support/layer-sums.ts";
import { nastyScene } from "../../support/nasty.ts";
import { Random } from "../../support/random.ts";
import { arc, formula, hard, line, sceneOf } from "../../support/shapes.ts";

await startTeam(1);
const arena = new Arena();
afterEach(() => arena.dispose());

const plan = (walls, preconditioner = true, options = {}) =>
  planFmm(walls, { preconditioner, isWhole: true }, Pacer.start(options, "build"));

function apply(operator, values, isRough = false) {
  const output = arena.store(values);
  finish(operator(output, arena.store(values), isRough));
  return doubles(output, values.length).slice();
}

/** Noise, and a wave that is smooth on every panel, where T cancels. */
function densitiesOn(walls) {
  const nodes = nodesOf(walls);
  const random = new Random(1);
  const along = nodes.map((_, i) => nodes[i & ~1] - nodes[0] + 0.5 * (nodes[i | 1] - nodes[1]));
  const rate = Math.max(0.8 * walls.wave.size, 1 / along.reduce((most, x) => Math.max(most, Math.abs(x)), 0));
  return [nodes.map(() => random.between(-1, 1)), along.map((x, i) => (i & 1 ? Math.sin : Math.cos)(rate * x))];
}

/** The largest errors of A° and B° on a sample of rows, each against its result. T's rows count times a length. */
async function errorsOn(walls) {
  const sums = await plan(walls);
  const densities = densitiesOn(walls);
  const results = [sums.applySystem, sums.applyPreconditioner].map((sum) => densities.map((x) => apply(sum, x)));
  sums.dispose();
  const inputs = densities.map((values) => arena.store(values));
  const stride = Math.ceil(walls.recordCount / 20);
  const direct = walls.blocks.map((_, i) => i % stride === 0 && directRows(walls, i, inputs));
  const lengths = walls.blocks.map(({ panel }) => Math.min(panelLength(panel), 2 / walls.wave.size));
  const errorOf = (operator, density) => {
    let [error, size] = [0, 0];
    results[operator][density].forEach((value, entry) => {
      const i = entry >> 5;
      const weight = walls.blocks[i].role.dipole === (operator === 0) ? lengths[i] : 1;
      size = Math.max(size, weight * Math.abs(value));
      if (direct[i]) error = Math.max(error, weight * Math.abs(value - direct[i][operator][density][entry & 31]));
    });
    return error / size;
  };
  const [system, preconditioner] = [0, 1].map((operator) => Math.max(errorOf(operator, 0), errorOf(operator, 1)));
  return { system, preconditioner };
}

const spiral = formula("exp(s)*cos(5*s)", "exp(s)*sin(5*s)", -1, 1);
const fork = (size, at = 0) =>
  [
    [-1, 0, 0, 0],
    [1e-4, 0, 1, 0.3, 0.5, 1],
    [0, 1e-3, 0.2, 1, -0.8, 0.6],
  ].map((numbers, i) => (i === 2 ? hard : (curve) => curve)(line(...numbers.map((x) => at + size * x))));

function scribble(seed, count) {
  const random = new Random(seed);
  return line(...Array.from({ length: 2 * count }, () => random.between(0, 1)));
}

function scatterers(count, spread) {
  const random = new Random(3);
  return Array.from({ length: count }, () => arc(random.between(0, spread), random.between(0, spread), 0.1));
}

const graded = { refinements: [{ at: [1, 0], length: 1e-7 }] };

// The last number is where rounding stops the direct sum too: about 1e-15 k × size for the phase, and on hard
// walls 1e-13 × the number of panels that T's terms cancel over.
const CASES = [
  ["a spiral of 100 wavelengths", [spiral], 52, {}, 1e-13],
  ["a strip of 300 wavelengths", [line(0, 0, 0.8, 0.6)], 1885, {}, 1e-12],
  [
    "straight walls in line and side by side",
    [line(0, 0, 1, 0), hard(line(1.1, 0, 2, 0)), line(0, 0.02, 2, 0.02)],
    400,
    {},
    1e-12,
  ],
  ["a circle at k = 1e-6", [arc(0, 0, 1)], 1e-6, { maxLength: 0.05 }, 1e-11],
  ["a finely meshed circle at k = 8", [arc(0, 0, 1)], 8, { maxLength: 0.05 }, 1e-12],
  ["a circle graded by 1e-7", [arc(0, 0, 1)], 1, graded, 1e-12],
  ["a scribble", [scribble(1, 9)], 40, {}, 1e-14],
  ["soft and hard scribbles at k = 1e-5", [scribble(2, 6), hard(scribble(3, 5))], 1e-5, {}, 1e-14],
  ["soft and hard walls that almost meet", fork(1), 60, {}, 1e-13],
  ["the same, 1e-20 in size", fork(1e-20), 6e21, {}, 1e-13],
  ["the same, 1e20 in size", fork(1e20), 6e-19, {}, 1e-13],
  ["the same, 1e6 from the origin", fork(1, 1e6), 60, {}, 1e-13],
  ["scatterers spread over 40,000 wavelengths", scatterers(16, 6000), 30, {}, 2e-10],
];

describe.each(CASES)("on %s", (_, curves, wavenumber, changes, rounding) => {
  test.each(["dirichlet", "neumann"])("%s sums agree with the direct ones", async (boundary) => {
    for (const tolerance of [1e-3, 1e-6, 1e-10, 1e-14]) {
      const errors = await errorsOn(wallsOf(arena, sceneOf(curves, { wavenumber, boundary, tolerance }), changes));
      expect(errors.system, `at ${tolerance}`).toBeLessThan(Math.max(tolerance, rounding));
      expect(errors.preconditioner, `at ${tolerance}`).toBeLessThan(2e-3);
    }
  });
});

describe.each([
  ["a lossy material", [52, 1], 1e-13],
  ["a metal", [3, 60], 1e-13],
  ["a pure decay", [0, 25], 1e-13],
  ["a resonance", [30, -0.6], 1e-12],
  ["a low complex frequency", [1e-4, 2e-4], 1e-12],
])("at the wavenumber of %s", (_, k, rounding) => {
  test("sums of both layers agree with the direct ones", async () => {
    for (const tolerance of [1e-4, 1e-8, 1e-13]) {
      const scene = sceneOf([spiral], { boundary: { impedance: 1 }, tolerance });
      const errors = await errorsOn(wallsOf(arena, scene, {}, k));
      expect(errors.system, `at ${tolerance}`).toBeLessThan(Math.max(tolerance, rounding));
    }
  });
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])("sums agree with the direct ones on nasty scene %i", async (seed) => {
  const errors = await errorsOn(wallsOf(arena, { ...nastyScene(seed).scene, tolerance: 1e-8 }));
  expect(errors.system).toBeLessThan(1e-8);
});

describe("a plan", () => {
  const scene = sceneOf([spiral, hard(line(-2, 2, 2, 2.5))], { wavenumber: 50, tolerance: 1e-12 });

  test("keeps the preconditioner linear to the system's tolerance", async () => {
    const walls = wallsOf(arena, scene);
    const sums = await plan(walls);
    const [x, y] = densitiesOn(walls);
    const both = x.map((value, i) => value + 0.3 * y[i]);
    const [ofX, ofY, ofBoth] = [x, y, both].map((values) => apply(sums.applyPreconditioner, values));
    expect(apply(sums.applyPreconditioner, x)).toEqual(ofX);
    sums.dispose();
    const miss = ofBoth.reduce((most, value, i) => Math.max(most, Math.abs(value - ofX[i] - 0.3 * ofY[i])), 0);
    expect(miss).toBeLessThan(1e-12 * ofY.reduce((most, value) => Math.max(most, value), 0));
  });

  test.each([
    ["a spiral", spiral, 200],
    ["a hard spiral", hard(spiral), 200],
    ["a long strip", line(0, 0, 0.8, 0.6), 20_000],
  ])("has rough sums on %s that differ only by rounding in single precision", async (_, curve, wavenumber) => {
    const walls = wallsOf(arena, sceneOf([curve], { wavenumber, tolerance: 1e-6 }));
    const sums = await plan(walls);
    const norm = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    for (const density of densitiesOn(walls)) {
      for (const sum of [sums.applySystem, sums.applyPreconditioner]) {
        const [exact, rough] = [false, true].map((isRough) => apply(sum, density, isRough));
        const difference = norm(rough.map((value, i) => value - exact[i])) / norm(exact);
        expect(difference).toBeGreaterThan(0);
        expect(difference).toBeLessThan(1e-6);
      }
    }
    sums.dispose();
  });

  test("gives the same bits on one thread and on two", async () => {
    const walls = wallsOf(arena, scene);
    const [density] = densitiesOn(walls);
    const run = async () => {
      const sums = await plan(walls);
      const results = [sums.applySystem, sums.applyPreconditioner].map((sum) => apply(sum, density));
      sums.dispose();
      return results;
    };
    const alone = await run();
    const team = await startTeam(2);
    await team.ready;
    const shared = await run().finally(team.stop);
    expect(shared).toEqual(alone);
  });

  test("without the preconditioner is smaller, and refuses to apply it", async () => {
    const walls = wallsOf(arena, scene);
    const [density] = densitiesOn(walls);
    const start = bytesInUse();
    const whole = await plan(walls);
    const wholeBytes = bytesInUse() - start;
    const part = await plan(walls, false);
    expect(bytesInUse() - start - wholeBytes).toBeLessThan(0.8 * wholeBytes);
    expect(apply(part.applySystem, density)).toEqual(apply(whole.applySystem, density));
    expect(() => apply(part.applyPreconditioner, density)).toThrow("without the preconditioner");
    for (const sums of [whole, part]) sums.dispose();
  });

  test("frees its memory when disposed of, and when cancelled", async () => {
    const walls = wallsOf(arena, { ...scene, wavenumber: 700 });
    const start = bytesInUse();
    (await plan(walls)).dispose();
    expect(bytesInUse()).toBe(start);
    const cancel = new AbortController();
    const onProgress = () => bytesInUse() > start && cancel.abort();
    await expect(plan(walls, true, { signal: cancel.signal, onProgress })).rejects.toThrow("aborted");
    expect(bytesInUse()).toBe(start);
  });
});

test("a straight wall stores what repeats once, and a slightly bent one cannot", async () => {
  const bytesFor = async (curve) => {
    const walls = wallsOf(arena, sceneOf([curve], { wavenumber: 6000, tolerance: 1e-6 }));
    const start = bytesInUse();
    const sums = await plan(walls);
    const bytes = bytesInUse() - start;
    sums.dispose();
    return bytes / walls.recordCount;
  };
  expect(await bytesFor(line(0, 0, 1, 0))).toBeLessThan(0.6 * (await bytesFor(formula("s", "0.01*s*s", 0, 1))));
});
