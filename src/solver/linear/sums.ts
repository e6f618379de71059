/** Applies the layer operators: as full matrices, or domain by domain. */

import { type Arena, intoArena } from "../../numerics/arena.ts";
import { ORDER } from "../../numerics/gauss.ts";
import type { Pointer } from "../../numerics/heap.ts";
import { clear, type Matrix, matrixAt, newMatrix } from "../../numerics/matrix.ts";
import { ONE } from "../../scene/complex.ts";
import { denseOperator } from "../discretize/dense-operator.ts";
import { newRecords } from "../discretize/records.ts";
import { addBlock } from "../discretize/stars.ts";
import type { BareRecords, LayerSums, Records, System } from "../discretize/system.ts";
import type { Pacer } from "../pacer.ts";
import { bareRole, type Term } from "../problem/conditions/condition.ts";
import { setProductInSteps } from "../steps.ts";
import { planFmm } from "./fmm/plan.ts";
import type { Plan, Workspace } from "./plan.ts";

type Apply = LayerSums["applySystem"];

/** Up to here, full matrices cost no more than the fast multipole method. */
const MOST_FOR_DENSE_SUMS = 400;

const applying =
  (matrix: Matrix): Apply =>
  (output, input) =>
    setProductInSteps(matrixAt(output, matrix.rows, 1), matrix, matrixAt(input, matrix.rows, 1));

export function denseSums(records: Records, preconditions: boolean, pacer: Pacer, known?: Matrix): Promise<LayerSums> {
  return intoArena(async (arena) => {
    const system = known ?? (await denseOperator(arena, "A", records, pacer.part(0, 0.5)));
    const preconditioner = preconditions ? await denseOperator(arena, "B", records, pacer.part(0.5, 1)) : system;
    return {
      applySystem: applying(system),
      applyPreconditioner: applying(preconditioner),
      dispose: () => arena.dispose(),
    };
  });
}

/** Weighs the input, applies each domain's bare sums, weighs their results, and adds the local terms. */
function combined(arena: Arena, system: System, parts: Apply[], weight: "weight" | "dualWeight"): Apply {
  const { blocks, members, recordCount, vertexOf } = system;
  const weights = members.map((list, domain) =>
    list.map((block) => (blocks[block].role.terms.find((term) => term.domain === domain) as Term)[weight]),
  );
  const [gathered, summed] = [0, 1].map(() => newMatrix(arena, recordCount, ORDER));
  const [own, result] = [gathered.pointer, summed.pointer];
  return function* (output: Pointer, input: Pointer, isRough?: boolean) {
    clear(matrixAt(output, recordCount, ORDER));
    for (const [domain, apply] of parts.entries()) {
      if (!apply) continue;
      const list = members[domain];
      clear({ ...gathered, rows: list.length });
      for (let i = 0; i < list.length; i++) addBlock(own, i, input, list[i], weights[domain][i]);
      yield* apply(result, own, isRough);
      for (let i = 0; i < list.length; i++) addBlock(output, list[i], result, i, weights[domain][i]);
    }
    blocks.forEach(({ role: { local, hasTwin } }, block) => {
      if (vertexOf[block] >= 0) return;
      addBlock(output, block, input, block, local[weight === "weight" ? 0 : 2]);
      if (!hasTwin || weight !== "weight") return;
      addBlock(output, block, input, block + 1, local[1]);
      addBlock(output, block + 1, input, block, local[1]);
    });
  };
}

async function domainSums(system: System, preconditions: boolean, pacer: Pacer): Promise<LayerSums> {
  const { blocks, members, waves, tolerance } = system;
  const sumsOver = (bare: BareRecords, share: Pacer): Promise<LayerSums> =>
    bare.recordCount * ORDER <= MOST_FOR_DENSE_SUMS
      ? denseSums(bare, preconditions, share)
      : planFmm(bare, { preconditioner: preconditions }, share);
  const isBare = waves.length === 1 && blocks.every(({ role }) => role.terms[0].weight === ONE);
  if (isBare) return sumsOver({ ...system, wave: waves[0] }, pacer);

  const parts: LayerSums[] = [];
  const disposeParts = (): void => {
    for (const part of parts) part?.dispose();
  };
  try {
    return await intoArena(async (arena) => {
      const total = members.flat().length;
      let done = 0;
      for (const [domain, list] of members.entries()) {
        if (list.length === 0) continue;
        const bare = list.map((block) => ({ ...blocks[block], role: bareRole(blocks[block].role) }));
        const vertexOf = list.map((block) => system.vertexOf[block]);
        const records = newRecords(arena, bare, { waves: [waves[domain]], tolerance, vertexOf });
        const share = pacer.part(done / total, (done + list.length) / total);
        parts[domain] = await sumsOver({ records, recordCount: list.length, tolerance, wave: waves[domain] }, share);
        done += list.length;
      }
      return {
        applySystem: combined(
          arena,
          system,
          parts.map((part) => part.applySystem),
          "weight",
        ),
        applyPreconditioner: combined(
          arena,
          system,
          parts.map((part) => part.applyPreconditioner),
          "dualWeight",
        ),
        dispose(): void {
          disposeParts();
          arena.dispose();
        },
      };
    });
  } catch (error) {
    disposeParts();
    throw error;
  }
}

/** The plan's sums, which it keeps. `preconditions` asks for B° as well as A°. */
export async function sumsOf(
  workspace: Workspace,
  plan: Plan,
  preconditions: boolean,
  pacer: Pacer,
): Promise<LayerSums> {
  if (plan.sums && (plan.sums.preconditions || !preconditions)) return plan.sums;
  plan.sums?.dispose();
  plan.sums = undefined;
  const sums =
    plan.unknowns <= MOST_FOR_DENSE_SUMS
      ? await denseSums(plan.system, preconditions, pacer.part(0.5, 1), await workspace.denseSystem(pacer.part(0, 0.5)))
      : await domainSums(plan.system, preconditions, pacer);
  plan.sums = { ...sums, preconditions };
  return plan.sums;
}
