// The panel beside the picture for a problem that is solved by search. It shows the best total so
// far and the bound, and for a long search a chart of the gap between them.
import { BoundChart } from "../../components/BoundChart";
import { Solving } from "../../components/Solving";
import { ProofBadge, toneOf } from "../../components/ProofBadge";
import { formatNumber, say, strings } from "../../i18n";
import { itemLabel, limitList } from "../../model/names";
import { whyNoOptimum } from "../../model/no-optimum";
import { cancelled, search, solution, solveAgain, solverError } from "../../session/answer";
import { currentView } from "../../session/view";
import { problem } from "../../session/work";
import { jumpTo } from "../../ui/jump";
import { t as resultText } from "./strings";
import "./search-panel.css";

const t = strings(
  {
    searchChart: "The bound and the best total, closing in on each other as the search goes on.",
    seconds: (seconds: number) => `${formatNumber(seconds)} s`,
    noBetter: (goal: "max" | "min", bound: string) =>
      `The bound: no total is ${goal === "max" ? "above" : "below"} ${bound}.`,
    cancelled: "Cancelled.",
    toResult: "See the result",
  },
  {
    searchChart: "Оценка и рекорд сближаются по ходу перебора.",
    seconds: (seconds) => `${formatNumber(seconds)} с`,
    noBetter: (goal, bound) =>
      `Оценка: сумма не может быть ${goal === "max" ? "больше" : "меньше"} ${bound}.`,
    cancelled: "Отменено.",
    toResult: "К результату",
  },
);

/**
 * The seconds after which a search gets a chart. A quicker one ends before anyone could read it.
 */
const CHART_AFTER_SECONDS = 1;

export function SearchPanel() {
  const { goal } = problem.value;
  const answer = solution.value;
  const { history = [], seconds = 0, running = false } = search.value ?? {};
  if (answer?.status === "infeasible" || answer?.status === "unbounded") {
    const { title, text } = whyNoOptimum(answer, {
      limits: (limits) => limitList(problem.value, limits),
      item: (item) => itemLabel(problem.value, item),
    })!;
    return (
      <div data-testid="narration">
        <h3>{title}</h3>
        <p>{text}</p>
      </div>
    );
  }
  const tooLargeError = solverError.value?.code === "too-large" ? solverError.value : null;
  /** The answer, if it is only the best found so far and is not proved optimal. */
  const stoppedAnswer = answer?.status === "stopped" ? answer : undefined;
  return (
    <div class="finding-chart" data-testid="narration">
      <div aria-live={running ? "off" : "polite"} aria-atomic="true">
        <p class="eyebrow">{stoppedAnswer ? resultText.bestTotal : resultText.total[goal]}</p>
        <div class="finding">
          <p class={`result-total ${answer ? toneOf(answer) : "warn"}`}>
            {answer?.objective === undefined ? "–" : formatNumber(answer.objective)}
          </p>
          {answer?.objective !== undefined && <ProofBadge answer={answer} />}
        </div>
      </div>
      {stoppedAnswer && stoppedAnswer.objective === undefined && (
        <p class="muted">{resultText.noneYet}</p>
      )}
      {stoppedAnswer?.bound !== undefined && (
        <p class="muted" data-testid="bound" data-value={stoppedAnswer.bound}>
          {t.noBetter(goal, formatNumber(stoppedAnswer.bound))}
        </p>
      )}
      {seconds >= CHART_AFTER_SECONDS && history.length > 1 && (
        <BoundChart
          points={history}
          current={history.length - 1}
          label={t.searchChart}
          end={t.seconds(Math.floor(seconds))}
        />
      )}
      {tooLargeError && <p>{say(tooLargeError.text)}</p>}
      {cancelled.value && (
        <p class="row muted">
          {t.cancelled}
          <button class="small" onClick={solveAgain}>
            {resultText.retry}
          </button>
        </p>
      )}
      <Solving />
      {answer?.status === "optimal" && currentView.value !== "embed" && (
        <button class="small" onClick={() => jumpTo("result")}>
          {t.toResult}
        </button>
      )}
    </div>
  );
}
