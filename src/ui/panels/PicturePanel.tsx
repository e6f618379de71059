import { Mountain, RotateCcw } from "lucide-react";
import type { ReactElement } from "react";
import { COLORMAPS, type ColormapName } from "../../render/colormaps.ts";
import { COLORMAP_KIND, type Range } from "../../render/paint.ts";
import type { Part } from "../../render/tiles.ts";
import { InputError } from "../../scene/errors.ts";
import {
  Button,
  Checkbox,
  IconButton,
  NumberField,
  type Option,
  Section,
  Segments,
  Select,
} from "../controls/index.ts";
import { SurfaceDialog } from "../dialogs/index.ts";
import { VERTEX_SHAPES } from "../stage/SceneLayers.tsx";
import { shadingOf, useDisplay } from "../store/display.ts";
import { showDialog } from "../store/notices.ts";
import { usePreferences } from "../store/preferences.ts";

const PARTS: Option<Part>[] = [
  { value: "total", label: "Total", hint: "Incident + scattered" },
  { value: "scattered", label: "Scattered", hint: "What the walls add" },
  { value: "incident", label: "Incident", hint: "The sources alone, as if there were no walls" },
];

function VertexKey(): ReactElement {
  return (
    <div className="row note indented">
      {Object.entries(VERTEX_SHAPES).map(([kind, shape]) => (
        <span key={kind} className="key">
          <svg width={14} height={14} aria-hidden>
            <path className={`vertex ${kind}`} d={`M7 7${shape}`} />
          </svg>
          {kind}
        </span>
      ))}
    </div>
  );
}

export function PicturePanel(): ReactElement {
  const display = useDisplay();
  const snapToGrid = usePreferences((state) => state.snapToGrid);
  const { quantity, colormap, range } = shadingOf(display);
  const maps = Object.entries(COLORMAPS)
    .filter(([, map]) => map.kind === COLORMAP_KIND[quantity])
    .map(([name, { label }]) => ({ value: name as ColormapName, label }));

  function setRange(next: Range | undefined): void {
    if (next && next[0] >= next[1]) throw new InputError("The low end must be under the high end.");
    useDisplay.setState({ ranges: { ...display.ranges, [quantity]: next } });
  }

  return (
    <Section title="Picture">
      <Segments label="Field" value={display.part} options={PARTS} onChange={(part) => useDisplay.setState({ part })} />
      <Select
        label="Colours"
        value={colormap}
        options={maps}
        onChange={(name) => useDisplay.setState({ colormaps: { ...display.colormaps, [quantity]: name } })}
      />
      {quantity !== "phase" && (
        <div className="row top">
          <div className="columns grow">
            <NumberField compact label="Low" value={range[0]} onCommit={(low) => setRange([low, range[1]])} />
            <NumberField
              compact
              label="High"
              value={range[1]}
              onCommit={(high) => setRange([quantity === "real" && range[0] === -range[1] ? -high : range[0], high])}
            />
          </div>
          <IconButton
            icon={RotateCcw}
            label="Automatic colour range"
            disabled={!display.ranges[quantity]}
            onClick={() => setRange(undefined)}
          />
        </div>
      )}
      <Checkbox
        label="Show where walls end and join"
        checked={display.showVertices}
        onChange={(showVertices) => useDisplay.setState({ showVertices })}
      />
      {display.showVertices && <VertexKey />}
      <Checkbox
        label="Snap to a grid"
        checked={snapToGrid}
        onChange={(on) => usePreferences.setState({ snapToGrid: on })}
      />
      <Button icon={Mountain} onClick={() => showDialog(<SurfaceDialog />)}>
        3-D surface
      </Button>
    </Section>
  );
}
