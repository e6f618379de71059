/** Where two cells cross, touch or nearly touch. Contacts at the ends of spans are left to the caller. */

import { enforceLimit } from "../scene/limits.ts";
import type { Point } from "../scene/types.ts";
import { BoxIndex } from "./box-index.ts";
import { bulgeOf, type Cell, cellBox, footOn } from "./cell.ts";
import { findRoot } from "./root.ts";
import { tangentAt } from "./span.ts";
import { cross, distance, dot, minus, norm, plus, times, unit } from "./vector.ts";

/** A place where the gap g between two smooth walls is least. It changes over a `width` of √(2g/g″). */
export interface Neck {
  at: Point;
  width: number;
}

export interface Contacts {
  /** Crossings and touchings. */
  meetings: Point[];
  necks: Neck[];
}

/** A point of one cell, as seen from the other. */
interface Station {
  t: number;
  at: Point;
  /** Signed distance from the other cell, or from its tangent beyond its ends. */
  gap: number;
  /** The gap's derivative by arc length. */
  slope: number;
  /** Whether the nearest point of the other cell is a true foot, and not just its end. */
  facing: boolean;
  role?: "end" | "extremum";
}

const STEPS = 6;
/** Cells are searched this share beyond their ends, so that nothing is lost on the border of two. */
const OVERLAP = 0.01;
const MOST_MEETINGS = 200_000;

/** A neck with a wider gap than this is too wide to shorten a panel on the cell: length² × curvature, for the longest. */
const neckReach = ({ length, bend }: Cell): number => length * Math.min(9 * bend, 0.36 / bend);

function widened({ span, from, to }: Cell): Pick<Cell, "span" | "from" | "to"> {
  const extra = OVERLAP * (to - from);
  return { span, from: Math.max(span.from, from - extra), to: Math.min(span.to, to + extra) };
}

function lineCrossing(a: Cell, b: Cell, tolerance: number): Point | undefined {
  const sides = (line: Cell, other: Cell): number[] => {
    const direction = unit(minus(line.end, line.start));
    return [cross(direction, minus(other.start, line.start)), cross(direction, minus(other.end, line.start))];
  };
  const straddles = ([first, last]: number[]): boolean =>
    first * last < 0 && Math.min(Math.abs(first), Math.abs(last)) > tolerance / 2;
  const [first, last] = sides(b, a);
  return straddles([first, last]) && straddles(sides(a, b)) ? a.span.path.point(first / (first - last)) : undefined;
}

/** Whether `b` keeps to one side of the chord of `a`, farther than `margin` from `a`. */
function clearOf(a: Cell, b: Cell, margin: number): boolean {
  const direction = unit(minus(a.end, a.start));
  const [first, last] = [cross(direction, minus(b.start, a.start)), cross(direction, minus(b.end, a.start))];
  const least = margin + bulgeOf(a) + bulgeOf(b);
  return Math.min(first, last) > least || Math.max(first, last) < -least;
}

/** Whether a line can be normal to both cells, as it is at a neck. */
function mayFace(a: Cell, b: Cell): boolean {
  const [first, second] = [minus(a.end, a.start), minus(b.end, b.start)];
  if (Math.abs(cross(first, second)) > 0.6 * (a.bend + b.bend) * a.length * b.length) return false;
  const between = times(plus(minus(b.start, a.start), minus(b.end, a.end)), 0.5);
  const along = Math.abs(dot(between, first)) / a.length;
  return along <= 0.6 * (a.length + b.length + a.bend * (norm(between) + a.length + b.length));
}

