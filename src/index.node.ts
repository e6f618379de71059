import { prepareThreads } from "./cli/threads.ts";
import type * as library from "./index.ts";
import { solveOn, sweepOn } from "./library/solve.ts";

export { InputError, readScene } from "./index.ts";

export const solve: typeof library.solve = (scene, options = {}) => solveOn(prepareThreads, scene, options);
export const sweep: typeof library.sweep = (scene, options) => sweepOn(prepareThreads, scene, options);
