import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import type { Plugin } from "vite";

const SCRIPT = "sw.js";

/** Builds the service worker with a list of the site's files. A change in any of them changes the worker too. */
export const offline: Plugin = {
  name: "offline",
  apply: "build",
  buildStart() {
    this.emitFile({ type: "chunk", id: "workers/service-worker.ts", fileName: SCRIPT });
  },
  writeBundle({ dir = "" }) {
    const files = readdirSync(dir, { recursive: true, encoding: "utf8" })
      .filter((file) => file !== SCRIPT && !file.endsWith(".md") && statSync(join(dir, file)).isFile())
      .sort();
    const hash = createHash("sha256");
    for (const file of files) hash.update(file).update(readFileSync(join(dir, file)));
    const site = { version: hash.digest("hex").slice(0, 16), files: files.map((file) => file.replaceAll(sep, "/")) };
    const script = join(dir, SCRIPT);
    writeFileSync(script, `const SITE = ${JSON.stringify(site)};\n${readFileSync(script, "utf8")}`);
  },
};
