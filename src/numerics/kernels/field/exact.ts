// Arithmetic that keeps what rounding would lose, for places and phases far from the origin.
import { remainderAfter } from "../circular";
import { dot, im, pair, re, scale, swap } from "../simd";

/** The leading 26 bits, whose products are exact (Veltkamp). */
// @inline
function upperHalf(a: v128): v128 {
  const spread = scale(a, 134217729);
  return f64x2.sub(spread, f64x2.sub(spread, a));
}

/** What rounding loses of a·b (Dekker). */
// @inline
export function lostInProduct(a: v128, b: v128): v128 {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = f64x2.sub(a, aUpper);
  const bLower = f64x2.sub(b, bUpper);
  let lost = f64x2.sub(f64x2.mul(aUpper, bUpper), f64x2.mul(a, b));
  lost = f64x2.add(f64x2.add(lost, f64x2.mul(aUpper, bLower)), f64x2.mul(aLower, bUpper));
  return f64x2.add(lost, f64x2.mul(aLower, bLower));
}

/** What rounding loses of a + b (Knuth). */
// @inline
export function lostInSum(a: v128, b: v128): v128 {
  const sum = f64x2.add(a, b);
  const added = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, added)), f64x2.sub(b, added));
}

/** wave·(point + low), less whole turns. */
// @inline
export function phaseAt(wave: v128, point: v128, low: v128): f64 {
  const products = f64x2.mul(wave, point);
  const quarterTurns = scale(f64x2.nearest(scale(products, 0.5 / Math.PI)), 4);
  const parts = f64x2.add(remainderAfter(products, quarterTurns), lostInProduct(wave, point));
  return re(parts) + im(parts) + dot(wave, low);
}

/** k·|offset + low| as a rounded number and what that lacks. `low` is below the rounding of `offset`. */
// @inline
export function exactArgument(offset: v128, low: v128, k: f64): v128 {
  const squares = f64x2.mul(offset, offset);
  const square = f64x2.add(squares, swap(squares));
  const lost = lostInProduct(offset, offset);
  const squareLow = re(lost) + im(lost) + re(lostInSum(squares, swap(squares))) + 2 * dot(offset, low);
  const r = sqrt(re(square));
  const losses = lostInProduct(f64x2.splat(r), pair(r, k));
  return pair(k * r, im(losses) + (k * (re(square) - r * r - re(losses) + squareLow)) / (2 * r));
}
