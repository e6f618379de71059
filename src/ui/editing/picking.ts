/** What lies under the pointer. */

import { distance, distanceToSegment } from "../../geometry/vector.ts";
import { planeWaveArrow } from "../../render/marks.ts";
import { outlineOf } from "../../render/outline.ts";
import { type Projection, toWorld } from "../../render/projection.ts";
import type { Curve, Point, Scene, Source } from "../../scene/types.ts";
import type { PieceKind } from "../store/editor.ts";
import { handlesOf } from "./handles.ts";

export interface Pointer {
  at: Point;
  /** How far from `at` something may be and still be meant, in the scene's units. More for a finger. */
  reach: number;
  shift: boolean;
  alt: boolean;
}

export interface HandleHit {
  curve: number;
  index: number;
  at: Point;
}

/** The item with the least gap, if that is within reach. Later ones win ties, as they are drawn on top. */
export function closest<Item>(items: Iterable<Item>, reach: number, gap: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let least = reach;
  for (const item of items) {
    const own = gap(item);
    if (own <= least) [best, least] = [item, own];
  }
  return best;
}

export function distanceToCurve(curve: Curve, point: Point, scale: number): number {
  const outline = outlineOf(curve, scale);
  let least = Infinity;
  for (let i = 1; i < outline.length; i++)
    least = Math.min(least, distanceToSegment(point, outline[i - 1], outline[i]));
  return least;
}

function distanceToSource(source: Source, point: Point, projection: Projection): number {
  if (source.type === "point") return distance(source.at, point);
  const { tail, tip } = planeWaveArrow(source.angle, projection);
  return distanceToSegment(point, toWorld(projection, tail), toWorld(projection, tip));
}

/** Sources and probes come before curves, since they are smaller. */
export function pickPiece(
  scene: Scene,
  { at, reach }: Pointer,
  projection: Projection,
): { kind: PieceKind; index: number } | undefined {
  const find = (kind: PieceKind, within: number, gap: (index: number) => number) => {
    const index = closest(scene[kind].keys(), within, gap);
    return index === undefined ? undefined : { kind, index };
  };
  return (
    find("sources", 1.3 * reach, (index) => distanceToSource(scene.sources[index], at, projection)) ??
    find("probes", 1.3 * reach, (index) => distance(scene.probes[index], at)) ??
    find("curves", reach, (index) => distanceToCurve(scene.curves[index], at, projection.scale))
  );
}

/** The handles of the given curves that are within reach. */
export function handlesNear(scene: Scene, curves: Iterable<number>, { at, reach }: Pointer): HandleHit[] {
  const hits: HandleHit[] = [];
  for (const curve of curves) {
    handlesOf(scene.curves[curve]).forEach((handle, index) => {
      if (distance(handle, at) <= reach) hits.push({ curve, index, at: handle });
    });
  }
  return hits;
}
