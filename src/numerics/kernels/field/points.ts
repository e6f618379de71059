// The field of a source at a set of targets, right at any distance. Targets beyond the source's reach take its
// series or its nodes; the others go on to its children or halves, and at last to close quadrature.
import {
  FINE_NODES,
  NODES,
  PANEL_CLOSENESS,
  PANEL_END,
  PANEL_NORMALS,
  PANEL_START,
  VALUES_TO_FINE,
} from "../../layout";
import { aimFromAfar } from "../blocks";
import { aimAtTarget, CLOSE_WORKSPACE_BYTES, fineWeights, resamplePanel, tuneClosely } from "../close";
import { accumulate } from "../fmm/products";
import { K, ROW_ARGUMENTS, ROW_BYTES, ROW_HANKELS, ROW_OFFSETS, S } from "../operators";
import { combineNodes, offsetFrom } from "../panel";
import { ellipseAxis, findPreimage } from "../preimage";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { dot, im, madd, magnitude, re, scale, times, timesI } from "../simd";
import { Wave } from "../wave";
import { isDipole, splitLayer, strengthAt } from "./layers";
import { tableReach } from "./polar";
import { evaluateTable } from "./polar-lookup";
import { evaluateMultipole } from "./series";
import { fromCenter, Setting, Source, sourceAt } from "./structures";

@unmanaged
export class Target {
  point: v128;
  low: v128;
  /** Where its value is summed. */
  entry: usize;
}

const TARGET_BYTES = ((offsetof<Target>() as i32) + 15) & ~15;
/** A series is summed for so many targets at a time, whose numbers then stay in the first cache. */
const BATCH = 128;

@unmanaged
export class Query {
  setting: Setting;
  /** Whether clusters may use their series. */
  withSeries: bool;
  withTables: bool;
  /** How far a target may lie from where it is meant to. Those whose value hangs on that get NaN. */
  slack: f64;
  /** How often that happened. */
  doubts: i32;
}

/** A set of targets is an array of their addresses. */
export function newTargets(count: i32): usize {
  const targets = takeScratch(count * 4);
  const first = takeScratch(count * TARGET_BYTES);
  for (let i = 0; i < count; i++) store<usize>(targets + i * 4, first + i * TARGET_BYTES);
  return targets;
}

// @inline
export function targetAt(targets: usize, index: i32): Target {
  return load<Target>(targets + index * 4);
}

// @inline
function exchange(targets: usize, first: i32, second: i32): void {
  const target = targetAt(targets, first);
  store<Target>(targets + first * 4, targetAt(targets, second));
  store<Target>(targets + second * 4, target);
}

/** Puts the targets within a distance of the source first, and counts them. */
function putNearFirst(source: Source, distance: f64, targets: usize, count: i32): i32 {
  let near = 0;
  for (let i = 0; i < count; i++) {
    const target = targetAt(targets, i);
    const offset = fromCenter(source, target.point, target.low);
    if (dot(offset, offset) < distance * distance) exchange(targets, near++, i);
  }
  return near;
}

function addSeries(source: Source, targets: usize, count: i32, setting: Setting, fromTable: bool): void {
  const values = takeScratch(BATCH * 16);
  for (const end = targets + count * 4; targets < end; targets += BATCH * 4) {
    const size = min(BATCH, ((end - targets) as i32) >> 2);
    const even = (size + 1) & ~1;
    for (let i = 0; i < even; i++) {
      const target = targetAt(targets, min(i, size - 1));
      v128.store(values + i * 16, fromCenter(source, target.point, target.low));
    }
    if (fromTable) evaluateTable(values, even, source, setting);
    else evaluateMultipole(values, even, source, setting.wave);
    for (let i = 0; i < size; i++) accumulate(targetAt(targets, i).entry, v128.load(values + i * 16));
  }
}

/** Σ strengthⱼ·H₀ over a row's nodes, or with `dipole` the same of its normal derivative. */
// @inline
function sumRow(row: usize, strengths: usize, panel: usize, k: f64, dipole: bool): v128 {
  let ofReal = f64x2.splat(0);
  let ofImaginary = ofReal;
  for (let j = 0; j < NODES; j++) {
    const value = row + ROW_HANKELS + j * 32 + (dipole ? 16 : 0);
    let strength = v128.load(strengths + j * 16);
    if (dipole) {
      const height = dot(v128.load(row + ROW_OFFSETS + j * 16), v128.load(panel + PANEL_NORMALS + j * 16));
      strength = scale(strength, (k * k * height) / load<f64>(row + ROW_ARGUMENTS + j * 8));
    }
    ofReal = madd(v128.load64_splat(value), strength, ofReal);
    ofImaginary = madd(v128.load64_splat(value, 8), strength, ofImaginary);
  }
  return f64x2.add(ofReal, timesI(ofImaginary));
}

function addNodes(layer: Source, targets: usize, count: i32, wave: Wave): void {
  const row = takeScratch(ROW_BYTES);
  const singles = takeScratch(NODES * 16);
  const doubles = takeScratch(NODES * 16);
  const dipole = isDipole(layer);
  const single = dipole ? layer.twin : layer.density;
  for (let j = 0; j < NODES; j++) {
    if (single) v128.store(singles + j * 16, strengthAt(layer, single, j));
    if (dipole) v128.store(doubles + j * 16, strengthAt(layer, layer.density, j));
  }
  for (let i = 0; i < count; i++) {
    const target = targetAt(targets, i);
    aimFromAfar(row, layer.panel, target.point, target.low, wave);
    if (single) accumulate(target.entry, sumRow(row, singles, layer.panel, wave.size, false));
    if (dipole) accumulate(target.entry, sumRow(row, doubles, layer.panel, wave.size, true));
  }
}

