import { X } from "lucide-react";
import { type ReactElement, type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { closeDialog } from "../store/notices.ts";
import { IconButton } from "./Button.tsx";

interface DialogProps {
  title: string;
  wide?: boolean;
  /** Buttons along the bottom. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A modal window, for `showDialog`. Escape and a press outside close it. */
export function Dialog({ title, wide, actions, children }: DialogProps): ReactElement {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    // On a phone that would raise the keyboard over the dialog.
    if (matchMedia("(pointer: fine)").matches) dialog?.querySelector<HTMLElement>(".box input")?.focus();
    // Closing it, and not only removing it, hands the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? "dialog wide" : "dialog"}
      aria-labelledby={titleId}
      onCancel={(event) => event.target === ref.current && closeDialog()}
      onPointerDown={(event) => event.target === ref.current && closeDialog()}
    >
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={closeDialog} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div className="dialog-body stack" tabIndex={0}>
        {children}
      </div>
      {actions && <div className="dialog-actions">{actions}</div>}
    </dialog>
  );
}
