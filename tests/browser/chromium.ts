import { accessSync, constants } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { type Browser, chromium } from "playwright-core";

/** SCATTERPAD_APP names another build of the page. */
export const APP_FOLDER = resolve(process.env.SCATTERPAD_APP ?? "dist/app");

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome"];

/**
 * The address bar's pop-ups cost every new window over a second of CPU. Naming them replaces Playwright's own list, so
 * the rest repeats the part of it that keeps the browser off the network and its pages predictable.
 */
const DISABLED_FEATURES = [
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup",
  "AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,ThirdPartyStoragePartitioning",
];

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    isExecutable,
  );
  if (!executablePath) throw new Error("The browser tests need Chromium on the PATH.");
  // Without a graphics card, WebGL is drawn by SwiftShader.
  return chromium.launch({
    executablePath,
    args: ["--enable-unsafe-swiftshader", "--disable-quic", `--disable-features=${DISABLED_FEATURES.join()}`],
  });
}
