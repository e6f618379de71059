/** What a formula may call, each with its derivative. */

type Unary = (a: number) => number;
type Binary = (a: number, b: number) => number;

export type UnaryFunction = readonly [value: Unary, derivative: Unary];
export type BinaryFunction = readonly [value: Binary, byFirst: Binary, bySecond: Binary];

const { abs, cos, cosh, log, sin, sinh, sqrt } = Math;
const zero = (): number => 0;
const one = (): number => 1;

/** Squares and cubes are most of the powers that people write, and much faster as products. */
const power: Binary = (a, b) => (b === 2 ? a * a : b === 1 ? a : b === 3 ? a * a * a : a ** b);

export const NEGATE: UnaryFunction = [(a) => -a, () => -1];

export const OPERATORS: Record<string, BinaryFunction> = {
  "+": [(a, b) => a + b, one, one],
  "-": [(a, b) => a - b, one, () => -1],
  "*": [(a, b) => a * b, (_, b) => b, (a) => a],
  "/": [(a, b) => a / b, (_, b) => 1 / b, (a, b) => -a / b / b],
  "^": [power, (a, b) => (b === 0 ? 0 : b * power(a, b - 1)), (a, b) => (a === 0 ? 0 : a ** b * log(a))],
};

const LOG: UnaryFunction = [log, (a) => 1 / a];
const ASIN: UnaryFunction = [Math.asin, (a) => 1 / sqrt((1 - a) * (1 + a))];
const ACOS: UnaryFunction = [Math.acos, (a) => -1 / sqrt((1 - a) * (1 + a))];
const ATAN: UnaryFunction = [Math.atan, (a) => 1 / (1 + a * a)];

export const FUNCTIONS = new Map<string, UnaryFunction | BinaryFunction>([
  ["sin", [sin, cos]],
  ["cos", [cos, (a: number) => -sin(a)]],
  ["tan", [Math.tan, (a: number) => 1 / cos(a) ** 2]],
  ["sec", [(a: number) => 1 / cos(a), (a: number) => sin(a) / cos(a) ** 2]],
  ["csc", [(a: number) => 1 / sin(a), (a: number) => -cos(a) / sin(a) ** 2]],
  ["cot", [(a: number) => 1 / Math.tan(a), (a: number) => -1 / sin(a) ** 2]],
  ["asin", ASIN],
  ["acos", ACOS],
  ["atan", ATAN],
  ["arcsin", ASIN],
  ["arccos", ACOS],
  ["arctan", ATAN],
  ["sinh", [sinh, cosh]],
  ["cosh", [cosh, sinh]],
  ["tanh", [Math.tanh, (a: number) => 1 / cosh(a) ** 2]],
  ["sech", [(a: number) => 1 / cosh(a), (a: number) => -Math.tanh(a) / cosh(a)]],
  ["asinh", [Math.asinh, (a: number) => 1 / Math.hypot(a, 1)]],
  ["acosh", [Math.acosh, (a: number) => 1 / sqrt((a - 1) * (a + 1))]],
  ["atanh", [Math.atanh, (a: number) => 1 / ((1 - a) * (1 + a))]],
  ["exp", [Math.exp, Math.exp]],
  ["log", LOG],
  ["ln", LOG],
  ["log2", [Math.log2, (a: number) => Math.LOG2E / a]],
  ["log10", [Math.log10, (a: number) => Math.LOG10E / a]],
  ["sqrt", [sqrt, (a: number) => 0.5 / sqrt(a)]],
  ["cbrt", [Math.cbrt, (a: number) => 1 / (3 * Math.cbrt(a) ** 2)]],
  ["abs", [abs, Math.sign]],
  ["sign", [Math.sign, zero]],
  ["floor", [Math.floor, zero]],
  ["ceil", [Math.ceil, zero]],
  ["round", [Math.round, zero]],
  ["pow", OPERATORS["^"]],
  ["atan2", [Math.atan2, (y, x) => x / (x * x + y * y), (y, x) => -y / (x * x + y * y)]],
  ["hypot", [Math.hypot, (a, b) => a / Math.hypot(a, b), (a, b) => b / Math.hypot(a, b)]],
  ["min", [Math.min, (a, b) => Number(a <= b), (a, b) => Number(a > b)]],
  ["max", [Math.max, (a, b) => Number(a >= b), (a, b) => Number(a < b)]],
  ["mod", [(a, b) => a - b * Math.floor(a / b), one, (a, b) => -Math.floor(a / b)]],
]);

export const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["e", Math.E],
]);
