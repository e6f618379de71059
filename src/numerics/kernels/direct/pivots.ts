// One block of a rank-revealing Gauss–Jordan elimination, on a real row-major sketch. Steps are in bytes.
// Loops take four entries at a time, and so may run into the zeros that end each row.
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { im, msub, re } from "../simd";

// @inline
function swapNumbers<Kind>(first: usize, second: usize): void {
  const kept = load<Kind>(first);
  store<Kind>(first, load<Kind>(second));
  store<Kind>(second, kept);
}

// @inline
function largestLane(first: v128, second: v128): f64 {
  const both = f64x2.pmax(first, second);
  return max(re(both), im(both));
}

/** The largest absolute value. */
function rowSize(row: usize, count: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  for (const end = row + count * 8; row < end; row += 32) {
    first = f64x2.pmax(first, f64x2.abs(v128.load(row)));
    second = f64x2.pmax(second, f64x2.abs(v128.load(row, 16)));
  }
  return largestLane(first, second);
}

/** y −= factor·x. Returns the size of the new y. */
// @inline
function subtractMultiple(y: usize, x: usize, count: i32, factor: v128): f64 {
  let firstSizes = f64x2.splat(0);
  let secondSizes = firstSizes;
  for (const end = y + count * 8; y < end; y += 32, x += 32) {
    const first = msub(factor, v128.load(x), v128.load(y));
    const second = msub(factor, v128.load(x, 16), v128.load(y, 16));
    v128.store(y, first);
    v128.store(y, second, 16);
    firstSizes = f64x2.pmax(firstSizes, f64x2.abs(first));
    secondSizes = f64x2.pmax(secondSizes, f64x2.abs(second));
  }
  return largestLane(firstSizes, secondSizes);
}

/** Exchanges row `first` with the largest of those from it to before `end`. Returns that size. */
function raiseLargest(corner: usize, step: i32, columns: i32, sizes: usize, first: i32, end: i32): f64 {
  let best = first;
  for (let i = first + 1; i < end; i++) if (load<f64>(sizes + i * 8) > load<f64>(sizes + best * 8)) best = i;
  for (let j = 0; j < columns * 8; j += 16) swapNumbers<v128>(corner + first * step + j, corner + best * step + j);
  swapNumbers<f64>(sizes + first * 8, sizes + best * 8);
  return load<f64>(sizes + first * 8);
}

/**
 * With `done` pivots behind it, moves the `height` largest remaining rows to the front and eliminates among them,
 * with complete pivoting, while a pivot exceeds the threshold. Columns are exchanged in all rows and in `order`.
 * Returns the number of new pivots; the caller applies them to the other rows. Pivot columns are left stale.
 */
export function pivotBlock(
  a: usize,
  step: i32,
  rows: i32,
  columns: i32,
  done: i32,
  height: i32,
  threshold: f64,
  order: usize,
): i32 {
  const mark = scratchMark();
  const corner = a + done * (step + 8);
  const width = columns - done;
  const sizes = takeScratch((rows - done) * 8);
  for (let i = 0; i < rows - done; i++) store<f64>(sizes + i * 8, rowSize(corner + i * step, width));
  for (let i = 0; i < height; i++) raiseLargest(corner, step, width, sizes, i, rows - done);

  let found = 0;
  for (; found < min(height, width); found++) {
    const size = raiseLargest(corner, step, width, sizes, found, height);
    if (!(size > threshold)) break;
    const pivot = corner + found * (step + 8);
    const rest = width - found - 1;
    let shift = 0;
    while (shift < rest && abs(load<f64>(pivot + shift * 8)) !== size) shift++;
    const here = done + found;
    for (let i = 0, entry = a + here * 8; i < rows; i++, entry += step) swapNumbers<f64>(entry, entry + shift * 8);
    swapNumbers<i32>(order + here * 4, order + (here + shift) * 4);

    const inverse = f64x2.splat(1 / load<f64>(pivot));
    for (let j = 0; j < rest * 8; j += 16) v128.store(pivot + j, f64x2.mul(inverse, v128.load(pivot + j, 8)), 8);
    for (let i = 0; i < height; i++) {
      const entry = corner + i * step + found * 8;
      if (i !== found)
        store<f64>(sizes + i * 8, subtractMultiple(entry + 8, pivot + 8, rest, v128.load64_splat(entry)));
    }
  }
  resetScratch(mark);
  return found;
}
