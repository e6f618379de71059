/** From a solved density to the sheets that give each domain's field. */

import { bordersOf } from "../../geometry/mesh/locate.ts";
import { panelLength } from "../../geometry/mesh/panel.ts";
import type { Hollow } from "../../geometry/mesh/types.ts";
import { type Complex, magnitude, multiply, scale } from "../../scene/complex.ts";
import type { Point } from "../../scene/types.ts";
import type { CompressedStar } from "../discretize/rcip/compressions.ts";
import { layersOf } from "../discretize/rcip/layers.ts";
import { closenessFor } from "../discretize/records.ts";
import type { Plan } from "../linear/plan.ts";
import type { Pacer } from "../pacer.ts";
import { type Drive, sourcesByDomain } from "../problem/sources/index.ts";
import type { DomainField, FieldData, Layer } from "../types.ts";
import { levelShifts } from "./inner-level.ts";
import { fluxShifts, smallBodies } from "./net-flux.ts";
import { pairsOf, withField } from "./with-field.ts";

/** One drive's solution. */
export interface Density {
  drive: Drive;
  /** ρ̃ and ρ̂ */
  transformed: Float64Array;
  corrected: Float64Array;
}

/** The field of a unit double layer on a small loop, on the left of its panels. K carries a factor 2. */
const FIELD_ON_LEFT = -2;

/** factor·density + shift, at every scale. */
function mapped({ panel, density, halves }: Layer, factor: Complex, shift: Complex = [0, 0]): Layer {
  const values = new Float64Array(density.length);
  for (let i = 0; i < values.length; i += 2) {
    values[i] = factor[0] * density[i] - factor[1] * density[i + 1] + shift[0];
    values[i + 1] = factor[0] * density[i + 1] + factor[1] * density[i] + shift[1];
  }
  if (!halves) return { panel, density: values };
  return { panel, density: values, halves: [mapped(halves[0], factor, shift), mapped(halves[1], factor, shift)] };
}

/**
 * Around a hard hollow far smaller than the wavelength, a constant density is almost a null vector of T: errors
 * in it grow by 1/(kL)², and radiate as strongly as the true far field. But its field inside the hollow is a
 * constant too, and the total field there must be zero. That sets it.
 */
function settleHollows(data: FieldData, { system, starts }: Plan, hollows: Hollow[]): void {
  if (hollows.length === 0) return;
  const totals = withField(data, (field) =>
    hollows.map(({ domain, inside }) => pairsOf(field.continuedAt(domain, Float64Array.from(inside)))[0]),
  );
  const positions = system.members.map((blocks) => new Map(blocks.map((block, i) => [block, i])));
  hollows.forEach(({ domain, onLeftOf, onRightOf }, i) => {
    const { sheets } = data.domains[domain];
    [onLeftOf, onRightOf].forEach((panels, side) => {
      const shift = scale(totals[i], (side ? 1 : -1) / FIELD_ON_LEFT);
      for (const panel of panels) {
        const at = positions[domain].get(starts[panel]) as number;
        sheets[at] = { ...mapped(sheets[at], [1, 0], shift), dipole: true };
      }
    });
  });
}

/** Beyond some of its lengths from an inner panel's start, the field never asks for that panel's halves. */
function starsNear({ system, blocks }: Plan, points: Point[]): CompressedStar[] {
  const reach = 0.5 + 0.75 * closenessFor(system.tolerance ** 2);
  return system.stars.filter(({ arms }) =>
    arms.some(({ inner }) => {
      const { panel } = blocks[inner];
      const square = (reach * panelLength(panel)) ** 2;
      return points.some(([x, y]) => (x - panel.start.x) ** 2 + (y - panel.start.y) ** 2 < square);
    }),
  );
}

/** With `onlyAt`, the field is right only at those points and far away, which spares most of RCIP's way back. */
export async function fieldDataOf(plan: Plan, density: Density, pacer: Pacer, onlyAt?: Point[]): Promise<FieldData> {
  const { problem, mesh, blocks, system } = plan;
  const { drive, transformed, corrected } = density;
  const hollows = mesh.hollows.filter(
    ({ domain, perimeter }) => perimeter * magnitude(problem.materials[domain].wavenumber) < 1,
  );
  const lit = sourcesByDomain(problem, drive.sources);
  const bodies = drive.boundaryData ? new Map<number, number>() : smallBodies(plan, lit);
  // Hollows and small bodies are settled by the field at points of their own.
  const stars = onlyAt && hollows.length + bodies.size === 0 ? starsNear(plan, onlyAt) : system.stars;
  const layers = await layersOf(blocks, stars, transformed, corrected, pacer);
  const shiftBy = (shifts: Map<number, Complex>): void => {
    for (const [block, shift] of shifts) layers[block] = mapped(layers[block], [1, 0], shift);
  };
  shiftBy(fluxShifts(plan, layers, bodies));
  const domainsOf = (): DomainField[] =>
    lit.map((sources, domain) => {
      const { wavenumber, density, root } = problem.materials[domain];
      const sheets = system.members[domain].map((block) => {
        const { dipole, terms } = blocks[block].role;
        const { weight, loss } = terms[terms[0].domain === domain ? 0 : 1];
        const factor = multiply(weight, root);
        return {
          ...(factor[0] === 1 && factor[1] === 0 ? layers[block] : mapped(layers[block], factor)),
          dipole,
          loss,
        };
      });
      return { wavenumber, density, sources, sheets };
    });
  const data = {
    tolerance: system.tolerance,
    domains: domainsOf(),
    borders: bordersOf(mesh),
    outsideDark: problem.graph.outsideDark,
    ground: problem.ground?.y,
    hasBoundaryData: drive.boundaryData !== undefined,
  };
  const levels = levelShifts(plan, data, bodies);
  shiftBy(levels);
  if (levels.size > 0) data.domains = domainsOf();
  settleHollows(data, plan, hollows);
  return data;
}
