/**
 * Runs an operator's stages, in order, as one job. Data that another core wrote is slow to read, so each thread keeps
 * to one lane of the tree in every stage, and takes from the far end of another's only once its own is empty.
 */
import type { Arena } from "../../../numerics/arena.ts";
import { integers, type Pointer } from "../../../numerics/heap.ts";
import { kernels } from "../../../numerics/runtime.ts";
import { defineJob, teamSize } from "../../../numerics/team.ts";
import type { Steps } from "../../steps.ts";
import type { Stage } from "./program.ts";

/** What `kernels.runSteps` takes to apply a sum. */
export type Vectors = [input: Pointer, density: Pointer, result: Pointer, workspace: Pointer, isRough: boolean];

const MOST_LANES = 31;
const POLLS = 20_000;
/** Words in a cache line. */
const LINE = 16;
// A stage's words: a line for these, then a line for each lane, whose first word is its open tasks as first + 2^16·end.
const TASKS = 0;
const COUNT = 1;
const DONE = 2;
const STAGE_WORDS = (1 + MOST_LANES) * LINE;

/** Claims a task from the front of the lane, or else from the back of another. Returns −1 if there is none. */
function claim(words: Int32Array, stage: number, lane: number, lanes: number): number {
  for (let away = 0; away < lanes; ) {
    const at = stage + (1 + ((lane + away) % lanes)) * LINE;
    const open = Atomics.load(words, at);
    const first = open & 0xffff;
    const end = open >> 16;
    if (first === end) away++;
    else if (Atomics.compareExchange(words, at, open, away ? open - 0x10000 : open + 1) === open) {
      return away ? end - 1 : first;
    }
  }
  return -1;
}

function runLane(words: Int32Array, lane: number, lanes: number, vectors: Vectors): void {
  const runOne = (stage: number): boolean => {
    const index = claim(words, stage, lane, lanes);
    if (index >= 0)
      kernels.runSteps(words[stage + TASKS] + 4 * index, 0, vectors[0], vectors[1], vectors[2], vectors[3], vectors[4]);
    return index >= 0;
  };
  const filler = words.length - 2 * STAGE_WORDS;
  let filled = 0;
  for (let stage = 0; stage < words.length; stage += STAGE_WORDS) {
    let done = stage === filler ? filled : 0;
    while (runOne(stage)) done++;
    Atomics.add(words, stage + DONE, done);
    for (let polls = 0; Atomics.load(words, stage + DONE) < words[stage + COUNT]; polls++) {
      if (stage > 0 && stage < filler && runOne(filler)) filled++;
      // The thread that we wait for may have lost its core.
      else if (polls > POLLS) Atomics.wait(words, stage + DONE, words[stage + DONE], 0.1);
    }
  }
}

const runLanes = defineJob<{ table: Pointer; stages: number; lanes: number; vectors: Vectors }>(
  "fmm lanes",
  ({ table, stages, lanes, vectors }, lane) => {
    const words = integers(table, stages * STAGE_WORDS);
    try {
      runLane(words, lane, lanes, vectors);
    } catch (error) {
      // The others must not wait for this thread's task.
      for (let stage = 0; stage < words.length; stage += STAGE_WORDS) Atomics.add(words, stage + DONE, 1 << 16);
      throw error;
    }
  },
);

const runTasks = defineJob<{ tasks: Pointer; vectors: Vectors }>("fmm tasks", ({ tasks, vectors }, index) =>
  kernels.runSteps(tasks + 4 * index, 0, ...vectors),
);

/** A thread sums over about this many panels between two pauses. */
const PANELS_PER_STEP = 3000;

/** For a sum too long to go without a pause. No cache holds it, so it loses nothing by giving up the lanes. */
function* runInSlices(stages: Stage[], vectors: Vectors, share: number): Steps {
  for (const { tasks, count } of stages) {
    const size = teamSize() * Math.max(2, Math.ceil(share * count));
    for (let first = 0; first < count; first += size) {
      runTasks({ tasks: tasks + 4 * first, vectors }, Math.min(size, count - first));
      yield;
    }
  }
}

/**
 * Each stage lists its tasks in the order of the tree. The last stage but one may depend only on the first: its tasks
 * fill the time that a thread would spend waiting.
 */
export function pipelineOf(arena: Arena, stages: Stage[], panels: number): (vectors: Vectors) => Steps {
  const table = arena.bytes(4 * stages.length * STAGE_WORDS);
  const words = integers(table, stages.length * STAGE_WORDS);
  return function* (vectors) {
    if (panels > PANELS_PER_STEP * teamSize()) return yield* runInSlices(stages, vectors, PANELS_PER_STEP / panels);
    const lanes = Math.min(teamSize(), MOST_LANES);
    stages.forEach(({ tasks, count }, i) => {
      const stage = i * STAGE_WORDS;
      words[stage + TASKS] = tasks;
      words[stage + COUNT] = count;
      words[stage + DONE] = 0;
      const start = (lane: number): number => Math.round((lane * count) / lanes);
      for (let lane = 0; lane < lanes; lane++) words[stage + (1 + lane) * LINE] = start(lane) + (start(lane + 1) << 16);
    });
    runLanes({ table, stages: stages.length, lanes, vectors }, lanes);
    yield;
  };
}
