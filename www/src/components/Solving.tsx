import { formatNumber, strings } from "../i18n";
import {
  cancelled,
  cancelSolve,
  progress,
  search,
  resumeSearch,
  solution,
  solverError,
} from "../session/answer";
import { hasDrafts } from "../session/work";
import "./solving.css";

const t = strings(
  {
    solving: "Solving…",
    searching: "Searching…",
    seconds: (seconds: number) => `${formatNumber(seconds)} s`,
    stopped: (seconds: number) =>
      seconds > 0 ? `Stopped after ${formatNumber(seconds)} s.` : "Stopped.",
    goOn: "Go on searching",
    cancel: "Cancel",
  },
  {
    solving: "Идёт решение…",
    searching: "Идёт перебор…",
    seconds: (seconds) => `${formatNumber(seconds)} с`,
    stopped: (seconds) =>
      seconds > 0 ? `Остановлен через ${formatNumber(seconds)} с.` : "Остановлен.",
    goOn: "Продолжить перебор",
    cancel: "Отменить",
  },
);

/** The solver's progress while it works, and the offer to go on with a search that has stopped. */
export function Solving() {
  const currentSearch = search.value;
  const isPaused = currentSearch?.running === false && solution.value?.status === "stopped";
  const isOver = solution.value || solverError.value || cancelled.value || hasDrafts.value;
  if (isOver && !isPaused && !currentSearch?.running) return null;
  // The fraction of the work that is done. A search has none, so its bar is indeterminate.
  const fraction = currentSearch ? null : (progress.value?.fraction ?? null);
  const label = currentSearch ? t.searching : t.solving;
  const seconds = Math.floor(currentSearch?.seconds ?? 0);
  const busyText = seconds > 0 ? `${label} ${t.seconds(seconds)}` : label;
  return (
    <div class="row solving">
      {!isPaused && fraction === null && <progress aria-label={label} />}
      {!isPaused && fraction !== null && <progress aria-label={label} value={fraction} />}
      <span class="hint">{isPaused ? t.stopped(seconds) : busyText}</span>
      {/* One button both cancels and resumes, so that it keeps the focus. */}
      <button
        class={isPaused ? "small primary" : "small"}
        onClick={isPaused ? resumeSearch : cancelSolve}
      >
        {isPaused ? t.goOn : t.cancel}
      </button>
    </div>
  );
}
