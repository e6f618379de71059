import { Circle, createLucideIcon, Hexagon, Square } from "lucide-react";
import type { Curve, Point } from "../../scene/types.ts";
import { circle, ellipse, rectangle, regularPolygon } from "../editing/shapes.ts";
import { useEditor } from "../store/editor.ts";
import { pointTool } from "./point-tool.ts";

const Oval = createLucideIcon("oval", [["ellipse", { cx: "12", cy: "12", rx: "10", ry: "6.5", key: "oval" }]]);

const BY_CORNERS = ["Drag from one corner to the opposite one", "Place the opposite corner"];
const BY_CENTRE = ["Drag from the centre outward", "Place a point on the rim"];

function fromTwoPoints(shape: (first: Point, second: Point) => Curve | undefined) {
  return { count: 2, build: ([first, second]: Point[]) => second && shape(first, second) };
}

export const rectangleTool = pointTool({
  label: "Rectangle",
  icon: Square,
  key: "R",
  hints: BY_CORNERS,
  ...fromTwoPoints(rectangle),
});

export const circleTool = pointTool({
  label: "Circle",
  icon: Circle,
  key: "O",
  hints: BY_CENTRE,
  ...fromTwoPoints(circle),
});

export const ellipseTool = pointTool({
  label: "Ellipse",
  icon: Oval,
  key: "E",
  hints: BY_CORNERS,
  ...fromTwoPoints(ellipse),
});

export const polygonTool = pointTool({
  label: "Regular polygon",
  icon: Hexagon,
  key: "N",
  hints: BY_CENTRE,
  ...fromTwoPoints((centre, corner) => regularPolygon(centre, corner, useEditor.getState().polygonSides)),
});
