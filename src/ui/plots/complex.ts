/** Lists of complex values, as re₀, im₀, re₁, … */

export const realParts = (values: Float64Array): Float64Array => values.filter((_, i) => i % 2 === 0);

export const magnitudes = (values: Float64Array): Float64Array =>
  Float64Array.from({ length: values.length / 2 }, (_, i) => Math.hypot(values[2 * i], values[2 * i + 1]));

/** Of an amplitude, as on the heatmap. */
export const decibels = (magnitude: number): number => 20 * Math.log10(magnitude);

/** Values that are not finite do not count. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) {
    if (Number.isFinite(values[i]) && (values[i] > values[best] || !Number.isFinite(values[best]))) best = i;
  }
  return best;
}

/** The top `span` dB under the largest magnitude, between round numbers. */
export function decibelRange(sizes: ArrayLike<number>, span: number): [number, number] {
  const top = 5 * Math.ceil(decibels(sizes[indexOfLargest(sizes)] || 1) / 5 + 0.02);
  return [top - span, top];
}

export const SCALES = [
  { value: "linear", label: "Amplitude" },
  { value: "decibels", label: "Decibels", hint: "20 log₁₀ of the amplitude" },
] as const;

export type Scale = (typeof SCALES)[number]["value"];
