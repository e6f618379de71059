import { Maximize, Minus, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { scaleBar } from "../../render/legend.ts";
import { IconButton } from "../controls/index.ts";
import { fitView } from "../editing/commands.ts";
import { formatNumber } from "../format.ts";
import { useDocument } from "../store/document.ts";
import { useViewport, ZOOM_STEP, zoomBy } from "../store/viewport.ts";
import { lengthSymbol } from "../units.ts";

const LONGEST_BAR = 110;

/** The scale of the picture, and the buttons that change it. */
export function ZoomBar(): ReactElement {
  const { length, pixels } = scaleBar(
    useViewport((state) => state.projection),
    LONGEST_BAR,
  );
  const symbol = useDocument((state) => lengthSymbol(state.scene.units));
  const label = [formatNumber(length), symbol].join(" ").trim();
  return (
    <div className="zoom-bar island">
      <IconButton
        icon={Minus}
        label="Zoom out"
        shortcut="−"
        className="wide-only"
        onClick={() => zoomBy(1 / ZOOM_STEP)}
      />
      <IconButton icon={Plus} label="Zoom in" shortcut="+" className="wide-only" onClick={() => zoomBy(ZOOM_STEP)} />
      <IconButton icon={Maximize} label="Fit the drawing" shortcut="0" onClick={fitView} />
      <div className="scale-bar" role="img" aria-label={`Scale bar of length ${label}`} style={{ width: pixels }}>
        {label}
      </div>
    </div>
  );
}
