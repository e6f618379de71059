/**
 * The compressed system (I* + A°R) ρ̃ = g, and the parts that can be chosen apart: how the layer operators are
 * summed, and how the system is solved. A vector holds 16 complex values for each block, in the mesh's order.
 *
 * A sums S, K, K′ or T, as two blocks are monopoles or dipoles, over the domains that they share, and adds the local
 * terms; problem/conditions/condition.ts has the equations. A° leaves out the pairs of blocks that lie in the same Γ*.
 * On each Γ*, R is the compressed inverse of A there and I* is the identity; elsewhere R is the identity and I* zero.
 * The weight-corrected density ρ̂ = Rρ̃ gives the field.
 */
import type { Pointer } from "../../numerics/heap.ts";
import type { Matrix } from "../../numerics/matrix.ts";
import type { Steps } from "../steps.ts";
import type { Block } from "./blocks.ts";
import type { Wave } from "./waves.ts";

/** Blocks as records in the heap, with each one's vertex set. */
export interface Records {
  records: Pointer;
  recordCount: number;
  /** The relative accuracy that sums of A° must reach. */
  tolerance: number;
}

/** Records of one domain, with weights of 1 and no local terms. */
export interface BareRecords extends Records {
  wave: Wave;
}

/** One vertex's Γ*. */
export interface Star {
  /** Its blocks, in the order of R's blocks. */
  blocks: number[];
  /** R. Congruent vertices share one. */
  inverse: Matrix;
}

export interface System<Kind extends Star = Star> extends Records {
  blocks: Block[];
  /** By domain. */
  waves: Wave[];
  /** By domain, the blocks that have a term in it. */
  members: number[][];
  /** For estimates: the sum of |k| over the large domains, each times its share of the blocks. */
  wavenumber: number;
  stars: Kind[];
  /** The star that each block lies in, or −1. */
  vertexOf: Int32Array;
}

/**
 * Applies the layer operators, near corrections included. An output is overwritten as its steps are taken.
 * A rough sum is faster, but may add a noise of up to the tolerance. Its input must be scaled like boundary values near 1.
 */
export interface LayerSums {
  /** output = A° input */
  applySystem(output: Pointer, input: Pointer, isRough?: boolean): Steps;
  /** output = B° input, to a few digits only, but the same linear map at every call that is not rough. */
  applyPreconditioner(output: Pointer, input: Pointer, isRough?: boolean): Steps;
  dispose(): void;
}

export interface Factorization {
  /** The residual that an unlucky pivot may have left in a few rows. */
  rounding?: number;
  /** Replaces each column g by ρ̃. */
  solve(sides: Matrix): Steps;
  dispose(): void;
}
