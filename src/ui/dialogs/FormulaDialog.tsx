import { type ReactElement, useState } from "react";
import { roundStep } from "../../render/projection.ts";
import type { Parametric } from "../../scene/types.ts";
import { Dialog } from "../controls/index.ts";
import { addPieces } from "../editing/pieces.ts";
import { tidyPoint } from "../editing/snapping.ts";
import { formatNumber } from "../format.ts";
import { FormulaFields } from "../panels/CurveFields.tsx";
import { currentProjection, viewCentre } from "../store/viewport.ts";
import { AddButton } from "./AddButton.tsx";
import { Preview } from "./Preview.tsx";

/** A parabola in the middle of the view, to start from. */
function sampleFormula(): Parametric {
  const { width, height, scale } = currentProjection();
  const size = roundStep(Math.min(width, height) / scale / 4);
  const [x, y] = tidyPoint(viewCentre(), 1 / size).map((middle) => (middle ? `${formatNumber(middle, 15)} + ` : ""));
  const times = (factor: number) => (factor === 1 ? "" : `${formatNumber(factor)}*`);
  return { type: "parametric", x: `${x}${times(size / 2)}s^2`, y: `${y}${times(size)}s`, from: -1, to: 1 };
}

export default function FormulaDialog(): ReactElement {
  const [curve, setCurve] = useState(sampleFormula);
  const pieces = { curves: [curve] };
  return (
    <Dialog title="Curve from a formula" actions={<AddButton label="Add curve" onAdd={() => addPieces(pieces)} />}>
      <Preview pieces={pieces} />
      <FormulaFields curve={curve} onChange={setCurve} />
      <p className="note">Use s, numbers, + − * / ^, pi, and functions such as sin, exp and sqrt.</p>
    </Dialog>
  );
}
