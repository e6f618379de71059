// The complex matrix product. Entries are interleaved (re, im); all steps are in bytes.
import { resetScratch, scratchMark, takeScratch } from "./scratch";
import { highs, lows, madd, msub } from "./simd";

/** A strip of B, `DEPTH` × 4, stays in the first cache, and a block of A, `HEIGHT` × `DEPTH`, in the second. */
const DEPTH = 192;
const HEIGHT = 96;
const WIDTH = 256;

/** Packs sign·B as strips of four columns, each row as re₀₁, re₂₃, im₀₁, im₂₃. */
function pack(packed: usize, b: usize, rowStep: i32, columnStep: i32, depth: i32, width: i32, sign: f64): void {
  const factor = f64x2.splat(sign);
  for (let column = 0; column < width; column += 4) {
    // Past the last column, repeat it: those products are never stored.
    const last = width - 1 - column;
    const second = min(1, last) * columnStep;
    const third = min(2, last) * columnStep;
    const fourth = min(3, last) * columnStep;
    let row = b + column * columnStep;
    for (let p = 0; p < depth; p++, row += rowStep, packed += 64) {
      const b0 = f64x2.mul(factor, v128.load(row));
      const b1 = f64x2.mul(factor, v128.load(row + second));
      const b2 = f64x2.mul(factor, v128.load(row + third));
      const b3 = f64x2.mul(factor, v128.load(row + fourth));
      v128.store(packed, lows(b0, b1));
      v128.store(packed, lows(b2, b3), 16);
      v128.store(packed, highs(b0, b1), 32);
      v128.store(packed, highs(b2, b3), 48);
    }
  }
}

// @inline
function addTo(entry: usize, value: v128): void {
  v128.store(entry, f64x2.add(v128.load(entry), value));
}

// @inline
function addRow(c: usize, width: i32, re01: v128, im01: v128, re23: v128, im23: v128): void {
  addTo(c, lows(re01, im01));
  if (width > 1) addTo(c + 16, highs(re01, im01));
  if (width > 2) addTo(c + 32, lows(re23, im23));
  if (width > 3) addTo(c + 48, highs(re23, im23));
}

/** Adds two rows of A times one strip to C. With `nextA` zero there is only one row. */
function tile(c: usize, nextC: i32, a: usize, nextA: i32, stepA: i32, strip: usize, end: usize, width: i32): void {
  let upperRe01 = f64x2.splat(0);
  let upperRe23 = upperRe01;
  let upperIm01 = upperRe01;
  let upperIm23 = upperRe01;
  let lowerRe01 = upperRe01;
  let lowerRe23 = upperRe01;
  let lowerIm01 = upperRe01;
  let lowerIm23 = upperRe01;
  let lower = a + nextA;
  do {
    const re01 = v128.load(strip);
    const re23 = v128.load(strip, 16);
    const im01 = v128.load(strip, 32);
    const im23 = v128.load(strip, 48);
    let factor = v128.load64_splat(a);
    upperRe01 = madd(factor, re01, upperRe01);
    upperRe23 = madd(factor, re23, upperRe23);
    upperIm01 = madd(factor, im01, upperIm01);
    upperIm23 = madd(factor, im23, upperIm23);
    factor = v128.load64_splat(lower);
    lowerRe01 = madd(factor, re01, lowerRe01);
    lowerRe23 = madd(factor, re23, lowerRe23);
    lowerIm01 = madd(factor, im01, lowerIm01);
    lowerIm23 = madd(factor, im23, lowerIm23);
    // Never taken. It ends the basic block, so that V8 does not load all four factors at once and spill a sum.
    if (a === 0) break;
    factor = v128.load64_splat(a, 8);
    upperRe01 = msub(factor, im01, upperRe01);
    upperRe23 = msub(factor, im23, upperRe23);
    upperIm01 = madd(factor, re01, upperIm01);
    upperIm23 = madd(factor, re23, upperIm23);
    factor = v128.load64_splat(lower, 8);
    lowerRe01 = msub(factor, im01, lowerRe01);
    lowerRe23 = msub(factor, im23, lowerRe23);
    lowerIm01 = madd(factor, re01, lowerIm01);
    lowerIm23 = madd(factor, re23, lowerIm23);
    a += stepA;
    lower += stepA;
    strip += 64;
  } while (strip !== end);
  addRow(c, width, upperRe01, upperIm01, upperRe23, upperIm23);
  if (nextA) addRow(c + nextC, width, lowerRe01, lowerIm01, lowerRe23, lowerIm23);
}

/** C += sign·A·B, with C of `rows` × `columns` and contiguous rows. */
export function gemm(
  c: usize,
  rowStepC: i32,
  a: usize,
  rowStepA: i32,
  columnStepA: i32,
  b: usize,
  rowStepB: i32,
  columnStepB: i32,
  rows: i32,
  columns: i32,
  inner: i32,
  sign: f64,
): void {
  const mark = scratchMark();
  const packed = takeScratch(DEPTH * WIDTH * 16);
  for (let left = 0; left < columns; left += WIDTH) {
    const width = min(WIDTH, columns - left);
    for (let front = 0; front < inner; front += DEPTH) {
      const depth = min(DEPTH, inner - front);
      pack(packed, b + front * rowStepB + left * columnStepB, rowStepB, columnStepB, depth, width, sign);
      for (let top = 0; top < rows; top += HEIGHT) {
        const bottom = min(rows, top + HEIGHT);
        for (let j = 0; j < width; j += 4) {
          const strip = packed + j * depth * 16;
          for (let i = top; i < bottom; i += 2) {
            const corner = c + i * rowStepC + (left + j) * 16;
            const row = a + i * rowStepA + front * columnStepA;
            const nextRow = i + 1 < bottom ? rowStepA : 0;
            tile(corner, rowStepC, row, nextRow, columnStepA, strip, strip + depth * 64, width - j);
          }
        }
      }
    }
  }
  resetScratch(mark);
}
