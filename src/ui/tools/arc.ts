import { Spline } from "lucide-react";
import { arcThrough, polylineThrough } from "../editing/shapes.ts";
import { pointTool } from "./point-tool.ts";

export const arcTool = pointTool({
  label: "Arc",
  icon: Spline,
  key: "A",
  hints: ["Click where the arc starts", "Click where it ends", "Click a point that it passes through"],
  count: 3,
  build: ([start, end, middle]) => (middle ? arcThrough(start, middle, end) : end && polylineThrough([start, end])),
});
