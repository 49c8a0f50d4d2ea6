// The panel "Three methods": it times the decomposition (under two rules for choosing pairs),
// simplex and the flow engine on the current problem. A trial is the result of timing one method.
import { useEffect, useState } from "preact/hooks";
import { formatNumber, say } from "../../i18n";
import { sizeOf, type PlainProblem } from "../../model/plain";
import { hasDrafts } from "../../session/work";
import { NoMatrix } from "./NoMatrix";
import { NotConvexComparison } from "./NotConvexComparison";
import { matrixKind } from "./ShapeBadge";
import { analysed, isFresh } from "./state";
import { t } from "./strings";
import {
  METHODS,
  runTrials,
  TIME_LIMIT_SECONDS,
  type Method,
  type Trial,
  type Trials,
} from "./trials";
import "./matrix.css";

/**
 * The largest problem on which the methods run without a press of the button. Its size is the
 * number of 1s in its matrix, plus the numbers of its items and its limits.
 */
const MAX_AUTO_RUN_SIZE = 20_000;

export function ComparePanel() {
  const subject = analysed.value;
  if (!subject) return <NoMatrix />;
  const { problem, analysis } = subject;
  if (matrixKind(analysis) === "not-convex") return <NotConvexComparison subject={subject} />;
  const runsAutomatically = analysis.ones + sizeOf(problem) <= MAX_AUTO_RUN_SIZE;
  return <Comparison problem={problem} runsAutomatically={runsAutomatically} />;
}

function Comparison({
  problem,
  runsAutomatically,
}: {
  problem: PlainProblem;
  runsAutomatically: boolean;
}) {
  /** The last press of the button: on which problem, and whether it started or cancelled. */
  const [request, setRequest] = useState<{ problem: PlainProblem; shouldRun: boolean } | null>(
    null,
  );
  const [latestTrials, setLatestTrials] = useState<Trials | null>(null);
  const shouldRun = request?.problem === problem ? request.shouldRun : runsAutomatically;
  useEffect(() => {
    const controller = new AbortController();
    if (shouldRun) void runTrials(problem, controller.signal, setLatestTrials);
    return () => controller.abort();
  }, [problem, request]);

  const currentTrials =
    latestTrials?.problem === problem && isFresh.value && !hasDrafts.value ? latestTrials : null;
  const running = shouldRun ? currentTrials?.running : undefined;
  const trials = METHODS.map((method) => currentTrials?.done[method]);
  const slowestMs = Math.max(0, ...trials.map((trial) => trial?.ms ?? 0));
  const totals = trials.flatMap((trial) =>
    trial?.solution?.status === "optimal" ? [trial.solution.objective] : [],
  );
  const totalsAgree = !running && totals.length > 1 && new Set(totals).size === 1;
  const startLabel = currentTrials ? t.runAgain : t.compare;

  return (
    <div class="compare stack">
      <p class="matrix-lead">{t.compareLead}</p>
      <table class="table" aria-busy={running !== undefined}>
        <thead>
          <tr>
            <th scope="col">{t.method}</th>
            <th scope="col" class="number">
              {t.total}
            </th>
            <th scope="col" class="number">
              {t.steps}
            </th>
            <th scope="col" class="number">
              {t.time}
            </th>
            <td class="compare-track" />
          </tr>
        </thead>
        <tbody>
          {METHODS.map((method, index) => (
            <tr key={method} data-testid={`compare-${method}`}>
              <th scope="row">
                <strong>{t.methods[method].name}</strong>
                <span class="hint">{t.methods[method].about}</span>
              </th>
              <TrialCells
                method={method}
                trial={trials[index]}
                isRunning={running === method}
                slowestMs={slowestMs}
              />
            </tr>
          ))}
        </tbody>
      </table>
      <div class="row">
        <button
          class={shouldRun ? "" : "primary"}
          onClick={() => setRequest({ problem, shouldRun: !running })}
        >
          {running ? t.cancel : startLabel}
        </button>
        <p role="status">
          {totalsAgree && (
            <span class="badge good">
              {totals.length === METHODS.length ? t.allAgree : t.finishedAgree}
            </span>
          )}
        </p>
      </div>
      <p class="hint">{t.timingHint(TIME_LIMIT_SECONDS)}</p>
    </div>
  );
}

/** A method's cells in the table. Its time is also drawn as a bar, which is full at `slowestMs`. */
function TrialCells({
  method,
  trial,
  isRunning,
  slowestMs,
}: {
  method: Method;
  trial: Trial | undefined;
  isRunning: boolean;
  slowestMs: number;
}) {
  if (!trial?.solution) {
    const placeholder = isRunning ? t.running : "—";
    return (
      <td colSpan={4} class="hint">
        {trial ? say(trial.failure.text) : placeholder}
      </td>
    );
  }
  const { solution, ms } = trial;
  const objective = solution.status === "optimal" ? solution.objective : undefined;
  return (
    <>
      <td class="number compare-total" data-value={objective}>
        {solution.status === "optimal"
          ? formatNumber(solution.objective)
          : t.statuses[solution.status]}
      </td>
      <td class="number">
        {solution.steps === null ? "—" : formatNumber(solution.steps)}
        <span class="hint">{t.methods[method].steps}</span>
      </td>
      <td class="number compare-time">{t.duration(ms)}</td>
      <td class="compare-track">
        <span style={{ "--part": slowestMs ? ms / slowestMs : 0 }} />
      </td>
    </>
  );
}
