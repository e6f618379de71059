// Reads the polar tables of polar.ts.
import { anglesOf, phasors } from "../circular";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { highs, lows, madd, madd4, narrowTwo, scale, times } from "../simd";
import { FLOAT_TAPS, WINDOW_TERMS } from "./layout";
import { entryBytes, ROWS, Table } from "./polar";
import { Setting, Source } from "./structures";

// A sum takes the window's angles from `entry` on, in rows that are `step` bytes apart. Chebyshev's polynomials lie at
// `factors`, 16 bytes apart. `y` is the angle's place between the middle two, from −1 to 1.

// @inline
function sumWindow(setting: Setting, entry: usize, step: i32, factors: usize, terms: i32, y: f64): v128 {
  let total = f64x2.splat(0);
  for (let tap = 0, at = setting.window; tap < setting.taps; tap += 4, entry += 64) {
    let first = f64x2.splat(0);
    let second = first;
    for (const end = at + (setting.taps + WINDOW_TERMS) * 32; at < end; at += 32) {
      first = madd(first, f64x2.splat(y), v128.load(at));
      second = madd(second, f64x2.splat(y), v128.load(at, 16));
    }
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let term = factors, row = entry; term < factors + terms * 16; term += 16, row += step) {
      const factor = v128.load64_splat(term);
      sum0 = madd(v128.load(row), factor, sum0);
      sum1 = madd(v128.load(row, 16), factor, sum1);
      sum2 = madd(v128.load(row, 32), factor, sum2);
      sum3 = madd(v128.load(row, 48), factor, sum3);
    }
    total = madd(sum1, highs(first, first), madd(sum0, lows(first, first), total));
    total = madd(sum3, highs(second, second), madd(sum2, lows(second, second), total));
  }
  return total;
}

const FLOAT_WINDOW_BYTES = (FLOAT_TAPS + WINDOW_TERMS) * 32;

/** The window's polynomials as floats, with all taps side by side. */
function narrowWindow(setting: Setting): usize {
  const window = takeScratch(FLOAT_WINDOW_BYTES);
  for (let half = 0, at = setting.window; half < 32; half += 16) {
    for (let power = 0; power < FLOAT_WINDOW_BYTES; power += 32, at += 32)
      v128.store(window + power + half, narrowTwo(at));
  }
  return window;
}

// @inline
function hornerStep(value: v128, y: v128, window: usize): v128 {
  return madd4(madd4(value, y, v128.load(window)), y, v128.load(window, 32));
}

/** Of four taps, from their polynomials' 11 coefficients. */
// @inline
function floatWeights(window: usize, y: v128): v128 {
  const high = hornerStep(hornerStep(v128.load(window), y, window + 32), y, window + 96);
  return hornerStep(hornerStep(hornerStep(high, y, window + 160), y, window + 224), y, window + 288);
}

// @inline
function sumFloatWindow(window: usize, entry: usize, step: i32, factors: usize, terms: i32, y: f64): v128 {
  let sum0 = f32x4.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const front = floatWeights(window, f32x4.splat(y as f32));
  const back = floatWeights(window + 16, f32x4.splat(y as f32));
  const end = factors + terms * 16;
  do {
    const factor = v128.load32_splat(factors);
    sum0 = madd4(v128.load(entry), factor, sum0);
    sum1 = madd4(v128.load(entry, 16), factor, sum1);
    sum2 = madd4(v128.load(entry, 32), factor, sum2);
    sum3 = madd4(v128.load(entry, 48), factor, sum3);
    entry += step;
    factors += 16;
  } while (factors !== end);
  sum0 = madd4(
    sum1,
    v128.shuffle<f32>(front, front, 2, 2, 3, 3),
    f32x4.mul(sum0, v128.shuffle<f32>(front, front, 0, 0, 1, 1)),
  );
  sum2 = madd4(
    sum3,
    v128.shuffle<f32>(back, back, 2, 2, 3, 3),
    f32x4.mul(sum2, v128.shuffle<f32>(back, back, 0, 0, 1, 1)),
  );
  const total = f32x4.add(sum0, sum2);
  return f64x2.promote_low_f32x4(f32x4.add(total, highs(total, total)));
}

