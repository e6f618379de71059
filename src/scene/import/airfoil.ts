import { InputError } from "../errors.ts";
import type { Point } from "../types.ts";
import { extent, gap } from "./affine.ts";
import type { Omissions } from "./drawing.ts";

/** The thickest trailing edge, relative to the chord. */
const BLUNTEST_EDGE = 0.2;

/** Selig's order: from the trailing edge along one surface to the nose, and back along the other. */
function isSelig(points: Point[]): boolean {
  const [first, last] = [points[0], points[points.length - 1]];
  const reach = BLUNTEST_EDGE * extent(points);
  const tail = Math.max(first[0], last[0]);
  return points.length >= 5 && gap(first, last) <= reach && points.every(([x]) => x <= tail + reach / 10);
}

/** Lednicer's order: the two counts, then each surface from the nose to the trailing edge. */
function fromLednicer([[upperCount, lowerCount], ...points]: Point[]): Point[] | undefined {
  if (![upperCount, lowerCount].every((count) => Number.isInteger(count) && count >= 2) || points.length < 4)
    return undefined;
  const [upper, lower] = [points.slice(0, upperCount), points.slice(upperCount)];
  if (lower.length === lowerCount && gap(upper[0], lower[0]) <= BLUNTEST_EDGE * extent(points))
    return [...upper.reverse(), ...lower];
  if (points.every(([x, y]) => Math.abs(x) < 1.1 && Math.abs(y) < 1)) {
    throw new InputError(
      `The airfoil's counts announce ${upperCount} and ${lowerCount} points, but ${points.length} follow. Correct the counts, or get the whole file.`,
    );
  }
  return undefined;
}

/** Closed outlines, with a straight edge across a blunt tail, if the lists of points are an airfoil's. */
export function airfoilOutlines(lists: Point[][], omissions: Omissions): Point[][] | undefined {
  const all = lists.flat();
  const lednicer = fromLednicer(all);
  const outlines = lednicer ? [lednicer] : lists.every(isSelig) ? lists : isSelig(all) ? [all] : undefined;
  if (outlines?.some((points) => gap(points[0], points[points.length - 1]) > 0)) {
    omissions.remark("Read as an airfoil, and closed with a straight edge across its blunt tail.");
  }
  return outlines?.map((points) => [...points, points[0]]);
}
