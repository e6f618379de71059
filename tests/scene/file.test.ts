import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS, readScene, validateScene, writeScene } from "../../src/scene/index.ts";
import { damaged, FULL_SCENE, refusal, resultOrRefusal, utf8 } from "./samples.ts";

const TEXT = writeScene(FULL_SCENE);
const MINIMAL = { version: 1, wavenumber: 2, boundary: "dirichlet", curves: [] };
const LINE = {
  type: "polyline",
  points: [
    [0, 0],
    [1, 0],
  ],
};
const ARC = { type: "arc", center: [0, 0], radius: 1, from: 0, to: 1 };

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const refusalOf = (changes: object) => refusal(() => readScene(JSON.stringify({ ...MINIMAL, ...changes })));

test("a written scene is plain JSON, and reads back the same", () => {
  expect(JSON.parse(TEXT)).toEqual(FULL_SCENE);
  expect(readScene(TEXT)).toStrictEqual(FULL_SCENE);
});

test("what a file omits is filled in", () => {
  expect(validateScene(MINIMAL)).toStrictEqual({
    ...MINIMAL,
    sources: [],
    probes: [],
    farFieldAngles: [],
    tolerance: 1e-6,
  });
});

describe("spellings", () => {
  test.each<[string, Uint8Array | string]>([
    ["UTF-8 with a mark", utf8(`\ufeff${TEXT}`)],
    ["a string with a mark", `\ufeff${TEXT}`],
    ["UTF-16LE", utf16(`\ufeff${TEXT}`)],
    ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16()],
    ["UTF-16LE with no mark", utf16(TEXT)],
    ["UTF-16BE with no mark", utf16(TEXT).swap16()],
    ["Windows-1252", Buffer.from(TEXT.replace("€", "\x80"), "latin1")],
    ["UTF-8 with a stray byte", Buffer.concat([utf8(`${TEXT}//`), Uint8Array.of(0xe9)])],
    ["a Markdown fence", `\`\`\`json\n${TEXT}\`\`\`\n`],
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["CR and line comments", TEXT.replaceAll("\n", " // note\r")],
    ["block comments", TEXT.replaceAll(": ", ': /* "a",\n ] */ ')],
    ["trailing commas", TEXT.replace(/(\d|")(\]| \})/g, "$1,$2").replace(/\n\}/, ",\n}")],
    ["no-break spaces", TEXT.replaceAll("\n  ", "\n\u00a0\u00a0")],
    ["numbers in quotes", TEXT.replace(/(?<=: |\[|, )(-?[\d.]+)(?=[,\]]| \})/g, '"$1"')],
    ["a decimal comma and a formula in quotes", TEXT.replace("2.2", '"2,2"').replace(": 20", ': "4*5"')],
    ["loose numbers", TEXT.replace("0.5", ".5").replace(": 20", ": +20.")],
    ["capitals in words", TEXT.replace('"arc"', '"Arc"').replace("false", '"False"')],
    [
      "annotations",
      TEXT.replace("{", '{ "$schema": "x", "comment": 1,').replace('"radius"', '"name": "dish", "radius"'),
    ],
    ["null for what is absent", TEXT.replace('"closed"', '"boundary": null, "closed"')],
  ])("%s", (_, input) => {
    expect(input).not.toBe(TEXT);
    expect(readScene(input)).toStrictEqual(FULL_SCENE);
  });

  test.each([
    ["Dirichlet", "dirichlet"],
    ["soft", "dirichlet"],
    ["Sound soft", "dirichlet"],
    ["NEUMANN", "neumann"],
    [" hard ", "neumann"],
    ["sound-hard", "neumann"],
    ["sound_hard", "neumann"],
  ])("the boundary '%s' is %s", (word, meaning) => {
    const scene = validateScene({ ...MINIMAL, boundary: word, curves: [{ ...LINE, boundary: word }] });
    expect([scene.boundary, scene.curves[0].boundary]).toEqual([meaning, meaning]);
  });

  test("what looks like a comment or a trailing comma stays in a title", () => {
    const title = 'a // b /* c */ ,] "d" \\';
    expect(readScene(writeScene({ ...FULL_SCENE, title })).title).toBe(title);
  });
});

