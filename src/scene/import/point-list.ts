import { InputError } from "../errors.ts";
import type { LengthUnit, Point } from "../types.ts";
import { quote } from "../wording.ts";
import { gap } from "./affine.ts";
import { airfoilOutlines } from "./airfoil.ts";
import { type Drawing, Omissions } from "./drawing.ts";
import { Sketch } from "./sketch.ts";
import { isNumeric, numberReader, type Row, readTable } from "./table.ts";

interface Columns {
  x: number;
  y: number;
  /** A column whose value says which curve a point belongs to. */
  curve?: number;
  header?: Row;
}

const UNIT_IN_HEADER = /[\s_([/](km|m|cm|mm|um|µm|nm|ft|in)[)\]]?$/i;
const CURVE_HEADER = /^(curve|path|polyline|shape|stroke|outline|contour|wall|group|part)(?![a-z])/i;

const numericColumns = ({ cells }: Row): number[] => cells.flatMap((cell, i) => (isNumeric(cell) ? [i] : []));
const isBlank = ({ cells }: Row): boolean => cells.every((cell) => cell === "");

function namedColumns(header: Row): Columns | undefined {
  const find = (pattern: RegExp): number => header.cells.findIndex((cell) => pattern.test(cell));
  const [x, y] = ["x", "y"].map((axis) =>
    find(new RegExp(`^(?:(?:pos|position|coord|coordinate|point)[ _.-]?)?${axis}(?![a-z])`, "i")),
  );
  const curve = find(CURVE_HEADER);
  return x >= 0 && y >= 0 ? { x, y, curve: curve < 0 ? undefined : curve, header } : undefined;
}

/** With no header, x and y are the two columns of numbers that are left once a row number and a constant z are set aside. */
function guessColumns(data: Row[]): Columns {
  const typical = data[Math.floor(data.length / 2)];
  let columns = numericColumns(typical);
  const full = data.filter(({ cells }) => columns.every((column) => isNumeric(cells[column])));
  const last = columns[columns.length - 1];
  if (columns.length > 2 && full.every(({ cells }) => cells[last] === typical.cells[last]))
    columns = columns.slice(0, -1);
  const counts = full.map(({ cells }) => Number(cells[columns[0]]));
  if (columns.length > 2 && counts[0] <= 1 && counts.every((count, i) => count === counts[0] + i))
    columns = columns.slice(1);
  if (columns.length > 2) {
    throw new InputError(
      `Line ${typical.line} has ${columns.length} numbers, and nothing says which are x and y. Add a first row that names the columns x and y.`,
    );
  }
  return { x: columns[0], y: columns[1] };
}

function findColumns(rows: Row[]): Columns {
  const data = rows.filter((row) => numericColumns(row).length >= 2);
  if (data.length === 0) {
    throw new InputError(
      "No row has two numbers, x and y. Scatterpad opens scenes (JSON, or its own PNG), SVG, DXF, point lists (CSV) and airfoils (.dat).",
    );
  }
  const lastData = data[Math.floor(data.length / 2)].line;
  const named = rows
    .filter(({ line }) => line < lastData)
    .map(namedColumns)
    .find(Boolean);
  if (!named?.header) return guessColumns(data);
  // A header with spaces in its names, above columns that spaces separate, does not line up with them.
  if (!data.some(({ cells }) => isNumeric(cells[named.x]) && isNumeric(cells[named.y]))) return guessColumns(data);
  const width = named.header.cells.length;
  const wide = data.find(
    ({ line, cells }) => line > (named.header?.line ?? 0) && cells.slice(width).some((cell) => isNumeric(cell)),
  );
  if (wide) {
    throw new InputError(
      `Line ${wide.line} has more numbers than the header has names. If its commas are decimal marks, separate the columns with semicolons.`,
    );
  }
  return named;
}

/** The rows of each curve. A blank row, a repeated header or a new value in the curve column starts another. */
function splitRuns(rows: Row[], { x, y, curve, header }: Columns, omissions: Omissions): Row[][] {
  const isPoint = (row: Row): boolean =>
    row.line > (header?.line ?? 0) && isNumeric(row.cells[x]) && isNumeric(row.cells[y]);
  const [first, last] = [rows.findIndex(isPoint), rows.findLastIndex(isPoint)];
  const runs: Row[][] = [[]];
  let name = "";
  rows.forEach((row, i) => {
    const { line, cells } = row;
    const run = runs[runs.length - 1];
    if (isPoint(row)) {
      const ownName = cells[curve ?? -1] || name;
      if (ownName === name) run.push(row);
      else runs.push([row]);
      name = ownName;
      return;
    }
    const isText = !isBlank(row) && !namedColumns(row);
    const isHalfPoint = i > first && (isNumeric(cells[x]) || (isNumeric(cells[y]) && i < last));
    if (isText && (isHalfPoint || (i < last && run.length > 0))) {
      const cell = cells[isNumeric(cells[x]) ? y : x] ?? "";
      throw new InputError(
        `Line ${line}: ${cell ? `${quote(cell)} is not a number` : "a coordinate is missing"}. Each row needs an x and a y; an empty row starts a new curve.`,
      );
    }
    if (isText && (i > 0 || first !== 1 || cells.some((cell) => /^[+-]?\.?\d/.test(cell) && isNumeric(cells[x])))) {
      omissions.skip("line", `of text (${quote(cells.filter(Boolean).join(" "))})`);
    }
    runs.push([]);
  });
  const filled = runs.filter((run) => run.length > 0);
  // Some programs put an empty line after every row.
  return filled.every((run) => run.length === 1) ? [filled.flat()] : filled;
}

/** Polylines through the points of a table, or an airfoil's outline. */
export function readPointList(text: string, mayBeAirfoil: boolean): Drawing {
  const { rows, separator } = readTable(text);
  const columns = findColumns(rows);
  const omissions = new Omissions();
  const runs = splitRuns(rows, columns, omissions);
  const read = numberReader(
    runs.flat().flatMap(({ cells }) => [cells[columns.x], cells[columns.y]]),
    separator,
  );
  const lists = runs.map((run) =>
    run.map(({ line, cells }): Point => [read(cells[columns.x], line), read(cells[columns.y], line)]),
  );

  const sketch = new Sketch();
  for (const points of (mayBeAirfoil && airfoilOutlines(lists)) || lists) {
    if (points.length === 1) omissions.skip("lone point");
    else sketch.polyline(points, gap(points[0], points[points.length - 1]) === 0);
  }
  const unit = UNIT_IN_HEADER.exec(columns.header?.cells[columns.x] ?? "")?.[1]
    .toLowerCase()
    .replace("µ", "u");
  return { curves: sketch.curves, skipped: omissions.sentences(), unit: unit as LengthUnit | undefined };
}
