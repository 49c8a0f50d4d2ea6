// The layout of a table or chart of shares: the order of its rows and columns, their width, and
// whether it is transposed.
import type { Analysis } from "#wasm";
import { formatNumber } from "../../i18n";
import type { PlainProblem } from "../../model/plain";
import { useMedia } from "../../ui/useMedia";

/**
 * The sizes of an item's column, in rem: its minimum and maximum width, the width of one character,
 * and the padding round its text.
 */
const COLUMN = { min: 2.9, max: 7, perCharacter: 0.56, padding: 0.9 };

/** The indices, from 0, of the items and of the limits, in the order in which they are drawn. */
export interface Order {
  items: readonly number[];
  limits: readonly number[];
}

/**
 * The order that shows the matrix as a staircase, if the analysis has one, or else the problem's
 * own.
 */
export function orderOf(problem: PlainProblem, analysis: Analysis | null | undefined): Order {
  const indices = (list: keyof Order) =>
    analysis?.staircase?.[list].map((number) => number - 1) ?? [...problem[list].keys()];
  return { items: indices("items"), limits: indices("limits") };
}

/** The style that makes an item's column as wide as the longest word or share needs. */
export function columnWidth({ items }: PlainProblem) {
  // A share is estimated to be as long as its item's value with one more decimal.
  const words = items.flatMap(({ name = "", value }) => [
    ...name.split(/\s+/),
    `${formatNumber(value)}.0`,
  ]);
  const longest = Math.max(0, ...words.map((word) => word.length));
  const needed = COLUMN.padding + COLUMN.perCharacter * longest;
  return { "--column-width": `${Math.min(COLUMN.max, Math.max(COLUMN.min, needed))}rem` };
}

/** Whether the screen is too narrow for a column per item. share-table.css has the same width. */
export const useTransposed = (): boolean => useMedia("(max-width: 40em)");
