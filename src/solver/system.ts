/**
 * The compressed system (I* + A°R) ρ̃ = g, and the parts that can be chosen apart: how the layer operators are
 * summed, and how the system is solved. A vector holds 16 complex values for each panel, in the mesh's order.
 *
 * A is S, K, K′ or T as the two panels are soft or hard. A° leaves out the pairs of panels that lie in the same Γ*.
 * On each Γ*, R is the compressed inverse of A there and I* is the identity; elsewhere R is the identity and I* zero.
 * The weight-corrected density ρ̂ = Rρ̃ gives the field.
 */
import type { Pointer } from "../numerics/heap.ts";
import type { Matrix } from "../numerics/matrix.ts";

/** Panel records in the heap, with each one's vertex set. */
export interface Walls {
  records: Pointer;
  panelCount: number;
  wavenumber: number;
  /** The relative accuracy that sums of A° must reach. */
  tolerance: number;
}

/** One vertex's Γ*. */
export interface Star {
  /** Its panels, in the order of R's blocks. */
  panels: number[];
  /** R. Congruent vertices share one. */
  inverse: Matrix;
}

export interface System<Kind extends Star = Star> extends Walls {
  stars: Kind[];
}

/** Applies the layer operators, near corrections included. Outputs are overwritten. */
export interface LayerSums {
  /** output = A° input */
  applySystem(output: Pointer, input: Pointer): void;
  /** output = B° input, to a few digits only, but the same linear map at every call. */
  applyPreconditioner(output: Pointer, input: Pointer): void;
  dispose(): void;
}

export interface Factorization {
  /** Replaces each column g by ρ̃. */
  solve(sides: Matrix): void;
  dispose(): void;
}
