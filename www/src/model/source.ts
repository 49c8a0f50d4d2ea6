/**
 * The *source* is the table that the user opened, whose rows are kept with the problem. Each item
 * carries the index of its row under a symbol key, which every copy of the item keeps, and which
 * JSON and the solver never see.
 */
import type { SourceRows } from "#wasm";
import type { PlainItem, PlainProblem } from "./plain";

/** The key under which an item keeps the index of its row. */
const ROW = Symbol("row");

type ItemWithRow = PlainItem & { readonly [ROW]?: number };

/**
 * An item's *facts*, which are compared as text to find edits: its own fields, and the names of its
 * first and last limits.
 */
export const FACTS = ["name", "value", "copies", "size", "first", "last"] as const;

export interface Source extends Pick<SourceRows, "header" | "rows" | "delimiter" | "roles"> {
  /** The facts of each row's item as it was read, to tell later which were edited. */
  readonly facts: readonly (readonly string[])[];
}

/** The index of the item's row in the user's table, or `undefined` if it was added by hand. */
export const rowOf = (item: ItemWithRow) => item[ROW];

export const withRow = (item: PlainItem, row: number | undefined): ItemWithRow => ({
  ...item,
  [ROW]: row,
});

/** The problem with each item tied to the row that `rowAt` gives for its index, if any. */
export function withRows(
  problem: PlainProblem,
  rowAt: (index: number) => number | null | undefined,
): PlainProblem {
  const withItsRow = (item: PlainItem, index: number) => {
    const row = rowAt(index);
    return typeof row === "number" ? withRow(item, row) : item;
  };
  return { ...problem, items: problem.items.map(withItsRow) };
}

/** The item's facts, in the order of `FACTS`. */
export function factsOf(
  { name = "", value, copies = 1, size = 1, from, to }: PlainItem,
  { limits }: PlainProblem,
): string[] {
  const limitName = (number?: number) =>
    number === undefined ? "" : (limits[number - 1]?.name ?? String(number));
  return [name, String(value), String(copies), String(size), limitName(from), limitName(to)];
}

/** The source of a problem that has just been read, with a row for each item. */
export function sourceOf(
  problem: PlainProblem,
  { header, rows, delimiter, roles }: SourceRows,
): Source {
  return {
    header,
    rows,
    delimiter,
    roles,
    facts: problem.items.map((item) => factsOf(item, problem)),
  };
}
