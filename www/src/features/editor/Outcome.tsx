import { formatNumber } from "../../i18n";
import { solution } from "../../session/answer";
import { t } from "./strings";

/** The answer in a word, since the picture and the result are out of sight while someone types. It leads up to them. */
export function Outcome() {
  const answer = solution.value;
  if (!answer) return null;
  const total = "objective" in answer ? answer.objective : undefined;
  if (answer.status === "stopped" && total === undefined) return null;
  return (
    <button
      type="button"
      class={`badge form-outcome ${answer.status === "optimal" ? "good" : "warn"}`}
      title={t.toPicture}
      onClick={() => document.querySelector("#stage")?.scrollIntoView()}
    >
      {t.outcomes[answer.status]}
      {total !== undefined && <strong>{formatNumber(total)}</strong>}
      <span aria-hidden="true">↑</span>
    </button>
  );
}
