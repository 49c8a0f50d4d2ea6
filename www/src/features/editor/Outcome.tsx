import { formatNumber } from "../../i18n";
import { solution } from "../../session/answer";
import { t } from "./strings";

/** The answer in a word, since an edit takes the picture back to its first step. */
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
