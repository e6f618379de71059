import { enforceLimit, LIMITS } from "../limits.ts";
import type { Arc, Bezier, Curve, Point, Polyline } from "../types.ts";
import { enforcePointLimit } from "../validate.ts";
import { type Affine, extent, gap, IDENTITY, mapPoint, mapVector } from "./affine.ts";

/** center + u cos s + v sin s, for s from `from` to `to`. */
export interface EllipticArc {
  center: Point;
  u: Point;
  v: Point;
  from: number;
  to: number;
}

export function circularArc(center: Point, radius: number, from: number, to: number): EllipticArc {
  return { center, u: [radius, 0], v: [0, radius], from, to };
}

/** The arc from `start` to `end` that turns counter-clockwise by `sweep`. */
export function arcBetween(start: Point, end: Point, sweep: number): Arc {
  const [halfX, halfY] = [(end[0] - start[0]) / 2, (end[1] - start[1]) / 2];
  const rise = Math.abs(sweep) === Math.PI ? 0 : 1 / Math.tan(sweep / 2);
  const center: Point = [start[0] + halfX - rise * halfY, start[1] + halfY + rise * halfX];
  const from = Math.atan2(start[1] - center[1], start[0] - center[0]);
  return { type: "arc", center, radius: gap(start, center), from, to: from + sweep };
}

/** Σ coefficient × factor as a formula. An empty factor is 1. */
export function linearFormula(terms: [coefficient: number, factor: string][]): string {
  const written = terms
    .filter(([coefficient]) => coefficient !== 0)
    .map(([c, factor]) => (factor ? `${c}*${factor}` : `${c}`));
  return written.join(" + ").replaceAll("+ -", "- ") || "0";
}

/** A path that comes back this near to its start, relative to its size, misses it only by its file's rounding. */
const CLOSING_GAP = 1e-4;

/** A pen that turns what is drawn with it into a scene's curves, exactly. It takes points before `transform`. */
export class Sketch {
  readonly curves: Curve[] = [];
  transform: Affine = IDENTITY;
  private pointCount = 0;
  private start: Point = [0, 0];
  private pen: Point = [0, 0];
  /** The curve that ends at the pen and may go on. */
  private growing?: Polyline | Bezier;

  moveTo(point: Point): void {
    this.start = mapPoint(this.transform, point);
    // Edges that a file lists one by one become one polyline.
    if (gap(this.start, this.pen) !== 0) this.growing = undefined;
    this.pen = this.start;
  }

  lineTo(point: Point): void {
    this.extend("polyline", [mapPoint(this.transform, point)]);
  }

  cubicTo(first: Point, second: Point, end: Point): void {
    this.extend(
      "bezier",
      [first, second, end].map((point) => mapPoint(this.transform, point)),
    );
  }

  polyline(points: Point[], closed: boolean): void {
    points.forEach((point, i) => {
      if (i === 0) this.moveTo(point);
      else this.lineTo(point);
    });
    if (closed && points.length > 0) this.close();
  }

  /** Draws an arc that starts at the pen, and leaves the pen at `end`. */
  arcTo(arc: EllipticArc, end: Point): void {
    this.arc(arc);
    this.pen = mapPoint(this.transform, end);
  }

  arc({ from, to, ...shape }: EllipticArc): void {
    const center = mapPoint(this.transform, shape.center);
    const [u, v] = [shape.u, shape.v].map((axis) => mapVector(this.transform, axis));
    const radius = Math.hypot(...u);
    if (from === to || radius + Math.hypot(...v) === 0) return;
    const turn = Math.sign(u[0] * v[1] - u[1] * v[0]);
    if (gap(v, [-turn * u[1], turn * u[0]]) <= 1e-14 * radius) {
      const phase = Math.atan2(u[1], u[0]);
      this.add({ type: "arc", center, radius, from: phase + turn * from, to: phase + turn * to });
    } else {
      const [x, y] = [0, 1].map((i) =>
        linearFormula([
          [center[i], ""],
          [u[i], "cos(s)"],
          [v[i], "sin(s)"],
        ]),
      );
      this.add({ type: "parametric", x, y, from, to });
    }
  }

  close(): void {
    const { growing, start } = this;
    if (growing && growing.points.length > 2 && gap(this.pen, start) <= CLOSING_GAP * extent(growing.points)) {
      growing.points[growing.points.length - 1] = start;
    } else if (gap(this.pen, start) > 1e-14 * Math.hypot(...start)) {
      this.extend("polyline", [start]);
    }
    const last = this.growing;
    if (last?.type === "polyline" && last.points.length > 3 && gap(last.points[0], start) === 0) {
      last.points.pop();
      last.closed = true;
    }
    this.pen = start;
    this.growing = undefined;
  }

  /** Adds a curve as it is, without the transform. */
  add(curve: Curve): void {
    enforceLimit(
      "The drawing",
      this.curves.length + 1,
      "curves",
      LIMITS.curves,
      "Export only the outlines that you need.",
    );
    this.curves.push(curve);
    this.growing = undefined;
  }

  private extend(type: "polyline" | "bezier", points: Point[]): void {
    if (points.every((point) => gap(point, this.pen) === 0)) return;
    this.pointCount += points.length;
    enforcePointLimit(this.pointCount);
    if (this.growing?.type !== type) {
      const curve: Polyline | Bezier = { type, points: [this.pen] };
      this.add(curve);
      this.growing = curve;
    }
    this.growing.points.push(...points);
    this.pen = points[points.length - 1];
  }
}
