// The quiz: the first steps of the run on the page's problem, as questions. It never shows the
// optimum, and changes nothing. The solver makes the questions and marks the answers.
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { columnWidth, orderOf, useTransposed } from "../../components/board/layout";
import { LeaveButton, useHeadingFocus } from "../../components/board/Slide";
import { Waiting } from "../../components/board/Waiting";
import { useRequest } from "../../components/useRequest";
import type { PlainProblem } from "../../model/plain";
import { subject } from "../../session/subject";
import { showView } from "../../session/view";
import { problem as pageProblem } from "../../session/work";
import type { NoQuiz, Question } from "../../solver/teaching";
import { quizWorker } from "../../solver/workers";
import { AskDispute } from "./AskDispute";
import { AskSplit } from "./AskSplit";
import { AskTake } from "./AskTake";
import type { AskProps, Outcome } from "./shared";
import { t } from "./strings";
import "./quiz.css";

const leave = () => showView("workbench");

/**
 * Asks the solver for the questions and for the order in which to draw the items and limits, or for
 * the reason why there is no quiz. `resident` lets the worker keep the problem between calls.
 */
async function prepareQuiz(problem: PlainProblem) {
  const quiz = await quizWorker.call("makeQuiz", [problem], { resident: problem });
  if (quiz.kind !== "ready") return quiz;
  return { ...quiz, order: orderOf(problem, await quizWorker.call("analyze", [problem])) };
}

/**
 * The quiz on the page's problem. Another problem starts it afresh, but the same one in another
 * language does not.
 */
export const Quiz = () => <QuizRound key={subject.value} problem={pageProblem.value} />;

/** One pass through the questions, which ends with the score. */
function QuizRound({ problem }: { problem: PlainProblem }) {
  const card = useRef<HTMLElement>(null);
  const request = useRequest(() => prepareQuiz(problem), []);
  const transposed = useTransposed();
  const [currentIndex, setCurrentIndex] = useState(0);
  /** What came of the first attempt at each question, by its index. */
  const [firstOutcomes, setFirstOutcomes] = useState<Readonly<Record<number, Outcome>>>({});
  /** The last question that was answered rightly, or whose answer was shown. */
  const [lastSolved, setLastSolved] = useState<number | null>(null);
  useHeadingFocus(card, currentIndex);

  const quiz = request.value;
  const readyQuiz = quiz?.kind === "ready" ? quiz : undefined;
  const count = readyQuiz?.questions.length ?? 0;
  const question = readyQuiz?.questions[currentIndex];
  const isSolved = lastSolved === currentIndex;
  const nextLabel = currentIndex + 1 < count ? t.next : t.finish;
  const score = Object.values(firstOutcomes).filter((outcome) => outcome === "right").length;

  const onOutcome = (outcome: Outcome) => {
    // The earlier outcomes are spread last, so a second attempt never replaces the first.
    setFirstOutcomes((earlier) => ({ [currentIndex]: outcome, ...earlier }));
    if (outcome !== "wrong") setLastSolved(currentIndex);
  };
  const restart = () => {
    setCurrentIndex(0);
    setFirstOutcomes({});
    setLastSolved(null);
  };
  /**
   * The state that colours a question's dash in the progress bar, or `undefined` if it is to come.
   */
  const progressOf = (index: number) => {
    if (firstOutcomes[index]) return firstOutcomes[index];
    if (index === currentIndex) return "now";
    return index < currentIndex ? "skipped" : undefined;
  };

  return (
    <section
      ref={card}
      class="slide quiz"
      data-testid="quiz"
      aria-label={t.quiz}
      style={readyQuiz && columnWidth(problem)}
    >
      <div class="slide-header">
        <p class="quiz-name">
          <b>{t.quiz}</b> <span class="muted">{problem.title}</span>
        </p>
        {question && <p class="hint">{t.progress(currentIndex + 1, count)}</p>}
        <div class="quiz-marks" aria-hidden="true">
          {readyQuiz?.questions.map((_, index) => (
            <span key={index} data-outcome={progressOf(index)} />
          ))}
        </div>
        <LeaveButton label={t.leave} onClick={leave} />
      </div>
      {!quiz && <Waiting {...request} />}
      {quiz && quiz.kind !== "ready" && <NoQuizNotice reason={quiz} />}
      {readyQuiz && question && (
        <>
          <QuestionSlide
            key={currentIndex}
            problem={problem}
            question={question}
            order={readyQuiz.order}
            transposed={transposed}
            onOutcome={onOutcome}
          />
          <div class="slide-footer">
            <button
              type="button"
              class={isSolved ? "primary" : undefined}
              onClick={() => setCurrentIndex(currentIndex + 1)}
            >
              {isSolved ? nextLabel : t.skip}
            </button>
          </div>
        </>
      )}
      {readyQuiz && !question && (
        <Notice title={t.end.title(score, count)} text={t.end.text}>
          <button type="button" onClick={restart}>
            {t.end.again}
          </button>
          <button type="button" class="primary" onClick={leave}>
            {t.end.watch}
          </button>
        </Notice>
      )}
    </section>
  );
}

function QuestionSlide({ question, ...rest }: AskProps<Question>) {
  switch (question.kind) {
    case "take":
      return <AskTake question={question} {...rest} />;
    case "dispute":
      return <AskDispute question={question} {...rest} />;
    case "split":
      return <AskSplit question={question} {...rest} />;
  }
}

function NoQuizNotice({ reason }: { reason: NoQuiz }) {
  const text =
    reason.kind === "tooLarge"
      ? t.noQuiz.tooLarge(reason.items, reason.limits)
      : t.noQuiz[reason.kind];
  return (
    <Notice title={t.noQuiz.title} text={text}>
      <button type="button" onClick={leave}>
        {t.noQuiz.back}
      </button>
      <button
        type="button"
        class="primary"
        onClick={() => location.assign("#example=paper&view=quiz")}
      >
        {t.noQuiz.paper}
      </button>
    </Notice>
  );
}

function Notice(props: { title: string; text: string; children: ComponentChildren }) {
  return (
    <div class="slide-whole quiz-notice">
      <h2 tabIndex={-1}>{props.title}</h2>
      <p>{props.text}</p>
      <div class="row">{props.children}</div>
    </div>
  );
}
