import { parseJson } from "./json.ts";
import { decodeText } from "./text.ts";
import type { Scene } from "./types.ts";
import { validateScene } from "./validate.ts";

/** Reads a scene file in any accepted encoding and spelling. Throws an InputError that names the line or the field. */
export function readScene(input: Uint8Array | string): Scene {
  return validateScene(parseJson(decodeText(input)));
}

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{ ${members(value, oneLine).join(", ")} }`;
}

function members(object: object, write: (value: unknown) => string): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${write(value)}`);
}

function objectPerLine(value: unknown): string {
  const holdsObjects = Array.isArray(value) && typeof value[0] === "object" && !Array.isArray(value[0]);
  return holdsObjects ? `[\n    ${value.map(oneLine).join(",\n    ")}\n  ]` : oneLine(value);
}

/** Plain JSON with every digit kept, laid out for people: one line for each field, and for each object in a list. */
export function writeJson(document: object): string {
  return `{\n  ${members(document, objectPerLine).join(",\n  ")}\n}\n`;
}

export const writeScene: (scene: Scene) => string = writeJson;
