/** The small languages inside SVG's attributes: numbers, lengths, transforms and view boxes. */
import { InputError } from "../errors.ts";
import { enforceLimit, LIMITS } from "../limits.ts";
import type { Point } from "../types.ts";
import { quote } from "../wording.ts";
import { type Affine, compose, DEGREE, IDENTITY, rotation, scaling, translation } from "./affine.ts";

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z%]*)$`, "i");

export const PIXELS_PER_UNIT = new Map(
  Object.entries({
    "": 1,
    px: 1,
    in: 96,
    cm: 96 / 2.54,
    mm: 96 / 25.4,
    q: 96 / 101.6,
    pt: 96 / 72,
    pc: 16,
    em: 16,
    ex: 8,
  }),
);

export function numbersIn(text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBER, ""))) throw new InputError(`${quote(text)} is not a list of numbers.`);
  return (text.match(NUMBER) ?? []).map(Number);
}

export function splitLength(text: string): [value: number, unit: string] {
  const [, value, unit = ""] = LENGTH.exec(text.trim()) ?? [];
  if (value === undefined || !(unit === "%" || PIXELS_PER_UNIT.has(unit.toLowerCase()))) {
    throw new InputError(`${quote(text)} is not a length.`);
  }
  return [Number(value), unit.toLowerCase()];
}

/** In user units, where 100% is `whole`. */
export function lengthOf(text: string | undefined, whole: number): number | undefined {
  if (text === undefined || /^\s*(auto)?\s*$/.test(text)) return undefined;
  const [value, unit] = splitLength(text);
  return value * (PIXELS_PER_UNIT.get(unit) ?? whole / 100);
}

function oneTransform(name: string, values: number[]): Affine | undefined {
  const [a, b, c] = values;
  switch (`${name.toLowerCase()} ${values.length}`) {
    case "matrix 6":
      return [a, b, c, values[3], values[4], values[5]];
    case "translate 1":
    case "translate 2":
    case "translatex 1":
      return translation(a, b ?? 0);
    case "translatey 1":
      return translation(0, a);
    case "scale 1":
    case "scale 2":
      return scaling(a, b ?? a);
    case "rotate 1":
      return rotation(a);
    case "rotate 3":
      return compose(translation(b, c), rotation(a), translation(-b, -c));
    case "skewx 1":
      return [1, 0, Math.tan(a * DEGREE), 1, 0, 0];
    case "skewy 1":
      return [1, Math.tan(a * DEGREE), 0, 1, 0, 0];
  }
  return undefined;
}

export function parseTransform(text = ""): Affine {
  enforceLimit("The transform", text.length, "characters", LIMITS.formulaLength, "Have the editor flatten it.");
  if (text.trim() === "none") return IDENTITY;
  let result = IDENTITY;
  for (const call of text.split(")").filter((part) => /[^\s,]/.test(part))) {
    const [name, values = ""] = call.split("(");
    const step = oneTransform(name.replace(",", "").trim(), numbersIn(values.replace(/px|deg/g, "")));
    if (!step) throw new InputError(`the transform ${quote(text)} cannot be read.`);
    result = compose(result, step);
  }
  return result;
}

export interface ViewBox {
  corner: Point;
  size: Point;
}

export function parseViewBox(text: string | undefined): ViewBox | undefined {
  if (!text?.trim()) return undefined;
  const [x, y, width, height] = numbersIn(text);
  if (!(width > 0 && height > 0)) throw new InputError(`the viewBox ${quote(text)} has no positive width and height.`);
  return { corner: [x, y], size: [width, height] };
}

/** Takes a view box into a viewport of this size, as the attribute preserveAspectRatio says. */
export function fitViewBox({ corner, size }: ViewBox, viewport: Point, aspect = ""): Affine {
  const ratios = [viewport[0] / size[0], viewport[1] / size[1]];
  const uniform = aspect.includes("slice") ? Math.max(...ratios) : Math.min(...ratios);
  const scales = aspect.includes("none") ? ratios : [uniform, uniform];
  const [x, y] = ["x", "Y"].map((axis, i) => {
    const share = aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
    return share * (viewport[i] - scales[i] * size[i]) - scales[i] * corner[i];
  });
  return [scales[0], 0, 0, scales[1], x, y];
}
