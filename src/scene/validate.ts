import { InputError } from "./errors.ts";
import {
  asRecord,
  boolean,
  choice,
  list,
  naming,
  number,
  numberWhere,
  optional,
  pair,
  positive,
  type Reader,
  record,
  refuse,
  text,
  variant,
  withDefault,
} from "./fields.ts";
import { parseFormula } from "./formula-parser.ts";
import { enforceLimit, LIMITS } from "./limits.ts";
import { migrate } from "./migrations.ts";
import type {
  Arc,
  Bezier,
  Boundary,
  BoundaryData,
  Curve,
  LengthUnit,
  Medium,
  Parametric,
  PlaneWave,
  Point,
  PointSource,
  Polyline,
  Scene,
  Source,
  Units,
  View,
} from "./types.ts";

export const DEFAULT_TOLERANCE = 1e-6;

const FEWER_POINTS = "Use fewer points, or fit the outline with smooth pieces.";

export const readPoint: Reader<Point> = pair("a point [x, y]");
const points = list(readPoint, "points", LIMITS.points, FEWER_POINTS);

export const readBoundary: Reader<Boundary> = choice<Boundary>(["dirichlet", "neumann"], {
  soft: "dirichlet",
  soundsoft: "dirichlet",
  hard: "neumann",
  soundhard: "neumann",
});

export const readWavenumber: Reader<number> = numberWhere(
  `a positive number (${(1 / LIMITS.magnitude).toPrecision(1)} or more)`,
  (wavenumber) => wavenumber >= 1 / LIMITS.magnitude,
);

export const readTolerance: Reader<number> = numberWhere(
  `from ${LIMITS.loosestTolerance.toExponential()} to ${LIMITS.tightestTolerance}`,
  (tolerance) => tolerance >= LIMITS.tightestTolerance && tolerance <= LIMITS.loosestTolerance,
);

function formula(...variables: string[]): Reader<string> {
  return (value, path) => {
    const source =
      value === undefined ? refuse(path, `a formula in ${variables.join(" and ")}`, value) : text(value, path);
    naming(path, () => parseFormula(source, variables));
    return source;
  };
}

function pointsWhere(wanted: string, fits: (count: number) => boolean): Reader<Point[]> {
  return (value, path) => {
    const result = points(value, path);
    return fits(result.length) ? result : refuse(path, wanted, value);
  };
}

const arcFields = record<Arc>({
  type: () => "arc",
  center: readPoint,
  radius: positive,
  from: number,
  to: number,
  boundary: optional(readBoundary),
});

/** More than two turns is no arc that anyone means: its angles are in degrees. */
const arc: Reader<Arc> = (value, path) => {
  const result = arcFields(value, path);
  if (Math.abs(result.to - result.from) <= 4.01 * Math.PI) return result;
  throw new InputError(
    `${path}: from ${result.from} to ${result.to} is over two full turns. Angles are in radians: write "${result.to}*pi/180" for ${result.to}°.`,
    result.center,
  );
};

const curve = variant<Curve>({
  polyline: record<Polyline>({
    type: () => "polyline",
    points: pointsWhere("2 points or more", (count) => count >= 2),
    closed: optional(boolean),
    boundary: optional(readBoundary),
  }),
  arc,
  bezier: record<Bezier>({
    type: () => "bezier",
    points: pointsWhere("3n + 1 points (4, 7, 10, …)", (count) => count >= 4 && count % 3 === 1),
    boundary: optional(readBoundary),
  }),
  parametric: record<Parametric>({
    type: () => "parametric",
    x: formula("s"),
    y: formula("s"),
    from: number,
    to: number,
    boundary: optional(readBoundary),
  }),
});

export function enforcePointLimit(count: number): void {
  enforceLimit("curves", count, "points", LIMITS.points, FEWER_POINTS);
}

const curves = list(curve, "curves", LIMITS.curves, "Remove some, or join edges that meet into one polyline.");

export const readCurves: Reader<Curve[]> = (value, path) => {
  const result = curves(value, path);
  enforcePointLimit(result.reduce((count, each) => count + ("points" in each ? each.points.length : 0), 0));
  return result;
};

const strength = { amplitude: optional(number), phase: optional(number) };

const source = variant<Source>({
  plane: record<PlaneWave>({ type: () => "plane", angle: number, ...strength }),
  point: record<PointSource>({ type: () => "point", at: readPoint, ...strength }),
});

const range: Reader<[number, number]> = (value, path) => {
  const [min, max] = pair("a range [min, max]")(value, path);
  if (min >= max) throw new InputError(`${path} must be a range [min, max] with min below max, not [${min}, ${max}].`);
  return [min, max];
};

export const readView: Reader<View> = record<View>({ x: range, y: range });

const title: Reader<string> = (value, path) => {
  const result = text(value, path);
  enforceLimit(path, result.length, "characters", LIMITS.titleLength, "Shorten it.");
  return result;
};

const scene = record<Scene>({
  version: () => 1,
  title: optional(title),
  wavenumber: readWavenumber,
  boundary: readBoundary,
  curves: readCurves,
  sources: withDefault(list(source, "sources", LIMITS.sources, "Solve for some at a time, and add the fields."), []),
  boundaryData: optional(
    record<BoundaryData>({ re: withDefault(formula("x", "y"), "0"), im: withDefault(formula("x", "y"), "0") }),
  ),
  probes: withDefault(list(readPoint, "points", LIMITS.probes, "Use a grid for so many values."), []),
  farFieldAngles: withDefault(list(number, "angles", LIMITS.farFieldAngles, "Ask for fewer."), []),
  view: optional(readView),
  tolerance: withDefault(readTolerance, DEFAULT_TOLERANCE),
  units: optional(
    record<Units>({
      length: choice<LengthUnit>(["km", "m", "cm", "mm", "um", "nm", "ft", "in"], { µm: "um", μm: "um" }),
      medium: choice<Medium>(["air", "water", "vacuum"]),
    }),
  ),
});

/** A fresh, clean copy of a scene in any accepted spelling. Throws an InputError that names the field. */
export function validateScene(value: unknown): Scene {
  return scene(migrate(asRecord(value, "")), "");
}
