import { MousePointer2 } from "lucide-react";
import { distance } from "../../geometry/vector.ts";
import { removeActivePoint } from "../editing/commands.ts";
import { frameOf } from "../editing/frame.ts";
import { insertPoint, isAnchor, isControl } from "../editing/handles.ts";
import { nearestOnCurve } from "../editing/nearest.ts";
import { closest, type HandleHit, handlesNear, type Pointer, pickPiece } from "../editing/picking.ts";
import { replacePiece, selectedPieces } from "../editing/pieces.ts";
import { currentScene } from "../store/document.ts";
import { type PieceKind, select, selectionSize, useEditor } from "../store/editor.ts";
import { currentProjection } from "../store/viewport.ts";
import { directionDrag, handleDrag, marqueeDrag, moveDrag, scaleDrag, turnDrag } from "./drags.ts";
import type { Drag, Tool } from "./tool.ts";

/** What a press at some place would take hold of. */
interface Grip {
  cursor: string;
  press(): Drag;
}

/** Handles closer than this share of the pointer's reach count as one point. */
const SAME_PLACE = 1e-6;

/** Those of the selected curves if any is near, or else the corners and ends of all curves. */
function handlesAt(pointer: Pointer): HandleHit[] {
  const scene = currentScene();
  const { curves } = useEditor.getState().selection;
  const anchorsNear = (among: Iterable<number>) =>
    handlesNear(scene, among, pointer).filter(({ curve, index }) => isAnchor(scene.curves[curve], index));
  const own = curves.length === 1 ? handlesNear(scene, curves, pointer) : anchorsNear(curves);
  const near = own.length > 0 ? own : anchorsNear(scene.curves.keys());
  const best = closest(near, Infinity, ({ at }) => distance(at, pointer.at));
  if (!best) return [];
  const together = near.filter(({ at }) => distance(at, best.at) <= SAME_PLACE * pointer.reach);
  const onCurves = together.filter(({ curve, index }) => !isControl(scene.curves[curve], index));
  return onCurves.length > 0 ? onCurves : [best];
}

function handleGrip(pointer: Pointer): Grip | undefined {
  const hits = pointer.shift ? [] : handlesAt(pointer);
  if (hits.length === 0) return undefined;
  const press = () => {
    const curves = [...new Set(hits.map((hit) => hit.curve))];
    select({ curves }, curves.length === 1 ? hits[0].index : undefined);
    return handleDrag(hits);
  };
  return { cursor: "pointer", press };
}

function frameGrip(pointer: Pointer): Grip | undefined {
  const frame = frameOf(selectedPieces(), currentProjection().scale);
  if (!frame) return undefined;
  const { at, reach } = pointer;
  if (distance(frame.turnGrip, at) <= reach) return { cursor: "grab", press: () => turnDrag(pointer, frame.centre) };
  const corner = closest(frame.corners.keys(), reach, (index) => distance(frame.corners[index], at));
  if (corner === undefined) return undefined;
  return { cursor: corner % 2 ? "nwse-resize" : "nesw-resize", press: () => scaleDrag(pointer, frame.pivots[corner]) };
}

function pressPiece(pointer: Pointer, kind: PieceKind, index: number): Drag {
  const { selection } = useEditor.getState();
  const source = kind === "sources" ? currentScene().sources[index] : undefined;
  const others = selection[kind].filter((other) => other !== index);
  const wasSelected = others.length < selection[kind].length;
  const alone = { [kind]: [index] };
  if (!wasSelected) select(pointer.shift ? { ...selection, [kind]: [...others, index] } : alone);
  return {
    ...(source?.type === "plane" ? directionDrag(index, source) : moveDrag(pointer)),
    release(_, moved) {
      if (wasSelected && !moved) select(pointer.shift ? { ...selection, [kind]: others } : alone);
    },
  };
}

function gripAt(pointer: Pointer): Grip {
  const piece = pickPiece(currentScene(), pointer, currentProjection());
  const pieceGrip = piece && { cursor: "move", press: () => pressPiece(pointer, piece.kind, piece.index) };
  if (pieceGrip && piece.kind !== "curves") return pieceGrip;
  return (
    handleGrip(pointer) ?? frameGrip(pointer) ?? pieceGrip ?? { cursor: "default", press: () => marqueeDrag(pointer) }
  );
}

/** On a point it removes the point; elsewhere on a curve it inserts one. */
function doubleClick(pointer: Pointer): void {
  const { selection, activePoint } = useEditor.getState();
  if (activePoint !== undefined) return void removeActivePoint();
  const piece = pickPiece(currentScene(), pointer, currentProjection());
  if (piece?.kind !== "curves" || selectionSize(selection) !== 1) return;
  const curve = currentScene().curves[piece.index];
  const inserted = insertPoint(curve, nearestOnCurve(curve, pointer.at));
  if (inserted && replacePiece("curves", piece.index, inserted.curve)) select(selection, inserted.index);
}

export const selectTool: Tool = {
  label: "Select",
  icon: MousePointer2,
  key: "V",
  hover: (pointer) => gripAt(pointer).cursor,
  press: (pointer) => gripAt(pointer).press(),
  doubleClick,
};
