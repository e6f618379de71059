import { CircleCheck, CircleDashed, CirclePause, TriangleAlert } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { Button } from "../controls/index.ts";
import { tidyPoint } from "../editing/snapping.ts";
import { useReading } from "../engine/reading.ts";
import { cancel } from "../engine/solving.ts";
import { useStatus } from "../engine/status.ts";
import { displayNumber, formatComplex } from "../format.ts";
import { useDisplay } from "../store/display.ts";
import { useEditor } from "../store/editor.ts";
import { usePictures } from "../store/pictures.ts";
import { currentProjection } from "../store/viewport.ts";

const ICONS = { busy: CircleDashed, waiting: CirclePause, good: CircleCheck, caution: TriangleAlert };

/** The field under the pointer, at exactly the coordinates shown. */
function Readout(): ReactElement {
  const pointer = useEditor((state) => state.pointer);
  const { part, quantity } = useDisplay();
  const at = useMemo(() => pointer && tidyPoint(pointer, currentProjection().scale), [pointer]);
  const reading = useReading(at, part, quantity === "error");
  const place = reading?.at ?? at;
  const size = reading ? Math.hypot(...reading.value) : 0;
  const extra = {
    real: "",
    magnitude: `|u| = ${displayNumber(size, reading?.digits)}`,
    decibels: `${displayNumber(20 * Math.log10(size), 4)} dB`,
    phase: reading && `${displayNumber((Math.atan2(reading.value[1], reading.value[0]) * 180) / Math.PI, 4)}°`,
    error:
      reading?.difference !== undefined &&
      `error ${(reading.difference / usePictures.getState().peak).toExponential(1)}`,
  }[quantity];
  return (
    <p className="readout">
      {place && `x ${displayNumber(place[0], 15)}, y ${displayNumber(place[1], 15)} `}
      {reading && <b>u = {formatComplex(...reading.value, reading.digits)} </b>}
      {reading && extra && Number.isFinite(Math.log(size)) && <b>{extra}</b>}
    </p>
  );
}

export function StatusBar(): ReactElement {
  const { text, tone, fraction } = useStatus();
  const Icon = ICONS[tone];
  return (
    <footer className="status-bar">
      <div className={`status ${tone}`} role="status" aria-label="Solver" title={text}>
        <Icon aria-hidden />
        <span>{text}</span>
      </div>
      {fraction !== undefined && (
        <>
          <div
            className="progress"
            role="progressbar"
            aria-label="Progress"
            aria-valuenow={Math.round(100 * fraction)}
            style={{ width: `${100 * fraction}%` }}
          />
          <Button onClick={cancel}>Cancel</Button>
        </>
      )}
      <Readout />
    </footer>
  );
}
