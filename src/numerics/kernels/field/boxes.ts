// The field on one tile of a picture. Each box takes the sources that are far enough from it into a local expansion,
// and hands the others to its children, opened to about their size. A source stays on the list if a series would cost
// more than it saves. Small boxes evaluate their series from a table that all of their size share, and what is still
// on a leaf's list is summed as for single points. So the work on walls follows their length in pixels.
import { NODES, PANEL_POINTS, PANEL_POINTS_LOW } from "../../layout";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { dot } from "../simd";
import { clearRows } from "../vectors";
import { addMultipoleToLocal, shift } from "./carry";
import { absorptionCost, isBetterTranslated, targetCost } from "./costs";
import { splitLayer } from "./layers";
import { ENTRY_BYTES, PIECES_BYTES } from "./layout";
import { addLocalOnPixels, isAnyWanted, isWanted, Level, Picture, writePlace } from "./levels";
import { addAtTargets, newTargets, Query, targetAt } from "./points";
import { addLayerToLocal } from "./series";
import {
  distanceBetween,
  Expansion,
  fromCenter,
  hasFaded,
  orderBetween,
  Setting,
  Source,
  sourceAt,
} from "./structures";

@unmanaged
class Tile extends Query {
  picture: Picture;
  /** Where pixel (0, 0) of the picture would be summed, and the bytes from row to row. */
  values: usize;
  step: i32;
  /** Layers are not split once scratch memory reaches this. */
  scratchLimit: usize;
}

@unmanaged
class Entry {
  source: Source;
  next: Entry | null;
}

@unmanaged
class Box extends Expansion {
  level: Level;
  column: i32;
  row: i32;
  /** Those that lie in the picture. */
  columns: i32;
  rows: i32;
  /** The sources that its expansion could take, the time that this would save, and the other sources. */
  far: Entry | null;
  gain: f64;
  near: Entry | null;
}

/** A source that is too near is opened if its radius exceeds this many of the box's. */
const OPENING: f64 = 1.5;
/** Where no smaller box has an expansion, so many pixels go through the sources together: a table is then read once for all. */
const MOST_TARGETS = 4096;

function hasExpansions(level: Level | null): bool {
  return level !== null && (level.order > 0 || hasExpansions(level.finer));
}

function prepend(source: Source, next: Entry | null): Entry {
  const entry = changetype<Entry>(scratchMark());
  resetScratch(scratchMark() + ENTRY_BYTES);
  entry.source = source;
  entry.next = next;
  return entry;
}

/** From the box's centre to the layer's nearest node. */
function distanceToNodes(box: Box, layer: Source): f64 {
  let least = Infinity;
  for (let node = layer.panel; node < layer.panel + NODES * 16; node += 16) {
    const offset = fromCenter(box, v128.load(node, PANEL_POINTS), v128.load(node, PANEL_POINTS_LOW));
    const square = dot(offset, offset);
    if (square < least) least = square;
  }
  return sqrt(least);
}

function isFar(box: Box, source: Source): bool {
  const apart = distanceBetween(box, source);
  if (apart - box.radius < source.reach) return false;
  return (
    apart - source.radius >= box.clearance || (source.panel !== 0 && distanceToNodes(box, source) >= box.clearance)
  );
}

/** Puts the source, or its parts, on the box's two lists. */
function sort(tile: Tile, box: Box, source: Source): void {
  if (hasFaded(tile.setting, distanceBetween(box, source) - box.radius - source.radius)) return;
  if (isFar(box, source)) {
    const gain = box.order ? box.columns * box.rows * targetCost(source) - absorptionCost(source, box) : 0;
    if (gain > 0) {
      box.gain += gain;
      box.far = prepend(source, box.far);
      return;
    }
  } else if (source.radius > OPENING * box.radius && (!source.panel || scratchMark() < tile.scratchLimit)) {
    const parts = source.panel ? splitLayer(source, tile.setting) : source.children;
    for (let i = 0; i < (source.panel ? 2 : source.childCount); i++) sort(tile, box, sourceAt(parts, i));
    return;
  }
  box.near = prepend(source, box.near);
}

function absorb(setting: Setting, box: Box, source: Source): void {
  if (source.panel) {
    const order = min(box.order, orderBetween(setting, box.radius, distanceToNodes(box, source)));
    addLayerToLocal(box, order, source, setting.wave);
  } else if (isBetterTranslated(source, box) && isFar(box, source)) {
    addMultipoleToLocal(setting, box, source);
  } else {
    for (let i = 0; i < source.childCount; i++) absorb(setting, box, sourceAt(source.children, i));
  }
}

