// The complex parameter t₀ at which a panel's polynomial z(t) reaches a target, and integrals against
// 1/(t₀ − t) and log|t₀ − t|. The technique is known as singularity swapping.
import { FINE_LEGENDRE, FINE_NODES, LEGENDRE_RECURRENCE, PANEL_DEGREE, PANEL_SHAPE } from "../layout";
import { dot, im, madd, magnitude, msub, pair, re, reciprocal, scale, times } from "./simd";

/** Nearer to the real axis than this, t₀ counts as on the wall, where the principal value is taken. */
const ON_WALL: f64 = 4e-15;

/**
 * Clenshaw's recurrence at t. It returns z(t) − start, and leaves the Legendre coefficients of the quotient
 * q(s) = (z(s) − z(t))/(s − t).
 */
// @inline
function divideShape(quotient: usize, panel: usize, t: v128): v128 {
  let next = f64x2.splat(0);
  let afterNext = next;
  for (let n = load<i32>(panel + PANEL_DEGREE); n >= 0; n--) {
    const term = f64x2.mul(next, v128.load64_splat(LEGENDRE_RECURRENCE + n * 16));
    v128.store(quotient + n * 16, term);
    const sum = f64x2.add(v128.load(panel + PANEL_SHAPE + n * 16), times(t, term));
    const current = msub(afterNext, v128.load64_splat(LEGENDRE_RECURRENCE + n * 16, 24), sum);
    afterNext = next;
    next = current;
  }
  return next;
}

/** A Legendre series of `count` complex terms at t. */
// @inline
export function legendreSum(coefficients: usize, count: i32, t: v128): v128 {
  let next = f64x2.splat(0);
  let afterNext = next;
  for (let n = count - 1; n >= 0; n--) {
    const term = times(t, f64x2.mul(next, v128.load64_splat(LEGENDRE_RECURRENCE + n * 16)));
    const sum = f64x2.add(v128.load(coefficients + n * 16), term);
    const current = msub(afterNext, v128.load64_splat(LEGENDRE_RECURRENCE + n * 16, 24), sum);
    afterNext = next;
    next = current;
  }
  return next;
}

/** The semi-major axis (ρ + 1/ρ)/2 of the Bernstein ellipse through t. */
// @inline
export function ellipseAxis(t: v128): f64 {
  return 0.5 * (magnitude(f64x2.sub(t, f64x2(1, 0))) + magnitude(f64x2.add(t, f64x2(1, 0))));
}

/**
 * Solves z(t₀) − start = offset by Newton's method, and leaves the quotient at t₀.
 * Returns NaN where it does not converge, which is only far from the panel.
 */
export function findPreimage(quotient: usize, panel: usize, offset: v128): v128 {
  const degree = load<i32>(panel + PANEL_DEGREE);
  const shape = panel + PANEL_SHAPE;
  let t = times(f64x2.sub(offset, v128.load(shape)), reciprocal(v128.load(shape, 16)));
  let converged = degree === 1;
  for (let step = 0; step < 16; step++) {
    const residual = f64x2.sub(divideShape(quotient, panel, t), offset);
    if (converged) return t;
    const change = times(residual, reciprocal(legendreSum(quotient, degree, t)));
    t = f64x2.sub(t, change);
    converged = dot(change, change) < 1e-18;
  }
  return f64x2.splat(NaN);
}

/**
 * Writes Qₙ(t₀) = ½∫Pₙ(t)/(t₀ − t) dt for n ≤ 32, and returns log|t₀² − 1|.
 * The caller gives t₀ ± 1 apart, since they decide the answer beside the panel's ends.
 */
