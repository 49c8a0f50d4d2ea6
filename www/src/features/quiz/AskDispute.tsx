// The quiz question "Which item is disputed?". An item is disputed if its limits, each choosing on
// its own, disagree about taking it. `question.state` is the split that is asked about, with each
// limit's own choice (`takes`). Items and limits are indexed from 0.
import { useState } from "preact/hooks";
import { ShareTable } from "../../components/board/ShareTable";
import { Slide, type Reply } from "../../components/board/Slide";
import { Waiting } from "../../components/board/Waiting";
import { formatList, formatNumber } from "../../i18n";
import { itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import type { DisputeMark, DisputeQuestion } from "../../solver/teaching";
import { quizWorker } from "../../solver/workers";
import { formatFor, QuestionText, replyOf, type AskProps } from "./shared";
import { t } from "./strings";
import { useMarking } from "./useMarking";

/**
 * The sentences that explain the solver's verdict (`mark`) on the item that the learner chose. A
 * sentence that does not apply is `false`.
 */
function explain(problem: PlainProblem, item: number, mark: DisputeMark) {
  const itemName = (index: number) => itemLabel(problem, index + 1);
  if (mark.kind !== "right") return [t.dispute[mark.kind](itemName(item))];
  // `more` and `fewer` are two limits that take more and fewer copies of the item. `tied` means
  // that their dispute depends on how a tie is broken.
  const { state, more, fewer, tied } = mark;
  const limitName = (index: number) => limitLabel(problem, index + 1);
  const copiesTakenBy = (index: number) => formatNumber(state.takes[index]![item]!);
  const others = state.disputed.filter((other) => other !== item);
  return [
    (problem.items[item]!.copies ?? 1) === 1
      ? t.dispute.why(itemName(item), limitName(more), limitName(fewer))
      : t.dispute.whyCopies(
          itemName(item),
          limitName(more),
          copiesTakenBy(more),
          limitName(fewer),
          copiesTakenBy(fewer),
        ),
    tied && t.dispute.tied,
    others.length > 0 && t.dispute.others(formatList(others, itemName)),
  ];
}

export function AskDispute(props: AskProps<DisputeQuestion>) {
  const { problem, question, order, transposed, onOutcome } = props;
  const { state } = question;
  const [isHinted, setHinted] = useState(false);
  const { request, marked, submit, reveal, clearAttempt } = useMarking(
    (item: number) => quizWorker.call("markDispute", [problem, state, item]),
    onOutcome,
  );
  if (request.failure) return <Waiting {...request} />;

  /** After a right answer, the limits' choices under which the chosen item is disputed. */
  const rightState = marked?.mark.kind === "right" ? marked.mark.state : undefined;
  let reply: Reply | null = null;
  if (marked) reply = replyOf(marked.outcome, explain(problem, marked.answer, marked.mark));
  else if (isHinted) reply = { text: t.dispute.hint };

  const hintOrReveal = () => {
    if (isHinted) reveal(state.disputed[0]!);
    else clearAttempt();
    setHinted(true);
  };
  return (
    <Slide
      title={t.dispute.title}
      text={<QuestionText question={question} text={t.dispute.text} />}
      task={t.dispute.task}
      reply={reply}
      actions={
        marked?.outcome !== "right" && (
          <button type="button" onClick={hintOrReveal}>
            {isHinted ? t.reveal : t.hint}
          </button>
        )
      }
    >
      <ShareTable
        problem={problem}
        split={state}
        {...order}
        takes={rightState?.takes ?? (isHinted ? state.takes : undefined)}
        format={formatFor(question)}
        transposed={transposed}
        disputed={rightState?.disputed ?? []}
        onItemPress={submit}
      />
    </Slide>
  );
}
