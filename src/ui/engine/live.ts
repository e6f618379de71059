import { distance } from "../../geometry/vector.ts";
import { outlineOf } from "../../render/outline.ts";
import type { Curve, Scene } from "../../scene/types.ts";

/** About as many panels as are solved a few times a second. */
const LIVE_PANELS = 600;
const PANELS_PER_PIECE = 5;
const PANELS_PER_WAVELENGTH = 2;

function pieceCount(curve: Curve): number {
  if (curve.type === "polyline") return curve.points.length - (curve.closed ? 0 : 1);
  return curve.type === "bezier" ? (curve.points.length - 1) / 3 : 1;
}

/** The length of the walls as drawn at `scale` pixels per unit. */
export function wallLength(scene: Scene, scale: number): number {
  let length = 0;
  for (const curve of scene.curves) {
    const points = outlineOf(curve, scale);
    for (let i = 1; i < points.length; i++) length += distance(points[i - 1], points[i]);
  }
  return length;
}

/** A guess from the drawing alone, cheap enough to make on every edit. */
export function isSmall(scene: Scene, scale: number): boolean {
  const forCorners = PANELS_PER_PIECE * scene.curves.reduce((sum, curve) => sum + pieceCount(curve), 0);
  if (forCorners > LIVE_PANELS) return false;
  const wavelengths = (wallLength(scene, scale) * scene.wavenumber) / (2 * Math.PI);
  return forCorners + PANELS_PER_WAVELENGTH * wavelengths <= LIVE_PANELS;
}
