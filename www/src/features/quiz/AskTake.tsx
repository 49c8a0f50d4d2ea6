// The quiz question "What does this limit take?". The learner chooses the items that one limit
// would take on its own, by its shares. `question.state` is the split that is asked about, with
// each limit's own choice (`takes`). Items and limits are indexed from 0.
import { useState } from "preact/hooks";
import { ShareTable } from "../../components/board/ShareTable";
import { Slide } from "../../components/board/Slide";
import { Waiting } from "../../components/board/Waiting";
import { formatNumber } from "../../i18n";
import { capacityLabel, itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { sumTaken, type Counts } from "../../model/split";
import type { ChoiceMark, TakeQuestion } from "../../solver/teaching";
import { quizWorker } from "../../solver/workers";
import { formatFor, QuestionText, replyOf, RevealAndCheck, type AskProps } from "./shared";
import { t } from "./strings";
import { useMarking } from "./useMarking";

/**
 * The sentences that explain the solver's verdict (`mark`) on the learner's choice. A sentence that
 * does not apply is `false`.
 */
function explain(problem: PlainProblem, question: TakeQuestion, mark: ChoiceMark) {
  const { state, limit } = question;
  const isMax = problem.goal === "max";
  const itemName = (item: number) => itemLabel(problem, item + 1);
  switch (mark.kind) {
    case "right": {
      const sum = formatFor(question)(sumTaken(state.shares[limit]!, state.takes[limit]!));
      return [t.take.why(isMax, sum), mark.tied && t.take.tied];
    }
    case "copies": {
      const { copies = 1 } = problem.items[mark.item]!;
      return [
        t.take.copies(itemName(mark.item), copies === "unlimited" ? null : formatNumber(copies)),
      ];
    }
    case "count":
      return [t.take.count(formatNumber(mark.count), capacityLabel(problem.limits[limit]!))];
    case "add":
    case "drop":
      return [t.take[mark.kind](isMax, itemName(mark.item))];
    case "swap":
      return [t.take.swap(isMax, itemName(mark.add), itemName(mark.drop))];
  }
}

export function AskTake(props: AskProps<TakeQuestion>) {
  const { problem, question, order, transposed, onOutcome } = props;
  const { state, limit } = question;
  const [counts, setCounts] = useState<Counts>(problem.items.map(() => 0));
  // This count is the table's key. Its number fields are uncontrolled and keep what was typed, so
  // the table is remounted each time that the answer is shown.
  const [timesShown, setTimesShown] = useState(0);
  const { request, marked, submit, reveal, clearAttempt } = useMarking(
    (answer: Counts) => quizWorker.call("markChoice", [problem, state, limit, answer]),
    onOutcome,
  );
  if (request.failure) return <Waiting {...request} />;

  const showAnswer = () => {
    setCounts(state.takes[limit]!);
    setTimesShown(timesShown + 1);
    reveal(state.takes[limit]!);
  };
  const take = (item: number, copies: number) => {
    setCounts(counts.with(item, copies));
    clearAttempt();
  };
  const text = t.take.text(problem.goal === "max", capacityLabel(problem.limits[limit]!));
  return (
    <Slide
      title={t.take.title(limitLabel(problem, limit + 1))}
      text={<QuestionText question={question} text={text} />}
      task={t.take.task}
      reply={marked ? replyOf(marked.outcome, explain(problem, question, marked.mark)) : null}
      actions={<RevealAndCheck onReveal={showAnswer} onCheck={() => submit(counts)} />}
    >
      <ShareTable
        key={timesShown}
        problem={problem}
        split={state}
        limits={[limit]}
        items={order.items.filter((item) => state.shares[limit]![item] !== null)}
        takes={state.takes.with(limit, counts)}
        format={formatFor(question)}
        transposed={transposed}
        onTake={take}
      />
    </Slide>
  );
}
