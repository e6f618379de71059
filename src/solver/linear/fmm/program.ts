/** A plan is written as steps for the kernels, which kernels/fmm/steps.ts runs. */
import type { Arena } from "../../../numerics/arena.ts";
import { integers, type Pointer } from "../../../numerics/heap.ts";
import { kernels } from "../../../numerics/runtime.ts";
import { defineJob } from "../../../numerics/team.ts";

/** Steps that one thread takes in order. */
export class StepList {
  readonly words: number[] = [];

  add(kind: number, a: number, b = 0, c = 0, d = 0, flags = 0): void {
    this.words.push(kind, a, b, c, d, flags);
  }
}

/** In tenths of a microsecond, roughly. */
const TASK_COST = 2000;

/** Steps that do not depend on each other, cut into tasks of about equal cost. */
export class Chores {
  readonly tasks: StepList[] = [];
  private room = 0;

  add(cost: number, kind: number, a: number, b = 0, c = 0, d = 0, flags = 0): void {
    if (this.room <= 0) {
      this.tasks.push(new StepList());
      this.room = TASK_COST;
    }
    this.room -= cost;
    this.tasks[this.tasks.length - 1].add(kind, a, b, c, d, flags);
  }
}

/** Tasks in the heap that may run at the same time. No two write to one place, so no result depends on the threads. */
export interface Stage {
  /** The address of each task's first step, and of the last one's end. */
  tasks: Pointer;
  count: number;
}

export function storeStage(arena: Arena, tasks: StepList[]): Stage {
  const total = tasks.reduce((sum, { words }) => sum + words.length, tasks.length + 1);
  const pointer = arena.bytes(4 * total);
  const stored = integers(pointer, total);
  let next = tasks.length + 1;
  stored[0] = pointer + 4 * next;
  tasks.forEach(({ words }, i) => {
    stored.set(words, next);
    next += words.length;
    stored[i + 1] = pointer + 4 * next;
  });
  return { tasks: pointer, count: tasks.length };
}

/** Runs some of the tasks that fill a plan's blocks and tables. */
export const runChores = defineJob<{ stage: Stage; first: number; wave: Pointer }>(
  "fmm chores",
  ({ stage, first, wave }, index) => kernels.runSteps(stage.tasks + 4 * (first + index), wave, 0, 0, 0, 0, false),
);
