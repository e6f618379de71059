/** Chooses each box's expansion, and the orders and form of each link between two. */
import type { Pointer } from "../../../numerics/heap.ts";
import { kernels } from "../../../numerics/runtime.ts";
import { allowsSingle, type Draft, type FarSum, linkKey } from "./draft.ts";
import { Orders } from "./orders.ts";
import { type Box, distance } from "./tree.ts";

/** Lengths are in units of 1/k. */
export interface Expansion {
  box: Box;
  radius: number;
  /** The distance from the centre to the nearest panel that the expansion, or an ancestor's, is linked to. */
  clearance: number;
  order: number;
  scale: number;
  /** To the parent and to far boxes; the forms of the spectra that those use. */
  outer: Link[];
  outerForms: number[];
  /** The same for the children. */
  inner: Link[];
  innerForms: number[];
  largestForm: number;
}

/** kernels/fmm/layout.ts describes most of these. */
export class Link {
  firstOrder = 0;
  secondOrder = 0;
  tableOrder = 0;
  dampedOrder = 0;
  scale = 1;
  /** The FFT's size if the link is diagonal, or 0. */
  size = 0;
  /** Its size, plus 1 if its table is in single precision. Links of one form share their spectra. */
  form = 0;
  /** 0 until it is stored. */
  record: Pointer = 0;

  /** In a shift, the child is first. */
  constructor(
    readonly first: Expansion,
    readonly second: Expansion,
    readonly isShift: boolean,
  ) {}
}

export interface Network {
  /** By the box's index. A box that holds none of the sum's panels has none. One that has no link has order 0. */
  expansions: (Expansion | undefined)[];
  links: Link[];
}

/** Below this radius, coefficients are scaled. */
const SMALL = 0.5;
/** Narrowing a table takes a copy in a thread's scratch memory. */
const LARGEST_SINGLE = 1 << 17;

const fitsSingle = (size: number): boolean => size % 16 === 0 && size <= LARGEST_SINGLE;

export function isLinked(expansion: Expansion | undefined): expansion is Expansion {
  return expansion !== undefined && expansion.order > 0;
}

function serve(expansion: Expansion, order: number, clearance: number): number {
  expansion.order = Math.max(expansion.order, order);
  expansion.clearance = Math.min(expansion.clearance, clearance);
  return order;
}

function linkFar(first: Expansion, second: Expansion, apart: number, orders: Orders): Link {
  const link = new Link(first, second, false);
  link.firstOrder = serve(first, orders.between(first.radius, apart - second.radius), apart - second.radius);
  link.secondOrder = serve(second, orders.between(second.radius, apart - first.radius), apart - first.radius);
  link.tableOrder = Math.min(link.firstOrder + link.secondOrder, orders.between(first.radius + second.radius, apart));
  link.scale = first.scale < 1 || second.scale < 1 ? Math.min(1, apart / 4) : 1;
  link.dampedOrder = orders.damped(link.scale);
  first.outer.push(link);
  second.outer.push(link);
  return link;
}

function linkToParent(child: Expansion, parent: Expansion, apart: number, orders: Orders): Link {
  const link = new Link(child, parent, true);
  // A child's disc may jut out of its parent's, where it holds no panel; the floors only keep the orders finite.
  const clearance = Math.max(parent.clearance - apart, 1.4 * child.radius);
  const shiftOrder = orders.between(apart, Math.max(parent.clearance - child.radius, 1.4 * apart));
  link.firstOrder = serve(child, orders.between(child.radius, clearance), clearance);
  link.secondOrder = parent.order;
  link.tableOrder = Math.min(parent.order, shiftOrder);
  link.scale = parent.scale;
  link.dampedOrder = orders.damped(link.scale);
  child.outer.push(link);
  parent.inner.push(link);
  return link;
}

