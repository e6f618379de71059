import {
  accessSync,
  constants,
  createReadStream,
  existsSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../scene/errors.ts";
import { enforceFileSize, LIMITS } from "../scene/limits.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of that path is not a folder",
  EISDIR: "that is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

function explained(error: unknown, action: string): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? new InputError(`Cannot ${action}: ${CAUSES[code] ?? message}.`) : error;
}

/** A pipe has no size to ask for, and may never end. */
async function readStream(stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const parts: Buffer[] = [];
  let length = 0;
  for await (const part of stream) {
    length += part.length;
    enforceFileSize(length, LIMITS.pictureBytes);
    parts.push(part);
  }
  return Buffer.concat(parts);
}

/** The bytes of a file, or of standard input for "-". */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    if (path === "-") return await readStream(process.stdin);
    const file = statSync(path);
    if (!file.isFile()) return await readStream(createReadStream(path));
    enforceFileSize(file.size, /\.png$/i.test(path) ? LIMITS.pictureBytes : LIMITS.fileBytes);
    return readFileSync(path);
  } catch (error) {
    throw explained(error, `read ${path}`);
  }
}

const identity = (path: string): string =>
  existsSync(path) && statSync(path).isFile() ? realpathSync(path) : resolve(path);

/** Finds out before a long solve that its results can be written, and will replace neither the input nor each other. */
export function checkOutputs(input: string, outputs: Record<string, string | undefined>): void {
  const uses = new Map([[identity(input), "the input"]]);
  for (const [flag, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    const use = uses.get(identity(path));
    if (use) throw new InputError(`--${flag} ${path} would overwrite ${use}. Choose another name.`);
    uses.set(identity(path), `the file of --${flag}`);
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new InputError(`Cannot write --${flag} ${path}: ${CAUSES.EISDIR}.`);
      accessSync(existing ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw explained(error, `write --${flag} ${path}`);
    }
  }
}

export function writeOutput(path: string, content: Uint8Array | string): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw explained(error, `write ${path}`);
  }
}
