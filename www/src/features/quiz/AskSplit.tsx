// The quiz question "Can you lower the bound?", or raise it where the goal is the least total. The
// learner moves value between a pair of limits, drawn as an upper and a lower one. An answer is the
// amount of each item moved to the upper limit, in the whole units of model/split.ts.
// `question.amounts` is one right answer, and `question.stride` is the sliders' step.
import { useState } from "preact/hooks";
import { PairBars } from "../../components/board/PairBars";
import { Scroller } from "../../components/board/Scroller";
import { Slide, type Reply } from "../../components/board/Slide";
import { Waiting } from "../../components/board/Waiting";
import { formatNumber } from "../../i18n";
import { capacityLabel, itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { itemsHeld, moved, sumTaken, type Appraisal, type Counts } from "../../model/split";
import type { SplitMark, SplitQuestion } from "../../solver/teaching";
import { quizWorker } from "../../solver/workers";
import { formatFor, QuestionText, replyOf, RevealAndCheck, type AskProps } from "./shared";
import { t } from "./strings";
import { useMarking } from "./useMarking";

/** The largest absolute value that a share of the pair has or can be dragged to, in units. */
function largestShareOf({ state, pair: [upper, lower], ranges }: SplitQuestion): number {
  const sizes = (limit: number, sign: number) =>
    itemsHeld(state.shares[limit]!).flatMap((item) =>
      ranges[item]!.map((amount) => Math.abs(state.shares[limit]![item]! + sign * amount)),
    );
  return Math.max(...sizes(upper, 1), ...sizes(lower, -1));
}

/**
 * A hint that names one item which the known answer moves. It prefers an item on which the two
 * limits disagree.
 */
function tip(problem: PlainProblem, { state, pair, amounts }: SplitQuestion): string {
  const [upper, lower] = pair;
  const movedItems = [...amounts.keys()].filter((item) => amounts[item] !== 0);
  const isDisputed = (item: number) => state.takes[upper]![item] !== state.takes[lower]![item];
  const item = movedItems.find(isDisputed) ?? movedItems[0]!;
  const [from, to] = amounts[item]! > 0 ? [lower, upper] : pair;
  return t.split.tip(
    itemLabel(problem, item + 1),
    limitLabel(problem, from + 1),
    limitLabel(problem, to + 1),
    movedItems.length === 1,
  );
}

/** The sentences that explain the solver's verdict (`mark`) on the learner's split. */
function explain(problem: PlainProblem, question: SplitQuestion, mark: SplitMark): string[] {
  const isMax = problem.goal === "max";
  const bound = (state: Appraisal) => formatNumber(state.bound, question.decimals);
  switch (mark.kind) {
    case "right":
      return [t.split.why(isMax, bound(question.state), bound(mark.state))];
    case "same":
      return [t.split.same(bound(mark.state)), tip(problem, question)];
    case "worse":
      return [t.split.worse(isMax, bound(mark.state)), tip(problem, question)];
    case "unbounded":
      return [t.split.unbounded, tip(problem, question)];
  }
}

/** The question with enough decimals to show a single stride too. */
function withStrideDecimals(question: SplitQuestion): SplitQuestion {
  const needed = Math.ceil(-Math.log10(question.stride / question.state.scale));
  return { ...question, decimals: Math.max(question.decimals, needed) };
}

export function AskSplit({ problem, transposed, onOutcome, ...props }: AskProps<SplitQuestion>) {
  const question = withStrideDecimals(props.question);
  const { state, pair, stride, ranges, decimals } = question;
  const [amounts, setAmounts] = useState<Counts>(problem.items.map(() => 0));
  /** Whether the learner has pressed Check without moving anything. */
  const [isCheckedUnmoved, setCheckedUnmoved] = useState(false);
  const { request, marked, submit, reveal, clearAttempt } = useMarking(
    (answer: Counts) => quizWorker.call("markSplit", [problem, state, moved(state, pair, answer)]),
    onOutcome,
  );
  if (request.failure) return <Waiting {...request} />;

  const isMax = problem.goal === "max";
  const format = formatFor(question);
  const isMoved = amounts.some((amount) => amount !== 0);
  /**
   * The solver's evaluation of the present split, once the learner has had it checked. Until then
   * the new sums are hidden, since the learner is to predict them.
   */
  const checkedState = marked?.mark.state;
  /**
   * The evaluation of the last split that was checked. Its choices decide which bars are filled.
   */
  const lastCheckedState = isMoved ? request.last?.mark.state : undefined;
  let reply: Reply | null = null;
  if (marked) reply = replyOf(marked.outcome, explain(problem, question, marked.mark));
  else if (isCheckedUnmoved) reply = { text: t.split.unmoved };

  const move = (next: Counts) => {
    setAmounts(next);
    setCheckedUnmoved(false);
    clearAttempt();
  };
  const showAnswer = () => {
    move(question.amounts);
    reveal(question.amounts);
  };
  const check = () => (isMoved ? submit(amounts) : setCheckedUnmoved(true));

  const heading = (limit: number) => {
    const sum = ({ shares, takes }: Appraisal) => format(sumTaken(shares[limit]!, takes[limit]!));
    const knownState = isMoved ? checkedState : state;
    return (
      <>
        <span class="muted">{capacityLabel(problem.limits[limit]!)}</span>{" "}
        <span>
          {isMoved && <span class="muted">{sum(state)} → </span>}
          <b>{knownState ? sum(knownState) : "?"}</b>
        </span>
      </>
    );
  };
  return (
    <Slide
      title={t.split.title(isMax)}
      text={<QuestionText question={question} text={t.split.text(isMax)} />}
      task={t.split.task}
      reply={reply}
      actions={<RevealAndCheck onReveal={showAnswer} onCheck={check} />}
      aside={
        <dl class="quiz-bounds">
          <div>
            <dt>{t.split.bound}</dt>
            <dd data-testid="bound" data-value={state.bound}>
              {formatNumber(state.bound, decimals)}
            </dd>
          </div>
          <div>
            <dt>{t.split.yours}</dt>
            <dd>{checkedState ? formatNumber(checkedState.bound, decimals) : "?"}</dd>
          </div>
        </dl>
      }
    >
      <Scroller>
        <PairBars
          problem={problem}
          split={moved(state, pair, amounts)}
          takes={(lastCheckedState ?? state).takes}
          pair={pair}
          fullBarUnits={largestShareOf(question)}
          format={format}
          transposed={transposed}
          heading={heading}
          sliderOf={(item) => ({
            value: amounts[item]!,
            range: ranges[item]!,
            stride,
            onMove: (amount) => move(amounts.with(item, amount)),
          })}
        />
      </Scroller>
    </Slide>
  );
}
