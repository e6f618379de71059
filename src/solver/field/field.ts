import { darkAt } from "../../geometry/dark.ts";
import type { Panel } from "../../geometry/types.ts";
import { Arena, withArena } from "../../numerics/arena.ts";
import { ORDER } from "../../numerics/gauss.ts";
import { doubles, integers, type Pointer } from "../../numerics/heap.ts";
import { PANEL_BYTES } from "../../numerics/layout.ts";
import { entries, matrixAt, newMatrix, setProduct } from "../../numerics/matrix.ts";
import { kernels } from "../../numerics/runtime.ts";
import { writeRecords } from "../quadrature/records.ts";
import type { FieldData, Grid } from "../types.ts";
import { equispacedAngles, farFieldAngleCount, fillFarFieldMatrix } from "./far-field.ts";
import { addIncidentAt } from "./incident.ts";

function gridPoints({ x, y, width, height }: Grid): Float64Array {
  const points = new Float64Array(2 * width * height);
  for (let i = 0; i < width * height; i++) {
    points[2 * i] = x[0] + ((x[1] - x[0]) * (i % width)) / Math.max(1, width - 1);
    points[2 * i + 1] = y[0] + ((y[1] - y[0]) * Math.floor(i / width)) / Math.max(1, height - 1);
  }
  return points;
}

/** Evaluates a solution. Complex values are re₀, im₀, re₁, … and points x₀, y₀, x₁, … */
export class Field {
  private readonly arena = new Arena();
  private readonly panels: Panel[];
  private readonly records: Pointer;
  private readonly densities: Pointer;
  private readonly halves: Pointer;

  constructor(private readonly data: FieldData) {
    const all = [...data.layers];
    const halves = [];
    for (const layer of all) halves.push(layer.halves ? all.push(...layer.halves) - 2 : 0);
    this.panels = data.layers.map((layer) => layer.panel);
    this.records = this.arena.bytes(all.length * PANEL_BYTES);
    this.densities = this.arena.bytes(all.length * ORDER * 16);
    this.halves = this.arena.bytes(all.length * 4);
    integers(this.halves, all.length).set(halves);
    all.forEach(({ panel, density, halves }, i) => {
      writeRecords(this.records + i * PANEL_BYTES, [panel], halves ? 1e-3 * data.tolerance ** 2 : data.tolerance);
      doubles(this.densities + i * ORDER * 16, 2 * ORDER).set(density);
    });
  }

  scatteredAt(points: Float64Array): Float64Array {
    const values = this.at(points, (result, targets, count) => {
      const { records, densities, halves, panels, data } = this;
      kernels.addLayersAt(result, targets, count, records, densities, halves, panels.length, data.wavenumber);
    });
    const dark = darkAt(this.panels, this.data.outsideDark, points);
    if (!dark.includes(1)) return values;
    const incident = this.incidentAt(points);
    return values.map((value, i) => (dark[i >> 1] ? -incident[i] : value));
  }

  incidentAt(points: Float64Array): Float64Array {
    const { sources, wavenumber } = this.data;
    return this.at(points, (result, targets, count) => addIncidentAt(result, targets, count, sources, wavenumber));
  }

  scatteredOn(grid: Grid): Float64Array {
    return this.scatteredAt(gridPoints(grid));
  }

  incidentOn(grid: Grid): Float64Array {
    return this.incidentAt(gridPoints(grid));
  }

  totalOn(grid: Grid): Float64Array {
    const incident = this.incidentOn(grid);
    return this.scatteredOn(grid).map((value, i) => value + incident[i]);
  }

  farField(angles: ArrayLike<number>): Float64Array {
    return withArena((arena) => {
      const unknowns = ORDER * this.panels.length;
      const row = newMatrix(arena, 1, unknowns);
      const result = newMatrix(arena, angles.length, 1);
      for (let i = 0; i < angles.length; i++) {
        fillFarFieldMatrix(row, this.records, this.panels.length, [angles[i]], this.data.wavenumber);
        setProduct(matrixAt(result.pointer + 16 * i, 1, 1), row, matrixAt(this.densities, unknowns, 1));
      }
      return entries(result).slice();
    });
  }

  /** ∫ |F|² dφ */
  crossSection(): number {
    const origin = this.panels[0]?.start;
    const reach = this.panels.reduce(
      (far, { end }) => Math.max(far, Math.hypot(end.x - origin.x, end.y - origin.y)),
      0,
    );
    const count = farFieldAngleCount(reach, this.data.wavenumber);
    return (this.farField(equispacedAngles(count)).reduce((sum, part) => sum + part * part, 0) * 2 * Math.PI) / count;
  }

  dispose(): void {
    this.arena.dispose();
  }

  private at(points: Float64Array, add: (result: Pointer, targets: Pointer, count: number) => void): Float64Array {
    return withArena((arena) => {
      const result = arena.bytes(8 * points.length);
      doubles(result, points.length).fill(0);
      add(result, arena.store(points), points.length / 2);
      return doubles(result, points.length).slice();
    });
  }
}
