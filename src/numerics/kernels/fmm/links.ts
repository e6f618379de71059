// A link carries an expansion from one box to another. By Graf's theorem that is a convolution,
//   outₘ = Σₙ Wₘ₋ₙ inₙ,   Wⱼ = Zⱼ(k|e|) e^{−ij arg e},   e = from − to,
// with Z = H from a multipole to a local expansion, and Z = J between a child and its parent. The way back has
// (−1)ʲ Wⱼ, so one table serves both. This file makes the tables, and applies those that are stored as spectra.
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { conjugate, im, madd, pair, re, timesI } from "../simd";
import { clearRows, scaleVector } from "../vectors";
import { outgoingWaves, regularWaves } from "./bessel";
import { fft, fftSize, inverseFft } from "./fft";
import {
  LINK_FFT,
  LINK_IS_SHIFT,
  LINK_OFFSET,
  LINK_SCALE,
  LINK_TABLE,
  LINK_TABLE_ORDER,
  TABLE_PADDING,
} from "./layout";
import { accumulate } from "./products";

function writeShift(middle: usize, point: v128, order: i32, s: f64): void {
  const mark = scratchMark();
  const points = takeScratch(16);
  v128.store(points, point);
  regularWaves(middle, points, 1, order, s);
  for (let n = 1, sign: f64 = -1; n <= order; n++, sign = -sign) {
    v128.store(middle - n * 16, f64x2.mul(v128.load(middle + n * 16), pair(sign, -sign)));
  }
  resetScratch(mark);
}

export function fillLink(link: usize): void {
  const middle = load<usize>(link + LINK_TABLE);
  const order = load<i32>(link + LINK_TABLE_ORDER);
  const plan = load<usize>(link + LINK_FFT);
  const point = conjugate(v128.load(link + LINK_OFFSET));
  const s = load<f64>(link + LINK_SCALE);
  const size = plan ? fftSize(plan) : 2 * (order + TABLE_PADDING) + 1;
  const table = middle - (size >> 1) * 16;
  clearRows(table, 0, 1, size);
  if (load<i32>(link + LINK_IS_SHIFT)) writeShift(middle, point, order, s);
  else outgoingWaves(middle, re(point), im(point), order, s);
  if (!plan) return;
  scaleVector(middle - order * 16, 2 * order + 1, 1 / (size as f64));
  fft(table, plan);
}

/** Transforms the coefficients that fit the plan's size. */
export function toSpectrum(spectrum: usize, expansion: usize, order: i32, plan: usize): void {
  const size = fftSize(plan);
  const kept = min(order, (size >> 1) - 1);
  const end = spectrum + size * 16;
  v128.store(spectrum, v128.load(expansion));
  for (let n = 16; n <= kept * 16; n += 16) {
    v128.store(spectrum + n, v128.load(expansion + n));
    v128.store(end - n, v128.load(expansion - n));
  }
  clearRows(spectrum + (kept + 1) * 16, 0, 1, size - 2 * kept - 1);
  fft(spectrum, plan);
}

// @inline
function multiplyEntry(sum: usize, value: v128, entry: usize, adding: bool): void {
  const real = v128.load64_splat(entry);
  const partial = adding ? madd(real, value, v128.load(sum)) : f64x2.mul(real, value);
  v128.store(sum, madd(v128.load64_splat(entry, 8), timesI(value), partial));
}

// @inline
function multiplyAll(sum: usize, spectrum: usize, link: usize, backwards: bool, adding: bool): void {
  const bytes = fftSize(load<usize>(link + LINK_FFT)) * 16;
  const table = load<usize>(link + LINK_TABLE) - (bytes >> 1);
  // Alternating signs move a spectrum by half a period, which exchanges neighbours.
  const even = backwards ? table + 16 : table;
  const odd = backwards ? table : table + 16;
  for (let at = 0; at < bytes; at += 32) {
    multiplyEntry(sum + at, v128.load(spectrum + at), even + at, adding);
    multiplyEntry(sum + at + 16, v128.load(spectrum + at, 16), odd + at, adding);
  }
}

/** Sets `sum` to a spectrum carried over a diagonal link, or adds that to it. */
export function multiplySpectra(sum: usize, spectrum: usize, link: usize, backwards: bool, adding: bool): void {
  if (adding) multiplyAll(sum, spectrum, link, backwards, true);
  else multiplyAll(sum, spectrum, link, backwards, false);
}

/** Adds the coefficients of a sum of products, which it overwrites. Tables put order 0 in the middle. */
export function addFromSpectrum(expansion: usize, sum: usize, order: i32, plan: usize): void {
  inverseFft(sum, plan);
  const half = fftSize(plan) >> 1;
  const kept = min(order, half - 1);
  for (let n = -kept; n <= kept; n++) accumulate(expansion + n * 16, v128.load(sum + (half + n) * 16));
}
