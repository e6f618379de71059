import { Shapes, SquareFunction } from "lucide-react";
import type { ReactElement } from "react";
import { IconButton, Menu, MenuItem } from "../controls/index.ts";
import { FormulaDialog } from "../dialogs/index.ts";
import { type ToolId, useEditor } from "../store/editor.ts";
import { showDialog } from "../store/notices.ts";
import { chooseTool, TOOLS } from "../tools/index.ts";

const SHAPES: ToolId[] = ["rectangle", "circle", "ellipse", "polygon"];

export function Toolbar(): ReactElement {
  const current = useEditor((state) => state.tool);
  const buttons = (...ids: ToolId[]) =>
    ids.map((id) => {
      const { icon, label, key } = TOOLS[id];
      return (
        <IconButton
          key={id}
          icon={icon}
          label={label}
          shortcut={key}
          aria-pressed={id === current}
          onClick={() => chooseTool(id)}
        />
      );
    });
  const shapeInHand = SHAPES.includes(current);
  return (
    <nav className="toolbar island" aria-label="Tools">
      {buttons("select", "pan")}
      <hr />
      {buttons("line", "arc", "curve", "freehand")}
      <Menu icon={shapeInHand ? TOOLS[current].icon : Shapes} label="Shapes" className={shapeInHand ? "current" : ""}>
        {SHAPES.map((id) => (
          <MenuItem
            key={id}
            icon={TOOLS[id].icon}
            label={TOOLS[id].label}
            shortcut={TOOLS[id].key}
            onSelect={() => chooseTool(id)}
          />
        ))}
        <MenuItem icon={SquareFunction} label="Formula…" onSelect={() => showDialog(<FormulaDialog />)} />
      </Menu>
      <hr />
      {buttons("source", "probe")}
    </nav>
  );
}
