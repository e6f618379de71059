/**
 * The page's workers. One keeps a `Solver` and its caches from edit to edit, with a team of threads where they
 * can share memory. The others evaluate fields, or run long studies. Every call takes an AbortSignal.
 */

import type { Reel } from "../src/render/movie.ts";
import type { Part, Tile } from "../src/render/tiles.ts";
import type { Scene } from "../src/scene/types.ts";
import { type Block, splitGrid } from "../src/solver/field/blocks.ts";
import { blockSide } from "../src/solver/studies/pulse/movie.ts";
import type { Term } from "../src/solver/studies/pulse/plan.ts";
import type { Kept, TermField } from "../src/solver/studies/pulse/terms.ts";
import { joinFindings } from "../src/solver/studies/resonances/findings.ts";
import type { Findings, Mode, ResonanceRange } from "../src/solver/studies/resonances/types.ts";
import type { Grid, Progress, RunOptions, SolveOptions, Sweep } from "../src/solver/types.ts";
import type { WorkerJob } from "./bridge.ts";
import { Crew } from "./crew.ts";
import { type Packed, type PackedField, type PackedPulse, packedBytes } from "./packed-field.ts";
import type { FarField, PackedSolution, PackedVerification, PointValues, Vertices } from "./protocol.ts";

export interface TileOptions extends RunOptions {
  /** The longest side of a tile, in points. */
  side?: number;
}

export interface ErrorSource {
  field: PackedField;
  reference: PackedField;
  /** What the difference is divided by. */
  scale: number;
}

/** Each worker costs a heap, and a page may hold many scenes in frames, which cannot see one another. */
const MOST_CORES = self === top ? 8 : 2;
const CORES = Math.min(navigator.hardwareConcurrency || 2, MOST_CORES);
const TILE_SIDE = 320;
/** A block of a movie cannot be cancelled half-way, and takes a picture for each wavenumber. */
const REEL_SIDE = 160;
/** A fit saves nothing on fewer wavenumbers, and single ones share out more evenly. */
const FEWEST_IN_RUN = 20;
/** Each worker holds its own copy of a field, so a very large one goes to fewer of them. */
const FIELD_COPIES_BYTES = 256 * 2 ** 20;
/** Some 3,000 panels. */
const LARGE_FIELD_BYTES = 2 * 2 ** 20;

const solver = new Crew("solver", 1, CORES);
const evaluators = new Crew("evaluator", CORES, 1);
/** For jobs that take too long to keep a picture waiting. They start when they are first needed. */
const searchers = new Crew("searcher", CORES, 1);
/** For a large field, whose series and tables a team then makes and holds only once. It too starts when it is needed. */
const painter = new Crew("painter", 1, CORES);

/** Who evaluates these fields, on how many of its workers, and in tiles of what side. */
function crewFor(fields: Packed[]): { crew: Crew; workers: number; side: number } {
  const bytes = fields.reduce((sum, field) => sum + packedBytes(field), 0);
  if (
    self.crossOriginIsolated &&
    fields.some((field) => !("fields" in field) && packedBytes(field) > LARGE_FIELD_BYTES)
  ) {
    return { crew: painter, workers: 1, side: 2 * TILE_SIDE };
  }
  const workers = Math.max(1, Math.min(CORES, Math.floor(FIELD_COPIES_BYTES / bytes)));
  return { crew: evaluators, workers, side: TILE_SIDE };
}

function evaluateOnce<Result>(field: PackedField, job: WorkerJob<Result>, signal?: AbortSignal): Promise<Result> {
  const { crew, workers } = crewFor([field]);
  return crew.run(job, { fields: [field], workers, signal });
}

