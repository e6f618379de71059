// Stored blocks between panels that are near each other. The source's arc weights are divided out, which makes
// the plain rule's block symmetric: one copy then serves both directions.

import { NODES, PANEL_ARC_WEIGHTS, PANEL_BYTES } from "../../layout";
import { fillBlock } from "../blocks";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { scale } from "../simd";
import { largestPart } from "../vectors";
import { BLOCK_ENTRIES, DENSITY_BYTES } from "./layout";
import { accumulate, rowSum, SUMS_BYTES, spread, sumFourRows } from "./products";

const ROW = NODES * 16;

/** Spreads the input times the arc weights, which is what blocks and expansions take. */
export function weighDensity(density: usize, input: usize, panels: usize, count: i32): void {
  for (let i = 0; i < count; i++, density += DENSITY_BYTES, input += ROW, panels += PANEL_BYTES) {
    for (let j = 0; j < NODES; j++) {
      spread(density + j * 32, scale(v128.load(input + j * 16), load<f64>(panels + PANEL_ARC_WEIGHTS + j * 8)));
    }
  }
}

function storeBlock(block: usize, values: usize, source: usize, single: bool): void {
  // The factor keeps the entries in the range of single precision, whatever the units.
  const largest = single ? largestPart(values, NODES * NODES) / load<f64>(source + PANEL_ARC_WEIGHTS) : 0;
  const factor = largest > 0 ? largest : 1;
  store<f64>(block, factor);
  for (let j = 0; j < NODES; j++) {
    const inverse = 1 / (factor * load<f64>(source + PANEL_ARC_WEIGHTS + j * 8));
    for (let entry = j; entry < NODES * NODES; entry += NODES) {
      const value = scale(v128.load(values + entry * 16), inverse);
      if (single) v128.store64_lane(block + BLOCK_ENTRIES + entry * 8, f32x4.demote_f64x2_zero(value), 0);
      else v128.store(block + BLOCK_ENTRIES + entry * 16, value);
    }
  }
}

/** Stores A°'s block and, unless `b` is 0, B°'s in single precision. */
export function fillNearBlocks(a: usize, b: usize, target: usize, source: usize, singleA: bool, k: f64): void {
  const mark = scratchMark();
  const ofA = takeScratch(NODES * ROW);
  const ofB = takeScratch(NODES * ROW);
  fillBlock(ofA, b ? ofB : 0, ROW, target, source, k);
  storeBlock(a, ofA, source, singleA);
  if (b) storeBlock(b, ofB, source, true);
  resetScratch(mark);
}

// @inline
function addProduct(result: usize, density: usize, block: usize, rowStep: i32, columnStep: i32, single: bool): void {
  const mark = scratchMark();
  const sums = takeScratch(SUMS_BYTES);
  const factor = load<f64>(block);
  for (let i = 0; i < NODES; i += 4) {
    sumFourRows(sums, block + BLOCK_ENTRIES + i * rowStep, rowStep, columnStep, density, NODES, single);
    for (let row = 0; row < 4; row++) accumulate(result + (i + row) * 16, scale(rowSum(sums, row), factor));
  }
  resetScratch(mark);
}

export function applyBlock(result: usize, density: usize, block: usize, single: bool, transposed: bool): void {
  if (single && transposed) addProduct(result, density, block, 8, ROW / 2, true);
  else if (single) addProduct(result, density, block, ROW / 2, 8, true);
  else if (transposed) addProduct(result, density, block, 16, ROW, false);
  else addProduct(result, density, block, ROW, 16, false);
}
