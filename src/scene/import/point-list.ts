import { InputError } from "../errors.ts";
import type { LengthUnit, Point } from "../types.ts";
import { quote } from "../wording.ts";
import { gap } from "./affine.ts";
import { airfoilOutlines } from "./airfoil.ts";
import { type Drawing, Omissions } from "./drawing.ts";
import { Sketch } from "./sketch.ts";
import { isNumeric, numberReader, type Row, readTable, type Table } from "./table.ts";

interface Columns {
  x: number;
  y: number;
  /** A column whose value says which curve a point belongs to. */
  curve?: number;
  /** No number is expected beyond this many columns. */
  width: number;
  header?: Row;
}

/** A header lies within this many rows of the top. */
const HEADER_ROWS = 100;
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
  return x >= 0 && y >= 0
    ? { x, y, curve: curve < 0 ? undefined : curve, width: header.cells.length, header }
    : undefined;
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
  return { x: columns[0], y: columns[1], width: last + 1 };
}

function findColumns(rows: Row[]): Columns {
  const data = rows.filter((row) => numericColumns(row).length >= 2);
  if (data.length === 0) {
    throw new InputError(
      "No row has two numbers, x and y. Scatterpad opens scenes (JSON, or its own PNG), SVG, DXF, point lists (CSV) and airfoils (.dat).",
    );
  }
  const middle = data[Math.floor(data.length / 2)];
  const named = rows
    .slice(0, Math.min(rows.indexOf(middle), HEADER_ROWS))
    .map(namedColumns)
    .find(Boolean);
  // A header with spaces in its names, above columns that spaces separate, does not line up with them.
  const linesUp = named && data.some(({ cells }) => isNumeric(cells[named.x]) && isNumeric(cells[named.y]));
  return linesUp ? named : guessColumns(data);
}

function badRow({ line, cells }: Row, { x, y }: Columns): InputError {
  const cell = cells[isNumeric(cells[x]) ? y : x];
  const cause = cell ? `${quote(cell)} is not a number` : "a coordinate is missing";
  return new InputError(`Line ${line}: ${cause}. Each row needs an x and a y; an empty row starts a new curve.`);
}

function checkWidth({ line, cells }: Row, { width, header }: Columns): void {
  if (!cells.slice(width).some((cell) => isNumeric(cell))) return;
  throw new InputError(
    `Line ${line} has more numbers than ${header ? "the header has names" : "the other rows"}. If its commas are decimal marks, separate the columns with semicolons.`,
  );
}

/** The rows of each curve. A new value in the curve column starts another; with no such column, a row with no point does. */
function splitRuns({ rows, separator }: Table, columns: Columns, omissions: Omissions): Row[][] {
  const { x, y, curve = -1, header } = columns;
  const isBelowHeader = ({ line }: Row): boolean => line > (header?.line ?? 0);
  const isPoint = (row: Row): boolean => isBelowHeader(row) && isNumeric(row.cells[x]) && isNumeric(row.cells[y]);
  const [first, last] = [rows.findIndex(isPoint), rows.findLastIndex(isPoint)];
  const runs: Row[][] = [[]];
  let name = "";
  rows.forEach((row, i) => {
    const { cells } = row;
    const run = runs[runs.length - 1];
    if (isPoint(row)) {
      checkWidth(row, columns);
      const ownName = cells[curve] || name;
      if (ownName === name) run.push(row);
      else runs.push([row]);
      name = ownName;
      return;
    }
    if (curve < 0) runs.push([]);
    if (isBlank(row) || namedColumns(row)) return;
    // Text may stand above the points, below them, and after an empty row. Anywhere else it is a spoilt point.
    // Where spaces separate, a title such as "NACA 2412" has a number where y would be.
    const inTable = header
      ? isBelowHeader(row)
      : i > first || (i === first - 1 && separator !== " " && Boolean(cells[y]));
    const hasCoordinate = isNumeric(cells[x]) || (isNumeric(cells[y]) && i < last);
    const hasOpenQuote = cells.some((cell) => cell.includes("\n"));
    if (inTable && (hasCoordinate || hasOpenQuote || (i < last && run.length > 0))) throw badRow(row, columns);
    const isTitle =
      i === 0 && !cells.some((cell) => /^[+-]?\d*[.,]\d/.test(cell)) && !isNumeric(cells[x]) && first <= 1;
    if (!isTitle) omissions.skip("line", `of text (${quote(cells.filter(Boolean).join(" "))})`);
  });
  const filled = runs.filter((run) => run.length > 0);
  // Some programs put an empty line after every row.
  return filled.every((run) => run.length === 1) ? [filled.flat()] : filled;
}

/** Polylines through the points of a table, or an airfoil's outline. */
export function readPointList(text: string, extension: string): Drawing {
  const table = readTable(text);
  const { rows, separator } = table;
  const columns = findColumns(rows);
  const omissions = new Omissions();
  const runs = splitRuns(table, columns, omissions);
  const read = numberReader(
    runs.flat().flatMap(({ cells }) => [cells[columns.x], cells[columns.y]]),
    separator,
  );
  const lists = runs.map((run) =>
    run.map(({ line, cells }): Point => [read(cells[columns.x], line), read(cells[columns.y], line)]),
  );

  const sketch = new Sketch();
  const hasTitle = separator === " " && !columns.header && !isNumeric(rows[0].cells[0]);
  const airfoils = extension === "dat" || hasTitle ? airfoilOutlines(lists, omissions) : undefined;
  for (const points of airfoils ?? lists) {
    if (points.length === 1) omissions.skip("lone point", "(an empty row ends a curve)");
    else sketch.polyline(points, gap(points[0], points[points.length - 1]) === 0);
  }
  const unit = UNIT_IN_HEADER.exec(columns.header?.cells[columns.x] ?? "")?.[1]
    .toLowerCase()
    .replace("µ", "u");
  return { curves: sketch.curves, skipped: omissions.sentences(), unit: unit as LengthUnit | undefined };
}
