import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "../scene/errors.ts";
import { wholeNumber } from "../scene/fields.ts";
import { readArguments } from "./arguments.ts";
import { type RunningServer, startServer } from "./server.ts";

const DEFAULT_PORT = 4680;

/** This module lies two folders below the package's root, both as source and when built. */
const APP = fileURLToPath(new URL("../../dist/app/", import.meta.url));

async function listen(port: number, isDefault: boolean): Promise<RunningServer> {
  try {
    return await startServer({ root: APP, port });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    const cause =
      code === "EACCES"
        ? `Port ${port} needs rights that you do not have.`
        : `Port ${port} is taken: another program, perhaps Scatterpad itself, already has it in use.`;
    if (!isDefault) throw new InputError(`${cause} Choose another with --port N, or any free one with --port 0.`);
    console.error(`${cause} Using a free port; the browser keeps a separate autosaved drawing for each port.`);
    return startServer({ root: APP, port: 0 });
  }
}

export async function run(args: string[]): Promise<number> {
  const { flags } = readArguments(args, { port: wholeNumber(0, 65_535) }, 0);
  if (!existsSync(`${APP}index.html`)) throw new InputError("The app is not built. Run: npm run build");
  const { url } = await listen(flags.port ?? DEFAULT_PORT, flags.port === undefined);
  console.log(url);
  console.error("Scatterpad is running. Open that address in a browser; Ctrl+C stops it.");
  return 0;
}
