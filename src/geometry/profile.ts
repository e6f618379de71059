/**
 * The wanted panel length along a wall, as a piecewise linear function of arc length. A mesh follows it when
 * ∫ ds / size is at most 1 on each panel. A slope of ln 2 then makes each panel twice as long as the one before.
 */

export interface Knot {
  position: number;
  size: number;
}

/** Ascending in position. Two knots at one position make a step. */
export type Profile = Knot[];

const between = (a: Knot, b: Knot, share: number): Knot => ({
  position: a.position + share * (b.position - a.position),
  size: a.size + share * (b.size - a.size),
});

/** Lowers a profile so that it starts at no more than `first`, and grows by at most `slope` in the order given. */
function limitGrowth(knots: Knot[], first: number, slope: number): Knot[] {
  const result = [{ position: knots[0].position, size: Math.min(first, knots[0].size) }];
  for (let i = 1; i < knots.length; i++) {
    const [a, b] = [knots[i - 1], knots[i]];
    const start = result[result.length - 1].size;
    const end = start + slope * Math.abs(b.position - a.position);
    if (start < a.size && end > b.size) result.push(between(a, b, (a.size - start) / (a.size - start + end - b.size)));
    result.push({ position: b.position, size: Math.min(end, b.size) });
  }
  return result;
}

/** The largest profile under the given one that keeps to the slope and to the bounds at its two ends. */
export function graded(profile: Profile, slope: number, first = Infinity, last = Infinity): Profile {
  return limitGrowth(limitGrowth(profile, first, slope).reverse(), last, slope).reverse();
}

export function clipped(profile: Profile, from: number, to: number): Profile {
  const at = (position: number): Knot => {
    const index = profile.findIndex((knot) => knot.position > position);
    const [a, b] = [profile[index - 1], profile[index]];
    return { position, size: between(a, b, (position - a.position) / (b.position - a.position)).size };
  };
  return [at(from), ...profile.filter(({ position }) => position > from && position < to), at(to)];
}

/** The longest h for which the profile stays at h or above, as far as 2h from its first knot. */
export function longestPair(knots: Knot[]): number {
  const half = (knot: Knot): number => Math.abs(knot.position - knots[0].position) / 2;
  let longest = knots[0].size;
  for (let i = 1; i < knots.length; i++) {
    const [a, b] = [knots[i - 1], knots[i]];
    if (b.size <= half(b)) {
      return Math.min(longest, between(a, b, (a.size - half(a)) / (a.size - half(a) + half(b) - b.size)).size);
    }
    longest = Math.min(longest, b.size);
  }
  return longest;
}

/** ∫ ds / size between two knots. */
function panelsBetween(a: Knot, b: Knot): number {
  const growth = b.size / a.size - 1;
  return ((b.position - a.position) / a.size) * (growth === 0 ? 1 : Math.log1p(growth) / growth);
}

const panelsAlong = (profile: Profile): number =>
  profile.reduce((sum, knot, i) => (i ? sum + panelsBetween(profile[i - 1], knot) : 0), 0);

/** The slack keeps rounding from adding a panel to a wall that holds a whole number of them. */
export const panelCount = (profile: Profile): number => Math.max(1, Math.ceil(panelsAlong(profile) - 1e-6));

/** The ends of the fewest panels that follow the profile, each with the same share of it. */
export function divide(profile: Profile): number[] {
  const count = panelCount(profile);
  const step = panelsAlong(profile) / count;
  const ends = [profile[0].position];
  let passed = 0;
  for (let i = 1; i < profile.length; i++) {
    const [a, b] = [profile[i - 1], profile[i]];
    const held = panelsBetween(a, b);
    const slope = (b.size - a.size) / (b.position - a.position);
    while (ends.length < count && ends.length * step < passed + held) {
      const rest = ends.length * step - passed;
      ends.push(a.position + a.size * (slope === 0 ? rest : Math.expm1(slope * rest) / slope));
    }
    passed += held;
  }
  ends.push(profile[profile.length - 1].position);
  return ends;
}
