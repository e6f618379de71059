import type { LucideIcon } from "lucide-react";
import type { Point } from "../../scene/types.ts";
import type { Pointer } from "../editing/picking.ts";

/** From a press to its release. Whatever `move` edits is one undo step. */
export interface Drag {
  /** Not called until the pointer has moved further than a click does. */
  move?(pointer: Pointer): void;
  release?(pointer: Pointer, moved: boolean): void;
}

export interface Tool {
  label: string;
  icon: LucideIcon;
  key: string;
  /** What to do next, given how many points have been placed. */
  hint?(placed: number): string;
  press(pointer: Pointer): Drag;
  /** The pointer moves with no button down. Returns a CSS cursor. */
  hover(pointer: Pointer): string;
  doubleClick?(pointer: Pointer): void;
  /** Takes a point that was typed. */
  place?(point: Point): void;
  /** Adds what has been drawn so far, if it makes a curve. */
  finish?(): void;
  /** Takes back the last point placed. */
  stepBack?(): void;
}
