import { formatNumber } from "../i18n";
import { solution, solverError } from "../state/answer";
import { t } from "./strings";

/** The answer in a word, since the picture and the result are out of sight while someone types. It leads up to them. */
export function Outcome() {
  const answer = solution.value;
  const status = solverError.value?.code === "not-convex" ? "not-convex" : answer?.status;
  if (!status || status === "stopped") return null;
  return (
    <button
      type="button"
      class={`badge form-outcome ${status === "optimal" ? "good" : "warn"}`}
      title={t.toPicture}
      onClick={() => document.querySelector("#stage")?.scrollIntoView()}
    >
      {t.outcomes[status]}
      {answer?.status === "optimal" && <strong>{formatNumber(answer.objective)}</strong>}
      <span aria-hidden="true">↑</span>
    </button>
  );
}