describe("mistakes", () => {
  test.each<[object, RegExp]>([
    [{ version: 2, lenses: [] }, /version 2, from a newer Scatterpad/],
    [{ version: undefined }, /^version is missing/],
    [{ version: undefined, verison: 1 }, /Unknown key "verison". Did you mean "version"/],
    [{ version: 0 }, /^version must be 1/],
    [{ wavenumber: undefined }, /^wavenumber is missing/],
    [{ wavenumber: undefined, wavenumbr: 2 }, /Unknown key "wavenumbr". Did you mean "wavenumber"/],
    [{ farfieldangles: [] }, /Did you mean "farFieldAngles"/],
    [{ impedance: 3 }, /Unknown key "impedance". Use "version"/],
    [{ wavenumber: -1 }, /^wavenumber must be a positive number.*not -1/],
    [{ wavenumber: 0 }, /^wavenumber must be a positive/],
    [{ wavenumber: "ten" }, /^wavenumber: Unknown name "ten"/],
    [{ wavenumber: "1,000" }, /^wavenumber: "1,000" can be read in two ways/],
    [{ wavenumber: [1, 2] }, /^wavenumber must be a finite number, not a list/],
    [{ boundary: "neuman" }, /^boundary: "neuman" is not known. Did you mean "neumann"/],
    [{ tolerance: 1e-14 }, /^tolerance must be from 1e-2 to 1e-13/],
    [{ tolerance: 0.1 }, /^tolerance must be/],
    [{ curves: undefined }, /^curves is missing/],
    [{ curves: LINE }, /^curves must be a list/],
    [{ curves: [LINE, { ...LINE, type: "polylin" }] }, /^curves\[1\]\.type.*Did you mean "polyline"/],
    [{ curves: [{ tpye: "arc" }] }, /Unknown key "tpye" in curves\[0\]. Did you mean "type"/],
    [{ curves: [{ ...ARC, center: undefined, centre: [0, 0] }] }, /"centre" in curves\[0\]. Did you mean "center"/],
    [{ curves: [{ ...ARC, radius: -1 }] }, /^curves\[0\]\.radius must be a positive number/],
    [{ curves: [{ ...ARC, to: 180 }] }, /^curves\[0\].*radians/],
    [{ curves: [{ ...LINE, points: [[0, 0]] }] }, /^curves\[0\]\.points must be 2 points or more/],
    [
      {
        curves: [
          {
            ...LINE,
            points: [
              [0, 0],
              [1, 2, 3],
            ],
          },
        ],
      },
      /^curves\[0\]\.points\[1\] must be a point/,
    ],
    [
      {
        curves: [
          {
            ...LINE,
            points: [
              [0, 0],
              [1, null],
            ],
          },
        ],
      },
      /^curves\[0\]\.points\[1\]\[1\] must be a finite number/,
    ],
    [{ curves: [{ ...LINE, closed: "maybe" }] }, /^curves\[0\]\.closed must be true or false/],
    [{ curves: [{ ...LINE, type: "bezier" }] }, /^curves\[0\]\.points must be 3n \+ 1 points/],
    [{ curves: [{ type: "parametric", x: "s", y: "t^2", from: 0, to: 1 }] }, /^curves\[0\]\.y: Unknown name "t"/],
    [{ sources: [{ type: "plane" }] }, /^sources\[0\]\.angle is missing/],
    [{ boundaryData: { re: "s" } }, /^boundaryData\.re: Unknown name "s"/],
    [{ view: { x: [1, 1], y: [0, 1] } }, /^view\.x must be a range/],
  ])("%j", (changes, message) => {
    expect(refusalOf(changes)).toMatch(message);
  });

  test.each<[string | Uint8Array, RegExp]>([
    ["", /empty/],
    ["[]", /A scene must be an object/],
    ['{\r\n"version": 1\r\n"wavenumber": 2}', /^Line 3, column 1: expected a comma/],
    ["{\n'version': 1}", /^Line 2, column 1.*straight double quotes/],
    ['{\n\n"title": "open\n}', /^Line 3, column 10.*no closing quote/],
    ['{"title": "C:\\my"}', /bad escape/],
    ['{"version": NaN}', /found "NaN"/],
    ['{"version": 1e999}', /^version must be a finite number/],
    ['{"curves": [],\n"curves": []}', /^Line 2.*"curves" appears twice/],
    ["{ /* open", /never closed/],
    ["{} {}", /expected the end of the file/],
    [TEXT.slice(0, TEXT.indexOf('"probes"')), /the file ends/],
    [Uint8Array.of(1, 2, 3, 0, 0, 9), /binary/],
    [Uint8Array.of(0xff, 0xfe, 0, 0, 123, 0, 0, 0), /UTF-32/],
  ])("syntax error %#", (input, message) => {
    expect(refusal(() => readScene(input))).toMatch(message);
  });
});

