// The field of layers at single points, by quadrature.
import { NODES, PANEL_ARC_WEIGHTS, PANEL_BYTES, PANEL_HARD, PANEL_NORMALS, PANEL_START } from "../../layout";
import { aimFromAfar } from "../blocks";
import { aimAtTarget, CLOSE_WORKSPACE_BYTES, closeWeights, resamplePanel } from "../close";
import { weighRow } from "../operators";
import { isWithinReach, offsetFrom } from "../panel";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { times } from "../simd";
import { addTo } from "./waves";

function layerAt(work: usize, records: usize, densities: usize, halves: usize, index: i32, point: v128, k: f64): v128 {
  const zero = f64x2.splat(0);
  const panel = records + index * PANEL_BYTES;
  const operator = load<i32>(panel + PANEL_HARD);
  const weights = work + CLOSE_WORKSPACE_BYTES;
  let close = isWithinReach(panel, offsetFrom(panel + PANEL_START, point, zero));
  const half = load<i32>(halves + index * 4);
  if (close && half) {
    const first = layerAt(work, records, densities, halves, half, point, k);
    return f64x2.add(first, layerAt(work, records, densities, halves, half + 1, point, k));
  }
  if (close) {
    resamplePanel(work, panel);
    close = aimAtTarget(work, panel, point, zero, k, operator !== 0);
  }
  if (close) closeWeights(weights, operator, work, zero, k);
  else {
    aimFromAfar(work, panel, point, zero, k);
    weighRow(weights, operator, work, NODES, panel + PANEL_NORMALS, panel + PANEL_ARC_WEIGHTS, zero, k);
  }
  let sum = zero;
  for (let j = 0; j < NODES; j++) {
    sum = f64x2.add(sum, times(v128.load(weights + j * 16), v128.load(densities + (index * NODES + j) * 16)));
  }
  return sum;
}

export function addLayersAt(
  result: usize,
  points: usize,
  count: i32,
  records: usize,
  densities: usize,
  halves: usize,
  layerCount: i32,
  k: f64,
): void {
  const mark = scratchMark();
  const work = takeScratch(CLOSE_WORKSPACE_BYTES + NODES * 16);
  for (let i = 0; i < count; i++) {
    const point = v128.load(points + i * 16);
    for (let j = 0; j < layerCount; j++) addTo(result + i * 16, layerAt(work, records, densities, halves, j, point, k));
  }
  resetScratch(mark);
}
