/** Chooses between GMRES and a factorization, by their predicted costs. */
import { panelLength } from "../../geometry/mesh/panel.ts";
import { boxAround, diagonal } from "../../geometry/vector.ts";
import { edgeAt } from "../discretize/blocks.ts";
import type { SolverChoice } from "../types.ts";
import { predictCost } from "./direct/estimates.ts";
import type { Plan } from "./plan.ts";

export type Method = "gmres" | "direct";

/** Up to here, dense LU is the fastest way to solve. */
export const MOST_FOR_DENSE_LU = 700;
const FEWEST_ITERATED = 280;
const FEW_DIGITS = 1e-3;
/** Dense LU costs as much as one iteration for about this many of its unknowns. */
const UNKNOWNS_PER_ITERATION = 10;
/** `auto` leaves a factorization larger than this to GMRES. */
const MOST_BYTES = 1.5 * 2 ** 30;
// What GMRES costs on one thread, for each unknown: bench/direct.ts prints the times that these are fitted to.
const PLANNING_SECONDS = 2e-5;
const PRODUCT_SECONDS = 1.2e-6;
const BASIS_VECTOR_SECONDS = 3e-9;
/** What factoring costs for each unknown at the least, on a straight wall. */
const LEAST_FACTORING_SECONDS = 3.5e-5;

const iterationSeconds = ({ unknowns }: Plan, count: number): number =>
  unknowns * count * (PRODUCT_SECONDS + (count / 2) * BASIS_VECTOR_SECONDS);

/**
 * A straight wall takes about one iteration for each digit. Walls that fill their box trap waves, and take more. Around
 * a body or an absorbing wall, each panel's waves take about two. Faint bodies count by the power that they reflect.
 */
function expectedIterations(plan: Plan): number {
  const { mesh, system } = plan;
  const reflected = (site: number): number => edgeAt(plan, site).contrast ** 2;
  const length = mesh.panels.reduce((sum, panel, site) => sum + panelLength(panel) * reflected(site), 0);
  const size = diagonal(boxAround(mesh.panels.map(({ start }) => [start.x, start.y])));
  const twins = system.blocks.reduce((sum, { role, site }) => (role.hasTwin ? sum + reflected(site) : sum), 0);
  return -Math.log10(system.tolerance) * Math.max(1, (1.2 * length) / size) ** 2.5 + 2 * twins;
}

/** A prediction builds the tree, which takes a while on a long wall. */
const isWorthPredicting = ({ unknowns }: Plan, seconds: number): boolean =>
  seconds > unknowns * LEAST_FACTORING_SECONDS;

/** Infinite if it would not fit. */
export function factoringSeconds({ system }: Plan): number {
  const { seconds, bytes } = predictCost(system, system.tolerance);
  return bytes <= MOST_BYTES ? seconds : Infinity;
}

export function chooseMethod(plan: Plan, choice: SolverChoice, sides: number): Method {
  if (choice !== "auto") return choice;
  if (plan.factorization || plan.unknowns <= MOST_FOR_DENSE_LU) return "direct";
  // As many sources again as have come so far may follow.
  const expectedSides = sides + (plan.iteratedSides ?? 0);
  const iterating = plan.unknowns * PLANNING_SECONDS + expectedSides * iterationSeconds(plan, expectedIterations(plan));
  return isWorthPredicting(plan, iterating) && factoringSeconds(plan) < iterating ? "direct" : "gmres";
}

/**
 * How many iterations a small system may take before dense LU is the better way, or 0. They pay only for a few digits, as
 * in a drag, and for one side: a plan that is solved again is worth its factorization.
 */
export function iterationsBeforeLu({ unknowns, system, factorization, iteratedSides }: Plan, sides: number): number {
  const isWorthTrying = unknowns >= FEWEST_ITERATED && unknowns <= MOST_FOR_DENSE_LU && system.tolerance >= FEW_DIGITS;
  return isWorthTrying && sides === 1 && !factorization && !iteratedSides ? unknowns / UNKNOWNS_PER_ITERATION : 0;
}

/**
 * Says when GMRES should give way to the factorization: once it has cost a good part of one, and at its recent rate
 * would cost more than one to finish. Convergence tends to speed up, so the rate alone would give up too early.
 */
export function impatience(plan: Plan, sides: number): (residuals: number[]) => boolean {
  let factoring: number | undefined;
  return (residuals) => {
    const done = residuals.length;
    if (done < 5 || !isWorthPredicting(plan, 3 * sides * iterationSeconds(plan, done))) return false;
    factoring ??= factoringSeconds(plan);
    const spent = iterationSeconds(plan, done);
    if (sides * spent < factoring / 3) return false;
    const rate = Math.log(residuals[done >> 1] / residuals[done - 1]) / (done / 2);
    const left = Math.max(0, Math.log(residuals[done - 1] / plan.system.tolerance)) / Math.max(rate, 1e-6);
    return sides * iterationSeconds(plan, done + left) - spent > factoring;
  };
}
