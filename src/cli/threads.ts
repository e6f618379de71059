import { startTeam, withFusedMultiplyAdd } from "../../workers/team-node.ts";
import { loadKernelsWith } from "../numerics/runtime.ts";
import { affordableThreads } from "./address-space.ts";
import { optimizeSparingly } from "./engine.ts";
import { fromMachineCode, MACHINE_CODE_FILE } from "./launch/machine-code.ts";

/** A thread takes about this long to start, so work that is over sooner gains nothing from one. */
const START_DELAY_MS = 40;

/**
 * Loads the kernels. Further threads start at once for work known to be long, and otherwise once it proves so:
 * call the returned function as the work goes on.
 */
export async function prepareThreads(isLong: boolean, wanted?: number): Promise<() => void> {
  const threads = affordableThreads(wanted);
  const file = new URL(MACHINE_CODE_FILE, import.meta.url);
  await loadKernelsWith(async (bytes) => fromMachineCode(file, bytes) ?? withFusedMultiplyAdd(bytes));
  await startTeam(isLong ? threads : 1);
  optimizeSparingly();
  const due = performance.now() + START_DELAY_MS;
  let started = false;
  return () => {
    if (started || performance.now() < due) return;
    started = true;
    void startTeam(threads);
  };
}
