import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  icon?: LucideIcon;
  variant?: "plain" | "primary" | "quiet";
}

export function Button({
  icon: Icon,
  variant = "plain",
  className = "",
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${variant} ${className}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
  /** Shown in the tooltip. */
  shortcut?: string;
}

export function IconButton({ label, shortcut, className = "", ...rest }: IconButtonProps): ReactElement {
  const title = shortcut ? `${label} (${shortcut})` : label;
  return <Button variant="quiet" className={`icon ${className}`} aria-label={label} title={title} {...rest} />;
}
