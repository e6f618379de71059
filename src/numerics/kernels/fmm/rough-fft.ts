// The transform of fft.ts in single precision, for sizes that 16 divides. A quad is four entries: their real parts, then
// their imaginary parts. The spectrum has the order of fft.ts, but each 16 entries are transposed, as 4 × 4.
import { phasors } from "../circular";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { madd4, msub4 } from "../simd";
import { fftSize, roughTwiddles } from "./fft";

export const QUAD = 32;
const CACHED_BYTES: usize = 1 << 14;

/** Where the real part of an entry lies. */
// @inline
export function placeInQuads(index: i32): i32 {
  return (index >> 2) * QUAD + (index & 3) * 4;
}

/** The same for an entry of a spectrum, counted as in fft.ts. */
// @inline
export function placeInSpectrum(index: i32): i32 {
  return (index >> 4) * 4 * QUAD + (index & 3) * QUAD + (index & 12);
}

export function storeEntry(place: usize, value: v128): void {
  const narrowed = f32x4.demote_f64x2_zero(value);
  v128.store32_lane(place, narrowed, 0);
  v128.store32_lane(place, narrowed, 1, 16);
}

/** Passes of radix 3 and 2 come first, where they are needed. */
// @inline
function radixOf(span: i32): i32 {
  return span % 3 === 0 ? 3 : ctz(span) & 1 ? 2 : 4;
}

/** Adds each pass's twiddle factors, as quads, to a plan of fft.ts. */
export function planRoughFft(plan: usize): void {
  const size = fftSize(plan);
  let table = roughTwiddles(plan);
  const mark = scratchMark();
  const angles = takeScratch(32);
  const values = takeScratch(64);
  for (let span = size; span > 4; span /= radixOf(span)) {
    const radix = radixOf(span);
    for (let first = 0; first < span / radix; first += 4) {
      for (let m = 1; m < radix; m++, table += QUAD) {
        for (let j = 0; j < 4; j++) store<f64>(angles + j * 8, (-2 * Math.PI * (((first + j) * m) as f64)) / span);
        phasors(values, angles, 4);
        for (let j = 0; j < 4; j++) storeEntry(table + j * 4, v128.load(values + j * 16));
      }
    }
  }
  resetScratch(mark);
}

// The inverse transform works on entries with their two parts exchanged, which conjugates every factor. So `x` and `y`
// below are the real and the imaginary part, or the other way round.

// @inline
function xOf(quad: usize, inverse: bool): v128 {
  return inverse ? v128.load(quad, 16) : v128.load(quad);
}

// @inline
function yOf(quad: usize, inverse: bool): v128 {
  return xOf(quad, !inverse);
}

// @inline
function turnedX(x: v128, y: v128, twiddle: usize): v128 {
  return msub4(y, v128.load(twiddle, 16), f32x4.mul(x, v128.load(twiddle)));
}

// @inline
function turnedY(x: v128, y: v128, twiddle: usize): v128 {
  return madd4(x, v128.load(twiddle, 16), f32x4.mul(y, v128.load(twiddle)));
}

/** The inverse transform applies a twiddle factor as it loads, and the forward one as it stores. */
// @inline
function takeX(quad: usize, twiddle: usize, turns: bool, inverse: bool): v128 {
  return turns && inverse ? turnedX(xOf(quad, true), yOf(quad, true), twiddle) : xOf(quad, inverse);
}

// @inline
function takeY(quad: usize, twiddle: usize, turns: bool, inverse: bool): v128 {
  return turns && inverse ? turnedY(xOf(quad, true), yOf(quad, true), twiddle) : yOf(quad, inverse);
}

// @inline
function put(quad: usize, x: v128, y: v128, twiddle: usize, turns: bool, inverse: bool): void {
  v128.store(quad, inverse ? y : turns ? turnedX(x, y, twiddle) : x);
  v128.store(quad, inverse ? x : turns ? turnedY(x, y, twiddle) : y, 16);
}

// @inline
function twofold(at: usize, gap: i32, twiddle: usize, inverse: bool): void {
  const ax = xOf(at, inverse);
  const ay = yOf(at, inverse);
  const bx = takeX(at + gap, twiddle, true, inverse);
  const by = takeY(at + gap, twiddle, true, inverse);
  put(at, f32x4.add(ax, bx), f32x4.add(ay, by), 0, false, inverse);
  put(at + gap, f32x4.sub(ax, bx), f32x4.sub(ay, by), twiddle, true, inverse);
}

// @inline
function threefold(at: usize, gap: i32, twiddle: usize, half: v128, sine: v128, inverse: bool): void {
  const bx = takeX(at + gap, twiddle, true, inverse);
  const by = takeY(at + gap, twiddle, true, inverse);
  const cx = takeX(at + 2 * gap, twiddle + QUAD, true, inverse);
  const cy = takeY(at + 2 * gap, twiddle + QUAD, true, inverse);
  const sumX = f32x4.add(bx, cx);
  const sumY = f32x4.add(by, cy);
  const gapX = f32x4.sub(bx, cx);
  const gapY = f32x4.sub(by, cy);
  const middleX = msub4(half, sumX, xOf(at, inverse));
  const middleY = msub4(half, sumY, yOf(at, inverse));
  put(at, f32x4.add(xOf(at, inverse), sumX), f32x4.add(yOf(at, inverse), sumY), 0, false, inverse);
  put(at + gap, madd4(sine, gapY, middleX), msub4(sine, gapX, middleY), twiddle, true, inverse);
  put(at + 2 * gap, msub4(sine, gapY, middleX), madd4(sine, gapX, middleY), twiddle + QUAD, true, inverse);
}

