import { Hand } from "lucide-react";
import { currentProjection, panBy } from "../store/viewport.ts";
import type { Tool } from "./tool.ts";

export const panTool: Tool = {
  label: "Pan",
  icon: Hand,
  key: "H",
  hover: () => "grab",
  press: ({ at: held }) => ({
    move({ at }) {
      const { scale } = currentProjection();
      panBy((at[0] - held[0]) * scale, (held[1] - at[1]) * scale);
    },
  }),
};
