/** Solves the compressed system by the chosen method, and falls back on the other where that does not do. */
import { withArenaAsync } from "../../numerics/arena.ts";
import { columnRange, copy, type Matrix, newMatrix } from "../../numerics/matrix.ts";
import type { Factorization } from "../discretize/system.ts";
import type { Pacer } from "../pacer.ts";
import type { SolverChoice } from "../types.ts";
import { factoringSeconds, impatience, iterationsBeforeLu, type Method, MOST_FOR_DENSE_LU } from "./choice.ts";
import { factorDensely, factorRuns } from "./direct/dense.ts";
import { factorHierarchically } from "./direct/hierarchical.ts";
import { solveIfAccurate } from "./direct/residual.ts";
import { type Iteration, type IterationOptions, iterate } from "./iterate.ts";
import type { Plan, Workspace } from "./plan.ts";
import { calderonPreconditioner, type Preconditioner } from "./preconditioner.ts";
import { denseSums, sumsOf } from "./sums.ts";

export interface Outcome {
  solver: Method;
  /** Of every right-hand side, one after another. */
  residuals: number[];
  converged: boolean;
}

/** Where GMRES stands in for an exact LU, its residual is this much below the tolerance. */
const DENSE_MARGIN = 30;

const applying =
  (solve: Factorization["solve"]): Preconditioner =>
  (output, input) =>
    solve(copy(output, input));

/** Builds what the method needs before any right-hand side, apart from a factorization. */
export async function prepare(workspace: Workspace, plan: Plan, method: Method, pacer: Pacer): Promise<void> {
  if (method === "gmres") {
    await workspace.compressions.addPreconditioners(pacer.part(0, 0.4));
    await sumsOf(workspace, plan, true, pacer.part(0.4, 1));
  } else if (!plan.factorization && plan.unknowns <= MOST_FOR_DENSE_LU) {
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

async function factorizationOf(workspace: Workspace, plan: Plan, pacer: Pacer) {
  const { system, unknowns } = plan;
  plan.factorization ??=
    unknowns <= MOST_FOR_DENSE_LU
      ? { ...(await factorDensely(await workspace.denseSystem(pacer), system.stars, pacer)), exact: true }
      : { ...(await factorHierarchically(system, system.tolerance, pacer)), exact: false };
  return plan.factorization;
}

/** Tries GMRES on the dense matrix. If it takes more than `most` iterations, it gives nothing and leaves the side. */
async function tryWithoutLu(
  workspace: Workspace,
  plan: Plan,
  side: Matrix,
  most: number,
  pacer: Pacer,
): Promise<Outcome | undefined> {
  plan.iteratedSides = 1;
  const system = { ...plan.system, tolerance: plan.system.tolerance / DENSE_MARGIN };
  const operator = await workspace.denseSystem(pacer);
  const sums = await denseSums(system, false, pacer, operator);
  const shouldGiveUp = ({ length }: number[]): boolean => length >= most;
  return withArenaAsync(async (arena) => {
    const column = copy(newMatrix(arena, side.rows, 1), side);
    const precondition = applying(factorRuns(arena, operator, system.stars));
    const trial = await iterate(column, { system, sums, precondition, shouldGiveUp }, pacer);
    if (!trial.converged || shouldGiveUp(trial.residuals)) return undefined;
    copy(side, column);
    return { solver: "gmres" as const, ...trial };
  }).finally(sums.dispose);
}

/** A hierarchical factorization stands alone if its residual is seen to be small, and preconditions GMRES if not. */
async function solveDirectly(workspace: Workspace, plan: Plan, sides: Matrix, pacer: Pacer): Promise<Outcome> {
  const { system } = plan;
  const factorization = await factorizationOf(workspace, plan, pacer.part(0, 0.8));
  const { solve, exact } = factorization;
  const solved: Outcome = { solver: "direct", residuals: [], converged: true };
  if (exact) {
    await pacer.part(0.8, 1).take(solve(sides));
    return solved;
  }
  const trueSums = () => sumsOf(workspace, plan, false, pacer.part(0.8, 0.9));
  if (await solveIfAccurate(system, factorization, sides, trueSums, pacer.part(0.8, 0.9))) return solved;
  const sums = await trueSums();
  const precondition = applying(solve);
  return { solver: "direct", ...(await iterateColumns(sides, { system, sums, precondition }, pacer.part(0.9, 1))) };
}

async function solveByGmres(
  workspace: Workspace,
  plan: Plan,
  choice: SolverChoice,
  sides: Matrix,
  pacer: Pacer,
): Promise<Outcome> {
  const { system } = plan;
  const sums = await sumsOf(workspace, plan, true, pacer);
  return withArenaAsync(async (arena) => {
    const options = { system, sums, precondition: calderonPreconditioner(arena, plan, sums) };
    if (choice === "gmres") return { solver: "gmres", ...(await iterateColumns(sides, options, pacer)) };

    plan.iteratedSides = (plan.iteratedSides ?? 0) + sides.columns;
    // The first column tells how GMRES fares, and its side is kept in case it fares badly.
    const first = copy(newMatrix(arena, sides.rows, 1), columnRange(sides, 0, 1));
    const shouldGiveUp = impatience(plan, sides.columns);
    const trial = await iterate(first, { ...options, shouldGiveUp }, pacer.part(0, 1 / sides.columns));
    if (!trial.converged && factoringSeconds(plan) < Infinity) {
      const outcome = await solveDirectly(workspace, plan, sides, pacer);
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
export async function solveSystem(
  workspace: Workspace,
  plan: Plan,
  { method, choice }: { method: Method; choice: SolverChoice },
  sides: Matrix,
  pacer: Pacer,
): Promise<Outcome> {
  const most = choice === "auto" ? iterationsBeforeLu(plan, sides.columns) : 0;
  const iterated = most > 0 && (await tryWithoutLu(workspace, plan, sides, most, pacer.part(0, 0)));
  if (iterated) return iterated;
  return method === "direct" || (choice === "auto" && plan.factorization)
    ? solveDirectly(workspace, plan, sides, pacer)
    : solveByGmres(workspace, plan, choice, sides, pacer);
}
