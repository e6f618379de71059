import type { Point } from "./types.ts";

/** Bad input, or input past a stated limit. The message names the field or the place, and the way out. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** Where on the canvas the cause lies, if it has a place. */
  readonly at?: Point;

  constructor(message: string, at?: Point) {
    super(message);
    this.at = at;
  }
}
