import { fileName } from "../../scene/formats/file-name.ts";
import { currentScene } from "../store/document.ts";

/** Long enough for any browser to have begun saving. */
const URL_LIFETIME_MS = 60_000;

/** Saves a file named after the scene. */
export function download(content: Blob, extension: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = fileName(currentScene().title, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME_MS);
}
