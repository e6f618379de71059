/** Compressed systems, and their solutions by either factorization. */
import { buildGraph, buildMesh } from "../../../src/geometry/index.ts";
import { Arena } from "../../../src/numerics/arena.ts";
import { columnRange, copy, entries, newMatrix } from "../../../src/numerics/matrix.ts";
import { writeBoundaryValues } from "../../../src/solver/boundary-values.ts";
import { factorDensely } from "../../../src/solver/direct/dense.ts";
import { factorHierarchically } from "../../../src/solver/direct/hierarchical.ts";
import { Workspace } from "../../../src/solver/model.ts";
import { Pacer } from "../../../src/solver/pacer.ts";
import { precisionFor } from "../../../src/solver/precision.ts";

export const idle = () => Pacer.start({}, "solve");

/** The scene's system, with plane waves from `columns` directions as its right-hand sides. */
export async function problemOf(scene, columns = 1) {
  const precision = precisionFor(scene.tolerance, scene.wavenumber);
  const mesh = buildMesh(buildGraph(scene), { ...precision, refinements: [] });
  const [workspace, arena] = [new Workspace(), new Arena()];
  const model = await workspace.modelOf(mesh, scene.wavenumber, precision, idle());
  const { system, unknowns } = model;
  const [sides, side] = [newMatrix(arena, unknowns, columns), newMatrix(arena, unknowns, 1)];
  for (let j = 0; j < columns; j++) {
    copy(columnRange(sides, j, 1), writeBoundaryValues(side, system, { sources: [{ type: "plane", angle: j + 0.4 }] }));
  }
  const solveBy = (factorization) => {
    const solutions = copy(newMatrix(arena, unknowns, columns), sides);
    factorization.solve(solutions);
    factorization.dispose();
    return solutions;
  };
  return {
    workspace,
    model,
    system,
    arena,
    sides,
    densely: async () => solveBy(await factorDensely(await workspace.denseSystem(idle()), system.stars, idle())),
    hierarchically: async (accuracy) => solveBy(await factorHierarchically(system, accuracy, idle())),
    dispose() {
      workspace.dispose();
      arena.dispose();
    },
  };
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function relativeDifference(computed, expected) {
  const [found, truth] = [entries(computed), entries(expected)];
  return largest(found.map((value, i) => value - truth[i])) / largest(truth);
}
