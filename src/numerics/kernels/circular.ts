// Sine and cosine of two angles at a time.
import { CIRCULAR_TABLE, CIRCULAR_TERMS } from "../layout";
import { highs, lows, madd, msub } from "./simd";

/** The nearest multiple of π/2, counted from `shift` quarter turns. */
// @inline
export function quarterTurns(angles: v128, shift: f64): v128 {
  return f64x2.nearest(madd(angles, f64x2.splat(2 / Math.PI), f64x2.splat(-shift)));
}

/** angle − turns·π/2. π/2 is split in three, so that the first two products are exact up to 2^26 turns. */
// @inline
export function remainderAfter(angles: v128, turns: v128): v128 {
  const first = msub(turns, f64x2.splat(1.5707963109016418), angles);
  const second = msub(turns, f64x2.splat(1.5893254712295857e-8), first);
  return msub(turns, f64x2.splat(6.123233995736766e-17), second);
}

/** The Taylor polynomial in r² of cos r (`column` 0) or of (sin r)/r (`column` 16), for |r| ≤ π/4. */
// @inline
export function circularSeries(square: v128, column: usize): v128 {
  const table: usize = CIRCULAR_TABLE + column;
  let sum = v128.load(table + (CIRCULAR_TERMS - 1) * 32);
  sum = madd(sum, square, v128.load(table, 7 * 32));
  sum = madd(sum, square, v128.load(table, 6 * 32));
  sum = madd(sum, square, v128.load(table, 5 * 32));
  sum = madd(sum, square, v128.load(table, 4 * 32));
  sum = madd(sum, square, v128.load(table, 3 * 32));
  sum = madd(sum, square, v128.load(table, 2 * 32));
  sum = madd(sum, square, v128.load(table, 32));
  return madd(sum, square, v128.load(table));
}

/** cos(r + turns·π/2) from cos r and sin r. The sine is the same with one turn less. */
// @inline
export function turnedCosine(cosine: v128, sine: v128, turns: v128): v128 {
  // Adding 1.5·2^52 leaves the integer in the lowest bits.
  const bits = f64x2.add(turns, f64x2.splat(6755399441055744));
  const odd = i64x2.neg(v128.and(bits, i64x2.splat(1)));
  const sign = i64x2.shl(i64x2.shr_u(i64x2.add(bits, i64x2.splat(1)), 1), 63);
  return v128.xor(v128.bitselect(sine, cosine, odd), sign);
}

/** Writes e^{iθ} for `count` angles. Both arrays must have room for an even count. */
export function phasors(result: usize, angles: usize, count: i32): void {
  for (let i = 0; i < count; i += 2) {
    const theta = v128.load(angles + i * 8);
    const turns = quarterTurns(theta, 0);
    const rest = remainderAfter(theta, turns);
    const square = f64x2.mul(rest, rest);
    const c = circularSeries(square, 0);
    const s = f64x2.mul(rest, circularSeries(square, 16));
    const cosine = turnedCosine(c, s, turns);
    const sine = turnedCosine(c, s, f64x2.sub(turns, f64x2.splat(1)));
    v128.store(result + i * 16, lows(cosine, sine));
    v128.store(result + i * 16, highs(cosine, sine), 16);
  }
}

/** (−1)ⁿ/(2n + 1), from n = 10 down. */
const ARCTANGENT = memory.data<f64>([
  1.0 / 21,
  -1.0 / 19,
  1.0 / 17,
  -1.0 / 15,
  1.0 / 13,
  -1.0 / 11,
  1.0 / 9,
  -1.0 / 7,
  0.2,
  -1.0 / 3,
  1,
]);

/** atan2(y, x) of two points with the radii r > 0. The angle to the nearer axis is halved twice, for a short series. */
// @inline
export function anglesOf(x: v128, y: v128, r: v128): v128 {
  const across = f64x2.abs(x);
  const up = f64x2.abs(y);
  const sum = f64x2.add(r, f64x2.pmax(across, up));
  const u = f64x2.div(f64x2.pmin(across, up), f64x2.add(sum, f64x2.sqrt(f64x2.mul(f64x2.add(r, r), sum))));
  const square = f64x2.mul(u, u);
  let series = v128.load64_splat(ARCTANGENT);
  for (let at = ARCTANGENT + 8; at < ARCTANGENT + 88; at += 40) {
    series = madd(madd(series, square, v128.load64_splat(at)), square, v128.load64_splat(at, 8));
    series = madd(madd(series, square, v128.load64_splat(at, 16)), square, v128.load64_splat(at, 24));
    series = madd(series, square, v128.load64_splat(at, 32));
  }
  let angle = f64x2.mul(f64x2.mul(u, f64x2.splat(4)), series);
  angle = v128.bitselect(f64x2.sub(f64x2.splat(Math.PI / 2), angle), angle, f64x2.gt(up, across));
  angle = v128.bitselect(f64x2.sub(f64x2.splat(Math.PI), angle), angle, f64x2.lt(x, f64x2.splat(0)));
  return v128.or(angle, v128.xor(y, up));
}
