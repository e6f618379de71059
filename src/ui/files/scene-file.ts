import { readScene, writeScene } from "../../scene/index.ts";
import { enforceFileSize } from "../../scene/limits.ts";
import { openScene, sceneWithView } from "../store/document.ts";
import { messageOf, showToast } from "../store/notices.ts";
import { download } from "./download.ts";

export const FILE_INPUT_ID = "file-input";

export function pickFile(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

/** A bad file leaves the scene as it was. */
export async function openFile(file: File): Promise<void> {
  try {
    enforceFileSize(file.size);
    openScene(readScene(new Uint8Array(await file.arrayBuffer())));
  } catch (error) {
    showToast(`${file.name} was not opened. ${messageOf(error)}`, "error");
  }
}

export function saveScene(): void {
  download(new Blob([writeScene(sceneWithView())], { type: "application/json" }), "json");
}
