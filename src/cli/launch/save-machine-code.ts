/** Run by the build, in a plain Node: `save FOLDER` writes the kernels' machine code, and `check FOLDER` loads it. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { withFusedMultiplyAdd } from "../../../workers/team-node.ts";
import { loadKernelsWith } from "../../numerics/runtime.ts";
import { fromMachineCode, intrinsic, MACHINE_CODE_FILE } from "./machine-code.ts";

const [action, folder] = process.argv.slice(2);
const file = join(folder, MACHINE_CODE_FILE);

async function save(): Promise<void> {
  const sources = new Map<WebAssembly.Module, Uint8Array>();
  const lazyFlags = ["liftoff", "wasm-lazy-compilation", "wasm-tier-up", "wasm-dynamic-tiering"];
  for (const flag of lazyFlags) setFlagsFromString(`--no-${flag}`);
  const { module } = await loadKernelsWith(async (bytes) => {
    const compiled = await withFusedMultiplyAdd(bytes);
    sources.set(compiled, bytes);
    return compiled;
  });
  // Code holds under the flags that it is saved with.
  for (const flag of lazyFlags) setFlagsFromString(`--${flag}`);
  const code = intrinsic<ArrayBuffer>("SerializeWasmModule", module);
  writeFileSync(file, Buffer.concat([sources.get(module) as Uint8Array, new Uint8Array(code)]));
}

async function check(): Promise<void> {
  let saved: WebAssembly.Module | undefined;
  const { module } = await loadKernelsWith(async (bytes) => {
    saved = fromMachineCode(file, bytes);
    return saved ?? withFusedMultiplyAdd(bytes);
  });
  if (module !== saved) throw new Error("V8 turns its own code down.");
}

void (action === "save" ? save() : check());
