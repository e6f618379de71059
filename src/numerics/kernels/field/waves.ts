// Plane and circular waves whose phase is right to rounding however many wavelengths lie behind it.
import {
  NODES,
  PANEL_ARC_WEIGHTS,
  PANEL_BYTES,
  PANEL_HARD,
  PANEL_NORMALS,
  PANEL_POINTS,
  PANEL_POINTS_LOW,
  PANEL_START,
} from "../../layout";
import { phasors } from "../circular";
import { accumulate } from "../fmm/products";
import { hankel } from "../hankel";
import { offsetFrom } from "../panel";
import { resetScratch, scratchMark, takeScratch } from "../scratch";
import { dot, im, msub, pair, re, scale, times, timesI } from "../simd";
import { exactArgument, lostInSum, phaseAt } from "./exact";

/** Adds amplitude·e^{i(kx·x + ky·y)} at each point. */
export function addPlaneWave(
  result: usize,
  points: usize,
  count: i32,
  kx: f64,
  ky: f64,
  real: f64,
  imaginary: f64,
): void {
  const mark = scratchMark();
  const angles = takeScratch(64 * 8);
  const values = takeScratch(64 * 16);
  for (let first = 0; first < count; first += 64) {
    const batch = min(64, count - first);
    for (let j = 0; j < batch; j++) {
      store<f64>(angles + j * 8, phaseAt(pair(kx, ky), v128.load(points + (first + j) * 16), f64x2.splat(0)));
    }
    phasors(values, angles, batch);
    for (let j = 0; j < batch; j++) {
      accumulate(result + (first + j) * 16, times(pair(real, imaginary), v128.load(values + j * 16)));
    }
  }
  resetScratch(mark);
}

/**
 * Adds the same wave at the nodes of soft panels, and its normal derivative on hard ones.
 * With `weighted`, each value is multiplied by its node's arc weight.
 */
export function addPlaneWaveOnWalls(
  result: usize,
  panels: usize,
  count: i32,
  kx: f64,
  ky: f64,
  real: f64,
  imaginary: f64,
  weighted: bool,
): void {
  const mark = scratchMark();
  const angles = takeScratch(NODES * 8);
  const values = takeScratch(NODES * 16);
  const wave = pair(kx, ky);
  for (let panel = panels; panel < panels + count * PANEL_BYTES; panel += PANEL_BYTES, result += NODES * 16) {
    const phase = phaseAt(wave, v128.load(panel + PANEL_START), v128.load(panel + PANEL_START, 16));
    for (let j = 0; j < NODES; j++) {
      const node = panel + j * 16;
      const offset = offsetFrom(panel + PANEL_START, v128.load(node, PANEL_POINTS), v128.load(node, PANEL_POINTS_LOW));
      store<f64>(angles + j * 8, phase + dot(wave, offset));
    }
    phasors(values, angles, NODES);
    const hard = load<i32>(panel + PANEL_HARD);
    for (let j = 0; j < NODES; j++) {
      let value = times(pair(real, imaginary), v128.load(values + j * 16));
      if (hard) value = scale(timesI(value), dot(wave, v128.load(panel + PANEL_NORMALS + j * 16)));
      if (weighted) value = scale(value, load<f64>(panel + PANEL_ARC_WEIGHTS + j * 8));
      accumulate(result + j * 16, value);
    }
  }
  resetScratch(mark);
}

/** Adds amplitude·H₀(k·distance from (x, y)) at the nodes of soft panels, and its normal derivative on hard ones. */
export function addCircularWaveOnWalls(
  result: usize,
  panels: usize,
  count: i32,
  k: f64,
  x: f64,
  y: f64,
  real: f64,
  imaginary: f64,
): void {
  const mark = scratchMark();
  const args = takeScratch(NODES * 8);
  const lacks = takeScratch(NODES * 8);
  const slopes = takeScratch(NODES * 8);
  const hankels = takeScratch(NODES * 32);
  const opposite = pair(-x, -y);
  for (let panel = panels; panel < panels + count * PANEL_BYTES; panel += PANEL_BYTES, result += NODES * 16) {
    for (let j = 0; j < NODES; j++) {
      const point = v128.load(panel + PANEL_POINTS + j * 16);
      const high = f64x2.add(point, opposite);
      const low = f64x2.add(lostInSum(point, opposite), v128.load(panel + PANEL_POINTS_LOW + j * 16));
      const offset = f64x2.add(high, low);
      const argument = exactArgument(offset, lostInSum(high, low), k);
      store<f64>(args + j * 8, re(argument));
      store<f64>(lacks + j * 8, im(argument));
      store<f64>(slopes + j * 8, (-k * k * dot(offset, v128.load(panel + PANEL_NORMALS + j * 16))) / re(argument));
    }
    hankel(hankels, args, NODES);
    const hard = load<i32>(panel + PANEL_HARD);
    for (let j = 0; j < NODES; j++) {
      const h0 = v128.load(hankels + j * 32);
      const h1 = v128.load(hankels + j * 32, 16);
      // One Taylor step. It only counts at large arguments, where H₁′ is H₀.
      const lack = v128.load64_splat(lacks + j * 8);
      const value = hard ? scale(msub(f64x2.neg(lack), h0, h1), load<f64>(slopes + j * 8)) : msub(lack, h1, h0);
      accumulate(result + j * 16, times(pair(real, imaginary), value));
    }
  }
  resetScratch(mark);
}
