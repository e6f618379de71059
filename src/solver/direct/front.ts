/** The unknowns that are not yet eliminated, and the samples of them that a cluster is compressed against. */
import { type Box, diagonal } from "../../geometry/vector.ts";
import type { Arena } from "../../numerics/arena.ts";
import { ORDER } from "../../numerics/gauss.ts";
import { doubles, integers, type Pointer } from "../../numerics/heap.ts";
import { POINT_BYTES, POINT_MONOPOLE, POINT_PLACE, POINT_PLACE_LOW } from "../../numerics/kernels/direct/layout.ts";
import type { Point } from "../../scene/types.ts";
import type { Cluster } from "./clusters.ts";
import { BIN_ANGLE, BINS, circleProxies, type Offsets, PROXY_RATIO, type Radiator, sectorProxies } from "./proxies.ts";
import type { Unknowns } from "./unknowns.ts";

/** A run of 32-bit indices of unknowns, or of point records. */
export interface List {
  pointer: Pointer;
  count: number;
}

export interface Samples {
  /** The cluster's own unknowns. */
  sources: List;
  targets: List;
  proxies: List;
}

/** Below this k × radius, a cluster radiates in all directions alike. */
const LEAST_DIRECTED_PHASE = 20;
/** Relative to the cluster's size, for a skeleton that is a single point. */
const LEAST_RADIUS = 1e-6;
/** About the size of an entry between a proxy and an unknown, in the orders that fade. */
const PROXY_ENTRY = 0.02;
const NOTHING: List = { pointer: 0, count: 0 };
const NUMBERS = POINT_BYTES / 8;

function storeIndices(arena: Arena, indices: number[]): List {
  const pointer = arena.bytes(4 * indices.length);
  integers(pointer, indices.length).set(indices);
  return { pointer, count: indices.length };
}

/** Each is the centre with a low part, so that a tiny cluster far from the origin keeps its digits. */
function storeProxies(arena: Arena, center: Point, radius: number, offsets: Offsets): List {
  const count = offsets.length / 2;
  const pointer = arena.bytes(count * POINT_BYTES);
  const table = doubles(pointer, count * NUMBERS).fill(0);
  for (let i = 0; i < count; i++) {
    table[i * NUMBERS + POINT_MONOPOLE / 8] = 0.5;
    for (let axis = 0; axis < 2; axis++) {
      table[i * NUMBERS + POINT_PLACE / 8 + axis] = center[axis];
      table[i * NUMBERS + POINT_PLACE_LOW / 8 + axis] = radius * offsets[2 * i + axis];
    }
  }
  return { pointer, count };
}

const meet = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

export class Front {
  private readonly skeletons = new Map<Cluster, number[]>();
  private readonly table: Float64Array;
  private size: number;

  constructor(
    private readonly root: Cluster,
    private readonly unknowns: Unknowns,
    private readonly partners: number[][],
    private readonly threshold: number,
  ) {
    this.size = unknowns.count;
    this.table = doubles(unknowns.points, unknowns.count * NUMBERS);
    const plant = (cluster: Cluster): void => {
      const { first, end, children } = cluster;
      const own: number[] = [];
      if (children.length > 0) children.forEach(plant);
      else for (let i = first * ORDER; i < end * ORDER; i++) own.push(i);
      if (children.length === 0) this.skeletons.set(cluster, own);
    };
    plant(root);
  }

  /** Leaves only these of the cluster's unknowns. */
  reduce(cluster: Cluster, skeleton: Int32Array): void {
    this.size += skeleton.length - this.unknownsOf(cluster).length;
    for (const child of cluster.children) this.skeletons.delete(child);
    this.skeletons.set(cluster, Array.from(skeleton));
  }

  samplesFor(arena: Arena, cluster: Cluster): Samples {
    const own = this.unknownsOf(cluster);
    // Tiny hard walls may leave nothing that the outside can feel.
    if (own.length === 0) return { sources: NOTHING, targets: NOTHING, proxies: NOTHING };
    const { center, radius } = this.circleAround(own, LEAST_RADIUS * diagonal(cluster.halo));
    const sources: Offsets = [];
    for (const i of own) sources.push(this.offset(i, center, 0) / radius, this.offset(i, center, 1) / radius);
    const radiator = {
      phase: radius * this.unknowns.wavenumber,
      decay: Math.max(4, Math.log(PROXY_ENTRY / this.threshold)),
      sources,
    };
    let targets = this.neighbours(cluster, center, PROXY_RATIO * radius);
    let proxies = circleProxies(radiator);
    if (radiator.phase > LEAST_DIRECTED_PHASE) {
      const sectors = this.sectorsAround(cluster, center, radius, radiator);
      if (sectors && sectors.length < 2 * proxies.length) proxies = sectors;
    }
    // The unknowns themselves give a lower rank than any proxies, which is worth twice as many samples.
    if (this.size - own.length - targets.length <= proxies.length) {
      targets = this.neighbours(cluster, center, Infinity);
      proxies = [];
    }
    return {
      sources: storeIndices(arena, own),
      targets: storeIndices(arena, targets),
      proxies: storeProxies(arena, center, radius, proxies),
    };
  }

