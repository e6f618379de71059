import { expect, it } from "vitest";
import { sampleCurve } from "../../src/geometry/index.ts";
import { browserSuite, eventually } from "./harness.ts";

const { open } = browserSuite();

/** Points as the mouse can place them: within a few pixels. */
const near = (...points) => points.map((point) => point.map((value) => expect.closeTo(value, 1.5)));
const wall = (...points) => ({ type: "polyline", points });

/** With live mode off, so that no time goes on solving. */
async function openEditor(fields, options) {
  const app = await open(options);
  await app.page.getByRole("checkbox", { name: "Live" }).uncheck();
  await app.openScene(fields);
  return app;
}

async function press(app, ...keys) {
  for (const key of keys) await app.page.keyboard.press(key);
}

it("draws with every tool", async () => {
  const app = await openEditor();
  await app.button("Arc").click();
  await app.click([-1.2, 1], [-0.2, 1], [-0.7, 1.5]);
  await app.button("Smooth curve").click();
  await app.click([0.2, 1], [0.7, 1.5], [1.5, 1.1], [1.5, 1.1]);
  for (const [shape, x] of [
    ["Rectangle", -1.4],
    ["Circle", -0.3],
    ["Ellipse", 0.4],
    ["Regular polygon", 1.5],
  ]) {
    await app.menu(shape, "Shapes");
    if (shape === "Regular polygon") await app.type("Sides", "5");
    await app.drag([x, 0.3], [x + 0.4, 0.5]);
  }
  await app.button("Freehand").click();
  const hump = Array.from({ length: 9 }, (_, i) => [i / 8, -1.1 + 0.5 * Math.sin((Math.PI * i) / 8)]);
  await app.drag([-1.2, -0.5], [-0.6, -0.8], ...hump);
  await app.menu("Formula…", "Shapes");
  await app.type("y(s)", "sine(s)");
  await app.page.getByRole("alert").filter({ hasText: "sine" }).waitFor();
  await app.type("y(s)", "sin(s)");
  await app.button("Add curve").click();

  const [arc, smooth, rectangle, circle, ellipse, polygon, ...rest] = (await app.savedScene()).curves;
  expect(arc).toMatchObject({ center: near([-0.7, 1])[0], radius: expect.closeTo(0.5, 1.5) });
  expect(smooth.points.filter((_, i) => i % 3 === 0)).toEqual(near([0.2, 1], [0.7, 1.5], [1.5, 1.1]));
  expect(rectangle).toMatchObject({ closed: true, points: near([-1.4, 0.3], [-1, 0.3], [-1, 0.5], [-1.4, 0.5]) });
  expect(circle).toMatchObject({ center: near([-0.3, 0.3])[0], from: 0, to: 2 * Math.PI });
  expect(sampleCurve(ellipse, 1).slice(0, 1)).toEqual(near([0.8, 0.4]));
  expect(polygon.points).toHaveLength(5);
  expect(rest.pop()).toMatchObject({ type: "parametric", y: "sin(s)" });
  const [straight, bent] = rest;
  expect(straight.points[0]).toEqual(near([-1.2, -0.5])[0]);
  expect(bent.points[0]).toEqual(near([0, -1.1])[0]);
  expect(rest.flatMap((curve) => curve.points).length).toBeLessThan(16);
});

it("snaps to ends, curves, angles and the grid, and marks what joins", async () => {
  const circle = { type: "arc", center: [1, 0], radius: 0.5, from: 0, to: 2 * Math.PI };
  const app = await openEditor({ curves: [wall([-1.111, 1.111], [-1.111, 0]), circle] });
  const marks = (kind) => async () =>
    (await app.stage.locator(`.vertex.${kind}`).getAttribute("d")).split("M").length - 1;
  await app.button("Line").click();
  await app.click([-1.08, 1.13], [0.63, 0.38]);
  await press(app, "Enter");
  await eventually(() => Promise.all(["tip", "corner", "junction"].map((kind) => marks(kind)()))).toEqual([1, 1, 1]);

  await app.click([-1, -1]);
  await app.page.keyboard.down("Shift");
  await app.click([0, -0.45]);
  await app.page.keyboard.up("Shift");
  await press(app, "g");
  await app.click([0.63, -1.03]);
  await press(app, "Enter");

  const [, , joining, { points }] = (await app.savedScene()).curves;
  expect(joining.points[0]).toEqual([-1.111, 1.111]);
  expect(Math.hypot(joining.points[1][0] - 1, joining.points[1][1])).toBeCloseTo(0.5, 14);
  expect(Math.atan2(points[1][1] - points[0][1], points[1][0] - points[0][0])).toBeCloseTo(Math.PI / 6, 12);
  expect(points[2]).toEqual([0.6, -1]);
});

