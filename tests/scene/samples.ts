import fc from "fast-check";
import { expect } from "vitest";
import { InputError, type Scene } from "../../src/scene/index.ts";

/** Uses every field of version 1. The fixtures under fixtures/formats hold this scene, and must open for ever. */
export const FULL_SCENE: Scene = {
  version: 1,
  title: "Schüssel à 5 €",
  wavenumber: 20,
  boundary: "neumann",
  curves: [
    {
      type: "polyline",
      points: [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
      closed: false,
    },
    { type: "arc", center: [0, 0], radius: 2, from: 2.2, to: 4.1 },
    {
      type: "bezier",
      points: [
        [0, 2],
        [1, 3],
        [2, 1],
        [3, 2],
      ],
    },
    { type: "parametric", x: "s", y: "-2 + 0.1*sin(4*s)", from: -1, to: 1, boundary: "dirichlet" },
  ],
  sources: [
    { type: "plane", angle: 0.5 },
    { type: "point", at: [-1, 0], amplitude: 0.5, phase: 1 },
  ],
  boundaryData: { re: "x*y", im: "0" },
  probes: [[0.17, 0.62]],
  farFieldAngles: [0, 1.5],
  view: { x: [-3, 4], y: [-3, 4] },
  tolerance: 1e-6,
  units: { length: "mm", medium: "water" },
};

export const utf8 = (text: string) => new TextEncoder().encode(text);

/** The message of the InputError that `read` must throw. */
export function refusal(read: () => unknown): string {
  try {
    read();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  return expect.unreachable("The input was accepted");
}

/** The result of `read`, or nothing if it refuses with a message fit for a user. Any other error fails the test. */
export function resultOrRefusal<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}{10,1200}$/u);
    expect(error.message).not.toMatch(/\[object|undefined/);
    return undefined;
  }
}

/** A sample with a few pieces cut out, repeated, or replaced by one of `fragments`. */
export function damaged(sample: string, fragments: string[]): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(8), fc.option(fc.constantFrom(...fragments, "")));
  return fc
    .array(fc.noBias(edit), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce(
        (text, [at, length, fragment]) =>
          text.slice(0, at) + (fragment ?? text.slice(at, at + length).repeat(3)) + text.slice(at + length),
        sample,
      ),
    );
}
