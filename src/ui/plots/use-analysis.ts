import { useMemo, useRef } from "react";
import { showError } from "../store/notices.ts";
import { type Result, useCurrentResult, useSolver } from "../store/solver.ts";
import { useAnswer } from "../use-answer.ts";

/**
 * Something computed from the current field. Keep `analyse` the same function while it asks the same thing.
 * The last answer stays, marked as outdated, until the next one arrives: a plot does not blink on every edit.
 */
export function useAnalysis<Answer>(analyse: (result: Result, signal: AbortSignal) => Promise<Answer>): {
  answer?: Answer;
  outdated: boolean;
} {
  const result = useCurrentResult();
  const failed = useSolver((state) => state.problem !== undefined);
  const question = useMemo(() => {
    if (!result) return undefined;
    return (signal: AbortSignal) => analyse(result, signal).catch((error) => void showError(error));
  }, [analyse, result]);
  const { answer, current } = useAnswer(question);
  const last = useRef<Answer>(undefined);
  if (question || failed) last.current = answer;
  return { answer: last.current, outdated: !question || !current };
}
