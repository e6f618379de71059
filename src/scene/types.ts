/** The scene document, version 1. Time factor e^{-iωt}; y points up; angles are radians from +x. */

export type Point = [x: number, y: number];

/** `dirichlet` is sound-soft (the total field vanishes), `neumann` sound-hard (its normal derivative does). */
export type Boundary = "dirichlet" | "neumann";

interface CurveBase {
  /** Overrides the scene's boundary condition. */
  boundary?: Boundary;
}

export interface Polyline extends CurveBase {
  type: "polyline";
  points: Point[];
  closed?: boolean;
}

/** Clockwise where `to < from`. A span of 2π is a circle. */
export interface Arc extends CurveBase {
  type: "arc";
  center: Point;
  radius: number;
  from: number;
  to: number;
}

/** A chain of cubics: 3n + 1 points. */
export interface Bezier extends CurveBase {
  type: "bezier";
  points: Point[];
}

/** Formulas in `s`, for `s` from `from` to `to`. */
export interface Parametric extends CurveBase {
  type: "parametric";
  x: string;
  y: string;
  from: number;
  to: number;
}

export type Curve = Polyline | Arc | Bezier | Parametric;

interface SourceBase {
  /** Default 1. */
  amplitude?: number;
  /** Default 0. */
  phase?: number;
}

/** amplitude · e^{i·phase} · e^{ik(x cos angle + y sin angle)} */
export interface PlaneWave extends SourceBase {
  type: "plane";
  angle: number;
}

/** amplitude · e^{i·phase} · (i/4) H₀⁽¹⁾(k·distance) */
export interface PointSource extends SourceBase {
  type: "point";
  at: Point;
}

export type Source = PlaneWave | PointSource;

/** Formulas in `x` and `y` for the total field, or its derivative along the normal on a curve's right. */
export interface BoundaryData {
  re: string;
  im: string;
}

export interface View {
  x: [min: number, max: number];
  y: [min: number, max: number];
}

export type LengthUnit = "km" | "m" | "cm" | "mm" | "um" | "nm" | "ft" | "in";

/** Sound in air or in water, or light and radio waves in vacuum. */
export type Medium = "air" | "water" | "vacuum";

/** What the numbers stand for. It changes labels only: the wavenumber stays in radians per length unit. */
export interface Units {
  length: LengthUnit;
  medium: Medium;
}

/** A validated scene: the lists and the tolerance that a file may omit are filled in. */
export interface Scene {
  version: 1;
  title?: string;
  wavenumber: number;
  boundary: Boundary;
  curves: Curve[];
  sources: Source[];
  boundaryData?: BoundaryData;
  probes: Point[];
  farFieldAngles: number[];
  view?: View;
  tolerance: number;
  units?: Units;
}
