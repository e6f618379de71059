import { availableParallelism } from "node:os";
import { startTeam } from "../../workers/team-node.ts";

/** A thread takes about this long to start, so work that is over sooner gains nothing from one. */
const START_DELAY_MS = 40;

let started = 1;
let pending: NodeJS.Timeout | undefined;

function resizeTeam(threads: number): Promise<unknown> {
  started = threads;
  return startTeam(threads);
}

/** Loads the kernels. Further threads start at once for work known to be long, and otherwise once it proves so. */
export function prepareThreads(threads: number = availableParallelism(), isLong = false): Promise<unknown> {
  clearTimeout(pending);
  if (isLong || threads <= started) return resizeTeam(threads);
  return resizeTeam(started).then(() => {
    pending = setTimeout(resizeTeam, START_DELAY_MS, threads).unref();
  });
}
