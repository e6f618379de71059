import { expect, test } from "vitest";
import { startServer } from "../../src/cli/server.ts";
import { about, DISC, exactScattered } from "../library/disc.ts";
import { launchChromium } from "./chromium.ts";

test("the library's browser bundle solves in a page with no cross-origin isolation", async ({ onTestFinished }) => {
  const server = await startServer({ root: "dist/browser", port: 0, isolated: false });
  onTestFinished(server.close);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${server.url}index.js`);
  const scattered = await page.evaluate(
    `import("/index.js").then(({ solve }) => solve(${JSON.stringify(DISC)})).then(({ probes }) => probes[0].scattered)`,
  );
  expect(scattered).toEqual(about(exactScattered([2, 1])));
});
