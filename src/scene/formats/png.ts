/** A picture carries its scene as a scene file, in a text chunk whose keyword is "scatterpad". */
import { InputError } from "../errors.ts";
import { readScene } from "../file.ts";
import { enforceFileSize, LIMITS } from "../limits.ts";
import type { Scene } from "../types.ts";
import { type Bytes, concatenate, crc32, inflate, readUint32, uint32, utf8 } from "./bytes.ts";

export const PNG_SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const KEYWORD = utf8("scatterpad\0");
const DAMAGED = "The picture is damaged or cut short. Export or download it again.";

/** The bytes of a chunk are its data's length, its type, the data, and the checksum of type and data. */
interface Chunk {
  type: string;
  data: Uint8Array;
  bytes: Uint8Array;
}

const startsWith = (bytes: Uint8Array, start: Uint8Array): boolean => start.every((byte, i) => bytes[i] === byte);

export const isPng = (bytes: Uint8Array): boolean => startsWith(bytes, PNG_SIGNATURE);

export function pngChunk(type: string, data: Uint8Array): Bytes {
  const body = concatenate([utf8(type), data]);
  return concatenate([uint32(data.length), body, uint32(crc32(body))]);
}

function* chunksOf(png: Uint8Array): Generator<Chunk> {
  if (!isPng(png)) throw new InputError("The file is not a PNG picture.");
  for (let at = PNG_SIGNATURE.length, type = ""; type !== "IEND"; ) {
    const end = at + 12 + readUint32(png, at);
    type = String.fromCharCode(png[at + 4], png[at + 5], png[at + 6], png[at + 7]);
    if (end > png.length || !/^[a-z]{4}$/i.test(type)) throw new InputError(DAMAGED);
    yield { type, data: png.subarray(at + 8, end - 4), bytes: png.subarray(at, end) };
    at = end;
  }
}

const holdsScene = ({ type, data }: Chunk): boolean => /^(tE|zT|iT)Xt$/.test(type) && startsWith(data, KEYWORD);

/** Picture editors that keep a text chunk may store it in any of PNG's three forms. */
function textOf({ type, data }: Chunk): Uint8Array {
  const rest = data.subarray(KEYWORD.length);
  if (type === "tEXt") return rest;
  if (type === "zTXt") return inflate(rest.subarray(1), DAMAGED);
  const afterLanguage = rest.indexOf(0, 2) + 1;
  const text = rest.subarray(rest.indexOf(0, afterLanguage) + 1);
  return rest[0] ? inflate(text, DAMAGED) : text;
}

/** A copy of the picture that carries this scene, in place of any other. */
export function embedScene(png: Uint8Array, scene: Scene): Bytes {
  // A text chunk is Latin-1 without control characters, so the JSON escapes all but ASCII.
  const json = JSON.stringify(scene).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const [header, ...rest] = [...chunksOf(png)].filter((chunk) => !holdsScene(chunk)).map((chunk) => chunk.bytes);
  return concatenate([PNG_SIGNATURE, header, pngChunk("tEXt", concatenate([KEYWORD, utf8(json)])), ...rest]);
}

export function extractScene(png: Uint8Array): Scene {
  enforceFileSize(png.length, LIMITS.pictureBytes);
  for (const chunk of chunksOf(png)) {
    if (!holdsScene(chunk)) continue;
    const { bytes } = chunk;
    if (crc32(bytes.subarray(4, -4)) !== readUint32(bytes, bytes.length - 4)) throw new InputError(DAMAGED);
    return readScene(textOf(chunk));
  }
  throw new InputError(
    "This picture carries no scene. Only a PNG as Scatterpad exported it does: screenshots, editors and chat apps drop the scene.",
  );
}
