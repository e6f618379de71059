/** Along a straight wall, blocks, waves and links repeat. Each is stored once, which spares time and memory alike. */
import { doubles, integers } from "../../../numerics/heap.ts";
import {
  PANEL_BYTES,
  PANEL_DEGREE,
  PANEL_END,
  PANEL_IS_TIED,
  PANEL_SHAPE,
  PANEL_START,
  PANEL_VERTEX,
} from "../../../numerics/layout.ts";
import type { Records } from "../../discretize/system.ts";

/** Runs of equal straight panels, laid end to end. */
export interface Runs {
  /** For each record, the first of its run, or −1 if no panel of one lies before it. */
  firsts: Int32Array;
  /** For each record, how many panels of the run lie before it. */
  places: Int32Array;
}

export function findRuns({ records, recordCount }: Records, slack: number): Runs {
  const numbers = doubles(records, (recordCount * PANEL_BYTES) / 8);
  const words = integers(records, (recordCount * PANEL_BYTES) / 4);
  const wordOf = (record: number, offset: number): number => words[(record * PANEL_BYTES + offset) / 4];
  const gap = (a: number, b: number): number =>
    Math.abs(numbers[a / 8] - numbers[b / 8]) + Math.abs(numbers[a / 8 + 1] - numbers[b / 8 + 1]);
  const startsAt = (record: number, place: number): boolean =>
    gap(record * PANEL_BYTES + PANEL_START, place) + gap(record * PANEL_BYTES + PANEL_START + 16, place + 16) === 0;
  /** Along x at 0, along y at 8. The ends are rounded, so equal panels may lie unequally far apart. */
  const chord = (record: number, axis: number): number => {
    const start = (record * PANEL_BYTES + PANEL_START + axis) / 8;
    const end = (record * PANEL_BYTES + PANEL_END + axis) / 8;
    return numbers[end] - numbers[start] + (numbers[end + 2] - numbers[start + 2]);
  };
  const isLike = (record: number, first: number): boolean => {
    const half = first * PANEL_BYTES + PANEL_SHAPE;
    const length = Math.abs(numbers[half / 8]) + Math.abs(numbers[half / 8 + 1]);
    const isTiedAlike = wordOf(record, PANEL_IS_TIED) === wordOf(first, PANEL_IS_TIED);
    const chordGap = Math.abs(chord(record, 0) - chord(first, 0)) + Math.abs(chord(record, 8) - chord(first, 8));
    const mismatch = (gap(record * PANEL_BYTES + PANEL_SHAPE, half) + chordGap / 2) / length;
    return isTiedAlike && mismatch + Number.EPSILON <= slack;
  };

  const runs = { firsts: new Int32Array(recordCount).fill(-1), places: new Int32Array(recordCount) };
  for (let i = 0, first = -1; i < recordCount; i++) {
    if (wordOf(i, PANEL_DEGREE) !== 1 || wordOf(i, PANEL_VERTEX) >= 0) {
      first = -1;
      continue;
    }
    const follows = first >= 0 && startsAt(i, (i - 1) * PANEL_BYTES + PANEL_END);
    const isTwin = first >= 0 && startsAt(i, (i - 1) * PANEL_BYTES + PANEL_START);
    if (!(follows || isTwin) || !isLike(i, first)) {
      first = i;
      continue;
    }
    runs.places[i] = runs.places[i - 1] + Number(follows);
    if (runs.places[i] > 0) runs.firsts[i] = first;
  }
  return runs;
}

/** Values by an offset, known to within a quantum, and by a kind, which must be equal. */
export class Repeats<Value> {
  /** By a mix of the three numbers. Of two that mix alike, the later is kept. */
  private readonly kept = new Map<number, { x: number; y: number; kind: number; value: Value }>();

  constructor(private readonly quantum: number) {}

  find(x: number, y: number, kind: number): Value | undefined {
    const column = Math.round(x / this.quantum);
    const row = Math.round(y / this.quantum);
    const entry = this.kept.get(mix(column, row, kind));
    return entry?.x === column && entry.y === row && entry.kind === kind ? entry.value : undefined;
  }

  keep(x: number, y: number, kind: number, value: Value): Value {
    const column = Math.round(x / this.quantum);
    const row = Math.round(y / this.quantum);
    this.kept.set(mix(column, row, kind), { x: column, y: row, kind, value });
    return value;
  }
}

const mix = (x: number, y: number, kind: number): number =>
  (Math.imul(x, 40503) + Math.imul(y, 69069) + (kind % 1000003)) & 0x3fffffff;

/** For offsets in units of 1/k. A panel is some five of those from its middle to its end. */
export const repeatsWithin = <Value>(slack: number): Repeats<Value> => new Repeats(5 * slack);
