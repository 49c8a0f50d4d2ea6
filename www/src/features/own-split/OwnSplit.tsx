// "Try it yourself": the learner drags the shares of the page's problem, the bound follows, and the
// method then goes on from their split.
import { batch, signal } from "@preact/signals";
import { useMemo, useState } from "preact/hooks";
import type { RunState } from "#wasm";
import { stateOfSplit } from "../../components/board/appraise";
import { columnWidth, orderOf, useTransposed } from "../../components/board/layout";
import { ShareTable } from "../../components/board/ShareTable";
import { Waiting } from "../../components/board/Waiting";
import { useRequest } from "../../components/useRequest";
import { formatRounded } from "../../i18n/exact";
import { gapVerdict } from "../../model/rounding";
import {
  agreeingOn,
  appraisalOf,
  holdersOf,
  splitOf,
  toShares,
  type Split,
} from "../../model/split";
import { analysis } from "../../session/answer";
import { goTo } from "../../session/playback";
import { subject } from "../../session/subject";
import { setTrying } from "../../session/trying";
import { ownShares, problem, runOptions } from "../../session/work";
import { Comparison } from "./Comparison";
import { wholeRun, type WholeRun } from "./runs";
import { rangeOf, SLIDER_PARTS, slidersFor, withShare } from "./sliders";
import { isProved, SplitStatus } from "./SplitStatus";
import { t } from "./strings";
import "./own-split.css";

/**
 * The learner's last split. It is kept while this view is closed, until they try another problem.
 * `subject` identifies the problem that it belongs to (see session/subject.ts).
 */
const attempt = signal<{ subject: object; split: Split } | undefined>(undefined);

/** Closes this view, starts the method from `split` (or from the equal split), and shows step 1. */
function stepFrom(split: Split | undefined): void {
  batch(() => {
    ownShares.value = split && toShares(split);
    setTrying(false);
    goTo(0);
  });
  goTo(1);
  // This view's Step button is about to go, so the focus moves to the one in the playback controls.
  requestAnimationFrame(() =>
    document.querySelector<HTMLElement>("#stage .playback .primary")?.focus(),
  );
}

function reset(): void {
  batch(() => {
    attempt.value = undefined;
    ownShares.value = undefined;
    goTo(0);
  });
}

/**
 * Returns `state` with the method's optimum as its best selection, if its bound proves that
 * optimum. This is needed because, where shares tie, the selection formed from the learner's shares
 * alone can miss the optimum.
 */
function withProvedOptimum(state: RunState, finalState: RunState | undefined): RunState {
  const withOptimum = finalState && { ...state, best: finalState.best, x: finalState.x };
  return withOptimum && isProved(withOptimum) ? withOptimum : state;
}

/** Whether every share is a whole number that a double holds exactly. */
const hasExactShares = ({ shares }: Split) =>
  shares.flat().every((share) => Number.isSafeInteger(share ?? 0));

export function OwnSplit() {
  const { pairs } = runOptions.value;
  const request = useRequest(
    (signal) => wholeRun(problem.peek(), { pairs }, signal),
    [subject.value, pairs],
  );
  const methodRun = request.value;
  const equalSplit = useMemo(
    () => methodRun && splitOf(methodRun.first, SLIDER_PARTS),
    [methodRun],
  );
  if (methodRun && equalSplit && hasExactShares(equalSplit))
    return <Board methodRun={methodRun} equalSplit={equalSplit} />;
  return (
    <div class="own-split">
      {methodRun ? <p class="board-waiting notice">{t.tooManyDigits}</p> : <Waiting {...request} />}
    </div>
  );
}

/**
 * The table of draggable shares, with the bound and the buttons beside it. `methodRun` is the
 * method's own run from the equal split.
 */
function Board({ methodRun, equalSplit }: { methodRun: WholeRun; equalSplit: Split }) {
  const shownProblem = problem.value;
  const learnerSplit = attempt.value?.subject === subject.value ? attempt.value.split : undefined;
  const split = learnerSplit ?? equalSplit;
  const [isComparing, setComparing] = useState(false);
  const transposed = useTransposed();
  const methodSplit = useMemo(() => methodRun.last && splitOf(methodRun.last), [methodRun]);
  const sliders = useMemo(
    () => slidersFor(equalSplit, methodRun.first.unit, methodSplit),
    [methodRun],
  );
  const request = useRequest((signal) => stateOfSplit(shownProblem, split, signal), [split]);
  const state = withProvedOptimum(request.last ?? methodRun.first, methodRun.last);
  const appraisal = appraisalOf(state, split);
  const meetsBest = gapVerdict(state.bound, state.best, state.unit) === "closed";
  const { takes, disputed } = meetsBest ? agreeingOn(appraisal, state.x!) : appraisal;

  const sliderOf = (limit: number, item: number) => {
    // An item that is in only one limit has nothing to split.
    if (holdersOf(split, item).length < 2) return undefined;
    const onMove = (share: number) => {
      const next = withShare(sliders, split, { limit, item }, share);
      attempt.value = { subject: subject.peek(), split: next };
    };
    const value = split.shares[limit]![item]!;
    return { value, range: rangeOf(sliders, split, item), stride: sliders.stride, onMove };
  };

  return (
    <div class="own-split" style={columnWidth(shownProblem)}>
      <div class="own-task">
        <p>
          <b>{t.task(shownProblem.goal === "max")}</b> <span class="muted">{t.rule}</span>
        </p>
      </div>
      <div class="own-board" data-testid="picture">
        <ShareTable
          problem={shownProblem}
          split={split}
          {...orderOf(shownProblem, analysis.value)}
          takes={takes}
          format={(units) => formatRounded(units / split.scale)}
          transposed={transposed}
          fullBarUnits={sliders.fullBarUnits}
          disputed={disputed}
          picked={isProved(state) ? (state.x ?? undefined) : undefined}
          compared={isComparing ? methodSplit : undefined}
          sliderOf={sliderOf}
        />
      </div>
      <div class="own-side">
        {request.failure ? (
          <Waiting {...request} />
        ) : (
          <SplitStatus problem={shownProblem} state={state} equalState={methodRun.first} />
        )}
        <div class="row own-tools">
          <button
            type="button"
            aria-pressed={isComparing}
            onClick={() => setComparing(!isComparing)}
          >
            {t.compare}
          </button>
          <button type="button" class="quiet" aria-disabled={!learnerSplit} onClick={reset}>
            {t.reset}
          </button>
        </div>
        {isComparing && <Comparison methodRun={methodRun} split={split} />}
        <div class="own-step">
          <button
            type="button"
            class="primary"
            aria-describedby="own-step-hint"
            onClick={() => stepFrom(learnerSplit)}
          >
            {t.step}
          </button>
          <p id="own-step-hint" class="hint">
            {t.stepHint}
          </p>
        </div>
      </div>
    </div>
  );
}
