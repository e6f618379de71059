import { part } from "../../../geometry/steps.ts";
import type { Arena } from "../../../numerics/arena.ts";
import type { Pointer } from "../../../numerics/heap.ts";
import { STORED_ENTRIES } from "../../../numerics/kernels/fmm/layout.ts";
import type { BareRecords } from "../../discretize/system.ts";
import { findPairs, type Pairs } from "./pairs.ts";
import { Chores } from "./program.ts";
import { findRuns, type Runs } from "./repeats.ts";
import { type Box, type Tree, treeSteps } from "./tree.ts";

/** What the parts of a plan share while it is made. */
export interface Draft {
  /** Holds all that the plan keeps. */
  arena: Arena;
  walls: BareRecords;
  tree: Tree;
  pairs: Pairs;
  /** How much smaller than its terms T of a smooth density may be. */
  cancellation: number;
  runs: Runs;
  /** The share by which lengths may differ, and still share what is stored. */
  slack: number;
  /** The steps that will fill the blocks and tables. */
  chores: Chores;
  /** By size. */
  fftPlans: Map<number, Pointer>;
  /** The diagonal links stored so far, by `linkKey`. A less accurate sum may use them too. */
  diagonalLinks: Map<number, { size: number; form: number; tableOrder: number; record: Pointer }>;
}

/** One sum among some of the panels. */
export interface FarSum {
  includes(family: number): boolean;
  /** Whether the kernel takes a normal derivative at a panel of this kind. */
  differentiates(dipole: boolean): boolean;
  tolerance: number;
  /** The size of the terms at which series are cut off. */
  truncation: number;
  /** Boxes farther apart than this are left out. */
  range: number;
}

/** The terms of T are as large as 1/length of a panel, and their sum may be only k, or 1/size of the scene. */
function cancellationOn({ panels, boxes: [root] }: Tree, wavenumber: number): number {
  const length = 2 * Math.sqrt(panels.reduce((sum, { radius }) => sum + radius * radius, 0) / panels.length);
  return Math.max(1, Math.min(root.radius, 1 / wavenumber) / length);
}

export function* startDraft(arena: Arena, walls: BareRecords): Generator<number, Draft> {
  const tree = yield* part(treeSteps(walls), 0, 0.5);
  const pairs = yield* part(findPairs(tree, walls), 0.5, 1);
  const cancellation = cancellationOn(tree, walls.wave.size);
  const slack = (1e-4 * walls.tolerance) / cancellation;
  return {
    arena,
    runs: findRuns(walls, slack),
    slack,
    walls,
    tree,
    pairs,
    cancellation,
    chores: new Chores(),
    fftPlans: new Map(),
    diagonalLinks: new Map(),
  };
}

export function linkKey({ tree }: Draft, first: Box, second: Box): number {
  return first.index * tree.boxes.length + second.index;
}

/** Whether entries may be rounded to single precision, where a sum magnifies their errors this much. */
export function allowsSingle(tolerance: number, magnification: number): boolean {
  return tolerance >= 3e-7 * magnification;
}

/** The size of a matrix as kernels/fmm/stored.ts keeps it. */
export function storedBytes(entries: number, single: boolean): number {
  return STORED_ENTRIES + entries * (single ? 8 : 16);
}
