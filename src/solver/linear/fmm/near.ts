/** Plans the stored blocks between the panels of near leaves, for A° and B° together. */
import type { Arena } from "../../../numerics/arena.ts";
import { ORDER } from "../../../numerics/gauss.ts";
import type { Pointer } from "../../../numerics/heap.ts";
import { APPLY_BLOCK, BACKWARDS, FILL_BLOCKS, SINGLE, START_PANEL } from "../../../numerics/kernels/fmm/layout.ts";
import { PANEL_BYTES } from "../../../numerics/layout.ts";
import { allowsSingle, type Draft, storedBytes } from "./draft.ts";
import { StepList } from "./program.ts";
import { Repeats } from "./repeats.ts";
import { areOutOfReach, type PanelDisc } from "./tree.ts";

/** Close quadrature for T has weights that are this much larger than the plain rule's. */
const CLOSE_CANCELLATION = 300;
const SLAB_BLOCKS = 128;
const MOST_TASKS = 128;
const FEWEST_PANELS = 8;

export interface NearTasks {
  /** Weigh the input and clear the results. */
  starts: StepList[];
  system: StepList[];
  preconditioner: StepList[];
}

/** Of A°, and of B° or else 0. */
interface Blocks {
  a: Pointer;
  b: Pointer;
}

/** Room for blocks in single precision, kept together so that one operator's are read as a stream. */
function* singleBlocks(arena: Arena): Generator<Pointer, never> {
  const bytes = storedBytes(ORDER * ORDER, true);
  for (;;) {
    const slab = arena.bytes(SLAB_BLOCKS * bytes);
    for (let i = 0; i < SLAB_BLOCKS; i++) yield slab + i * bytes;
  }
}

/** Each task owns the results of one run of the tree's panels. */
export function* planNear(draft: Draft, withPreconditioner: boolean): Generator<number, NearTasks> {
  const { arena, walls, tree, pairs, runs, cancellation, chores } = draft;
  const { panels } = tree;
  const run = Math.max(FEWEST_PANELS, Math.ceil(panels.length / MOST_TASKS));
  const newTasks = (): StepList[] => Array.from({ length: Math.ceil(panels.length / run) }, () => new StepList());
  const tasks = { starts: newTasks(), system: newTasks(), preconditioner: newTasks() };
  panels.forEach(({ index }, i) => {
    tasks.starts[Math.floor(i / run)].add(START_PANEL, index, walls.records + index * PANEL_BYTES);
  });
  const preconditionerBlocks = singleBlocks(arena);

  function use(list: StepList[], block: number, i: number, j: number, bothWays: boolean): void {
    list[Math.floor(i / run)].add(APPLY_BLOCK, panels[i].index, panels[j].index, block);
    if (bothWays) list[Math.floor(j / run)].add(APPLY_BLOCK, panels[j].index, panels[i].index, block, 0, BACKWARDS);
  }

  function storeBlocks(to: PanelDisc, from: PanelDisc, plain: boolean): Blocks {
    const differentiated = to.dipole || from.dipole;
    const single = allowsSingle(walls.tolerance, differentiated ? cancellation * (plain ? 1 : CLOSE_CANCELLATION) : 1);
    const a = arena.bytes(storedBytes(ORDER * ORDER, single));
    const b = withPreconditioner && to.family === from.family ? preconditionerBlocks.next().value : 0;
    const target = walls.records + to.index * PANEL_BYTES;
    const source = walls.records + from.index * PANEL_BYTES;
    chores.add(plain ? 40 : 200, FILL_BLOCKS, a, b, target, source, single ? SINGLE : 0);
    return { a, b };
  }

  const repeats = new Repeats<Blocks>(1);
  const kindOf = ({ dipole, family }: PanelDisc): number => 2 * family + Number(dipole);

  function blocksOf(to: PanelDisc, from: PanelDisc, plain: boolean): Blocks {
    const first = runs.firsts[to.index];
    if (first < 0 || first !== runs.firsts[from.index]) return storeBlocks(to, from, plain);
    const apart = runs.places[to.index] - runs.places[from.index];
    const kind = 2 * (256 * kindOf(to) + kindOf(from)) + Number(plain);
    return repeats.find(first, apart, kind) ?? repeats.keep(first, apart, kind, storeBlocks(to, from, plain));
  }

  /** The blocks from panel j to panel i; by the plain rule, they serve the way back too. */
  function addBlocks(i: number, j: number, plain: boolean): void {
    const { a, b } = blocksOf(panels[i], panels[j], plain);
    use(tasks.system, a, i, j, plain);
    if (b) use(tasks.preconditioner, b, i, j, plain);
  }

  for (let done = 0; done < pairs.near.length; done++) {
    if (done % 1024 === 0) yield done / pairs.near.length;
    const [a, b] = pairs.near[done];
    for (let i = a.first; i < a.first + a.count; i++) {
      for (let j = a === b ? i : b.first; j < b.first + b.count; j++) {
        if (panels[i].vertex >= 0 && panels[i].vertex === panels[j].vertex) continue;
        const plain = areOutOfReach(panels[i], panels[j]);
        addBlocks(i, j, plain);
        if (!plain && i !== j) addBlocks(j, i, false);
      }
    }
  }
  return tasks;
}
