// How the matrix views name a limit or an item, in a heading or in a sentence. Numbers count from
// 1.
import type { Submatrix } from "#wasm";
import { labelOf } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { t } from "./strings";

/** Either "limits" or "items". */
export type List = keyof Submatrix;

/**
 * How a sentence refers to a limit or an item: by the user's own name in quotes, or else as
 * `unnamed`.
 */
export function mention(
  problem: PlainProblem,
  list: List,
  number: number,
  unnamed = labelOf(problem, list, number),
): string {
  const name = problem[list][number - 1]?.name;
  return name ? t.quoted(name) : unnamed;
}

/**
 * The heading of a limit or an item. An unnamed item is x with a `<sub>` number, since few serif
 * fonts have all ten subscript digits. An unnamed limit is a word and a number, and the word is
 * hidden where there is little room.
 */
export function Name({
  problem,
  list,
  number,
}: {
  problem: PlainProblem;
  list: List;
  number: number;
}) {
  const name = problem[list][number - 1]?.name;
  if (name) return <span>{name}</span>;
  return list === "items" ? (
    <span>
      <var>x</var>
      <sub>{number}</sub>
    </span>
  ) : (
    <span>
      <span class="matrix-word">{t.limit} </span>
      {number}
    </span>
  );
}
