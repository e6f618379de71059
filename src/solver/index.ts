export { loadKernels } from "../numerics/runtime.ts";
export { Field } from "./field/field.ts";
export { Solver } from "./solver.ts";
