/** A DXF file is pairs of lines: a group code, then its value. Code 0 starts a record and gives its type. */
import { InputError } from "../errors.ts";
import type { Point } from "../types.ts";
import { quote } from "../wording.ts";

export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** A polyline's vertices, or a block's entities. */
  readonly children: DxfRecord[] = [];
  readonly type: string;
  readonly line: number;

  constructor(type: string, line: number) {
    this.type = type;
    this.line = line;
  }

  text(code: number): string {
    return this.values[this.codes.indexOf(code)] ?? "";
  }

  /** The number in the pair at this index. Some programs write decimal commas. */
  numberAt(index: number): number {
    const text = this.values[index];
    const value = text === "" ? Number.NaN : Number(text.replace(",", "."));
    if (!Number.isFinite(value))
      throw new InputError(`${quote(text)} on line ${this.line + 2 * index + 2} is not a number.`);
    return value;
  }

  /** Without a fallback, the group is required. */
  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    if (index >= 0) return this.numberAt(index);
    if (fallback === undefined) throw new InputError(`its group ${code} is missing.`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((each, index) => (each === code ? [this.numberAt(index)] : []));
  }

  /** A point's y has the code of its x plus 10, and its z plus 20. */
  point(code: number, fallback?: number): Point {
    return [this.number(code, fallback), this.number(code + 10, fallback)];
  }

  points(code: number): Point[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length)
      throw new InputError(`it has ${xs.length} x coordinates but ${ys.length} y coordinates.`);
    return xs.map((x, i) => [x, ys[i]]);
  }
}

const COMMENT = 999;

function* recordsOf(text: string): Generator<DxfRecord> {
  const lines = text.trimEnd().split("\n");
  let record = new DxfRecord("", 0);
  for (let i = 0; i < lines.length; i += 2) {
    while (lines[i].trim() === "") i++;
    if (!/^\s*-?\d+\s*$/.test(lines[i])) {
      throw new InputError(`Line ${i + 1}: expected a DXF group code, but found ${quote(lines[i].trim())}.`);
    }
    const [code, value] = [Number(lines[i]), (lines[i + 1] ?? "").trim()];
    if (code === 0) {
      yield record;
      record = new DxfRecord(value.toUpperCase(), i + 2);
      if (record.type === "EOF") return;
    } else {
      record.codes.push(code);
      record.values.push(code === COMMENT ? "" : value);
    }
  }
  yield record;
}

/** Each section by its name, with its records as children. The header's variables are the section's own groups. */
export function readSections(text: string): Map<string, DxfRecord> {
  const sections = new Map<string, DxfRecord>();
  let section: DxfRecord | undefined;
  let block: DxfRecord | undefined;
  for (const record of recordsOf(text)) {
    const siblings = (block ?? section)?.children ?? [];
    if (record.type === "SECTION") {
      section = record;
      sections.set(record.text(2).toUpperCase(), record);
    } else if (record.type === "ENDSEC") section = block = undefined;
    else if (record.type === "ENDBLK") block = undefined;
    else if (record.type === "VERTEX") siblings.at(-1)?.children.push(record);
    else if (record.type !== "SEQEND") siblings.push(record);
    if (record.type === "BLOCK") block = record;
  }
  if (section)
    throw new InputError(`The file ends inside its section ${quote(section.text(2))}. It may have been cut short.`);
  return sections;
}
