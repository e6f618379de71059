/** From the graph to panels on which polynomials of degree 15 resolve both the walls and their densities. */

import { enforceLimit } from "../scene/limits.ts";
import type { Point } from "../scene/types.ts";
import { BoxIndex } from "./box-index.ts";
import { type Cell, cellBox } from "./cell.ts";
import type { Wall } from "./continuation.ts";
import type { Graph, GraphVertex } from "./graph.ts";
import { clipped, divide, graded, longestPair, type Profile, panelCount } from "./profile.ts";
import { clearance, standardLength } from "./reach.ts";
import { Ruler } from "./ruler.ts";
import { Sizing } from "./sizing.ts";
import type { Mesh, MeshOptions, Panel, Vertex } from "./types.ts";
import { wallPanels } from "./wall-panels.ts";
import { openWedges, THINNEST_WEDGE, thinnestSector } from "./wedges.ts";

interface Plan {
  ruler: Ruler;
  profile: Profile;
  /** The positions of the wall's first and last panel in the mesh. */
  first: number;
  last: number;
}

export const MOST_PANELS = 400_000;
/** Two panels at each end of a wall must leave room for a fifth of half their length. */
const LEAST_PANELS = 4.5;

const limitPanels = (count: number): void =>
  enforceLimit(
    "The mesh",
    Math.ceil(count),
    "panels",
    MOST_PANELS,
    "Use a longer wavelength or fewer digits, or draw fewer corners and narrow gaps.",
  );

function reachOf(vertex: GraphVertex, plans: Plan[], cells: BoxIndex<Cell>, options: MeshOptions): number {
  const { maxLength, separation, shapeTolerance } = options;
  let reach = maxLength;
  plans.forEach(({ ruler, profile }, i) => {
    const fromVertex = vertex.rays[i].outward ? profile : profile.toReversed();
    reach = Math.min(reach, ruler.length / LEAST_PANELS, longestPair(fromVertex));
  });
  if (thinnestSector(vertex) < THINNEST_WEDGE) {
    reach *= Math.min(1, Math.max(1e-3, (20 * shapeTolerance) / THINNEST_WEDGE));
  }
  // The inner panel's Bernstein ellipse lies within this many of its lengths from the vertex.
  const extent = 0.5 + (separation + 1 / separation) / 4;
  return standardLength(clearance(vertex, cells, extent * reach) / extent, maxLength);
}

export function buildMesh(graph: Graph, options: MeshOptions): Mesh {
  limitPanels(Math.max(graph.length / options.maxLength, 5 * graph.walls.length));
  const rulers = graph.walls.map((wall) => new Ruler(wall.span, options.shapeTolerance));
  const sizing = new Sizing(graph, rulers, options);
  const plans = new Map<Wall, Plan>();
  let count = 0;
  graph.walls.forEach((wall, i) => {
    const profile = sizing.profileOf(wall, rulers[i]);
    plans.set(wall, { ruler: rulers[i], profile, first: 0, last: 0 });
    count += panelCount(profile);
    limitPanels(count);
  });
  const plansAt = (vertex: GraphVertex): Plan[] => vertex.rays.map(({ link }) => plans.get(link) as Plan);

  const cells = new BoxIndex(
    graph.walls.flatMap((wall) => wall.cells),
    (cell) => cellBox(cell),
  );
  const reaches = new Map<Point, number>(
    graph.vertices.map((vertex) => [vertex.node, reachOf(vertex, plansAt(vertex), cells, options)]),
  );

  const panels: Panel[] = [];
  for (const [wall, plan] of plans) {
    const { ruler, profile } = plan;
    const [first, last] = [wall.start, wall.end].map((node) => reaches.get(node) ?? 0);
    let ends: number[];
    if (wall.closed) ends = divide(profile);
    else {
      const { slope } = sizing;
      const middle = clipped(profile, 2 * first, ruler.length - 2 * last);
      const inner = divide(graded(middle, slope, 2 * slope * first, 2 * slope * last));
      ends = [0, first, ...inner, ruler.length - last, ruler.length];
    }
    plan.first = panels.length;
    limitPanels(panels.length + ends.length - 1);
    for (const panel of wallPanels(wall, ruler, { ends, first, last })) panels.push(panel);
    plan.last = panels.length - 1;
  }

  const vertices = graph.vertices.map((vertex): Vertex => {
    const arms = plansAt(vertex).map(({ first, last }, i) =>
      vertex.rays[i].outward
        ? { inner: first, outer: first + 1, outward: true }
        : { inner: last, outer: last - 1, outward: false },
    );
    if (thinnestSector(vertex) < 0.1) openWedges(vertex, arms, panels);
    return { x: vertex.x, y: vertex.y, arms };
  });
  return { panels, vertices, outsideDark: graph.outsideDark, sealedSources: graph.sealedSources };
}
