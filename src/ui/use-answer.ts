import { useEffect, useState } from "react";

/** A question for the workers. Keep it the same function, with `useMemo`, for as long as it is the same question. */
export type Question<Answer> = (signal: AbortSignal) => Promise<Answer>;

/**
 * The last answer to arrive, and whether it is to the current question. A new question cancels the one before.
 * A failure leaves no answer: this is for extras, whose faults the solver reports in its own right.
 */
export function useAnswer<Answer>(question: Question<Answer> | undefined): { answer?: Answer; current: boolean } {
  const [last, setLast] = useState<{ question: Question<Answer>; answer?: Answer }>();
  useEffect(() => {
    if (!question) return;
    const asking = new AbortController();
    const settle = (answer?: Answer) => asking.signal.aborted || setLast({ question, answer });
    question(asking.signal).then(settle, () => settle());
    return () => asking.abort();
  }, [question]);
  return { answer: question && last?.answer, current: last?.question === question };
}
