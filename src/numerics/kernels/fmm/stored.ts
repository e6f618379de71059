// Matrices that a plan keeps. Reading them is most of an application's cost, so those that need few digits are
// in single precision; the arithmetic is always in double.
import { scratchMark, takeScratch } from "../scratch";
import { scale } from "../simd";
import { largestPart } from "../vectors";
import { STORED_ENTRIES } from "./layout";
import { sumFourRows } from "./products";

// The header: a factor common to all entries, and 32 bits that say whether they are in single precision.
const FACTOR = 0;
const IS_SINGLE = 8;
/** 32-bit: the address of the matrix that counts i times as much, or 0. */
export const STORED_IMAGINARY = 12;
/** Near the top of single precision's range, which leaves the rest to the high orders of a small box. */
const LARGEST_ENTRY: f64 = 1e36;

// @inline
function narrow(to: usize, from: usize, count: i32, factor: f64): void {
  for (const end = from + count * 16; from < end; from += 16, to += 8) {
    v128.store64_lane(to, f32x4.demote_f64x2_zero(scale(v128.load(from), factor)), 0);
  }
}

/** Where to write the `count` entries that `storeMatrix` takes: in place, unless they will be narrowed. */
// @inline
export function draftOf(matrix: usize, count: i32, single: bool): usize {
  return single ? takeScratch(count * 16) : matrix + STORED_ENTRIES;
}

export function storeMatrix(matrix: usize, draft: usize, count: i32, single: bool): void {
  const factor = single ? max(largestPart(draft, count) / LARGEST_ENTRY, f64.MIN_NORMAL_VALUE) : 1;
  store<f64>(matrix + FACTOR, factor);
  store<i32>(matrix + IS_SINGLE, single as i32);
  store<usize>(matrix + STORED_IMAGINARY, 0);
  if (single) narrow(matrix + STORED_ENTRIES, draft, count, 1 / factor);
}

/** Sums of stored entries must be multiplied by this. */
// @inline
export function storedFactor(matrix: usize): f64 {
  return load<f64>(matrix + FACTOR);
}

/** `sumFourRows`, from the entry `first` on, with steps counted in entries. */
// @inline
export function sumStoredRows(
  sums: usize,
  matrix: usize,
  first: i32,
  rowStep: i32,
  columnStep: i32,
  factors: usize,
  count: i32,
): void {
  const entries = matrix + STORED_ENTRIES;
  if (load<i32>(matrix + IS_SINGLE))
    sumFourRows(sums, entries + first * 8, rowStep * 8, columnStep * 8, factors, count, true);
  else sumFourRows(sums, entries + first * 16, rowStep * 16, columnStep * 16, factors, count, false);
}

/** Reads a word from each cache line. WebAssembly has no prefetch, but this too lets the misses overlap. */
// @inline
export function prefetchStored(matrix: usize, count: i32): void {
  const end = matrix + STORED_ENTRIES + count * (load<i32>(matrix + IS_SINGLE) ? 8 : 16);
  let bits = 0;
  for (let line = matrix + STORED_ENTRIES; line < end; line += 64) bits |= load<i32>(line);
  // Unused scratch memory takes the result, or the compiler would drop the reads.
  store<i32>(scratchMark(), bits);
}
