/** Lays out in the heap what a sum's expansions and links need, and orders the chores that fill it. */
import { ORDER } from "../../../numerics/gauss.ts";
import { doubles, integers, type Pointer } from "../../../numerics/heap.ts";
import * as layout from "../../../numerics/kernels/fmm/layout.ts";
import { PANEL_BYTES } from "../../../numerics/layout.ts";
import { kernels } from "../../../numerics/runtime.ts";
import { allowsSingle, type Draft, type FarSum, linkKey, storedBytes } from "./draft.ts";
import { type Expansion, isLinked, type Link, type Network } from "./expansions.ts";
import { type Repeats, repeatsWithin } from "./repeats.ts";
import { type PanelDisc, panelsOf } from "./tree.ts";

export function fftPlan({ arena, fftPlans }: Draft, size: number): Pointer {
  let plan = fftPlans.get(size);
  if (!plan) {
    plan = arena.bytes(kernels.fftPlanBytes(size));
    kernels.planFft(plan, size);
    if (size % 16 === 0) kernels.planRoughFft(plan);
    fftPlans.set(size, plan);
  }
  return plan;
}

/** All that tells apart the records of two unscaled links with one offset. A diagonal one does not read its ends' orders. */
function kindOf({ firstOrder, secondOrder, tableOrder, form, isShift }: Link): number {
  const short = 1 << 12;
  if (form) return 2 * (form * 2 ** 24 + tableOrder) + Number(isShift);
  if (Math.max(firstOrder, secondOrder, tableOrder) >= short) return NaN;
  return -2 * ((firstOrder * short + secondOrder) * short + tableOrder) - Number(isShift);
}

export function* storeLinks(draft: Draft, links: Link[]): Generator<number, void> {
  const bytes = links.length * layout.LINK_BYTES;
  const records = draft.arena.bytes(bytes);
  const numbers = doubles(records, bytes / 8);
  const words = integers(records, bytes / 4);
  const repeats = repeatsWithin<Pointer>(draft.slack);
  const repeatsAnything = draft.runs.firsts.some((first) => first >= 0);
  let at = -layout.LINK_BYTES;

  function store(link: Link, x: number, y: number): Pointer {
    const { first, second, scale, size, form } = link;
    const single = form > size;
    at += layout.LINK_BYTES;
    const entries = size || 2 * (link.tableOrder + layout.TABLE_PADDING) + 1;
    numbers[(at + layout.LINK_OFFSET) / 8] = x;
    numbers[(at + layout.LINK_OFFSET) / 8 + 1] = y;
    numbers[(at + layout.LINK_SCALE) / 8] = scale;
    numbers[(at + layout.LINK_RATIOS) / 8] = first.scale / scale;
    numbers[(at + layout.LINK_RATIOS) / 8 + 1] = second.scale / scale;
    words[(at + layout.LINK_ORDERS) / 4] = link.firstOrder;
    words[(at + layout.LINK_ORDERS) / 4 + 1] = link.secondOrder;
    words[(at + layout.LINK_TABLE_ORDER) / 4] = link.tableOrder;
    words[(at + layout.LINK_DAMPED_ORDER) / 4] = link.dampedOrder;
    words[(at + layout.LINK_IS_SHIFT) / 4] = Number(link.isShift);
    words[(at + layout.LINK_FFT) / 4] = size && fftPlan(draft, size);
    words[(at + layout.LINK_TABLE) / 4] = draft.arena.bytes(entries * (single ? 8 : 16));
    words[(at + layout.LINK_IS_SINGLE) / 4] = Number(single);
    draft.chores.add(entries / 10, layout.FILL_LINK, records + at);
    return records + at;
  }

  for (let i = 0; i < links.length; i++) {
    if (i % 2048 === 0) yield i / links.length;
    const link = links[i];
    const { first, second, size } = link;
    const x = draft.walls.wave.size * (first.box.x - second.box.x);
    const y = draft.walls.wave.size * (first.box.y - second.box.y);
    const kind = repeatsAnything && first.scale === 1 && second.scale === 1 ? kindOf(link) : NaN;
    if (Number.isSafeInteger(kind))
      link.record = repeats.find(x, y, kind) ?? repeats.keep(x, y, kind, store(link, x, y));
    else link.record = store(link, x, y);
    if (size) draft.diagonalLinks.set(linkKey(draft, first.box, second.box), link);
  }
}

/** A panel, and its matrix of regular waves about its leaf's centre. */
export interface PanelWaves {
  panel: number;
  waves: Pointer;
}

/** a + b, and what rounding lost of it. */
function twoSum(a: number, b: number): [number, number] {
  const sum = a + b;
  return [sum, Math.abs(a) > Math.abs(b) ? a - sum + b : b - sum + a];
}

function storeLeaf(
  draft: Draft,
  sum: FarSum,
  leaf: Expansion,
  frame: Pointer,
  repeats: Repeats<Pointer>,
): PanelWaves[] {
  const { arena, walls, tree, runs, cancellation, chores } = draft;
  const { box, order, scale } = leaf;

  function store({ index, dipole }: PanelDisc): Pointer {
    const derivative = sum.differentiates(dipole);
    const single = allowsSingle(sum.tolerance, derivative ? cancellation : 1);
    const waves = arena.bytes(storedBytes((order + 1) * ORDER, single) * (walls.wave.isReal ? 1 : 2));
    const flags = (derivative ? layout.DERIVATIVE : 0) | (single ? layout.SINGLE : 0);
    chores.add(order, layout.FILL_WAVES, waves, walls.records + index * PANEL_BYTES, frame, order, flags);
    return waves;
  }

  return panelsOf(tree, box)
    .filter(({ family }) => sum.includes(family))
    .map((panel) => {
      const { index, x, y, dipole } = panel;
      const run = runs.firsts[index];
      const k = walls.wave.size;
      // Waves are made from exact places, which these rounded ones may not tell apart.
      const isBlurred = Number.EPSILON * k * (Math.abs(x) + Math.abs(y)) > draft.slack;
      if (run < 0 || scale < 1 || isBlurred) return { panel: index, waves: store(panel) };
      const across = k * (x - box.x);
      const up = k * (y - box.y);
      const kind = 2 * (order * walls.recordCount + run) + Number(dipole);
      const waves = repeats.find(across, up, kind) ?? repeats.keep(across, up, kind, store(panel));
      return { panel: index, waves };
    });
}

/** For each leaf that has links. The frames lie apart, so that the threads are the first to touch the matrices' pages. */
export function storeWaves(draft: Draft, sum: FarSum, { expansions }: Network): Map<Expansion, PanelWaves[]> {
  const [originX, originY] = draft.tree.origin;
  const leaves = expansions.filter(isLinked).filter(({ box }) => box.children.length === 0);
  const frames = draft.arena.store(
    leaves.flatMap(({ box, scale }) => {
      const [x, xLow] = twoSum(originX, box.x);
      const [y, yLow] = twoSum(originY, box.y);
      return [x, y, xLow, yLow, scale];
    }),
  );
  const repeats = repeatsWithin<Pointer>(draft.slack);
  return new Map(
    leaves.map((leaf, i) => [leaf, storeLeaf(draft, sum, leaf, frames + i * layout.FRAME_BYTES, repeats)]),
  );
}
