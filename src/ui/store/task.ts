/** Work that the user starts and may cancel: a sweep, a study, an export. */

import { create, type StoreApi, type UseBoundStore } from "zustand";
import type { Progress } from "../../solver/types.ts";
import { isAbort, messageOf } from "./notices.ts";

export interface TaskOptions {
  signal: AbortSignal;
  onProgress(progress: Pick<Progress, "fraction">): void;
}

export interface TaskStatus {
  /** Present while the work runs. */
  fraction?: number;
  problem?: string;
  cancel(): void;
}

export interface Task<Result> extends TaskStatus {
  /** The last one. It stays when a later run is cancelled. */
  result?: Result;
  /** Supersedes a run that is under way. `publish` shows a part of the result early. */
  start(work: (options: TaskOptions, publish: (part: Result) => void) => Promise<Result>): Promise<void>;
}

export function createTask<Result>(): UseBoundStore<StoreApi<Task<Result>>> {
  let running = new AbortController();
  return create<Task<Result>>((set) => ({
    async start(work) {
      running.abort();
      running = new AbortController();
      const { signal } = running;
      const update = (change: Partial<Task<Result>>) => void (signal.aborted || set(change));
      update({ fraction: 0, problem: undefined });
      try {
        const options: TaskOptions = { signal, onProgress: ({ fraction }) => update({ fraction }) };
        update({ result: await work(options, (result) => update({ result })), fraction: undefined });
      } catch (error) {
        update({ problem: isAbort(error) ? undefined : messageOf(error), fraction: undefined });
      }
    },
    cancel() {
      running.abort();
      set({ fraction: undefined });
    },
  }));
}
