// The types, helpers and components that the quiz's three kinds of question have in common.
import type { Order } from "../../components/board/layout";
import type { FormatUnits } from "../../components/board/marks";
import type { Reply } from "../../components/board/Slide";
import { formatNumber } from "../../i18n";
import type { PlainProblem } from "../../model/plain";
import type { Question } from "../../solver/teaching";
import { Prose } from "../../ui/Prose";
import { t } from "./strings";

/** What came of an attempt. `shown` means that the learner asked for the answer. */
export type Outcome = "right" | "wrong" | "shown";

/** The props of a component that asks one question. */
export interface AskProps<Kind extends Question> {
  problem: PlainProblem;
  question: Kind;
  /** The order in which to draw the items and limits. */
  order: Order;
  /** Whether the table or chart has its items as rows, for a phone. */
  transposed: boolean;
  onOutcome: (outcome: Outcome) => void;
}

/** An answer that the learner has submitted or, if `isShown`, has asked to be shown. */
export interface Attempt<Answer> {
  answer: Answer;
  isShown: boolean;
}

/** The outcome of an attempt, given the solver's verdict (`mark`) on it. */
export function outcomeOf({ isShown }: Attempt<unknown>, mark: { kind: string }): Outcome {
  if (isShown) return "shown";
  return mark.kind === "right" ? "right" : "wrong";
}

/**
 * Makes the function that formats a question's shares, which are whole numbers over `state.scale`.
 */
export function formatFor({ state, decimals }: Question): FormatUnits {
  return (units) => formatNumber(units / state.scale, decimals);
}

/**
 * Builds the reply to an attempt: a word for right or wrong, unless the answer was shown, and then
 * those of `sentences` that are not `false`.
 */
export function replyOf(outcome: Outcome, sentences: readonly (string | false)[]): Reply {
  const text = <Prose text={sentences.filter(Boolean).join(" ")} />;
  if (outcome === "shown") return { text };
  return {
    tone: outcome === "right" ? "good" : "bad",
    text: (
      <>
        <b>{t[outcome]}</b> {text}
      </>
    ),
  };
}

/** A question's text, after a paragraph that says which step of the method its shares come from. */
export function QuestionText({ question, text }: { question: Question; text: string }) {
  const { step, state } = question;
  const hasNegatives = state.shares.flat().some((share) => share !== null && share < 0);
  return (
    <>
      <p>
        {step === 0 ? t.equalShares : t.sharesAfterSteps(step)} {hasNegatives && t.striped}
      </p>
      <p>{text}</p>
    </>
  );
}

export function RevealAndCheck(props: { onReveal: () => void; onCheck: () => void }) {
  return (
    <>
      <button type="button" class="quiet" onClick={props.onReveal}>
        {t.reveal}
      </button>
      <button type="button" class="primary" onClick={props.onCheck}>
        {t.check}
      </button>
    </>
  );
}
