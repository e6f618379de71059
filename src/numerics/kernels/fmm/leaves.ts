// Between panels and expansions. With the waves of bessel.ts about a box's centre, a multipole expansion is
// Σ Mₙ Oₙ with Mₙ = Σⱼ qⱼ conj(Rₙ(yⱼ)), and a local one is Σ Lₙ Rₙ. An expansion's address is that of its order 0.
// Since R₋ₙ = (−1)ⁿ conj(Rₙ), one stored matrix of the orders n ≥ 0 both forms and evaluates.
import { NODES, PANEL_NORMALS, PANEL_POINTS, PANEL_POINTS_LOW } from "../../layout";
import { offsetFrom } from "../panel";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { conjugate, scale, times, timesI } from "../simd";
import { regularWaves } from "./bessel";
import { FRAME_SCALE } from "./layout";
import { accumulate, addFourRows, conjugateRowSum, rowSum, SUMS_BYTES, spreadPair } from "./products";
import { draftOf, prefetchStored, storedFactor, storeMatrix, sumStoredRows } from "./stored";

const ROW = NODES * 16;

/** ∂Rₙ/∂ν = (k/2)(ν Rₙ₋₁ − conj(ν) Rₙ₊₁), before scaling. */
function differentiate(result: usize, waves: usize, normals: usize, order: i32, s: f64, k: f64): void {
  for (let j = 0; j < ROW; j += 16) {
    const lowering = scale(v128.load(normals + j), (0.5 * k) / s);
    const raising = scale(conjugate(v128.load(normals + j)), 0.5 * k * s);
    let below = scale(conjugate(v128.load(waves + ROW + j)), -s * s);
    for (let at = j; at < (order + 1) * ROW; at += ROW) {
      v128.store(result + at, f64x2.sub(times(lowering, below), times(raising, v128.load(waves + at + ROW))));
      below = v128.load(waves + at);
    }
  }
}

/** Stores rows 0 to `order` of Rₙ, or of its normal derivative, at the panel's nodes. */
export function fillWaves(
  matrix: usize,
  panel: usize,
  frame: usize,
  order: i32,
  derivative: bool,
  single: bool,
  k: f64,
): void {
  const mark = scratchMark();
  const result = draftOf(matrix, (order + 1) * NODES, single);
  const points = takeScratch(ROW);
  for (let j = 0; j < ROW; j += 16) {
    const offset = offsetFrom(frame, v128.load(panel + PANEL_POINTS + j), v128.load(panel + PANEL_POINTS_LOW + j));
    v128.store(points + j, scale(offset, k));
  }
  const s = load<f64>(frame + FRAME_SCALE);
  if (derivative) {
    const waves = takeScratch((order + 2) * ROW);
    regularWaves(waves, points, NODES, order + 1, s);
    differentiate(result, waves, panel + PANEL_NORMALS, order, s, k);
  } else {
    regularWaves(result, points, NODES, order, s);
  }
  storeMatrix(matrix, result, (order + 1) * NODES, single);
  resetScratch(mark);
}

/** Adds a panel's sources to a multipole expansion of order 3 or more. */
export function addToMultipole(multipole: usize, density: usize, waves: usize, order: i32): void {
  const mark = scratchMark();
  const sums = takeScratch(SUMS_BYTES);
  prefetchStored(waves, (order + 1) * NODES);
  const factor = storedFactor(waves);
  for (let n = 0, signed = factor; n <= order; ) {
    // The last group overlaps the one before, so that it stays within the matrix.
    const first = min(n, order - 3);
    sumStoredRows(sums, waves, first * NODES, NODES, 1, density, NODES);
    for (; n < first + 4; n++, signed = -signed) {
      accumulate(multipole + n * 16, scale(conjugateRowSum(sums, n - first), factor));
      if (n > 0) accumulate(multipole - n * 16, scale(rowSum(sums, n - first), signed));
    }
  }
  resetScratch(mark);
}

/** Adds a local expansion at a panel's nodes, times the layer operators' factor i/2. */
export function addFromLocal(result: usize, local: usize, waves: usize, order: i32): void {
  const mark = scratchMark();
  const sums = takeScratch(SUMS_BYTES);
  const factors = takeScratch((order + 1) * 32);
  prefetchStored(waves, (order + 1) * NODES);
  let weight: f64 = 0.5;
  for (let n = 0; n <= order; n++, weight = -weight) {
    const ofWave = scale(v128.load(local + n * 16), 0.5);
    const ofConjugate = scale(v128.load(local - n * 16), n > 0 ? weight : 0);
    spreadPair(factors + n * 32, timesI(f64x2.add(ofWave, ofConjugate)), f64x2.sub(ofConjugate, ofWave));
  }
  for (let j = 0; j < NODES; j += 4) {
    sumStoredRows(sums, waves, j, 1, NODES, factors, order + 1);
    addFourRows(result + j * 16, sums, storedFactor(waves));
  }
  resetScratch(mark);
}
