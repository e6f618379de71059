/**
 * Recursive skeletonization of A° + R⁻¹, the matrix that takes ρ̂ to g; then ρ̃ = R⁻¹ρ̂. docs/method.md has the outline.
 * Small clusters are eliminated side by side, and a large one shares out its own steps.
 */
import { Arena, withArenaAsync } from "../../../numerics/arena.ts";
import { doubles, integers } from "../../../numerics/heap.ts";
import { enforceLimit } from "../../../scene/limits.ts";
import type { Factorization, System } from "../../discretize/system.ts";
import type { Pacer } from "../../pacer.ts";
import { MOST_GIGABYTES } from "../memory.ts";
import { type Cluster, levelsOf, treeOf } from "./clusters.ts";
import { type Elimination, eliminateAll, eliminationWork, type Factoring } from "./elimination.ts";
import { predictCost, thresholdFor } from "./estimates.ts";
import { FACTORS_BYTES, factorsAt, freeFactors } from "./factors.ts";
import { Front } from "./front.ts";
import { findPartners, storePartners } from "./partners.ts";
import { invertStars } from "./star-inverses.ts";
import { type Level, substitute } from "./substitution.ts";
import { placeUnknowns } from "./unknowns.ts";

/** Measured: the residual that a cluster leaves is at most about this times the square of its largest multiplier. */
const GROWTH_ROUNDING = 1e-16;

/** Eliminates the clusters of one height. `slots` holds those that came before, and gains these. */
function eliminateLevel(
  factoring: Factoring,
  front: Front,
  clusters: Cluster[],
  slots: Map<Cluster, number>,
  pacer: Pacer,
): Promise<Level> {
  return withArenaAsync(async (arena) => {
    const level = { first: slots.size, end: slots.size + clusters.length, largest: 0 };
    const tasks: Elimination[] = [];
    for (const cluster of clusters) {
      const { first, end } = cluster;
      const samples = front.samplesFor(arena, cluster);
      const children = cluster.children.map((child) => slots.get(child) as number);
      const work = eliminationWork(samples.sources.count, samples.targets.count + samples.proxies.count);
      tasks.push({ slot: slots.size, children, first, end, samples, work });
      slots.set(cluster, slots.size);
      level.largest = Math.max(level.largest, samples.sources.count);
      await pacer.pause(0);
    }
    await eliminateAll(factoring, tasks, pacer);
    clusters.forEach((cluster, i) => {
      const { indices, rank } = factorsAt(factoring.factors, level.first + i);
      front.reduce(cluster, { pointer: indices, count: rank });
    });
    return level;
  });
}

/** Its solutions have relative residuals below about `accuracy`, or its `rounding`, or the 1e-12 that sums allow. */
export async function factorHierarchically(system: System, accuracy: number, pacer: Pacer): Promise<Factorization> {
  const gigabytes = Math.floor(predictCost(system, accuracy).bytes / 2 ** 30);
  const wayOut = "Use the solver auto or gmres, or a longer wavelength.";
  enforceLimit("The direct solver", gigabytes, "GB of factors", MOST_GIGABYTES, wayOut);
  await pacer.pause(0);
  const tree = treeOf(system);
  const threshold = thresholdFor(system, accuracy);
  const clusters = levelsOf(tree.root);
  const count = clusters.flat().length;
  const kept = new Arena();
  const factors = kept.bytes(count * FACTORS_BYTES);
  integers(factors, (count * FACTORS_BYTES) / 4).fill(0);
  const dispose = (): void => {
    freeFactors(factors, count);
    kept.dispose();
  };
  try {
    return await withArenaAsync(async (arena) => {
      const unknowns = placeUnknowns(kept, arena, system, tree.order);
      await pacer.pause(0);
      const partners = findPartners(tree, clusters[0]);
      await storePartners(arena, unknowns, partners, pacer.part(0, 0.1));
      const stars = await invertStars(kept, system.stars, tree.order, pacer.part(0.1, 0.15));
      const growths = arena.bytes(8 * count);
      const factoring = { unknowns, factors, stars, threshold, growths };
      const front = new Front(arena, system, tree, unknowns, partners, threshold);
      const slots = new Map<Cluster, number>();
      const levels: Level[] = [];
      const climb = pacer.part(0.15, 1);
      for (const [height, level] of clusters.entries()) {
        const share = climb.part(height / clusters.length, (height + 1) / clusters.length);
        levels.push(await eliminateLevel(factoring, front, level, slots, share));
      }
      const rounding = GROWTH_ROUNDING * doubles(growths, count).reduce((most, growth) => Math.max(most, growth)) ** 2;
      return { solve: (sides) => substitute({ scaling: unknowns, factors, stars, levels }, sides), rounding, dispose };
    });
  } catch (error) {
    dispose();
    throw error;
  }
}
