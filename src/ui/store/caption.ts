import { create } from "zustand";
import { EXAMPLE } from "../example.ts";

/** A sentence on an example, which stands over the stage until the example is edited. */
export const useCaption = create(() => ({
  scene: EXAMPLE,
  text: "Drag the dish or the arrow, or pick a tool and draw a wall",
}));
