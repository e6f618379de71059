import { type ReactElement, useState } from "react";
import { toWorld } from "../../render/projection.ts";
import { LIMITS } from "../../scene/index.ts";
import { Dialog, NumberField } from "../controls/index.ts";
import { addPieces } from "../editing/pieces.ts";
import { tidyPoint } from "../editing/snapping.ts";
import { type SourceRow, sourcesInRow } from "../editing/source-row.ts";
import { AngleField, PointFields } from "../panels/PointFields.tsx";
import { currentScene } from "../store/document.ts";
import { currentProjection } from "../store/viewport.ts";
import { AddButton } from "./AddButton.tsx";

function firstRow(): SourceRow {
  const projection = currentProjection();
  const centre = tidyPoint(toWorld(projection, [0.2 * projection.width, 0.5 * projection.height]), projection.scale);
  return { centre, count: 8, spacing: 0.5, facing: 0, steering: 0 };
}

export default function SourceRowDialog(): ReactElement {
  const [row, setRow] = useState(firstRow);
  const change = (part: Partial<SourceRow>) => setRow({ ...row, ...part });
  const add = () => addPieces({ sources: sourcesInRow(row, currentScene().wavenumber) });
  return (
    <Dialog title="Phased row of sources" actions={<AddButton label="Add sources" onAdd={add} />}>
      <p className="note">
        Point sources side by side, with their phases set to steer a beam at the present wavelength.
      </p>
      <NumberField
        label="Sources"
        value={row.count}
        integer
        min={2}
        max={LIMITS.sources}
        onCommit={(count) => change({ count })}
      />
      <NumberField label="Spacing" unit="λ" value={row.spacing} positive onCommit={(spacing) => change({ spacing })} />
      <AngleField
        label="Facing"
        hint="The direction square to the row"
        angle={row.facing}
        onChange={(facing) => change({ facing })}
      />
      <AngleField
        label="Steered by"
        hint="Counter-clockwise from where the row faces"
        angle={row.steering}
        onChange={(steering) => change({ steering })}
      />
      <PointFields name="Centre" point={row.centre} onChange={(centre) => change({ centre })} />
    </Dialog>
  );
}
