/** Solves the compressed system by right-preconditioned GMRES, until the true residual meets the tolerance. */

import { type Arena, withArenaAsync } from "../../numerics/arena.ts";
import { ORDER } from "../../numerics/gauss.ts";
import { gmres } from "../../numerics/gmres.ts";
import type { Pointer } from "../../numerics/heap.ts";
import { KrylovBasis } from "../../numerics/krylov.ts";
import { PANEL_LENGTH } from "../../numerics/layout.ts";
import { addProduct, COMPLEX_BYTES, clear, copy, type Matrix, matrixAt, newMatrix } from "../../numerics/matrix.ts";
import { kernels } from "../../numerics/runtime.ts";
import { ONE } from "../../scene/complex.ts";
import { readField, rowWeights } from "../discretize/records.ts";
import { addBlock, correctWeights, panelRows } from "../discretize/stars.ts";
import type { LayerSums, System } from "../discretize/system.ts";
import type { Pacer } from "../pacer.ts";
import type { Steps } from "../steps.ts";
import type { Preconditioner } from "./preconditioner.ts";

export interface Iteration {
  /** Relative, as GMRES estimates them. */
  residuals: number[];
  converged: boolean;
}

export interface IterationOptions {
  system: System;
  sums: LayerSums;
  precondition: Preconditioner;
  /** Asked after each iteration. */
  shouldGiveUp?: (residuals: number[]) => boolean;
}

const MOST_ITERATIONS = 6000;
const BASIS_BYTES = 2 ** 30;
/** While the basis vectors' preconditioned images fit in this, they are kept, and the preconditioner need not be linear. */
const IMAGE_BYTES = 2 ** 26;
/**
 * A product's error reaches the solution times the residual that is left, and times the small eigenvalues' gain, which
 * the count of iterations betrays. So sums may be rough once residual × count has fallen to this many tolerances. The true
 * residual never takes them.
 */
const ROUGH_BELOW = 1e5;
/** In tolerances; the promise is ten. */
const LARGEST_RESIDUAL = 5;
/**
 * Rounding in the preconditioner keeps the true residual above about this. It lies in modes that the system's
 * inverse damps, the hypersingular one most of all, so the solution is not harmed.
 */
const RESIDUAL_FLOOR = { soft: 2e-11, hard: 3e-10 };

/**
 * Nor can the residual fall below the rounding of the field's jump across hard walls. Around a loop far shorter than
 * the wavelength, that jump dwarfs the boundary values.
 */
const JUMP_ROUNDING = 3e-13;

/**
 * Small eigenvalues make the error larger than the residual. Many iterations betray some. Others belong to waves that
 * creep along hard walls: over W wavelengths of such wall, the error beside it is measured to reach W^(2/3) residuals.
 * At the corner of a metal it reaches six.
 */
function threshold(tolerance: number, iterations: number, hardWavelengths: number, hasTwins: boolean): number {
  const share = Math.min(30 / iterations, 6 / hardWavelengths ** (2 / 3), hasTwins ? 1 / 3 : 1);
  return Math.min(tolerance, Math.max(tolerance * share, 1e-13));
}

/** `weights` has one number for each panel. */
function scaleRows(output: Matrix, input: Matrix, weights: Pointer): Matrix {
  const step = ORDER * COMPLEX_BYTES;
  kernels.moveRows(output.pointer, step, 0, input.pointer, step, 0, weights, output.rows / ORDER, ORDER);
  return output;
}

/** output = (I* + A°R) input. `spare` is a vector to work in. */
function* applyCompressed(
  output: Matrix,
  input: Matrix,
  spare: Matrix,
  { system, sums }: IterationOptions,
  isRough: boolean,
): Steps {
  yield* correctWeights(spare, system.stars, input);
  yield* sums.applySystem(output.pointer, spare.pointer, isRough);
  for (const { blocks } of system.stars) {
    for (const block of blocks) addBlock(output.pointer, block, input.pointer, block, ONE);
  }
}

