// A link carries an expansion from one box to another. By Graf's theorem that is a convolution,
//   outₘ = Σₙ Wₘ₋ₙ inₙ,   Wⱼ = Zⱼ(k|e|) e^{−ij arg e},   e = from − to,
// with Z = H from a multipole to a local expansion, and Z = J between a child and its parent. The way back has
// (−1)ʲ Wⱼ, so one table serves both. This file makes the tables, and applies those that are stored as spectra.
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { conjugate, im, madd, re, scale, swap, timesI } from "../simd";
import { clearRows, scaleVector } from "../vectors";
import { Wave } from "../wave";
import { outgoingWaves, regularWaveParts, regularWaves } from "./bessel";
import { fft, fftSize, inverseFft, signsOfI } from "./fft";
import {
  LINK_FFT,
  LINK_IS_SHIFT,
  LINK_IS_SINGLE,
  LINK_OFFSET,
  LINK_SCALE,
  LINK_TABLE,
  LINK_TABLE_ORDER,
  TABLE_PADDING,
} from "./layout";
import { accumulate } from "./products";
import { placeInSpectrum, storeEntry } from "./rough-fft";

function writeShift(middle: usize, point: v128, order: i32, s: f64, wave: Wave): void {
  const mark = scratchMark();
  const points = takeScratch(16);
  v128.store(points, point);
  const parts = wave.ray ? takeScratch((order + 1) * 32) : middle;
  if (wave.ray) regularWaveParts(parts, points, 1, order, s, wave, f64x2(1, 0));
  else regularWaves(parts, points, 1, order, s);
  for (let n = 0, sign: f64 = 1; n <= order; n++, sign = -sign) {
    const real = v128.load(parts + n * 16);
    const imaginary = wave.ray ? v128.load(parts + (order + 1 + n) * 16) : f64x2.splat(0);
    v128.store(middle - n * 16, scale(f64x2.add(conjugate(real), timesI(conjugate(imaginary))), sign));
    v128.store(middle + n * 16, f64x2.add(real, timesI(imaginary)));
  }
  resetScratch(mark);
}

export function fillLink(link: usize, wave: Wave): void {
  const mark = scratchMark();
  const order = load<i32>(link + LINK_TABLE_ORDER);
  const plan = load<usize>(link + LINK_FFT);
  const single = load<bool>(link + LINK_IS_SINGLE);
  const point = conjugate(v128.load(link + LINK_OFFSET));
  const s = load<f64>(link + LINK_SCALE);
  const size = plan ? fftSize(plan) : 2 * (order + TABLE_PADDING) + 1;
  const table = single ? takeScratch(size * 16) : load<usize>(link + LINK_TABLE);
  const middle = table + (size >> 1) * 16;
  clearRows(table, 0, 1, size);
  if (load<bool>(link + LINK_IS_SHIFT)) writeShift(middle, point, order, s, wave);
  else outgoingWaves(middle, re(point), im(point), order, s, changetype<usize>(wave));
  if (plan) {
    scaleVector(middle - order * 16, 2 * order + 1, 1 / (size as f64));
    fft(table, plan);
  }
  if (single) {
    const stored = load<usize>(link + LINK_TABLE);
    for (let i = 0; i < size; i++) storeEntry(stored + placeInSpectrum(i), v128.load(table + i * 16));
  }
  resetScratch(mark);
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

/** An entry's real part, or at `place` + 16 its imaginary part, in both lanes. */
// @inline
function widened(place: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load32_splat(place));
}

// @inline
function multiplyAll(sum: usize, spectrum: usize, link: usize, backwards: bool, adding: bool, single: bool): void {
  const signs = signsOfI();
  const size = fftSize(load<usize>(link + LINK_FFT));
  const table = load<usize>(link + LINK_TABLE);
  for (let i = 0; i < size; i++, sum += 16, spectrum += 16) {
    // Alternating signs move a spectrum by half a period, which exchanges neighbours.
    const index = i ^ (backwards as i32);
    const entry = table + (single ? placeInSpectrum(index) : index * 16);
    const real = single ? widened(entry) : v128.load64_splat(entry);
    const imaginary = single ? widened(entry + 16) : v128.load64_splat(entry, 8);
    const value = v128.load(spectrum);
    const partial = adding ? madd(real, value, v128.load(sum)) : f64x2.mul(real, value);
    v128.store(sum, madd(imaginary, f64x2.mul(swap(value), signs), partial));
  }
}

/** Sets `sum` to a spectrum carried over a diagonal link, or adds that to it. */
export function multiplySpectra(sum: usize, spectrum: usize, link: usize, backwards: bool, adding: bool): void {
  const single = load<bool>(link + LINK_IS_SINGLE);
  if (adding && single) multiplyAll(sum, spectrum, link, backwards, true, true);
  else if (adding) multiplyAll(sum, spectrum, link, backwards, true, false);
  else if (single) multiplyAll(sum, spectrum, link, backwards, false, true);
  else multiplyAll(sum, spectrum, link, backwards, false, false);
}

/** Adds the coefficients of a sum of products, which it overwrites. Tables put order 0 in the middle. */
export function addFromSpectrum(expansion: usize, sum: usize, order: i32, plan: usize): void {
  inverseFft(sum, plan);
  const half = fftSize(plan) >> 1;
  const kept = min(order, half - 1);
  for (let n = -kept; n <= kept; n++) accumulate(expansion + n * 16, v128.load(sum + (half + n) * 16));
}