  private unknownsOf(cluster: Cluster): number[] {
    return (
      this.skeletons.get(cluster) ?? this.unknownsOf(cluster.children[0]).concat(this.unknownsOf(cluster.children[1]))
    );
  }

  private offset(unknown: number, center: Point, axis: number): number {
    const at = unknown * NUMBERS + axis;
    return this.table[at + POINT_PLACE / 8] - center[axis] + this.table[at + POINT_PLACE_LOW / 8];
  }

  private squaredDistance(unknown: number, center: Point): number {
    return this.offset(unknown, center, 0) ** 2 + this.offset(unknown, center, 1) ** 2;
  }

  private circleAround(own: number[], least: number): { center: Point; radius: number } {
    const center: Point = [0, 0];
    for (let axis = 0; axis < 2; axis++) {
      const values = own.map((i) => this.offset(i, center, axis));
      center[axis] = (Math.min(...values) + Math.max(...values)) / 2;
    }
    const radius = Math.sqrt(own.reduce((most, i) => Math.max(most, this.squaredDistance(i, center)), 0));
    return { center, radius: Math.max(least, radius) };
  }

  /** Visits the unknowns outside a cluster, in those parts of the tree that `enter` lets it into. */
  private visitOthers(cluster: Cluster, enter: (other: Cluster) => boolean, visit: (unknowns: number[]) => void): void {
    const stack = [this.root];
    for (let other = stack.pop(); other; other = stack.pop()) {
      if (other === cluster || !enter(other)) continue;
      const skeleton = this.skeletons.get(other);
      if (skeleton) visit(skeleton);
      else stack.push(...other.children);
    }
  }

  /** The other unknowns that lie in the circle, or on a partner of one of the cluster's panels. */
  private neighbours(cluster: Cluster, center: Point, radius: number): number[] {
    const square: Box = [center[0] - radius, center[1] - radius, center[0] + radius, center[1] + radius];
    const partners = new Set<number>();
    for (let position = cluster.first; position < cluster.end; position++) {
      for (const other of this.partners[position])
        if (other < cluster.first || other >= cluster.end) partners.add(other);
    }
    const found: number[] = [];
    this.visitOthers(
      cluster,
      ({ halo }) => meet(halo, square) || meet(halo, cluster.halo),
      (unknowns) => {
        for (const i of unknowns) {
          if (this.squaredDistance(i, center) < radius * radius || partners.has(Math.floor(i / ORDER))) found.push(i);
        }
      },
    );
    return found;
  }

  private sectorsAround(cluster: Cluster, center: Point, radius: number, radiator: Radiator): Offsets | undefined {
    const occupied = new Uint8Array(BINS);
    let farthest = 2 * PROXY_RATIO * radius;
    const occupy = (x: number, y: number, spread: number): void => {
      const [angle, distance] = [Math.atan2(y, x) + 2 * Math.PI, Math.sqrt(x * x + y * y)];
      if (distance + spread < PROXY_RATIO * radius) return;
      for (const side of [-1, 1]) occupied[Math.floor((angle + (side * spread) / distance) / BIN_ANGLE) % BINS] = 1;
      farthest = Math.max(farthest, distance + spread);
    };
    this.visitOthers(
      cluster,
      ({ halo: [left, bottom, right, top] }) => {
        const [x, y] = [(left + right) / 2 - center[0], (bottom + top) / 2 - center[1]];
        const spread = Math.hypot(right - left, top - bottom) / 2;
        const narrow = 2 * spread < BIN_ANGLE * Math.hypot(x, y);
        if (narrow) occupy(x, y, spread);
        return !narrow;
      },
      (unknowns) => {
        for (const i of unknowns) occupy(this.offset(i, center, 0), this.offset(i, center, 1), 0);
      },
    );
    return sectorProxies(radiator, occupied, farthest / radius);
  }
}
