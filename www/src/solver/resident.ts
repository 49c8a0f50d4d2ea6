// A large problem is *resident*: it stays in its worker as columns (an array for each field), and
// only its edits are sent. Copying 100,000
// objects to a worker takes longer than solving them, and the page's thread would pay for it.
import type { Problem } from "#wasm";
import type { PlainProblem } from "../model/plain";

/** The most changed entries that are sent one by one. A list with more is sent whole. */
const MAX_EDITS = 1000;

/** An item or a limit. */
type Entry = Readonly<Record<string, unknown>>;
type Columns = Record<string, Float64Array | unknown[]>;
type ListUpdate = { columns: Columns } | { edits: [index: number, entry: Entry][] };

/** A problem as it is sent: each list whole or as edits, and the other fields as they are. */
export interface Update extends Omit<PlainProblem, "items" | "limits"> {
  items: ListUpdate;
  limits: ListUpdate;
}

/**
 * Turns a list of objects into one array for each field. The field named by `requiredField` gets an
 * array even if no entry has it, so that the list's length is not lost.
 */
function columnsOf(entries: readonly Entry[], requiredField: string): Columns {
  const fields = new Set([requiredField]);
  for (const entry of entries) for (const field in entry) fields.add(field);
  const columns: Columns = {};
  for (const field of fields) {
    const numbers = new Float64Array(entries.length);
    let index = 0;
    for (; index < entries.length; index++) {
      const value = entries[index]![field];
      if (typeof value !== "number") break;
      numbers[index] = value;
    }
    // A column that holds anything but numbers goes as a plain array.
    columns[field] = index === entries.length ? numbers : entries.map((entry) => entry[field]);
  }
  return columns;
}

/**
 * Whether `edited` can take the place of `old` with no column added, emptied or of another type.
 */
const fitsColumns = (old: Entry, edited: Entry) =>
  Object.keys({ ...old, ...edited }).every((field) => typeof old[field] === typeof edited[field]);

/**
 * The update that turns `before` into `after`: the changed entries, or else the whole list. Entries
 * are never changed in place, so comparing them by identity finds the edits.
 */
function listUpdate(
  before: readonly Entry[] | undefined,
  after: readonly Entry[],
  requiredField: string,
): ListUpdate {
  const wholeList = () => ({ columns: columnsOf(after, requiredField) });
  if (before === after) return { edits: [] };
  if (before?.length !== after.length) return wholeList();
  const edits: [number, Entry][] = [];
  for (let index = 0; index < after.length; index++) {
    const entry = after[index]!;
    if (entry === before[index]) continue;
    if (edits.length === MAX_EDITS || !fitsColumns(before[index]!, entry)) return wholeList();
    edits.push([index, entry]);
  }
  return { edits };
}

/** What turns the worker's copy of `before`, if it has one, into `after`. */
export const updateBetween = (before: PlainProblem | undefined, after: PlainProblem): Update => ({
  ...after,
  items: listUpdate(before?.items, after.items, "value"),
  limits: listUpdate(before?.limits, after.limits, "max"),
});

/**
 * The worker's side: a function that takes each update in turn, and gives the problem as it then
 * stands.
 */
export function residentProblem(): (update: Update) => Problem {
  const lists: Record<"items" | "limits", Columns> = { items: {}, limits: {} };
  return (update) => {
    for (const list of ["items", "limits"] as const) {
      const change = update[list];
      if ("columns" in change) {
        lists[list] = change.columns;
        continue;
      }
      for (const [index, entry] of change.edits) {
        for (const [field, column] of Object.entries(lists[list])) column[index] = entry[field];
      }
    }
    return { ...update, ...lists } as unknown as Problem;
  };
}
