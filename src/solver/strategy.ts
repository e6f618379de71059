/** Chooses how the compressed system is solved, and solves it. */
import { panelLength } from "../geometry/panel.ts";
import { boxAround, diagonal } from "../geometry/vector.ts";
import { withArenaAsync } from "../numerics/arena.ts";
import { columnRange, copy, type Matrix, newMatrix } from "../numerics/matrix.ts";
import { factorDensely } from "./direct/dense.ts";
import { predictCost } from "./direct/estimates.ts";
import { factorHierarchically } from "./direct/hierarchical.ts";
import { LEAST_SAMPLED_TOLERANCE, solveIfAccurate } from "./direct/residual.ts";
import { type Iteration, type IterationOptions, iterate } from "./iterate.ts";
import type { Model, Workspace } from "./model.ts";
import type { Pacer } from "./pacer.ts";
import { calderonPreconditioner, type Preconditioner } from "./preconditioner.ts";
import { sumsOf } from "./sums.ts";
import type { SolverChoice } from "./types.ts";

export type Method = "gmres" | "direct";

export interface Outcome {
  solver: Method;
  /** Of every right-hand side, one after another. */
  residuals: number[];
  converged: boolean;
}

/** Up to here, dense LU is the fastest way to solve. */
const DENSE_UNKNOWNS = 700;
/** `auto` leaves a factorization larger than this to GMRES. */
const MOST_BYTES = 1.5 * 2 ** 30;
// What GMRES costs on one thread, for each unknown: bench/direct.ts prints the times that these are fitted to.
const PLANNING_SECONDS = 2e-5;
const PRODUCT_SECONDS = 1.2e-6;
const BASIS_VECTOR_SECONDS = 3e-9;
/** What factoring costs for each unknown at the least, on a straight wall. */
const LEAST_FACTORING_SECONDS = 3.5e-5;

const iterationSeconds = ({ unknowns }: Model, count: number): number =>
  unknowns * count * (PRODUCT_SECONDS + (count / 2) * BASIS_VECTOR_SECONDS);

/** A straight wall takes about one iteration for each digit. Walls that fill their box trap waves, and take more. */
function expectedIterations({ mesh, system }: Model): number {
  const length = mesh.panels.reduce((sum, panel) => sum + panelLength(panel), 0);
  const size = diagonal(boxAround(mesh.panels.map(({ start }) => [start.x, start.y])));
  return -Math.log10(system.tolerance) * Math.max(1, (1.2 * length) / size) ** 2.5;
}

/** A prediction builds the tree, which takes a while on a long wall. */
const isWorthPredicting = ({ unknowns }: Model, seconds: number): boolean =>
  seconds > unknowns * LEAST_FACTORING_SECONDS;

/** Infinite if it would not fit. */
function factoringSeconds({ system }: Model): number {
  const { seconds, bytes } = predictCost(system, system.tolerance);
  return bytes <= MOST_BYTES ? seconds : Infinity;
}

export function chooseMethod(model: Model, choice: SolverChoice, sides: number): Method {
  if (choice !== "auto") return choice;
  if (model.factorization || model.unknowns <= DENSE_UNKNOWNS) return "direct";
  const iterating = model.unknowns * PLANNING_SECONDS + sides * iterationSeconds(model, expectedIterations(model));
  return isWorthPredicting(model, iterating) && factoringSeconds(model) < iterating ? "direct" : "gmres";
}

/**
 * Says when GMRES should give way to the factorization: once it has cost a good part of one, and at its recent rate
 * would cost more than one to finish. Convergence tends to speed up, so the rate alone would give up too early.
 */
function impatience(model: Model, sides: number): (residuals: number[]) => boolean {
  let factoring: number | undefined;
  return (residuals) => {
    const done = residuals.length;
    if (done < 5 || !isWorthPredicting(model, 3 * sides * iterationSeconds(model, done))) return false;
    factoring ??= factoringSeconds(model);
    const spent = iterationSeconds(model, done);
    if (sides * spent < factoring / 3) return false;
    const rate = Math.log(residuals[done >> 1] / residuals[done - 1]) / (done / 2);
    const left = Math.max(0, Math.log(residuals[done - 1] / model.system.tolerance)) / Math.max(rate, 1e-6);
    return sides * iterationSeconds(model, done + left) - spent > factoring;
  };
}

