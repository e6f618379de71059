import { type ReactElement, useState } from "react";
import type { Point } from "../../scene/types.ts";
import { Button, NumberField, Section } from "../controls/index.ts";
import { useEditor } from "../store/editor.ts";
import { finishDraft, TOOLS } from "../tools/index.ts";
import { StepFields } from "./CurveFields.tsx";
import { PointFields } from "./PointFields.tsx";

const MOST_SIDES = 360;

/** Drawing by numbers: the next point as coordinates, or as a length and an angle from the last. */
export function ToolPanel(): ReactElement | null {
  const id = useEditor((state) => state.tool);
  const last = useEditor((state) => state.draft.at(-1));
  const sides = useEditor((state) => state.polygonSides);
  const [next, setNext] = useState<Point>([0, 0]);
  const { label, place, finish } = TOOLS[id];
  if (!place) return null;

  function aim(at: Point): void {
    setNext(at);
    useEditor.setState({ snap: { at, kind: "grid" } });
  }

  return (
    <Section title={`${label}: by numbers`}>
      {id === "polygon" && (
        <NumberField
          label="Sides"
          value={sides}
          integer
          min={3}
          max={MOST_SIDES}
          onCommit={(polygonSides) => useEditor.setState({ polygonSides })}
        />
      )}
      <PointFields name="Next" point={next} onChange={aim} />
      {last && <StepFields from={last} to={next} onChange={aim} />}
      <div className="columns">
        <Button onClick={() => place(next)}>Place point</Button>
        {finish && (
          <Button disabled={!last} onClick={finishDraft}>
            Finish
          </Button>
        )}
      </div>
    </Section>
  );
}
