/** Every module that defines a parallel job. A team's members import this to learn them. */
import "../numerics/lu.ts";
import "../numerics/matrix.ts";
