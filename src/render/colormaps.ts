import {
  interpolateCividis,
  interpolateGreys,
  interpolateInferno,
  interpolatePuOr,
  interpolateRdBu,
  interpolateViridis,
} from "d3-scale-chromatic";

type Rgb = [red: number, green: number, blue: number];

export type ColormapKind = "diverging" | "sequential" | "cyclic";

interface Colormap {
  label: string;
  kind: ColormapKind;
  /** The colour at t in [0, 1], with channels from 0 to 255. */
  at(t: number): Rgb;
}

export const COLORMAP_SIZE = 256;

/** d3 answers with "#rrggbb" or "rgb(r, g, b)". */
function parseCss(color: string): Rgb {
  if (color.startsWith("#")) return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16)) as Rgb;
  return color.slice(4, -1).split(",").map(Number) as Rgb;
}

/** Ottosson's perceptual space Oklab, in polar form with the hue in degrees, to sRGB. */
function oklch(lightness: number, chroma: number, hue: number): Rgb {
  const a = chroma * Math.cos((hue * Math.PI) / 180);
  const b = chroma * Math.sin((hue * Math.PI) / 180);
  const l = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const m = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const s = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return [
    4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s,
    -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s,
    -0.0041960863 * l - 0.7034186147 * m + 1.707614701 * s,
  ].map((linear) => 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055)) as Rgb;
}

/** Dark at zero, with lightness rising evenly into blue on one side and amber on the other. */
function iceFire(t: number): Rgb {
  const size = Math.abs(2 * t - 1);
  const chroma = 0.14 * Math.sin(2.45 * size);
  return oklch(0.2 + 0.7 * size, chroma, t < 0.5 ? 275 - 70 * size : 15 + 70 * size);
}

/** Light at both ends and dark in the middle, by way of blue and back by way of red. */
function dusk(t: number): Rgb {
  const depth = 1 - Math.abs(2 * t - 1);
  return oklch(0.92 - 0.66 * depth, 0.13 * Math.sin(Math.PI * depth), t < 0.5 ? 225 + 70 * depth : 65 - 70 * depth);
}

export const COLORMAPS = {
  "blue-red": { label: "Blue to red", kind: "diverging", at: (t) => parseCss(interpolateRdBu(1 - t)) },
  "ice-fire": { label: "Ice and fire", kind: "diverging", at: iceFire },
  "purple-orange": { label: "Purple to orange", kind: "diverging", at: (t) => parseCss(interpolatePuOr(t)) },
  inferno: { label: "Inferno", kind: "sequential", at: (t) => parseCss(interpolateInferno(t)) },
  viridis: { label: "Viridis", kind: "sequential", at: (t) => parseCss(interpolateViridis(t)) },
  cividis: { label: "Cividis", kind: "sequential", at: (t) => parseCss(interpolateCividis(t)) },
  grey: { label: "Grey", kind: "sequential", at: (t) => parseCss(interpolateGreys(1 - t)) },
  dusk: { label: "Dusk", kind: "cyclic", at: dusk },
  wheel: { label: "Colour wheel", kind: "cyclic", at: (t) => oklch(0.74, 0.125, 360 * t + 200) },
} satisfies Record<string, Colormap>;

export type ColormapName = keyof typeof COLORMAPS;

const tables = new Map<ColormapName, Uint8Array>();

/** `COLORMAP_SIZE` opaque RGBA colours, from the low end to the high. */
export function colormapTable(name: ColormapName): Uint8Array {
  let table = tables.get(name);
  if (!table) {
    const colors = new Uint8ClampedArray(4 * COLORMAP_SIZE);
    for (let i = 0; i < COLORMAP_SIZE; i++) colors.set([...COLORMAPS[name].at(i / (COLORMAP_SIZE - 1)), 255], 4 * i);
    table = new Uint8Array(colors.buffer);
    tables.set(name, table);
  }
  return table;
}

/** Evenly spaced CSS colours, for a gradient. */
export function colormapStops(name: ColormapName, count = 33): string[] {
  const table = colormapTable(name);
  return Array.from({ length: count }, (_, i) => {
    const at = 4 * Math.round((i * (COLORMAP_SIZE - 1)) / (count - 1));
    return `rgb(${table[at]}, ${table[at + 1]}, ${table[at + 2]})`;
  });
}
