// Lists the decisions that the file reader made, such as the order of day and month in dates. Each
// has buttons for its alternatives, which the reader calls answers.
import type { Answer, Decision, Preview } from "#wasm";
import { say } from "../../i18n";
import { takeAnswer } from "./choices";

/**
 * A line that tells the user how the file was read: one of the reader's decisions with its
 * alternatives (`answers`), or a plain note.
 */
export type Remark = Pick<Decision, "text" | "evidence" | "answers">;

interface RemarkGroups {
  /** The guesses that could be wrong, and would then change the problem. They are always shown. */
  assumed: Remark[];
  /** The notes that count rows in a table of requests, such as the rows that are worth nothing. */
  counted: Remark[];
  /** The decisions that follow from evidence in the file, or from an option that the user set. */
  settled: Remark[];
}

export function groupRemarks({ notes, decisions, proposal, layout }: Preview): RemarkGroups {
  // A note that repeats a decision is shown only as that decision.
  const plainNotes = notes
    .filter((note) => !decisions.some(({ text }) => text.en === note.en))
    .map((text) => ({ text, evidence: null, answers: [] }));
  const proposalDecision = decisions.find(({ answers }) =>
    answers.some(({ label }) => label.en === proposal?.label.en),
  );
  // Two decisions are left out, since they have controls of their own: the proposal to skip
  // cancelled rows, and the choice of sheet.
  const listedDecisions = decisions.filter(
    (decision) => decision !== proposalDecision && decision.topic !== "sheet",
  );
  // The plain notes on requests are counts. On any other file they may say what was assumed.
  const areCounts = layout === "requests";
  return {
    // The basis "custom" means that the reader followed a convention, for lack of evidence.
    assumed: [
      ...listedDecisions.filter(({ basis }) => basis === "custom"),
      ...(areCounts ? [] : plainNotes),
    ],
    counted: areCounts ? plainNotes : [],
    settled: listedDecisions.filter(({ basis }) => basis !== "custom"),
  };
}

/** A button for each answer. Pressing one reads the file again with that answer's options. */
export function Answers({ answers, class: className }: { answers: Answer[]; class?: string }) {
  return answers.map((answer) => (
    <button
      key={answer.label.en}
      type="button"
      class={className}
      onClick={() => takeAnswer(answer)}
    >
      {say(answer.label)}
    </button>
  ));
}

export function Remarks({ remarks, label }: { remarks: Remark[]; label: string }) {
  if (remarks.length === 0) return null;
  return (
    <ul class="files-notes" aria-label={label}>
      {remarks.map(({ text, evidence, answers }) => (
        <li key={text.en}>
          {say(text)} {evidence && <span class="muted">{say(evidence)}</span>}{" "}
          <Answers class="files-instead" answers={answers} />
        </li>
      ))}
    </ul>
  );
}
