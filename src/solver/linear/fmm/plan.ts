/**
 * The wideband fast multipole method, from k × size = 1e-6 up. Every Bessel function is evaluated in planning, and the
 * plan takes up to 60 kB a panel. A box's order is where Jₙ(kr) Hₙ(kD) falls below the truncation, for its radius r and
 * its nearest far partner's distance D. No two tasks of a stage write to the same place, and the tasks do not depend on
 * the number of threads, so neither does any bit of the result.
 */
import { intoArena } from "../../../numerics/arena.ts";
import { DENSITY_BYTES } from "../../../numerics/kernels/fmm/layout.ts";
import type { BareRecords, LayerSums } from "../../discretize/system.ts";
import type { Pacer } from "../../pacer.ts";
import { FAMILIES } from "../../problem/conditions/condition.ts";
import { type Draft, type FarSum, startDraft } from "./draft.ts";
import { planFar } from "./far.ts";
import { planNear } from "./near.ts";
import { pipelineOf } from "./pipeline.ts";
import { runChores, type StepList, storeStage } from "./program.ts";
import { Schedule } from "./schedule.ts";

/** With less accuracy GMRES takes as many iterations, but in a resonant scene it stops at a larger error. */
const PRECONDITIONER_TOLERANCE = 1e-3;

/**
 * Along a wall T fades like distance^−3/2, and from other walls it only brings the echoes of a hard scene, which GMRES
 * would have to undo. So a few wavelengths of it serve best. On a wall that hardly winds, all of it is better still.
 */
function softRange({ tree: { panels, boxes }, walls }: Draft): number {
  const wavelength = (2 * Math.PI) / walls.wave.size;
  const length = 2 * panels.reduce((sum, { radius }) => sum + radius, 0);
  return length < 3.2 * boxes[0].radius ? Infinity : wavelength * Math.max(7, Math.sqrt(length / wavelength) / 4);
}

/** B° is a sum within each family. */
function preconditionerSums(draft: Draft, isWhole: boolean): FarSum[] {
  return Object.values(FAMILIES).map((own) => ({
    includes: (family) => family === own,
    differentiates: (dipole) => !dipole,
    tolerance: PRECONDITIONER_TOLERANCE,
    truncation: PRECONDITIONER_TOLERANCE,
    range: own === FAMILIES.soft && !isWhole ? softRange(draft) : Infinity,
  }));
}

/** A resonant scene magnifies the error of the sums, and the margin costs only a few orders. */
function systemSum(tolerance: number): FarSum {
  return {
    includes: () => true,
    differentiates: (dipole) => dipole,
    tolerance,
    truncation: tolerance / 10,
    range: Infinity,
  };
}

async function planOperator(draft: Draft, sums: FarSum[], pacer: Pacer): Promise<Schedule> {
  const schedule = new Schedule();
  const needed = sums.filter((sum) => draft.tree.panels.some(({ family }) => sum.includes(family)));
  for (const [i, sum] of needed.entries()) {
    await planFar(draft, sum, schedule, pacer.part(i / needed.length, (i + 1) / needed.length));
  }
  return schedule;
}

function unplanned(): never {
  throw new Error("The sums were planned without the preconditioner.");
}

export interface FmmOptions {
  preconditioner: boolean;
  /** Whether B° keeps even the distant terms that do GMRES no good. */
  isWhole?: boolean;
}

/** `walls` must have a panel, and its records must outlive the plan. */
export function planFmm(walls: BareRecords, options: FmmOptions, pacer: Pacer): Promise<LayerSums> {
  const { recordCount, wave, tolerance } = walls;
  return intoArena(async (arena) => {
    const draft = await pacer.part(0, 0.05).follow(startDraft(arena, walls));
    const near = await pacer.part(0.05, 0.1).follow(planNear(draft, options.preconditioner));
    const system = await planOperator(draft, [systemSum(tolerance)], pacer.part(0.1, 0.2));
    const families = options.preconditioner ? preconditionerSums(draft, options.isWhole ?? false) : [];
    const preconditioner = await planOperator(draft, families, pacer.part(0.2, 0.3));
    const density = arena.bytes(recordCount * DENSITY_BYTES);
    const workspace = arena.bytes(Math.max(system.workspaceBytes, preconditioner.workspaceBytes));

    const chores = storeStage(arena, draft.chores.tasks);
    const fill = (first: number, count: number): void => runChores({ stage: chores, first, wave: wave.pointer }, count);
    await pacer.part(0.3, 1).inBatches(chores.count, fill, 32);

    const applying = (schedule: Schedule, nearTasks: StepList[]): LayerSums["applySystem"] => {
      const run = pipelineOf(arena, schedule.store(arena, near.starts, nearTasks), recordCount);
      return (output, input, isRough = false) => run([input, density, output, workspace, isRough]);
    };
    return {
      applySystem: applying(system, near.system),
      applyPreconditioner: options.preconditioner ? applying(preconditioner, near.preconditioner) : unplanned,
      dispose: () => arena.dispose(),
    };
  });
}
