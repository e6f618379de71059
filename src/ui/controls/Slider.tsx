import type { ReactElement } from "react";
import { beginGesture, endGesture } from "../store/document.ts";

interface SliderProps {
  /** For screen readers: a slider stands under the field that shows its value. */
  label: string;
  valueText: string;
  value: number;
  min: number;
  max: number;
  step: number;
  onChange(value: number): void;
}

function dragUntilRelease(): void {
  const released = new AbortController();
  const release = () => {
    released.abort();
    endGesture();
  };
  for (const type of ["pointerup", "pointercancel", "blur"])
    addEventListener(type, release, { signal: released.signal });
  beginGesture();
}

/** Edits the scene: a whole drag is one undo step. */
export function Slider({ label, valueText, onChange, ...range }: SliderProps): ReactElement {
  return (
    <input
      type="range"
      className="slider"
      aria-label={label}
      aria-valuetext={valueText}
      onPointerDown={dragUntilRelease}
      onChange={(event) => onChange(event.target.valueAsNumber)}
      {...range}
    />
  );
}
