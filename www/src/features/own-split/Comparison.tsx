// The table that "Compare with the method" opens in "Try it yourself".
import type { RunState } from "#wasm";
import { useRequest } from "../../components/useRequest";
import { formatNumber, say } from "../../i18n";
import { formatBound } from "../../i18n/exact";
import { toShares, type Split } from "../../model/split";
import { problem, runOptions } from "../../session/work";
import { MAX_STEPS, wholeRun, type WholeRun } from "./runs";
import { t } from "./strings";

const boundOf = (state: RunState) => formatBound(state, state.unit);

const stepsOf = ({ steps }: WholeRun) =>
  steps === undefined ? t.comparison.over(formatNumber(MAX_STEPS)) : formatNumber(steps);

/**
 * Compares the learner's `split` with the equal split and with the method's final one. Each row
 * gives the bound, and the first two also give the steps that the method needs from there.
 * `methodRun` is the method's run from the equal split.
 */
export function Comparison({ methodRun, split }: { methodRun: WholeRun; split: Split }) {
  const { pairs } = runOptions.value;
  const { last: learnerRun, failure } = useRequest(
    (signal) => wholeRun(problem.peek(), { pairs, shares: toShares(split) }, signal),
    [split, pairs],
  );
  const words = t.comparison;
  const row = (name: string, bound: string, steps: string) => (
    <tr>
      <th scope="row">{name}</th>
      <td class="number">{bound}</td>
      <td class="number">{steps}</td>
    </tr>
  );
  return (
    <div class="stack" data-testid="comparison">
      <table class="table">
        <thead>
          <tr>
            <th scope="col">{words.split}</th>
            <th scope="col" class="number">
              {t.bound}
            </th>
            <th scope="col" class="number">
              {words.steps}
            </th>
          </tr>
        </thead>
        <tbody>
          {row(words.equal, boundOf(methodRun.first), stepsOf(methodRun))}
          {row(
            words.yours,
            learnerRun ? boundOf(learnerRun.first) : "…",
            learnerRun ? stepsOf(learnerRun) : "…",
          )}
          {methodRun.last && row(words.method, boundOf(methodRun.last), "–")}
        </tbody>
      </table>
      {methodRun.last && <p class="hint">{words.legend}</p>}
      {failure && (
        <p class="notice bad" role="alert">
          {say(failure.text)}
        </p>
      )}
    </div>
  );
}
