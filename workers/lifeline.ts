/**
 * A worker that is killed fires no event. So each holds a lock for life, and the page waits in line for it.
 * Locks exist only on secure origins; elsewhere a death shows when the job is cancelled.
 */

/** Call it in a worker, with the worker's name. A team member's name is its leader's, a slash, and its own. */
export function holdLifeline(name: string): Promise<void> {
  return new Promise((held) => {
    if (!navigator.locks) return held();
    const announceAndHold = () => {
      new BroadcastChannel(name.split("/")[0]).postMessage(name);
      return new Promise<never>(() => held());
    };
    // Blocked storage refuses locks too.
    navigator.locks.request(name, announceAndHold).catch(() => held());
  });
}

/** Watches a worker and every member of its team, until the signal aborts. Call it before they start. */
export function watchLifelines(name: string, onDeath: () => void, signal: AbortSignal): void {
  const channel = new BroadcastChannel(name);
  channel.onmessage = ({ data: holder }) => navigator.locks.request(holder, { signal }, onDeath).catch(() => {});
  signal.addEventListener("abort", () => channel.close());
}
