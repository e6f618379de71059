/**
 * Parallel loops over the threads that share the heap. One thread leads; the members sleep in `serveTeam`.
 * A loop is synchronous, and the leader works on it too, so it is also right with no members at all.
 */
import { allocate, catchUpWithGrowth, free, integers, OutOfMemoryError, type Pointer } from "./heap.ts";
import { TEAM_WORDS } from "./layout.ts";

/**
 * Runs its task for each index below `count`. `args` must survive JSON, and results go to the heap. The leader does
 * `meanwhile` before it joins the members; alone, it leaves that out.
 */
export type Job<Args> = (args: Args, count: number, meanwhile?: () => void) => void;

type Task = (args: never, index: number) => void;

// Words of the control block. Those that threads write often have a cache line each.
const ROUND = 0;
const OPEN = 1;
const COUNT = 2;
const MESSAGE = 3;
const FAILURE = 4;
const GENERATION = 5;
const NEXT_INDEX = 16;
const BUSY = 32;

/** Waking a thread takes longer than many loops do, so it polls about this often before it sleeps. */
const POLLS = 30_000;

const tasks = new Map<string, Task>();
let insideLoop = false;
/** Members count from when they are called, since one that starts late can still join a running loop. */
let threads = 1;
let controlWords: Int32Array | undefined;

function control(): Int32Array {
  controlWords ??= integers(TEAM_WORDS, 48);
  return controlWords;
}

function writeText(text: string): Pointer {
  const pointer = allocate(4 * (text.length + 1));
  const codes = integers(pointer, text.length + 1);
  codes[0] = text.length;
  for (let i = 0; i < text.length; i++) codes[i + 1] = text.charCodeAt(i);
  return pointer;
}

function readText(word: number): string {
  const pointer = word >>> 0;
  const codes = integers(pointer + 4, integers(pointer, 1)[0]);
  let text = "";
  for (let i = 0; i < codes.length; i += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, codes.subarray(i, i + 4096));
  }
  return text;
}

function awaitChange(word: number, value: number): void {
  const words = control();
  for (let poll = 0; poll < POLLS; poll++) if (Atomics.load(words, word) !== value) return;
  Atomics.wait(words, word, value);
}

function claimAndRun(task: Task, args: unknown): void {
  const words = control();
  const count = words[COUNT];
  try {
    for (let i = Atomics.add(words, NEXT_INDEX, 1); i < count; i = Atomics.add(words, NEXT_INDEX, 1)) {
      task(args as never, i);
    }
  } finally {
    // After a failure, this keeps the others from starting more.
    Atomics.store(words, NEXT_INDEX, count);
  }
}

function lead(name: string, task: Task, args: unknown, count: number, meanwhile?: () => void): void {
  const words = control();
  const message = writeText(JSON.stringify([name, args]));
  words[MESSAGE] = message;
  words[COUNT] = count;
  words[NEXT_INDEX] = 0;
  words[FAILURE] = 0;
  Atomics.store(words, OPEN, 1);
  Atomics.add(words, ROUND, 1);
  Atomics.notify(words, ROUND);
  insideLoop = true;
  try {
    meanwhile?.();
    claimAndRun(task, args);
  } finally {
    insideLoop = false;
    Atomics.store(words, OPEN, 0);
    for (let busy = Atomics.load(words, BUSY); busy > 0; busy = Atomics.load(words, BUSY)) awaitChange(BUSY, busy);
    free(message);
  }
  if (words[FAILURE]) {
    const failure = readText(words[FAILURE]);
    free(words[FAILURE] >>> 0);
    throw failure.startsWith("OutOfMemoryError") ? new OutOfMemoryError() : new Error(failure);
  }
}

/** The threads that a loop started here would run on. */
export function teamSize(): number {
  return insideLoop ? 1 : threads;
}

/** Call at a module's top level, so that members, which import the solver, know the task by its name. */
export function defineJob<Args>(name: string, task: (args: Args, index: number) => void): Job<Args> {
  tasks.set(name, task);
  return (args, count, meanwhile) => {
    if (count > 1 && teamSize() > 1) lead(name, task, args, count, meanwhile);
    else for (let i = 0; i < count; i++) task(args, i);
  };
}

function help(): void {
  const words = control();
  try {
    catchUpWithGrowth();
    const [name, args] = JSON.parse(readText(words[MESSAGE]));
    const task = tasks.get(name);
    if (task) claimAndRun(task, args);
  } catch (error) {
    Atomics.store(words, FAILURE, writeText(String(error)));
  }
}

/** Makes this thread a member. It blocks until the team is dismissed. */
export function serveTeam(generation: number): void {
  const words = control();
  insideLoop = true;
  for (;;) {
    const round = Atomics.load(words, ROUND);
    if (Atomics.load(words, GENERATION) !== generation) return;
    // Counting in before looking means that the leader either waits for us or has already closed the loop.
    Atomics.add(words, BUSY, 1);
    if (Atomics.load(words, OPEN)) help();
    Atomics.sub(words, BUSY, 1);
    Atomics.notify(words, BUSY);
    awaitChange(ROUND, round);
  }
}

/** Dismisses any members, and returns the generation that the new ones must serve. */
export function replaceTeam(size: number): number {
  const words = control();
  threads = size;
  const generation = Atomics.add(words, GENERATION, 1) + 1;
  Atomics.add(words, ROUND, 1);
  Atomics.notify(words, ROUND);
  return generation;
}