/** Replaces the column g by ρ̃. */
export function iterate(column: Matrix, options: IterationOptions, pacer: Pacer): Promise<Iteration> {
  return withArenaAsync(async (arena) => {
    const { system, precondition, shouldGiveUp } = options;
    const size = column.rows;
    const [side, residual, solution, spare, update] = [0, 1, 2, 3, 4].map(() => newMatrix(arena, size, 1));
    const one = matrixAt(arena.store([1, 0]), 1, 1);
    const hard = system.blocks.map(({ role }) => role.dipole);
    const hasTwins = system.blocks.some(({ role }) => role.hasTwin);
    const floor = RESIDUAL_FLOOR[hard.includes(true) ? "hard" : "soft"];
    const lengths = readField(system.records, system.recordCount, PANEL_LENGTH);
    const hardLength = lengths.reduce((sum, length, i) => (hard[i] ? sum + length : sum), 0);
    const hardWavelengths = (hardLength * system.wavenumber) / (2 * Math.PI);
    const ofRows = rowWeights(system);
    const [weights, inverseWeights] = [ofRows, ofRows.map((weight) => 1 / weight)].map((list) => arena.store(list));
    const lift = (vector: Matrix, isRough = false): Steps =>
      precondition(update, scaleRows(spare, vector, inverseWeights), isRough);
    function* applyWeighted(output: Matrix, input: Matrix, isRough = false): Steps {
      yield* applyCompressed(output, input, spare, options, isRough);
      scaleRows(output, output, weights);
    }

    copy(residual, scaleRows(side, copy(side, column), weights));
    clear(solution);
    const [sideNorm, sideLargest] = [kernels.norm(side.pointer, size), kernels.largestEntry(side.pointer, size)];
    const { tolerance } = system;
    // The field's error beside a wall follows the residual there, so its largest entry must be small too.
    const allowed = Math.max(LARGEST_RESIDUAL * tolerance, floor);
    const residuals: number[] = [];
    let givenUp = false;
    const isDone = (estimate: number, largest: () => number): boolean => {
      residuals.push(estimate / sideNorm);
      const wanted = threshold(tolerance, residuals.length, hardWavelengths, hasTwins) * sideNorm;
      if (estimate <= wanted && largest() <= 0.9 * allowed * sideLargest) return true;
      givenUp = residuals.length >= MOST_ITERATIONS || (shouldGiveUp?.(residuals) ?? false);
      return givenUp;
    };

    const mostIterations = Math.min(size, MOST_ITERATIONS, Math.floor(BASIS_BYTES / (size * COMPLEX_BYTES)));
    const progress = (): number => Math.min(1, Math.log(residuals.at(-1) ?? 1) / Math.log(tolerance));
    /** Adds one cycle's update to the solution. */
    function* improve(cycle: Arena): Generator<unknown, void> {
      const flexible = Math.floor(IMAGE_BYTES / (size * COMPLEX_BYTES));
      const images = new KrylovBasis(cycle, size, Math.min(flexible, mostIterations));
      function* apply(output: Pointer, input: Pointer, index: number): Steps {
        yield* lift(matrixAt(input, size, 1), index < flexible);
        if (index < flexible) images.append(update.pointer, 1);
        yield* applyWeighted(
          matrixAt(output, size, 1),
          update,
          (residuals.at(-1) ?? 1) * (residuals.length + 1) < ROUGH_BELOW * tolerance,
        );
      }
      const coordinates = yield* gmres(cycle, {
        size,
        apply,
        vector: residual.pointer,
        flexible,
        mostIterations,
        isDone,
      });
      const count = coordinates.length / 2;
      images.addCombination(solution.pointer, cycle.store(coordinates), Math.min(count, flexible));
      if (count <= flexible) return;
      yield* lift(residual);
      addProduct(solution, update, one);
    }

    let worst = sideLargest > 0 ? 1 : 0;
    let [left, before] = [sideNorm, Infinity];
    while (worst > allowed && left < 0.99 * before && !givenUp) {
      await withArenaAsync((cycle) => pacer.take(improve(cycle), progress));
      await pacer.take(applyWeighted(residual, solution), progress);
      addProduct(copy(residual, residual, -1), side, one);
      [left, before] = [kernels.norm(residual.pointer, size), left];
      worst = kernels.largestEntry(residual.pointer, size) / sideLargest;
    }
    copy(column, solution);
    const density = await pacer.take(correctWeights(spare, system.stars, solution), progress);
    const jump = hard.reduce(
      (most, isHard, i) => (isHard ? Math.max(most, kernels.largestEntry(panelRows(density, i).pointer, ORDER)) : most),
      0,
    );
    const converged = worst <= 10 * Math.max(tolerance, floor) || worst * sideLargest <= JUMP_ROUNDING * jump;
    return { residuals, converged };
  });
}
