import { COLORMAP_SIZE, colormapTable } from "./colormaps.ts";
import type { Coloring } from "./paint.ts";
import type { Projection } from "./projection.ts";
import type { Shading, Tile } from "./tiles.ts";

/** Puts tiles on a canvas. */
export interface Painter {
  readonly canvas: HTMLCanvasElement;
  /** Whether drawing takes the CPU away from the solver. */
  readonly inSoftware: boolean;
  /** The projection is in the canvas's own pixels, and sets its size. Later tiles cover earlier ones. */
  draw(tiles: Tile[], projection: Projection, shading: Shading): void;
  /** Does ahead of time whatever it can toward drawing these tiles, so that no one frame takes long. */
  prepare?(tiles: Tile[], projection: Projection): void;
  dispose(): void;
}

/** The colour of no field at all, with channels from 0 to 255. */
export function restColor({ quantity, colormap }: Pick<Coloring, "quantity" | "colormap">): number[] {
  const at = quantity === "real" || quantity === "phase" ? 2 * COLORMAP_SIZE : 0;
  return [...colormapTable(colormap).subarray(at, at + 3)];
}
