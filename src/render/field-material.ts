/** The shader that turns complex values into colours. paint.ts does the same on the CPU. */

import { GLSL3, type IUniform, NoBlending, RawShaderMaterial } from "three";
import { COLORMAP_SIZE } from "./colormaps.ts";
import type { Quantity } from "./paint.ts";

export type FieldUniforms = Record<"place" | "crop" | "values" | "colors" | "weights" | "turn" | "levels", IUniform>;

/** `place` and `crop` are rectangles (low x, low y, high x, high y): on the screen, and in the tile's texture. */
const VERTEX = `
in vec2 uv;
uniform vec4 place, crop;
out vec2 texel;
void main() {
  texel = mix(crop.xy, crop.zw, uv);
  gl_Position = vec4(mix(place.xy, place.zw, uv), 0.0, 1.0);
}`;

const LOG10_OF_2 = Math.log10(2);
const LOG2_OF_SQUARE = "log2(max(dot(u, u), 1e-37))";

/** One program for each quantity: where WebGL runs in software, a branch costs as much as all its arms. */
const MEASURES: Record<Quantity, string> = {
  real: "dot(u, turn)",
  magnitude: "length(u)",
  decibels: `${10 * LOG10_OF_2} * ${LOG2_OF_SQUARE}`,
  phase: "u == vec2(0.0) ? 0.0 : atan(u.y, u.x)",
  error: `${0.5 * LOG10_OF_2} * ${LOG2_OF_SQUARE}`,
};

const fragment = (measure: string) => `
precision highp float;
uniform highp sampler2D values;
uniform lowp sampler2D colors;
uniform vec2 weights, turn, levels;
in vec2 texel;
out vec4 color;
void main() {
  vec4 parts = textureLod(values, texel, 0.0);
  vec2 u = weights.x * parts.xy + weights.y * parts.zw;
  float level = ((${measure}) - levels.x) * levels.y;
  color = texelFetch(colors, ivec2(clamp(level, 0.0, ${COLORMAP_SIZE - 1}.0), 0), 0);
}`;

export function fieldMaterial(quantity: Quantity, uniforms: FieldUniforms): RawShaderMaterial {
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    uniforms,
    vertexShader: VERTEX,
    fragmentShader: fragment(MEASURES[quantity]),
    blending: NoBlending,
    depthTest: false,
  });
}
