import { type ReactElement, useMemo } from "react";
import { create } from "zustand";
import { pool } from "../../../workers/pool.ts";
import { writeCsv } from "../../scene/formats/csv.ts";
import type { Scene } from "../../scene/types.ts";
import { Checkbox, Segments } from "../controls/index.ts";
import { displayNumber } from "../format.ts";
import { useLengthSymbol } from "../panels/PointFields.tsx";
import type { Result } from "../store/solver.ts";
import { digitsHeld } from "../store/solver.ts";
import type { Chart } from "./chart.ts";
import { decibelRange, decibels, magnitudes, SCALES, type Scale } from "./complex.ts";
import { angleCount, mainLobe, opticalTheorem, planeWaves, pointSources, sourcePattern } from "./far-field.ts";
import { AwaitingField, Facts, Sheet } from "./Sheet.tsx";
import { useAnalysis } from "./use-analysis.ts";

interface Pattern {
  scene: Scene;
  digits: number;
  degrees: Float64Array;
  scattered: Float64Array;
  direct: Float64Array;
  crossSection: number;
  /** What the optical theorem gives for it, where that applies. */
  expected?: number;
}

const DECIBEL_SPAN = 40;

const useChoices = create(() => ({ scale: "linear" as Scale, polar: true, withSources: true }));

async function findPattern(result: Result, signal: AbortSignal): Promise<Pattern> {
  const { scene } = result;
  const { field } = result.solution;
  const { count, resolves } = angleCount(scene);
  const degrees = Float64Array.from({ length: count }, (_, i) => (360 * i) / count);
  const angles = degrees.map((angle) => (angle * Math.PI) / 180);
  const places = Float64Array.from(pointSources(scene).flatMap(({ at }) => at));
  const [{ values, crossSection }, { scattered: atSources }] = await Promise.all([
    pool.farField(field, [...angles, ...planeWaves(scene).map(({ angle }) => angle)], { signal }),
    pool.points(field, places, { signal }),
  ]);
  const [scattered, forward] = [values.subarray(0, 2 * count), values.subarray(2 * count)];
  const direct = sourcePattern(scene, angles);
  const applies = !scene.boundaryData && (resolves || places.length === 0);
  const expected = applies ? opticalTheorem(scene, { forward, atSources, scattered, direct }) : undefined;
  return { scene, digits: digitsHeld(result), degrees, scattered, direct, crossSection, expected };
}

function PatternFacts({ pattern, sizes }: { pattern: Pattern; sizes: Float64Array }): ReactElement {
  const unit = useLengthSymbol() ?? "";
  const { scene, digits, crossSection, expected } = pattern;
  const { direction, peak, width } = mainLobe(sizes);
  // Only a lone plane wave has an intensity to divide by, which turns the power into a length.
  const wave = scene.sources.length === 1 && !scene.boundaryData ? planeWaves(scene)[0] : undefined;
  const power = (value: number) =>
    `${displayNumber(value / ((wave?.amplitude ?? 1) ** 2 || 1), digits)} ${wave ? unit : ""}`;
  const checked = expected !== undefined && crossSection > 0;
  return (
    <Facts
      facts={{
        Peak: peak > 0 && `${displayNumber(decibels(peak), 4)} dB at ${displayNumber(direction, 5)}°`,
        "−3 dB width": width !== undefined && `${displayNumber(width, 3)}°`,
        [wave ? "Cross-section" : "Scattered ∫|F|² dφ"]: power(crossSection),
        "Optical theorem": checked && power(expected),
        "They differ by": checked && Math.abs(expected / crossSection - 1).toExponential(0),
      }}
    />
  );
}

export function FarFieldPlot(): ReactElement {
  const { scale, polar, withSources } = useChoices();
  const { answer: pattern, outdated } = useAnalysis(findPattern);
  const hasSources = pattern !== undefined && pointSources(pattern.scene).length > 0;
  const total = hasSources && withSources;

  const shown = useMemo(() => {
    if (!pattern) return undefined;
    const { degrees, scattered, direct } = pattern;
    const values = total ? scattered.map((value, i) => value + direct[i]) : scattered;
    const sizes = magnitudes(values);
    const inDecibels = scale === "decibels";
    const chart: Chart = {
      name: "far field",
      polar,
      series: [{ name: "Far field", x: degrees, y: inDecibels ? sizes.map(decibels) : sizes }],
      x: { title: "Direction (°)", range: [0, 360], step: 45 },
      y: inDecibels
        ? { title: "|F| (dB)", range: decibelRange(sizes, DECIBEL_SPAN) }
        : { title: "|F|", range: [0, 1.05 * mainLobe(sizes).peak || 1] },
    };
    const part = total ? "radiated" : "scattered";
    const csv = () =>
      writeCsv(
        ["angle_deg", "angle_rad", `${part}_re`, `${part}_im`, "magnitude", "level_db"],
        Array.from(degrees, (angle, i) => [
          ...[angle, (angle * Math.PI) / 180],
          ...[values[2 * i], values[2 * i + 1], sizes[i], decibels(sizes[i])],
        ]),
      );
    return { chart, csv, sizes };
  }, [pattern, total, scale, polar]);

  return (
    <Sheet name="far field" chart={shown?.chart} csv={shown?.csv} outdated={outdated} instead={<AwaitingField />}>
      <Segments
        label="Scale"
        value={scale}
        options={SCALES}
        onChange={(next) => useChoices.setState({ scale: next })}
      />
      <div className="row spread">
        <Checkbox label="Polar" checked={polar} onChange={(on) => useChoices.setState({ polar: on })} />
        {hasSources && (
          <Checkbox
            label="With the sources"
            hint="Adds what the point sources radiate directly, which gives an antenna's pattern"
            checked={withSources}
            onChange={(on) => useChoices.setState({ withSources: on })}
          />
        )}
      </div>
      {pattern && shown && <PatternFacts pattern={pattern} sizes={shown.sizes} />}
    </Sheet>
  );
}
