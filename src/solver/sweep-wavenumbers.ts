/** A sweep over the wavenumber: one solve for each. */

import type { Scene } from "../scene/types.ts";
import { nextTask } from "./pacer.ts";
import { firstResolution, resolve } from "./resolve.ts";
import type { Task } from "./task.ts";
import type { Sweep } from "./types.ts";
import { totalAtProbes, withField } from "./with-field.ts";

export function sweepWavenumbers(task: Task, wavenumbers: number[]): Promise<Sweep> {
  return sweepOneByOne(task, "wavenumber", wavenumbers, (wavenumber) => ({ ...task.scene, wavenumber }));
}

/** Solves the scene for each value in turn. All have the task's walls. `name` stands for the value in warnings. */
export async function sweepOneByOne(
  task: Task,
  name: string,
  values: number[],
  sceneAt: (value: number) => Scene,
): Promise<Sweep> {
  const { options, stopwatch } = task;
  const { seconds } = stopwatch;
  const sweep: Sweep = { samples: [], unknowns: 0, iterations: 0, solver: "direct", seconds, warnings: [] };
  for (const value of values) {
    options.onProgress?.({ phase: "sweep", fraction: sweep.samples.length / values.length });
    const scene = sceneAt(value);
    const back = (scene.sources.find((source) => source.type === "plane")?.angle ?? 0) + Math.PI;
    const single = { ...task, scene, options: { ...options, onProgress: undefined } };
    const { solution } = await resolve(single, firstResolution(single));
    withField(solution.field, (field) => {
      const [re, im] = field.farField([back]);
      const probes = totalAtProbes(field, scene.probes);
      sweep.samples.push({ value, backscatter: [re, im], crossSection: field.crossSection(), probes });
    });
    stopwatch.lap("solve");
    sweep.unknowns = Math.max(sweep.unknowns, solution.unknowns);
    sweep.iterations += solution.iterations;
    if (solution.solver === "gmres") sweep.solver = "gmres";
    for (const { message, at } of solution.warnings) {
      sweep.warnings.push({ message: `At ${name} ${value}: ${message}`, at });
    }
    if (options.signal) await nextTask();
    options.signal?.throwIfAborted();
  }
  return sweep;
}
