/** Starts the threads of a team in Node. */
import { setFlagsFromString } from "node:v8";
import { loadKernels } from "../src/numerics/runtime.ts";
import { takeThread } from "./team-node-thread.ts";
import { type Invitation, recruitTeam, type Team } from "./team-recruit.ts";

function startMember(invitation: Invitation): Promise<void> {
  const worker = takeThread();
  worker.postMessage(invitation);
  return new Promise((resolve) => {
    // A member that cannot start only makes the team smaller.
    worker.once("message", resolve).once("error", () => resolve());
  });
}

/** Loads the kernels, and lets later work use `threads` threads. Members join in as they become ready. */
export async function startTeam(threads: number): Promise<Team> {
  // Node 20 has fused multiply-add behind a flag; later versions have it always.
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--experimental-wasm-relaxed-simd");
  return recruitTeam(await loadKernels(), threads, startMember);
}
