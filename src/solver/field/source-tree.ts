/** The sources of a sum, in the heap, with what the kernels need to expand and translate them. */
import { cutAt } from "../../geometry/mesh/panel.ts";
import type { Arena } from "../../numerics/arena.ts";
import { integers, type Pointer } from "../../numerics/heap.ts";
import { SETTING_BYTES, SOURCE_BYTES } from "../../numerics/kernels/field/layout.ts";
import { kernels } from "../../numerics/runtime.ts";
import { defineJob } from "../../numerics/team.ts";
import { closenessFor } from "../discretize/records.ts";
import type { Wave } from "../discretize/waves.ts";
import { PolarTables } from "./polar-tables.ts";
import { withWorkspace } from "./workspace.ts";

/** Orders are chosen for the worst place of source and target, so the error is mostly a hundred times smaller still. */
const TRUNCATION_MARGIN = 2;
const TO_BOTH_HALVES = Float64Array.from(cutAt(0.5).flatMap(({ toPart }) => [...toPart]));
const SMALLEST_FFT = 32;
const MOST_FFT_PLANS = 40;
/** The matrix of a layer's waves, and the tables of a translation. */
const FORMING_BYTES_PER_ORDER = 1600;

const fftSizeAt = (index: number): number => (SMALLEST_FFT * (index % 2 ? 1.5 : 1)) << (index >> 1);

const formMultipoles = defineJob<{ setting: Pointer; clusters: Pointer[]; batch: number; order: number }>(
  "multipoles",
  ({ setting, clusters, batch, order }, part) =>
    withWorkspace(FORMING_BYTES_PER_ORDER * order, () => {
      for (const cluster of clusters.slice(part * batch, (part + 1) * batch)) kernels.formMultipole(setting, cluster);
    }),
);

export class SourceTree {
  readonly setting: Pointer;
  /** Whoever builds the tree describes this source. */
  readonly root: Pointer;
  /** Of any series in the tree. */
  highestOrder = 0;
  /** Of each cluster that has a series. */
  readonly orders = new Map<Pointer, number>();
  /** Expansions end where their terms have fallen by e^−decay. */
  readonly decay: number;
  private polar?: PolarTables;
  private readonly fftPlans: Pointer;
  private fftPlanCount = 0;
  private roughPlanCount = 0;
  /** By depth, the clusters whose series are not yet computed. */
  private readonly unformed: { clusters: Pointer[]; order: number }[] = [];

  constructor(
    private readonly arena: Arena,
    /** The layers or point sources at the tree's leaves. */
    readonly leafCount: number,
    readonly wave: Wave,
    tolerance: number,
  ) {
    this.setting = arena.bytes(SETTING_BYTES);
    this.root = arena.bytes(SOURCE_BYTES);
    this.fftPlans = arena.bytes(4 * MOST_FFT_PLANS);
    integers(this.fftPlans, MOST_FFT_PLANS).fill(0);
    this.decay = Math.log(TRUNCATION_MARGIN / tolerance);
    const toHalves = arena.store(TO_BOTH_HALVES);
    // A weight-corrected density holds only half the degree, so its rule converges at half the rate.
    const [closeness, correctedCloseness] = [tolerance, tolerance ** 2].map(closenessFor);
    kernels.describeSetting(
      this.setting,
      wave.pointer,
      this.decay,
      closeness,
      correctedCloseness,
      toHalves,
      this.fftPlans,
    );
  }

  get tables(): PolarTables {
    this.polar ??= new PolarTables(this.arena, this);
    return this.polar;
  }

  /** Before its arena is. */
  dispose(): void {
    this.polar?.dispose();
  }

  /** Gives a described cluster a series, which `formSeries` will compute. */
  addSeries(cluster: Pointer, order: number, depth: number): void {
    kernels.attachSeries(cluster, this.arena.bytes(16 * (2 * order + 1)));
    this.orders.set(cluster, order);
    this.unformed[depth] ??= { clusters: [], order };
    this.unformed[depth].clusters.push(cluster);
    this.unformed[depth].order = Math.max(this.unformed[depth].order, order);
    this.highestOrder = Math.max(this.highestOrder, order);
  }

  /** Computes the series, from the leaves up. Later calls cost nothing. */
  formSeries(): void {
    this.planTransforms(this.highestOrder);
    for (const { clusters, order } of this.unformed.filter(Boolean).reverse()) {
      const batch = Math.ceil(1000 / order);
      formMultipoles({ setting: this.setting, clusters, batch, order }, Math.ceil(clusters.length / batch));
    }
    this.unformed.length = 0;
  }

  /** Plans FFTs, of sizes 2^a and 3·2^a, until one holds this order. */
  planTransforms(order: number): void {
    while (this.fftPlanCount === 0 || fftSizeAt(this.fftPlanCount - 1) <= 2 * order) {
      const size = fftSizeAt(this.fftPlanCount);
      const plan = this.arena.bytes(kernels.fftPlanBytes(size));
      kernels.planFft(plan, size);
      integers(this.fftPlans, MOST_FFT_PLANS)[this.fftPlanCount++] = plan;
    }
  }

  /** The same, with their parts for single precision. */
  planRoughTransforms(order: number): void {
    this.planTransforms(order);
    const plans = integers(this.fftPlans, this.fftPlanCount);
    for (; this.roughPlanCount < plans.length; this.roughPlanCount++) {
      if (this.roughPlanCount > 0 && fftSizeAt(this.roughPlanCount - 1) > 2 * order) return;
      kernels.planRoughFft(plans[this.roughPlanCount] >>> 0);
    }
  }
}
