import { sceneView } from "../geometry/index.ts";
import { bandsWith } from "../library/bands.ts";
import { NO_POWER } from "../library/evaluate.ts";
import { readSolver, readThreads } from "../library/options.ts";
import { secondsSince, solveWith, sweepWith, withSolver } from "../library/solve.ts";
import type { Result, SolveOptions, SweepResult } from "../library/types.ts";
import { InputError } from "../scene/errors.ts";
import { number, type Reader, refuse, text, wholeNumber } from "../scene/fields.ts";
import { writeJson } from "../scene/file.ts";
import { LIMITS } from "../scene/limits.ts";
import type { Scene } from "../scene/types.ts";
import { secondsPerTime } from "../scene/units.ts";
import { readWavenumber } from "../scene/validate.ts";
import type { BandLosses } from "../solver/studies/insertion-loss.ts";
import type { Times } from "../solver/studies/pulse/timing.ts";
import type { Progress } from "../solver/types.ts";
import { exclusive, type Flags, positiveRange, readArguments } from "./arguments.ts";
import { checkOutputs, print, writeOutput } from "./files.ts";
import { noteFrame } from "./frame.ts";
import { defaultGrid, GRID_FLAGS, type Size, writeGrid } from "./grid.ts";
import { progressLine } from "./progress.ts";
import type { Pulsed } from "./pulse.ts";
import { roundedSeconds, sentence } from "./report.ts";
import { evenAngles, loadScene, SCENE_FLAGS } from "./scene-input.ts";
import { prepareThreads } from "./threads.ts";

const MOVIE_SIDE = 480;
/** From this many points, a grid alone repays starting threads. */
const LARGE_GRID = 250 * 250;

const wavenumberRange: Reader<number[]> = (value, flag) => {
  const parts = String(value).split(":");
  if (parts.length !== 3) refuse(flag, "FROM:TO:N, such as 1:20:200", value);
  const [from, to] = [readWavenumber(parts[0], `FROM in ${flag}`), readWavenumber(parts[1], `TO in ${flag}`)];
  const count = wholeNumber(2, LIMITS.sweepSamples)(parts[2], `N in ${flag}`);
  return Array.from({ length: count }, (_, j) => (j === count - 1 ? to : from + ((to - from) * j) / (count - 1)));
};

const timeRange: Reader<Times> = (value, flag) => {
  const parts = String(value).split(":");
  if (parts.length !== 3) refuse(flag, "FROM:TO:N, such as -2:14:161", value);
  const count = wholeNumber(1, LIMITS.signalTimes)(parts[2], `N in ${flag}`);
  return { from: number(parts[0], `FROM in ${flag}`), to: number(parts[1], `TO in ${flag}`), count };
};

const FLAGS = {
  ...SCENE_FLAGS,
  solver: readSolver,
  threads: readThreads,
  verify: "switch",
  ...GRID_FLAGS,
  angles: wholeNumber(1, LIMITS.sweepSamples),
  wavenumbers: wavenumberRange,
  power: "switch",
  "insertion-loss": "switch",
  bands: positiveRange("100:2000"),
  times: timeRange,
  movie: text,
  csv: text,
} as const;

type SolveFlags = Flags<typeof FLAGS>;

interface Outcome {
  result: Result;
  sweep?: SweepResult;
  losses?: BandLosses;
  pulsed?: Pulsed;
  grid?: Size & { values: Float64Array };
  seconds: Record<string, number>;
}

function checkCombination(flags: SolveFlags): void {
  exclusive(flags, "angles", "wavenumbers");
  exclusive(flags, "angles", "plane");
  exclusive(flags, "bands", "angles");
  exclusive(flags, "bands", "wavenumbers");
  for (const sweep of ["angles", "wavenumbers", "bands"] as const) {
    exclusive(flags, "times", sweep);
    exclusive(flags, "movie", sweep);
  }
  if (flags.csv && !flags.angles && !flags.wavenumbers && !flags.bands && !flags.times) {
    throw new InputError(
      "--csv writes a sweep. Add --angles N, --wavenumbers FROM:TO:N, --bands FROM:TO or --times FROM:TO:N.",
    );
  }
  if (flags.show ? !flags.png : flags.bare && !flags.png && !flags.movie)
    throw new InputError("--show and --bare change a picture. Add --png FILE.");
}

