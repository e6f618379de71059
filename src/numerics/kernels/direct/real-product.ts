// The real matrix product. A complex row counts as a real one of twice the length. Steps are in bytes.
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { msub } from "../simd";

/** A block of B stays in the second cache while the rows of A and C stream past. */
const DEPTH = 128;
const WIDTH = 128;
/** The columns of a tile. */
const STRIP = 8;

/** The lanes that lie within the width. */
// @inline
function loadPair(b: usize, width: i32): v128 {
  if (width > 1) return v128.load(b);
  return width > 0 ? v128.load64_zero(b) : f64x2.splat(0);
}

/** Packs B as strips, with zeros past its last column. */
function pack(packed: usize, b: usize, step: i32, depth: i32, width: i32): void {
  for (let j = 0; j < width; j += STRIP) {
    for (let p = 0, row = b + j * 8; p < depth; p++, row += step, packed += STRIP * 8) {
      v128.store(packed, loadPair(row, width - j));
      v128.store(packed, loadPair(row + 16, width - j - 2), 16);
      v128.store(packed, loadPair(row + 32, width - j - 4), 32);
      v128.store(packed, loadPair(row + 48, width - j - 6), 48);
    }
  }
}

/** Adds the lanes that lie within the width. */
// @inline
function addPair(c: usize, width: i32, sum: v128): void {
  if (width > 1) v128.store(c, f64x2.add(v128.load(c), sum));
  else if (width > 0) store<f64>(c, load<f64>(c) + f64x2.extract_lane(sum, 0));
}

// @inline
function addStrip(c: usize, width: i32, first: v128, second: v128, third: v128, fourth: v128): void {
  addPair(c, width, first);
  addPair(c + 16, width - 2, second);
  addPair(c + 32, width - 4, third);
  addPair(c + 48, width - 6, fourth);
}

/** Takes two rows of A times a packed block from C. With `nextA` zero there is only one row. */
function subtractRows(c: usize, nextC: i32, a: usize, nextA: i32, stepA: i32, b: usize, depth: i32, width: i32): void {
  for (; width > 0; width -= STRIP, c += STRIP * 8) {
    let upper0 = f64x2.splat(0);
    let upper1 = upper0;
    let upper2 = upper0;
    let upper3 = upper0;
    let lower0 = upper0;
    let lower1 = upper0;
    let lower2 = upper0;
    let lower3 = upper0;
    let upperA = a;
    let lowerA = a + nextA;
    const end = b + depth * STRIP * 8;
    do {
      const upper = v128.load64_splat(upperA);
      const lower = v128.load64_splat(lowerA);
      const b0 = v128.load(b);
      const b1 = v128.load(b, 16);
      const b2 = v128.load(b, 32);
      const b3 = v128.load(b, 48);
      upper0 = msub(upper, b0, upper0);
      lower0 = msub(lower, b0, lower0);
      upper1 = msub(upper, b1, upper1);
      lower1 = msub(lower, b1, lower1);
      upper2 = msub(upper, b2, upper2);
      lower2 = msub(lower, b2, lower2);
      upper3 = msub(upper, b3, upper3);
      lower3 = msub(lower, b3, lower3);
      upperA += stepA;
      lowerA += stepA;
      b += STRIP * 8;
    } while (b !== end);
    addStrip(c, width, upper0, upper1, upper2, upper3);
    if (nextA) addStrip(c + nextC, width, lower0, lower1, lower2, lower3);
  }
}

/** C −= A·B, with C of `rows` × `columns`. C and B have contiguous rows. */
export function subtractRealProduct(
  c: usize,
  rowStepC: i32,
  a: usize,
  rowStepA: i32,
  columnStepA: i32,
  b: usize,
  rowStepB: i32,
  rows: i32,
  columns: i32,
  inner: i32,
): void {
  const mark = scratchMark();
  const packed = takeScratch(DEPTH * WIDTH * 8);
  for (let left = 0; left < columns; left += WIDTH) {
    const width = min(WIDTH, columns - left);
    for (let front = 0; front < inner; front += DEPTH) {
      const depth = min(DEPTH, inner - front);
      pack(packed, b + front * rowStepB + left * 8, rowStepB, depth, width);
      for (let i = 0; i < rows; i += 2) {
        const row = a + i * rowStepA + front * columnStepA;
        const nextRow = i + 1 < rows ? rowStepA : 0;
        subtractRows(c + i * rowStepC + left * 8, rowStepC, row, nextRow, columnStepA, packed, depth, width);
      }
    }
  }
  resetScratch(mark);
}
