/** Starts the threads of a team in Node. */
import { setFlagsFromString } from "node:v8";
import { type Compile, loadKernelsWith } from "../src/numerics/runtime.ts";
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

/**
 * Node 20 has it behind a flag. That is put back at once: while it differs, threads that start can use no bytecode.
 * V8 reads it while it validates, so the compilation cannot be left to run in the background.
 */
export const withFusedMultiplyAdd: Compile = async (bytes) => {
  if (!process.versions.node.startsWith("20.") || WebAssembly.validate(bytes)) return WebAssembly.compile(bytes);
  setFlagsFromString("--experimental-wasm-relaxed-simd");
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString("--no-experimental-wasm-relaxed-simd");
  }
};

/** Loads the kernels, and lets later work use `threads` threads. Members join in as they become ready. */
export async function startTeam(threads: number): Promise<Team> {
  return recruitTeam(await loadKernelsWith(withFusedMultiplyAdd), threads, startMember);
}
