import type { Arena } from "../../numerics/arena.ts";
import type { Pointer } from "../../numerics/heap.ts";
import type { Walls } from "../system.ts";
import type { Pairs } from "./pairs.ts";
import type { Chores } from "./program.ts";
import type { Tree } from "./tree.ts";

/** What the parts of a plan share while it is made. */
export interface Draft {
  /** Holds all that the plan keeps. */
  arena: Arena;
  walls: Walls;
  tree: Tree;
  pairs: Pairs;
  /** How much smaller than its terms T of a smooth density may be. */
  cancellation: number;
  /** The steps that will fill the blocks and tables. */
  chores: Chores;
  /** By size. */
  fftPlans: Map<number, Pointer>;
}

/** One sum among some of the panels. */
export interface FarSum {
  includes(hard: boolean): boolean;
  /** Whether the kernel takes a normal derivative at a panel of this kind. */
  differentiates(hard: boolean): boolean;
  tolerance: number;
}