function newBox(picture: Picture, level: Level, column: i32, row: i32): Box {
  const box = changetype<Box>(takeScratch(offsetof<Box>()));
  writePlace(changetype<usize>(box), picture, column + 0.5 * (level.columns - 1), row + 0.5 * (level.rows - 1));
  box.scale = level.scale;
  box.radius = level.radius;
  box.clearance = level.clearance;
  box.order = level.order;
  box.coefficients = 0;
  box.level = level;
  box.column = column;
  box.row = row;
  box.columns = min(level.columns, picture.width - column);
  box.rows = min(level.rows, picture.height - row);
  box.far = null;
  box.gain = 0;
  box.near = null;
  return box;
}

function formLocal(setting: Setting, box: Box, parent: Box | null): void {
  box.coefficients = takeScratch((2 * box.order + 1) * 16) + box.order * 16;
  clearRows(box.coefficients - box.order * 16, 0, 1, 2 * box.order + 1);
  if (parent) shift(setting, box, parent, true);
  for (let entry = box.far; entry; entry = (entry as Entry).next) absorb(setting, box, entry.source);
}

function addNearSources(tile: Tile, box: Box): void {
  const targets = newTargets(box.columns * box.rows);
  let count = 0;
  for (let row = box.row; row < box.row + box.rows; row++) {
    for (let column = box.column; column < box.column + box.columns; column++) {
      if (!isWanted(tile.picture, column, row)) continue;
      const target = targetAt(targets, count++);
      writePlace(changetype<usize>(target), tile.picture, column, row);
      target.entry = tile.values + row * tile.step + column * 16;
    }
  }
  for (let entry = box.near; entry; entry = (entry as Entry).next) addAtTargets(tile, entry.source, targets, count);
}

/** `parent` is given only if it has an expansion to pass down. */
function visit(tile: Tile, level: Level, column: i32, row: i32, sources: Entry | null, parent: Box | null): void {
  if (!isAnyWanted(tile.picture, column, row, level.columns, level.rows)) return;
  const mark = scratchMark();
  const box = newBox(tile.picture, level, column, row);
  for (let entry = sources; entry; entry = (entry as Entry).next) sort(tile, box, entry.source);
  const expanded = parent !== null || box.gain > level.cost;
  if (expanded) formLocal(tile.setting, box, parent);
  else for (let entry = box.far; entry; entry = (entry as Entry).next) box.near = prepend(entry.source, box.near);
  if (expanded && level.basis) addLocalOnPixels(tile.values + row * tile.step + column * 16, tile.step, box, level);

  const passed = expanded && !level.basis ? box : null;
  const finer = level.finer;
  if (!finer || (!passed && box.columns * box.rows <= MOST_TARGETS && !hasExpansions(finer))) {
    if (box.near) addNearSources(tile, box);
  } else if (passed || box.near) {
    for (let j = 0; j < box.rows; j += finer.rows) {
      for (let i = 0; i < box.columns; i += finer.columns) visit(tile, finer, column + i, row + j, box.near, passed);
    }
  }
  resetScratch(mark);
}

/**
 * Adds the field of `root` to the wanted pixels of a box of the level, from pixel (column, row) on. Those too near a double
 * layer or a vertex to tell from their rounded coordinates become NaN. Returns whether there are any.
 */
export function addFieldOnTile(
  values: usize,
  picture: usize,
  column: i32,
  row: i32,
  level: usize,
  setting: usize,
  root: usize,
): bool {
  const mark = scratchMark();
  const tile = changetype<Tile>(takeScratch(offsetof<Tile>()));
  tile.setting = changetype<Setting>(setting);
  tile.picture = changetype<Picture>(picture);
  tile.withSeries = true;
  tile.withTables = true;
  tile.slack = tile.picture.slack;
  tile.doubts = 0;
  tile.step = changetype<Level>(level).columns * 16;
  tile.values = values - row * tile.step - column * 16;
  tile.scratchLimit = mark + PIECES_BYTES;
  visit(tile, changetype<Level>(level), column, row, prepend(changetype<Source>(root), null), null);
  resetScratch(mark);
  return tile.doubts > 0;
}
