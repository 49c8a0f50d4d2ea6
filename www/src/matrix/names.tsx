// Limits and items in headings and in sentences.
import type { Submatrix } from "#wasm";
import { itemLabel, limitLabel } from "../state/names";
import type { PlainProblem } from "../state/plain";
import { t } from "./strings";

export type List = keyof Submatrix;

export const labelOf = (problem: PlainProblem, list: List, number: number): string => (list === "items" ? itemLabel : limitLabel)(problem, number);

/** The user's own names stand in quotes. */
export function mention(problem: PlainProblem, list: List, number: number, unnamed = labelOf(problem, list, number)): string {
  const name = problem[list][number - 1]?.name;
  return name ? t.quoted(name) : unnamed;
}

/** A real subscript: few serif fonts have all ten subscript digits. */
export function Name({ problem, list, number }: { problem: PlainProblem; list: List; number: number }) {
  return list === "items" && !problem.items[number - 1]?.name ? <span><var>x</var><sub>{number}</sub></span> : <span>{labelOf(problem, list, number)}</span>;
}
