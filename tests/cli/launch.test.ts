/** What the build saves for a fast start must never be needed. */
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { MACHINE_CODE_FILE } from "../../src/cli/launch/machine-code.ts";
import * as fused from "../../src/numerics/generated/fused.ts";
import { unpack } from "../../src/numerics/unpack.ts";
import { DISC } from "../library/disc.ts";
import { BIN, workspace } from "./harness.ts";

const { folder, json, shell, write } = workspace();
write("disc.json", { ...DISC, probes: [[2, 1]] });
write("package.json", { type: "module" });
const copy = join(folder, "copy");
const kernels = await unpack(fused);

test.each([
  ["missing", (file) => rmSync(file, { force: true })],
  ["of other kernels", (file) => writeFileSync(file, Buffer.alloc(2 * kernels.length))],
  ["of another machine", (file) => writeFileSync(file, Buffer.concat([kernels, Buffer.alloc(4096)]))],
])("machine code that is %s changes no digit", (_, spoil) => {
  cpSync(dirname(BIN), copy, { recursive: true });
  if (process.versions.node.startsWith("20.")) {
    expect(readFileSync(join(copy, MACHINE_CODE_FILE)).length).toBeGreaterThan(2 * kernels.length);
  }
  spoil(join(copy, MACHINE_CODE_FILE));
  const { stdout, stderr } = shell(`"$0" copy/cli.js solve disc.json`);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).probes).toEqual(json("solve disc.json").probes);
});
