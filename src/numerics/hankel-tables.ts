/** Coefficients for the kernels' Hankel and circular functions, keyed by their address. */
import {
  ASYMPTOTIC_TABLE,
  ASYMPTOTIC_TERMS,
  CIRCULAR_TABLE,
  CIRCULAR_TERMS,
  SERIES_TABLE,
  SERIES_TERMS,
  TAYLOR_BITS,
  TAYLOR_INTERVALS,
  TAYLOR_TABLE,
  TAYLOR_TERMS,
} from "./layout.ts";

const EULER_GAMMA = 0.5772156649015329;

/**
 * For x < 1, in powers of x²/4: J₀, and Y₀ without (2/π) J₀ log(x/2); then J₁, and Y₁ without its logarithm
 * and pole, both over x/2.
 */
function powerSeries(): number[] {
  const table: number[] = [];
  let term = 1;
  let digamma = -EULER_GAMMA;
  for (let n = 1; n <= SERIES_TERMS; n++) {
    table.push(term, (-2 * digamma * term) / Math.PI, term / n, (-(2 * digamma + 1 / n) * term) / (n * Math.PI));
    term /= -n * n;
    digamma += 1 / n;
  }
  return table;
}

/**
 * [J₀, Y₀, J₁, Y₁] for x ≥ 1, by the trapezoidal rule on Hankel's integrals: with w = √(1 + it²/2x),
 * P₀ + iQ₀ = (2/√π) ∫ e^{−t²}/w dt and P₁ + iQ₁ = (4/√π) ∫ t² e^{−t²} w dt, over t > 0.
 */
function hankelByIntegral(x: number): number[] {
  const step = 1 / 8;
  let [p0, q0, p1, q1] = [0, 0, 0, 0];
  for (let t = 6.5 + step / 2; t > 0; t -= step) {
    const modulus = Math.sqrt(1 + (t * t) ** 2 / (4 * x * x));
    const real = Math.sqrt((modulus + 1) / 2);
    const imaginary = (t * t) / (4 * x * real);
    const weight = Math.exp(-t * t);
    p0 += (weight * real) / modulus;
    q0 -= (weight * imaginary) / modulus;
    p1 += 2 * t * t * weight * real;
    q1 += 2 * t * t * weight * imaginary;
  }
  const amplitude = (2 * step) / (Math.PI * Math.sqrt(x));
  const cosine = amplitude * (Math.cos(x) + Math.sin(x));
  const sine = amplitude * (Math.sin(x) - Math.cos(x));
  return [p0 * cosine - q0 * sine, p0 * sine + q0 * cosine, p1 * sine + q1 * cosine, q1 * sine - p1 * cosine];
}

/** For 1 ≤ x < 32, Taylor series about the middle of each interval, from H₀′ = −H₁ and (xH₁)′ = xH₀. */
function taylorSeries(): number[] {
  const table: number[] = [];
  const perOctave = 1 << TAYLOR_BITS;
  for (let interval = 0; interval < TAYLOR_INTERVALS; interval++) {
    const x = 2 ** (interval >> TAYLOR_BITS) * (1 + ((interval % perOctave) + 0.5) / perOctave);
    table.push(...hankelByIntegral(x));
    for (let n = 1; n < TAYLOR_TERMS; n++) {
      const last = table.length - 4;
      table.push(-table[last + 2] / n, -table[last + 3] / n);
      for (let part = last; part < last + 2; part++) {
        table.push((x * table[part] + (n > 1 ? table[part - 4] : 0) - n * table[part + 2]) / (n * x));
      }
    }
  }
  return table;
}

const inBothLanes = (values: number[]): number[] => values.flatMap((value) => [value, value]);

/** For x ≥ 32, Hankel’s expansions in powers of 1/x²: P₀, xQ₀, P₁, xQ₁. */
function asymptoticSeries(): number[] {
  const table: number[] = [];
  for (const order of [0, 1]) {
    let term = 1;
    for (let n = 0; n < 2 * ASYMPTOTIC_TERMS; n++) {
      table[4 * (n >> 1) + 2 * order + (n & 1)] = n & 2 ? -term : term;
      term *= (4 * order - (2 * n + 1) ** 2) / (8 * (n + 1));
    }
  }
  return inBothLanes(table);
}

/** In powers of r²: cos r and (sin r)/r. */
function circularSeries(): number[] {
  const table = [1];
  for (let n = 1; n < 2 * CIRCULAR_TERMS; n++) table.push(table[n - 1] / (n % 2 ? n : -n));
  return inBothLanes(table);
}

export function hankelTables(): Map<number, ArrayLike<number>> {
  return new Map([
    [SERIES_TABLE, powerSeries()],
    [TAYLOR_TABLE, taylorSeries()],
    [ASYMPTOTIC_TABLE, asymptoticSeries()],
    [CIRCULAR_TABLE, circularSeries()],
  ]);
}
