// The status beside the table in "Try it yourself": the bound of the learner's split, and either
// the items that its limits disagree about or the news that it proves the optimum.
import type { RunState } from "#wasm";
import { formatList, formatNumber } from "../../i18n";
import { formatBound, formatRounded } from "../../i18n/exact";
import { itemLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { gapVerdict } from "../../model/rounding";
import { appraisalOf } from "../../model/split";
import { Prose } from "../../ui/Prose";
import { t } from "./strings";

/** Whether the bound is close enough to the best selection's total to prove it optimal. */
export const isProved = ({ bound, best, unit }: RunState): boolean =>
  gapVerdict(bound, best, unit) !== "open";

function verdictOf(problem: PlainProblem, state: RunState): string {
  const { bound, best, unit } = state;
  const verdict = gapVerdict(bound, best, unit);
  if (verdict === "closed") return t.met(formatNumber(best!));
  if (verdict === "proved") return t.withinUnit(formatNumber(best!), formatNumber(unit));
  const names = formatList(appraisalOf(state).disputed, (item) => itemLabel(problem, item + 1));
  return `${t.disputed(names)} ${t.advice(problem.goal === "max")}`;
}

interface Props {
  problem: PlainProblem;
  /** The solver's evaluation of the learner's split. */
  state: RunState;
  /** The state at the equal split, with whose bound the learner's is compared. */
  equalState: RunState;
}

export function SplitStatus({ problem, state, equalState }: Props) {
  const change = state.bound - equalState.bound;
  const isBetter = problem.goal === "max" ? change < 0 : change > 0;
  // The two bounds are compared exactly, as fractions, by cross-multiplying.
  const isChanged =
    state.exactBound * equalState.denominator !== equalState.exactBound * state.denominator;
  const tone = isBetter ? "good" : "warn";
  return (
    <>
      <dl class="own-figures">
        <div>
          <dt class="eyebrow">{t.bound}</dt>
          <dd class="own-bound" data-testid="bound" data-value={state.bound}>
            {formatBound(state, state.unit)}
          </dd>
          <dd class={`badge ${isChanged ? tone : ""}`}>
            {isChanged ? t.change(change < 0, formatRounded(Math.abs(change))) : t.unchanged}
          </dd>
        </div>
        {state.best !== null && (
          <div>
            <dt class="eyebrow">{t.best}</dt>
            <dd class="own-best">{formatNumber(state.best)}</dd>
          </div>
        )}
      </dl>
      <p
        class={`own-verdict ${isProved(state) ? "notice good" : ""}`}
        role="status"
        data-testid="narration"
      >
        <Prose text={verdictOf(problem, state)} />
      </p>
    </>
  );
}
