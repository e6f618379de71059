export { darkAt, darkOn } from "./dark.ts";
export { fitOutline, fitStroke } from "./fit.ts";
export { buildGraph, type Graph, type GraphVertex } from "./graph.ts";
export { buildMesh } from "./mesh.ts";
export { sampleCurve, sceneView } from "./sample.ts";