/** Frequencies lie in the order 0, 2, 1, 3. */
// @inline
function fourfold(at: usize, gap: i32, twiddle: usize, turns: bool, inverse: bool): void {
  const second = at + gap;
  const third = second + gap;
  const fourth = third + gap;
  const cx = takeX(inverse ? second : third, twiddle + QUAD, turns, inverse);
  const cy = takeY(inverse ? second : third, twiddle + QUAD, turns, inverse);
  const evenSumX = f32x4.add(xOf(at, inverse), cx);
  const evenSumY = f32x4.add(yOf(at, inverse), cy);
  const evenGapX = f32x4.sub(xOf(at, inverse), cx);
  const evenGapY = f32x4.sub(yOf(at, inverse), cy);
  const bx = takeX(inverse ? third : second, twiddle, turns, inverse);
  const by = takeY(inverse ? third : second, twiddle, turns, inverse);
  const dx = takeX(fourth, twiddle + 2 * QUAD, turns, inverse);
  const dy = takeY(fourth, twiddle + 2 * QUAD, turns, inverse);
  const oddSumX = f32x4.add(bx, dx);
  const oddSumY = f32x4.add(by, dy);
  const oddGapX = f32x4.sub(bx, dx);
  const oddGapY = f32x4.sub(by, dy);
  put(at, f32x4.add(evenSumX, oddSumX), f32x4.add(evenSumY, oddSumY), 0, false, inverse);
  const ofOne = inverse ? second : third;
  const ofTwo = inverse ? third : second;
  put(ofTwo, f32x4.sub(evenSumX, oddSumX), f32x4.sub(evenSumY, oddSumY), twiddle + QUAD, turns, inverse);
  put(ofOne, f32x4.add(evenGapX, oddGapY), f32x4.sub(evenGapY, oddGapX), twiddle, turns, inverse);
  put(fourth, f32x4.sub(evenGapX, oddGapY), f32x4.add(evenGapY, oddGapX), twiddle + 2 * QUAD, turns, inverse);
}

/** Of one part of four quads. */
// @inline
function transpose(at: usize): void {
  const a = v128.shuffle<f32>(v128.load(at), v128.load(at, QUAD), 0, 4, 1, 5);
  const b = v128.shuffle<f32>(v128.load(at), v128.load(at, QUAD), 2, 6, 3, 7);
  const c = v128.shuffle<f32>(v128.load(at, 2 * QUAD), v128.load(at, 3 * QUAD), 0, 4, 1, 5);
  const d = v128.shuffle<f32>(v128.load(at, 2 * QUAD), v128.load(at, 3 * QUAD), 2, 6, 3, 7);
  v128.store(at, v128.shuffle<f64>(a, c, 0, 2));
  v128.store(at, v128.shuffle<f64>(a, c, 1, 3), QUAD);
  v128.store(at, v128.shuffle<f64>(b, d, 0, 2), 2 * QUAD);
  v128.store(at, v128.shuffle<f64>(b, d, 1, 3), 3 * QUAD);
}

function transposeAll(data: usize, end: usize): void {
  for (; data < end; data += 4 * QUAD) {
    transpose(data);
    transpose(data + 16);
  }
}

/** The longest pass, and the shorter ones on each of its parts. Parts that fit the cache are taken side by side. */
// @inline
function passes(data: usize, end: usize, span: i32, table: usize, inverse: bool): void {
  if (span === 4) {
    if (!inverse) transposeAll(data, end);
    for (let at = data; at < end; at += 4 * QUAD) fourfold(at, QUAD, 0, false, inverse);
    if (inverse) transposeAll(data, end);
    return;
  }
  const radix = radixOf(span);
  const shorter = radix === 3 ? span / 3 : radix === 2 ? span >> 1 : span >> 2;
  const gap = 8 * shorter;
  const next = table + (radix - 1) * gap;
  const part: usize = end - data > CACHED_BYTES ? gap : end - data;
  if (inverse) for (let at = data; at < end; at += part) undoPasses(at, at + part, shorter, next);
  const half = f32x4.splat(0.5);
  const sine = f32x4.splat(sqrt<f32>(0.75));
  for (let block = data; block < end; block += radix * gap) {
    let at = block;
    let twiddle = table;
    const last = block + gap;
    if (radix === 4) for (; at < last; at += QUAD, twiddle += 3 * QUAD) fourfold(at, gap, twiddle, true, inverse);
    else if (radix === 2) for (; at < last; at += QUAD, twiddle += QUAD) twofold(at, gap, twiddle, inverse);
    else for (; at < last; at += QUAD, twiddle += 2 * QUAD) threefold(at, gap, twiddle, half, sine, inverse);
  }
  if (!inverse) for (let at = data; at < end; at += part) doPasses(at, at + part, shorter, next);
}

function doPasses(data: usize, end: usize, span: i32, table: usize): void {
  passes(data, end, span, table, false);
}

function undoPasses(data: usize, end: usize, span: i32, table: usize): void {
  passes(data, end, span, table, true);
}

// @inline
export function roughFft(data: usize, plan: usize): void {
  doPasses(data, data + 8 * fftSize(plan), fftSize(plan), roughTwiddles(plan));
}

/** Undoes `roughFft`, but for a factor `size`. */
// @inline
export function inverseRoughFft(data: usize, plan: usize): void {
  undoPasses(data, data + 8 * fftSize(plan), fftSize(plan), roughTwiddles(plan));
}
