import { expect, test } from "vitest";
import { InputError, type Progress, solve, sweep } from "../../src/index.ts";
import { about, DISC, exactCrossSection, exactFarField, exactScattered, exactTotal } from "./disc.ts";

test("a result holds the probes and the far field, and evaluates more on request", async () => {
  const result = await solve(DISC, { verify: true });
  expect(result.warnings).toEqual([]);
  expect(result.errorEstimate).toBeLessThan(1e-8);
  expect(result.probes).toEqual([
    { at: [2, 1], scattered: about(exactScattered([2, 1])), total: about(exactTotal([2, 1])) },
  ]);
  expect(result.farField[1]).toEqual({ angle: 2, value: about(exactFarField(1.5)) });

  await solve({ ...DISC, wavenumber: 5 });
  expect(
    result.fieldAt([
      [-1.5, 0.2],
      [0, 0],
    ]),
  ).toEqual([about(exactTotal([-1.5, 0.2])), about([0, 0])]);
  expect(result.fieldAt([[0, 4]], "scattered")).toEqual([about(exactScattered([0, 4]))]);
  expect(result.farFieldAt([3.5])).toEqual([about(exactFarField(3))]);
  expect(result.crossSection()).toBeCloseTo(exactCrossSection(), 7);
});

test("a grid that is evaluated in bands is right on both sides of their border", async () => {
  const [width, height] = [1501, 1501];
  const result = await solve(DISC);
  const fractions: number[] = [];
  const view = { x: [2, 5], y: [-1, 2] } satisfies typeof DISC.view;
  const onProgress = ({ fraction }: Progress) => fractions.push(fraction);
  const values = await result.fieldOn({ width, height, view, part: "incident", onProgress });
  expect(fractions).toEqual([0, 0.5, 1]);
  for (const [column, row] of [
    [0, 0],
    [700, 750],
    [700, 751],
    [1500, 1500],
  ]) {
    const at = 2 * (row * width + column);
    const phase = DISC.wavenumber * ((2 + column / 500) * Math.cos(0.5) + (-1 + row / 500) * Math.sin(0.5));
    expect([values[at], values[at + 1]]).toEqual(about([Math.cos(phase), Math.sin(phase)]));
  }
});

test("sweeps", async () => {
  const byAngle = await sweep(DISC, { angles: [0, 1] });
  expect(byAngle.samples[1]).toMatchObject({
    value: 1,
    backscatter: about(exactFarField(Math.PI)),
    probes: [about(exactTotal([2, 1], 1))],
  });
  const byWavenumber = await sweep(DISC, { wavenumbers: [1, 3] });
  expect(byWavenumber.samples.map((sample) => sample.backscatter)).toEqual(
    [1, 3].map((k) => about(exactFarField(Math.PI, k))),
  );
});

test("progress is reported, and an abort rejects with its reason", async () => {
  const controller = new AbortController();
  const seen: Progress[] = [];
  function onProgress(progress: Progress) {
    seen.push(progress);
    controller.abort(new Error("enough"));
  }
  await expect(solve({ ...DISC, wavenumber: 100 }, { signal: controller.signal, onProgress })).rejects.toThrow(
    "enough",
  );
  expect(seen[0].phase).toBe("build");
  await expect((await solve(DISC)).fieldOn({ width: 9, height: 9, signal: controller.signal })).rejects.toThrow(
    "enough",
  );
});

test.each<[() => Promise<unknown>, RegExp]>([
  [() => solve({ ...DISC, wavenumber: -1 }), /^wavenumber must be/],
  [() => solve({ ...DISC, sources: [] }), /source/],
  [() => solve(DISC, { tolerance: 1e-20 }), /^options.tolerance must be/],
  [() => solve(DISC, { tolerence: 1e-3 } as object), /Did you mean "tolerance"/],
  [() => sweep(DISC, { angles: [] }), /either angles or wavenumbers/],
  [async () => (await solve(DISC)).fieldOn({ width: 1e5, height: 2 }), /over the limit/],
])("bad input %# rejects with an InputError", async (call, message) => {
  const error = await call().catch((reason) => reason);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
