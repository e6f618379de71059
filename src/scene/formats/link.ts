/** A scene as text for a URL's fragment: "v1.", then in base64url the CRC-32 of the scene's JSON and its zlib stream. */
import { zlibSync } from "fflate";
import { InputError } from "../errors.ts";
import { readScene } from "../file.ts";
import { enforceFileSize } from "../limits.ts";
import type { Scene } from "../types.ts";
import { concatenate, crc32, inflate, readUint32, uint32, utf8 } from "./bytes.ts";

const VERSION = 1;
const DAMAGED = "The link is damaged or cut short. Copy the whole link again, or ask for the scene as a file.";

export function encodeLink(scene: Scene): string {
  const json = utf8(JSON.stringify(scene));
  const bytes = concatenate([uint32(crc32(json)), zlibSync(json, { level: 9 })]);
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `v${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function decodeLink(text: string): Scene {
  enforceFileSize(text.length);
  // Mail programs wrap long links, and sentences put a full stop or a bracket after them.
  const [, version, payload = ""] = /^v(\d{1,4})\.([\w-]*)/.exec(text.replace(/\s|%20|%0[ad]/gi, "")) ?? [];
  if (Number(version) > VERSION) {
    throw new InputError("The link is from a newer Scatterpad. Reload the page, or update Scatterpad, to open it.");
  }
  if (Number(version) !== VERSION || payload.length < 8 || payload.length % 4 === 1) throw new InputError(DAMAGED);
  const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  const json = inflate(bytes.subarray(4), DAMAGED);
  if (crc32(json) !== readUint32(bytes, 0)) throw new InputError(DAMAGED);
  return readScene(json);
}
