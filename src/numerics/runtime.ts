/** Loads the WebAssembly kernels on this thread. */
import type { Kernels } from "./generated/exports.ts";
import { allocate, attachMemory, createMemory } from "./heap.ts";
import { SERIES_TABLE } from "./layout.ts";
import { tableBytes } from "./tables.ts";
import { unpack } from "./unpack.ts";

/** What another thread needs to work on the same heap. It can be posted where memory may be shared. */
export interface Runtime {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

const SCRATCH_BYTES = 4 << 20;
/** A module whose one function is `unreachable; f64x2.relaxed_madd; drop`. It spares fetching a build that cannot run. */
const FUSED_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 0, 253, 135, 2, 26, 11,
];

/** Set once `loadKernels` or `joinRuntime` is done. */
export let kernels: Kernels;

let loading: Promise<Runtime> | undefined;

async function instantiate({ module, memory }: Runtime): Promise<Kernels> {
  return (await WebAssembly.instantiate(module, { env: { memory } })).exports as unknown as Kernels;
}

export async function joinRuntime(runtime: Runtime): Promise<void> {
  kernels = await instantiate(runtime);
  attachMemory(runtime.memory);
  kernels.resetScratch(allocate(SCRATCH_BYTES));
}

/** Compiles a module, with what must be switched on for fused multiply-add. */
export type Compile = (bytes: Uint8Array<ArrayBuffer>) => Promise<WebAssembly.Module>;

async function load(compile: Compile): Promise<Runtime> {
  const unsupported = "Scatterpad needs WebAssembly with SIMD. Please use a current Chrome, Firefox or Safari.";
  if (typeof WebAssembly === "undefined") throw new Error(unsupported);
  const memory = createMemory();
  /** The build, if this engine runs it correctly. */
  const ifCorrect = async (build: { packed: string; length: number }): Promise<WebAssembly.Module | undefined> => {
    const module = await compile(await unpack(build)).catch(() => undefined);
    return module && (await instantiate({ module, memory })).multiplyAdd(2, 3, 5) === 11 ? module : undefined;
  };
  const canFuse = await compile(Uint8Array.from(FUSED_PROBE)).catch(() => false);
  const module =
    (canFuse && (await ifCorrect(await import("./generated/fused.ts")))) ||
    (await ifCorrect(await import("./generated/plain.ts")));
  if (!module) throw new Error(unsupported);
  await joinRuntime({ module, memory });
  new Uint8Array(memory.buffer).set(tableBytes(), SERIES_TABLE);
  return { module, memory };
}

export function loadKernelsWith(compile: Compile): Promise<Runtime> {
  loading ??= load(compile);
  return loading;
}

/** Call once on a thread, before any numerical work. Later calls cost nothing. */
export function loadKernels(): Promise<Runtime> {
  return loadKernelsWith((bytes) => WebAssembly.compile(bytes));
}
