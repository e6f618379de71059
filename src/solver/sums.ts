/** Chooses how the layer operators are applied. */
import { intoArena } from "../numerics/arena.ts";
import type { Pointer } from "../numerics/heap.ts";
import { type Matrix, matrixAt, setProduct } from "../numerics/matrix.ts";
import { denseOperator } from "./dense-operator.ts";
import { planFmm } from "./fmm/plan.ts";
import type { Model, Workspace } from "./model.ts";
import type { Pacer } from "./pacer.ts";
import type { LayerSums } from "./system.ts";

/** Up to here, full matrices cost no more than the fast multipole method; docs/fmm.md has the measurement. */
const DENSE_UNKNOWNS = 400;

const applying =
  (matrix: Matrix) =>
  (output: Pointer, input: Pointer): void => {
    setProduct(matrixAt(output, matrix.rows, 1), matrix, matrixAt(input, matrix.rows, 1));
  };

async function denseSums(workspace: Workspace, model: Model, pacer: Pacer): Promise<LayerSums> {
  const system = await workspace.denseSystem(pacer.part(0, 0.5));
  return intoArena(async (arena) => ({
    applySystem: applying(system),
    applyPreconditioner: applying(await denseOperator(arena, "B", model.system, pacer.part(0.5, 1))),
    dispose: () => arena.dispose(),
  }));
}

/** The model's sums, which it keeps. `preconditions` asks for B° as well as A°. */
export async function sumsOf(
  workspace: Workspace,
  model: Model,
  preconditions: boolean,
  pacer: Pacer,
): Promise<LayerSums> {
  if (model.sums && (model.sums.preconditions || !preconditions)) return model.sums;
  model.sums?.dispose();
  model.sums = undefined;
  const sums =
    model.unknowns <= DENSE_UNKNOWNS
      ? await denseSums(workspace, model, pacer)
      : await planFmm(model.system, { preconditioner: preconditions }, pacer);
  model.sums = {
    applySystem: (output, input) => sums.applySystem(output, input),
    applyPreconditioner: (output, input) => sums.applyPreconditioner(output, input),
    dispose: () => sums.dispose(),
    preconditions,
  };
  return model.sums;
}
