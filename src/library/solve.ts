/** What the library and the command line both run. */
import { add } from "../scene/complex.ts";
import type { Point, Scene } from "../scene/types.ts";
import { validateScene } from "../scene/validate.ts";
import { Solver } from "../solver/index.ts";
import type { Warning } from "../solver/types.ts";
import { evaluators } from "./evaluate.ts";
import { readSolveOptions, readSweepOptions } from "./options.ts";
import type { Result, SceneInput, SolveOptions, SweepOptions, SweepResult } from "./types.ts";

/** Loads the kernels, and starts what threads the platform has. */
export type Prepare = (threads: number | undefined) => Promise<unknown>;

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export async function withSolver<T>(work: (solver: Solver) => Promise<T>): Promise<T> {
  const solver = new Solver();
  try {
    return await work(solver);
  } finally {
    solver.dispose();
  }
}

export async function solveWith(
  solver: Solver,
  scene: Scene,
  options: SolveOptions & { onlyAt?: Point[] },
  start: number,
): Promise<Result> {
  options.signal?.throwIfAborted();
  const first = await solver.solve(scene, options);
  const verifyStart = performance.now();
  const verification = options.verify ? await solver.verify(scene, first, options) : undefined;
  const verifySeconds = secondsSince(verifyStart);
  const solution = verification?.solution ?? first;

  const fieldStart = performance.now();
  const field = evaluators(scene, solution.field);
  const incident = field.fieldAt(scene.probes, "incident");
  const probes = field
    .fieldAt(scene.probes, "scattered")
    .map((scattered, i) => ({ at: scene.probes[i], scattered, total: add(scattered, incident[i]) }));
  const farField = field
    .farFieldAt(scene.farFieldAngles)
    .map((value, i) => ({ angle: scene.farFieldAngles[i], value }));
  const undefinedProbes = probes
    .filter(({ scattered }) => !scattered.every(Number.isFinite))
    .map(
      ({ at }): Warning => ({ message: "The scattered field is not finite at a probe. Move the probe a little.", at }),
    );

  return {
    unknowns: solution.unknowns,
    iterations: solution.iterations,
    solver: solution.solver,
    ...(verification && { errorEstimate: verification.errorEstimate }),
    ...(solution.shutIn && { shutIn: solution.shutIn }),
    probes,
    farField,
    seconds: {
      ...first.seconds,
      ...(verification && { verify: verifySeconds }),
      field: secondsSince(fieldStart),
      total: secondsSince(start),
    },
    warnings: [...solution.warnings, ...undefinedProbes],
    ...field,
  };
}

export async function sweepWith(
  solver: Solver,
  scene: Scene,
  options: SweepOptions,
  start: number,
): Promise<SweepResult> {
  options.signal?.throwIfAborted();
  const sweep = await (options.angles
    ? solver.sweepAngles(scene, options.angles, options)
    : solver.sweepWavenumbers(scene, options.wavenumbers, options));
  return { ...sweep, seconds: { ...sweep.seconds, total: secondsSince(start) } };
}

export async function solveOn(prepare: Prepare, input: SceneInput, given: SolveOptions): Promise<Result> {
  const start = performance.now();
  const [scene, options] = [validateScene(input), readSolveOptions(given, "options")];
  await prepare(options.threads);
  return withSolver((solver) => solveWith(solver, scene, options, start));
}

export async function sweepOn(prepare: Prepare, input: SceneInput, given: SweepOptions): Promise<SweepResult> {
  const start = performance.now();
  const [scene, options] = [validateScene(input), readSweepOptions(given, "options")];
  await prepare(options.threads);
  return withSolver((solver) => sweepWith(solver, scene, options, start));
}
