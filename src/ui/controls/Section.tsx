import { ChevronRight } from "lucide-react";
import { type ReactElement, type ReactNode, Suspense, useState } from "react";

interface SectionProps {
  title: string;
  startsClosed?: boolean;
  children: ReactNode;
}

/** A part of the side panel. Its children exist only while it is open, so a lazy one loads on first use. */
export function Section({ title, startsClosed, children }: SectionProps): ReactElement {
  const [open, setOpen] = useState(!startsClosed);
  return (
    <details className="section" open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <h2>{title}</h2>
        <ChevronRight aria-hidden />
      </summary>
      <div className="stack">
        <Suspense>{open && children}</Suspense>
      </div>
    </details>
  );
}
