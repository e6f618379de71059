// Permuting and scaling complex row-major matrices. Steps are in bytes, and indices are 32-bit.

// @inline
function indexAt(indices: usize, i: i32): i32 {
  return indices ? load<i32>(indices + i * 4) : i;
}

/** to[toRows[i]] = scales[i]·from[fromRows[i]]. A list at address 0 is 0, 1, 2, …, and such scales are ones. */
export function moveRows(
  to: usize,
  stepTo: i32,
  toRows: usize,
  from: usize,
  stepFrom: i32,
  fromRows: usize,
  scales: usize,
  rows: i32,
  columns: i32,
): void {
  for (let i = 0; i < rows; i++) {
    const target = to + indexAt(toRows, i) * stepTo;
    const source = from + indexAt(fromRows, i) * stepFrom;
    const factor = f64x2.splat(scales ? load<f64>(scales + i * 8) : 1);
    for (let j = 0; j < columns * 16; j += 16) v128.store(target + j, f64x2.mul(factor, v128.load(source + j)));
  }
}

/** to[i, j] = from[order[j], order[i]] in `count` rows from `first` on, for square matrices with the same step. */
export function permuteAndTranspose(
  to: usize,
  from: usize,
  step: i32,
  order: usize,
  size: i32,
  first: i32,
  count: i32,
): void {
  // Four columns at a time fill whole cache lines.
  for (let left = 0; left < size; left += 4) {
    for (let i = first; i < first + count; i++) {
      const column = from + load<i32>(order + i * 4) * 16;
      for (let j = left; j < min(size, left + 4); j++) {
        v128.store(to + i * step + j * 16, v128.load(column + load<i32>(order + j * 4) * step));
      }
    }
  }
}

/** a[i, j] *= rowScales[i]·columnScales[j], for a square matrix with no gaps. */
export function scaleEntries(a: usize, size: i32, rowScales: usize, columnScales: usize): void {
  for (let i = 0; i < size; i++) {
    const ofRow = v128.load64_splat(rowScales + i * 8);
    for (let j = 0; j < size; j++, a += 16) {
      v128.store(a, f64x2.mul(v128.load(a), f64x2.mul(ofRow, v128.load64_splat(columnScales + j * 8))));
    }
  }
}
