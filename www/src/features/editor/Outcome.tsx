import { formatNumber } from "../../i18n";
import { solution } from "../../session/answer";
import { t } from "./strings";

/**
 * A badge in the editor's form with the answer's status and total. The form shows the answer itself
 * because each edit rewinds the solver's animation to its first step, where the answer is not yet
 * shown.
 */
export function Outcome() {
  const answer = solution.value;
  if (!answer) return null;
  const total = "objective" in answer ? answer.objective : undefined;
  if (answer.status === "stopped" && total === undefined) return null;
  return (
    <span class={`badge form-outcome ${answer.status === "optimal" ? "good" : "warn"}`}>
      {t.outcomes[answer.status]}
      {total !== undefined && <strong>{formatNumber(total)}</strong>}
    </span>
  );
}
