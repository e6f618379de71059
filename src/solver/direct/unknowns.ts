/**
 * The unknowns in the tree's order, and their scaling. With w the arc weight and h the panel's length, a row is
 * multiplied by s = √(w/h) times its `rowWeight`, and a column by s/w. That makes the matrix symmetric but for
 * close quadrature, and each panel's own block of order one, in any units and on any mesh.
 */
import type { Arena } from "../../numerics/arena.ts";
import { ORDER } from "../../numerics/gauss.ts";
import { doubles, integers, type Pointer } from "../../numerics/heap.ts";
import {
  POINT_BYTES,
  POINT_DIPOLE,
  POINT_MONOPOLE,
  POINT_PLACE,
  POINT_PLACE_LOW,
} from "../../numerics/kernels/direct/layout.ts";
import {
  PANEL_ARC_WEIGHTS,
  PANEL_BYTES,
  PANEL_HARD,
  PANEL_LENGTH,
  PANEL_NORMALS,
  PANEL_POINTS,
  PANEL_POINTS_LOW,
} from "../../numerics/layout.ts";
import { entryAt, type Matrix } from "../../numerics/matrix.ts";
import { kernels } from "../../numerics/runtime.ts";
import type { Walls } from "../system.ts";

/** Arrays with an entry for each unknown. */
export interface Scaling {
  count: number;
  /** 32-bit: its row in the mesh's order. */
  meshRows: Pointer;
  rowScales: Pointer;
  columnScales: Pointer;
}

/** What the entries of the scaled matrix are computed from. */
export interface Unknowns extends Scaling {
  records: Pointer;
  wavenumber: number;
  /** A point record for each. */
  points: Pointer;
}

const isHard = (record: Pointer): boolean => integers(record + PANEL_HARD, 1)[0] === 1;

/** A hard row is a derivative. Times the length that it varies over, it counts like a soft one. */
export function rowWeight({ records, wavenumber }: Walls, panel: number): number {
  const record = records + panel * PANEL_BYTES;
  return isHard(record) ? Math.min(doubles(record + PANEL_LENGTH, 1)[0], 2 / wavenumber) : 1;
}

/**
 * How many times an error in each row may add up in the field. On short hard panels the errors act as monopoles,
 * while the true field is only a dipole's.
 */
export function errorGain(walls: Walls): number {
  const { records, panelCount, wavenumber } = walls;
  let gain = 1;
  for (let panel = 0; panel < panelCount && gain < 100; panel++) {
    if (isHard(records + panel * PANEL_BYTES) && wavenumber * rowWeight(walls, panel) < 1) gain++;
  }
  return gain;
}

/** The scaling goes into the arena `kept`, and the points into `temporary`. */
export function placeUnknowns(kept: Arena, temporary: Arena, walls: Walls, order: number[]): Unknowns {
  const { records, wavenumber } = walls;
  const count = order.length * ORDER;
  const [meshRows, rowScales, columnScales] = [4, 8, 8].map((size) => kept.bytes(size * count));
  const points = temporary.bytes(count * POINT_BYTES);
  const rows = integers(meshRows, count);
  const [ofRows, ofColumns] = [rowScales, columnScales].map((pointer) => doubles(pointer, count));
  const table = doubles(points, (count * POINT_BYTES) / 8).fill(0);
  order.forEach((panel, position) => {
    const record = doubles(records + panel * PANEL_BYTES, PANEL_BYTES / 8);
    const hard = isHard(records + panel * PANEL_BYTES);
    const length = record[PANEL_LENGTH / 8];
    const ofPanel = rowWeight(walls, panel);
    for (let node = 0; node < ORDER; node++) {
      const i = position * ORDER + node;
      const point = (i * POINT_BYTES) / 8;
      const weight = record[PANEL_ARC_WEIGHTS / 8 + node];
      const scale = Math.sqrt(weight / length) * ofPanel;
      rows[i] = panel * ORDER + node;
      ofRows[i] = scale;
      ofColumns[i] = scale / weight;
      if (!hard) table[point + POINT_MONOPOLE / 8] = scale;
      for (let axis = 0; axis < 2; axis++) {
        const at = 2 * node + axis;
        table[point + POINT_PLACE / 8 + axis] = record[PANEL_POINTS / 8 + at];
        table[point + POINT_PLACE_LOW / 8 + axis] = record[PANEL_POINTS_LOW / 8 + at];
        if (hard) table[point + POINT_DIPOLE / 8 + axis] = wavenumber * scale * record[PANEL_NORMALS / 8 + at];
      }
    }
  });
  return { count, meshRows, rowScales, columnScales, records, wavenumber, points };
}

/** Fills a square matrix with the unscaled A°, between runs of panels that start at these positions. */
export function fillPanels(matrix: Matrix, unknowns: Unknowns, targets: number, sources: number): void {
  const { records, meshRows, count, wavenumber } = unknowns;
  const rows = integers(meshRows, count);
  const recordAt = (unknown: number): Pointer => records + (rows[unknown] / ORDER) * PANEL_BYTES;
  for (let i = 0; i < matrix.rows; i += ORDER) {
    const target = recordAt(targets * ORDER + i);
    for (let j = 0; j < matrix.columns; j += ORDER) {
      kernels.fillBlock(entryAt(matrix, i, j), 0, matrix.rowStep, target, recordAt(sources * ORDER + j), wavenumber);
    }
  }
}

/** Scales such a matrix, which has no gaps. */
export function scalePanels(matrix: Matrix, scaling: Scaling, targets: number, sources: number): void {
  const { rowScales, columnScales } = scaling;
  kernels.scaleEntries(
    matrix.pointer,
    matrix.rows,
    rowScales + 8 * ORDER * targets,
    columnScales + 8 * ORDER * sources,
  );
}
