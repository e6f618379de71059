/**
 *     npm run bench -- [kernels] [baseline] [threads] [pictures] [direct] [growth] [scaling] [--full] [--solver gmres] [--plots FOLDER]
 *
 * With no name, every part runs. --full takes medians of three, and the scaling studies at all their lengths.
 */
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { benchBaseline, benchThreads } from "./baseline.ts";
import { benchDirect } from "./direct.ts";
import { benchKernels } from "./kernels.ts";
import { benchPictures } from "./pictures.ts";
import { benchGrowth, benchScaling } from "./scaling.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    full: { type: "boolean", default: false },
    solver: { type: "string", default: "auto" },
    plots: { type: "string" },
  },
});
const repeats = values.full ? 3 : 1;

const parts: Record<string, () => unknown> = {
  kernels: benchKernels,
  baseline: () => benchBaseline(repeats, values.solver),
  threads: () => benchThreads(repeats),
  pictures: benchPictures,
  direct: () => benchDirect(repeats, values.full),
  growth: benchGrowth,
  scaling: () => benchScaling(values.full, values.plots),
};

const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". Choose from ${Object.keys(parts).join(", ")}.`);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
