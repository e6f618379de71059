/** The paper's right preconditioner: S and T undo each other, and R₁ and R₃ carry that through the vertices. */
import { isOnLoop } from "../../geometry/graph/wall.ts";
import type { Arena } from "../../numerics/arena.ts";
import { ORDER, PANEL_RULE } from "../../numerics/gauss.ts";
import { PANEL_LENGTH } from "../../numerics/layout.ts";
import { copy, entries, type Matrix, newMatrix, rowRange } from "../../numerics/matrix.ts";
import { ONE } from "../../scene/complex.ts";
import type { CompressedStar } from "../discretize/rcip/compressions.ts";
import { readField } from "../discretize/records.ts";
import { applyOnStars, panelValues } from "../discretize/stars.ts";
import type { LayerSums } from "../discretize/system.ts";
import type { Steps } from "../steps.ts";
import type { Plan } from "./plan.ts";

/** Takes a vector like g to one like ρ̃. */
export type Preconditioner = (output: Matrix, input: Matrix, isRough?: boolean) => Steps;

const DAMPING = 0.3;
/** Smooth shapes on a panel, with mean squares near 1. No eigenfunction is blind to both the even and the odd one. */
const BUMPS = [(): number => 1.7, (t: number): number => 6.6 * t].map((factor) =>
  PANEL_RULE.nodes.map((t) => factor(t) * (1 - t * t) ** 3),
);

/** to += i·strength·bump·mean(bump·from) */
function absorb(to: Float64Array, from: Float64Array, bump: Float64Array, strength: number): void {
  let re = 0;
  let im = 0;
  for (let j = 0; j < ORDER; j++) {
    const weight = (strength * PANEL_RULE.weights[j] * bump[j]) / 2;
    re += weight * from[2 * j];
    im += weight * from[2 * j + 1];
  }
  for (let j = 0; j < ORDER; j++) {
    to[2 * j] -= im * bump[j];
    to[2 * j + 1] += re * bump[j];
  }
}

/**
 * On a closed loop of soft or hard walls B is singular at the interior's eigenfrequencies, although the problem is not. A little
 * absorption on each of the loop's panels moves those eigenvalues off the real axis.
 */
function loopDamping({ mesh, system }: Plan): (output: Matrix, input: Matrix) => void {
  const lengths = readField(system.records, system.recordCount, PANEL_LENGTH);
  const damped = system.blocks.flatMap(({ site, role: { dipole, terms } }, panel) => {
    if (terms[0].weight !== ONE || system.vertexOf[panel] >= 0 || !isOnLoop(mesh.walls[site])) return [];
    // S scales like a length, and T like its inverse.
    const scale = Math.min(lengths[panel], 1 / system.waves[terms[0].domain].size);
    return [{ panel, strength: DAMPING * (dipole ? scale : 1 / scale) }];
  });
  return (output, input) => {
    const [to, from] = [entries(output), entries(input)];
    for (const { panel, strength } of damped) {
      for (const bump of BUMPS) absorb(panelValues(to, panel), panelValues(from, panel), bump, strength);
    }
  };
}

/** With v = B°R₁x, it gives x + R₁⁻¹R₃v on each Γ* and −v elsewhere. */
export function calderonPreconditioner(arena: Arena, plan: Plan, sums: LayerSums): Preconditioner {
  const { system } = plan;
  const [first, second] = [0, 1].map(() => newMatrix(arena, system.recordCount * ORDER, 1));
  const damp = loopDamping(plan);
  const { stars } = system;
  const part = (index: number) => (star: CompressedStar) =>
    rowRange(star.compression.preconditioner as Matrix, index * star.inverse.rows, star.inverse.rows);
  return function* (output, input, isRough) {
    yield* applyOnStars(copy(first, input), stars, part(0), input);
    yield* sums.applyPreconditioner(second.pointer, first.pointer, isRough);
    damp(second, first);
    yield* applyOnStars(copy(output, second, -1), stars, part(1), second, input);
  };
}