/** Builds what the method needs before any right-hand side, apart from a factorization. */
export async function prepare(workspace: Workspace, model: Model, method: Method, pacer: Pacer): Promise<void> {
  if (method === "gmres") {
    await workspace.compressions.addPreconditioners(pacer.part(0, 0.4));
    await sumsOf(workspace, model, true, pacer.part(0.4, 1));
  } else if (!model.factorization && model.unknowns <= DENSE_UNKNOWNS) {
    await workspace.denseSystem(pacer);
  }
}

async function iterateColumns(sides: Matrix, options: IterationOptions, pacer: Pacer): Promise<Iteration> {
  const outcome: Iteration = { residuals: [], converged: true };
  for (let j = 0; j < sides.columns; j++) {
    const share = pacer.part(j / sides.columns, (j + 1) / sides.columns);
    const { residuals, converged } = await iterate(columnRange(sides, j, 1), options, share);
    outcome.residuals.push(...residuals);
    outcome.converged &&= converged;
  }
  return outcome;
}

async function factorizationOf(workspace: Workspace, model: Model, pacer: Pacer) {
  const { system, unknowns } = model;
  model.factorization ??=
    unknowns <= DENSE_UNKNOWNS
      ? { ...(await factorDensely(await workspace.denseSystem(pacer), system.stars, pacer)), exact: true }
      : { ...(await factorHierarchically(system, system.tolerance, pacer)), exact: false };
  return model.factorization;
}

/** A hierarchical factorization stands alone if its residual is seen to be small, and preconditions GMRES if not. */
async function solveDirectly(workspace: Workspace, model: Model, sides: Matrix, pacer: Pacer): Promise<Outcome> {
  const { system } = model;
  const { solve, exact } = await factorizationOf(workspace, model, pacer.part(0, 0.8));
  const trueSums = () => sumsOf(workspace, model, false, pacer.part(0.8, 0.9));
  const checkedBy = exact || system.tolerance >= LEAST_SAMPLED_TOLERANCE ? undefined : await trueSums();
  if (exact) solve(sides);
  if (exact || solveIfAccurate(system, solve, sides, checkedBy))
    return { solver: "direct", residuals: [], converged: true };
  const sums = await trueSums();
  const precondition: Preconditioner = (output, input) => solve(copy(output, input));
  return { solver: "direct", ...(await iterateColumns(sides, { system, sums, precondition }, pacer.part(0.9, 1))) };
}

async function solveByGmres(
  workspace: Workspace,
  model: Model,
  choice: SolverChoice,
  sides: Matrix,
  pacer: Pacer,
): Promise<Outcome> {
  const { mesh, system } = model;
  const sums = await sumsOf(workspace, model, true, pacer);
  return withArenaAsync(async (arena) => {
    const options = { system, sums, precondition: calderonPreconditioner(arena, mesh, system, sums) };
    if (choice === "gmres") return { solver: "gmres", ...(await iterateColumns(sides, options, pacer)) };

    // The first column tells how GMRES fares, and its side is kept in case it fares badly.
    const first = copy(newMatrix(arena, sides.rows, 1), columnRange(sides, 0, 1));
    const shouldGiveUp = impatience(model, sides.columns);
    const trial = await iterate(first, { ...options, shouldGiveUp }, pacer.part(0, 1 / sides.columns));
    if (!trial.converged && factoringSeconds(model) < Infinity) {
      const outcome = await solveDirectly(workspace, model, sides, pacer);
      return { ...outcome, residuals: [...trial.residuals, ...outcome.residuals] };
    }
    copy(columnRange(sides, 0, 1), first);
    const rest = await iterateColumns(
      columnRange(sides, 1, sides.columns - 1),
      options,
      pacer.part(1 / sides.columns, 1),
    );
    return {
      solver: "gmres",
      residuals: [...trial.residuals, ...rest.residuals],
      converged: trial.converged && rest.converged,
    };
  });
}

/** Replaces each column g by ρ̃, after `prepare`. Under `auto`, a slow GMRES gives way to the direct solver. */
export function solveSystem(
  workspace: Workspace,
  model: Model,
  { method, choice }: { method: Method; choice: SolverChoice },
  sides: Matrix,
  pacer: Pacer,
): Promise<Outcome> {
  return method === "direct" || (choice === "auto" && model.factorization)
    ? solveDirectly(workspace, model, sides, pacer)
    : solveByGmres(workspace, model, choice, sides, pacer);
}
