/** Complex matrices in the heap, as plain descriptors. Entries are interleaved (re, im). */
import type { Arena } from "./arena.ts";
import { doubles, type Pointer } from "./heap.ts";
import { kernels } from "./runtime.ts";
import { defineJob, teamSize } from "./team.ts";

export const COMPLEX_BYTES = 16;

/** Steps are in bytes. A matrix that is written to has contiguous rows, so it is no transposed view. */
export interface Matrix {
  pointer: Pointer;
  rows: number;
  columns: number;
  rowStep: number;
  columnStep: number;
}

export function matrixAt(pointer: Pointer, rows: number, columns: number): Matrix {
  return { pointer, rows, columns, rowStep: columns * COMPLEX_BYTES, columnStep: COMPLEX_BYTES };
}

/** Uninitialized. */
export function newMatrix(arena: Arena, rows: number, columns: number): Matrix {
  return matrixAt(arena.bytes(rows * columns * COMPLEX_BYTES), rows, columns);
}

export function entryAt(matrix: Matrix, row: number, column: number): Pointer {
  return matrix.pointer + row * matrix.rowStep + column * matrix.columnStep;
}

export function block(matrix: Matrix, row: number, column: number, rows: number, columns: number): Matrix {
  const { rowStep, columnStep } = matrix;
  return { pointer: entryAt(matrix, row, column), rows, columns, rowStep, columnStep };
}

export function rowRange(matrix: Matrix, first: number, count: number): Matrix {
  return block(matrix, first, 0, count, matrix.columns);
}

export function columnRange(matrix: Matrix, first: number, count: number): Matrix {
  return block(matrix, 0, first, matrix.rows, count);
}

export function transposed({ pointer, rows, columns, rowStep, columnStep }: Matrix): Matrix {
  return { pointer, rows: columns, columns: rows, rowStep: columnStep, columnStep: rowStep };
}

/** A view of a matrix that has no gaps, as re₀, im₀, re₁, … */
export function entries(matrix: Matrix): Float64Array {
  return doubles(matrix.pointer, 2 * matrix.rows * matrix.columns);
}

export function clear(matrix: Matrix): Matrix {
  kernels.clearRows(matrix.pointer, matrix.rowStep, matrix.rows, matrix.columns);
  return matrix;
}

/** to = factor·from */
export function copy(to: Matrix, from: Matrix, factor = 1): Matrix {
  kernels.copyScaled(to.pointer, to.rowStep, from.pointer, from.rowStep, from.columnStep, to.rows, to.columns, factor);
  return to;
}

/** For matrices up to a few hundred rows. */
export function invert(matrix: Matrix): Matrix {
  kernels.invertInPlace(matrix.pointer, matrix.rowStep, matrix.rows);
  return matrix;
}

function addProductHere(c: Matrix, a: Matrix, b: Matrix, sign: number): void {
  const onVector = c.rowStep === COMPLEX_BYTES && b.rowStep === COMPLEX_BYTES && c.columns === 1;
  if (onVector && a.columnStep === COMPLEX_BYTES) {
    kernels.gemv(c.pointer, a.pointer, a.rowStep, b.pointer, a.rows, a.columns, sign, false);
  } else if (onVector && a.rowStep === COMPLEX_BYTES) {
    kernels.gemvTransposed(c.pointer, a.pointer, a.columnStep, b.pointer, a.columns, a.rows, sign);
  } else {
    // biome-ignore format: one line for each matrix
    kernels.gemm(
      c.pointer, c.rowStep,
      a.pointer, a.rowStep, a.columnStep,
      b.pointer, b.rowStep, b.columnStep,
      c.rows, c.columns, a.columns, sign,
    );
  }
}

const addProductInParts = defineJob<{ c: Matrix; a: Matrix; b: Matrix; sign: number; size: number }>(
  "product",
  ({ c, a, b, sign, size }, part) => {
    const first = part * size;
    const count = Math.min(size, Math.max(c.rows, c.columns) - first);
    if (c.rows >= c.columns) addProductHere(rowRange(c, first, count), rowRange(a, first, count), b, sign);
    else addProductHere(columnRange(c, first, count), a, columnRange(b, first, count), sign);
  },
);

/** Multiplications that outweigh handing work to the team. */
const WORTH_SHARING = 200_000;

/** c += sign·a·b, on every thread if it is large. */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, sign = 1): Matrix {
  const threads = c.rows * c.columns * a.columns < WORTH_SHARING ? 1 : teamSize();
  if (threads === 1) {
    addProductHere(c, a, b, sign);
  } else {
    const longer = Math.max(c.rows, c.columns);
    const parts = threads * Math.ceil(longer / (256 * threads));
    const size = 4 * Math.ceil(longer / (4 * parts));
    addProductInParts({ c, a, b, sign, size }, Math.ceil(longer / size));
  }
  return c;
}

/** c = sign·a·b */
export function setProduct(c: Matrix, a: Matrix, b: Matrix, sign = 1): Matrix {
  return addProduct(clear(c), a, b, sign);
}
