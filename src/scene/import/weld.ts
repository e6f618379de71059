import type { Arc, Curve, Point } from "../types.ts";
import { extent, gap } from "./affine.ts";
import { arcBetween } from "./sketch.ts";

/** Relative to the drawing's size. */
const WELD_GAP = 1e-6;

/** An arc near a full turn is too ill-determined by its ends to be redrawn through them. */
const WIDEST_REDRAWN_ARC = 1.9 * Math.PI;

function arcEnds({ center, radius, from, to }: Arc): Point[] {
  return [from, to].map((angle) => [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)]);
}

/**
 * Makes ends meet that miss each other only by a file's rounding. The solver would take such a gap seriously:
 * it would spend many unknowns on it, and let the wave into a closed shape.
 */
export function weldEnds(curves: Curve[]): Curve[] {
  const outline = curves.flatMap((curve) =>
    "points" in curve ? curve.points : curve.type === "arc" ? arcEnds(curve) : [],
  );
  const reach = WELD_GAP * extent(outline);
  if (!(reach > 0 && reach < Infinity)) return curves;

  const cells = new Map<string, Point>();
  function weld(end: Point): Point {
    const [column, row] = end.map((coordinate) => Math.round(coordinate / reach));
    for (const i of [0, -1, 1]) {
      for (const j of [0, -1, 1]) {
        const known = cells.get(`${column + i} ${row + j}`);
        if (known && gap(known, end) <= reach) return known;
      }
    }
    cells.set(`${column} ${row}`, end);
    return end;
  }

  // Straight edges go first, since their ends are the coordinates that someone typed.
  const welded = curves.map((curve): Curve => {
    if (!("points" in curve) || (curve.type === "polyline" && curve.closed)) return curve;
    const last = curve.points.length - 1;
    return { ...curve, points: curve.points.map((point, i) => (i === 0 || i === last ? weld(point) : point)) };
  });
  return welded.map((curve) => {
    if (curve.type !== "arc" || Math.abs(curve.to - curve.from) > WIDEST_REDRAWN_ARC) return curve;
    const ends = arcEnds(curve);
    const [start, end] = ends.map(weld);
    const moved = gap(start, ends[0]) + gap(end, ends[1]) > 1e-9 * reach;
    return moved && start !== end ? arcBetween(start, end, curve.to - curve.from) : curve;
  });
}
