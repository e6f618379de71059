import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import { createPortal } from "react-dom";
import { plus } from "../../geometry/vector.ts";
import { chainPath } from "../../render/outline.ts";
import { toScreen } from "../../render/projection.ts";
import type { Point } from "../../scene/types.ts";
import { tidyPoint } from "../editing/snapping.ts";
import { Cased } from "../stage/Marks.tsx";
import { useViewport } from "../store/viewport.ts";

export type Cut = [from: Point, to: Point];

const KEY_STEPS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const KEY_PIXELS = 4;

/** How far along the cut each grip stands, and which ends it moves. */
const GRIPS = [
  { label: "Middle of the cut", text: "", along: 0.5, ends: [0, 1] },
  { label: "End A of the cut", text: "A", along: 0, ends: [0] },
  { label: "End B of the cut", text: "B", along: 1, ends: [1] },
];

/** The cut on the stage, with grips for the pointer and the arrow keys. */
export function CutHandles({ cut, onChange }: { cut: Cut; onChange(cut: Cut): void }): ReactElement {
  const projection = useViewport((state) => state.projection);
  const held = useRef<{ cut: Cut; x: number; y: number }>(undefined);
  const { scale } = projection;
  const [from, to] = cut.map((end) => toScreen(projection, end));

  const grips = GRIPS.map(({ label, text, along, ends }) => {
    const shift = (start: Cut, right: number, down: number) =>
      onChange(
        start.map((end, i) => (ends.includes(i) ? tidyPoint(plus(end, [right, -down], 1 / scale), scale) : end)) as Cut,
      );
    function press(event: PointerEvent): void {
      event.currentTarget.setPointerCapture(event.pointerId);
      held.current = { cut, x: event.clientX, y: event.clientY };
    }
    function move({ clientX, clientY }: PointerEvent): void {
      if (held.current) shift(held.current.cut, clientX - held.current.x, clientY - held.current.y);
    }
    function key(event: KeyboardEvent): void {
      const step = KEY_STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      const pixels = event.shiftKey ? 10 * KEY_PIXELS : KEY_PIXELS;
      shift(cut, pixels * step[0], pixels * step[1]);
    }
    const [left, top] = [0, 1].map((axis) => from[axis] + along * (to[axis] - from[axis]));
    return (
      <button
        key={label}
        type="button"
        className="cut-grip"
        aria-label={label}
        style={{ left, top }}
        onPointerDown={press}
        onPointerMove={move}
        onLostPointerCapture={() => Object.assign(held, { current: undefined })}
        onKeyDown={key}
      >
        {text}
      </button>
    );
  });

  return createPortal(
    <div className="cut">
      <svg aria-hidden>
        <Cased className="" d={chainPath(cut, projection)} />
      </svg>
      {grips}
    </div>,
    document.getElementById("stage-overlay") as HTMLElement,
  );
}
