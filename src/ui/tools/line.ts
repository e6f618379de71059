import { Slash } from "lucide-react";
import { polylineThrough } from "../editing/shapes.ts";
import { pointTool } from "./point-tool.ts";

export const lineTool = pointTool({
  label: "Line",
  icon: Slash,
  key: "L",
  hints: ["Click each corner of a wall, or drag a straight one", "Click the next corner. Enter ends the wall"],
  build: polylineThrough,
});
