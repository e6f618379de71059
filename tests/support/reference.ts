/** Scenes with answers from an independent solver. */
import { readdirSync, readFileSync } from "node:fs";
import { readScene } from "../../src/scene/index.ts";

const FOLDER = new URL("../fixtures/reference/", import.meta.url);

export const referenceNames = (group: string) =>
  readdirSync(new URL(group, FOLDER))
    .filter((file) => file.endsWith(".expected.json"))
    .map((file) => `${group}/${file.replace(".expected.json", "")}`);

export const referenceScene = (name: string) => readScene(readFileSync(new URL(`${name}.json`, FOLDER)));

export const referenceAnswer = (name: string) =>
  JSON.parse(readFileSync(new URL(`${name}.expected.json`, FOLDER), "utf8"));
