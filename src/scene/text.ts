import { InputError } from "./errors.ts";
import { enforceFileSize } from "./limits.ts";

/** Windows-1252's characters for the bytes 0x80 to 0x9F. Some versions of Node decode these as control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** From the byte-order mark, or else from where the zero byte of a first ASCII character lies. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0 && b === 0 && d > 0) || (a > 0 && c === 0 && d === 0)) {
    throw new InputError("The file is binary, or text in UTF-32. Save it as text in UTF-8.");
  }
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return "utf-16be";
  return undefined;
}

const count = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;

function decodeBytes(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  // Latin-1 has next to no valid UTF-8 sequence, so where those are the majority the rest are stray bytes.
  if (!text.includes("\ufffd") || count(text, /[\x80-\ufffc]/g) > count(text, /\ufffd/g)) return text;
  const latin = new TextDecoder("latin1").decode(bytes);
  return latin.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/** The text of a file in UTF-8, UTF-16 or Latin-1, with "\n" for line ends and with no mark at its start or end. */
export function decodeText(input: Uint8Array | string): string {
  enforceFileSize(input.length);
  const text = typeof input === "string" ? input : decodeBytes(input);
  if (text.includes("\0")) throw new InputError("The file is binary, not text. Save it as text in UTF-8.");
  // A paste from a chat or a README may bring its Markdown fence along, and DOS ended files with Ctrl+Z.
  const unmarked = text.replace(/^\ufeff*(```\w*)?/, "").replace(/(```\s{0,9}|\cZ)$/, "");
  return unmarked.replace(/\r\r?\n|\r/g, "\n");
}

/** "Line 3, column 14" */
export function placeInText(text: string, offset: number): string {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) {
    line++;
    lineStart = end + 1;
  }
  return `Line ${line}, column ${offset - lineStart + 1}`;
}
