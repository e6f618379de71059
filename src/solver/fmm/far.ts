/** Writes the steps of one far sum: multipole expansions up the tree, then local ones down it. */
import {
  ADDING,
  BACKWARDS,
  CLEAR,
  EVALUATE,
  FORM,
  FROM_SPECTRUM,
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

/** Finds room in the workspace for a number of complex values. */
type Reserve = (count: number) => number;

class FarWriter {
  private readonly multipoles: Held[] = [];
  private readonly locals: Held[] = [];
  private readonly waves: PanelWaves[][] = [];

  constructor(
    private readonly draft: Draft,
    private readonly sum: FarSum,
    private readonly schedule: Schedule,
  ) {}

  /** Takes children before their parents. */
  formMultipoles(expansions: Expansion[]): Task {
    const task = new Task();
    const reserve: Reserve = (count) => this.schedule.reserve(count);
    const total = this.roomForSums(expansions);
    for (const expansion of expansions) {
      const { box, order } = expansion;
      const coefficients = this.gather(task, expansion, expansion.inner, reserve, total);
      if (box.children.length === 0) {
        this.waves[box.index] = storeWaves(this.draft, this.sum, expansion);
        for (const { panel, waves } of this.waves[box.index]) task.add(FORM, coefficients, panel, waves, order);
      }
      this.multipoles[box.index] = this.transform(task, coefficients, order, expansion.outerSizes, reserve);
    }
    return task;
  }

  /** Takes a subtree depth first. Only a box's descendants read its local expansion, so each depth has room for one. */
  formLocals(expansions: Expansion[]): Task {
    const task = new Task();
    const total = this.roomForSums(expansions);
    const needs = new Map<number, number>();
    for (const { box, order, innerSizes } of expansions) {
      const need = innerSizes.reduce((count, size) => count + size, 2 * order + 1);
      needs.set(box.depth, Math.max(need, needs.get(box.depth) ?? 0));
    }
    const rooms = new Map(Array.from(needs, ([depth, count]) => [depth, this.schedule.reserve(count)]));
    for (const expansion of expansions) {
      const { box, order } = expansion;
      let next = rooms.get(box.depth) as number;
      const reserve: Reserve = (count) => {
        next += count * COMPLEX_BYTES;
        return next - count * COMPLEX_BYTES;
      };
      const coefficients = this.gather(task, expansion, expansion.outer, reserve, total);
      for (const { panel, waves } of this.waves[box.index] ?? []) task.add(EVALUATE, panel, coefficients, waves, order);
      this.locals[box.index] = this.transform(task, coefficients, order, expansion.innerSizes, reserve);
    }
    return task;
  }

  /** A new expansion: the sum of what the links bring. Those of one size add up in `total`, for one inverse FFT. */
  private gather(task: Task, expansion: Expansion, links: Link[], reserve: Reserve, total: number): number {
    const { order } = expansion;
    const start = reserve(2 * order + 1);
    const coefficients = start + order * COMPLEX_BYTES;
    task.add(CLEAR, start, 2 * order + 1);
    links.sort((a, b) => b.size - a.size);
    for (let i = 0; i < links.length; i++) {
      const { first, second, isShift, record, size } = links[i];
      const backwards = first === expansion ? BACKWARDS : 0;
      const other = (backwards ? second : first).box.index;
      const from = backwards && isShift ? this.locals[other] : this.multipoles[other];
      if (!size) {
        task.add(TRANSLATE, coefficients, from.coefficients, record, 0, backwards);
        continue;
      }
      const adding = i > 0 && links[i - 1].size === size ? ADDING : 0;
      task.add(MULTIPLY, total, from.spectra.get(size), record, 0, backwards | adding);
      if (i + 1 === links.length || links[i + 1].size !== size) {
        task.add(FROM_SPECTRUM, coefficients, total, order, fftPlan(this.draft, size));
      }
    }
    return coefficients;
  }

  private transform(task: Task, coefficients: number, order: number, sizes: number[], reserve: Reserve): Held {
    const spectra = new Map<number, number>();
    for (const size of sizes) {
      const spectrum = reserve(size);
      spectra.set(size, spectrum);
      task.add(TO_SPECTRUM, spectrum, coefficients, order, fftPlan(this.draft, size));
    }
    return { coefficients, spectra };
  }

  private roomForSums(expansions: Expansion[]): number {
    return this.schedule.reserve(
      expansions.reduce((most, { innerSizes, outerSizes }) => Math.max(most, ...innerSizes, ...outerSizes), 0),
    );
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
  await pacer.part(0.5, 0.7).follow(
    storeLinks(
      draft,
      links.filter(({ record }) => !record),
    ),
  );
  const writer = new FarWriter(draft, sum, schedule);
  const linked = ({ boxes }: Group): Expansion[] =>
    boxes.map(({ index }) => expansions[index]).filter((expansion): expansion is Expansion => !!expansion?.order);
  const groups = groupBoxes(draft.tree.boxes);
  for (const group of groups) {
    schedule.addUpward(group.height, writer.formMultipoles(linked(group).reverse()));
    await pacer.pause(0.8);
  }
  for (const group of groups.reverse()) {
    schedule.addDownward(group.height, writer.formLocals(linked(group)));
    await pacer.pause(0.9);
  }
}
