import { InputError } from "./errors.ts";
import { FUNCTIONS, OPERATORS } from "./formula-functions.ts";
import { type Expression, parseFormula } from "./formula-parser.ts";
import { quote } from "./wording.ts";

/** Outside a function's domain the result is NaN or infinite: callers check. */
export interface Formula {
  value(...args: number[]): number;
  /** With respect to the first variable, exact to rounding. */
  derivative(...args: number[]): number;
}

type Evaluator = (args: number[]) => number;

function valueEvaluator(node: Expression): Evaluator {
  if (node.kind === "constant") return () => node.value;
  if (node.kind === "variable") return (args) => args[node.index];
  const a = valueEvaluator(node.a);
  if (node.kind === "unary") {
    const [f] = node.apply;
    return (args) => f(a(args));
  }
  const b = valueEvaluator(node.b);
  const [f] = node.apply;
  if (node.apply === OPERATORS["+"]) return (args) => a(args) + b(args);
  if (node.apply === OPERATORS["*"]) return (args) => a(args) * b(args);
  return (args) => f(a(args), b(args));
}

/**
 * Forward-mode differentiation: each evaluator returns its value and leaves its derivative in `out.slope`.
 * An operand with no slope adds nothing, so that s^2 never takes the logarithm of a negative s.
 */
function slopeEvaluator(node: Expression, out: { slope: number }): Evaluator {
  if (node.kind === "constant" || node.kind === "variable") {
    const value = valueEvaluator(node);
    const slope = Number(node.kind === "variable" && node.index === 0);
    return (args) => {
      out.slope = slope;
      return value(args);
    };
  }
  const evaluateA = slopeEvaluator(node.a, out);
  if (node.kind === "unary") {
    const [f, derivative] = node.apply;
    return (args) => {
      const a = evaluateA(args);
      if (out.slope !== 0) out.slope *= derivative(a);
      return f(a);
    };
  }
  const evaluateB = slopeEvaluator(node.b, out);
  const [f, byFirst, bySecond] = node.apply;
  return (args) => {
    const a = evaluateA(args);
    const slopeA = out.slope;
    const b = evaluateB(args);
    if (out.slope !== 0) out.slope *= bySecond(a, b);
    if (slopeA !== 0) out.slope += slopeA * byFirst(a, b);
    return f(a, b);
  };
}

/** Throws an InputError that names the place of a mistake. The text is never run as JavaScript. */
export function compileFormula(text: string, variables: readonly string[]): Formula {
  const expression = parseFormula(text, variables);
  const out = { slope: Number.NaN };
  const value = valueEvaluator(expression);
  const differentiate = slopeEvaluator(expression, out);
  return {
    value: (...args) => value(args),
    derivative(...args) {
      differentiate(args);
      return out.slope;
    },
  };
}

/** A typed number: "0.5", "2*pi", or "1,5" unless a function in the text needs the comma between its arguments. */
export function evaluateNumber(text: string): number {
  if (text.trim() === "") throw new InputError("Expected a number, such as 1.5 or 2*pi.");
  const names = text.toLowerCase().match(/[a-z]\w*/g) ?? [];
  const needsComma = names.some((name) => FUNCTIONS.get(name)?.length === 3);
  const withPoints = needsComma ? text : text.replace(/(?<![\d.,])(\d*),(\d+)(?![\d.,])/g, "$1.$2");
  const value = valueEvaluator(parseFormula(withPoints, []))([]);
  if (!Number.isFinite(value)) throw new InputError(`${quote(text)} is not a finite number.`);
  return value;
}