/** A density at the nodes of close quadrature. */
function refined(density: usize): usize {
  const fine = takeScratch(FINE_NODES * 16);
  for (let j = 0; j < FINE_NODES; j++) v128.store(fine + j * 16, combineNodes(VALUES_TO_FINE + j * NODES * 8, density));
  return fine;
}

function sumClosely(weights: usize, operator: i32, work: usize, fineDensity: usize, wave: Wave): v128 {
  let sum = f64x2.splat(0);
  fineWeights(weights, operator, work, sum, wave);
  for (let j = 0; j < FINE_NODES * 16; j += 16)
    sum = f64x2.add(sum, times(v128.load(weights + j), v128.load(fineDensity + j)));
  return sum;
}

/** Many sets of targets have none that does, which spares resampling the panel. */
function needsCloseRule(work: usize, panel: usize, target: Target): bool {
  const t = findPreimage(work, panel, offsetFrom(panel + PANEL_START, target.point, target.low));
  return !(ellipseAxis(t) >= load<f64>(panel + PANEL_CLOSENESS));
}

function addClosely(layer: Source, targets: usize, count: i32, wave: Wave): void {
  const work = takeScratch(CLOSE_WORKSPACE_BYTES);
  const weights = takeScratch(FINE_NODES * 16);
  const dipole = isDipole(layer);
  let density: usize = 0;
  let twin: usize = 0;
  let plain = 0;
  for (let i = 0; i < count; i++) {
    const target = targetAt(targets, i);
    if (!density && !needsCloseRule(weights, layer.panel, target)) {
      exchange(targets, plain++, i);
      continue;
    }
    if (!density) {
      resamplePanel(work, layer.panel);
      density = refined(layer.density);
      if (layer.twin) twin = refined(layer.twin);
    }
    if (!aimAtTarget(work, layer.panel, target.point, target.low, dipole)) {
      exchange(targets, plain++, i);
      continue;
    }
    tuneClosely(work, wave);
    accumulate(target.entry, sumClosely(weights, dipole ? K : S, work, density, wave));
    if (twin) accumulate(target.entry, sumClosely(weights, S, work, twin, wave));
  }
  if (plain) addNodes(layer, targets, plain, wave);
}

/** Whether the target is within `slack` of where the field may jump or be steep: a double layer, or a vertex. */
function isDoubtful(layer: Source, target: Target, slack: f64, work: usize): bool {
  const offset = offsetFrom(layer.panel + PANEL_START, target.point, target.low);
  if (min(magnitude(offset), magnitude(offsetFrom(layer.panel + PANEL_END, target.point, target.low))) < slack)
    return true;
  if (layer.halves || !isDipole(layer)) return false;
  const t = findPreimage(work, layer.panel, offset);
  return abs(re(t)) < 1 && abs(im(t)) * layer.radius < slack;
}

/** Moves the doubtful targets to the end, and counts the others. */
function dropDoubtful(query: Query, layer: Source, targets: usize, count: i32): i32 {
  const work = takeScratch((NODES + 2) * 16);
  for (let i = count - 1; i >= 0; i--) {
    const target = targetAt(targets, i);
    if (!isDoubtful(layer, target, query.slack, work)) continue;
    v128.store(target.entry, f64x2.splat(NaN));
    exchange(targets, i, --count);
    query.doubts++;
  }
  return count;
}

function addLayerNearby(query: Query, layer: Source, targets: usize, count: i32): void {
  if (query.slack > 0) count = dropDoubtful(query, layer, targets, count);
  if (!layer.halves) {
    addClosely(layer, targets, count, query.setting.wave);
    return;
  }
  const halves = splitLayer(layer, query.setting);
  for (let i = 0; i < 2; i++) addAtTargets(query, sourceAt(halves, i), targets, count);
}

/** Adds the source's field to each target's entry. It reorders the targets. */
export function addAtTargets(query: Query, source: Source, targets: usize, count: i32): void {
  const mark = scratchMark();
  const wave = query.setting.wave;
  if (query.withTables && source.table) {
    const all = count;
    count = putNearFirst(source, tableReach(query.setting, source), targets, all);
    if (count < all) addSeries(source, targets + count * 4, all - count, query.setting, true);
    resetScratch(mark);
  }
  const defers = query.withTables && source.defers;
  const summable = source.childCount === 0 || (query.withSeries && source.coefficients !== 0 && !defers);
  const near = summable ? putNearFirst(source, source.reach, targets, count) : count;
  if (near < count) {
    if (source.panel) addNodes(source, targets + near * 4, count - near, wave);
    else addSeries(source, targets + near * 4, count - near, query.setting, false);
    resetScratch(mark);
  }
  if (near > 0) {
    if (source.panel) addLayerNearby(query, source, targets, near);
    for (let i = 0; i < source.childCount; i++) addAtTargets(query, sourceAt(source.children, i), targets, near);
    resetScratch(mark);
  }
}

/** Adds the source's field at each point. Without series, that is the direct sum. */
export function addFieldAt(
  result: usize,
  points: usize,
  count: i32,
  setting: usize,
  source: usize,
  withSeries: bool,
): void {
  const mark = scratchMark();
  const query = changetype<Query>(takeScratch(offsetof<Query>()));
  query.setting = changetype<Setting>(setting);
  query.withSeries = withSeries;
  query.withTables = false;
  query.slack = 0;
  const targets = newTargets(count);
  for (let i = 0; i < count; i++) {
    const target = targetAt(targets, i);
    target.point = v128.load(points + i * 16);
    target.low = f64x2.splat(0);
    target.entry = result + i * 16;
  }
  addAtTargets(query, changetype<Source>(source), targets, count);
  resetScratch(mark);
}
