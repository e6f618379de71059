/** Chooses each box's expansion, and the orders and form of each link between two. */
import { kernels } from "../../numerics/runtime.ts";
import type { Draft, FarSum } from "./draft.ts";
import { type Box, distance } from "./tree.ts";

/** Lengths are in units of 1/k. */
export interface Expansion {
  box: Box;
  radius: number;
  /** The distance from the centre to the nearest panel that the expansion, or an ancestor's, is linked to. */
  clearance: number;
  order: number;
  scale: number;
  /** To the parent and to far boxes; the sizes of the spectra that those use. */
  outer: Link[];
  outerSizes: number[];
  /** The same for the children. */
  inner: Link[];
  innerSizes: number[];
}

export interface Link {
  index: number;
  /** In a shift, the child is first. */
  first: Expansion;
  second: Expansion;
  isShift: boolean;
  firstOrder: number;
  secondOrder: number;
  tableOrder: number;
  dampedOrder: number;
  scale: number;
  /** The FFT's size if the link is diagonal, or 0. */
  size: number;
}

/** Below this radius, coefficients are scaled. */
const SMALL = 0.5;
const LOWEST_ORDER = 3;

class Orders {
  private readonly decay: number;
  /** A derivative costs an order. */
  private readonly extra: number;
  /** The exponent by which Hankel functions may magnify the rounding of an FFT. */
  readonly growth: number;

  constructor({ walls, tree, cancellation }: Draft, sum: FarSum) {
    const differentiated = tree.panels.some(({ hard }) => sum.includes(hard) && sum.differentiates(hard));
    const margin = differentiated ? cancellation : 1;
    this.decay = Math.log(margin / Math.max(sum.tolerance, margin * 1e-16));
    this.extra = Number(differentiated);
    // Rounding is not linear, so even the preconditioner must keep it below the system's tolerance.
    this.growth = Math.max(2, Math.log(walls.tolerance / (margin * 1e-15)));
  }

  between(inner: number, outer: number): number {
    return Math.max(LOWEST_ORDER, kernels.expansionOrder(inner, outer, this.decay) + this.extra);
  }

  /** A damped term is a product of two Bessel functions, so each needs only half the decay. */
  damped(scale: number): number {
    return scale === 1 ? 0 : kernels.expansionOrder(1.5 * scale, Infinity, this.decay / 2) + 1;
  }
}

/** Makes the link diagonal if that is cheaper, preferring the sizes that its ends transform to anyway. */
function chooseSize(link: Link, order: number, firstSizes: number[], secondSizes: number[]): void {
  // Costs are in complex multiply-adds. A new spectrum is usually shared with other links.
  let least = (2 * link.firstOrder + 1) * (2 * link.secondOrder + 1);
  for (let power = 4; power < 4 * order + 4; power *= 2) {
    for (let size = 2 * power; size <= 3 * power; size += power) {
      if (size <= 2 * order) continue;
      const missing = Number(!firstSizes.includes(size)) + Number(!secondSizes.includes(size));
      const cost = size * (3 + 4 * missing);
      if (cost >= least) continue;
      least = cost;
      link.size = size;
    }
  }
  if (!link.size) return;
  if (!firstSizes.includes(link.size)) firstSizes.push(link.size);
  if (!secondSizes.includes(link.size)) secondSizes.push(link.size);
}

/** Also returns whether the diagonal form would be stable. */
function linkFar(first: Expansion, second: Expansion, apart: number, orders: Orders): [Link, boolean] {
  const firstOrder = orders.between(first.radius, apart - second.radius);
  const secondOrder = orders.between(second.radius, apart - first.radius);
  const tableOrder = Math.min(firstOrder + secondOrder, orders.between(first.radius + second.radius, apart));
  const unscaled = first.scale === 1 && second.scale === 1;
  const scale = unscaled ? 1 : Math.min(1, apart / 4);
  const dampedOrder = orders.damped(scale);
  const link = {
    index: 0,
    first,
    second,
    isShift: false,
    firstOrder,
    secondOrder,
    tableOrder,
    dampedOrder,
    scale,
    size: 0,
  };
  first.outer.push(link);
  second.outer.push(link);
  first.order = Math.max(first.order, firstOrder);
  second.order = Math.max(second.order, secondOrder);
  first.clearance = Math.min(first.clearance, apart - second.radius);
  second.clearance = Math.min(second.clearance, apart - first.radius);
  return [link, unscaled && kernels.debyeExponent(tableOrder, apart) <= orders.growth];
}

function linkToParent(child: Expansion, parent: Expansion, apart: number, orders: Orders): Link {
  // A child's disc may jut out of its parent's, where it holds no panel; the floors only keep the orders finite.
  const clearance = Math.max(parent.clearance - apart, 1.4 * child.radius);
  const firstOrder = orders.between(child.radius, clearance);
  const secondOrder = parent.order;
  const tableOrder = Math.min(
    secondOrder,
    orders.between(apart, Math.max(parent.clearance - child.radius, 1.4 * apart)),
  );
  const { scale } = parent;
  const dampedOrder = orders.damped(scale);
  const link = {
    index: 0,
    first: child,
    second: parent,
    isShift: true,
    firstOrder,
    secondOrder,
    tableOrder,
    dampedOrder,
    scale,
    size: 0,
  };
  child.outer.push(link);
  parent.inner.push(link);
  child.order = Math.max(child.order, firstOrder);
  child.clearance = Math.min(child.clearance, clearance);
  if (scale === 1 && child.scale === 1 && kernels.debyeExponent(parent.order, parent.clearance) <= orders.growth) {
    chooseSize(link, parent.order, child.outerSizes, parent.innerSizes);
  }
  return link;
}

export interface Network {
  /** By the box's index. A box that holds none of the sum's panels has none. One that has no link has order 0. */
  expansions: (Expansion | undefined)[];
  links: Link[];
}

export function* linkBoxes(draft: Draft, sum: FarSum): Generator<number, Network> {
  const { tree, pairs, walls } = draft;
  const k = walls.wavenumber;
  const included = tree.panels.map(({ hard }) => sum.includes(hard));
  const orders = new Orders(draft, sum);
  const expansions = tree.boxes.map((box): Expansion | undefined => {
    if (!included.slice(box.first, box.first + box.count).includes(true)) return undefined;
    const radius = k * box.radius;
    const scale = radius < SMALL ? radius : 1;
    return { box, radius, clearance: Infinity, order: 0, scale, outer: [], outerSizes: [], inner: [], innerSizes: [] };
  });

  const links: Link[] = [];
  const stable: Link[] = [];
  for (let done = 0; done < pairs.far.length; done++) {
    if (done % 2048 === 0) yield done / pairs.far.length;
    const [a, b] = pairs.far[done];
    const first = expansions[a.index];
    const second = expansions[b.index];
    if (!first || !second) continue;
    const [link, isStable] = linkFar(first, second, k * distance(a, b), orders);
    links.push(link);
    if (isStable) stable.push(link);
  }
  // The longest tables come first, so that shorter ones can join their spectra.
  for (const link of stable.sort((a, b) => b.tableOrder - a.tableOrder)) {
    chooseSize(link, link.tableOrder, link.first.outerSizes, link.second.outerSizes);
  }
  for (const parent of expansions) {
    if (!parent?.order) continue;
    for (const box of parent.box.children) {
      const child = expansions[box.index];
      if (child) links.push(linkToParent(child, parent, k * distance(box, parent.box), orders));
    }
  }
  links.forEach((link, index) => {
    link.index = index;
  });
  return { expansions, links };
}