/** A sweep goes first, so that the scene itself is then solved with the factorization that the sweep leaves. */
async function compute(scene: Scene, flags: SolveFlags, options: SolveOptions, start: number): Promise<Outcome> {
  const samples = flags.angles
    ? { angles: evenAngles(flags.angles) }
    : flags.wavenumbers && { wavenumbers: flags.wavenumbers };
  const { sweep, losses, pulsed, result } = await withSolver(async (solver) => {
    const isPulsed = flags.times || flags.movie;
    const pulsed = isPulsed ? await (await import("./pulse.ts")).runPulse(solver, scene, flags, options) : undefined;
    const losses = flags.bands && (await bandsWith(solver, scene, { ...options, ...flags.bands }));
    // Only the table holds a sweep's probes.
    const swept = flags.csv ? scene : { ...scene, probes: [] };
    const sweep = samples && (await sweepWith(solver, swept, { ...options, ...samples }, start));
    const choice = flags.angles && sweep?.solver === "direct" ? sweep.solver : options.solver;
    const onlyAt = flags.grid || flags.verify || flags.power ? undefined : scene.probes;
    return {
      sweep,
      losses,
      pulsed,
      result: await solveWith(solver, scene, { ...options, solver: choice, onlyAt }, start),
    };
  });

  const gridStart = performance.now();
  const size = flags.movie && !flags.png && !flags.npy ? undefined : flags.grid;
  const grid = size && { ...size, values: await result.fieldOn({ ...size, onProgress: options.onProgress }) };
  const seconds = {
    ...result.seconds,
    build: result.seconds.build + (sweep?.seconds.build ?? 0),
    solve: result.seconds.solve + (sweep?.seconds.solve ?? 0),
    field: result.seconds.field + secondsSince(gridStart),
    ...(pulsed && { pulse: pulsed.seconds }),
    total: secondsSince(start),
  };
  return { result, sweep, losses, pulsed, grid, seconds };
}

async function writeFiles(scene: Scene, flags: SolveFlags, { sweep, losses, pulsed, grid }: Outcome): Promise<void> {
  if (flags.csv && pulsed?.signals) {
    const { signalsCsv } = await import("../scene/formats/csv.ts");
    writeOutput(flags.csv, signalsCsv(pulsed.signals, scene.units && secondsPerTime(scene.units)));
  }
  if (flags.csv && sweep) {
    const { sweepCsv } = await import("../scene/formats/csv.ts");
    writeOutput(flags.csv, sweepCsv(flags.angles ? "angle" : "wavenumber", sweep.samples));
  }
  if (flags.csv && losses) {
    const { bandsCsv } = await import("../scene/formats/csv.ts");
    writeOutput(flags.csv, bandsCsv(losses.bands, scene.units !== undefined));
  }
  if (grid) await writeGrid(scene, flags, grid);
}

function report(
  flags: SolveFlags,
  { result, sweep, losses, pulsed, seconds }: Outcome,
): Record<string, unknown> & { warnings: string[] } {
  const { unknowns, iterations, solver } = sweep ?? result;
  return {
    unknowns,
    iterations,
    solver,
    errorEstimate: result.errorEstimate,
    probes: result.probes,
    farField: result.farField,
    power: flags.power && result.power(),
    insertionLoss: flags["insertion-loss"] && result.insertionLoss(),
    bands: losses?.bands,
    times: pulsed?.times,
    signals: pulsed?.signals?.signals,
    solves: (pulsed ?? (flags.wavenumbers && sweep))?.solves,
    wavenumbers: flags.wavenumbers,
    backscatter: sweep?.samples.map((sample) => sample.backscatter),
    crossSections: sweep?.samples.map((sample) => sample.crossSection),
    seconds: roundedSeconds(seconds),
    warnings: [...new Set([...((sweep ?? losses ?? pulsed)?.warnings ?? []), ...result.warnings].map(sentence))],
  };
}

export async function run(args: string[]): Promise<number> {
  const start = performance.now();
  const { flags, file } = readArguments(args, FLAGS, 1);
  checkCombination(flags);
  checkOutputs(file, { png: flags.png, npy: flags.npy, csv: flags.csv, movie: flags.movie });
  const scene = await loadScene(file, flags);
  if (flags["insertion-loss"] && scene.probes.length === 0) {
    throw new InputError("--insertion-loss is read at probes, and the scene has none. Add --probe X,Y.");
  }
  if (flags.power && scene.boundaryData) throw new InputError(`--power: ${NO_POWER}`);
  if (flags.angles) {
    // Probes, far field and grid then belong to the sweep's first wave, in the view that the scene had.
    scene.view = sceneView(scene);
    scene.sources = [{ type: "plane", angle: 0 }];
  }

  if (flags.png || flags.npy || flags.movie) flags.grid ??= defaultGrid(scene, flags.movie ? MOVIE_SIDE : undefined);
  const gridPoints = flags.grid ? flags.grid.width * flags.grid.height : 0;
  const growTeam = await prepareThreads(gridPoints >= LARGE_GRID, flags.threads);

  const progress = progressLine(process.stderr);
  const onProgress = (step: Progress): void => {
    growTeam();
    progress.show(step);
  };
  const options = { solver: flags.solver, verify: flags.verify, onProgress };
  const outcome = await compute(scene, flags, options, start).finally(progress.erase);

  const printed = report(flags, outcome);
  print(writeJson(printed));
  outcome.result.probes.forEach(({ total }, i) => {
    if (!total.every(Number.isFinite))
      console.error(`probes[${i}] lies on a point source, where the total field has no value.`);
  });
  noteFrame(outcome.result.shutIn);
  for (const warning of printed.warnings) console.error(`Warning: ${warning}`);
  await writeFiles(scene, flags, outcome);
  return printed.warnings.length > 0 ? 3 : 0;
}
