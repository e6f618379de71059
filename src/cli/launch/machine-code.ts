/**
 * Loads the kernels from machine code that the build made of them. Otherwise a short solve runs them unoptimized, while
 * the compiler takes a core from its team. Node offers no cache for WebAssembly, so this calls V8's own. The build keeps
 * the file only if it has loaded it, under this version's name; V8 turns it down on another kind of processor.
 */
import { existsSync, readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";

/** It holds the module's bytes, and then its code. */
export const MACHINE_CODE_FILE = `kernels-${process.versions.v8}.code`;

/** The flag is put back at once: while it differs, threads that start can use no bytecode. */
export function intrinsic<Result>(name: string, ...args: unknown[]): Result {
  setFlagsFromString("--allow-natives-syntax");
  let call: (args: unknown[]) => Result;
  try {
    call = new Function("args", `return %${name}(${args.map((_, i) => `args[${i}]`)})`) as typeof call;
  } finally {
    setFlagsFromString("--no-allow-natives-syntax");
  }
  return call(args);
}

/** The module of these bytes, if the file holds its code for this machine. */
export function fromMachineCode(file: URL | string, bytes: Uint8Array): WebAssembly.Module | undefined {
  if (!existsSync(file)) return undefined;
  const saved = readFileSync(file);
  if (!saved.subarray(0, bytes.length).equals(bytes)) return undefined;
  try {
    return intrinsic("DeserializeWasmModule", new Uint8Array(saved.subarray(bytes.length)).buffer, bytes);
  } catch {
    // Node may have been told to make no code from strings.
    return undefined;
  }
}
