import type { Arena } from "../../numerics/arena.ts";
import { COMPLEX_BYTES } from "../../numerics/matrix.ts";
import { type Stage, storeStage, type Task } from "./program.ts";

/** One operator's tasks, in stages, and the workspace that they need. */
export class Schedule {
  workspaceBytes = 0;
  /** By height in the tree. */
  private readonly upward: Task[][] = [[]];
  private readonly downward: Task[][] = [[]];

  /** The offset of room for complex numbers, on cache lines of their own. */
  reserve(count: number): number {
    const offset = this.workspaceBytes;
    this.workspaceBytes += 64 * Math.ceil((count * COMPLEX_BYTES) / 64);
    return offset;
  }

  addUpward(height: number, task: Task): void {
    addAt(this.upward, height, task);
  }

  addDownward(height: number, task: Task): void {
    addAt(this.downward, height, task);
  }

  /** The near tasks are small, and depend on nothing: they close the stages, so that threads finish together. */
  store(arena: Arena, near: Task[]): Stage[] {
    const [leaves, ...above] = this.downward;
    const stages = [this.upward[0], ...[...this.upward.slice(1), ...above.reverse()].filter((tasks) => tasks?.length)];
    // Not the last stage, though, where the leaves write to the same results.
    const filled = stages.map((tasks, i) => [
      ...tasks,
      ...near.slice((i * near.length) / stages.length, ((i + 1) * near.length) / stages.length),
    ]);
    return [...filled, leaves].map((tasks) => storeStage(arena, tasks));
  }
}

function addAt(stages: Task[][], height: number, task: Task): void {
  if (task.words.length === 0) return;
  stages[height] ??= [];
  stages[height].push(task);
}
