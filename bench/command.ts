/** Runs the built command line in a process of its own, so that every figure includes a cold start. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Result } from "../src/library/types.ts";
import { readScene, writeScene } from "../src/scene/index.ts";
import type { Scene } from "../src/scene/types.ts";

export type Run = Pick<Result, "unknowns" | "iterations" | "solver" | "errorEstimate" | "seconds"> & {
  megabytes: number;
};

const CLI = join(import.meta.dirname, "../dist/node/cli.js");

export const benchScene = (name: string): Scene =>
  readScene(readFileSync(join(import.meta.dirname, "scenes", `${name}.json`)));

export function runCommand(scene: Scene, flags: (string | number)[]): Run {
  const folder = mkdtempSync(join(tmpdir(), "scatterpad-"));
  const [file, hook, peak] = ["scene.json", "hook.cjs", "peak"].map((name) => join(folder, name));
  try {
    writeFileSync(file, writeScene(scene));
    const report = `require("fs").writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
    writeFileSync(hook, `process.on("exit", () => ${report});`);
    const command = ["--require", hook, CLI, "solve", file, ...flags.map(String)];
    const output = execFileSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 26 });
    return { ...JSON.parse(output), megabytes: Number(readFileSync(peak, "utf8")) / 1024 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The run with the median total time. */
export function medianRun(repeats: number, scene: Scene, flags: (string | number)[]): Run {
  const runs = Array.from({ length: repeats }, () => runCommand(scene, flags));
  return runs.sort((a, b) => a.seconds.total - b.seconds.total)[Math.floor(repeats / 2)];
}
