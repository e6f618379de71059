// A long series as a polar table, which gives its value far away at a cost that does not grow with its order.
// With x = kr and τ = x₀/x, the series is e^{i(x + Φτ/2)}/√x times a function that is smooth in τ on [0, 1], where
// Φ = order²/2x₀. The table holds that function's Chebyshev coefficients at equispaced angles, twice as many as its
// orders need. They are filtered so that a Kaiser–Bessel window over a few angles restores any angle between.
import { expansionOrder } from "../fmm/bessel";
import { fftSize, inverseFft } from "../fmm/fft";
import { inverseRoughFft, placeInSpectrum, storeEntry } from "../fmm/rough-fft";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { pair, scale, times, timesI } from "../simd";
import { addMultiple, clearRows } from "../vectors";
import { Setting, Source } from "./structures";

@unmanaged
export class Table {
  /** x₀ and Φ */
  start: f64;
  chirp: f64;
  angles: i32;
  terms: i32;
}

/** The header is followed by a row for each term: its value at each angle, and at the first few again. */
export const ROWS = 64;
/** The largest Φ. A larger one lets a table hold nearer, for more terms. */
const CHIRP: f64 = 24;
/** Up to this decay, floats hold a table well within the tolerance. */
const FLOAT_DECAY: f64 = 14.6;

function startOf(cluster: Source): f64 {
  const order = cluster.order as f64;
  return order * max(4, order / (2 * CHIRP));
}

/** A cluster's table holds beyond this distance. */
export function tableReach(setting: Setting, cluster: Source): f64 {
  return max(startOf(cluster) / setting.k, cluster.reach);
}

function chirpOf(cluster: Source): f64 {
  return ((cluster.order as f64) * (cluster.order as f64)) / (2 * startOf(cluster));
}

/** Over 2τ − 1, the orders' phases run at rates within ±Φ/4. */
export function tableTerms(setting: Setting, cluster: Source): i32 {
  return expansionOrder(0.26 * chirpOf(cluster), Infinity, setting.decay) + 1;
}

// @inline
export function entryBytes(setting: Setting): i32 {
  return setting.decay <= FLOAT_DECAY ? 8 : 16;
}

function planOf(setting: Setting, cluster: Source): usize {
  let at = setting.fftPlans;
  while (fftSize(load<usize>(at)) <= 4 * cluster.order) at += 4;
  return load<usize>(at);
}

/** There must be an FFT plan, with its rough part, for twice the cluster's order. */
export function tableBytes(address: usize, clusterAddress: usize): i32 {
  const setting = changetype<Setting>(address);
  const cluster = changetype<Source>(clusterAddress);
  return ROWS + (fftSize(planOf(setting, cluster)) + setting.taps) * tableTerms(setting, cluster) * entryBytes(setting);
}

/** √x e^{−ix} Hₙ(x), for n = 0 or 1 and x ≥ 400, by Hankel's expansion. */
function envelope(n: f64, x: f64): v128 {
  let term = scale(pair(1 - 2 * n, -1), 1 / sqrt(Math.PI));
  let sum = term;
  for (let m: f64 = 1; m < 9; m++) {
    term = scale(timesI(term), (4 * n - (2 * m - 1) * (2 * m - 1)) / (8 * m * x));
    sum = f64x2.add(sum, term);
  }
  return sum;
}

/** Writes the smooth part of each Hₙ at one τ. */
function fillEnvelopes(result: usize, order: i32, table: Table, tau: f64): void {
  const x = table.start / tau;
  const unchirp = pair(Math.cos(0.5 * table.chirp * tau), -Math.sin(0.5 * table.chirp * tau));
  let current = times(envelope(0, x), unchirp);
  let next = times(envelope(1, x), unchirp);
  for (let n = 0; n <= order; n++) {
    v128.store(result + n * 16, current);
    const later = f64x2.sub(scale(next, ((2 * n + 2) as f64) * (1 / x)), current);
    current = next;
    next = later;
  }
}

