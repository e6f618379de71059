import type { Curve, LengthUnit } from "../types.ts";

/** What an importer finds in a file. */
export interface Drawing {
  curves: Curve[];
  /** Sentences on what was left out or approximated. */
  skipped: string[];
  /** Of the coordinates, if the file says. */
  unit?: LengthUnit;
}

const MOST_KINDS = 12;

/** Counts what an importer leaves out, by kind. */
export class Omissions {
  private readonly counts = new Map<string, number>();
  private readonly remarks = new Set<string>();

  /** `what` is a noun in the singular whose plural takes an s; `why` follows it. */
  skip(what: string, why = ""): void {
    const kind = `${what}\n${why}`;
    const key = this.counts.has(kind) || this.counts.size < MOST_KINDS ? kind : "other item\n";
    this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
  }

  remark(sentence: string): void {
    this.remarks.add(sentence);
  }

  sentences(): string[] {
    const skips = [...this.counts].map(([kind, count]) => {
      const [what, why] = kind.split("\n");
      return `Skipped ${count} ${what}${count === 1 ? "" : "s"}${why && ` ${why}`}.`;
    });
    return [...skips, ...this.remarks];
  }
}
