/** Seeded random numbers, the same on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  /** A counter passed through an integer hash, so that neighbouring seeds give unrelated streams. */
  between(low: number, high: number) {
    this.state = (this.state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 2 ** 32;
  }

  /** Even in the logarithm. */
  scale(low: number, high: number) {
    return Math.exp(this.between(Math.log(low), Math.log(high)));
  }

  integer(low: number, high: number) {
    return Math.floor(this.between(low, high + 1));
  }

  pick<Item>(items: Item[]) {
    return items[this.integer(0, items.length - 1)];
  }
}
