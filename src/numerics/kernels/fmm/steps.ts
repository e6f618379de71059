// Runs the lists of steps that the planner writes. Expansions and spectra are named by their offset in a
// workspace, and panels by their index.
import { NODES } from "../../layout";
import { clearRows } from "../vectors";
import { Wave } from "../wave";
import {
  ADDING,
  APPLY_BLOCK,
  BACKWARDS,
  CLEAR,
  DENSITY_BYTES,
  DERIVATIVE,
  EVALUATE,
  FILL_BLOCKS,
  FILL_LINK,
  FILL_WAVES,
  FORM,
  FROM_SPECTRUM,
  MULTIPLY,
  RESULT_BYTES,
  SINGLE,
  START_PANEL,
  STEP_WORDS,
  TO_SPECTRUM,
  TRANSLATE,
} from "./layout";
import { addFromLocal, addToMultipole, fillWaves } from "./leaves";
import { addFromSpectrum, fillLink, multiplySpectra, toSpectrum } from "./links";
import { applyBlock, fillNearBlocks, weighDensity } from "./near";
import { addFromRoughSpectrum, multiplyRoughSpectra, toRoughSpectrum } from "./rough-links";
import { translate } from "./translate";

/** `list` is the address of two addresses: its first step, and the end of its last. */
export function runSteps(
  list: usize,
  wave: usize,
  input: usize,
  density: usize,
  result: usize,
  workspace: usize,
  isRough: bool,
): void {
  for (let step = load<usize>(list); step < load<usize>(list, 4); step += STEP_WORDS * 4) {
    const a = load<usize>(step, 4);
    const b = load<usize>(step, 8);
    const c = load<usize>(step, 12);
    const d = load<usize>(step, 16);
    const flags = load<i32>(step, 20);
    const single = (flags & SINGLE) !== 0;
    const rough = single && isRough;
    const backwards = (flags & BACKWARDS) !== 0;
    switch (load<i32>(step)) {
      case FILL_BLOCKS:
        fillNearBlocks(a, b, c, d, single);
        break;
      case FILL_WAVES:
        fillWaves(a, b, c, d as i32, (flags & DERIVATIVE) !== 0, single, changetype<Wave>(wave));
        break;
      case FILL_LINK:
        fillLink(a, changetype<Wave>(wave));
        break;
      case START_PANEL:
        weighDensity(density + a * DENSITY_BYTES, input + a * RESULT_BYTES, b);
        clearRows(result + a * RESULT_BYTES, 0, 1, NODES);
        break;
      case APPLY_BLOCK:
        applyBlock(result + a * RESULT_BYTES, density + b * DENSITY_BYTES, c, backwards);
        break;
      case CLEAR:
        clearRows(workspace + a, 0, 1, b as i32);
        break;
      case FORM:
        addToMultipole(workspace + a, density + b * DENSITY_BYTES, c, d as i32);
        break;
      case EVALUATE:
        addFromLocal(result + a * RESULT_BYTES, workspace + b, c, d as i32);
        break;
      case TRANSLATE:
        translate(workspace + a, workspace + b, c, backwards);
        break;
      case TO_SPECTRUM:
        if (rough) toRoughSpectrum(workspace + a, workspace + b, c as i32, d);
        else toSpectrum(workspace + a, workspace + b, c as i32, d);
        break;
      case MULTIPLY:
        if (rough) multiplyRoughSpectra(workspace + a, workspace + b, c, backwards, (flags & ADDING) !== 0);
        else multiplySpectra(workspace + a, workspace + b, c, backwards, (flags & ADDING) !== 0);
        break;
      case FROM_SPECTRUM:
        if (rough) addFromRoughSpectrum(workspace + a, workspace + b, c as i32, d);
        else addFromSpectrum(workspace + a, workspace + b, c as i32, d);
        break;
    }
  }
}
