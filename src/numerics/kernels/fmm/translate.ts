// A link's convolution, summed directly. Small boxes hold coefficients scaled by s^|n|, which leaves the factor
// s^(|a| + |b| − |c|) on each term: c is the index of the outgoing wave, and a and b are the other two. For c of
// one sign that factor separates: it damps each of a and b by s² per order on one side of zero. So a scaled link
// is two plain convolutions, one for each sign of c.
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { scale } from "../simd";
import { clearRows } from "../vectors";
import {
  LINK_DAMPED_ORDER,
  LINK_IS_SHIFT,
  LINK_ORDERS,
  LINK_RATIOS,
  LINK_SCALE,
  LINK_TABLE,
  LINK_TABLE_ORDER,
  TABLE_PADDING,
} from "./layout";
import { accumulate, rowSum, SUMS_BYTES, spread, sumFourRows } from "./products";

// A span is the orders that one index runs over, and the ratio of its weights on each side of zero.
const LOWEST = 0;
const HIGHEST = 4;
const RATIO_BELOW = 8;
const RATIO_ABOVE = 16;
const SPAN_BYTES = 24;

/** Takes all orders on the side of zero that has the sign `side`, and `damped` on the other; −1 leaves out 0 too. */
// @inline
function setSpan(span: usize, order: i32, ratio: f64, side: i32, damped: i32, damping: f64): void {
  const kept = min(order, damped);
  store<i32>(span + LOWEST, side > 0 ? -kept : -order);
  store<i32>(span + HIGHEST, side > 0 ? order : kept);
  store<f64>(span + RATIO_BELOW, side > 0 ? ratio * damping : ratio);
  store<f64>(span + RATIO_ABOVE, side > 0 ? ratio : ratio * damping);
}

const SPREAD = 0;
const COPY = 1;
const ADD = 2;

// @inline
function put(to: usize, n: i32, value: v128, how: i32): void {
  if (how === SPREAD) spread(to + n * 32, value);
  else if (how === COPY) v128.store(to + n * 16, value);
  else accumulate(to + n * 16, value);
}

// @inline
function weigh(to: usize, from: usize, span: usize, how: i32): void {
  const lowest = load<i32>(span + LOWEST);
  const highest = load<i32>(span + HIGHEST);
  if (lowest <= 0 && highest >= 0) put(to, 0, v128.load(from), how);
  const above = load<f64>(span + RATIO_ABOVE);
  for (let n = 1, weight = above; n <= highest; n++, weight *= above) {
    put(to, n, scale(v128.load(from + n * 16), weight), how);
  }
  const below = load<f64>(span + RATIO_BELOW);
  for (let n = -1, weight = below; n >= lowest; n--, weight *= below) {
    put(to, n, scale(v128.load(from + n * 16), weight), how);
  }
}

/** Room for the span's orders and for padding on both sides. Returns the address of order 0. */
// @inline
function takeFor(span: usize, bytesEach: i32): usize {
  const before = TABLE_PADDING - load<i32>(span + LOWEST);
  return takeScratch((before + 1 + load<i32>(span + HIGHEST) + TABLE_PADDING) * bytesEach) + before * bytesEach;
}

/** The table must be padded beyond `band`. */
function convolve(to: usize, toSpan: usize, from: usize, fromSpan: usize, table: usize, band: usize): void {
  const mark = scratchMark();
  const sums = takeScratch(SUMS_BYTES);
  const factors = takeFor(fromSpan, 32);
  const products = takeFor(toSpan, 16);
  weigh(factors, from, fromSpan, SPREAD);
  for (let m = load<i32>(toSpan + LOWEST); m <= load<i32>(toSpan + HIGHEST); m += 4) {
    const first = max(load<i32>(fromSpan + LOWEST), m - load<i32>(band + HIGHEST));
    const last = min(load<i32>(fromSpan + HIGHEST), m + 3 - load<i32>(band + LOWEST));
    if (first > last) clearRows(sums, 0, 1, SUMS_BYTES / 16);
    else sumFourRows(sums, table + (m - first) * 16, 16, -16, factors + first * 32, last - first + 1, false);
    for (let row = 0; row < 4; row++) v128.store(products + (m + row) * 16, rowSum(sums, row));
  }
  weigh(to, products, toSpan, ADD);
  resetScratch(mark);
}

function weighTable(table: usize, band: usize): usize {
  const weighted = takeFor(band, 16);
  clearRows(weighted + (load<i32>(band + LOWEST) - TABLE_PADDING) * 16, 0, 1, TABLE_PADDING);
  clearRows(weighted + (load<i32>(band + HIGHEST) + 1) * 16, 0, 1, TABLE_PADDING);
  weigh(weighted, table, band, COPY);
  return weighted;
}

/** Adds an expansion, carried from the link's first box to its second or backwards, to another. */
export function translate(to: usize, from: usize, link: usize, backwards: bool): void {
  const mark = scratchMark();
  const toSpan = takeScratch(3 * SPAN_BYTES);
  const fromSpan = toSpan + SPAN_BYTES;
  const band = fromSpan + SPAN_BYTES;
  const origin = backwards as i32;
  const fromOrder = load<i32>(link + LINK_ORDERS + origin * 4);
  const toOrder = load<i32>(link + LINK_ORDERS + (1 - origin) * 4);
  const sign: f64 = backwards ? -1 : 1;
  const fromRatio = sign * load<f64>(link + LINK_RATIOS + origin * 8);
  const toRatio = sign * load<f64>(link + LINK_RATIOS + (1 - origin) * 8);
  const tableOrder = load<i32>(link + LINK_TABLE_ORDER);
  const table = load<usize>(link + LINK_TABLE) + (tableOrder + TABLE_PADDING) * 16;
  const s = load<f64>(link + LINK_SCALE);
  if (s === 1) {
    setSpan(toSpan, toOrder, toRatio, 1, toOrder, 1);
    setSpan(fromSpan, fromOrder, fromRatio, 1, fromOrder, 1);
    setSpan(band, tableOrder, 1, 1, tableOrder, 1);
    convolve(to, toSpan, from, fromSpan, table, band);
  } else {
    const far = !load<i32>(link + LINK_IS_SHIFT);
    const upwards = !far && !backwards;
    const downwards = !far && backwards;
    const damped = load<i32>(link + LINK_DAMPED_ORDER);
    for (let side = 1; side >= -1; side -= 2) {
      // The outgoing wave's index has only this side, and order 0 only once.
      const cut = side > 0 ? 0 : -1;
      setSpan(toSpan, toOrder, toRatio, side, upwards ? cut : damped, s * s);
      setSpan(fromSpan, fromOrder, fromRatio, far ? -side : side, downwards ? cut : damped, s * s);
      setSpan(band, tableOrder, 1, downwards ? -side : side, far ? cut : damped, s * s);
      convolve(to, toSpan, from, fromSpan, weighTable(table, band), band);
    }
  }
  resetScratch(mark);
}
