import { Check, type LucideIcon } from "lucide-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef, useState } from "react";
import { IconButton } from "./Button.tsx";

interface MenuProps {
  icon: LucideIcon;
  label: string;
  className?: string;
  children: ReactNode;
}

const ITEMS = '[role^="menuitem"]:not(:disabled)';

/** A button that drops a list of `MenuItem`s. */
export function Menu({ icon, label, className = "", children }: MenuProps): ReactElement {
  const [open, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    if (!open) return;
    root.current?.querySelector<HTMLElement>(ITEMS)?.focus();
    const closeOutside = (event: Event) => root.current?.contains(event.target as Node) || setOpen(false);
    addEventListener("pointerdown", closeOutside, true);
    return () => removeEventListener("pointerdown", closeOutside, true);
  }, [open]);

  function close(): void {
    setOpen(false);
    button.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === "Escape" || event.key === "Tab") close();
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>(ITEMS)];
    const at = items.indexOf(event.target as HTMLElement);
    const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    items.at(next)?.focus();
  }

  return (
    <div ref={root} className={`menu ${className}`}>
      <IconButton
        ref={button}
        icon={icon}
        label={label}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      />
      {open && (
        <div className="menu-list island" role="menu" aria-label={label} onClick={close} onKeyDown={onKeyDown}>
          {children}
        </div>
      )}
    </div>
  );
}

interface MenuItemProps {
  icon: LucideIcon;
  label: string;
  shortcut?: string;
  /** Makes it one of a set of choices. */
  checked?: boolean;
  disabled?: boolean;
  onSelect(): void;
}

export function MenuItem({ icon: Icon, label, shortcut, checked, disabled, onSelect }: MenuItemProps): ReactElement {
  const role = checked === undefined ? { role: "menuitem" } : { role: "menuitemradio", "aria-checked": checked };
  return (
    <button type="button" {...role} tabIndex={-1} disabled={disabled} onClick={onSelect}>
      <Icon aria-hidden />
      <span>{label}</span>
      {checked ? <Check aria-hidden /> : shortcut && <kbd aria-hidden>{shortcut}</kbd>}
    </button>
  );
}
