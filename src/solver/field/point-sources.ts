import type { Arena } from "../../numerics/arena.ts";
import { SOURCE_BYTES } from "../../numerics/kernels/field/layout.ts";
import { kernels } from "../../numerics/runtime.ts";
import type { PointSource } from "../../scene/types.ts";
import { FINEST_TOLERANCE } from "../precision.ts";
import { strengthOf } from "./incident.ts";
import { SourceTree } from "./source-tree.ts";

/** Point sources as one cluster without bounds, so that a picture of many costs little more than one of a few. */
export function buildPointTree(arena: Arena, points: PointSource[], wavenumber: number): SourceTree {
  const tree = new SourceTree(arena, points.length, wavenumber, FINEST_TOLERANCE);
  const children = arena.bytes(points.length * SOURCE_BYTES);
  points.forEach((source, i) => {
    kernels.describePointSource(children + i * SOURCE_BYTES, ...source.at, arena.store(strengthOf(source)));
  });
  kernels.describeCluster(tree.root, tree.setting, 0, 0, Infinity, Infinity, children, points.length);
  return tree;
}
