import type { Scene } from "../scene/types.ts";

/** What the page opens on: small enough to solve at once, with room left to draw in. */
export const EXAMPLE: Scene = {
  version: 1,
  title: "Double slit",
  wavenumber: (2 * Math.PI) / 0.4,
  boundary: "neumann",
  curves: [
    {
      type: "polyline",
      points: [
        [-1.5, 2.5],
        [-1.5, 0.8],
      ],
    },
    {
      type: "polyline",
      points: [
        [-1.5, 0.4],
        [-1.5, -0.4],
      ],
    },
    {
      type: "polyline",
      points: [
        [-1.5, -0.8],
        [-1.5, -2.5],
      ],
    },
  ],
  sources: [{ type: "plane", angle: 0 }],
  probes: [],
  farFieldAngles: [],
  view: { x: [-3, 3], y: [-2.7, 2.7] },
  tolerance: 1e-6,
};
