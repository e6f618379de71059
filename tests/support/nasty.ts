/** Seeded nasty scenes: each kind in turn, in random units, places, directions and boundary conditions. */

import type { Point, Scene } from "../../src/scene/types.ts";
import { KINDS } from "./nasty-kinds.ts";
import { Random } from "./random.ts";
import { sceneOf } from "./shapes.ts";
import { moveCurve, movePoint, reverseCurve, type Similarity } from "./similarity.ts";

export interface NastyScene {
  kind: string;
  /** Lit by one plane wave. Its probes are two places that see each other, and may take a point source. */
  scene: Scene;
  /** Whether the probes lie in a closed face. */
  sealed: boolean;
}

export const KIND_COUNT = Object.keys(KINDS).length;

export function nastyScene(seed: number): NastyScene {
  const random = new Random(seed);
  const [kind, draw] = Object.entries(KINDS)[seed % KIND_COUNT];
  const sketch = draw(random);
  const angle = () => random.between(0, 2 * Math.PI);
  const offset = random.pick([0, 1, 1, 300]);
  const similarity: Similarity = {
    angle: random.pick([0, angle(), angle()]),
    shift: [offset * random.between(-1, 1), offset * random.between(-1, 1)],
    scale: random.pick([1, random.scale(1e-9, 1e9)]),
  };
  const curves = sketch.curves.map((curve) => random.pick([curve, reverseCurve(curve)]));
  const open = (direction: number): Point => [3 * Math.cos(direction), 3 * Math.sin(direction)];
  const probes = sketch.sealed ?? [sketch.spot ?? open(angle()), open(angle())];
  const scene = sceneOf(
    random.pick([curves, curves.toReversed()]).map((curve) => moveCurve(curve, similarity)),
    {
      wavenumber: (sketch.wavenumber ?? random.scale(1, 15)) / similarity.scale,
      boundary: random.pick(["dirichlet", "neumann"]),
      sources: [{ type: "plane", angle: angle() }],
      probes: probes.map((probe) => movePoint(probe, similarity)),
      farFieldAngles: [angle(), angle(), angle()],
    },
  );
  return { kind, scene, sealed: sketch.sealed !== undefined };
}
