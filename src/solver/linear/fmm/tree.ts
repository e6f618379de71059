/** A binary tree over whole panels. Places are measured from the first panel's start, which keeps their digits. */
import { doubles, integers } from "../../../numerics/heap.ts";
import {
  PANEL_BYTES,
  PANEL_DIPOLE,
  PANEL_FAMILY,
  PANEL_RADIUS,
  PANEL_REACH,
  PANEL_SHAPE,
  PANEL_START,
  PANEL_VERTEX,
} from "../../../numerics/layout.ts";
import type { BareRecords } from "../../discretize/system.ts";

/** Something that lies within `radius` of (x, y), and needs close quadrature for no target beyond `reach`. */
export interface Disc {
  x: number;
  y: number;
  radius: number;
  reach: number;
}

export interface PanelDisc extends Disc {
  /** In the mesh. */
  index: number;
  dipole: boolean;
  family: number;
  /** The Γ* that holds it, or −1. */
  vertex: number;
}

export interface Box extends Disc {
  /** In the tree's `boxes`. */
  index: number;
  depth: number;
  /** Its run of the tree's `panels`. */
  first: number;
  count: number;
  /** Two, or none. */
  children: Box[];
}

export interface Tree {
  origin: [number, number];
  panels: PanelDisc[];
  /** Depth first, parents before their children. */
  boxes: Box[];
}

const PANELS_PER_STEP = 500;
const LEAF_PANELS = 3;
/** k × radius. A wider leaf's expansion would cost more than its panels' near blocks. */
const LEAF_PHASE = 12;
/** Where a mesh is graded, only single panels are far enough from the smaller ones beyond them. */
const LEAF_GRADING = 1.5;

export function distance(a: Disc, b: Disc): number {
  const x = a.x - b.x;
  const y = a.y - b.y;
  return Math.sqrt(x * x + y * y);
}

/** Whether the plain rule holds from each to the other. */
export function areOutOfReach(a: Disc, b: Disc): boolean {
  return distance(a, b) >= Math.max(a.reach + b.radius, b.reach + a.radius);
}

export function panelsOf({ panels }: Tree, { first, count }: Box): PanelDisc[] {
  return panels.slice(first, first + count);
}

function readPanels({ records, recordCount }: BareRecords, [originX, originY]: Tree["origin"]): PanelDisc[] {
  const numbers = doubles(records, (recordCount * PANEL_BYTES) / 8);
  const flags = integers(records, (recordCount * PANEL_BYTES) / 4);
  return Array.from({ length: recordCount }, (_, index) => {
    const base = index * PANEL_BYTES;
    const start = (base + PANEL_START) / 8;
    const toCenter = (base + PANEL_SHAPE) / 8;
    return {
      x: numbers[start] - originX + numbers[start + 2] + numbers[toCenter],
      y: numbers[start + 1] - originY + numbers[start + 3] + numbers[toCenter + 1],
      radius: numbers[(base + PANEL_RADIUS) / 8],
      reach: numbers[(base + PANEL_REACH) / 8],
      index,
      dipole: flags[(base + PANEL_DIPOLE) / 4] === 1,
      family: flags[(base + PANEL_FAMILY) / 4],
      vertex: flags[(base + PANEL_VERTEX) / 4],
    };
  });
}

/** The rectangle around the panels' centres, each widened by `share` of its radius. */
function bounds(panels: PanelDisc[], first: number, count: number, share: number) {
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let i = first; i < first + count; i++) {
    const { x, y, radius } = panels[i];
    const margin = share * radius;
    if (x - margin < left) left = x - margin;
    if (x + margin > right) right = x + margin;
    if (y - margin < bottom) bottom = y - margin;
    if (y + margin > top) top = y + margin;
  }
  return { x: (left + right) / 2, y: (bottom + top) / 2, wide: right - left >= top - bottom };
}

/** Reorders a run so that the panels on one side of its middle come first, and counts those. */
function partition(panels: PanelDisc[], first: number, count: number): number {
  const { x, y, wide } = bounds(panels, first, count, 0);
  let next = first;
  for (let i = first; i < first + count; i++) {
    const panel = panels[i];
    if (wide ? panel.x >= x : panel.y >= y) continue;
    panels[i] = panels[next];
    panels[next++] = panel;
  }
  // Only panels with one and the same centre all fall on one side.
  return next > first ? next - first : count >> 1;
}

function isLeaf(panels: PanelDisc[], { first, count, radius }: Box, wavenumber: number): boolean {
  if (count === 1 || (count === 2 && distance(panels[first], panels[first + 1]) === 0)) return true;
  if (count > LEAF_PANELS || wavenumber * radius > LEAF_PHASE) return false;
  const radii = panels.slice(first, first + count).map((panel) => panel.radius);
  return Math.max(...radii) <= LEAF_GRADING * Math.min(...radii);
}

function boxOf(panels: PanelDisc[], first: number, count: number, index: number, depth: number): Box {
  const { x, y } = bounds(panels, first, count, 1);
  let radius = 0;
  let reach = 0;
  for (let i = first; i < first + count; i++) {
    const panel = panels[i];
    const away = Math.sqrt((x - panel.x) ** 2 + (y - panel.y) ** 2);
    if (away + panel.radius > radius) radius = away + panel.radius;
    if (away + panel.reach > reach) reach = away + panel.reach;
  }
  return { x, y, radius, reach, index, depth, first, count, children: [] };
}

/** Yields the share of the panels that lie in finished leaves. */
export function* treeSteps(walls: BareRecords): Generator<number, Tree> {
  const [x, y] = doubles(walls.records + PANEL_START, 2);
  const panels = readPanels(walls, [x, y]);
  const boxes: Box[] = [];
  const open: { first: number; count: number; parent?: Box }[] = [{ first: 0, count: panels.length }];
  for (let run = open.pop(); run; run = open.pop()) {
    const { first, count, parent } = run;
    if (count > PANELS_PER_STEP) yield first / panels.length;
    const box = boxOf(panels, first, count, boxes.length, parent ? parent.depth + 1 : 0);
    boxes.push(box);
    parent?.children.push(box);
    if (isLeaf(panels, box, walls.wave.size)) continue;
    const before = partition(panels, first, count);
    open.push({ first: first + before, count: count - before, parent: box }, { first, count: before, parent: box });
  }
  return { origin: [x, y], panels, boxes };
}
