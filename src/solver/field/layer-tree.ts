/** A solution's layers as a tree of sources. */
import { finish } from "../../geometry/steps.ts";
import type { Arena } from "../../numerics/arena.ts";
import { doubles, integers, type Pointer } from "../../numerics/heap.ts";
import {
  SOURCE_BYTES,
  STORED_BYTES,
  STORED_DENSITY,
  STORED_HALVES,
  STORED_HAS_TWIN,
  STORED_TWIN,
} from "../../numerics/kernels/field/layout.ts";
import { PANEL_BYTES, PANEL_DIPOLE } from "../../numerics/layout.ts";
import { kernels } from "../../numerics/runtime.ts";
import { writePanel } from "../discretize/records.ts";
import type { Wave } from "../discretize/waves.ts";
import { type Box, panelsOf, treeSteps } from "../linear/fmm/tree.ts";
import type { Layer, Sheet } from "../types.ts";
import { SourceTree } from "./source-tree.ts";

/** A smaller cluster has no series of its own, unless it is the whole. */
const FEWEST_LAYERS = 6;
const PLACE_KEYS = ["x", "y", "xLow", "yLow"] as const;

export interface LayerTree {
  sources: SourceTree;
  /** The walls lie within this of one point. */
  radius: number;
  /** Whether one series holds them all. */
  hasWholeSeries: boolean;
}

/** A layer, or a double layer with its twin: the single layer on the same panel. */
interface Entry {
  layer: Layer;
  dipole: boolean;
  twin?: Layer;
}

function coincide(a: Layer, b: Layer): boolean {
  const [first, second] = [a.panel, b.panel];
  const isOnePanel =
    first === second ||
    (PLACE_KEYS.every((key) => first.start[key] === second.start[key]) &&
      first.velocity.every((value, i) => value === second.velocity[i]));
  if (!isOnePanel || !a.halves || !b.halves) return isOnePanel && a.halves === b.halves;
  return coincide(a.halves[0], b.halves[0]) && coincide(a.halves[1], b.halves[1]);
}

function entriesOf(sheets: Sheet[]): Entry[] {
  const entries: Entry[] = [];
  for (const layer of sheets) {
    const last = entries.at(-1);
    const twin = layer.dipole && last?.dipole === false && coincide(last.layer, layer) ? entries.pop() : undefined;
    entries.push({ layer, dipole: layer.dipole, twin: twin?.layer });
  }
  return entries;
}

/** Stores the entries in their order, and then their halves. The kernels make records only of those that they need. */
function storeLayers(arena: Arena, entries: Entry[]): Pointer {
  const all = [...entries];
  for (const { layer, dipole, twin } of all) {
    layer.halves?.forEach((half, side) => {
      all.push({ layer: half, dipole, twin: twin?.halves?.[side] });
    });
  }
  const stored = arena.bytes(all.length * STORED_BYTES);
  const numbers = doubles(stored, (all.length * STORED_BYTES) / 8);
  const words = integers(stored, (all.length * STORED_BYTES) / 4);
  let nextHalf = entries.length;
  all.forEach(({ layer: { panel, density, halves }, dipole, twin }, i) => {
    const base = i * STORED_BYTES;
    writePanel(numbers, base, panel);
    numbers.set(density, (base + STORED_DENSITY) / 8);
    if (twin) numbers.set(twin.density, (base + STORED_TWIN) / 8);
    words[(base + PANEL_DIPOLE) / 4] = Number(dipole);
    words[(base + STORED_HAS_TWIN) / 4] = twin ? 1 : 0;
    words[(base + STORED_HALVES) / 4] = halves ? stored + nextHalf * STORED_BYTES : 0;
    if (halves) nextHalf += 2;
  });
  return stored;
}

function restore(arena: Arena, stored: Pointer, count: number, setting: Pointer): Pointer {
  const records = arena.bytes(count * PANEL_BYTES);
  for (let i = 0; i < count; i++) kernels.restorePanel(records + i * PANEL_BYTES, stored + i * STORED_BYTES, setting);
  return records;
}

/** A record for each of the tree's sheets, without its role. */
export function recordsOf(arena: Arena, sheets: Sheet[], { sources }: LayerTree): Pointer {
  const entries = sheets.map(({ panel, density, dipole }) => ({ layer: { panel, density }, dipole }));
  return restore(arena, storeLayers(arena, entries), sheets.length, sources.setting);
}

/** There must be at least one sheet. */
export function buildLayerTree(arena: Arena, sheets: Sheet[], wave: Wave, tolerance: number): LayerTree {
  const entries = entriesOf(sheets);
  const recordCount = entries.length;
  const sources = new SourceTree(arena, recordCount, wave, tolerance);
  const stored = storeLayers(arena, entries);
  const records = restore(arena, stored, recordCount, sources.setting);
  const tree = finish(treeSteps({ records, recordCount, wave, tolerance }));

  /** Returns whether the cluster has a series. */
  function describe(address: Pointer, box: Box, depth: number): boolean {
    const isLeaf = box.count < FEWEST_LAYERS || box.children.length === 0;
    const count = isLeaf ? box.count : box.children.length;
    const children = arena.bytes(count * SOURCE_BYTES);
    if (isLeaf) {
      panelsOf(tree, box).forEach(({ index }, i) => {
        kernels.describeLayer(
          children + i * SOURCE_BYTES,
          records + index * PANEL_BYTES,
          stored + index * STORED_BYTES,
        );
      });
    } else {
      for (let i = 0; i < count; i++) describe(children + i * SOURCE_BYTES, box.children[i], depth + 1);
    }
    const x = tree.origin[0] + box.x;
    const y = tree.origin[1] + box.y;
    const rounding = 4 * Number.EPSILON * (Math.abs(x) + Math.abs(y) + Math.abs(box.x) + Math.abs(box.y));
    const [radius, reach] = [box.radius + rounding, box.reach + rounding];
    const order = kernels.describeCluster(address, sources.setting, x, y, radius, reach, children, count);
    const hasSeries = order > 0 && (depth === 0 || !isLeaf);
    if (hasSeries) sources.addSeries(address, order, depth);
    return hasSeries;
  }

  const [whole] = tree.boxes;
  return { sources, radius: whole.radius, hasWholeSeries: describe(sources.root, whole, 0) };
}
