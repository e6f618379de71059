/**
 * Walls that meet tangentially enclose a wedge of angle zero. Halving toward its apex soon leaves a gap below
 * rounding, so the inner panels are bent apart to a thin wedge with a true angle.
 */

import { applyToComplex, interpolationMatrix, PANEL_RULE } from "../numerics/gauss.ts";
import type { Point } from "../scene/types.ts";
import type { GraphVertex } from "./graph.ts";
import type { Arm, Panel } from "./types.ts";
import { angleBetween, times } from "./vector.ts";

export const THINNEST_WEDGE = 1e-6;
/** An arm is moved sideways by angle · length · u(1 − u)^FADE, with u from 0 at the vertex to 1 at the panel's end. */
const FADE = 6;

const AT_ENDS = interpolationMatrix([-1, 1]);

/** The least angle between two neighbouring walls at a vertex. */
export const thinnestSector = ({ rays }: GraphVertex): number =>
  rays.reduce((least, ray, i) => (i ? Math.min(least, ray.angle - rays[i - 1].angle) : least), 2 * Math.PI);

/** The inner panel's velocity at the vertex, leading away from it. */
function leavingVelocity({ inner, outward }: Arm, panels: Panel[]): Point {
  const ends = applyToComplex(AT_ENDS, panels[inner].velocity);
  return outward ? [ends[0], ends[1]] : [-ends[2], -ends[3]];
}

/** Changes the inner panels in place, and keeps their ends. `arms` are in the order of the vertex's rays. */
export function openWedges(vertex: GraphVertex, arms: Arm[], panels: Panel[]): void {
  const leaving = arms.map((arm) => leavingVelocity(arm, panels));
  const angles = vertex.rays.map(
    ({ angle }, i) => angle + angleBetween([Math.cos(angle), Math.sin(angle)], leaving[i]),
  );
  const [raised, lowered] = [[...angles], [...angles]];
  for (let i = 1, j = angles.length - 2; j >= 0; i++, j--) {
    raised[i] = Math.max(raised[i], raised[i - 1] + THINNEST_WEDGE);
    lowered[j] = Math.min(lowered[j], lowered[j + 1] - THINNEST_WEDGE);
  }
  arms.forEach(({ inner, outward }, i) => {
    const turn = (raised[i] + lowered[i]) / 2 - angles[i];
    if (turn === 0) return;
    const sideways = times([-leaving[i][1], leaving[i][0]], outward ? turn : -turn);
    PANEL_RULE.nodes.forEach((x, j) => {
      const u = (outward ? 1 + x : 1 - x) / 2;
      const slope = (1 - (FADE + 1) * u) * (1 - u) ** (FADE - 1);
      panels[inner].velocity[2 * j] += slope * sideways[0];
      panels[inner].velocity[2 * j + 1] += slope * sideways[1];
    });
  });
}
