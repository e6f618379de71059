// Gaussian elimination with row pivoting, on complex row-major matrices. Steps are in bytes.
import { gemm } from "./gemm";
import { resetScratch, scratchMark, takeScratch } from "./scratch";
import { dot, reciprocal, times } from "./simd";
import { addMultiple, gemv, largestPart, scaleVector } from "./vectors";

/** Below this size, recursion gives way to plain elimination. */
const LEAF = 8;

// @inline
function firstHalf(size: i32): i32 {
  return ((size >> 1) + 3) & ~3;
}

// @inline
function exchange(first: usize, second: usize, step: i32, count: i32): void {
  for (let j = 0; j < count; j++) {
    const kept = v128.load(first + j * step);
    v128.store(first + j * step, v128.load(second + j * step));
    v128.store(second + j * step, kept);
  }
}

/** The row, from `first` on, with the largest entry in the column that starts at `column`. */
// @inline
function pivotRow(column: usize, step: i32, first: i32, rows: i32): i32 {
  let best = first;
  let largest: f64 = 0;
  for (let i = first; i < rows; i++) {
    const entry = v128.load(column + i * step);
    const size = dot(entry, entry);
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
}

// @inline
function multiplyRow(row: usize, count: i32, factor: v128): void {
  for (let j = 0; j < count * 16; j += 16) v128.store(row + j, times(v128.load(row + j), factor));
}

/** Exchanges row i with row pivots[i], for i from `first` to before `end`. */
export function applyPivots(a: usize, step: i32, columns: i32, pivots: usize, first: i32, end: i32): void {
  for (let i = first; i < end; i++) {
    const other = load<i32>(pivots + i * 4);
    if (other !== i) exchange(a + i * step, a + other * step, 16, columns);
  }
}

/** C −= A·B */
// @inline
function subtractProduct(
  c: usize,
  stepB: i32,
  a: usize,
  stepA: i32,
  b: usize,
  rows: i32,
  columns: i32,
  inner: i32,
): void {
  if (stepB === 16) gemv(c, a, stepA, b, rows, inner, -1, false);
  else gemm(c, stepB, a, stepA, 16, b, stepB, 16, rows, columns, inner, -1);
}

/** B ← L⁻¹B, for the unit lower triangle L. */
export function solveLower(l: usize, step: i32, size: i32, b: usize, stepB: i32, columns: i32): void {
  if (size > LEAF) {
    const half = firstHalf(size);
    solveLower(l, step, half, b, stepB, columns);
    subtractProduct(b + half * stepB, stepB, l + half * step, step, b, size - half, columns, half);
    solveLower(l + half * (step + 16), step, size - half, b + half * stepB, stepB, columns);
    return;
  }
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      addMultiple(b + i * stepB, b + j * stepB, columns, f64x2.neg(v128.load(l + i * step + j * 16)));
    }
  }
}

/** B ← U⁻¹B, for the upper triangle U. */
export function solveUpper(u: usize, step: i32, size: i32, b: usize, stepB: i32, columns: i32): void {
  if (size > LEAF) {
    const half = firstHalf(size);
    solveUpper(u + half * (step + 16), step, size - half, b + half * stepB, stepB, columns);
    subtractProduct(b, stepB, u + half * 16, step, b + half * stepB, half, columns, size - half);
    solveUpper(u, step, half, b, stepB, columns);
    return;
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) {
      addMultiple(b + i * stepB, b + j * stepB, columns, f64x2.neg(v128.load(u + i * step + j * 16)));
    }
    multiplyRow(b + i * stepB, columns, reciprocal(v128.load(u + i * (step + 16))));
  }
}

/**
 * Factors the `width` columns from `first` on, of a matrix with `rows` rows whose earlier columns are done.
 * Rows are exchanged within these columns only.
 */
export function factorColumns(a: usize, step: i32, rows: i32, first: i32, width: i32, pivots: usize): void {
  const left = a + first * 16;
  if (width > LEAF) {
    const half = firstHalf(width);
    const middle = first + half;
    const right = a + middle * 16;
    const rest = width - half;
    factorColumns(a, step, rows, first, half, pivots);
    applyPivots(right, step, rest, pivots, first, middle);
    solveLower(left + first * step, step, half, right + first * step, step, rest);
    const below = middle * step;
    subtractProduct(right + below, step, left + below, step, right + first * step, rows - middle, rest, half);
    factorColumns(a, step, rows, middle, rest, pivots);
    applyPivots(left, step, half, pivots, middle, first + width);
    return;
  }
  for (let j = first; j < first + width; j++) {
    store<i32>(pivots + j * 4, pivotRow(a + j * 16, step, j, rows));
    applyPivots(left, step, width, pivots, j, j + 1);
    const diagonal = a + j * (step + 16);
    const inverse = reciprocal(v128.load(diagonal));
    for (let i = 1; i < rows - j; i++) {
      const entry = diagonal + i * step;
      const multiplier = times(v128.load(entry), inverse);
      v128.store(entry, multiplier);
      addMultiple(entry + 16, diagonal + 16, first + width - j - 1, f64x2.neg(multiplier));
    }
  }
}

/** Scales each row to a largest part of 1, and keeps the factors. Pivoting is blind without it. */
export function equilibrate(a: usize, step: i32, rows: i32, columns: i32, factors: usize): void {
  for (let i = 0; i < rows; i++) {
    const factor = 1 / largestPart(a + i * step, columns);
    store<f64>(factors + i * 8, factor);
    scaleVector(a + i * step, columns, factor);
  }
}

/** Gauss–Jordan in place: the fastest way for matrices that fit the cache. */
export function invertInPlace(a: usize, step: i32, size: i32): void {
  const mark = scratchMark();
  const pivots = takeScratch(size * 4);
  const factors = takeScratch(size * 8);
  equilibrate(a, step, size, size, factors);
  for (let j = 0; j < size; j++) {
    store<i32>(pivots + j * 4, pivotRow(a + j * 16, step, j, size));
    applyPivots(a, step, size, pivots, j, j + 1);
    const row = a + j * step;
    const inverse = reciprocal(v128.load(row + j * 16));
    v128.store(row + j * 16, f64x2(1, 0));
    multiplyRow(row, size, inverse);
    for (let i = 0; i < size; i++) {
      if (i === j) continue;
      const entry = a + i * step + j * 16;
      const multiplier = f64x2.neg(v128.load(entry));
      v128.store(entry, f64x2.splat(0));
      addMultiple(a + i * step, row, size, multiplier);
    }
  }
  for (let j = size - 1; j >= 0; j--) exchange(a + j * 16, a + load<i32>(pivots + j * 4) * 16, step, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const entry = a + i * step + j * 16;
      v128.store(entry, f64x2.mul(v128.load(entry), v128.load64_splat(factors + j * 8)));
    }
  }
  resetScratch(mark);
}
