/** Chooses the scene that the page opens on: a link's, or else this tab's, or else the newest drawing. */

import { currentScene, useDocument } from "../store/document.ts";
import { messageOf, showToast } from "../store/notices.ts";
import { openExample, resumeDraft, startAutosave } from "./autosave.ts";
import { readDrafts, readTabDraft } from "./drafts.ts";
import { isEmbedded, readLink } from "./link.ts";
import { keepForOffline } from "./offline.ts";

function offerWayBack(): void {
  const before = readTabDraft();
  const draft = before?.id ? before : readDrafts().at(0);
  if (!draft) return;
  showToast("Your own drawing is kept.", "info", {
    label: "Back to mine",
    run: () => resumeDraft(draft),
  });
}

/** Whether the fragment held a scene. */
export function openLink(fragment: string): boolean {
  try {
    const link = readLink(fragment);
    if (!link) return false;
    openExample(link.scene, link.look, true);
  } catch (error) {
    showToast(`The link was not opened. ${messageOf(error)}`, "error");
    return false;
  }
  if (!isEmbedded) offerWayBack();
  return true;
}

/** The address stays a link only until the scene changes, or a reload would undo the change. */
function followAddress(): boolean {
  const { hash } = location;
  if (!openLink(hash)) return false;
  const linked = currentScene();
  const unsubscribe = useDocument.subscribe(({ scene }) => {
    if (scene === linked) return;
    unsubscribe();
    if (location.hash === hash && !isEmbedded) history.replaceState(null, "", location.pathname + location.search);
  });
  return true;
}

export function startSession(): void {
  if (!isEmbedded) {
    startAutosave();
    keepForOffline();
  }
  const draft = followAddress() || isEmbedded ? undefined : (readTabDraft() ?? readDrafts()[0]);
  if (draft) resumeDraft(draft);
  useDocument.temporal.getState().clear();
  addEventListener("hashchange", followAddress);
}
