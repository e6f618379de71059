/** LU of the whole matrix I* + A°R, or of blocks along its diagonal. */
import { type Arena, intoArena } from "../../../numerics/arena.ts";
import { ORDER } from "../../../numerics/gauss.ts";
import { doubles } from "../../../numerics/heap.ts";
import { factor, factorInSteps, solveFactored } from "../../../numerics/lu.ts";
import {
  addProduct,
  block,
  clear,
  columnRange,
  copy,
  entryAt,
  type Matrix,
  rowRange,
} from "../../../numerics/matrix.ts";
import { defineJob } from "../../../numerics/team.ts";
import { newSquare } from "../../discretize/dense-operator.ts";
import type { Factorization, Star } from "../../discretize/system.ts";
import type { Pacer } from "../../pacer.ts";
import { solveInSteps } from "../../steps.ts";

/** Longer runs save GMRES fewer iterations than they cost. */
const BLOCKS_IN_RUN = 6;

/** `matrix` is the part on the diagonal from the block `first` on, and `operator` holds the same rows of A°. */
const foldInStar = defineJob<{ matrix: Matrix; operator: Matrix; first: number; stars: Star[] }>(
  "fold in star",
  ({ matrix, operator, first, stars }, index) => {
    const { blocks, inverse } = stars[index];
    blocks.forEach((panel, j) => {
      const start = (panel - first) * ORDER;
      if (start < 0 || start >= matrix.columns) return;
      const columns = clear(columnRange(matrix, start, ORDER));
      blocks.forEach((other, i) => {
        addProduct(
          columns,
          columnRange(operator, other * ORDER, ORDER),
          block(inverse, i * ORDER, j * ORDER, ORDER, ORDER),
        );
      });
      for (let node = 0; node < ORDER; node++) doubles(entryAt(columns, start + node, node), 1)[0] = 1;
    });
  },
);

/** The rows and columns of I* + A°R that belong to a run of blocks. */
function systemAmong(arena: Arena, whole: Matrix, all: Star[], first: number, end: number): Matrix {
  const size = (end - first) * ORDER;
  const operator = rowRange(whole, first * ORDER, size);
  const matrix = copy(newSquare(arena, size), columnRange(operator, first * ORDER, size));
  const stars = all.map(({ blocks, inverse }) => ({ blocks, inverse }));
  foldInStar({ matrix, operator, first, stars }, stars.length);
  return matrix;
}

/** `operator` is A°, and is left as it is. */
export function factorDensely(operator: Matrix, stars: Star[], pacer: Pacer): Promise<Factorization> {
  return intoArena(async (arena) => {
    const matrix = systemAmong(arena, operator, stars, 0, operator.rows / ORDER);
    const factors = await pacer.follow(factorInSteps(arena, matrix));
    return { solve: (sides) => solveInSteps(factors, sides), dispose: () => arena.dispose() };
  });
}

/** Solves within each run of a few blocks, as if they did not feel the others. That is only a preconditioner. */
export function factorRuns(arena: Arena, operator: Matrix, stars: Star[]): Factorization["solve"] {
  const blocks = operator.rows / ORDER;
  const count = Math.ceil(blocks / BLOCKS_IN_RUN);
  const runs = Array.from({ length: count }, (_, run) => {
    const [first, end] = [run, run + 1].map((index) => Math.round((index * blocks) / count));
    return { first, factors: factor(arena, systemAmong(arena, operator, stars, first, end)) };
  });
  return function* (sides) {
    for (const { first, factors } of runs) solveFactored(factors, rowRange(sides, first * ORDER, factors.matrix.rows));
    yield;
  };
}
