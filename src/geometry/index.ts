export { sampleCurve, sceneView } from "./sample.ts";
