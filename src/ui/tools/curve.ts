import { PenTool } from "lucide-react";
import { splineThrough } from "../editing/shapes.ts";
import { pointTool } from "./point-tool.ts";

export const curveTool = pointTool({
  label: "Smooth curve",
  icon: PenTool,
  key: "C",
  hints: ["Click the points that the curve passes through", "Click the next point. Enter ends the curve"],
  angles: false,
  build: splineThrough,
});
