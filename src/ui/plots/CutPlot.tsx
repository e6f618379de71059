import { type ReactElement, useCallback, useMemo } from "react";
import { create } from "zustand";
import { pool } from "../../../workers/pool.ts";
import { clamp, distance, minus, plus } from "../../geometry/vector.ts";
import { toWorld } from "../../render/projection.ts";
import { writeCsv } from "../../scene/formats/csv.ts";
import { Button, Segments } from "../controls/index.ts";
import { tidyPoint } from "../editing/snapping.ts";
import { partOf } from "../engine/reading.ts";
import { PointFields, useLengthSymbol } from "../panels/PointFields.tsx";
import { useDisplay } from "../store/display.ts";
import { useDocument } from "../store/document.ts";
import type { Result } from "../store/solver.ts";
import { currentProjection } from "../store/viewport.ts";
import { type Cut, CutHandles } from "./CutHandles.tsx";
import type { Chart } from "./chart.ts";
import { decibelRange, decibels, magnitudes, realParts, SCALES, type Scale } from "./complex.ts";
import { AwaitingField, Sheet } from "./Sheet.tsx";
import { useAnalysis } from "./use-analysis.ts";

const SAMPLES_PER_WAVELENGTH = 20;
const SAMPLE_RANGE = [400, 8000] as const;
const DECIBEL_SPAN = 60;

/** A cut belongs to the scene that was open when it was placed. */
const useChoices = create<{ scale: Scale; placed?: { cut: Cut; opened: number } }>(() => ({ scale: "linear" }));

function acrossTheView(): Cut {
  const projection = currentProjection();
  const { width, height, scale } = projection;
  return [0.2, 0.8].map((across) => tidyPoint(toWorld(projection, [across * width, 0.4 * height]), scale / 4)) as Cut;
}

async function sampleCut([from, to]: Cut, { scene, solution }: Result, signal: AbortSignal) {
  const length = distance(from, to);
  const wanted = Math.ceil((SAMPLES_PER_WAVELENGTH * length * scene.wavenumber) / (2 * Math.PI));
  const steps = clamp(wanted, ...SAMPLE_RANGE);
  const distances = Array.from({ length: steps + 1 }, (_, i) => (length * i) / steps);
  const points = distances.map((_, i) => plus(from, minus(to, from), i / steps));
  return { distances, points, values: await pool.points(solution.field, Float64Array.from(points.flat()), { signal }) };
}

export function CutPlot(): ReactElement {
  const { scale, placed } = useChoices();
  const opened = useDocument((state) => state.opened);
  const part = useDisplay((state) => state.part);
  const unit = useLengthSymbol();
  const cut = useMemo(() => (placed?.opened === opened ? placed.cut : acrossTheView()), [placed, opened]);
  const place = (next: Cut) => useChoices.setState({ placed: { cut: next, opened } });
  const { answer, outdated } = useAnalysis(useCallback((result, signal) => sampleCut(cut, result, signal), [cut]));

  const shown = useMemo(() => {
    if (!answer) return undefined;
    const { distances: x, points } = answer;
    const values = partOf(answer.values, part);
    const sizes = magnitudes(values);
    const field = `${part[0].toUpperCase()}${part.slice(1)} field`;
    const chart: Chart = {
      name: "field along the cut",
      x: { title: unit ? `Distance from A (${unit})` : "Distance from A" },
      ...(scale === "decibels"
        ? {
            series: [{ name: "Level", x, y: sizes.map(decibels) }],
            y: { title: `${field} (dB)`, range: decibelRange(sizes, DECIBEL_SPAN) },
          }
        : {
            series: [
              { name: "Magnitude", x, y: sizes },
              { name: "Real part", x, y: realParts(values) },
            ],
            y: { title: field },
          }),
    };
    const csv = () =>
      writeCsv(
        ["distance", "x", "y", `${part}_re`, `${part}_im`, "magnitude", "level_db"],
        points.map((point, i) => [x[i], ...point, values[2 * i], values[2 * i + 1], sizes[i], decibels(sizes[i])]),
      );
    return { chart, csv };
  }, [answer, part, scale, unit]);

  return (
    <Sheet name="cut" {...shown} outdated={outdated} instead={<AwaitingField />}>
      <CutHandles cut={cut} onChange={place} />
      <Segments
        label="Scale"
        value={scale}
        options={SCALES}
        onChange={(next) => useChoices.setState({ scale: next })}
      />
      <PointFields name="A:" point={cut[0]} onChange={(from) => place([from, cut[1]])} />
      <PointFields name="B:" point={cut[1]} onChange={(to) => place([cut[0], to])} />
      <div className="row spread">
        <p className="note">Drag A and B on the picture.</p>
        <Button variant="quiet" title="Lay the cut across the view" onClick={() => place(acrossTheView())}>
          Reset
        </Button>
      </div>
    </Sheet>
  );
}
