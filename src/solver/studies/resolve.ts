/** The one loop of every study: solve on a mesh, again on finer ones while the densities ask for that, and warn. */
import type { Mesh } from "../../geometry/mesh/types.ts";
import { withArenaAsync } from "../../numerics/arena.ts";
import { copy, entries, newMatrix, rowRange, transposed } from "../../numerics/matrix.ts";
import { discretize } from "../discretize/blocks.ts";
import { type Diagnosis, diagnose } from "../discretize/diagnose.ts";
import { forChannels } from "../discretize/precision.ts";
import { rightSideOf } from "../discretize/right-side.ts";
import { correctWeights } from "../discretize/stars.ts";
import type { Density } from "../field/field-data.ts";
import { chooseMethod } from "../linear/choice.ts";
import { limitMemory } from "../linear/memory.ts";
import type { Plan } from "../linear/plan.ts";
import { type Outcome, prepare, solveSystem } from "../linear/strategy.ts";
import { Pacer } from "../pacer.ts";
import type { Problem } from "../problem/problem.ts";
import type { Drive } from "../problem/sources/index.ts";
import type { Warning } from "../types.ts";
import { improve, type Resolution } from "./resolution.ts";
import type { Study } from "./study.ts";
import { roughestPanel, warningsOf } from "./warnings.ts";

export interface Question {
  problem: Problem;
  /** All are solved together, with one plan. */
  drives: Drive[];
  /** The first to try. */
  resolution: Resolution;
  /** How many drives the plan may come to serve, if more will follow. */
  expected?: number;
  /** Whether the first mesh stands, whatever the densities say. */
  isFixed?: boolean;
}

interface Attempt extends Outcome, Diagnosis {
  /** It lasts until the workspace makes another. */
  plan: Plan;
  densities: Density[];
  resolution: Resolution;
}

export interface Answer extends Attempt {
  warnings: Warning[];
}

const MOST_ATTEMPTS = 12;

/** The worst of each. */
function together(first: Diagnosis, second: Diagnosis): Diagnosis {
  return {
    amplification: Math.max(first.amplification, second.amplification),
    roughness: first.roughness.map((value, i) => Math.max(value, second.roughness[i])),
  };
}

export function meshAt({ workspace, graph, options }: Study, resolution: Resolution, pacer: Pacer): Promise<Mesh> {
  const { precision, crowding, refinements } = resolution;
  return workspace.meshOf(graph, { ...precision, crowding, refinements }, pacer, (size) =>
    limitMemory(size, precision.tolerance, options.solver),
  );
}

export async function planAt(study: Study, problem: Problem, resolution: Resolution, pacer: Pacer): Promise<Plan> {
  const mesh = await meshAt(study, resolution, pacer.part(0, 0.25));
  return study.workspace.planOf(
    discretize(problem, mesh),
    forChannels(resolution.precision, mesh),
    pacer.part(0.25, 1),
  );
}

async function attempt(
  study: Study,
  { problem, drives, expected }: Question,
  resolution: Resolution,
): Promise<Attempt> {
  const { workspace, options, stopwatch } = study;
  const pacer = Pacer.start(options, "build");
  const plan = await planAt(study, problem, resolution, pacer.part(0, 0.4));
  await pacer.pause(0.4);
  const choice = options.solver ?? "auto";
  const method = chooseMethod(plan, choice, expected ?? drives.length);
  await pacer.pause(0.4);
  await prepare(workspace, plan, method, pacer.part(0.4, 1));
  stopwatch.lap("build");

  return withArenaAsync(async (arena) => {
    const solving = Pacer.start(options, "solve");
    const rows = newMatrix(arena, drives.length, plan.unknowns);
    const rowOf = (i: number): Float64Array => entries(rowRange(rows, i, 1));
    const sides = [];
    for (const [i, drive] of drives.entries()) {
      sides.push(rightSideOf(plan, plan.system, drive));
      rowOf(i).set(sides[i].values);
      await solving.pause(0);
    }
    const columns = copy(newMatrix(arena, plan.unknowns, drives.length), transposed(rows));
    const outcome = await solveSystem(workspace, plan, { method, choice }, columns, solving);
    copy(rows, transposed(columns));
    const transformed = drives.map((_, i) => rowOf(i).slice());
    copy(rows, transposed(await solving.part(1, 1).take(correctWeights(columns, plan.system.stars, columns))));
    const densities = drives.map((drive, i) => ({ drive, transformed: transformed[i], corrected: rowOf(i).slice() }));
    const diagnoses: Diagnosis[] = [];
    for (const [i, { values, size }] of sides.entries()) {
      await solving.pause(1);
      diagnoses.push(diagnose(plan, values, size, densities[i].corrected));
    }
    await solving.pause(1);
    stopwatch.lap("solve");
    return { ...outcome, ...diagnoses.reduce(together), plan, densities, resolution };
  });
}

/** In a narrow channel, roughness that grows with halving is rounding. Elsewhere it is detail that comes into view. */
function uncoversRounding(before: Attempt, after: Attempt): boolean {
  const worst = roughestPanel(after);
  return after.plan.mesh.slenderness[worst] > 0 && after.roughness[worst] > before.roughness[roughestPanel(before)];
}

export async function resolve(study: Study, question: Question): Promise<Answer> {
  const { scene, tolerance } = study;
  let result = await attempt(study, question, question.resolution);
  const mostUnknowns = 8 * result.plan.unknowns + 20_000;
  for (let count = 1; !question.isFixed && count < MOST_ATTEMPTS && result.converged; count++) {
    const better = improve(result.plan, result, result.resolution, tolerance);
    if (!better || result.plan.unknowns > mostUnknowns / 2) break;
    const refined = await attempt(study, question, better);
    if (better.precision === result.resolution.precision && uncoversRounding(result, refined)) {
      // The workspace holds one plan only.
      result = await attempt(study, question, result.resolution);
      break;
    }
    result = refined;
  }
  return { ...result, warnings: warningsOf(result.plan, result, scene.probes, tolerance) };
}
