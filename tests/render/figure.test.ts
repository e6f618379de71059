import { expect, test } from "vitest";
import { axisTicks, layOutFigure } from "../../src/render/figure.ts";

test.each([
  [-3, 4],
  [2e-9, 9e-9],
  [1e6, 1e6 + 0.01],
  [-4e12, 1e12],
])("ticks from %d to %d are inside, distinct, and say their value", (min, max) => {
  const ticks = axisTicks([min, max], 600);
  expect(ticks.length).toBeGreaterThanOrEqual(2);
  expect(new Set(ticks.map(({ text }) => text)).size).toBe(ticks.length);
  for (const { value, text } of ticks) {
    expect(value >= min && value <= max).toBe(true);
    expect(Number(text.replace("−", "-"))).toBe(value);
  }
});

test.each([
  [2, 2],
  [200, 200],
  [200, 4096],
  [4096, 210],
  [4096, 4096],
])("a figure of %d × %d has room for its field, and shows the whole frame", (width, height) => {
  const { left, top, field } = layOutFigure(
    { x: [0, 3], y: [-1, 1] },
    { width, height, axes: true, colorBar: true, walls: true },
  );
  expect(field.width).toBeGreaterThan(0.35 * width);
  expect(left + field.width <= width && top + field.height <= height).toBe(true);
  expect(Math.max(field.view.x[0], 3 - field.view.x[1], field.view.y[0] + 1, 1 - field.view.y[1])).toBeCloseTo(0, 12);
});