describe("limits", () => {
  const many = (count: number, item: unknown) => Array(count).fill(item);
  const polyline = (count: number) => ({ type: "polyline", points: many(count, [0, 0]) });

  test.each<[string, number, (count: number) => object]>([
    ["curves", LIMITS.curves, (count) => ({ curves: many(count, LINE) })],
    ["points", LIMITS.points, (count) => ({ curves: [polyline(count - 2), LINE] })],
    ["sources", LIMITS.sources, (count) => ({ sources: many(count, { type: "plane", angle: 0 }) })],
    ["probes", LIMITS.probes, (count) => ({ probes: many(count, [0, 0]) })],
    ["far-field angles", LIMITS.farFieldAngles, (count) => ({ farFieldAngles: many(count, 0) })],
    ["title", LIMITS.titleLength, (count) => ({ title: "a".repeat(count) })],
    ["formula", LIMITS.formulaLength, (count) => ({ boundaryData: { re: "x".padEnd(count) } })],
  ])("%s: the limit is accepted, and one more is refused with a way out", (_, limit, sceneWith) => {
    expect(readScene(JSON.stringify({ ...MINIMAL, ...sceneWith(limit) })).version).toBe(1);
    expect(refusalOf(sceneWith(limit + 1))).toMatch(
      new RegExp(`over the limit of ${limit.toLocaleString("en-US")}\\. \\w+`),
    );
  });

  test("file size", () => {
    expect(refusal(() => readScene(new Uint8Array(LIMITS.fileBytes + 1)))).toMatch(
      /^File size: 16.1 MB is over the limit of 16/,
    );
  });

  test("nesting", () => {
    expect(refusal(() => readScene("[".repeat(1e6)))).toMatch(/nesting is over the limit of 64/);
  });

  test("magnitude", () => {
    expect(refusalOf({ probes: [[1e31, 0]] })).toMatch(/^probes\[0\]\[0\].*over the limit of 1e\+30/);
  });
});

describe("fuzzing", () => {
  function expectSceneOrRefusal(read: () => typeof FULL_SCENE) {
    const scene = resultOrRefusal(read);
    if (scene) expect(readScene(writeScene(scene))).toStrictEqual(scene);
  }

  test("damaged text", () => {
    const fragments = [...'{}[],:"\\/*-e.0\n\0é', "null", "1e999", '"__proto__":', "//", "/*", "\ud800"];
    fc.assert(
      fc.property(damaged(TEXT, fragments), (text) => expectSceneOrRefusal(() => readScene(text))),
      { seed: 3, numRuns: 2000 },
    );
  });

  test("any bytes", () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => expectSceneOrRefusal(() => readScene(bytes))),
      { seed: 4, numRuns: 1000 },
    );
  });

  test("any value in any field", () => {
    const holders = (value: unknown): Record<string, unknown>[] =>
      typeof value === "object" && value
        ? [value as Record<string, unknown>, ...Object.values(value).flatMap(holders)]
        : [];
    const property = fc.property(
      fc.noBias(fc.nat()),
      fc.anything({ withBigInt: true, withNullPrototype: true }),
      (choice, value) => {
        const scene = structuredClone(FULL_SCENE);
        const slots = holders(scene).flatMap((holder) => Object.keys(holder).map((key) => ({ holder, key })));
        const { holder, key } = slots[choice % slots.length];
        holder[key] = value;
        expectSceneOrRefusal(() => validateScene(scene));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });
});
