import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readScene } from "../../src/scene/index.ts";
import { App } from "./app.ts";
import { seriousFindings } from "./axe.ts";
import { browserSuite, eventually } from "./harness.ts";

const { open } = browserSuite();

const fixture = (name) => readFileSync(`tests/fixtures/formats/${name}`, "utf8").trim();
const KEPT_SCENE = readScene(fixture("scene-v1.json"));
const WALL = {
  curves: [
    {
      type: "polyline",
      points: [
        [0, 0],
        [1 / 3, Math.PI / 4],
      ],
    },
  ],
};

const title = (app) => eventually(() => app.page.getByLabel("Title").inputValue());
const storedTitles = (app) =>
  eventually(() =>
    app.page.evaluate(() =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith("scatterpad.draft."))
        .map((key) => JSON.parse(localStorage[key]).scene?.title)
        .sort(),
    ),
  );

async function otherTab({ page }, url = page.url()) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return new App(tab);
}

it("shares the scene, its view and its colours by link and in a frame", async () => {
  const author = await open({ permissions: ["clipboard-read", "clipboard-write"] });
  await author.openScene(WALL);
  await author.type("Title", '"><i>Slit</i> é');
  await author.button("Zoom in").click();
  await author.choose("dB");
  await author.type("Low", "-12");
  const scene = await author.savedScene();
  await author.button("Share").click();
  await author.button("Copy link").click();
  await author.button("Copied").waitFor();
  const link = await author.page.evaluate(() => navigator.clipboard.readText());
  const code = await author.page.getByLabel("Embed in a web page").inputValue();
  expect(await seriousFindings(author)).toEqual([]);

  const reader = await open({ path: new URL(link).hash, isolated: false });
  await reader.solved();
  expect(await reader.savedScene()).toEqual(scene);
  expect(await reader.page.getByRole("radio", { name: "dB" }).isChecked()).toBe(true);
  expect(await reader.page.getByRole("textbox", { name: "Low" }).inputValue()).toBe("-12");

  await reader.page.goto(new URL("third-party-licenses.md", reader.page.url()).href);
  await reader.page.setContent(code);
  const frame = reader.page.frameLocator("iframe");
  await frame
    .getByRole("status", { name: "Solver" })
    .getByText(/^Solved/)
    .waitFor();
  expect(await frame.getByRole("heading").textContent()).toBe(scene.title);
  expect(await frame.getByRole("button", { name: "Line" }).count()).toBe(0);
  expect(await seriousFindings({ page: reader.page.frames()[1] })).toEqual([]);
});

it("keeps each tab's drawing over a reload, and loses none to a link", async () => {
  const first = await open();
  await first.openScene(WALL);
  await first.type("Title", "First");
  await first.button("Zoom out").click();
  const scene = await first.savedScene();
  await first.page.reload();
  await title(first).toBe("First");
  expect(await first.savedScene()).toEqual(scene);

  const second = await otherTab(first);
  await title(second).toBe("First");
  await second.type("Title", "Second");
  await storedTitles(second).toEqual(["Second"]);
  await first.type("Title", "First again");
  await storedTitles(first).toEqual(["First again", "Second"]);
  await second.page.reload();
  await title(second).toBe("Second");
  await second.page.close();

  await first.page.goto(`${first.page.url()}#v1.cutshort`);
  await first.page.getByText(/The link was not opened.*damaged/).waitFor();
  await title(first).toBe("First again");
  await first.page.goto(new URL(`#${fixture("link-v1.txt")}`, first.page.url()).href);
  await title(first).toBe(KEPT_SCENE.title);
  await first.page.goto(first.page.url().split("#")[0]);
  await title(first).toBe("First again");
  await first.page.goto(new URL(`#${fixture("link-v1.txt")}`, first.page.url()).href);
  await title(first).toBe(KEPT_SCENE.title);
  await first.type("Title", "From a link");
  await first.page.reload();
  await title(first).toBe("From a link");
  await storedTitles(first).toEqual(["First again", "From a link", "Second"]);

  await first.menu("Recent drawings…");
  await first.button("Delete Second").click();
  expect(await seriousFindings(first)).toEqual([]);
  await first.page.getByRole("button", { name: /First again 1 curve/ }).click();
  expect(await first.savedScene()).toEqual({ ...scene, title: "First again" });
  await storedTitles(first).toEqual(["First again", "From a link"]);
});

it("opens the kept autosave of version 1, leaves others alone, and says when storage is full", async () => {
  const newer = JSON.stringify({ version: 2, savedAt: 2e12 });
  const app = await open();
  await app.page.evaluate(
    ([kept, newer]) => Object.assign(localStorage, { "scatterpad.draft.kept": kept, "scatterpad.draft.newer": newer }),
    [fixture("autosave-v1.json"), newer],
  );
  await app.page.reload();
  await title(app).toBe(KEPT_SCENE.title);
  expect(await app.savedScene()).toEqual(KEPT_SCENE);
  expect(await app.page.getByRole("radio", { name: "Magnitude" }).isChecked()).toBe(true);

  await app.page.evaluate(() => {
    for (let length = 2 ** 22; length >= 1; length /= 2) {
      try {
        localStorage.setItem(String(length), "x".repeat(length));
      } catch {}
    }
  });
  await app.openScene(WALL);
  const warning = app.page.getByRole("alert").filter({ hasText: "storage is full" });
  const saved = readScene(await app.download(() => warning.getByRole("button", { name: "Save scene" }).click()));
  expect(saved.curves).toMatchObject(WALL.curves);
  await storedTitles(app).toEqual([KEPT_SCENE.title, undefined]);
  expect(await app.page.evaluate(() => localStorage["scatterpad.draft.newer"])).toBe(newer);
});

it("works where storage is blocked, and says so", async () => {
  const app = await open({
    before: () => {
      for (const name of ["localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, {
          get() {
            throw new DOMException("Access is denied.", "SecurityError");
          },
        });
      }
    },
  });
  await app.openScene(WALL);
  await app.page.getByRole("alert").getByText("storage is blocked").waitFor();
  await app.solved();
  expect((await app.savedScene()).curves).toMatchObject(WALL.curves);
});
