// The hook by which a quiz question has the solver mark (grade) the learner's answer.
import { useState } from "preact/hooks";
import { useRequest } from "../../components/useRequest";
import { outcomeOf, type Attempt, type Outcome } from "./shared";

/** Passes each submitted answer to `mark`, and reports the outcome to `onOutcome`. */
export function useMarking<Answer, Mark extends { kind: string }>(
  mark: (answer: Answer) => Promise<Mark>,
  onOutcome: (outcome: Outcome) => void,
) {
  const [attempt, setAttempt] = useState<Attempt<Answer> | null>(null);
  const markAttempt = async (submitted: Attempt<Answer>) => {
    const verdict = await mark(submitted.answer);
    const outcome = outcomeOf(submitted, verdict);
    onOutcome(outcome);
    return { answer: submitted.answer, mark: verdict, outcome };
  };
  const request = useRequest(() => (attempt ? markAttempt(attempt) : undefined), [attempt]);
  return {
    /** The state of the request to the solver, which includes any failure. */
    request,
    /** The present answer with its mark and outcome, once the solver has replied. */
    marked: request.value,
    submit: (answer: Answer) => setAttempt({ answer, isShown: false }),
    /** Submits a right answer on the learner's behalf. Its outcome is "shown". */
    reveal: (answer: Answer) => setAttempt({ answer, isShown: true }),
    clearAttempt: () => setAttempt(null),
  };
}