/** Makes a link diagonal if that is stable and cheaper, preferring the sizes that its ends transform to anyway. */
function chooseForm(draft: Draft, sum: FarSum, link: Link): void {
  const { first, second, isShift } = link;
  if (first.scale < 1 || second.scale < 1) return;
  const order = isShift ? second.order : link.tableOrder;
  const apart = isShift ? second.clearance : draft.walls.wave.size * distance(first.box, second.box);
  // An FFT spreads its rounding over all orders, and Hankel functions of the highest then magnify it. Rounding is
  // not linear, so GMRES cannot correct it: even the preconditioner must keep it far below the system's tolerance.
  const growth = order > apart ? Math.exp(kernels.debyeExponent(order, apart)) : 1;
  if (growth > Math.max(8, draft.walls.tolerance / 1e-12)) return;

  const firstForms = first.outerForms;
  const secondForms = isShift ? second.innerForms : second.outerForms;
  const earlier = draft.diagonalLinks.get(linkKey(draft, first.box, second.box));
  const stored = earlier && earlier.tableOrder >= link.tableOrder ? earlier : undefined;
  const mayBeSingle = allowsSingle(sum.tolerance, growth);
  // Costs are in complex multiply-adds. A new spectrum is usually shared with other links.
  let least = (2 * link.firstOrder + 1) * (2 * link.secondOrder + 1);
  for (let power = Math.max(4, 2 ** (30 - Math.clz32(order))); power < 4 * order + 4; power *= 2) {
    for (let size = 2 * power; size <= 3 * power; size += power) {
      if (size <= 2 * order) continue;
      const form = size === stored?.size ? stored.form : size + Number(mayBeSingle && fitsSingle(size));
      const newSpectra = Number(!firstForms.includes(form)) + Number(!secondForms.includes(form));
      const cost = size * (2 + 4 * newSpectra + (size === stored?.size ? 0 : 2));
      if (cost >= least) continue;
      least = cost;
      link.size = size;
      link.form = form;
    }
  }
  if (!link.size) return;
  if (!firstForms.includes(link.form)) firstForms.push(link.form);
  if (!secondForms.includes(link.form)) secondForms.push(link.form);
  first.largestForm = Math.max(first.largestForm, link.form);
  second.largestForm = Math.max(second.largestForm, link.form);
  if (link.size === stored?.size) link.record = stored.record;
}

export function* linkBoxes(draft: Draft, sum: FarSum): Generator<number, Network> {
  const { tree, pairs, walls } = draft;
  const k = walls.wave.size;
  const includedBefore = new Int32Array(tree.panels.length + 1);
  tree.panels.forEach(({ family }, i) => {
    includedBefore[i + 1] = includedBefore[i] + Number(sum.includes(family));
  });
  const orders = new Orders(draft, sum);
  const expansions = tree.boxes.map((box): Expansion | undefined => {
    if (includedBefore[box.first + box.count] === includedBefore[box.first]) return undefined;
    const radius = k * box.radius;
    const scale = radius < SMALL ? radius : 1;
    return {
      box,
      radius,
      clearance: Infinity,
      order: 0,
      scale,
      outer: [],
      outerForms: [],
      inner: [],
      innerForms: [],
      largestForm: 0,
    };
  });

  const links: Link[] = [];
  for (let done = 0; done < pairs.far.length; done++) {
    if (done % 2048 === 0) yield done / pairs.far.length;
    const a = pairs.far[done][0];
    const b = pairs.far[done][1];
    const apart = distance(a, b);
    const first = expansions[a.index];
    const second = expansions[b.index];
    const isInRange = apart - a.radius - b.radius < sum.range;
    if (first && second && isInRange) links.push(linkFar(first, second, k * apart, orders));
  }
  // The longest tables come first, so that shorter ones can join their spectra.
  for (const link of links.toSorted((a, b) => b.tableOrder - a.tableOrder)) chooseForm(draft, sum, link);
  for (const parent of expansions) {
    if (!isLinked(parent)) continue;
    for (const box of parent.box.children) {
      const child = expansions[box.index];
      if (!child) continue;
      const link = linkToParent(child, parent, k * distance(box, parent.box), orders);
      chooseForm(draft, sum, link);
      links.push(link);
    }
  }
  return { expansions, links };
}
