// The inner loop of every dense product in the FMM. It takes factors that are spread in advance, so that an
// entry costs one load and two multiply-adds.
import { highs, lows, madd, scale, timesI } from "../simd";

export const SUMS_BYTES = 128;

/** Stores, in 32 bytes, the complex factors of an entry's real part and of its imaginary part. */
// @inline
export function spreadPair(factors: usize, ofReal: v128, ofImaginary: v128): void {
  v128.store(factors, lows(ofReal, ofImaginary));
  v128.store(factors, highs(ofReal, ofImaginary), 16);
}

/** The same for a plain complex product. */
// @inline
export function spread(factors: usize, value: v128): void {
  spreadPair(factors, value, timesI(value));
}

// @inline
function loadEntry(address: usize, single: bool): v128 {
  return single ? f64x2.promote_low_f32x4(v128.load64_zero(address)) : v128.load(address);
}

// @inline
function storeSums(sums: usize, real: v128, imaginary: v128): void {
  v128.store(sums, lows(real, imaginary));
  v128.store(sums, highs(real, imaginary), 16);
}

/** Multiplies four rows of `count` ≥ 1 entries by the factors. Steps are in bytes. */
// @inline
export function sumFourRows(
  sums: usize,
  entries: usize,
  rowStep: i32,
  columnStep: i32,
  factors: usize,
  count: i32,
  single: bool,
): void {
  let real0 = f64x2.splat(0);
  let real1 = real0;
  let real2 = real0;
  let real3 = real0;
  let imaginary0 = real0;
  let imaginary1 = real0;
  let imaginary2 = real0;
  let imaginary3 = real0;
  const end = factors + count * 32;
  do {
    const toReal = v128.load(factors);
    const toImaginary = v128.load(factors, 16);
    let entry = loadEntry(entries, single);
    real0 = madd(entry, toReal, real0);
    imaginary0 = madd(entry, toImaginary, imaginary0);
    entry = loadEntry(entries + rowStep, single);
    real1 = madd(entry, toReal, real1);
    imaginary1 = madd(entry, toImaginary, imaginary1);
    entry = loadEntry(entries + 2 * rowStep, single);
    real2 = madd(entry, toReal, real2);
    imaginary2 = madd(entry, toImaginary, imaginary2);
    entry = loadEntry(entries + 3 * rowStep, single);
    real3 = madd(entry, toReal, real3);
    imaginary3 = madd(entry, toImaginary, imaginary3);
    entries += columnStep;
    factors += 32;
  } while (factors !== end);
  storeSums(sums, real0, imaginary0);
  storeSums(sums + 32, real1, imaginary1);
  storeSums(sums + 64, real2, imaginary2);
  storeSums(sums + 96, real3, imaginary3);
}

/** One of the four products. */
// @inline
export function rowSum(sums: usize, row: i32): v128 {
  return f64x2.add(v128.load(sums + row * 32), v128.load(sums + row * 32, 16));
}

/** The same with the row's entries conjugated. */
// @inline
export function conjugateRowSum(sums: usize, row: i32): v128 {
  return f64x2.sub(v128.load(sums + row * 32), v128.load(sums + row * 32, 16));
}

// @inline
export function accumulate(address: usize, value: v128): void {
  v128.store(address, f64x2.add(v128.load(address), value));
}

/** Adds the four products, times a factor, to consecutive entries. */
// @inline
export function addFourRows(result: usize, sums: usize, factor: f64): void {
  accumulate(result, scale(rowSum(sums, 0), factor));
  accumulate(result + 16, scale(rowSum(sums, 1), factor));
  accumulate(result + 32, scale(rowSum(sums, 2), factor));
  accumulate(result + 48, scale(rowSum(sums, 3), factor));
}