/** Stations along `short`, in order, between which the gap to `long` is monotone. */
function survey(short: Cell, long: Cell, tolerance: number, necks: Neck[]): Station[] {
  const [own, other] = [widened(short), widened(long)];
  const stationAt = stationMaker(short, long, tolerance);
  const stations = Array.from({ length: STEPS + 1 }, (_, i) =>
    stationAt(i === STEPS ? own.to : own.from + ((own.to - own.from) * i) / STEPS),
  );
  const facing = stations.filter((station) => station.facing);
  const coincides = ({ gap, slope }: Station): boolean => Math.abs(gap) <= tolerance && Math.abs(slope) < 1e-6;
  if (facing.length > 1 && facing.every(coincides)) return [];

  for (let i = 0; i < STEPS; i++) {
    const [before, after] = [stations[i], stations[i + 1]];
    const rise = after.slope - before.slope;
    if (before.slope < 0 === after.slope < 0 || Math.abs(rise) < 1e-13) continue;
    const extremum = stationAt(findRoot((t) => stationAt(t).slope, before.t, after.t, before.slope, after.slope));
    stations.push({ ...extremum, role: "extremum" });
    if (extremum.facing && Math.abs(extremum.gap) > tolerance && extremum.gap * rise > 0) {
      necks.push({ at: extremum.at, width: Math.sqrt((2 * extremum.gap * distance(before.at, after.at)) / rise) });
    }
  }
  for (const station of [stations[0], stations[STEPS]]) {
    const atEnd = station.t === own.span.from || station.t === own.span.to;
    if (atEnd && station.facing && Math.abs(station.gap) <= tolerance) station.role = "end";
  }
  for (const t of [other.from, other.to].filter((t) => t === other.span.from || t === other.span.to)) {
    const end = other.span.path.point(t);
    const station = stationAt(footOn(own, end));
    if (distance(station.at, end) <= tolerance) stations.push({ ...station, role: "end" });
  }
  return stations.sort((a, b) => a.t - b.t);
}

function stationMaker(short: Cell, long: Cell, tolerance: number): (t: number) => Station {
  const other = widened(long);
  return (t) => {
    const at = short.span.path.point(t);
    const foot = footOn(other, at);
    const tangent = tangentAt(long.span, foot);
    const footPoint = long.span.path.point(foot);
    const gap = cross(tangent, minus(at, footPoint));
    const facing = distance(plus(footPoint, [-tangent[1], tangent[0]], gap), at) <= tolerance;
    return { t, at, gap, slope: cross(tangent, tangentAt(short.span, t)), facing };
  };
}

function curvedContacts(short: Cell, long: Cell, tolerance: number, found: Contacts): void {
  const stations = survey(short, long, tolerance, found.necks);
  const isClose = (station?: Station): boolean => station !== undefined && Math.abs(station.gap) <= tolerance;
  // A run of close stations with an end or an extremum in it is one contact, whatever the signs of their gaps.
  const settled = new Set<Station>();
  for (let first = 0; first < stations.length; first++) {
    if (!isClose(stations[first])) continue;
    const run = [stations[first]];
    while (isClose(stations[first + 1])) run.push(stations[++first]);
    const end = run.find((station) => station.role === "end");
    const touch = run.find((station) => station.role === "extremum" && station.facing);
    if (end || touch) for (const station of run) settled.add(station);
    if (touch && !(end && Math.abs(touch.gap - end.gap) < 1e-3 * tolerance)) found.meetings.push(touch.at);
  }
  const stationAt = stationMaker(short, long, tolerance);
  for (let i = 1; i < stations.length; i++) {
    const [before, after] = [stations[i - 1], stations[i]];
    if (before.gap < 0 === after.gap < 0 || settled.has(before) || settled.has(after)) continue;
    const crossing = stationAt(findRoot((t) => stationAt(t).gap, before.t, after.t, before.gap, after.gap));
    if (crossing.facing && Math.abs(crossing.gap) <= tolerance) found.meetings.push(crossing.at);
  }
}

export function findContacts(cells: Cell[], tolerance: number): Contacts {
  const found: Contacts = { meetings: [], necks: [] };
  const boxOf = (cell: Cell) => cellBox(cell, neckReach(cell) + tolerance);
  const index = new BoxIndex(cells, boxOf);
  cells.forEach((a, position) => {
    for (const other of index.positions(boxOf(a)).sort((i, j) => i - j)) {
      const b = cells[other];
      if (other <= position || (a.span === b.span && a.to === b.from)) continue;
      if (a.span.path.kind === "line" && b.span.path.kind === "line") {
        const crossing = lineCrossing(a, b, tolerance);
        if (crossing) found.meetings.push(crossing);
        continue;
      }
      const [short, long] = a.length < b.length ? [a, b] : [b, a];
      const margin = tolerance + (mayFace(a, b) ? neckReach(a) + neckReach(b) : 0);
      if (short.length < tolerance || clearOf(a, b, margin) || clearOf(b, a, margin)) continue;
      curvedContacts(short, long, tolerance, found);
    }
    enforceLimit("curves", found.meetings.length, "crossings", MOST_MEETINGS, "Draw fewer curves across each other.");
  });
  return found;
}
