/** One cycle of GMRES, for an operator near the identity. */
import type { Arena } from "./arena.ts";
import { doubles, type Pointer } from "./heap.ts";
import { KrylovBasis } from "./krylov.ts";
import { COMPLEX_BYTES, copy, matrixAt, newMatrix } from "./matrix.ts";
import { kernels } from "./runtime.ts";

export interface GmresProblem {
  size: number;
  /** To the basis vector with this index. Its steps are passed on. */
  apply(output: Pointer, input: Pointer, index: number): Iterable<unknown>;
  /** The right-hand side, which the solution replaces. */
  vector: Pointer;
  /** The solution leaves out this many basis vectors, whose preconditioned images the caller keeps. */
  flexible?: number;
  mostIterations: number;
  /** Gets the residual's 2-norm after each iteration, and a way to find its largest entry. */
  isDone(residual: number, largestEntry: () => number): boolean;
}

/** The unitary map (a, b) → (conj(c)·a + s·b, c·b − s·a), with s real. */
interface Rotation {
  cosineRe: number;
  cosineIm: number;
  sine: number;
}

function rotate(values: Float64Array, at: number, rotation: Rotation): void {
  const { cosineRe, cosineIm, sine } = rotation;
  const aRe = values[2 * at];
  const aIm = values[2 * at + 1];
  const bRe = values[2 * at + 2];
  const bIm = values[2 * at + 3];
  values[2 * at] = cosineRe * aRe + cosineIm * aIm + sine * bRe;
  values[2 * at + 1] = cosineRe * aIm - cosineIm * aRe + sine * bIm;
  values[2 * at + 2] = cosineRe * bRe - cosineIm * bIm - sine * aRe;
  values[2 * at + 3] = cosineRe * bIm + cosineIm * bRe - sine * aIm;
}

/** In place, for the triangle with these columns. Its diagonal is real. */
function backSubstitute(columns: Float64Array[], values: Float64Array): void {
  for (let j = columns.length - 1; j >= 0; j--) {
    const column = columns[j];
    const re = values[2 * j] / column[2 * j];
    const im = values[2 * j + 1] / column[2 * j];
    values[2 * j] = re;
    values[2 * j + 1] = im;
    for (let i = 0; i < 2 * j; i += 2) {
      values[i] -= column[i] * re - column[i + 1] * im;
      values[i + 1] -= column[i] * im + column[i + 1] * re;
    }
  }
}

/** Yields after each iteration, and returns the solution's coordinates in the basis. The right-hand side must not be zero. */
export function* gmres(
  arena: Arena,
  { size, apply, vector, flexible = 0, mostIterations, isDone }: GmresProblem,
): Generator<unknown, Float64Array> {
  const basis = new KrylovBasis(arena, size, mostIterations);
  const amounts = arena.bytes((mostIterations + 1) * COMPLEX_BYTES);
  const columns: Float64Array[] = [];
  const rotations: Rotation[] = [];
  const rotatedSide = new Float64Array(2 * mostIterations + 2);
  let length = kernels.norm(vector, size);
  rotatedSide[0] = length;
  // The residual over its norm, up to a phase.
  const direction = copy(newMatrix(arena, 1, size), matrixAt(vector, 1, size), 1 / length).pointer;

  for (let j = 0; j < mostIterations; j++) {
    const latest = basis.append(vector, length);
    yield* apply(vector, latest, j);
    // The identity goes straight into the Hessenberg matrix. Its rounding would stall the residual near 1e-13.
    kernels.addScaled(vector, latest, size, -1, 0);
    basis.orthogonalize(vector, amounts);
    length = kernels.norm(vector, size);

    const column = doubles(amounts, 2 * j + 4).slice();
    column[2 * j] += 1;
    column.set([length, 0], 2 * j + 2);
    for (let i = 0; i < j; i++) rotate(column, i, rotations[i]);
    const pivot = Math.hypot(column[2 * j], column[2 * j + 1], length);
    if (!(pivot > 0)) break;
    rotations.push({ cosineRe: column[2 * j] / pivot, cosineIm: column[2 * j + 1] / pivot, sine: length / pivot });
    rotate(column, j, rotations[j]);
    rotate(rotatedSide, j, rotations[j]);
    columns.push(column);
    if (length > 0) {
      kernels.scaleVector(direction, size, -rotations[j].sine);
      kernels.addScaled(direction, vector, size, rotations[j].cosineRe / length, -rotations[j].cosineIm / length);
    }
    const residual = Math.hypot(rotatedSide[2 * j + 2], rotatedSide[2 * j + 3]);
    if (isDone(residual, () => residual * kernels.largestEntry(direction, size)) || length === 0) break;
    yield;
  }

  backSubstitute(columns, rotatedSide);
  kernels.clearRows(vector, 0, 1, size);
  const coordinates = rotatedSide.slice(0, 2 * columns.length);
  if (columns.length > flexible)
    basis.addCombination(vector, arena.store(rotatedSide.fill(0, 0, 2 * flexible)), columns.length);
  return coordinates;
}
