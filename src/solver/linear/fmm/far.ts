/** Writes the steps of one far sum: multipole expansions up the tree, then local ones down it. */
import {
  ADDING,
  BACKWARDS,
  CLEAR,
  EVALUATE,
  FORM,
  FROM_SPECTRUM,
  MULTIPLY,
  SINGLE,
  TO_SPECTRUM,
  TRANSLATE,
} from "../../../numerics/kernels/fmm/layout.ts";
import { COMPLEX_BYTES } from "../../../numerics/matrix.ts";
import type { Pacer } from "../../pacer.ts";
import type { Draft, FarSum } from "./draft.ts";
import { type Expansion, isLinked, type Link, linkBoxes } from "./expansions.ts";
import { StepList } from "./program.ts";
import type { Schedule } from "./schedule.ts";
import { fftPlan, type PanelWaves, storeLinks, storeWaves } from "./tables.ts";
import type { Box } from "./tree.ts";

/** A subtree with at most this share of the panels is one task, so that its expansions stay in one core's cache. */
const SUBTREE_SHARE = 1 / 24;
const SMALLEST_SUBTREE = 12;

const sizeOf = (form: number): number => form & ~1;
const flagOf = (form: number): number => (form & 1 ? SINGLE : 0);

/** In the workspace, an expansion's 2·order + 1 coefficients are followed by its spectra, of these forms. */
function roomFor(order: number, forms: number[], before?: number): number {
  let count = 2 * order + 1;
  for (let i = 0; i < forms.length && forms[i] !== before; i++) count += sizeOf(forms[i]);
  return count;
}

function spectrumAt(start: number, order: number, forms: number[], form: number): number {
  return start + COMPLEX_BYTES * roomFor(order, forms, form);
}

const byForm = (a: Link, b: Link): number => b.form - a.form;

const middleOf = (start: number, order: number): number => start + COMPLEX_BYTES * order;

class FarWriter {
  /** Where each box's expansions start. */
  private readonly multipoles: Float64Array;
  private readonly locals: Float64Array;

  constructor(
    private readonly draft: Draft,
    private readonly waves: Map<Expansion, PanelWaves[]>,
    private readonly schedule: Schedule,
  ) {
    this.multipoles = new Float64Array(draft.tree.boxes.length);
    this.locals = new Float64Array(draft.tree.boxes.length);
  }

  /** Takes children before their parents. */
  formMultipoles(expansions: Expansion[]): StepList {
    const task = new StepList();
    const total = this.roomForSums(expansions);
    for (const expansion of expansions) {
      const { box, order, inner, outerForms } = expansion;
      const start = this.schedule.reserve(roomFor(order, outerForms));
      this.multipoles[box.index] = start;
      this.gather(task, expansion, inner, start, total);
      for (const { panel, waves } of this.waves.get(expansion) ?? []) {
        task.add(FORM, middleOf(start, order), panel, waves, order);
      }
      this.transform(task, start, order, outerForms);
    }
    return task;
  }

  /** Takes a subtree depth first. Only a box's descendants read its local expansion, so each depth has room for one. */
  formLocals(expansions: Expansion[]): StepList {
    const task = new StepList();
    const total = this.roomForSums(expansions);
    const needs: number[] = [];
    for (const { box, order, innerForms } of expansions) {
      needs[box.depth] = Math.max(needs[box.depth] ?? 0, roomFor(order, innerForms));
    }
    const rooms = needs.map((count) => this.schedule.reserve(count));
    for (const expansion of expansions) {
      const { box, order, outer, innerForms } = expansion;
      const start = rooms[box.depth];
      this.locals[box.index] = start;
      this.gather(task, expansion, outer, start, total);
      for (const { panel, waves } of this.waves.get(expansion) ?? []) {
        task.add(EVALUATE, panel, middleOf(start, order), waves, order);
      }
      this.transform(task, start, order, innerForms);
    }
    return task;
  }

  /** Sets an expansion to the sum of what the links bring. Those of one form add up in `total`, for one inverse FFT. */
  private gather(task: StepList, expansion: Expansion, links: Link[], start: number, total: number): void {
    const { order } = expansion;
    const middle = middleOf(start, order);
    task.add(CLEAR, start, 2 * order + 1);
    links.sort(byForm);
    for (let i = 0; i < links.length; i++) {
      const { first, second, isShift, record, size, form } = links[i];
      const backwards = first === expansion ? BACKWARDS : 0;
      const other = backwards ? second : first;
      const fromParent = backwards && isShift;
      const from = (fromParent ? this.locals : this.multipoles)[other.box.index];
      if (!size) {
        task.add(TRANSLATE, middle, middleOf(from, other.order), record, 0, backwards);
        continue;
      }
      const spectrum = spectrumAt(from, other.order, fromParent ? other.innerForms : other.outerForms, form);
      const adding = i > 0 && links[i - 1].form === form ? ADDING : 0;
      task.add(MULTIPLY, total, spectrum, record, 0, backwards | adding | flagOf(form));
      if (i + 1 === links.length || links[i + 1].form !== form) {
        task.add(FROM_SPECTRUM, middle, total, order, fftPlan(this.draft, size), flagOf(form));
      }
    }
  }

  private transform(task: StepList, start: number, order: number, forms: number[]): void {
    for (const form of forms) {
      const spectrum = spectrumAt(start, order, forms, form);
      task.add(TO_SPECTRUM, spectrum, middleOf(start, order), order, fftPlan(this.draft, sizeOf(form)), flagOf(form));
    }
  }

  private roomForSums(expansions: Expansion[]): number {
    return this.schedule.reserve(expansions.reduce((most, { largestForm }) => Math.max(most, largestForm), 0));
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
  const network = await pacer.part(0, 0.5).follow(linkBoxes(draft, sum));
  const unstored = network.links.filter(({ record }) => !record);
  await pacer.part(0.5, 0.7).follow(storeLinks(draft, unstored));
  const writer = new FarWriter(draft, storeWaves(draft, sum, network), schedule);
  const linked = ({ boxes }: Group): Expansion[] =>
    boxes.map(({ index }) => network.expansions[index]).filter(isLinked);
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
