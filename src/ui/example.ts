import type { Scene } from "../scene/types.ts";

/** What the page opens on: small enough to solve at once, with room left to draw in. */
export const EXAMPLE: Scene = {
  version: 1,
  title: "A dish focuses a wave",
  wavenumber: (2 * Math.PI) / 0.4,
  boundary: "neumann",
  curves: [{ type: "arc", center: [0.2, 0], radius: 2, from: -0.9, to: 0.9 }],
  sources: [{ type: "plane", angle: 0 }],
  probes: [],
  farFieldAngles: [],
  view: { x: [-2.4, 2.8], y: [-2.8, 2.8] },
  tolerance: 1e-6,
};
