/** Chooses how the compressed system is solved, and solves it. */
import { withArenaAsync } from "../numerics/arena.ts";
import { columnRange, copy, type Matrix } from "../numerics/matrix.ts";
import { factorDensely } from "./direct/dense.ts";
import { factorHierarchically } from "./direct/hierarchical.ts";
import { solveIfAccurate } from "./direct/residual.ts";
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

export function chooseMethod(model: Model, choice: SolverChoice, sides: number): Method {
  if (choice !== "auto") return choice;
  return model.factorization || model.unknowns <= DENSE_UNKNOWNS || sides > 4 ? "direct" : "gmres";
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
  if (exact) solve(sides);
  if (exact || solveIfAccurate(system, solve, sides)) return { solver: "direct", residuals: [], converged: true };
  const sums = await sumsOf(workspace, model, false, pacer.part(0.8, 0.9));
  const precondition: Preconditioner = (output, input) => solve(copy(output, input));
  return { solver: "direct", ...(await iterateColumns(sides, { system, sums, precondition }, pacer.part(0.9, 1))) };
}

async function solveByGmres(workspace: Workspace, model: Model, sides: Matrix, pacer: Pacer): Promise<Outcome> {
  const { mesh, system } = model;
  const sums = await sumsOf(workspace, model, true, pacer);
  return withArenaAsync(async (arena) => {
    const options = { system, sums, precondition: calderonPreconditioner(arena, mesh, system, sums) };
    return { solver: "gmres", ...(await iterateColumns(sides, options, pacer)) };
  });
}

/** Replaces each column g by ρ̃, after `prepare`. Under `auto`, a slow GMRES may give way to the direct solver. */
export function solveSystem(
  workspace: Workspace,
  model: Model,
  { method }: { method: Method; choice: SolverChoice },
  sides: Matrix,
  pacer: Pacer,
): Promise<Outcome> {
  return method === "direct"
    ? solveDirectly(workspace, model, sides, pacer)
    : solveByGmres(workspace, model, sides, pacer);
}
