/** Moves that keep shapes: translations, rotations, even scalings and reflections. */

import { cross, norm, plus, times } from "../../geometry/vector.ts";
import type { Curve, Point, Scene, Source } from "../../scene/types.ts";
import { sumOfFormulas } from "./formula-sum.ts";

/** p ↦ shift + pₓ · xAxis + p_y · yAxis, with axes at right angles and of equal length. */
export interface Similarity {
  xAxis: Point;
  yAxis: Point;
  shift: Point;
}

export type Pieces = Pick<Scene, "curves" | "sources" | "probes">;

export function translation(shift: Point): Similarity {
  return { xAxis: [1, 0], yAxis: [0, 1], shift };
}

function about(centre: Point, xAxis: Point, yAxis: Point): Similarity {
  return { xAxis, yAxis, shift: plus(plus(centre, xAxis, -centre[0]), yAxis, -centre[1]) };
}

/** The unit vector at an angle. Right angles are exact, so that upright walls stay upright. */
export function heading(angle: number): Point {
  return [Math.cos(angle), Math.sin(angle)].map((part) => (Math.abs(part) < 1e-15 ? 0 : part)) as Point;
}

export function angleOf([x, y]: Point): number {
  return Math.atan2(y, x);
}

export function rotation(centre: Point, angle: number): Similarity {
  const [cos, sin] = heading(angle);
  return about(centre, [cos, sin], [-sin, cos]);
}

export function scaling(centre: Point, factor: number): Similarity {
  return about(centre, [factor, 0], [0, factor]);
}

/** `x` swaps left and right; `y` swaps top and bottom. */
export function reflection(centre: Point, axis: "x" | "y"): Similarity {
  return axis === "x" ? about(centre, [-1, 0], [0, 1]) : about(centre, [1, 0], [0, -1]);
}

const turned = ({ xAxis, yAxis }: Similarity, [x, y]: Point): Point => plus(times(xAxis, x), yAxis, y);
const moved = (move: Similarity, point: Point): Point => plus(move.shift, turned(move, point));

function transformCurve(curve: Curve, move: Similarity): Curve {
  switch (curve.type) {
    case "polyline":
    case "bezier":
      return { ...curve, points: curve.points.map((point) => moved(move, point)) };
    case "arc": {
      const sense = Math.sign(cross(move.xAxis, move.yAxis));
      const turn = angleOf(move.xAxis);
      const [from, to] = [turn + sense * curve.from, turn + sense * curve.to];
      return { ...curve, center: moved(move, curve.center), radius: curve.radius * norm(move.xAxis), from, to };
    }
    case "parametric": {
      const [x, y] = [0, 1].map((axis) =>
        sumOfFormulas(move.shift[axis], [
          [move.xAxis[axis], curve.x],
          [move.yAxis[axis], curve.y],
        ]),
      );
      return { ...curve, x, y };
    }
  }
}

function transformSource(source: Source, move: Similarity): Source {
  if (source.type === "point") return { ...source, at: moved(move, source.at) };
  return { ...source, angle: angleOf(turned(move, heading(source.angle))) };
}

export function transformPieces({ curves, sources, probes }: Pieces, move: Similarity): Pieces {
  return {
    curves: curves.map((curve) => transformCurve(curve, move)),
    sources: sources.map((source) => transformSource(source, move)),
    probes: probes.map((probe) => moved(move, probe)),
  };
}
