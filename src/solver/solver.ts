import type { Scene } from "../scene/types.ts";
import { Workspace } from "./model.ts";
import { firstResolution, type Resolution, resolve } from "./resolve.ts";
import { sweepAngles, withPlaneWave } from "./sweep-angles.ts";
import { sweepWavenumbers } from "./sweep-wavenumbers.ts";
import { newTask, type Task } from "./task.ts";
import type { Solution, SolveOptions, Sweep, Verification } from "./types.ts";
import { verify } from "./verify.ts";

/** Solves scenes, and keeps between calls whatever an edit leaves valid. Calls run one after another. */
export class Solver {
  private readonly workspace = new Workspace();
  private queue: Promise<unknown> = Promise.resolve();
  private running = 0;
  /** What the last walls needed, so that a new source starts from the mesh that is already factored. */
  private learnt?: { walls: string; resolution: Resolution };

  solve(scene: Scene, options: SolveOptions = {}): Promise<Solution> {
    return this.enqueue(async () => {
      const task = newTask(this.workspace, scene, options);
      const { solution, resolution } = await resolve(task, this.startingResolution(task));
      // A resonance or a rough spot that no mesh cures should not slow down the next source.
      this.learnt = solution.warnings.length > 0 ? undefined : { walls: wallsKey(task), resolution };
      return solution;
    });
  }

  /** `solution` is this solver's latest, for the same scene and options. */
  verify(scene: Scene, solution: Solution, options: SolveOptions = {}): Promise<Verification> {
    const onProgress: SolveOptions["onProgress"] = ({ phase, fraction }) =>
      options.onProgress?.({ phase: "verify", fraction: phase === "build" ? 0.4 * fraction : 0.4 + 0.6 * fraction });
    return this.inOwnWorkspace((workspace) => {
      const task = newTask(workspace, scene, { ...options, onProgress });
      return verify(task, { solution, resolution: this.startingResolution(task) });
    });
  }

  /** Plane waves from these angles take the place of the scene's sources. */
  sweepAngles(scene: Scene, angles: number[], options: SolveOptions = {}): Promise<Sweep> {
    return this.enqueue(() => {
      const task = newTask(this.workspace, withPlaneWave(scene, 0), options);
      return sweepAngles(task, this.startingResolution(task), angles);
    });
  }

  sweepWavenumbers(scene: Scene, wavenumbers: number[], options: SolveOptions = {}): Promise<Sweep> {
    return this.inOwnWorkspace((workspace) => {
      const highest = { ...scene, wavenumber: Math.max(...wavenumbers) };
      return sweepWavenumbers(newTask(workspace, highest, options), wavenumbers);
    });
  }

  dispose(): void {
    if (this.running === 0) this.workspace.dispose();
    else void this.enqueue(async () => this.workspace.dispose());
  }

  private startingResolution(task: Task): Resolution {
    if (this.learnt?.walls === wallsKey(task)) return this.learnt.resolution;
    return firstResolution(task);
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    this.running++;
    const result = this.queue.then(work).finally(() => this.running--);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** For work that should not push out what the next edit needs. */
  private inOwnWorkspace<Result>(work: (workspace: Workspace) => Promise<Result>): Promise<Result> {
    return this.enqueue(async () => {
      const workspace = new Workspace();
      try {
        return await work(workspace);
      } finally {
        workspace.dispose();
      }
    });
  }
}

function wallsKey({ scene: { curves, boundary, boundaryData, wavenumber }, tolerance }: Task): string {
  return JSON.stringify([curves, boundary, boundaryData, wavenumber, tolerance]);
}
