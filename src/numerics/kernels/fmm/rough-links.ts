// The diagonal links of links.ts, with spectra in single precision. They leave a noise of some 1e-7, which is not linear.
import { highs, madd4, msub4, narrowTwo } from "../simd";
import { clearRows } from "../vectors";
import { fftSize } from "./fft";
import { LINK_FFT, LINK_TABLE } from "./layout";
import { accumulate } from "./products";
import { inverseRoughFft, placeInQuads, QUAD, roughFft, storeEntry } from "./rough-fft";

/** Copies the entries from `first` to before `end`. */
function narrowRun(quads: usize, from: usize, first: i32, end: i32): void {
  for (; first < end && first & 3; first++) storeEntry(quads + placeInQuads(first), v128.load(from + first * 16));
  for (; first + 4 <= end; first += 4) {
    const front = narrowTwo(from + first * 16);
    const back = narrowTwo(from + first * 16 + 32);
    v128.store(quads + first * 8, v128.shuffle<f32>(front, back, 0, 2, 4, 6));
    v128.store(quads + first * 8, v128.shuffle<f32>(front, back, 1, 3, 5, 7), 16);
  }
  for (; first < end; first++) storeEntry(quads + placeInQuads(first), v128.load(from + first * 16));
}

export function toRoughSpectrum(spectrum: usize, expansion: usize, order: i32, plan: usize): void {
  const size = fftSize(plan);
  const kept = min(order, (size >> 1) - 1);
  const firstZero = (kept + 1) & ~3;
  clearRows(spectrum + firstZero * 8, 0, 1, (((size - kept + 3) & ~3) - firstZero) >> 1);
  narrowRun(spectrum, expansion, 0, kept + 1);
  narrowRun(spectrum, expansion - size * 16, size - kept, size);
  roughFft(spectrum, plan);
}

// @inline
function multiplyQuad(sum: usize, values: usize, entries: usize, adding: bool): void {
  const real = v128.load(values);
  const imaginary = v128.load(values, 16);
  const first = v128.load(entries);
  const second = v128.load(entries, 16);
  const partReal = adding ? madd4(first, real, v128.load(sum)) : f32x4.mul(first, real);
  const partImaginary = adding ? madd4(first, imaginary, v128.load(sum, 16)) : f32x4.mul(first, imaginary);
  v128.store(sum, msub4(second, imaginary, partReal));
  v128.store(sum, madd4(second, real, partImaginary), 16);
}

export function multiplyRoughSpectra(sum: usize, spectrum: usize, link: usize, backwards: bool, adding: bool): void {
  const end = sum + fftSize(load<usize>(link + LINK_FFT)) * 8;
  let even = load<usize>(link + LINK_TABLE) + (backwards ? QUAD : 0);
  let odd = load<usize>(link + LINK_TABLE) + (backwards ? 0 : QUAD);
  for (; sum < end; sum += 2 * QUAD, spectrum += 2 * QUAD, even += 2 * QUAD, odd += 2 * QUAD) {
    if (adding) {
      multiplyQuad(sum, spectrum, even, true);
      multiplyQuad(sum + QUAD, spectrum + QUAD, odd, true);
    } else {
      multiplyQuad(sum, spectrum, even, false);
      multiplyQuad(sum + QUAD, spectrum + QUAD, odd, false);
    }
  }
}

// @inline
function addTwo(to: usize, entries: v128): void {
  accumulate(to, f64x2.promote_low_f32x4(entries));
  accumulate(to + 16, f64x2.promote_low_f32x4(highs(entries, entries)));
}

function addEntry(to: usize, quads: usize, index: i32): void {
  const place = quads + placeInQuads(index);
  accumulate(to + index * 16, f64x2.promote_low_f32x4(v128.load32_lane(place, v128.load32_zero(place), 1, 16)));
}

export function addFromRoughSpectrum(expansion: usize, sum: usize, order: i32, plan: usize): void {
  inverseRoughFft(sum, plan);
  const half = fftSize(plan) >> 1;
  const kept = min(order, half - 1);
  const to = expansion - half * 16;
  const end = half + kept + 1;
  let first = half - kept;
  for (; first & 3; first++) addEntry(to, sum, first);
  for (; first + 4 <= end; first += 4) {
    const real = v128.load(sum + first * 8);
    const imaginary = v128.load(sum + first * 8, 16);
    addTwo(to + first * 16, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5));
    addTwo(to + first * 16 + 32, v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7));
  }
  for (; first < end; first++) addEntry(to, sum, first);
}
