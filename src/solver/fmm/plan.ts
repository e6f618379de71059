/** The wideband fast multipole method, planned once and applied many times. docs/fmm.md describes it. */
import { intoArena } from "../../numerics/arena.ts";
import { ORDER } from "../../numerics/gauss.ts";
import type { Pointer } from "../../numerics/heap.ts";
import { DENSITY_BYTES } from "../../numerics/kernels/fmm/layout.ts";
import { kernels } from "../../numerics/runtime.ts";
import type { Pacer } from "../pacer.ts";
import type { LayerSums, Walls } from "../system.ts";
import type { Draft, FarSum } from "./draft.ts";
import { planFar } from "./far.ts";
import { planNear } from "./near.ts";
import { findPairs } from "./pairs.ts";
import { Chores, partOf, runStage, type Stage, storeStage } from "./program.ts";
import { Schedule } from "./schedule.ts";
import { buildTree, type Tree } from "./tree.ts";

const PRECONDITIONER_TOLERANCE = 1e-2;

/** B° is T among the soft panels and, apart from that, S among the hard ones. */
const PRECONDITIONER_SUMS: FarSum[] = [false, true].map((kind) => ({
  includes: (hard) => hard === kind,
  differentiates: (hard) => !hard,
  tolerance: PRECONDITIONER_TOLERANCE,
}));

/** The terms of T are as large as 1/length of a panel, and their sum may be only k, or 1/size of the scene. */
function cancellationOn({ panels, boxes: [root] }: Tree, wavenumber: number): number {
  const length = 2 * Math.sqrt(panels.reduce((sum, { radius }) => sum + radius * radius, 0) / panels.length);
  return Math.max(1, Math.min(root.radius, 1 / wavenumber) / length);
}

async function planOperator(draft: Draft, sums: FarSum[], pacer: Pacer): Promise<Schedule> {
  const schedule = new Schedule();
  const needed = sums.filter((sum) => draft.tree.panels.some(({ hard }) => sum.includes(hard)));
  for (const [i, sum] of needed.entries()) {
    await planFar(draft, sum, schedule, pacer.part(i / needed.length, (i + 1) / needed.length));
  }
  return schedule;
}

/** `walls` must have a panel, and its records must outlive the plan. */
export function planFmm(walls: Walls, options: { preconditioner: boolean }, pacer: Pacer): Promise<LayerSums> {
  const { records, panelCount, wavenumber, tolerance } = walls;
  return intoArena(async (arena) => {
    const tree = buildTree(walls);
    const pairs = await pacer.part(0, 0.05).follow(findPairs(tree, wavenumber));
    const cancellation = cancellationOn(tree, wavenumber);
    const draft: Draft = {
      arena,
      walls,
      tree,
      pairs,
      cancellation,
      chores: new Chores(),
      fftPlans: new Map(),
      diagonalLinks: new Map(),
    };
    const near = await pacer.part(0.05, 0.1).follow(planNear(draft, options.preconditioner));
    const systemSum: FarSum = { includes: () => true, differentiates: (hard) => hard, tolerance };
    const system = await planOperator(draft, [systemSum], pacer.part(0.1, 0.2));
    const preconditioner = await planOperator(
      draft,
      options.preconditioner ? PRECONDITIONER_SUMS : [],
      pacer.part(0.2, 0.3),
    );

    const chores = storeStage(arena, draft.chores.tasks);
    await pacer
      .part(0.3, 1)
      .inBatches(chores.count, (first, count) => runStage(partOf(chores, first, count), wavenumber), 32);

    const density = arena.bytes(panelCount * DENSITY_BYTES);
    const workspace = arena.bytes(Math.max(system.workspaceBytes, preconditioner.workspaceBytes));
    const applying = (stages: Stage[]) => (output: Pointer, input: Pointer) => {
      kernels.weighDensity(density, input, records, panelCount);
      kernels.clearRows(output, 0, 1, panelCount * ORDER);
      for (const stage of stages) runStage(stage, wavenumber, density, output, workspace);
    };
    return {
      applySystem: applying(system.store(arena, near.system)),
      applyPreconditioner: applying(preconditioner.store(arena, near.preconditioner)),
      dispose: () => arena.dispose(),
    };
  });
}
