/** Files other than plain scenes. What is assumed or left out is said on standard error. */
import { fitOutline } from "../geometry/fit.ts";
import { outline } from "../geometry/sample.ts";
import { boxAround, diagonal } from "../geometry/vector.ts";
import { naming } from "../scene/fields.ts";
import { openFile } from "../scene/import/index.ts";
import type { Curve, Scene } from "../scene/types.ts";
import { validateScene } from "../scene/validate.ts";

const WAVELENGTHS_ACROSS = 5;
/** Relative to an outline's size. */
const DEFAULT_FIT = 1e-3;
/** A polyline with more points than this is probably a sampled curve, and each of its points costs a corner. */
const DENSE_POINTS = 30;

const sizeOf = (curves: Curve[]): number => diagonal(boxAround(curves.flatMap(outline)));
const isDense = (curve: Curve): boolean => curve.type === "polyline" && curve.points.length > DENSE_POINTS;

/** A drawing has curves only: `given` says which of the rest the user has chosen. */
export function openAnyFile(bytes: Uint8Array, name: string, given: Partial<Scene>, willFit: boolean): Scene {
  const opened = naming(name, () => openFile(bytes, name));
  if (opened.kind === "scene") return opened.scene;

  const { curves, skipped, unit } = opened;
  const wavelength = Number((sizeOf(curves) / WAVELENGTHS_ACROSS).toPrecision(1)) || 1;
  const assumed = [
    given.wavenumber === undefined && `--wavelength ${wavelength}`,
    given.boundary === undefined && "--boundary soft",
    given.sources === undefined && "--plane 0",
  ].filter(Boolean);
  console.error(`Imported ${curves.length} ${curves.length === 1 ? "curve" : "curves"}${unit ? `, in ${unit}` : ""}.`);
  for (const sentence of skipped) console.error(sentence);
  if (assumed.length > 0) console.error(`Assuming ${assumed.join(" ")}.`);
  if (!willFit && curves.some(isDense)) {
    console.error("Every point of an outline is a corner to solve for. If they sample a smooth curve, add --fit.");
  }
  const defaults = {
    wavenumber: (2 * Math.PI) / wavelength,
    boundary: "dirichlet",
    sources: [{ type: "plane", angle: 0 }],
  };
  return validateScene({ version: 1, ...defaults, curves });
}

export function fitAndReport(curves: Curve[], within: number | undefined): Curve[] {
  return curves.flatMap((curve) => {
    if (curve.type !== "polyline" || !isDense(curve)) return [curve];
    const distance = within ?? DEFAULT_FIT * sizeOf([curve]);
    console.error(`Fitting ${curve.points.length} points with smooth pieces, to within ${distance.toPrecision(2)}.`);
    return fitOutline(curve, distance);
  });
}
