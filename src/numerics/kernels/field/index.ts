// The field's exports.
export { addFieldOnTile } from "./boxes";
export { describeLayer, restorePanel } from "./layers";
export { addPlaneWaveOnTile, attachBasis, basisBytes, describeLevel, describePicture, fillBasis } from "./levels";
export {
  addFarField,
  attachSeries,
  crossSectionOfSeries,
  describeCluster,
  describePointSource,
  formMultipole,
} from "./multipoles";
export { addFieldAt } from "./points";
export { describeSetting } from "./structures";
export { addCircularWaveOnWalls, addPlaneWave, addPlaneWaveOnWalls } from "./waves";
