import { expect, it } from "vitest";
import { about, DISC, exactCrossSection, exactFarField, exactScattered, exactTotal } from "../library/disc.ts";
import { readPixels } from "./app.ts";
import { seriousFindings } from "./axe.ts";
import { browserSuite, eventually } from "./harness.ts";
import { csvRows } from "./tables.ts";

const { open } = browserSuite();

const viewport = { width: 1000, height: 700 };
const table = async (app) => csvRows(await app.download(() => app.button("Download CSV").click()));
const fact = async (app, name) => Number.parseFloat(await app.page.locator(`dt:text-is("${name}") + dd`).textContent());
const drawn = (app) => app.page.locator(".plot .js-line").first().waitFor({ state: "attached" });

async function openPlots(scene, plot) {
  const app = await open({ viewport });
  await app.openScene(scene);
  await app.button("Plots").click();
  await app.choose(plot);
  return app;
}

it("plots a disc's far field, cut and probes as its series has them", async () => {
  const app = await openPlots(DISC, "Far field");
  const { page } = app;
  await app.choose("Decibels");
  await drawn(app);
  const pattern = await table(app);
  expect(pattern).toHaveLength(720);
  for (const { angle_rad, scattered_re, scattered_im, level_db } of pattern.filter((_, i) => i % 50 === 0)) {
    const exact = exactFarField(angle_rad - 0.5);
    expect([scattered_re, scattered_im]).toEqual(about(exact));
    expect(level_db).toBeCloseTo(20 * Math.log10(Math.hypot(...exact)), 6);
  }
  for (const name of ["Cross-section", "Optical theorem"])
    expect(await fact(app, name)).toBeCloseTo(exactCrossSection(), 7);
  expect(String(await app.download(() => app.button("Download SVG").click()))).toMatch(/^<svg.*\|F\| \(dB\)/s);
  expect(await seriousFindings(app)).toEqual([]);

  await app.choose("Cut");
  await app.button("End B of the cut").hover();
  await page.mouse.down();
  await app.hover([2.5, -1], 3);
  await page.mouse.up();
  const cut = await table(app);
  expect([cut.at(-1).x, cut.at(-1).y]).toEqual([expect.closeTo(2.5, 1), expect.closeTo(-1, 1)]);
  for (const { x, y, total_re, total_im } of cut.filter((_, i) => i % 20 === 0)) {
    expect([total_re, total_im]).toEqual(about(exactTotal([x, y])));
  }
  await app.button("End A of the cut").press("Shift+ArrowUp");
  expect((await table(app))[0].y).toBeGreaterThan(cut[0].y);
  expect(await seriousFindings(app)).toEqual([]);

  await app.choose("Probes");
  await page
    .getByRole("cell", { name: exactTotal([2, 1])[0].toFixed(9).slice(1, 7) })
    .first()
    .waitFor();
  const [probe] = await table(app);
  expect([probe.scattered_re, probe.scattered_im]).toEqual(about(exactScattered([2, 1])));
  expect(await seriousFindings(app)).toEqual([]);

  await page.setViewportSize({ width: 360, height: 640 });
  await app.choose("Far field");
  await drawn(app);
  const [plot, side] = await Promise.all([".plot", ".sheet-side"].map((part) => page.locator(part).boundingBox()));
  expect(plot.y + plot.height).toBeLessThanOrEqual(side.y + 1);
  expect(plot.x + plot.width).toBeLessThanOrEqual(360);
});

