import { availableParallelism } from "node:os";
import { expect, it } from "vitest";
import { browserSuite, eventually } from "./harness.ts";
import { expectField } from "./truth.ts";

const { open } = browserSuite();

const CORNER = {
  curves: [
    {
      type: "polyline",
      points: [
        [0, -1],
        [0, 0],
        [0.7, 0.9],
      ],
    },
  ],
};

async function openCorner(options) {
  const app = await open(options);
  await app.openScene(CORNER);
  await app.verified();
  return app;
}

/** Team members are left out: they wait on shared memory, and answer no question. */
async function workerNamed(app, role) {
  const workers = app.page.workers().filter((worker) => /page-worker[^#]*$/.test(worker.url()));
  const names = await Promise.all(workers.map((worker) => worker.evaluate(() => self.name)));
  return workers[names.findIndex((name) => name.startsWith(role))];
}

function dieInsteadOfAnswering() {
  self.postMessage = () => self.close();
}

function runOutOfMemory() {
  JSON.stringify = () => {
    throw new RangeError("Array buffer allocation failed");
  };
}

it("recovers from a worker that is killed, or runs out of memory, in the middle of its work", async () => {
  const app = await openCorner();
  const faults = [
    ["solver", dieInsteadOfAnswering],
    ["evaluator", dieInsteadOfAnswering],
    ["solver", runOutOfMemory],
  ];
  for (const [step, [role, fault]] of faults.entries()) {
    const worker = await workerNamed(app, role);
    await worker.evaluate(fault);
    await Promise.all([worker.waitForEvent("close"), app.type("Wavenumber", `${7 + step}`)]);
    await app.verified();
  }
  await expectField(app);
});

it.skipIf(availableParallelism() < 2)("replaces the solver's whole team when one member is gone", async () => {
  const app = await open();
  await app.verified();
  const leader = await workerNamed(app, "solver");
  // A member cannot be told to die, so its lifeline is cut in its place.
  const cutLifeline = async () => {
    const member = (await navigator.locks.query()).held.find(({ name }) => /^solver.*\//.test(name));
    return member && navigator.locks.request(member.name, { steal: true }, () => true);
  };
  await Promise.all([leader.waitForEvent("close"), eventually(() => app.page.evaluate(cutLifeline)).toBe(true)]);
  await app.type("Wavenumber", "7");
  await app.verified();
});

it("cancels a solve that never answers, and solves again on request", async () => {
  const app = await openCorner();
  await (await workerNamed(app, "solver")).evaluate(() => {
    self.postMessage = () => {};
  });
  await app.type("Wavenumber", "7");
  await app.page.getByRole("progressbar").waitFor({ state: "attached" });
  await app.button("Cancel").click();
  expect(await app.status.textContent()).toMatch(/^Cancelled/);
  await app.button("Solve").click();
  await app.verified();
});

it("draws the field again after the WebGL context is lost", async () => {
  const app = await openCorner();
  const lost = await app.stage.locator("canvas").elementHandle();
  await lost.evaluate((canvas) => canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await lost.waitForElementState("hidden");
  await app.solved();
  expect(await app.stage.locator("canvas").evaluate((canvas) => canvas.getContext("webgl2").isContextLost())).toBe(
    false,
  );
  await expectField(app);
});

it("ends 50 quick edits on the last scene's field, and never calls an earlier one solved", async () => {
  const app = await openCorner();
  await app.click([0, -0.5]);
  const statuses = await app.status.evaluate(async (status) => {
    const texts = [];
    for (let edit = 0; edit < 50; edit++) {
      dispatchEvent(new KeyboardEvent("keydown", { key: edit % 2 ? "ArrowUp" : "ArrowLeft" }));
      await Promise.resolve();
      texts.push(status.textContent);
      // Pauses of many lengths catch the work at each of its stages.
      await new Promise((resume) => setTimeout(resume, (edit * 7) % 90));
    }
    return texts;
  });
  expect(statuses.filter((text) => text.startsWith("Solved"))).toEqual([]);
  await app.page.keyboard.press("Escape");
  await app.solved();
  expect((await app.savedScene()).curves[0].points[1][0]).toBeLessThan(-0.15);
  await expectField(app);
});

it("works without WebGL2 and with storage blocked", async () => {
  const app = await openCorner({
    before: () => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind === "2d" ? getContext.call(this, kind, ...rest) : null;
      };
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("Blocked", "SecurityError");
        },
      });
    },
  });
  await expectField(app);
  await app.menu("Dark");
  expect(await app.page.locator("html").getAttribute("data-theme")).toBe("dark");
});

it("says so plainly where WebAssembly has no SIMD", async () => {
  const app = await open({
    serviceWorkers: "block",
    // Every worker starts with a WebAssembly that refuses all modules, as an old engine refuses ours.
    before: () => {
      const preamble = `WebAssembly.validate = () => false;
        WebAssembly.compile = WebAssembly.instantiate = () => Promise.reject(new WebAssembly.CompileError("invalid opcode"));`;
      const moduleUrl = (text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
      window.Worker = class extends Worker {
        constructor(url, options) {
          super(moduleUrl(`import "${moduleUrl(preamble)}"; import "${url}";`), options);
        }
      };
    },
  });
  await app.says(/^Not solved.*WebAssembly.*SIMD/);
  expect((await app.savedScene()).curves.length).toBeGreaterThan(0);
});

it("draws a large field with a team of its own, and replaces that when it dies", async () => {
  const app = await open();
  const strip = {
    type: "polyline",
    points: [
      [-1, 0],
      [1, 0],
    ],
  };
  await app.openScene({ wavenumber: 20_000, curves: [strip], sources: [{ type: "plane", angle: 0.8 }] });
  await app.verified();
  const painter = await workerNamed(app, "painter");
  await painter.evaluate(dieInsteadOfAnswering);
  await Promise.all([painter.waitForEvent("close"), app.button("Zoom out").click()]);
  await app.verified();
  await expectField(app);
});
