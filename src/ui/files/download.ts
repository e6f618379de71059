import { fileName } from "../../scene/formats/file-name.ts";

/** Long enough for any browser to have begun saving. */
const URL_LIFETIME_MS = 60_000;

/** Saves a file whose name is made from a title. */
export function download(content: Blob, extension: string, title: string | undefined): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName(title, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}

export const csvBlob = (...chunks: string[]): Blob => new Blob(chunks, { type: "text/csv" });
