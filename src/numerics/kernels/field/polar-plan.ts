// Chooses the clusters that should have polar tables, from a sample of a picture's pixels.
import { dot } from "../simd";
import { quadratureCost, seriesCost } from "./costs";
import { SHORTEST_TABLED } from "./layout";
import { tableReach, tableTerms } from "./polar";
import { fromCenter, Setting, Source, sourceAt } from "./structures";

// In nanoseconds: for one value from a table, and for one order and term of making it.
const LOOKUP: f64 = 60;
const FILLING: f64 = 55;
/** With fewer pixels than this, no table repays its making. */
const FEWEST_PIXELS: f64 = 500;
/** About so many tiles or pictures will use a new table. */
const LIKE_PICTURES: f64 = 3;

/** The pixels that each sample stands for, and the end of the list of chosen clusters. */
let weight: f64 = 0;
let listEnd: usize = 0;

/** Puts the samples within a distance of the source first, and counts them. */
function putWithinFirst(source: Source, distance: f64, samples: usize, count: i32): i32 {
  let within = 0;
  for (let at = samples; at < samples + count * 16; at += 16) {
    const point = v128.load(at);
    const offset = fromCenter(source, point, f64x2.splat(0));
    if (dot(offset, offset) >= distance * distance) continue;
    v128.store(at, v128.load(samples + within * 16));
    v128.store(samples + within++ * 16, point);
  }
  return within;
}

/** The time for a distant pixel without a table of the cluster's own, by the tables that its parts have. */
function costByParts(cluster: Source): f64 {
  let cost: f64 = 0;
  for (let i = 0; i < cluster.childCount; i++) {
    const child = sourceAt(cluster.children, i);
    cost += child.table ? LOOKUP : child.order < SHORTEST_TABLED || !child.childCount ? Infinity : costByParts(child);
    if (cost >= seriesCost(cluster)) return seriesCost(cluster);
  }
  return cost;
}

/** The time that the source would take at the samples, less the making of tables. */
function plan(setting: Setting, source: Source, samples: usize, count: i32): f64 {
  if (count === 0) return 0;
  if (source.order < SHORTEST_TABLED || !source.childCount) {
    return count * (source.coefficients ? seriesCost(source) : min(quadratureCost(source), 1000));
  }
  let cost: f64 = 0;
  let left = count;
  if (source.coefficients) {
    const inside = putWithinFirst(source, tableReach(setting, source), samples, count);
    const filling = fillingCost(changetype<usize>(setting), changetype<usize>(source));
    // So many near pixels will call for tables of the parts.
    const rival = inside * weight >= FEWEST_PIXELS ? 2 * LOOKUP : seriesCost(source);
    const otherwise = source.table ? Infinity : costByParts(source);
    const hasParts = otherwise < seriesCost(source);
    const saving = (count - inside) * weight * ((hasParts ? otherwise : rival) - LOOKUP);
    if (inside < count && (source.table || saving * LIKE_PICTURES > filling)) {
      store<Source>(listEnd, source);
      listEnd += 4;
      cost = (count - inside) * LOOKUP;
      left = inside;
    }
    source.defers = hasParts || (source.order >= 2 * SHORTEST_TABLED && left * weight >= FEWEST_PIXELS);
    const near = source.defers ? left : putWithinFirst(source, source.reach, samples, left);
    cost += (left - near) * seriesCost(source);
    left = near;
  }
  for (let i = 0; i < source.childCount; i++) cost += plan(setting, sourceAt(source.children, i), samples, left);
  source.plannedCost = (cost / count) as f32;
  return cost;
}

/** Undoes `planTables`. */
export function forgetPlan(address: usize): void {
  const source = changetype<Source>(address);
  if (source.order < SHORTEST_TABLED) return;
  source.plannedCost = 0;
  source.defers = false;
  for (let i = 0; i < source.childCount; i++) forgetPlan(changetype<usize>(sourceAt(source.children, i)));
}

/** Lists the clusters that want tables, and then 0. Returns the time that a pixel would then take. */
export function planTables(list: usize, setting: usize, root: usize, samples: usize, count: i32, pixels: f64): f64 {
  weight = pixels / count;
  listEnd = list;
  const cost = plan(changetype<Setting>(setting), changetype<Source>(root), samples, count);
  store<usize>(listEnd, 0);
  return cost / count;
}

/** The time of making a cluster's table. */
export function fillingCost(setting: usize, address: usize): f64 {
  const cluster = changetype<Source>(address);
  return FILLING * cluster.order * tableTerms(changetype<Setting>(setting), cluster);
}
