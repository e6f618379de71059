import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { solve } from "../../../src/index.node.ts";
import { validateScene } from "../../../src/scene/index.ts";
import { CLASSICS } from "../../../src/ui/gallery/classics.ts";
import { paperExhibits } from "../../../src/ui/gallery/paper.ts";

const EXHIBITS = [...CLASSICS, ...paperExhibits("dirichlet"), ...paperExhibits("neumann")];

const sceneOf = (title) => EXHIBITS.find(({ scene }) => scene.title === title).scene;
const size = (value) => Math.hypot(...value);
const degrees = (...angles) => angles.map((angle) => (angle * Math.PI) / 180);

async function loudness(title, probes, changes = {}) {
  const result = await solve({ ...sceneOf(title), probes, tolerance: 1e-3, ...changes });
  return result.probes.map(({ total }) => size(total));
}

async function pattern(title, farFieldAngles) {
  const { farField } = await solve({ ...sceneOf(title), farFieldAngles, tolerance: 1e-3 });
  return farField.map(({ value }) => size(value));
}

test.each(EXHIBITS.map((exhibit) => [exhibit.scene.title, exhibit]))(
  "%s has a thumbnail, and solves with no warning",
  async (_, { scene, thumbnail }) => {
    expect(existsSync(`public/${thumbnail}`)).toBe(true);
    expect(validateScene(scene)).toMatchObject(scene);
    expect((await solve(scene)).warnings).toEqual([]);
  },
  240_000,
);

describe("the classics show their effects", () => {
  test("the resonator is at its peak", async () => {
    const { wavenumber } = sceneOf("Helmholtz resonator");
    const inside = async (share) =>
      (await loudness("Helmholtz resonator", [[0, 0]], { wavenumber: share * wavenumber }))[0];
    const peak = await inside(1);
    expect(peak).toBeGreaterThan(15);
    expect(peak).toBeGreaterThan(Math.max(await inside(0.99), await inside(1.01)));
  });

  test("the whisper stays at the wall", async () => {
    const [wall, ...middle] = await loudness("Whispering gallery", [
      [0.98, 0],
      [0, 0],
      [0.3, 0.2],
      [-0.1, 0.5],
    ]);
    expect(wall).toBeGreaterThan(10 * Math.max(...middle));
  });

  test("the grating has its first order at 30°", async () => {
    const [order, ...beside] = await pattern("Grating", degrees(30, 15, 25, 35, 45));
    expect(order).toBeGreaterThan(3 * Math.max(...beside));
  });

  test("the corner's echo goes back along the wave", async () => {
    const [back, mirrored] = await pattern("Corner reflector", [Math.PI + 0.3, Math.PI - 0.3]);
    expect(back).toBeGreaterThan(3 * mirrored);
  });

  test.each(["Dish", "Horn"])("the %s sends a beam forward", async (title) => {
    const [ahead, ...aside] = await loudness(title, [
      [100, 0],
      [70, 70],
      [0, 100],
      [-100, 0],
    ]);
    expect(ahead).toBeGreaterThan(3 * Math.max(...aside));
  });
});
