import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { paintComplex } from "../../src/render/paint.ts";
import { seriousFindings } from "./axe.ts";
import { APP_FOLDER } from "./chromium.ts";
import { browserSuite, eventually } from "./harness.ts";

const { open } = browserSuite();

it("loads at most 400 kB before the example is solved, and sets it moving", async () => {
  const app = await open({ reducedMotion: "no-preference", serviceWorkers: "block" });
  await app.verified();
  const urls = [...app.requested, ...app.page.workers().map((worker) => worker.url())];
  const files = new Set(urls.map((url) => new URL(url).pathname.replace(/\/$/, "/index.html")));
  const bytes = [...files].reduce((sum, file) => sum + gzipSync(readFileSync(join(APP_FOLDER, file))).length, 0);
  expect([...files].join(), "the kernels, which only workers fetch").toMatch(/fused|plain/);
  expect(bytes).toBeLessThanOrEqual(400_000);

  const still = (await app.pixels()).at(200, 200);
  await eventually(async () => (await app.pixels()).at(200, 200)).not.toEqual(still);
});

it("colours each quantity as the CPU does, and has no serious axe finding in light or dark", async () => {
  const app = await open();
  await app.openScene({ wavenumber: 0.01, sources: [{ type: "plane", angle: 0, amplitude: 0.3, phase: 1 }] });
  await app.solved();
  const middle = await app.stagePixel([0, 0]);
  async function expectColor(value, quantity, colormap, range) {
    const wanted = [...paintComplex(value, 1, 1, { quantity, colormap, range, timePhase: 0 }).subarray(0, 3)];
    await eventually(async () => (await app.pixels()).at(...middle)).toEqual(wanted);
  }
  const wave = [0.3 * Math.cos(1), 0.3 * Math.sin(1)];
  await app.choose("Phase");
  await expectColor(wave, "phase", "dusk", [-Math.PI, Math.PI]);
  await app.choose("dB");
  await expectColor(wave, "decibels", "viridis", [-50, -10]);
  await app.choose("Magnitude");
  await app.type("High", "1");
  await app.page.getByLabel("Colours").selectOption("cividis");
  await expectColor(wave, "magnitude", "cividis", [0, 1]);
  await app.choose("Scattered");
  await expectColor([0, 0], "magnitude", "cividis", [0, 1]);

  await app.button("Line").click();
  await app.drag([0, 0], [1, 1]);
  await app.page.keyboard.press("Control+a");
  await app.section("Numerics");
  await app.page.getByLabel("Show the panel mesh").check();
  await app.verified();
  expect((await app.stage.locator(".mesh").getAttribute("d")).split("M").length).toBeGreaterThan(4);
  for (const [role, name] of [
    ["button", "Line"],
    ["button", "Solve"],
    ["button", "Export PNG"],
    ["status", "Solver"],
    ["application", "Scene"],
  ]) {
    expect(await app.page.getByRole(role, { name }).count(), name).toBe(1);
  }
  expect(await app.page.getByLabel("Open").count()).toBe(1);
  await app.button("Menu").click();
  expect(await seriousFindings(app)).toEqual([]);
  await app.page.getByRole("menuitemradio", { name: "Dark" }).click();
  expect(await seriousFindings(app)).toEqual([]);
  await app.menu("Shortcuts");
  await app.page.getByRole("dialog").waitFor();
  expect(await seriousFindings(app)).toEqual([]);
});

it("fits a phone, and takes taps and pinches", async () => {
  const app = await open({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });
  const { page } = app;
  await app.openScene();
  for (const name of ["Menu", "Select", "Probe", "Solve", "Export PNG", "Settings"]) {
    const { x, width } = await app.button(name).boundingBox();
    expect(x >= 0 && x + width <= 360, name).toBe(true);
  }
  await app.button("Line").tap();
  for (const point of [
    [-1, 0],
    [1, 0.7],
  ])
    await page.touchscreen.tap(...(await app.pagePixel(point)));
  await app.button("Done").tap();

  const touch = await page.context().newCDPSession(page);
  for (const [type, spread] of [["touchStart", 30], ["touchMove", 45], ["touchMove", 60], ["touchEnd"]]) {
    const touchPoints = spread ? [-1, 1].map((side) => ({ x: 180 + side * spread, y: 400, id: side + 1 })) : [];
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await app.button("Settings").tap();
  await app.solved();
  const { curves, view } = await app.savedScene();
  expect(curves).toMatchObject([{ points: { length: 2 } }]);
  expect(view.x[1] - view.x[0]).toBeCloseTo(2, 6);
  expect(await seriousFindings(app)).toEqual([]);
});
