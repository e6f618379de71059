/** The paper's right preconditioner: S and T undo each other, and R₁ and R₃ carry that through the vertices. */
import type { Mesh } from "../geometry/types.ts";
import type { Arena } from "../numerics/arena.ts";
import { ORDER, PANEL_RULE } from "../numerics/gauss.ts";
import { PANEL_LENGTH } from "../numerics/layout.ts";
import { copy, entries, type Matrix, newMatrix, rowRange } from "../numerics/matrix.ts";
import { readField } from "./quadrature/records.ts";
import type { CompressedStar } from "./rcip/compressions.ts";
import { applyOnStars } from "./stars.ts";
import type { LayerSums, System } from "./system.ts";

/** Takes a vector like g to one like ρ̃. */
export type Preconditioner = (output: Matrix, input: Matrix) => void;

const DAMPING = 0.3;
/** A smooth shape on a panel, with a mean square near 1. */
const BUMP = PANEL_RULE.nodes.map((t) => 1.7 * (1 - t * t) ** 3);

/**
 * On a closed loop B is singular at the interior's eigenfrequencies, although the problem is not. A little
 * absorption on each of the loop's panels, iη·bump·bumpᵀ, moves those eigenvalues off the real axis.
 */
function loopDamping(mesh: Mesh, system: System): (output: Matrix, input: Matrix) => void {
  const starred = new Set(system.stars.flatMap((star) => star.panels));
  const lengths = readField(system.records, system.panelCount, PANEL_LENGTH);
  const damped = mesh.panels.flatMap(({ onLoop, hard }, panel) => {
    // S scales like a length, and T like its inverse.
    const scale = Math.min(lengths[panel], 1 / system.wavenumber);
    return onLoop && !starred.has(panel) ? [{ panel, strength: DAMPING * (hard ? scale : 1 / scale) }] : [];
  });
  return (output, input) => {
    const [to, from] = [entries(output), entries(input)];
    for (const { panel, strength } of damped) {
      const first = 2 * ORDER * panel;
      let re = 0;
      let im = 0;
      for (let j = 0; j < ORDER; j++) {
        const weight = (strength * PANEL_RULE.weights[j] * BUMP[j]) / 2;
        re += weight * from[first + 2 * j];
        im += weight * from[first + 2 * j + 1];
      }
      for (let j = 0; j < ORDER; j++) {
        to[first + 2 * j] -= im * BUMP[j];
        to[first + 2 * j + 1] += re * BUMP[j];
      }
    }
  };
}

/** With v = B°R₁x, it gives x + R₁⁻¹R₃v on each Γ* and −v elsewhere. */
export function calderonPreconditioner(
  arena: Arena,
  mesh: Mesh,
  system: System<CompressedStar>,
  sums: LayerSums,
): Preconditioner {
  const [first, second] = [0, 1].map(() => newMatrix(arena, system.panelCount * ORDER, 1));
  const damp = loopDamping(mesh, system);
  const { stars } = system;
  const part = (index: number) => (star: CompressedStar) =>
    rowRange(star.compression.preconditioner as Matrix, index * star.inverse.rows, star.inverse.rows);
  return (output, input) => {
    applyOnStars(copy(first, input), stars, part(0), input);
    sums.applyPreconditioner(second.pointer, first.pointer);
    damp(second, first);
    applyOnStars(copy(output, second, -1), stars, part(1), second, input);
  };
}
