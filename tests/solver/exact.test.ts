/** Against series solutions, manufactured solutions and identities. */
import cephes from "cephes";
import { describe, expect, test } from "vitest";
import { solve, sweep } from "../../src/index.node.ts";
import { compileFormula } from "../../src/scene/index.ts";
import { missesOf, relativeError } from "../support/identities.ts";
import { arc, bezier, hard, line, polygon, sceneOf } from "../support/shapes.ts";

await cephes.compiled;

const run = (scene, options = {}) => solve(scene, { threads: 1, ...options });

/** The field that a unit circle scatters from a plane wave along +x. */
function circleSeries(k, boundary, [x, y]) {
  const onWall = (bessel, n) => (boundary === "dirichlet" ? bessel(n, k) : (n / k) * bessel(n, k) - bessel(n + 1, k));
  const sum = [0, 0];
  for (let n = 0; n < k + 30; n++) {
    const [j, second] = [onWall(cephes.jn, n), onWall(cephes.yn, n)];
    const [re, im] = [cephes.jn(n, k * Math.hypot(x, y)), cephes.yn(n, k * Math.hypot(x, y))];
    const size = (-(n ? 2 : 1) * Math.cos(n * Math.atan2(y, x)) * j * Math.hypot(re, im)) / Math.hypot(j, second);
    const phase = (n * Math.PI) / 2 + Math.atan2(im, re) - Math.atan2(second, j);
    sum[0] += size * Math.cos(phase);
    sum[1] += size * Math.sin(phase);
  }
  return sum;
}

describe.each(["dirichlet", "neumann"])("%s", (boundary) => {
  // 3.8317… is an eigenvalue of the disc under both conditions.
  test.each([0.05, 3.8317059702075125, 9])("a circle at k = %d gives its series, at every tolerance", async (k) => {
    const probes = [1 + 1e-10, 1.001, 3].flatMap((r) => [0, 1, 2.5].map((a) => [r * Math.cos(a), r * Math.sin(a)]));
    const truth = probes.map((probe) => circleSeries(k, boundary, probe));
    const scene = sceneOf([arc(0, 0, 1)], { wavenumber: k, boundary, probes, sources: [{ type: "plane", angle: 0 }] });
    for (const tolerance of [1e-2, 1e-5, 1e-8, 1e-11]) {
      const scattered = (await run(scene, { tolerance })).probes.map((probe) => probe.scattered);
      expect(relativeError(scattered, truth)).toBeLessThan(10 * tolerance);
    }
  });

  test("the field holds the tolerance at the tips and the corner themselves, and just beside them", async () => {
    const vertices = [
      [1, 0.4],
      [0, 0],
      [0.8, -0.5],
    ];
    const probes = vertices.flatMap(([x, y]) => [1e-13, 1e-9, 1e-5].map((gap) => [x - gap, y + gap]));
    const scene = sceneOf([line(...vertices.flat())], { boundary, probes: [...probes, vertices[0], vertices[2]] });
    const values = async (tolerance) => (await run(scene, { tolerance })).probes.map((probe) => probe.scattered);
    const truth = await values(1e-13);
    for (const tolerance of [1e-3, 1e-6, 1e-9]) {
      expect(relativeError(await values(tolerance), truth)).toBeLessThan(10 * tolerance);
    }
  });

  test("reciprocity and the optical theorem hold for a curve with a junction, a corner and a hard piece", async () => {
    const curves = [bezier(0, 0, 1, 1, 1, -1, 2, 0.3), line(0, 0, -1, 0.5, -1, 1), hard(line(0, 0, -0.3, -1))];
    const scene = sceneOf(curves, { boundary, probes: [[0.5, 1]], farFieldAngles: [0.3, 2], tolerance: 1e-11 });
    const { reciprocity, optical } = await missesOf({ scene, sealed: false });
    expect(Math.max(reciprocity, optical)).toBeLessThan(1e-10);
  });

  test.each(["auto", "gmres"])("an angle sweep by %s gives what single solves give", async (solver) => {
    const probes = [
      [1e-5, 1e-5],
      [2, 1],
    ];
    const scene = sceneOf([line(1, 0, 0, 0, 0.2, -1)], { boundary, probes, tolerance: 1e-9 });
    const { samples } = await sweep(scene, { angles: [0.3, 2, 4], solver, threads: 1 });
    expect(samples.map((sample) => sample.value)).toEqual([0.3, 2, 4]);
    for (const { value, backscatter, crossSection, probes: totals } of samples) {
      const single = await run({ ...scene, sources: [{ type: "plane", angle: value }] });
      expect(relativeError([backscatter], single.farFieldAt([value + Math.PI]))).toBeLessThan(1e-8);
      expect(relativeError(totals, single.fieldAt(probes))).toBeLessThan(1e-8);
      expect(crossSection).toBeCloseTo(single.crossSection(), 7);
    }
  });
});

