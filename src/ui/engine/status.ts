/** What the status line says. It is worked out from the stores, so it cannot lag behind an edit. */

import { digitsOf, formatCount } from "../format.ts";
import { useDisplay } from "../store/display.ts";
import { useDocument } from "../store/document.ts";
import { useNotices } from "../store/notices.ts";
import { usePictures } from "../store/pictures.ts";
import { digitsHeld, type Result, useCurrentResult, useSolver, warningsOf } from "../store/solver.ts";
import { useViewport } from "../store/viewport.ts";
import { PREVIEW_TOLERANCE } from "./solving.ts";

export interface Status {
  text: string;
  tone: "busy" | "waiting" | "good" | "caution";
  /** Present while there is something to cancel. */
  fraction?: number;
}

function solvedStatus(result: Result, verifying: number | undefined): Status {
  const digits = formatCount(digitsHeld(result), "digit");
  if (warningsOf(result).length > 0) {
    const doubt = result.verification ? `about ${digits} may hold` : `the ${digits} asked for may not hold`;
    return { text: `Solved with a warning: ${doubt}`, tone: "caution", fraction: verifying };
  }
  if (result.verification) return { text: `Solved: ${digits}, verified`, tone: "good" };
  if (result.unverified) return { text: `Solved: ${digits} expected, but the check failed`, tone: "caution" };
  const tone = verifying === undefined ? "waiting" : "busy";
  return { text: `Solved: ${digits} expected, not verified yet`, tone, fraction: verifying };
}

export function useStatus(): Status {
  const { activity, progress, problem } = useSolver();
  const result = useCurrentResult();
  const tolerance = useDocument((state) => state.scene.tolerance);
  const projection = useViewport((state) => state.projection);
  const wantsError = useDisplay((state) => state.quantity === "error") && !result?.unverified;
  const drawn = usePictures((state) => state.fraction);
  const whole = usePictures(
    ({ shown, field, error }) =>
      shown === (wantsError ? error : field) &&
      shown?.fills === projection &&
      shown.fieldId === result?.solution.field.id,
  );
  const reading = useNotices((state) => state.reading > 0);
  const fraction = progress?.fraction ?? 0;

  if (reading) return { text: "Reading the file…", tone: "busy" };
  if (problem) return { text: `Not solved: ${problem.message}`, tone: "caution" };
  if (activity === "solving") {
    return { text: progress?.phase === "build" ? "Setting up…" : "Solving…", tone: "busy", fraction };
  }
  if (activity === "previewing") {
    const digits = digitsOf(Math.max(tolerance, PREVIEW_TOLERANCE));
    return { text: `Live preview: about ${digits} digits, at low resolution`, tone: "busy" };
  }
  if (result && whole) return solvedStatus(result, activity === "verifying" ? fraction : undefined);
  if (drawn !== undefined && result) {
    const subject = wantsError && result.verification ? "error map" : "field";
    return { text: `Drawing the ${subject}…`, tone: "busy", fraction: drawn };
  }
  if (activity === "verifying" && wantsError) return { text: "Verifying, for the error map…", tone: "busy", fraction };
  if (activity === "cancelled") return { text: "Cancelled. Press Solve to start again.", tone: "waiting" };
  if (result) return { text: "Drawing the field…", tone: "busy" };
  return { text: "The scene has changed. Press Solve to see its field.", tone: "waiting" };
}