/** Writes Tₙ at four places z, side by side, as floats. The recurrence needs double precision. */
// @inline
function fillFloatChebyshev(result: usize, z: usize, terms: i32): void {
  let lastFront = v128.load(z);
  let lastBack = v128.load(z, 16);
  const twiceFront = f64x2.add(lastFront, lastFront);
  const twiceBack = f64x2.add(lastBack, lastBack);
  let front = f64x2.splat(1);
  let back = front;
  for (const end = result + terms * 16; result < end; result += 16) {
    v128.store(result, lows(f32x4.demote_f64x2_zero(front), f32x4.demote_f64x2_zero(back)));
    const nextFront = f64x2.sub(f64x2.mul(twiceFront, front), lastFront);
    const nextBack = f64x2.sub(f64x2.mul(twiceBack, back), lastBack);
    lastFront = front;
    lastBack = back;
    front = nextFront;
    back = nextBack;
  }
}

/** The same at two places, as doubles. */
// @inline
function fillChebyshev(result: usize, z: usize, terms: i32): void {
  let last = v128.load(z);
  const twice = f64x2.add(last, last);
  let current = f64x2.splat(1);
  for (const end = result + terms * 16; result < end; result += 16) {
    v128.store(result, current);
    const next = madd(twice, current, f64x2.neg(last));
    last = current;
    current = next;
  }
}

/** Replaces an even count of offsets from a cluster's centre, beyond its table's reach, by its values there. */
export function evaluateTable(offsets: usize, count: i32, cluster: Source, setting: Setting): void {
  const mark = scratchMark();
  const table = changetype<Table>(cluster.table);
  const terms = table.terms;
  const bytes = entryBytes(setting);
  const amplitudes = takeScratch(count * 8);
  const phases = takeScratch(count * 8);
  const firsts = takeScratch(count * 8);
  const shares = takeScratch(count * 8);
  const nearness = takeScratch(count * 8 + 16);
  const waves = takeScratch(count * 16);
  const chebyshev = takeScratch((count + 2) * terms * 8);
  const one = f64x2.splat(1);
  // Adding 1.5·2^52 leaves an integer in the lowest bits.
  const toFirst = f64x2.splat(6755399441055744.0 + 1 - (setting.taps >> 1));
  for (let i = 0; i < count; i += 2) {
    const xs = lows(v128.load(offsets + i * 16), v128.load(offsets + i * 16, 16));
    const ys = highs(v128.load(offsets + i * 16), v128.load(offsets + i * 16, 16));
    const radii = f64x2.sqrt(madd(xs, xs, f64x2.mul(ys, ys)));
    const x = scale(radii, setting.k);
    const inverse = f64x2.div(one, x);
    const tau = scale(inverse, table.start);
    v128.store(amplitudes + i * 8, f64x2.sqrt(inverse));
    v128.store(phases + i * 8, madd(tau, f64x2.splat(0.5 * table.chirp), x));
    v128.store(nearness + i * 8, f64x2.sub(f64x2.add(tau, tau), one));
    const place = scale(anglesOf(xs, ys, radii), (0.5 * table.angles) / Math.PI);
    const share = f64x2.sub(place, f64x2.floor(place));
    v128.store(firsts + i * 8, f64x2.add(f64x2.floor(place), toFirst));
    v128.store(shares + i * 8, f64x2.sub(f64x2.add(share, share), one));
  }
  v128.store(nearness + count * 8, one);
  phasors(waves, phases, count);
  const step = (table.angles + setting.taps) * bytes;
  const window = bytes === 8 ? narrowWindow(setting) : 0;
  const lanes = window ? 4 : 2;
  for (let i = 0, at = chebyshev; i < count; i += lanes, at += terms * 16) {
    if (window) fillFloatChebyshev(at, nearness + i * 8, terms);
    else fillChebyshev(at, nearness + i * 8, terms);
  }
  for (let i = 0; i < count; i++) {
    const first = load<i32>(firsts + i * 8);
    const entry = changetype<usize>(table) + ROWS + (first + (table.angles & (first >> 31))) * bytes;
    const y = load<f64>(shares + i * 8);
    const sum = window
      ? sumFloatWindow(window, entry, step, chebyshev + (i >> 2) * terms * 16 + (i & 3) * 4, terms, y)
      : sumWindow(setting, entry, step, chebyshev + (i >> 1) * terms * 16 + (i & 1) * 8, terms, y);
    v128.store(offsets + i * 16, scale(times(sum, v128.load(waves + i * 16)), load<f64>(amplitudes + i * 8)));
  }
  resetScratch(mark);
}