test.each([
  ["dirichlet", { re: "cos(3*x)*cos(4*y)", im: "0" }],
  ["neumann", { re: "-3*x*sin(3*x)*cos(4*y) - 4*y*cos(3*x)*sin(4*y)", im: "0" }],
])("%s boundary data of cos 3x cos 4y gives that field inside a circle", async (boundary, boundaryData) => {
  const probes = [0, 0.5, 0.999999].map((r) => [0.6 * r, 0.8 * r]);
  const result = await run(sceneOf([arc(0, 0, 1)], { boundary, boundaryData, sources: [], probes, tolerance: 1e-10 }));
  const truth = probes.map(([x, y]) => [Math.cos(3 * x) * Math.cos(4 * y), 0]);
  expect(relativeError(result.fieldAt(probes), truth)).toBeLessThan(1e-9);
});

test.each(["sin(90*x)", "abs(x - 0.123)^3", "sqrt(x + 1)^5"])(
  "the mesh is refined until the field on a wall takes the boundary data %s",
  async (re) => {
    const scene = sceneOf([line(-1, 0, 1, 0)], { sources: [], boundaryData: { re, im: "0" }, tolerance: 1e-8 });
    const result = await run(scene);
    const xs = [-0.99999, -0.99, -0.4, 0.1229, 0.124, 0.7];
    const truth = xs.map((x) => [compileFormula(re, ["x"]).value(x), 0]);
    expect(result.warnings).toEqual([]);
    expect(relativeError(result.fieldAt(xs.map((x) => [x, 0])), truth)).toBeLessThan(1e-7);
  },
);

test("a source near an eigenfrequency of its box gives the series of the box's modes", async () => {
  const k = Math.PI * Math.SQRT2 * (1 + 1e-6);
  const [source, probe] = [
    [0.3, 0.2],
    [0.6, 0.7],
  ];
  // G = Σ 2 sin nπx sin nπx′ · sinh γy′ sinh γ(1 − y)/(γ sinh γ), with γ² = n²π² − k²; only n = 1 oscillates.
  let truth = 0;
  for (let n = 1; n < 30; n++) {
    const gamma = Math.sqrt(Math.abs((n * Math.PI) ** 2 - k * k));
    const wave = n === 1 ? Math.sin : Math.sinh;
    const across = 2 * Math.sin(n * Math.PI * probe[0]) * Math.sin(n * Math.PI * source[0]);
    truth += (across * wave(gamma * source[1]) * wave(gamma * (1 - probe[1]))) / (gamma * wave(gamma));
  }
  const sources = [{ type: "point", at: source }];
  const result = await run(sceneOf([polygon(0, 0, 1, 0, 1, 1, 0, 1)], { wavenumber: k, sources, tolerance: 1e-5 }));
  expect(result.warnings).toEqual([]);
  expect(relativeError(result.fieldAt([probe]), [[truth, 0]])).toBeLessThan(1e-4);
});
