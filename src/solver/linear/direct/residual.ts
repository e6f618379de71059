/** Checks a factorization's solutions against the true system. */

import { withArena, withArenaAsync } from "../../../numerics/arena.ts";
import { ORDER } from "../../../numerics/gauss.ts";
import { PANEL_BYTES } from "../../../numerics/layout.ts";
import {
  addProduct,
  clear,
  columnRange,
  copy,
  entries,
  entryAt,
  type Matrix,
  newMatrix,
  rowRange,
  setProduct,
} from "../../../numerics/matrix.ts";
import { kernels } from "../../../numerics/runtime.ts";
import { ONE } from "../../../scene/complex.ts";
import { rowWeights } from "../../discretize/records.ts";
import { addBlock, correctWeights, panelRows } from "../../discretize/stars.ts";
import type { Factorization, LayerSums, Records, System } from "../../discretize/system.ts";
import type { Pacer } from "../../pacer.ts";
import { defineRuns, ENTRY_WORK, type Steps, withArenaInSteps } from "../../steps.ts";
import { hasRoomForSums } from "../memory.ts";
import { errorGain } from "./unknowns.ts";

/** The error that is promised at the tightest tolerances. */
const LEAST_RESIDUAL = 1e-11;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/**
 * The compression's errors fall on all rows much alike, so a few panels clear a solution, by a margin. Rounding is less
 * even: now and then it grows a thousandfold in one cluster, whose redundant block is near a resonance of its own. Of 218
 * factorizations of generated scenes, 51 missed the limit; the 110 that were cleared had no row above 0.3 of it.
 */
const USUAL = { panels: 4, sample: 8, rounding: 100 };
/** Where the fast sums may not fit beside the factors, a wider sample must do with less. */
const CROWDED = { panels: 16, sample: 2, rounding: 1 };

/** Blocks that are filled together, where twins share their Hankel functions. */
const RUN = 32;

const sumRows = defineRuns<{ walls: Records; panels: number[]; density: Matrix; sums: Matrix }>(
  "sum rows",
  1,
  ({ walls: { records, recordCount }, panels, density, sums }, index) =>
    withArena((arena) => {
      const target = records + panels[index] * PANEL_BYTES;
      const sum = clear(panelRows(sums, index));
      const blocks = newMatrix(arena, ORDER, RUN * ORDER);
      for (let first = 0; first < recordCount; first += RUN) {
        const count = Math.min(RUN, recordCount - first);
        kernels.fillBlocks(blocks.pointer, 0, blocks.rowStep, target, 1, records + first * PANEL_BYTES, count);
        addProduct(sum, columnRange(blocks, 0, count * ORDER), rowRange(density, first * ORDER, count * ORDER));
      }
    }),
);

/**
 * The largest weighted entry of (I* + A°R) solution − side, relative to the side's largest.
 * `rows` is a list of panels to sum directly, or the sums that give all of them.
 */
export function residualOn(rows: number[] | LayerSums, system: System, side: Matrix, solution: Matrix): Steps<number> {
  return withArenaInSteps(function* (arena) {
    const { stars, records, recordCount, tolerance, vertexOf } = system;
    const walls = { records, recordCount, tolerance };
    const weights = rowWeights(walls);
    const density = yield* correctWeights(newMatrix(arena, side.rows, 1), stars, solution);
    const panels = Array.isArray(rows) ? rows : Array.from({ length: walls.recordCount }, (_, panel) => panel);
    const sums = newMatrix(arena, panels.length * ORDER, 1);
    yield;
    if (Array.isArray(rows))
      yield* sumRows({ walls, panels, density, sums }, panels.length, ORDER * side.rows * ENTRY_WORK);
    else yield* rows.applySystem(sums.pointer, density.pointer);
    yield;
    const sizeOn = (matrix: Matrix, panel: number): number =>
      kernels.largestEntry(entryAt(matrix, panel * ORDER, 0), ORDER);
    let [largest, error] = [Number.MIN_VALUE, 0];
    for (let panel = 0; panel < recordCount; panel++) largest = Math.max(largest, weights[panel] * sizeOn(side, panel));
    panels.forEach((panel, index) => {
      if (vertexOf[panel] >= 0) addBlock(sums.pointer, index, solution.pointer, panel, ONE);
      addBlock(sums.pointer, index, side.pointer, panel, [-1, 0]);
      error = Math.max(error, weights[panel] * sizeOn(sums, index));
    });
    return error / largest;
  });
}

/**
 * Replaces each column g by ρ̃ if a mix of the columns meets the tolerance. If not, it leaves them as they were.
 * `trueSums` is called only if a sample of the rows leaves a doubt.
 */
export function solveIfAccurate(
  system: System,
  { solve, rounding = 0 }: Factorization,
  sides: Matrix,
  trueSums: () => Promise<LayerSums>,
  pacer: Pacer,
): Promise<boolean> {
  return withArenaAsync(async (arena) => {
    const solutions = copy(newMatrix(arena, sides.rows, sides.columns), sides);
    await pacer.take(solve(solutions));
    const mix = newMatrix(arena, sides.columns, 1);
    for (let j = 0; j < sides.columns; j++) entries(mix).set([Math.cos(j * j), Math.sin(j * j)], 2 * j);
    const [side, solution] = [sides, solutions].map((matrix) =>
      setProduct(newMatrix(arena, sides.rows, 1), matrix, mix),
    );
    const margins = hasRoomForSums(system.recordCount, system.tolerance) ? USUAL : CROWDED;
    const panels = Array.from({ length: margins.panels }, (_, i) =>
      Math.floor((((i + 1) * GOLDEN_RATIO) % 1) * system.recordCount),
    );
    const limit = Math.max(system.tolerance / Math.sqrt(errorGain(system)), LEAST_RESIDUAL);
    const measure = (rows: number[] | LayerSums): Promise<number> =>
      pacer.take(residualOn(rows, system, side, solution));
    const sampled = await measure(panels);
    const isClear = sampled * margins.sample <= limit && rounding * margins.rounding <= limit;
    const accurate = isClear || (sampled <= limit && (await measure(await trueSums())) <= limit);
    if (accurate) copy(sides, solutions);
    return accurate;
  });
}
