/** Eliminates the redundant unknowns of one cluster. factors.ts names the blocks. */
import { Arena } from "../../numerics/arena.ts";
import { doubles, integers, type Pointer } from "../../numerics/heap.ts";
import { SOURCE_CHUNK } from "../../numerics/kernels/direct/layout.ts";
import { block, copy, entries, entryAt, type Matrix, newMatrix, rowRange, transposed } from "../../numerics/matrix.ts";
import { kernels } from "../../numerics/runtime.ts";
import { defineJob } from "../../numerics/team.ts";
import { allocateFactors, type Factors, factorsAt, freeComplement } from "./factors.ts";
import type { Samples } from "./front.ts";
import { findSkeleton } from "./skeleton.ts";
import { starInverses } from "./star-inverses.ts";
import { defineTasks, divide, ENTRY_WORK, inRuns, type Steps, subtractProduct } from "./steps.ts";
import { fillPanels, scalePanels, type Unknowns } from "./unknowns.ts";

export interface Factoring {
  unknowns: Unknowns;
  /** The tables of `factorsAt` and of `starInverses`. */
  factors: Pointer;
  stars: Pointer;
  threshold: number;
}

export interface Elimination {
  slot: number;
  /** The slots of its children. */
  children: number[];
  /** Its panels' positions. */
  first: number;
  end: number;
  samples: Samples;
  work: number;
}

/** Relative to the threshold. */
const ABSORPTION = 0.1;

/** For a cluster with this many unknowns, and this many targets and proxies. */
export function eliminationWork(size: number, samples: number): number {
  return size * (samples + size / 2) * ENTRY_WORK + 0.6 * size ** 3;
}

function assembleLeaf(whole: Matrix, { unknowns, stars, threshold }: Factoring, { first, end }: Elimination): void {
  fillPanels(whole, unknowns, first, first);
  for (const [row, inverse] of starInverses(stars, first, end)) {
    copy(block(whole, row, row, inverse.rows, inverse.rows), inverse);
  }
  scalePanels(whole, unknowns, first, first);
  // The matrix's imaginary part is semidefinite, as waves only carry energy away. This absorption, as weak as the
  // compression's error, makes it definite, so that a closed loop at a resonance leaves no pivot near zero.
  const values = entries(whole);
  for (let i = 0; i < whole.rows; i++) values[2 * i * (whole.rows + 1) + 1] += ABSORPTION * threshold;
}

/** Fills the two blocks between the unknowns before `split` and those from it on. */
const coupleChunks = defineJob<{ whole: Matrix; unknowns: Unknowns; indices: Pointer; split: number; first: number }>(
  "couple children",
  ({ whole, unknowns, indices, split, first }, index) => {
    const column = split + first + index * SOURCE_CHUNK;
    // biome-ignore format: one line for each list
    kernels.fillCouplings(
      entryAt(whole, 0, column), entryAt(whole, column, 0), whole.rowStep,
      unknowns.points, indices, split,
      indices + 4 * column, Math.min(SOURCE_CHUNK, whole.columns - column),
      unknowns.wavenumber,
    );
  },
);

function* assembleParent(whole: Matrix, { unknowns, factors }: Factoring, { children, samples }: Elimination): Steps {
  const [left, right] = children.map((slot) => factorsAt(factors, slot).complement);
  const split = left.rows;
  copy(block(whole, 0, 0, split, split), left);
  copy(block(whole, split, split, right.rows, right.rows), right);
  for (const slot of children) freeComplement(factors, slot);
  yield* inRuns(right.rows, split * ENTRY_WORK, SOURCE_CHUNK, (first, count) =>
    coupleChunks({ whole, unknowns, indices: samples.sources.pointer, split, first }, Math.ceil(count / SOURCE_CHUNK)),
  );
}

/** Takes the cluster's block to X. Real products work on rows, so the columns are done on the transpose. */
function* decouple(arena: Arena, factors: Factors, whole: Matrix, order: Pointer): Steps {
  const { size, rank, interpolation, complement, lower, upper, lu } = factors;
  const rest = size - rank;
  const forRows = transposed(interpolation);
  const flipped = newMatrix(arena, size, size);
  kernels.permuteAndTranspose(flipped.pointer, whole.pointer, whole.rowStep, order, size);
  yield;
  yield* subtractProduct(rowRange(flipped, rank, rest), forRows, rowRange(flipped, 0, rank), "real");
  const corners = [
    [complement, 0, 0],
    [lower, 0, rank],
    [upper, rank, 0],
    [lu.matrix, rank, rank],
  ] as const;
  for (const [part, row, column] of corners) {
    copy(part, block(transposed(flipped), row, column, part.rows, part.columns));
    yield;
  }
  yield* subtractProduct(upper, forRows, complement, "real");
  yield* subtractProduct(lu.matrix, forRows, lower, "real");
}

function* factorBlocks(arena: Arena, { complement, lower, upper, lu }: Factors): Steps {
  const rest = lu.matrix.rows;
  const { pivots, rowScales } = yield* divide(arena, lu.matrix, upper);
  integers(lu.pivots, rest).set(integers(pivots, rest));
  doubles(lu.rowScales, rest).set(doubles(rowScales, rest));
  yield* subtractProduct(complement, lower, upper, "complex");
}

export const eliminateAll = defineTasks<Factoring, Elimination>("eliminate clusters", function* (factoring, task) {
  const { pointer, count } = task.samples.sources;
  const arena = new Arena();
  try {
    const { order, interpolation } = yield* findSkeleton(arena, factoring.unknowns, task.samples, factoring.threshold);
    const factors = allocateFactors(factoring.factors, task.slot, count, interpolation.rows);
    const { rows, columns } = interpolation;
    for (let i = 0; i < rows; i++) {
      doubles(entryAt(factors.interpolation, i, 0), columns).set(doubles(entryAt(interpolation, i, 0), columns));
    }
    const sources = integers(pointer, count);
    integers(factors.indices, count).set(integers(order, count).map((place) => sources[place]));

    const whole = newMatrix(arena, count, count);
    if (task.children.length === 0) assembleLeaf(whole, factoring, task);
    else yield* assembleParent(whole, factoring, task);
    yield* decouple(arena, factors, whole, order);
    yield* factorBlocks(arena, factors);
  } finally {
    arena.dispose();
  }
});
