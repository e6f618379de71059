/** Every module that defines a parallel job. A team's members import this to learn them. */
import "../numerics/lu.ts";
import "../numerics/matrix.ts";
import "../numerics/krylov.ts";
import "./dense-operator.ts";
import "./direct/dense.ts";
import "./rcip/compressions.ts";
import "./field/field.ts";
import "./fmm/pipeline.ts";
import "./fmm/program.ts";
import "./direct/hierarchical.ts";