/** Where `inverseFft` takes a frequency from. */
function placeOf(frequency: i32, size: i32): i32 {
  const radix = size % 3 === 0 ? 3 : 1;
  let place = frequency % radix;
  for (let rest = frequency / radix, span = size / radix; span > 1; span >>= 1, rest >>= 1) {
    place = 2 * place + (rest & 1);
  }
  return place;
}

/** The window's Fourier transform, at a frequency in radians from one angle to the next. */
function windowGain(setting: Setting, frequency: f64): f64 {
  const half = 0.5 * setting.taps * frequency;
  const root = sqrt(setting.windowShape * setting.windowShape - half * half);
  const rising = Math.exp(root);
  return (0.5 * setting.taps * (rising - 1 / rising)) / root;
}

/** Leaves each entry's two parts side by side. */
function transformFloats(row: usize, plan: usize): void {
  inverseRoughFft(row, plan);
  for (const end = row + fftSize(plan) * 8; row < end; row += 32) {
    const real = v128.load(row);
    const imaginary = v128.load(row, 16);
    v128.store(row, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5));
    v128.store(row, v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7), 16);
  }
}

/** Makes the cluster's table, in `tableBytes` at `room`. It takes 16·(terms + 12) bytes of scratch for each order. */
export function fillTable(address: usize, clusterAddress: usize, room: usize): void {
  const mark = scratchMark();
  const setting = changetype<Setting>(address);
  const cluster = changetype<Source>(clusterAddress);
  const table = changetype<Table>(room);
  const plan = planOf(setting, cluster);
  const order = cluster.order;
  const angles = fftSize(plan);
  const terms = tableTerms(setting, cluster);
  const bytes = entryBytes(setting);
  table.start = startOf(cluster);
  table.chirp = chirpOf(cluster);
  table.angles = angles;
  table.terms = terms;

  const step = (order + 1) * 16;
  const envelopes = takeScratch(terms * step);
  for (let node = 0; node < terms; node++) {
    fillEnvelopes(envelopes + node * step, order, table, 0.5 + 0.5 * Math.cos((Math.PI * (node + 0.5)) / terms));
  }
  const filtered = takeScratch(2 * step);
  const places = takeScratch(8 * (order + 1));
  for (let n = 0; n <= order; n++) {
    const gain = 1 / windowGain(setting, (2 * Math.PI * n) / angles);
    v128.store(filtered + n * 32, scale(v128.load(cluster.coefficients + n * 16), gain));
    v128.store(filtered + n * 32, scale(v128.load(cluster.coefficients - n * 16), n & 1 ? -gain : gain), 16);
    for (let side = 0; side < 2; side++) {
      const place = placeOf(side ? (angles - n) % angles : n, angles);
      store<i32>(places + n * 8 + side * 4, bytes === 8 ? placeInSpectrum(place) : place * 16);
    }
  }

  const radial = takeScratch(step);
  for (let term = 0; term < terms; term++) {
    clearRows(radial, 0, 1, order + 1);
    for (let node = 0; node < terms; node++) {
      const weight = ((term ? 2.0 : 1.0) * Math.cos((Math.PI * term * (node + 0.5)) / terms)) / terms;
      addMultiple(radial, envelopes + node * step, order + 1, pair(weight, 0));
    }
    const row = room + ROWS + term * (angles + setting.taps) * bytes;
    clearRows(row, 0, 1, (angles * bytes) >> 4);
    for (let i = 0; i < 2 * order + 2; i++) {
      const value = times(v128.load(radial + (i >> 1) * 16), v128.load(filtered + i * 16));
      if (bytes === 8) storeEntry(row + load<i32>(places + i * 4), value);
      else v128.store(row + load<i32>(places + i * 4), value);
    }
    if (bytes === 8) transformFloats(row, plan);
    else inverseFft(row, plan);
    for (let i = 0; i < setting.taps * bytes; i += 16) v128.store(row + angles * bytes + i, v128.load(row + i));
  }
  cluster.table = room;
  resetScratch(mark);
}

export function describeWindow(address: usize, taps: i32, shape: f64, polynomials: usize): void {
  const setting = changetype<Setting>(address);
  setting.taps = taps;
  setting.windowShape = shape;
  setting.window = polynomials;
}

export function dropTable(cluster: usize): void {
  changetype<Source>(cluster).table = 0;
}
