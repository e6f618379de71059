/** Starts the threads of a team in a browser. The leader must itself be a worker, since it blocks. */
import { loadKernels } from "../src/numerics/runtime.ts";
import { type Invitation, recruitTeam, type Team } from "./team-recruit.ts";

let started = 0;

function startMember(invitation: Invitation): Promise<void> {
  // The page watches each member's lifeline under its leader's name.
  const name = `${self.name}/${started++}`;
  const worker = new Worker(new URL("./team-browser-member.ts", import.meta.url), { type: "module", name });
  worker.postMessage(invitation);
  return new Promise((resolve) => {
    // A member that cannot start only makes the team smaller.
    worker.onmessage = worker.onerror = (): void => resolve();
  });
}

/** Loads the kernels, and lets later work use `threads` threads, where the page may share memory. */
export async function startTeam(threads: number): Promise<Team> {
  return recruitTeam(await loadKernels(), globalThis.crossOriginIsolated ? threads : 1, startMember);
}
