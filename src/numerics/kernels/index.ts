// What the WebAssembly module exports. These files are AssemblyScript, on raw addresses in one shared memory:
// its runtime is not thread-safe, so nothing here allocates.
export { fillBlocks } from "./blocks";
export { phasors } from "./circular";
export { fillCouplings, sketchCouplings } from "./direct/couplings";
export { moveRows, permuteAndTranspose, scaleEntries } from "./direct/moves";
export { pivotBlock } from "./direct/pivots";
export { subtractRealProduct } from "./direct/real-product";
export { centerView, leastCosine, occupyBins, selectNear } from "./direct/surroundings";
export * from "./field/index";
export { debyeExponent, expansionOrder, hankelSequence, outgoingWaves, regularWaves } from "./fmm/bessel";
export { fft, fftPlanBytes, inverseFft, planFft } from "./fmm/fft";
export { planRoughFft } from "./fmm/rough-fft";
export { runSteps } from "./fmm/steps";
export { gemm } from "./gemm";
export { hankel } from "./hankel";
export { applyPivots, equilibrate, factorColumns, invertInPlace, solveLower, solveUpper } from "./lu";
export { addRealProducts, meanMagnitude } from "./nodal";
export { completePanels } from "./panel";
export { resetScratch, scratchMark } from "./scratch";
export { multiplyAdd } from "./simd";
export {
  addScaled,
  clearRows,
  copyScaled,
  gemv,
  gemvTransposed,
  largestEntry,
  largestPart,
  norm,
  scaleVector,
} from "./vectors";
export { describeWave, hankelPairs } from "./wave";
