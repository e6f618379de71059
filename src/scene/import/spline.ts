import { InputError } from "../errors.ts";
import type { Point } from "../types.ts";
import { enforcePointLimit } from "../validate.ts";
import { gap, mapPoint } from "./affine.ts";
import { linearFormula, type Sketch } from "./sketch.ts";

/** (wx, wy, w) */
type Weighted = number[];

const HIGHEST_DEGREE = 11;

const mix = (p: number[], q: number[], t: number): number[] => p.map((value, i) => (1 - t) * value + t * q[i]);
const project = ([x, y, weight]: Weighted): Point => [x / weight, y / weight];

/** The Bézier points of the span from knots[span] to the next knot: de Boor's recursion with each mix of its two ends. */
function bezierOfSpan(controls: Weighted[], knots: number[], degree: number, span: number): Weighted[] {
  return Array.from({ length: degree + 1 }, (_, index) => {
    const row = controls.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      const t = knots[level <= index ? span + 1 : span];
      for (let j = degree; j >= level; j--) {
        const [low, high] = [knots[span - degree + j], knots[span + 1 + j - level]];
        row[j] = mix(row[j - 1], row[j], (t - low) / (high - low));
      }
    }
    return row[degree];
  });
}

/** A rational Bézier curve of any degree, as formulas in Bernstein's basis. */
function drawRational(sketch: Sketch, controls: Weighted[]): void {
  const degree = controls.length - 1;
  const points = controls.map((control) => mapPoint(sketch.transform, project(control)));
  const power = (base: string, exponent: number): string[] =>
    exponent === 0 ? [] : [exponent === 1 ? base : `${base}^${exponent}`];
  const bernstein = (values: number[]): string => {
    let binomial = 1;
    return linearFormula(
      values.map((value, i) => {
        if (i > 0) binomial = (binomial * (degree - i + 1)) / i;
        return [binomial * value * controls[i][2], [...power("s", i), ...power("(1-s)", degree - i)].join("*")];
      }),
    );
  };
  const denominator = bernstein(points.map(() => 1));
  // Offsets from the first point keep the digits of a small curve far from the origin.
  const [x, y] = [0, 1].map(
    (axis) => `${points[0][axis]} + (${bernstein(points.map((p) => p[axis] - points[0][axis]))})/(${denominator})`,
  );
  sketch.add({ type: "parametric", x, y, from: 0, to: 1 });
}

/** Draws a NURBS curve exactly: as a chain of cubics where it is one, and as formulas otherwise. */
export function drawNurbs(sketch: Sketch, points: Point[], weights: number[], knots: number[], degree: number): void {
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE) {
    throw new InputError(`its degree is ${degree}, and must be from 1 to ${HIGHEST_DEGREE}.`);
  }
  if (knots.length !== points.length + degree + 1 || knots.some((knot, i) => i > 0 && knot < knots[i - 1])) {
    throw new InputError(
      `its ${points.length} control points need ${points.length + degree + 1} knots in rising order; it has ${knots.length}.`,
    );
  }
  if (weights.some((weight) => !(weight > 0))) throw new InputError("its weights must be positive.");
  const isRational = weights.some((weight) => weight !== weights[0]);
  const controls = points.map((point, i) => [...point, 1].map((value) => value * (isRational ? (weights[i] ?? 1) : 1)));
  let started = false;
  for (let span = degree; span < points.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const bezier = bezierOfSpan(controls, knots, degree, span);
    if (degree > 3 || (isRational && degree > 1)) {
      drawRational(sketch, bezier);
      continue;
    }
    const [a, b, c, d] = bezier;
    if (!started) sketch.moveTo(project(a));
    started = true;
    if (degree === 1) sketch.lineTo(project(b));
    else if (degree === 2) sketch.cubicTo(project(mix(a, b, 2 / 3)), project(mix(c, b, 2 / 3)), project(c));
    else sketch.cubicTo(project(b), project(c), project(d));
  }
}

/** Each sweep at least halves the error in the slopes, so this many leave only rounding. */
const SWEEPS = 56;

/** The cubic spline through the points, by chord length, with continuous curvature. A free end has no curvature. */
export function drawThrough(sketch: Sketch, given: Point[], closed: boolean, endTangents: (Point | undefined)[]): void {
  const points = (closed ? [...given, given[0]] : given).filter(
    (point, i, all) => i === 0 || gap(point, all[i - 1]) > 0,
  );
  const last = points.length - 1;
  if (last < 1) return;
  enforcePointLimit(3 * last);
  const chords = points.slice(1).map((point, i) => gap(point, points[i]));
  const [slopesX, slopesY] = [0, 1].map((axis) => {
    const rises = chords.map((chord, i) => (points[i + 1][axis] - points[i][axis]) / chord);
    const [first, final] = endTangents.map((tangent) =>
      tangent ? tangent[axis] / Math.hypot(...tangent) : Number.NaN,
    );
    const slopes = new Float64Array(last + 1);
    const between = (before: number, after: number): number =>
      (chords[after] * (3 * rises[before] - slopes[before]) + chords[before] * (3 * rises[after] - slopes[after + 1])) /
      (2 * (chords[before] + chords[after]));
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let i = 1; i < last; i++) slopes[i] = between(i - 1, i);
      slopes[0] = closed ? between(last - 1, 0) : Number.isFinite(first) ? first : (3 * rises[0] - slopes[1]) / 2;
      slopes[last] = closed ? slopes[0] : Number.isFinite(final) ? final : (3 * rises[last - 1] - slopes[last - 1]) / 2;
    }
    return slopes;
  });
  const handle = (i: number, reach: number): Point => [
    points[i][0] + reach * slopesX[i],
    points[i][1] + reach * slopesY[i],
  ];
  sketch.moveTo(points[0]);
  chords.forEach((chord, i) => {
    sketch.cubicTo(handle(i, chord / 3), handle(i + 1, -chord / 3), points[i + 1]);
  });
}
