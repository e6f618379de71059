/** A sweep over the wavenumber: one solve for each. */

import { nextTask } from "./pacer.ts";
import { firstResolution, resolve } from "./resolve.ts";
import type { Task } from "./task.ts";
import type { Sweep } from "./types.ts";
import { totalAtProbes, withField } from "./with-field.ts";

export async function sweepWavenumbers(task: Task, wavenumbers: number[]): Promise<Sweep> {
  const { scene, options, stopwatch } = task;
  const back = (scene.sources.find((source) => source.type === "plane")?.angle ?? 0) + Math.PI;
  const { seconds } = stopwatch;
  const sweep: Sweep = { samples: [], unknowns: 0, iterations: 0, solver: "direct", seconds, warnings: [] };
  for (const wavenumber of wavenumbers) {
    options.onProgress?.({ phase: "sweep", fraction: sweep.samples.length / wavenumbers.length });
    const single = { ...task, scene: { ...scene, wavenumber }, options: { ...options, onProgress: undefined } };
    const { solution } = await resolve(single, firstResolution(single));
    withField(solution.field, (field) => {
      const [re, im] = field.farField([back]);
      const probes = totalAtProbes(field, scene.probes);
      sweep.samples.push({ value: wavenumber, backscatter: [re, im], crossSection: field.crossSection(), probes });
    });
    stopwatch.lap("solve");
    sweep.unknowns = Math.max(sweep.unknowns, solution.unknowns);
    sweep.iterations += solution.iterations;
    if (solution.solver === "gmres") sweep.solver = "gmres";
    for (const { message, at } of solution.warnings) {
      sweep.warnings.push({ message: `At wavenumber ${wavenumber}: ${message}`, at });
    }
    if (options.signal) await nextTask();
    options.signal?.throwIfAborted();
  }
  return sweep;
}
