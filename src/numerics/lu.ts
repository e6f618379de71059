/** Dense complex LU factorization, with row scaling and row pivoting. */
import type { Arena } from "./arena.ts";
import { doubles, type Pointer } from "./heap.ts";
import { addProduct, block, columnRange, entryAt, type Matrix } from "./matrix.ts";
import { kernels } from "./runtime.ts";
import { defineJob, teamSize } from "./team.ts";

export interface LuFactors {
  matrix: Matrix;
  pivots: Pointer;
  rowScales: Pointer;
}

interface Stage extends LuFactors {
  first: number;
  width: number;
}

const BLOCK = 64;

/** Brings one block of columns up to date with the stage. The next block is then factored while others go on. */
const eliminate = defineJob<Stage>("eliminate", ({ matrix, pivots, first, width }, index) => {
  const { pointer, rows, rowStep } = matrix;
  const done = first + width;
  const column = done + index * BLOCK;
  if (column >= rows) {
    kernels.applyPivots(pointer, rowStep, first, pivots, first, done);
    return;
  }
  const count = Math.min(BLOCK, rows - column);
  const upper = block(matrix, first, column, width, count);
  kernels.applyPivots(entryAt(matrix, 0, column), rowStep, count, pivots, first, done);
  kernels.solveLower(entryAt(matrix, first, first), rowStep, width, upper.pointer, rowStep, count);
  addProduct(
    block(matrix, done, column, rows - done, count),
    block(matrix, done, first, rows - done, width),
    upper,
    -1,
  );
  if (index === 0) kernels.factorColumns(pointer, rowStep, rows, column, count, pivots);
});

/** Factors in place, in steps between which the caller may pause. Each yields the fraction of the work done. */
export function* factorInSteps(arena: Arena, matrix: Matrix): Generator<number, LuFactors> {
  const { pointer, rows, rowStep } = matrix;
  const factors = { matrix, pivots: arena.bytes(4 * rows), rowScales: arena.bytes(8 * rows) };
  kernels.equilibrate(pointer, rowStep, rows, rows, factors.rowScales);
  kernels.factorColumns(pointer, rowStep, rows, 0, Math.min(BLOCK, rows), factors.pivots);
  for (let first = 0; first < rows; first += BLOCK) {
    const width = Math.min(BLOCK, rows - first);
    eliminate({ ...factors, first, width }, Math.ceil((rows - first - width) / BLOCK) + 1);
    yield 1 - (1 - (first + width) / rows) ** 3;
  }
  return factors;
}

export function factor(arena: Arena, matrix: Matrix): LuFactors {
  const steps = factorInSteps(arena, matrix);
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

const substitute = defineJob<LuFactors & { sides: Matrix; width: number }>(
  "substitute",
  ({ matrix, pivots, rowScales, sides, width }, index) => {
    const part = columnRange(sides, index * width, Math.min(width, sides.columns - index * width));
    const { pointer, rows, rowStep, columns } = part;
    const scales = doubles(rowScales, rows);
    for (let i = 0; i < rows; i++) kernels.scaleVector(pointer + i * rowStep, columns, scales[i]);
    kernels.applyPivots(pointer, rowStep, columns, pivots, 0, rows);
    kernels.solveLower(matrix.pointer, matrix.rowStep, rows, pointer, rowStep, columns);
    kernels.solveUpper(matrix.pointer, matrix.rowStep, rows, pointer, rowStep, columns);
  },
);

/** Replaces each column of `sides` by its solution. */
export function solveFactored(factors: LuFactors, sides: Matrix): void {
  const width = Math.max(16, 4 * Math.ceil(sides.columns / (4 * teamSize())));
  substitute({ ...factors, sides, width }, Math.ceil(sides.columns / width));
}