it("sweeps the wavenumber and the angle, cancels, and shows the field that is clicked", async () => {
  const app = await openPlots(DISC, "Sweep");
  const { page } = app;
  await app.type("Samples", "10000");
  await app.button("Run the sweep").click();
  const sweeping = page.getByRole("region", { name: "Analysis" });
  await sweeping.getByRole("progressbar").waitFor();
  await sweeping.getByRole("button", { name: "Cancel" }).click();

  await app.type("Samples", "5");
  await app.button("Run the sweep").click();
  const rows = await table(app);
  expect(rows.map((row) => row.wavenumber)).toEqual([1, 1.5, 2, 2.5, 3]);
  for (const { wavenumber, cross_section } of rows) expect(cross_section).toBeCloseTo(exactCrossSection(wavenumber), 7);
  await drawn(app);
  expect(await seriousFindings(app)).toEqual([]);
  const area = page.locator(".plot .nsewdrag");
  await area.click({ position: { x: 0.77 * (await area.boundingBox()).width, y: 20 }, force: true });
  await eventually(() => page.getByRole("textbox", { name: "Wavenumber" }).inputValue()).toBe("2.5");
  await app.solved();

  await app.choose("Angle");
  await app.type("Samples", "9");
  await app.button("Run the sweep").click();
  const angles = await table(app);
  expect(angles.map((row) => row.angle_deg)).toEqual(about([0, 45, 90, 135, 180, 225, 270, 315, 360]));
  for (const { angle_rad, backscatter_re, backscatter_im, probe_1_re, probe_1_im } of angles) {
    expect([backscatter_re, backscatter_im]).toEqual(about(exactFarField(Math.PI, 2.5)));
    expect([probe_1_re, probe_1_im]).toEqual(about(exactTotal([2, 1], angle_rad, 2.5)));
  }
  const [loudest] = angles.sort(
    (a, b) => Math.hypot(b.probe_1_re, b.probe_1_im) - Math.hypot(a.probe_1_re, a.probe_1_im),
  );
  await app.button("Show the peak").click();
  expect((await app.savedScene()).sources).toEqual([{ type: "plane", angle: loudest.angle_rad }]);

  await app.choose("Hard");
  await page.getByText("The scene has changed since this sweep.").waitFor();
  expect(await app.button("Download CSV").isDisabled()).toBe(true);
});

it("studies convergence, and runs GMRES for its residuals", async () => {
  const app = await openPlots(
    {
      curves: [
        {
          type: "polyline",
          points: [
            [0, -1],
            [0.3, 1],
          ],
        },
      ],
    },
    "Convergence",
  );
  await app.button("Run the study").click();
  await drawn(app);
  await app.button("Run the study").waitFor();
  const steps = await table(app);
  expect(steps).toHaveLength(11);
  for (const { tolerance, field_error, far_field_error } of steps) {
    expect(Math.min(field_error, far_field_error)).toBeGreaterThan(0);
    expect(Math.max(field_error, far_field_error)).toBeLessThan(10 * tolerance);
  }

  await app.solved();
  await app.choose("GMRES");
  if (await app.button("Run GMRES").isVisible()) await app.button("Run GMRES").click();
  const residuals = await table(app);
  expect(residuals).toHaveLength(await fact(app, "Iterations"));
  expect(residuals.at(-1).relative_residual).toBeLessThan(1e-6);
});

it("opens a gallery scene, and turns it as a surface", async () => {
  const app = await open({ colorScheme: "dark" });
  const { page } = app;
  await app.button("Gallery").click();
  await app.choose("Hard walls");
  await eventually(() => page.locator("dialog img").evaluateAll((all) => all.every((img) => img.naturalWidth))).toBe(
    true,
  );
  expect(await seriousFindings(app)).toEqual([]);
  await page.getByRole("button", { name: /^Strip, hard/ }).click();
  await page
    .getByRole("main")
    .getByText(/standing waves below the strip/)
    .waitFor();
  await app.solved();
  expect(await app.savedScene()).toMatchObject({ title: "Strip, hard", boundary: "neumann" });
  expect(await page.getByRole("radio", { name: "Magnitude" }).isChecked()).toBe(true);

  await app.button("3-D surface").click();
  const picture = async () => readPixels(await app.download(() => app.button("Download PNG").click()));
  const middleRow = ({ width, height, at }) =>
    Array.from({ length: 40 }, (_, i) => at((i * width) / 40, height / 2).join());
  const before = middleRow(await picture());
  expect(new Set(before).size).toBeGreaterThan(10);
  await page.getByRole("img", { name: "The field as a surface" }).press("ArrowLeft");
  expect(middleRow(await picture())).not.toEqual(before);
  expect(await seriousFindings(app)).toEqual([]);
});
