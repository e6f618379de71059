// Two-lane arithmetic. A complex number, or a point, is one vector: lane 0 real, lane 1 imaginary.

/** a·b + c */
// @inline
export function madd(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  return f64x2.add(f64x2.mul(a, b), c);
}

/** c − a·b */
// @inline
export function msub(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_nmadd(a, b, c);
  return f64x2.sub(c, f64x2.mul(a, b));
}

/** Lets the loader check the order of operands, which early engines had otherwise. */
export function multiplyAdd(a: f64, b: f64, c: f64): f64 {
  return re(madd(f64x2.splat(a), f64x2.splat(b), f64x2.splat(c)));
}

// @inline
export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

// @inline
export function re(z: v128): f64 {
  return f64x2.extract_lane(z, 0);
}

// @inline
export function im(z: v128): f64 {
  return f64x2.extract_lane(z, 1);
}

/** Lane 0 of each. */
// @inline
export function lows(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

/** Lane 1 of each. */
// @inline
export function highs(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

// @inline
export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

// @inline
export function scale(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

// @inline
export function timesI(z: v128): v128 {
  return f64x2.mul(swap(z), f64x2(-1, 1));
}

// @inline
export function conjugate(z: v128): v128 {
  return f64x2.mul(z, f64x2(1, -1));
}

/** The complex product. */
// @inline
export function times(a: v128, b: v128): v128 {
  return madd(highs(a, a), timesI(b), f64x2.mul(lows(a, a), b));
}

// @inline
export function dot(a: v128, b: v128): f64 {
  const products = f64x2.mul(a, b);
  return re(products) + im(products);
}

// @inline
export function magnitude(z: v128): f64 {
  return sqrt(dot(z, z));
}

// @inline
export function reciprocal(z: v128): v128 {
  return f64x2.div(conjugate(z), f64x2.splat(dot(z, z)));
}

// Four lanes in single precision.

// @inline
export function madd4(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_madd(a, b, c);
  return f32x4.add(f32x4.mul(a, b), c);
}

// @inline
export function msub4(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f32x4.relaxed_nmadd(a, b, c);
  return f32x4.sub(c, f32x4.mul(a, b));
}

/** Four doubles, as floats. */
// @inline
export function narrowTwo(from: usize): v128 {
  return lows(f32x4.demote_f64x2_zero(v128.load(from)), f32x4.demote_f64x2_zero(v128.load(from, 16)));
}
