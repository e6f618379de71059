/** Writes the steps of one far sum: multipole expansions up the tree, then local ones down it. */
import type { Pointer } from "../../numerics/heap.ts";
import {
  CLEAR,
  EVALUATE,
  FORM,
  FROM_SPECTRUM,
  LINK_BYTES,
  MULTIPLY,
  TO_SPECTRUM,
  TRANSLATE,
} from "../../numerics/kernels/fmm/layout.ts";
import { COMPLEX_BYTES } from "../../numerics/matrix.ts";
import type { Pacer } from "../pacer.ts";
import type { Draft, FarSum } from "./draft.ts";
import { type Expansion, type Link, linkBoxes } from "./expansions.ts";
import { Task } from "./program.ts";
import type { Schedule } from "./schedule.ts";
import { fftPlan, type PanelWaves, storeLinks, storeWaves } from "./tables.ts";
import type { Box } from "./tree.ts";

/** Where an expansion's coefficients, and its spectra by their size, lie in the workspace. */
interface Held {
  coefficients: number;
  spectra: Map<number, number>;
}

/** A subtree with at most this share of the panels is one task, so that its expansions stay in one core's cache. */
const SUBTREE_SHARE = 1 / 24;
const SMALLEST_SUBTREE = 12;

class FarWriter {
  private readonly multipoles: Held[] = [];
  private readonly locals: Held[] = [];
  private readonly waves: PanelWaves[][] = [];
  /** Each task's room for a sum of spectra. */
  private readonly sums = new Map<Task, { at: number; size: number }>();

  constructor(
    private readonly draft: Draft,
    private readonly sum: FarSum,
    private readonly schedule: Schedule,
    private readonly records: Pointer,
  ) {}

  formMultipole(task: Task, expansion: Expansion): void {
    const { box, order } = expansion;
    const coefficients = this.gather(task, expansion, expansion.inner);
    if (box.children.length === 0) {
      this.waves[box.index] = storeWaves(this.draft, this.sum, expansion);
      for (const { panel, waves } of this.waves[box.index]) task.add(FORM, coefficients, panel, waves, order);
    }
    this.multipoles[box.index] = this.transform(task, coefficients, order, expansion.outerSizes);
  }

  formLocal(task: Task, expansion: Expansion): void {
    const { box, order } = expansion;
    const coefficients = this.gather(task, expansion, expansion.outer);
    for (const { panel, waves } of this.waves[box.index] ?? []) task.add(EVALUATE, panel, coefficients, waves, order);
    this.locals[box.index] = this.transform(task, coefficients, order, expansion.innerSizes);
  }

  /** A new expansion: the sum of what the links bring. Those with one size share an inverse transform. */
  private gather(task: Task, expansion: Expansion, links: Link[]): number {
    const { order } = expansion;
    const start = this.schedule.reserve(2 * order + 1);
    const coefficients = start + order * COMPLEX_BYTES;
    task.add(CLEAR, start, 2 * order + 1);
    links.sort((a, b) => b.size - a.size);
    links.forEach((link, i) => {
      const backwards = link.first === expansion;
      const other = (backwards ? link.second : link.first).box.index;
      const from = backwards && link.isShift ? this.locals[other] : this.multipoles[other];
      const record = this.records + link.index * LINK_BYTES;
      const { size } = link;
      if (!size) {
        task.add(TRANSLATE, coefficients, from.coefficients, record, Number(backwards));
        return;
      }
      const sum = this.roomForSum(task, size);
      task.add(MULTIPLY, sum, from.spectra.get(size), record, Number(backwards), i > 0 && links[i - 1].size === size);
      if (i + 1 === links.length || links[i + 1].size !== size) {
        task.add(FROM_SPECTRUM, coefficients, sum, order, fftPlan(this.draft, size));
      }
    });
    return coefficients;
  }

  private transform(task: Task, coefficients: number, order: number, sizes: number[]): Held {
    const spectra = new Map<number, number>();
    for (const size of sizes) {
      const spectrum = this.schedule.reserve(size);
      spectra.set(size, spectrum);
      task.add(TO_SPECTRUM, spectrum, coefficients, order, fftPlan(this.draft, size));
    }
    return { coefficients, spectra };
  }

  private roomForSum(task: Task, size: number): number {
    let room = this.sums.get(task);
    if (!room || room.size < size) {
      room = { at: this.schedule.reserve(size), size };
      this.sums.set(task, room);
    }
    return room.at;
  }
}

/** The boxes of one task, parents first. Above the subtrees, that is a single box. */
interface Group {
  boxes: Box[];
  height: number;
}

/** Children come before their parents. */
function groupBoxes(boxes: Box[]): Group[] {
  const largest = Math.max(SMALLEST_SUBTREE, SUBTREE_SHARE * boxes[0].count);
  const groups: Group[] = [];
  function visit(box: Box): number {
    if (box.count > largest) {
      const height = 1 + Math.max(...box.children.map(visit));
      groups.push({ boxes: [box], height });
      return height;
    }
    let last = box;
    while (last.children.length > 0) last = last.children[1];
    groups.push({ boxes: boxes.slice(box.index, last.index + 1), height: 0 });
    return 0;
  }
  visit(boxes[0]);
  return groups;
}

export async function planFar(draft: Draft, sum: FarSum, schedule: Schedule, pacer: Pacer): Promise<void> {
  const { expansions, links } = await pacer.part(0, 0.5).follow(linkBoxes(draft, sum));
  const writer = new FarWriter(draft, sum, schedule, await pacer.part(0.5, 0.7).follow(storeLinks(draft, links)));
  const linked = ({ boxes }: Group): Expansion[] =>
    boxes.map(({ index }) => expansions[index]).filter((expansion): expansion is Expansion => !!expansion?.order);
  const groups = groupBoxes(draft.tree.boxes);
  for (const group of groups) {
    const task = new Task();
    for (const expansion of linked(group).reverse()) writer.formMultipole(task, expansion);
    schedule.addUpward(group.height, task);
    await pacer.pause(0.8);
  }
  for (const group of groups.reverse()) {
    const task = new Task();
    for (const expansion of linked(group)) writer.formLocal(task, expansion);
    schedule.addDownward(group.height, task);
    await pacer.pause(0.9);
  }
}
