import type { ShutIn } from "../geometry/graph/shut-in.ts";
import type { Border } from "../geometry/mesh/locate.ts";
import type { Panel } from "../geometry/mesh/types.ts";
import type { Complex } from "../scene/complex.ts";
import type { Point, Source, View } from "../scene/types.ts";
import type { Loss } from "./problem/conditions/condition.ts";

export type { Complex };

export type SolverChoice = "auto" | "gmres" | "direct";

export interface Progress {
  phase: "build" | "solve" | "verify" | "field" | "sweep" | "search";
  /** Of this phase, from 0 to 1. */
  fraction: number;
}

export interface RunOptions {
  onProgress?: (progress: Progress) => void;
  /** Rejects the call with the signal's reason. */
  signal?: AbortSignal;
}

export interface SolveOptions extends RunOptions {
  /** Overrides the scene's. */
  tolerance?: number;
  /** Default `auto`: chosen by predicted cost. */
  solver?: SolverChoice;
  /** A solve's field then holds only at these points and far away, which spares work on a scene of many corners. */
  onlyAt?: Point[];
}

/** A reason to doubt the result. Any warning means that the tolerance is not known to be met. */
export interface Warning {
  message: string;
  at?: Point;
}

/** `width` × `height` points that span the view, edges included. Row 0 has the lowest y. */
export interface Grid extends View {
  width: number;
  height: number;
}

/** A panel with a density. */
export interface Layer {
  panel: Panel;
  /** At the 16 nodes, as re₀, im₀, re₁, … */
  density: Float64Array;
  /**
   * Present beside a vertex. `density` is then weight-corrected: right for distant targets only.
   * Nearer targets take these two parts, of which the one at the vertex may be far the shorter, in its place.
   */
  halves?: [Layer, Layer];
}

/** A whole layer of a domain's field. */
export interface Sheet extends Layer {
  /** Whether it is a double layer. */
  dipole: boolean;
  /** What it loses together with the next sheet, its twin. */
  loss?: Loss;
}

/** Within its domain, the total field is that of these sources and sheets. */
export interface DomainField {
  wavenumber: Complex;
  density: Complex;
  sources: Source[];
  sheets: Sheet[];
}

/** All that evaluating a field needs. Plain data, so it can be posted to a worker. */
export interface FieldData {
  tolerance: number;
  /** The surroundings come first. With a ground, they hold the scene's image too. */
  domains: DomainField[];
  borders: Border[];
  /** Whether the total field is zero in the unbounded face. */
  outsideDark: boolean;
  /** The ground's height. */
  ground?: number;
  /** Whether boundary data drives it too. */
  hasBoundaryData?: boolean;
}

/** In units of a unit plane wave's power through a unit length. */
export interface Power {
  /** ∫ |F|² dφ */
  scattered: number;
  /** By walls and bodies. It is infinite around a point source in a body of lossy density. */
  absorbed: number;
  /** What the incident wave loses to the two, by the optical theorem. */
  extinguished: number;
  /** |extinguished − scattered − absorbed|, relative to the largest of them. */
  imbalance: number;
}

export interface Solution {
  field: FieldData;
  unknowns: number;
  iterations: number;
  solver: "gmres" | "direct";
  /** The relative residual after each iteration. */
  residuals: number[];
  /** The ends of each coarse panel, as x₀, y₀, x₁, y₁, … */
  panelEnds: Float64Array;
  /** Present if no wave reaches most of the curves. */
  shutIn?: ShutIn;
  seconds: { build: number; solve: number };
  warnings: Warning[];
}

export interface Verification {
  /** The solution to show: the one given, or a refined one if that missed its tolerance. */
  solution: Solution;
  /** The solve with about 50% more points and levels. The error map is the difference from its field. */
  reference: FieldData;
  /** max |solution − reference| / max |reference|, over probes, far-field angles and points around the walls. */
  errorEstimate: number;
}

/** The answer to one plane wave of a sweep over the angle, or to the scene's sources at one wavenumber. */
export interface SweepSample {
  /** The angle of incidence, or the wavenumber. */
  value: number;
  /** F(angle + π), for the first plane wave's angle; F(π) if there is none. */
  backscatter: Complex;
  /** ∫ |F|² dφ */
  crossSection: number;
  /** The total field at the scene's probes. */
  probes: Complex[];
}

export interface Sweep {
  samples: SweepSample[];
  /** How many systems were solved. A rational fit can give many wavenumbers from a few. */
  solves: number;
  unknowns: number;
  iterations: number;
  solver: "gmres" | "direct";
  seconds: { build: number; solve: number };
  warnings: Warning[];
}
