/** Keeps a tree's polar tables from one picture to the next. numerics/kernels/field/polar.ts describes them. */
import type { Arena } from "../../numerics/arena.ts";
import { withArena } from "../../numerics/arena.ts";
import { allocate, free, integers, type Pointer } from "../../numerics/heap.ts";
import { FLOAT_TAPS, WINDOW_TERMS } from "../../numerics/kernels/field/layout.ts";
import { kernels } from "../../numerics/runtime.ts";
import { defineJob } from "../../numerics/team.ts";
import { withWorkspace } from "./workspace.ts";

/** What tables need of a `SourceTree`. */
interface Tree {
  setting: Pointer;
  root: Pointer;
  decay: number;
  orders: Map<Pointer, number>;
  planRoughTransforms(order: number): void;
}

/** Beyond this, the tables that a picture does not use are freed, and it makes no more. */
const MOST_BYTES = 256 * 2 ** 20;
/** The other tiles of a view mostly use the same tables, so one is charged only this share of making them. */
const SHARE_OF_FILLING = 1 / 3;
/** At the finest tolerance. */
const FILLING_BYTES_PER_ORDER = 800;

const fillTables = defineJob<{ setting: Pointer; tables: [cluster: Pointer, room: Pointer, order: number][] }>(
  "polar tables",
  ({ setting, tables }, index) => {
    const [cluster, room, order] = tables[index];
    withWorkspace(FILLING_BYTES_PER_ORDER * order, () => kernels.fillTable(setting, cluster, room));
  },
);

/** I₀(β√(1 − z²)) */
function kaiserBessel(shape: number, z: number): number {
  let sum = 1;
  for (let m = 1, term = 1; term > 1e-17 * sum; m++) {
    term *= (shape * shape * (1 - z * z)) / (4 * m * m);
    sum += term;
  }
  return sum;
}

/** The coefficients, from the highest power down, of the polynomial that meets a function at Chebyshev's nodes. */
function polynomialOf(f: (y: number) => number, count: number): number[] {
  const nodes = Array.from({ length: count }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / count));
  const differences = nodes.map(f);
  for (let span = 1; span < count; span++) {
    for (let i = count - 1; i >= span; i--) {
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - span]);
    }
  }
  return nodes.reduceRight<number[]>(
    (sum, node, i) => sum.concat(differences[i]).map((value, power) => value - node * (sum[power - 1] ?? 0)),
    [],
  );
}

/** With twice the angles that the orders need, the window's error falls by e^{−π/√2} for each tap. */
function describeWindow(arena: Arena, { setting, decay }: Tree): void {
  const taps = Math.max(FLOAT_TAPS, 4 * Math.ceil(((decay + 2.5) * Math.SQRT2) / Math.PI / 4));
  const shape = 0.75 * Math.PI * taps;
  const count = taps + WINDOW_TERMS;
  const polynomials = Array.from({ length: taps }, (_, tap) =>
    polynomialOf((y) => kaiserBessel(shape, (y + taps - 1 - 2 * tap) / taps), count),
  );
  // Four taps side by side.
  const numbers = new Float64Array(taps * count).map(
    (_, i) => polynomials[4 * Math.floor(i / (4 * count)) + (i % 4)][(i >> 2) % count],
  );
  kernels.describeWindow(setting, taps, shape, arena.store(numbers));
}

export class PolarTables {
  /** By cluster. */
  private readonly kept = new Map<Pointer, { room: Pointer; bytes: number }>();

  constructor(
    arena: Arena,
    private readonly tree: Tree,
  ) {
    describeWindow(arena, tree);
  }

  /**
   * Gives a picture the tables that it needs, if a pixel then takes less than `rival` nanoseconds, and returns that time.
   * `samples` are x₀, y₀, x₁, … of some of its pixels.
   */
  prepare(samples: Float64Array, pixels: number, rival: number): number | undefined {
    const { setting, root, orders } = this.tree;
    const { cost, wanted } = withArena((arena) => {
      const list = arena.bytes(4 * (orders.size + 1));
      const cost = kernels.planTables(list, setting, root, arena.store(samples), samples.length / 2, pixels);
      const entries = Array.from(integers(list, orders.size + 1), (entry) => entry >>> 0);
      return { cost, wanted: entries.slice(0, entries.indexOf(0)) };
    });
    const missing = wanted.filter((cluster) => !this.kept.has(cluster));
    const filling = missing.reduce((sum, cluster) => sum + kernels.fillingCost(setting, cluster), 0);
    if (wanted.length === 0 || cost + (SHARE_OF_FILLING * filling) / pixels > rival) {
      kernels.forgetPlan(root);
      return undefined;
    }
    this.make(missing, new Set(wanted));
    return cost;
  }

  dispose(): void {
    this.keepOnly(new Set());
  }

  private make(missing: Pointer[], wanted: Set<Pointer>): void {
    const { setting, orders } = this.tree;
    const orderOf = (cluster: Pointer): number => orders.get(cluster) ?? 0;
    this.tree.planRoughTransforms(2 * missing.reduce((most, cluster) => Math.max(most, orderOf(cluster)), 0));
    const sizes = missing.map((cluster) => kernels.tableBytes(setting, cluster));
    if (sizes.reduce((sum, bytes) => sum + bytes, this.bytesKept()) > MOST_BYTES) this.keepOnly(wanted);
    let spare = MOST_BYTES - this.bytesKept();
    const tables: [Pointer, Pointer, number][] = [];
    for (const [i, cluster] of missing.entries()) {
      if (sizes[i] > spare) continue;
      spare -= sizes[i];
      const room = allocate(sizes[i]);
      this.kept.set(cluster, { room, bytes: sizes[i] });
      tables.push([cluster, room, orderOf(cluster)]);
    }
    fillTables({ setting, tables }, tables.length);
  }

  private bytesKept(): number {
    return [...this.kept.values()].reduce((sum, { bytes }) => sum + bytes, 0);
  }

  private keepOnly(clusters: Set<Pointer>): void {
    for (const [cluster, { room }] of this.kept) {
      if (clusters.has(cluster)) continue;
      kernels.dropTable(cluster);
      free(room);
      this.kept.delete(cluster);
    }
  }
}
