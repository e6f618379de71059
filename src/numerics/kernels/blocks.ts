// Matrix blocks between panels, right at any distance.
// The system's operator A takes a normal derivative at each hard end: [[S, K], [K′, T]] on soft and hard panels.
// The preconditioner B is T between soft panels, S between hard ones, and zero between the two kinds.
import {
  NODES,
  PANEL_ARC_WEIGHTS,
  PANEL_BYTES,
  PANEL_HARD,
  PANEL_NORMALS,
  PANEL_POINTS,
  PANEL_POINTS_LOW,
  PANEL_START,
  PANEL_VERTEX,
} from "../layout";
import { aimAtTarget, CLOSE_WORKSPACE_BYTES, closeWeights, resamplePanel } from "./close";
import { hankel } from "./hankel";
import { AT_SOURCE, AT_TARGET, measureRow, ROW_ARGUMENTS, ROW_HANKELS, ROW_OFFSETS, S, T, weighRow } from "./operators";
import { isWithinReach, offsetFrom } from "./panel";
import { resetScratch, scratchMark, takeScratch } from "./scratch";
import { clearRows } from "./vectors";

/** Fills a row for the plain rule on the panel's own nodes. */
// @inline
export function aimFromAfar(row: usize, panel: usize, point: v128, low: v128, k: f64): void {
  for (let j = 0; j < NODES * 16; j += 16) {
    const high = f64x2.sub(point, v128.load(panel + PANEL_POINTS + j));
    v128.store(row + ROW_OFFSETS + j, f64x2.add(high, f64x2.sub(low, v128.load(panel + PANEL_POINTS_LOW + j))));
  }
  measureRow(row, NODES, k);
  hankel(row + ROW_HANKELS, row + ROW_ARGUMENTS, NODES);
}

// @inline
function writeWeights(
  result: usize,
  operator: i32,
  work: usize,
  close: bool,
  source: usize,
  normal: v128,
  k: f64,
): void {
  if (close) closeWeights(result, operator, work, normal, k);
  else weighRow(result, operator, work, NODES, source + PANEL_NORMALS, source + PANEL_ARC_WEIGHTS, normal, k);
}

/**
 * Writes the 16 × 16 blocks of A° and B° from one panel to another; an address of 0 skips that operator.
 * The ° means that a block is zero where both panels lie in the same Γ*. `step` is a row's, in bytes.
 */
export function fillBlock(a: usize, b: usize, step: i32, target: usize, source: usize, k: f64): void {
  const vertex = load<i32>(target + PANEL_VERTEX);
  const starred = vertex >= 0 && vertex === load<i32>(source + PANEL_VERTEX);
  const operator = load<i32>(target + PANEL_HARD) * AT_TARGET + load<i32>(source + PANEL_HARD) * AT_SOURCE;
  if (b && (starred || (operator !== S && operator !== T))) {
    clearRows(b, step, NODES, NODES);
    b = 0;
  }
  if (starred) {
    if (a) clearRows(a, step, NODES, NODES);
    return;
  }
  const mark = scratchMark();
  const work = takeScratch(CLOSE_WORKSPACE_BYTES);
  const withCauchy = operator !== S || b !== 0;
  let resampled = false;
  for (let i = 0; i < NODES; i++) {
    const point = v128.load(target + PANEL_POINTS + i * 16);
    const low = v128.load(target + PANEL_POINTS_LOW + i * 16);
    const normal = v128.load(target + PANEL_NORMALS + i * 16);
    let close = isWithinReach(source, offsetFrom(source + PANEL_START, point, low));
    if (close) {
      if (!resampled) resamplePanel(work, source);
      resampled = true;
      close = aimAtTarget(work, source, point, low, k, withCauchy);
    }
    if (!close) aimFromAfar(work, source, point, low, k);
    if (a) writeWeights(a + i * step, operator, work, close, source, normal, k);
    if (b) writeWeights(b + i * step, T - operator, work, close, source, normal, k);
  }
  resetScratch(mark);
}

/** The same between two runs of consecutive panel records. */
export function fillBlocks(
  a: usize,
  b: usize,
  step: i32,
  targets: usize,
  targetCount: i32,
  sources: usize,
  sourceCount: i32,
  k: f64,
): void {
  for (let i = 0; i < targetCount; i++) {
    for (let j = 0; j < sourceCount; j++) {
      const corner = (i * step + j * 16) * NODES;
      fillBlock(a ? a + corner : 0, b ? b + corner : 0, step, targets + i * PANEL_BYTES, sources + j * PANEL_BYTES, k);
    }
  }
}
