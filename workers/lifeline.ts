/**
 * A worker that is killed fires no event. So each holds a lock for life, and the page waits in line for it.
 * Locks exist only on secure origins; elsewhere a death shows when the job is cancelled.
 */

export function holdLifeline(name: string): Promise<void> {
  return new Promise((held) => {
    if (!navigator.locks) return held();
    const forever = () => new Promise<never>(() => held());
    // Blocked storage refuses locks too.
    navigator.locks.request(name, forever).catch(() => held());
  });
}

export function watchLifeline(name: string, onDeath: () => void): void {
  navigator.locks?.request(name, onDeath).catch(() => {});
}