export function legendreQ(result: usize, t: v128, plusOne: v128, minusOne: v128): f64 {
  const logPlus = 0.5 * Math.log(max(dot(plusOne, plusOne), 1e-60));
  const logMinus = 0.5 * Math.log(max(dot(minusOne, minusOne), 1e-60));
  const cross = im(plusOne) * re(minusOne) - re(plusOne) * im(minusOne);
  const angle = abs(im(t)) < ON_WALL ? 0 : Math.atan2(cross, dot(plusOne, minusOne));
  let previous = pair(0.5 * (logPlus - logMinus), 0.5 * angle);
  let current = f64x2.sub(times(t, previous), f64x2(1, 0));
  v128.store(result, previous);
  v128.store(result, current, 16);
  for (let n = 1; n < FINE_NODES; n++) {
    const factors: usize = LEGENDRE_RECURRENCE + n * 16;
    const ahead = times(current, f64x2.mul(t, v128.load64_splat(factors)));
    const next = msub(previous, v128.load64_splat(factors, 8), ahead);
    v128.store(result + (n + 1) * 16, next);
    previous = current;
    current = next;
  }
  return logPlus + logMinus;
}

/** A complex Legendre series at the fine nodes, which are symmetric. An odd `count` must be followed by a zero. */
export function seriesAtFineNodes(result: usize, coefficients: usize, count: i32): void {
  for (let j = 0; j < FINE_NODES / 2; j += 2) {
    const row: usize = FINE_LEGENDRE + j * FINE_NODES * 8;
    let even = f64x2.splat(0);
    let odd = even;
    let nextEven = even;
    let nextOdd = even;
    for (let n = 0; n < count; n += 2) {
      const first = v128.load(coefficients + n * 16);
      const second = v128.load(coefficients + n * 16, 16);
      even = madd(first, v128.load64_splat(row + n * 8), even);
      odd = madd(second, v128.load64_splat(row + n * 8, 8), odd);
      nextEven = madd(first, v128.load64_splat(row + n * 8, 256), nextEven);
      nextOdd = madd(second, v128.load64_splat(row + n * 8, 264), nextOdd);
    }
    v128.store(result + j * 16, f64x2.add(even, odd));
    v128.store(result + j * 16, f64x2.add(nextEven, nextOdd), 16);
    v128.store(result + (FINE_NODES - 2 - j) * 16, f64x2.sub(nextEven, nextOdd));
    v128.store(result + (FINE_NODES - 2 - j) * 16, f64x2.sub(even, odd), 16);
  }
}

/** Writes Wⱼ/wⱼ, where Σ Wⱼ fⱼ = ∫ f/(t₀ − t) dt and wⱼ are the Gauss weights. `work` holds 32 pairs. */
// @inline
export function cauchyFactors(result: usize, q: usize, work: usize): void {
  for (let n = 0; n < FINE_NODES; n++) v128.store(work + n * 16, scale(v128.load(q + n * 16), (2 * n + 1) as f64));
  seriesAtFineNodes(result, work, FINE_NODES);
}

/** The same for ∫ f log|t₀ − t| dt, whose factors are real. It uses ∫Pₙ log(t₀ − t) dt = 2(Qₙ₊₁ − Qₙ₋₁)/(2n + 1). */
// @inline
export function logarithmFactors(result: usize, q: usize, logEnds: f64, work: usize): void {
  store<f64>(work, load<f64>(q, 16) + 0.5 * logEnds);
  for (let n = 1; n < FINE_NODES; n++) {
    store<f64>(work + n * 8, load<f64>(q + (n + 1) * 16) - load<f64>(q + (n - 1) * 16));
  }
  for (let j = 0; j < FINE_NODES / 2; j += 2) {
    const row: usize = FINE_LEGENDRE + j * FINE_NODES * 8;
    // Lane 0 sums the even terms and lane 1 the odd ones.
    let first = f64x2.splat(0);
    let second = first;
    for (let n = 0; n < FINE_NODES * 8; n += 16) {
      const terms = v128.load(work + n);
      first = madd(terms, v128.load(row + n), first);
      second = madd(terms, v128.load(row + n, 256), second);
    }
    v128.store(result + j * 8, pair(re(first) + im(first), re(second) + im(second)));
    v128.store(result + (FINE_NODES - 2 - j) * 8, pair(re(second) - im(second), re(first) - im(first)));
  }
}
