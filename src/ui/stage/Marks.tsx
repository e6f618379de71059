import type { ReactElement } from "react";
import type { Mark } from "../../render/marks.ts";

export function Marks({ marks }: { marks: Mark[] }): ReactElement {
  return (
    <g strokeLinejoin="round">
      {marks.map((mark, layer) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: marks are layers, known by their order alone
        <path key={layer} {...mark} />
      ))}
    </g>
  );
}

/** A stroke with a casing, so that it reads on any colour. */
export function Cased({ className, d }: { className: string; d: string }): ReactElement {
  return (
    <g className={`cased ${className}`}>
      <path d={d} />
      <path d={d} />
    </g>
  );
}