it("reshapes, moves, scales, turns, mirrors, copies and repeats", async () => {
  const app = await openEditor({ curves: [wall([0, -1], [0, 0], [-1, 1]), wall([0, 0], [1, 1])] });
  const walls = async () => (await app.savedScene()).curves.map((curve) => curve.points);
  await app.drag([0, 0], [0.3, 0.2]);
  expect(await walls()).toEqual([near([0, -1], [0.3, 0.2], [-1, 1]), near([0.3, 0.2], [1, 1])]);
  await press(app, "Control+z", "Escape");

  await app.page.mouse.dblclick(...(await app.pagePixel([0.5, 0.5])));
  await app.type("y", "0,25");
  expect((await walls())[1]).toEqual(near([0, 0], [0.5, 0.25], [1, 1]));
  await app.button("Remove this point").click();
  await app.drag([0.5, 0.5], [1, 0.2]);
  expect((await walls())[1]).toEqual(near([0.5, -0.3], [1.5, 0.7]));
  await press(app, "Delete");

  await app.drag([-1.3, 1.4], [0.4, -1.2]);
  await app.drag([0.12, 1.12], [-0.44, 0.06]);
  expect(await walls()).toEqual([near([-0.5, -1], [-0.5, -0.5], [-1, 0])]);
  await press(app, "Control+z");
  await app.page.keyboard.down("Shift");
  await app.drag([-0.5, 1.3], [-1.2, 0.8], [-1.4, 0.05]);
  await app.page.keyboard.up("Shift");
  await press(app, "Shift+H");
  expect(await walls()).toEqual([near([-1.5, 0.5], [-0.5, 0.5], [0.5, -0.5])]);

  await press(app, "Control+c", "Control+v");
  await app.page.getByRole("radiogroup", { name: "This wall" }).getByRole("radio", { name: "Hard" }).check();
  await app.button("Repeat in an array").click();
  await app.type("Number in all", "3");
  await app.type("Step x", "0");
  await app.type("Step y", "0.25");
  await app.button("Add copies").click();
  const { curves } = await app.savedScene();
  expect(curves.map((curve) => curve.boundary)).toEqual([undefined, "neumann", "neumann", "neumann"]);
  expect(curves[3].points[0][1] - curves[1].points[0][1]).toBeCloseTo(0.5, 12);
});

it("places and drags sources and probes, and speaks in physical units", async () => {
  const app = await openEditor();
  await app.drag([-1.65, 0], [0, -1.2]);
  await app.button("Point source").click();
  await app.click([1, 1]);
  await app.drag([1, 1], [0.5, 1.2]);
  await app.button("Probe").click();
  await app.click([1, -0.5]);
  await app.section("Units");
  await app.page.getByLabel("Medium").selectOption("air");
  await app.type("Frequency", "686");
  await app.button("Add a phased row").click();
  await app.type("Steered by", "30");
  await app.button("Add sources").click();

  const { sources, probes, wavenumber, units } = await app.savedScene();
  expect(sources.slice(0, 2)).toMatchObject([{ angle: expect.closeTo(Math.PI / 2, 1.5) }, { at: near([0.5, 1.2])[0] }]);
  expect(sources[3].phase - sources[2].phase).toBeCloseTo(Math.PI / 2, 12);
  expect(sources[3].at[1] - sources[2].at[1]).toBeCloseTo(0.25, 12);
  expect(probes).toEqual(near([1, -0.5]));
  expect([wavenumber, units]).toEqual([expect.closeTo(4 * Math.PI, 12), { length: "m", medium: "air" }]);
  await app.page.getByLabel("Medium").selectOption("vacuum");
  await app.page.getByRole("radio", { name: "TM" }).waitFor();
});

it("can be worked by keyboard alone", async () => {
  const app = await openEditor();
  await app.stage.focus();
  await press(app, "l");
  await app.type("Next x", "-1");
  await press(app, "Tab", "Tab", "Enter");
  await app.type("Length", "2");
  await app.type("Angle", "60");
  await press(app, "Tab", "Enter", "Tab", "Enter");
  expect((await app.savedScene()).curves).toEqual([
    wall([-1, 0], [expect.closeTo(0, 12), expect.closeTo(Math.sqrt(3), 12)]),
  ]);

  await press(app, "Escape", "]", "Control+d", "Shift+ArrowRight", "?");
  await app.page.getByRole("dialog", { name: "Shortcuts" }).getByText("Select the next").waitFor();
  await press(app, "Escape", "Control+Enter");
  await app.solved();
  expect((await app.savedScene()).curves).toHaveLength(2);
});
