import { cancelled, cancelSolve, progress, solution, solverError } from "../state/answer";
import { unfinished } from "../state/problem";
import { t } from "./strings";

/** The fast engine's progress, while it works. */
export function Solving() {
  if (solution.value || solverError.value || cancelled.value || unfinished.value) return null;
  const fraction = progress.value?.fraction ?? null;
  return (
    <div class="row result-solving">
      {fraction === null ? (
        <progress key="unknown" aria-label={t.solving} />
      ) : (
        <progress aria-label={t.solving} value={fraction} />
      )}
      <span class="hint">{t.solving}</span>
      <button class="small" onClick={cancelSolve}>
        {t.cancel}
      </button>
    </div>
  );
}
