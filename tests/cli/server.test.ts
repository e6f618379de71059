import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type RunningServer, startServer } from "../../src/cli/server.ts";
import { BIN, workspace } from "./harness.ts";

const { folder, run, write } = workspace();
const SCRIPT = "console.log(1);\n".repeat(100);
let server: RunningServer;

beforeAll(async () => {
  for (const name of ["app/assets", "app-private"]) mkdirSync(join(folder, name), { recursive: true });
  write("app/index.html", "<title>App</title>");
  write("app/assets/main.js", SCRIPT);
  for (const name of ["outside.txt", "app-private/file.txt", "app/.hidden"]) write(name, "not for the web");
  symlinkSync(join(folder, "app-private/file.txt"), join(folder, "app/link.txt"));
  server = await startServer({ root: join(folder, "app"), port: 0 });
});

afterAll(() => server.close());

/** Unlike fetch, this sends the path as it is written. */
async function statusOf(path: string): Promise<number> {
  const [response] = await once(get(server.url, { path }), "response");
  return response.resume().statusCode;
}

test("it listens on loopback, and serves an isolated page", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const response = await fetch(`${server.url}?embed`);
  expect(await response.text()).toBe("<title>App</title>");
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "content-type": "text/html; charset=utf-8",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
  });
});

test("it compresses for those who ask, and knows when a file has not changed", async () => {
  const request = (headers: Record<string, string>) => fetch(`${server.url}assets/main.js`, { headers });
  const [packed, plain] = [
    await request({ "accept-encoding": "gzip" }),
    await request({ "accept-encoding": "identity" }),
  ];
  expect([await packed.text(), await plain.text()]).toEqual([SCRIPT, SCRIPT]);
  expect([packed, plain].map(({ headers }) => headers.get("content-encoding"))).toEqual(["gzip", null]);
  expect((await request({ "if-none-match": String(plain.headers.get("etag")) })).status).toBe(304);
});

test.each([
  "/../outside.txt",
  "/%2e%2e/outside.txt",
  "/assets/..%2f..%2foutside.txt",
  "/..%5coutside.txt",
  "/link.txt",
  "/.hidden",
  "/assets",
  "/%",
  "/%00",
])("%s is not served", async (path) => expect(await statusOf(path)).toBe(404));

test("nothing can be written", async () => {
  expect((await fetch(server.url, { method: "PUT", body: "x" })).status).toBe(405);
});

test("the command prints the address of the app", async ({ onTestFinished }) => {
  const child = spawn(process.execPath, [BIN, "--port", "0"], { cwd: folder });
  onTestFinished(() => void child.kill());
  const [address] = await once(child.stdout, "data");
  expect(await (await fetch(String(address).trim())).text()).toMatch(/<title>Scatterpad/);
});

test("the command explains a port that is taken", () => {
  const { port } = new URL(server.url);
  const { status, stderr } = run(`--port ${port}`);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`Port ${port} is taken.*--port`));
});
