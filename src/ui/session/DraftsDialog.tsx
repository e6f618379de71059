import { Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import { Button, Dialog, IconButton } from "../controls/index.ts";
import { Preview } from "../dialogs/Preview.tsx";
import { formatCount } from "../format.ts";
import { closeDialog } from "../store/notices.ts";
import { resumeDraft } from "./autosave.ts";
import { type KeptDraft, keepDraft, MOST_DRAFTS, readDrafts, removeDraft } from "./drafts.ts";

const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function DraftRow({ draft }: { draft: KeptDraft }): ReactElement {
  const [removed, setRemoved] = useState(false);
  const { boundary, curves, sources, title = "Untitled" } = draft.scene;
  function toggleRemoved(): void {
    if (removed) keepDraft(draft);
    else removeDraft(draft.id);
    setRemoved(!removed);
  }
  function resume(): void {
    closeDialog();
    resumeDraft(draft);
  }
  return (
    <li className="row">
      <button type="button" className="choice draft grow" disabled={removed} onClick={resume}>
        <Preview pieces={{ sources, curves: curves.map((curve) => ({ boundary, ...curve })) }} />
        <span>
          <b>{title}</b>
          <span className="note">{`${formatCount(curves.length, "curve")}, ${DATES.format(draft.savedAt)}`}</span>
        </span>
      </button>
      {removed ? (
        <Button onClick={toggleRemoved}>Keep</Button>
      ) : (
        <IconButton icon={Trash2} label={`Delete ${title}`} onClick={toggleRemoved} />
      )}
    </li>
  );
}

export default function DraftsDialog(): ReactElement {
  const [drafts] = useState(readDrafts);
  return (
    <Dialog title="Recent drawings">
      <p className="note">
        This browser keeps your last {MOST_DRAFTS} drawings as you work. Save a scene as a file to keep it for good.
      </p>
      {drafts.length === 0 && <p>There are none yet.</p>}
      <ul className="plain-list stack">
        {drafts.map((draft) => (
          <DraftRow key={draft.id} draft={draft} />
        ))}
      </ul>
    </Dialog>
  );
}
