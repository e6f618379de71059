import { describe, expect, it } from "vitest";
import { COLORMAP_SIZE, COLORMAPS, colormapTable } from "../../src/render/colormaps.ts";
import { colorBarTicks } from "../../src/render/legend.ts";
import { autoRange, fieldScale, paintComplex } from "../../src/render/paint.ts";

const colorAt = (name, index) => [...colormapTable(name).subarray(4 * index, 4 * index + 4)];
const luma = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

describe("colour maps", () => {
  it("has the published ends of viridis", () => {
    expect(colorAt("viridis", 0)).toEqual([68, 1, 84, 255]);
    expect(colorAt("viridis", 255)).toEqual([253, 231, 37, 255]);
  });

  it.each(Object.entries(COLORMAPS))("%s has the shape of its kind", (name, { kind }) => {
    const lumas = [0, 64, 128, 192, COLORMAP_SIZE - 1].map((index) => luma(colorAt(name, index)));
    const slopes = lumas.slice(1).map((value, i) => Math.sign(value - lumas[i]));
    if (kind === "sequential") expect(slopes).toEqual([1, 1, 1, 1]);
    if (kind === "diverging") expect(slopes).toEqual([1, 1, -1, -1].map((sign) => sign * slopes[0]));
    if (kind === "cyclic") expect(colorAt(name, 0)).toEqual(colorAt(name, COLORMAP_SIZE - 1));
  });
});

describe("paintComplex", () => {
  const paint = (value, quantity, range, timePhase = 0) => [
    ...paintComplex(value, 1, 1, { quantity, colormap: "viridis", range, timePhase }),
  ];

  it.each([
    ["real", [0.501, 9], [-1, 1], 192],
    ["magnitude", [3, 4], [0, 9.99], 128],
    ["decibels", [0, 0.101], [-40, 0], 128],
    ["phase", [-0.001, 1], [-Math.PI, Math.PI], 192],
    ["error", [1.01e-12, 0], [-16, 0], 64],
    ["decibels", [0, 0], [-40, 0], 0],
    ["magnitude", [Number.NaN, 0], [0, 1], 255],
  ])("colours the %s of %j", (quantity, value, range, index) => {
    expect(paint(value, quantity, range)).toEqual(colorAt("viridis", index));
  });

  it("moves waves with the time factor exp(−iωt)", () => {
    expect(paint([0, 1], "real", [-1, 1], Math.PI / 2)).toEqual(colorAt("viridis", 255));
  });

  it("puts the lowest row at the bottom", () => {
    const pixels = paintComplex([0, 0, 1, 0], 1, 2, {
      quantity: "magnitude",
      colormap: "grey",
      range: [0, 1],
      timePhase: 0,
    });
    expect([pixels[0], pixels[4]]).toEqual([255, 0]);
  });
});

describe("the automatic range", () => {
  it("ignores a point source and the dark inside of a box", () => {
    const values = new Float64Array(2 * 50_000).fill(2 ** -0.5, 0, 20_000);
    values.set([Infinity, 0, 1e6, 0]);
    expect(fieldScale(values)).toBeCloseTo(1, 12);
  });

  it("is usable where there is no field", () => {
    expect(autoRange("magnitude", fieldScale(new Float64Array(8)))).toEqual([0, 1]);
  });

  it("gives round ticks", () => {
    const labels = (quantity, scale) =>
      colorBarTicks({ quantity, range: autoRange(quantity, scale) }).map((tick) => tick.label);
    expect(labels("magnitude", 1.83)).toEqual(["0", "0.5", "1", "1.5", "2"]);
    expect(labels("magnitude", 2.3)).toEqual(["0", "0.5", "1", "1.5", "2", "2.5"]);
    expect(labels("error", 1e-6)).toEqual(["−13", "−11", "−9", "−7", "−5"]);
    expect(labels("decibels", 1.83)).toEqual(["−30", "−20", "−10", "0", "10"]);
    expect(labels("phase", 1)).toEqual(["−180°", "−90°", "0°", "90°", "180°"]);
  });
});
