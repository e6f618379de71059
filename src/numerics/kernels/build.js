// Compiles the kernels twice, with and without fused multiply-add, into modules under ../generated.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";

const here = import.meta.dirname;
const output = join(here, "../generated");
const read = (file) => readFileSync(join(here, file), "utf8");
const sources = ["../layout.ts", ...readdirSync(here, { recursive: true }).filter((file) => /\.[jt]s$/.test(file))];

async function compile(fused) {
  const { default: asc } = await import("assemblyscript/asc");
  const staticData = /STATIC_DATA = (\d+)/.exec(read("../layout.ts"))[1];
  const options = `index.ts --outFile kernels.wasm -O3 --noAssert --runtime stub --use abort= --memoryBase ${staticData}
    --importMemory --noExportMemory --sharedMemory --zeroFilledMemory --initialMemory 2 --maximumMemory 65536
    --enable simd,threads${fused ? ",relaxed-simd" : ""}`;
  let binary;
  const { error, stderr } = await asc.main(options.split(/\s+/), {
    // Decorators on functions are not TypeScript, which the linter reads, so the sources spell them as comments.
    readFile: (file) => (existsSync(join(here, file)) ? read(file).replaceAll("// @inline", "@inline") : null),
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr}`);
  return binary;
}

/** A TypeScript interface for the module's exports, from their AssemblyScript signatures. */
function describe(binary) {
  const text = sources.map(read).join("\n");
  const toScript = (types) => types.replace(/\b(usize|[iuf](32|64))\b/g, "number").replace(/\bbool\b/g, "boolean");
  const members = WebAssembly.Module.exports(new WebAssembly.Module(binary)).map(({ name }) => {
    const [, parameters, result] = new RegExp(`export function ${name}\\(([^)]*)\\): (\\w+)`).exec(text);
    return `  ${name}(${toScript(parameters)}): ${result === "bool" ? "number" : toScript(result)};`;
  });
  return `export interface Kernels {\n${members.join("\n")}\n}\n`;
}

const stampFile = join(output, "stamp");
const stamp = createHash("sha256").update(sources.map(read).join()).digest("hex");
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
  const builds = { plain: await compile(false), fused: await compile(true) };
  mkdirSync(output, { recursive: true });
  for (const [name, binary] of Object.entries(builds)) {
    // A server's compression takes this back to the deflated size, which it does not reach with the binary as text.
    const packed = deflateSync(binary, { level: 9 }).toString("base64");
    const text = `export const packed: string = "${packed}";\nexport const length: number = ${binary.length};\n`;
    writeFileSync(join(output, `${name}.ts`), text);
  }
  writeFileSync(join(output, "exports.ts"), describe(builds.plain));
  writeFileSync(stampFile, stamp);
}
