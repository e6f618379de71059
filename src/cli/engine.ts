/** Readies Node for one short solve. Nothing here waits for the numerics to load. */
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import { startThreadEarly } from "../../workers/team-node-thread.ts";
import { affordableThreads } from "./address-space.ts";

/** A thread takes about as long to start as the solver takes to load, so the two go on side by side. */
export function startSecondThread(args: string[]): void {
  const { threads } = parseArgs({ args, options: { threads: { type: "string" } }, strict: false }).values;
  if (affordableThreads(threads === undefined ? undefined : Number(threads)) > 1) startThreadEarly();
}

/**
 * By default V8 spends half a second of a core on optimizing script that runs for milliseconds, while the team needs
 * that core. Call this once the kernels have loaded and the second thread is under way: what starts under changed flags
 * can use no saved code.
 */
export function optimizeSparingly(): void {
  // V8's flags differ from version to version.
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString("--interrupt-budget=3000000");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
  // The collector would wait for helpers that have no core to run on.
  setFlagsFromString("--no-parallel-scavenge");
}
