import { enforceLimit, LIMITS } from "../limits.ts";

/** A part with a long text counts once more for each so many characters. */
const CHARACTERS_PER_PART = 250;

/** Bounds the work on a drawing. Its parts may refer to each other, so a few lines can ask for billions of copies. */
export class PartBudget {
  private parts = 0;

  spend(characters: number, depth: number): void {
    enforceLimit("The drawing", depth, "levels of nesting", LIMITS.nesting, "A part may contain itself. Ungroup it.");
    this.parts += 1 + Math.floor(characters / CHARACTERS_PER_PART);
    enforceLimit(
      "The drawing with its copies",
      this.parts,
      "parts",
      LIMITS.drawingParts,
      "Export only the outlines that you need.",
    );
  }
}
