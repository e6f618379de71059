/** One solve of a scene, with its whole field. */
import type { Mesh } from "../../geometry/mesh/types.ts";
import { fieldDataOf } from "../field/field-data.ts";
import { Pacer } from "../pacer.ts";
import type { Problem } from "../problem/problem.ts";
import type { Solution } from "../types.ts";
import type { Resolution } from "./resolution.ts";
import { resolve } from "./resolve.ts";
import type { Study } from "./study.ts";

export interface Solved {
  solution: Solution;
  resolution: Resolution;
}

export const panelEndsOf = ({ panels }: Mesh): Float64Array =>
  Float64Array.from(panels.flatMap(({ start, end }) => [start.x, start.y, end.x, end.y]));

export async function solveOnce(study: Study, problem: Problem, start: Resolution, isFixed = false): Promise<Solved> {
  const { scene, options, stopwatch } = study;
  const answer = await resolve(study, { problem, drives: [scene], resolution: start, isFixed });
  const { plan, densities, residuals, solver, warnings, resolution } = answer;
  const field = await fieldDataOf(plan, densities[0], Pacer.start({ signal: options.signal }, "solve"), options.onlyAt);
  stopwatch.lap("solve");
  const solution: Solution = {
    field,
    unknowns: plan.unknowns,
    iterations: residuals.length,
    solver,
    residuals,
    panelEnds: panelEndsOf(plan.mesh),
    shutIn: study.graph.shutIn,
    seconds: { ...stopwatch.seconds },
    warnings,
  };
  return { solution, resolution };
}
