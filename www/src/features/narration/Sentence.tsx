// Renders a sentence of the narration, in which placeholders such as `{item 3}` ("mentions", see
// mentions.ts) stand for items and limits. Both are numbered from 1.
import { lang } from "../../i18n";
import { itemLabel, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { view } from "../../session/drawing";
import { colourOf } from "../../ui/colours";
import { Prose } from "../../ui/Prose";
import { MENTION } from "./mentions";

/**
 * Shows each mention as a name, which is highlighted along with its item or limit in the picture.
 */
export function Sentence({ text, problem }: { text: string; problem: PlainProblem }) {
  const pieces = [];
  let rest = text;
  for (let match = MENTION.exec(rest); match; match = MENTION.exec(rest)) {
    const before = rest.slice(0, match.index);
    const [mention, kind, digits] = match;
    const number = Number(digits);
    const startsSentence: boolean = before.endsWith(". ") || (before === "" && pieces.length === 0);
    pieces.push(
      before,
      kind === "item" ? itemName(problem, number) : limitName(problem, number, startsSentence),
    );
    rest = rest.slice(match.index + mention.length);
  }
  return [...pieces, rest];
}

const itemName = (problem: PlainProblem, item: number) => (
  <span class="mention" data-item={item}>
    <Prose text={itemLabel(problem, item)} />
  </span>
);

/**
 * A limit's name inside a sentence. In Russian, a limit known only by its number has a capital
 * letter only where it starts the sentence.
 */
function limitName(problem: PlainProblem, limit: number, startsSentence: boolean) {
  const label = limitLabel(problem, limit);
  const isLowerCase = lang.value === "ru" && !startsSentence && !problem.limits[limit - 1]?.name;
  // Only the staircase view gives each limit a colour of its own.
  const colour = view.value === "staircase" ? colourOf(limit) : undefined;
  return (
    <span class="mention" data-limit={limit} style={colour}>
      {isLowerCase ? label.toLowerCase() : label}
    </span>
  );
}
