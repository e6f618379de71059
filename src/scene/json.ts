import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import { placeInText } from "./text.ts";
import { grouped, quote } from "./wording.ts";

const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y;
const WORD = /[\p{L}\d_$]+|./uy;
const LITERALS = new Map(Object.entries({ true: true, false: false, null: null }));

const TOO_MANY_VALUES = `the scene is far over the limit of ${grouped(LIMITS.curves)} curves or of ${grouped(LIMITS.points)} points. Simplify it.`;

/**
 * JSON as people type it, with comments and trailing commas. Unlike JSON.parse it gives the line of a mistake in
 * every browser, bounds the nesting, and refuses a repeated key, whose first value would be lost without a word.
 */
export function parseJson(text: string): unknown {
  let at = 0;

  function fail(cause: string, offset = at): never {
    throw new InputError(`${placeInText(text, offset)}: ${cause}`);
  }

  function match(pattern: RegExp): string {
    pattern.lastIndex = at;
    return pattern.test(text) ? text.slice(at, pattern.lastIndex) : "";
  }

  function expected(what: string): never {
    if (at >= text.length) fail(`expected ${what}, but the file ends. It may have been cut short.`);
    const advice = /['‘’“”„]/.test(text[at]) ? ' Use straight double quotes (").' : "";
    fail(`expected ${what}, but found ${text[at] === '"' ? "a quote" : quote(match(WORD))}.${advice}`);
  }

  /** Skips space and comments, and returns the next character. */
  function peek(): string | undefined {
    for (;;) {
      const character = text[at];
      if (character === " " || character === "\n" || character === "\t") at++;
      else if (character > "~" && /\s/.test(character)) at++;
      else if (character === "#" || (character === "/" && text[at + 1] === "/")) {
        const end = text.indexOf("\n", at);
        at = end < 0 ? text.length : end;
      } else if (character === "/" && text[at + 1] === "*") {
        const end = text.indexOf("*/", at + 2);
        if (end < 0) fail("this comment is never closed with */.");
        at = end + 2;
      } else return character;
    }
  }

  function string(): string {
    const start = at++;
    while (text[at] !== '"') {
      if (at >= text.length || text[at] === "\n") fail("this text has no closing quote on its line.", start);
      at += text[at] === "\\" ? 2 : 1;
    }
    try {
      return JSON.parse(text.slice(start, ++at).replaceAll("\t", "\\t"));
    } catch {
      fail("this text has a bad escape or a control character. Write a backslash as \\\\.", start);
    }
  }

  function members(close: string, readMember: () => void): void {
    at++;
    while (peek() !== close) {
      readMember();
      if (peek() === ",") at++;
      else if (text[at] !== close) expected(`a comma or "${close}"`);
    }
    at++;
  }

  function object(depth: number): object {
    const entries = new Map<string, unknown>();
    members("}", () => {
      if (peek() !== '"') expected('a key in double quotes or "}"');
      const start = at;
      const key = string();
      if (entries.has(key)) fail(`the key ${quote(key)} appears twice. Keep one.`, start);
      if (entries.size > 1000) fail("over the limit of 1,000 keys in one object. This is not a scene file.", start);
      if (peek() !== ":") expected("a colon");
      at++;
      entries.set(key, value(depth));
    });
    return Object.fromEntries(entries);
  }

  /** Each point is a list of two numbers, and no valid scene has more values than this. */
  let valuesLeft = 4 * (LIMITS.points + LIMITS.probes + LIMITS.farFieldAngles);

  function value(depth: number): unknown {
    const first = peek();
    if (valuesLeft-- === 0) fail(TOO_MANY_VALUES);
    if (first === '"') return string();
    if (first === "{" || first === "[") {
      if (depth === LIMITS.nesting)
        fail(`nesting is over the limit of ${LIMITS.nesting} levels. A scene needs five: remove the extra brackets.`);
      if (first === "{") return object(depth + 1);
      const items: unknown[] = [];
      members("]", () => items.push(value(depth + 1)));
      return items;
    }
    const number = match(NUMBER);
    const token = number || match(WORD);
    if (!number && !LITERALS.has(token)) expected("a number, a list or text in double quotes");
    at += token.length;
    return number ? Number(number) : LITERALS.get(token);
  }

  if (peek() === undefined) throw new InputError("The file is empty.");
  const result = value(0);
  if (peek() !== undefined) expected("the end of the file");
  return result;
}
