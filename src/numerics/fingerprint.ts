const number = new Float64Array(1);
const halves = new Uint32Array(number.buffer);

/** A 64-bit hash of numbers, as a key for caches. It mixes as MurmurHash3 does, in two lanes. */
export function fingerprint(...lists: ArrayLike<number>[]): string {
  let first = 0x9e3779b9;
  let second = 0x7f4a7c15;
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      // Adding zero turns −0 into 0.
      number[0] = list[i] + 0;
      first = Math.imul(first ^ halves[0], 0xcc9e2d51);
      first = Math.imul(first ^ (first >>> 15) ^ halves[1], 0x85ebca6b);
      second = Math.imul(second ^ halves[1], 0x1b873593);
      second = Math.imul(second ^ (second >>> 13) ^ halves[0], 0xc2b2ae35);
      first = (first ^ (first >>> 16)) + second;
      second ^= (second >>> 16) ^ (first << 7);
    }
  }
  return `${first >>> 0}:${second >>> 0}`;
}
