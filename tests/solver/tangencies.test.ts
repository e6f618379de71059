/** Walls that touch with no angle between them, at tolerances near rounding. */
import { expect, test } from "vitest";
import { loadKernels } from "../../src/solver/index.ts";
import { answerTo, missesOf, relativeError } from "../support/identities.ts";
import { arc, formula, line, sceneOf } from "../support/shapes.ts";

await loadKernels();

const probes = [
  [1.3, 0.4],
  [0.01, 0.3],
];

test.each([
  ["dirichlet", "1-s", "sqrt(1-s)", 1e-10],
  ["neumann", "s", "sqrt(s)", 1e-11],
  ["neumann", "1-s", "sqrt(1-s)", 1e-10],
])(
  "a %s parabola (%s, %s) on a wall scatters as it does with a smooth parameter",
  async (boundary, x, y, tolerance) => {
    const beside = (curve) => answerTo(sceneOf([line(0, -1, 0, 1), curve], { boundary, probes, tolerance }));
    const [rough, smooth] = [await beside(formula(x, y, 0, 1)), await beside(formula("s^2", "s", 0, 1))];
    expect(relativeError(rough.scattered, smooth.scattered)).toBeLessThan(boundary === "neumann" ? 1e-9 : 1e-11);
  },
);

test("two soft circles that touch hold 11 digits", async () => {
  const rest = { wavenumber: 8, probes, farFieldAngles: [-2.6, 1], tolerance: 1e-11 };
  const misses = await missesOf({ scene: sceneOf([arc(-0.5, 0, 0.5), arc(0.5, 0, 0.5)], rest) });
  expect(misses.warnings).toEqual([]);
  expect(Math.max(misses.reciprocity, misses.optical)).toBeLessThan(1e-10);
});

test("refining stops where it only uncovers rounding", async () => {
  const astroid = formula("0.3*cos(s)^3", "0.6+0.3*sin(s)^3", 0, 2 * Math.PI);
  const curves = [astroid, arc(0.6, 0, 0.3 * Math.SQRT2), line(-0.3, 0.6, 0, 0), arc(0.6, 0, 0.3)];
  const scene = sceneOf(curves, { wavenumber: 6.4, sources: [{ type: "plane", angle: 0.73 }], probes });
  const [coarse, fine] = [
    await answerTo({ ...scene, tolerance: 1e-10 }),
    await answerTo({ ...scene, tolerance: 1e-13 }),
  ];
  expect(fine.unknowns).toBeLessThan(1.5 * coarse.unknowns);
  expect(relativeError(coarse.scattered, fine.scattered)).toBeLessThan(1e-9);
});
