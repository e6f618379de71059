/** The panels of one wall. Their places are sums of their own displacements, kept to twice a double's digits. */

import { ORDER } from "../numerics/gauss.ts";
import type { Point } from "../scene/types.ts";
import type { Wall } from "./continuation.ts";
import type { Ruler } from "./ruler.ts";
import { displacementOf, lengthOf, panelVelocity, speedAt } from "./span.ts";
import type { Panel, Place } from "./types.ts";
import { minus, times } from "./vector.ts";

/** Where the panels of a wall end, in arc length, and the length of Γ*'s panels at its two ends (0 if it is closed). */
export interface Division {
  ends: number[];
  first: number;
  last: number;
}

const placeAt = ([x, y]: Point): Place => ({ x, y, xLow: 0, yLow: 0 });

/** What rounding lost in `sum` = a + b. */
function lost(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** The place moved by a step and by a far smaller nudge. */
function moved(place: Place, step: Point, nudgeX: number, nudgeY: number): Place {
  const roughX = place.x + step[0];
  const roughY = place.y + step[1];
  const restX = lost(place.x, step[0], roughX) + place.xLow + nudgeX;
  const restY = lost(place.y, step[1], roughY) + place.yLow + nudgeY;
  const x = roughX + restX;
  const y = roughY + restY;
  return { x, y, xLow: lost(roughX, restX, x), yLow: lost(roughY, restY, y) };
}

interface Piece {
  velocity: Float64Array;
  step: Point;
  length: number;
}

function straightPieces({ start, end }: Wall, ruler: Ruler, { ends, first, last }: Division): Piece[] {
  const direction = times(minus(end, start), 1 / ruler.length);
  const velocities = new Float64Array(2 * ORDER * (ends.length - 1));
  return ends.slice(1).map((position, i) => {
    // Differences of positions would round the short panels of Γ*, and congruent vertices would no longer match.
    const length = i < 2 ? first : i >= ends.length - 3 ? last : position - ends[i];
    const step = times(direction, length);
    const velocity = velocities.subarray(2 * ORDER * i, 2 * ORDER * (i + 1));
    for (let j = 0; j < ORDER; j++) {
      velocity[2 * j] = step[0] / 2;
      velocity[2 * j + 1] = step[1] / 2;
    }
    return { velocity, step, length };
  });
}

function curvedPieces({ span }: Wall, ruler: Ruler, { ends }: Division): Piece[] {
  const parameters = [span.from, ...ends.slice(1, -1).map((position) => ruler.parameterAt(position)), span.to];
  return parameters.slice(1).map((to, i) => {
    const velocity = panelVelocity(span, parameters[i], to);
    return { velocity, step: displacementOf(velocity), length: lengthOf(velocity) };
  });
}

export function wallPanels(wall: Wall, ruler: Ruler, division: Division): Panel[] {
  const { span, onLoop, bordersDark } = wall;
  const straight = span.path.kind === "line";
  const pieces = (straight ? straightPieces : curvedPieces)(wall, ruler, division);
  const first = placeAt(wall.start);
  const last = wall.closed ? first : placeAt(wall.end);

  // The miss at the far end, from rounding or from joined ends, is spread along the wall by arc length.
  const arrival = pieces.reduce((place, { step }) => moved(place, step, 0, 0), first);
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const driftX = (last.x - arrival.x - arrival.xLow) / length;
  const driftY = (last.y - arrival.y - arrival.yLow) / length;
  let end = first;
  return pieces.map(({ velocity, step, length }, i) => {
    const start = end;
    end = i === pieces.length - 1 ? last : moved(start, step, driftX * length, driftY * length);
    for (let j = 0; j < ORDER && !straight; j++) {
      const speed = speedAt(velocity, j);
      velocity[2 * j] += driftX * speed;
      velocity[2 * j + 1] += driftY * speed;
    }
    return { start, end, velocity, hard: span.hard, curve: span.curve, onLoop, bordersDark };
  });
}