/** Runs `work` on each item, so many at a time. Items join the queue one by one, so other jobs get their turn. */
async function share<Item>(
  items: Item[],
  workers: number,
  phase: Progress["phase"],
  { signal, onProgress }: RunOptions,
  work: (item: Item, options: Required<RunOptions>) => Promise<void>,
): Promise<void> {
  signal?.throwIfAborted();
  // One failure stops the rest too.
  const stopping = new AbortController();
  const stop = () => stopping.abort(signal?.reason);
  signal?.addEventListener("abort", stop);
  const queue = items.entries();
  const fractions = items.map(() => 0);
  let done = 0;
  const drain = async () => {
    for (const [index, item] of queue) {
      const advance = ({ fraction }: Pick<Progress, "fraction">) => {
        if (fraction <= fractions[index]) return;
        done += fraction - fractions[index];
        fractions[index] = fraction;
        onProgress?.({ phase, fraction: done / items.length });
      };
      await work(item, { signal: stopping.signal, onProgress: advance });
      advance({ fraction: 1 });
    }
  };
  try {
    await Promise.all(Array.from({ length: workers }, drain));
  } finally {
    signal?.removeEventListener("abort", stop);
    stop();
  }
}

/** Hands over each block as it is ready and keeps none, so memory does not grow with the grid. */
function stream<Values>(
  fields: Packed[],
  grid: Grid,
  options: TileOptions,
  evaluate: (grid: Grid) => WorkerJob<Values>,
  receive: (block: Block, values: Values) => void,
): Promise<void> {
  const { crew, workers, side } = crewFor(fields);
  return share(splitGrid(grid, options.side ?? side), workers, "field", options, async (block, { signal }) => {
    const values = await crew.run(evaluate(block.grid), { fields, workers, signal });
    signal.throwIfAborted();
    receive(block, values);
  });
}

/** Each item is a wavenumber or a range of them, and goes to whichever worker is free. The answers keep their order. */
async function overWavenumbers<Item, Answer>(
  crew: Crew,
  items: Item[],
  options: RunOptions,
  job: (item: Item) => WorkerJob<Answer>,
): Promise<Answer[]> {
  const answers: Answer[] = [];
  await share([...items.entries()], CORES, "sweep", options, async ([index, item], own) => {
    answers[index] = await crew.run(job(item), own);
  });
  return answers;
}

/** Neighbours stay together, so that one rational fit can serve them. */
function runsOf(wavenumbers: number[]): number[][] {
  const size = wavenumbers.length < FEWEST_IN_RUN * CORES ? 1 : Math.ceil(wavenumbers.length / CORES);
  return Array.from({ length: Math.ceil(wavenumbers.length / size) }, (_, i) =>
    wavenumbers.slice(i * size, (i + 1) * size),
  );
}

function joinSweeps(parts: Sweep[]): Sweep {
  const total = (of: (part: Sweep) => number) => parts.reduce((sum, part) => sum + of(part), 0);
  const warnings = new Map(parts.flatMap((part) => part.warnings).map((warning) => [warning.message, warning]));
  return {
    samples: parts.flatMap((part) => part.samples),
    unknowns: Math.max(0, ...parts.map((part) => part.unknowns)),
    solves: total((part) => part.solves),
    iterations: total((part) => part.iterations),
    solver: parts.at(-1)?.solver ?? "direct",
    seconds: { build: total((part) => part.seconds.build), solve: total((part) => part.seconds.solve) },
    warnings: [...warnings.values()],
  };
}

