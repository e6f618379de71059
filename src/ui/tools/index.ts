import { NOTHING, select, type ToolId, useEditor } from "../store/editor.ts";
import { arcTool } from "./arc.ts";
import { curveTool } from "./curve.ts";
import { freehandTool } from "./freehand.ts";
import { lineTool } from "./line.ts";
import { panTool } from "./pan.ts";
import { clearDraft } from "./point-tool.ts";
import { selectTool } from "./select.ts";
import { circleTool, ellipseTool, polygonTool, rectangleTool } from "./shapes.ts";
import { probeTool, sourceTool } from "./spots.ts";
import type { Tool } from "./tool.ts";

export const TOOLS: Record<ToolId, Tool> = {
  select: selectTool,
  pan: panTool,
  line: lineTool,
  arc: arcTool,
  curve: curveTool,
  freehand: freehandTool,
  rectangle: rectangleTool,
  circle: circleTool,
  ellipse: ellipseTool,
  polygon: polygonTool,
  source: sourceTool,
  probe: probeTool,
};

export function currentTool(): Tool {
  return TOOLS[useEditor.getState().tool];
}

/** Keeps a curve that is half drawn, as if Enter had been pressed. */
export function finishDraft(): void {
  currentTool().finish?.();
  clearDraft();
}

export function chooseTool(tool: ToolId): void {
  finishDraft();
  if (tool !== "select" && tool !== "pan") select(NOTHING);
  useEditor.setState({ tool });
}
