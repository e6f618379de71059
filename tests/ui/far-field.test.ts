import { expect, test } from "vitest";
import { validateScene } from "../../src/scene/index.ts";
import { Field, loadKernels, Solver } from "../../src/solver/index.ts";
import { angleCount, mainLobe, opticalTheorem, sourcePattern } from "../../src/ui/plots/far-field.ts";

await loadKernels();

const around = (count) => Float64Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
const POINT = { type: "point", at: [-1, 0.4], amplitude: 3, phase: 1 };
const PLANE = { type: "plane", angle: 0.7, amplitude: 0.5, phase: -2 };
const BENT = {
  type: "polyline",
  points: [
    [0, -1],
    [0.5, 0],
    [0, 1],
  ],
};
const sceneOf = (curves, sources) =>
  validateScene({ version: 1, wavenumber: 5, boundary: "neumann", curves, sources, tolerance: 1e-10 });

test.each([
  ["plane waves", [BENT], [PLANE, { type: "plane", angle: 3 }]],
  ["both kinds of source", [BENT], [POINT, PLANE, { type: "point", at: [2, 2] }]],
  ["a source that is sealed in", [{ type: "arc", center: [-1, 0], radius: 0.9, from: 0, to: 2 * Math.PI }], [POINT]],
])("the optical theorem gives the scattered power under %s", async (_, curves, sources) => {
  const scene = sceneOf(curves, sources);
  const field = new Field((await new Solver().solve(scene)).field);
  const angles = around(angleCount(scene).count);
  const expected = opticalTheorem(scene, {
    forward: field.farField(sources.flatMap(({ angle }) => angle ?? [])),
    atSources: field.scatteredAt(Float64Array.from(sources.flatMap(({ at }) => at ?? []))),
    scattered: field.farField(angles),
    direct: sourcePattern(scene, angles),
  });
  expect(expected / field.crossSection()).toBeCloseTo(1, 8);
});

test("a source's own pattern is the limit of its field", async () => {
  const scene = sceneOf([], [POINT]);
  const field = new Field((await new Solver().solve(scene)).field);
  // A whole number of wavelengths away, e^{ikr} is 1.
  const radius = (2e6 * Math.PI) / scene.wavenumber;
  const far = field.incidentAt(Float64Array.of(radius * Math.cos(2), radius * Math.sin(2)));
  expect([...sourcePattern(scene, Float64Array.of(2))]).toEqual(
    [...far].map((part) => expect.closeTo(part * Math.sqrt(radius), 5)),
  );
});

test("a lobe's width is measured at half the power, across 0° too", () => {
  const cardioid = around(720).map((angle) => Math.abs(Math.cos((angle - Math.PI / 18) / 2)));
  expect(mainLobe(cardioid)).toEqual({ direction: 10, peak: 1, width: expect.closeTo(180, 6) });
  expect(mainLobe(around(720).fill(2)).width).toBeUndefined();
});
