/** Adds to the build for Node what run-script.ts and machine-code.ts load, and the file that a team's members start from. */
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inflateSync } from "node:zlib";
import { build, normalizePath, type Plugin, type Rolldown } from "vite";
import { tableBytes } from "../../numerics/tables.ts";
import { MACHINE_CODE_FILE } from "./machine-code.ts";

const SCRIPTS = { "team-member": "workers/team-node-member.ts", "command-line": "src/cli/main.ts" };

/** Bytecode holds under the flags that it is saved with, so it is made in a plain Node, and the flag is put back. */
const COMPILE = `
  v8.setFlagsFromString("--no-lazy");
  const script = new vm.Script(fs.readFileSync(process.argv[1] + ".js", "latin1"));
  v8.setFlagsFromString("--lazy");
  fs.writeFileSync(process.argv[1] + ".bytecode", script.createCachedData());`;

/** Work that would be done once at each start, and so in the interpreter. */
const shortcuts: Plugin = {
  name: "shortcuts",
  load(id) {
    const is = (file: string): boolean => id === normalizePath(resolve(file));
    if (is("src/numerics/unpack.ts")) return `export const unpack = ({ packed }) => Buffer.from(packed, "base64");`;
    if (is("src/numerics/generated/fused.ts") || is("src/numerics/generated/plain.ts")) {
      const deflated = Buffer.from(readFileSync(id, "utf8").split('"')[1], "base64");
      return `export const packed = "${inflateSync(deflated).toString("base64")}";`;
    }
    if (!is("src/numerics/tables.ts")) return undefined;
    return `export const tableBytes = () => Buffer.from("${Buffer.from(tableBytes()).toString("base64")}", "base64");`;
  },
};

/** ASCII is read without decoding. */
const inAscii = (code: string): string =>
  code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** One CommonJS file, then its packages' licences. */
async function bundle(entry: string): Promise<Rolldown.RolldownOutput["output"]> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    plugins: [shortcuts],
    ssr: { noExternal: true },
    build: {
      ssr: entry,
      target: "node20",
      write: false,
      license: { fileName: "command-line-licenses.md" },
      rolldownOptions: { output: { format: "cjs", strict: true, codeSplitting: false, dynamicImportInCjs: false } },
    },
  });
  return (result as Rolldown.RolldownOutput).output;
}

/** A Node that cannot save the kernels' machine code, or load it again, compiles them at each start. */
async function addMachineCode(dir: string): Promise<void> {
  const script = join(dir, "save-machine-code.cjs");
  writeFileSync(script, (await bundle("src/cli/launch/save-machine-code.ts"))[0].code);
  const holds = ["save", "check"].every((action) => spawnSync(process.execPath, [script, action, dir]).status === 0);
  if (!holds) rmSync(join(dir, MACHINE_CODE_FILE), { force: true });
  rmSync(script);
}

export const launchScripts: Plugin = {
  name: "launch-scripts",
  async writeBundle({ dir = "" }) {
    // As CommonJS, it spares each thread the loader of modules.
    writeFileSync(join(dir, "team-node-member.cjs"), (await bundle("src/cli/launch/member.ts"))[0].code);
    for (const [name, entry] of Object.entries(SCRIPTS)) {
      const [{ code }, ...assets] = await bundle(entry);
      writeFileSync(join(dir, `${name}.js`), `(function (require, __filename) {${inAscii(code)}\n})`);
      execFileSync(process.execPath, ["-e", COMPILE, join(dir, name)]);
      for (const asset of assets) if (asset.type === "asset") writeFileSync(join(dir, asset.fileName), asset.source);
    }
    await addMachineCode(dir);
  },
};