export const pool = {
  start(): void {
    solver.start();
    evaluators.start();
  },

  get busy(): boolean {
    return solver.busy || evaluators.busy || searchers.busy || painter.busy;
  },

  solve(scene: Scene, { signal, onProgress, ...settings }: SolveOptions = {}): Promise<PackedSolution> {
    return solver.run((worker) => worker.solve(scene, settings), { signal, onProgress });
  },

  /** A solve and its field on one small grid, in one round trip. `alone` gives it to a worker without a team. */
  async preview(
    scene: Scene,
    grid: Grid,
    alone: boolean,
    { signal, onProgress, ...settings }: SolveOptions,
  ): Promise<Tile> {
    const crew = alone ? evaluators : solver;
    const values = await crew.run((worker) => worker.preview(scene, grid, settings), { signal, onProgress });
    return { grid, column: 0, row: 0, values };
  },

  verify(
    scene: Scene,
    solution: PackedSolution,
    { signal, onProgress, ...settings }: SolveOptions = {},
  ): Promise<PackedVerification> {
    return solver.run((worker) => worker.verify(scene, solution.field.id, settings), { signal, onProgress });
  },

  sweepAngles(scene: Scene, angles: number[], { signal, onProgress, ...settings }: SolveOptions = {}): Promise<Sweep> {
    return solver.run((worker) => worker.sweepAngles(scene, angles, settings), { signal, onProgress });
  },

  async sweepWavenumbers(
    scene: Scene,
    wavenumbers: number[],
    { signal, onProgress, ...settings }: SolveOptions = {},
  ): Promise<Sweep> {
    const runs = runsOf(wavenumbers);
    const crew = runs.length < wavenumbers.length ? searchers : evaluators;
    const job =
      (run: number[]): WorkerJob<Sweep> =>
      (worker) =>
        worker.sweepWavenumbers(scene, run, settings);
    return joinSweeps(await overWavenumbers(crew, runs, { signal, onProgress }, job));
  },

  async resonances(scene: Scene, range: ResonanceRange, options: RunOptions): Promise<Findings> {
    const zones = await searchers.run((worker) => worker.zones(scene, range), { signal: options.signal });
    const parts = await overWavenumbers(
      searchers,
      zones,
      options,
      (zone) => (worker) => worker.searchZones(scene, [zone]),
    );
    return joinFindings(parts.flat());
  },

  mode(scene: Scene, mode: Mode, options: RunOptions): Promise<PackedSolution> {
    return solver.run((worker) => worker.mode(scene, mode), options);
  },

  async solveTerms(scene: Scene, terms: Term[], kept: Kept, options: RunOptions): Promise<TermField<PackedField>[]> {
    return (
      await overWavenumbers(evaluators, terms, options, (term) => (worker) => worker.solveTerms(scene, [term], kept))
    ).flat();
  },

  /** Where the solver takes walls to end, turn and meet. */
  vertices(scene: Scene, { signal }: RunOptions = {}): Promise<Vertices> {
    return evaluators.run((worker) => worker.vertices(scene), { signal });
  },

  /** The field on a grid in single precision, for pictures. */
  tiles(field: PackedField, grid: Grid, onTile: (tile: Tile) => void, options: TileOptions = {}): Promise<void> {
    return stream(
      [field],
      grid,
      options,
      (own) => (worker) => worker.tile(field.id, own),
      (block, values) => onTile({ ...block, values }),
    );
  },

  /** A pulse's field at many times, for pictures. */
  reels(
    pulse: PackedPulse,
    { grid, part, times }: { grid: Grid; part: Part; times: number[] },
    onReel: (block: Block, reel: Reel) => void,
    options: TileOptions = {},
  ): Promise<void> {
    const side = Math.min(options.side ?? REEL_SIDE, blockSide(pulse.fields.length));
    return stream(
      [pulse],
      grid,
      { ...options, side },
      (own) => (worker) => worker.reel(pulse.id, own, part, times),
      onReel,
    );
  },

  errorTiles(source: ErrorSource, grid: Grid, onTile: (tile: Tile) => void, options: TileOptions = {}): Promise<void> {
    const { field, reference, scale } = source;
    return stream(
      [field, reference],
      grid,
      options,
      (own) => (worker) => worker.errorTile(field.id, reference.id, scale, own),
      (block, values) => onTile({ ...block, values }),
    );
  },

  /** The field on a grid in double precision, for numbers that are taken away. */
  exactTiles(
    field: PackedField,
    grid: Grid,
    onTile: (tile: Block & PointValues) => void,
    options: TileOptions = {},
  ): Promise<void> {
    return stream(
      [field],
      grid,
      options,
      (own) => (worker) => worker.exactTile(field.id, own),
      (block, values) => onTile({ ...block, ...values }),
    );
  },

  /** `points` are x₀, y₀, x₁, … */
  points(field: PackedField, points: Float64Array, { signal }: RunOptions = {}): Promise<PointValues> {
    return evaluateOnce(field, (worker) => worker.points(field.id, points), signal);
  },

  farField(field: PackedField, angles: ArrayLike<number>, { signal }: RunOptions = {}): Promise<FarField> {
    return evaluateOnce(field, (worker) => worker.farField(field.id, Float64Array.from(angles)), signal);
  },
};
