import fc from "fast-check";
import { expect } from "vitest";
import { sampleCurve } from "../../../src/geometry/index.ts";
import { openFile } from "../../../src/scene/import/index.ts";
import { type Curve, type Point, validateScene } from "../../../src/scene/index.ts";
import { damaged, FULL_SCENE, resultOrRefusal, utf8 } from "../samples.ts";

export function importText(text: string, name = "") {
  const opened = openFile(utf8(text), name);
  return opened.kind === "curves" ? opened : expect.unreachable("The file was taken for a scene");
}

export const pointsOn = (curves: Curve[]): Point[] => curves.flatMap((curve) => sampleCurve(curve, 1e-7));

export const near = (values: number[], digits = 12) => values.map((value) => expect.closeTo(value, digits));

export function endsOf(curve: Curve): number[] {
  const points = pointsOn([curve]);
  return [...points[0], ...points[points.length - 1]];
}

/** [min x, min y, max x, max y] */
export function boxOf(curves: Curve[]): number[] {
  const points = pointsOn(curves);
  return [Math.min, Math.max].flatMap((pick) =>
    [0, 1].map((axis) => points.map((point) => point[axis]).reduce((a, b) => pick(a, b))),
  );
}

/** The largest |residual| of an implicit equation over the curves. */
export function worst(curves: Curve[], residual: (x: number, y: number) => number): number {
  return pointsOn(curves).reduce((most, [x, y]) => Math.max(most, Math.abs(residual(x, y))), 0);
}

/** However the sample is damaged, it gives curves that a scene accepts, or a refusal. */
export function fuzz(sample: string, name: string, fragments: string[]): void {
  const property = fc.property(damaged(sample, fragments), (text) => {
    const opened = resultOrRefusal(() => openFile(utf8(text), name));
    if (opened?.kind === "curves")
      expect(validateScene({ ...FULL_SCENE, curves: opened.curves }).curves).not.toEqual([]);
  });
  fc.assert(property, { seed: 8, numRuns: 1000 });
}
