// The discrete Fourier transform, in place, for convolutions. Sizes are 2^a or 3·2^a, with a ≥ 1.
// The spectrum is left in digit-reversed order, in which entries 2i and 2i + 1 are half a period apart.
import { phasors } from "../circular";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { highs, lows, madd, msub, scale, swap } from "../simd";

/** A plan holds its size, then each pass's twiddle factors w as the pairs (re, re) and (−im, im). */
const TWIDDLES = 64;

/** i·z is swap(z) times this pair. Engines rebuild a literal at each turn of a loop, but keep what was loaded. */
// @inline
export function signsOfI(): v128 {
  return v128.load(memory.data<f64>([-1, 1], 16));
}

/** With room at the end for the twiddle factors that `planRoughFft` adds. */
export function fftPlanBytes(size: i32): i32 {
  return TWIDDLES + 40 * size;
}

// @inline
export function roughTwiddles(plan: usize): usize {
  return plan + TWIDDLES + 32 * fftSize(plan);
}

// @inline
export function fftSize(plan: usize): i32 {
  return load<i32>(plan);
}

/** Writes e^{−2πi·jm/span} for j below span/radix and m from 1 to radix − 1. Returns the end of the table. */
function writeTwiddles(table: usize, span: i32, radix: i32): usize {
  const mark = scratchMark();
  const angles = takeScratch(32);
  const values = takeScratch(64);
  for (let j = 0; j < span / radix; j++) {
    for (let m = 1; m <= 4; m++) store<f64>(angles + (m - 1) * 8, (-2 * Math.PI * ((j * m) as f64)) / (span as f64));
    phasors(values, angles, radix - 1);
    for (let m = 0; m < radix - 1; m++, table += 32) {
      const w = v128.load(values + m * 16);
      v128.store(table, lows(w, w));
      v128.store(table, f64x2.mul(highs(w, w), f64x2(-1, 1)), 16);
    }
  }
  resetScratch(mark);
  return table;
}

export function planFft(plan: usize, size: i32): void {
  store<i32>(plan, size);
  let table = plan + TWIDDLES;
  let span = size;
  if (size % 3 === 0) {
    table = writeTwiddles(table, size, 3);
    span /= 3;
  }
  for (; span > 4; span >>= 2) table = writeTwiddles(table, span, 4);
}

/** z·w, or z·conj(w) in the inverse transform. */
// @inline
function twiddled(z: v128, twiddle: usize, inverse: bool): v128 {
  const straight = f64x2.mul(z, v128.load(twiddle));
  return inverse ? msub(swap(z), v128.load(twiddle, 16), straight) : madd(swap(z), v128.load(twiddle, 16), straight);
}

// @inline
function threefoldPass(data: usize, size: i32, table: usize, inverse: bool): void {
  const third = (size / 3) * 16;
  const signs = signsOfI();
  const sine = scale(signs, (inverse ? 0.5 : -0.5) * sqrt<f64>(3));
  const half = scale(f64x2.abs(signs), 0.5);
  for (const end = data + third; data < end; data += 16, table += 64) {
    const a = v128.load(data);
    let b = v128.load(data + third);
    let c = v128.load(data + 2 * third);
    if (inverse) {
      b = twiddled(b, table, true);
      c = twiddled(c, table + 32, true);
    }
    const sum = f64x2.add(b, c);
    const middle = msub(half, sum, a);
    const difference = swap(f64x2.sub(b, c));
    b = madd(difference, sine, middle);
    c = msub(difference, sine, middle);
    v128.store(data, f64x2.add(a, sum));
    v128.store(data + third, inverse ? b : twiddled(b, table, false));
    v128.store(data + 2 * third, inverse ? c : twiddled(c, table + 32, false));
  }
}

/** One radix-4 butterfly on entries `gap` bytes apart. Frequencies lie in the order 0, 2, 1, 3. */
// @inline
function butterfly(at: usize, gap: i32, signs: v128, twiddle: usize, withTwiddles: bool, inverse: bool): void {
  const a = v128.load(at);
  let b = v128.load(at + (inverse ? 2 * gap : gap));
  let c = v128.load(at + (inverse ? gap : 2 * gap));
  let d = v128.load(at + 3 * gap);
  if (withTwiddles && inverse) {
    b = twiddled(b, twiddle, true);
    c = twiddled(c, twiddle + 32, true);
    d = twiddled(d, twiddle + 64, true);
  }
  const evenSum = f64x2.add(a, c);
  const evenDifference = f64x2.sub(a, c);
  const oddSum = f64x2.add(b, d);
  const oddDifference = swap(inverse ? f64x2.sub(b, d) : f64x2.sub(d, b));
  b = madd(signs, oddDifference, evenDifference);
  c = f64x2.sub(evenSum, oddSum);
  d = msub(signs, oddDifference, evenDifference);
  if (withTwiddles && !inverse) {
    b = twiddled(b, twiddle, false);
    c = twiddled(c, twiddle + 32, false);
    d = twiddled(d, twiddle + 64, false);
  }
  v128.store(at, f64x2.add(evenSum, oddSum));
  v128.store(at + gap, inverse ? b : c);
  v128.store(at + 2 * gap, inverse ? c : b);
  v128.store(at + 3 * gap, d);
}

// @inline
function fourfoldPass(data: usize, end: usize, span: i32, table: usize, inverse: bool): void {
  const gap = span * 4;
  const signs = signsOfI();
  for (let block = data; block < end; block += 4 * gap) {
    for (let at = block, twiddle = table; at < block + gap; at += 16, twiddle += 96) {
      butterfly(at, gap, signs, twiddle, true, inverse);
    }
  }
}

/** The pass of span 4 or 2, which has no twiddle factors. */
// @inline
function shortestPass(data: usize, end: usize, span: i32, inverse: bool): void {
  if (span === 4) {
    const signs = signsOfI();
    for (; data < end; data += 64) butterfly(data, 16, signs, 0, false, inverse);
    return;
  }
  for (; data < end; data += 32) {
    const a = v128.load(data);
    const b = v128.load(data, 16);
    v128.store(data, f64x2.add(a, b));
    v128.store(data, f64x2.sub(a, b), 16);
  }
}

/** X_f = Σ xⱼ e^{−2πi·jf/size} */
export function fft(data: usize, plan: usize): void {
  let span = fftSize(plan);
  const end = data + span * 16;
  let table = plan + TWIDDLES;
  if (span % 3 === 0) {
    threefoldPass(data, span, table, false);
    span /= 3;
    table += 64 * span;
  }
  for (; span > 4; table += 24 * span, span >>= 2) fourfoldPass(data, end, span, table, false);
  shortestPass(data, end, span, false);
}

/** Undoes `fft`, but for a factor `size`. */
export function inverseFft(data: usize, plan: usize): void {
  const size = fftSize(plan);
  const end = data + size * 16;
  const longest = size % 3 === 0 ? size / 3 : size;
  let table = plan + TWIDDLES + (longest < size ? 64 * longest : 0);
  let span = longest;
  for (; span > 4; span >>= 2) table += 24 * span;
  shortestPass(data, end, span, true);
  while (span < longest) {
    span <<= 2;
    table -= 24 * span;
    fourfoldPass(data, end, span, table, true);
  }
  if (longest < size) threefoldPass(data, size, plan + TWIDDLES, true);
}
