import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FUNCTIONS } from "../../src/scene/formula-functions.ts";
import { compileFormula, evaluateNumber, LIMITS } from "../../src/scene/index.ts";
import { refusal, resultOrRefusal } from "./samples.ts";

const inS = (text: string) => compileFormula(text, ["s"]);

describe("values", () => {
  test.each([
    ["1 + 2*s", 7],
    ["-s^2", -9],
    ["(-s)^2", 9],
    ["2^s^2", 512],
    ["2**s**2", 512],
    ["2^-s", 0.125],
    ["12/s/2", 2],
    ["10 - s - 2", 5],
    ["2*-s", -6],
    ["--s", 3],
    ["1.5e1 + .5 + 2.", 17.5],
    ["2*e", 2 * Math.E],
    ["2 × π − S", 2 * Math.PI - 3],
    ["max(s, 4) + min(s, 4) + pow(s, 2) + hypot(s, 4) + mod(-1, s)", 23],
    ["log(e) + ln(1) + log10(1000) + log2(8) + sqrt(s^2) + abs(-s)", 13],
    ["atan2(s, 0)", Math.PI / 2],
  ])("%s at s = 3 is %d", (text, expected) => {
    expect(inS(text).value(3)).toBe(expected);
  });

  test("variables are taken in order, and the derivative is by the first", () => {
    const formula = compileFormula("x^2*y + sqrt(y - 5)", ["x", "y"]);
    expect([formula.value(3, 5), formula.derivative(3, 5)]).toEqual([45, 30]);
  });

  test("the longest allowed formula evaluates", () => {
    const terms = LIMITS.formulaLength / 2;
    const formula = inS(Array(terms).fill("s").join("+"));
    expect([formula.value(2), formula.derivative(2)]).toEqual([2 * terms, terms]);
  });
});

describe("derivatives", () => {
  const calls = [...FUNCTIONS].map(([name, parts]) => {
    const argument = name === "acosh" ? "2 + s^2" : "0.1 + s^2";
    return parts.length === 2 ? `${name}(${argument})` : `${name}(${argument}, 0.3*exp(-s))`;
  });

  test.each([...calls, "s^s", "-s/(1 - s)"])("of %s agrees with a difference quotient", (text) => {
    const { value, derivative } = inS(text);
    const [s, h] = [0.6, 1e-4];
    const quotient = (8 * (value(s + h) - value(s - h)) - (value(s + 2 * h) - value(s - 2 * h))) / (12 * h);
    expect(derivative(s)).toBeCloseTo(quotient, 8);
  });

  test("are exact to rounding", () => {
    const exact = Math.exp(-1) * (Math.cos(5) + 5 * Math.sin(5));
    expect(inS("exp(s)*cos(5*s)").derivative(-1)).toBeCloseTo(exact, 14);
  });

  test.each([
    ["s^2", 0, 0],
    ["s^4", -2, -32],
    ["s^1", 0, 1],
    ["s^0", 0, 0],
    ["s^1.5", 0, 0],
    ["7", 1, 0],
  ])("of %s at %d is %d", (text, s, expected) => {
    expect(inS(text).derivative(s)).toBe(expected);
  });
});

test.each([
  ["", /empty/],
  ["2s", /operator is missing at character 2/],
  ["sinn(s)", /Unknown name "sinn" at character 1.*Did you mean "sin"/],
  ["t + 1", /Unknown name "t".*"s"/],
  ["(s", /Expected "\)" at the end/],
  ["s)", /Unexpected "\)" at character 2/],
  ["s +", /Expected a number/],
  ["sin s", /Expected "\("/],
  ["atan2(s)", /Expected ","/],
  ["0,5*s", /decimals with a point/],
  ["constructor", /Unknown name/],
  ["process.exit(1)", /Unknown name "process"/],
  ["s".padEnd(LIMITS.formulaLength + 1), /5,001 characters is over the limit of 5,000/],
  [`${"(".repeat(100)}s${")".repeat(100)}`, /nesting is over the limit of 64/],
  [`${"-".repeat(4000)}s`, /nesting is over the limit/],
])("mistake %# is explained", (text, message) => {
  expect(refusal(() => inS(text))).toMatch(message);
});

test.each([
  ["2*pi", 2 * Math.PI],
  ["1,5", 1.5],
  [" -0,25e1 ", -2.5],
  ["0,5*pi + 1,5", Math.PI / 2 + 1.5],
  ["max(1,5)", 5],
])("the typed number %s is %d", (text, expected) => {
  expect(evaluateNumber(text)).toBe(expected);
});

test.each(["", "1/0", "sqrt(-1)", "1,000.5", "1,2,3", "1e999", "s"])("the typed number '%s' is refused", (text) => {
  expect(refusal(() => evaluateNumber(text))).not.toBe("");
});

test("any string of tokens gives a formula or a refusal", () => {
  const token = fc.constantFrom(
    ..."s 1 2.5 1e400 . e pi + - * / ^ ** ( ( ) ) , sin max __proto__ ² 😀 \u001b".split(" "),
    " ",
  );
  fc.assert(
    fc.property(fc.array(token, { maxLength: 12 }), (tokens) => {
      const formula = resultOrRefusal(() => inS(tokens.join("")));
      if (formula) expect([typeof formula.value(0.5), typeof formula.derivative(0.5)]).toEqual(["number", "number"]);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("random arithmetic means what it means in JavaScript", () => {
  type Term = { text: string; value: number };
  const operations = {
    "+": (a: number, b: number) => a + b,
    "-": (a: number, b: number) => a - b,
    "*": (a: number, b: number) => a * b,
    "/": (a: number, b: number) => a / b,
  };
  const { term } = fc.letrec<{ term: Term }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom<Term>({ text: "s", value: 0.7 }, { text: "3", value: 3 }, { text: "pi", value: Math.PI }),
      tie("term").map((a) => ({ text: `cos(${a.text})`, value: Math.cos(a.value) })),
      fc
        .tuple(tie("term"), fc.constantFrom(...Object.entries(operations)), tie("term"))
        .map(([a, [sign, apply], b]) => ({ text: `(${a.text}${sign}${b.text})`, value: apply(a.value, b.value) })),
    ),
  }));
  fc.assert(
    fc.property(term, ({ text, value }) => Object.is(inS(text).value(0.7), value)),
    { seed: 2, numRuns: 500 },
  );
});
