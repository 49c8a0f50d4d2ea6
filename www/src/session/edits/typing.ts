/**
 * Applies typing in the form's cells. Text that parses goes into the problem. Text that does not is
 * kept beside it as a *draft*, so that it is never lost.
 */
import type { Draft, Drafts, Work } from "../work";
import { entriesOf, patched, withEntries, type Entry, type Field, type List } from "./fields";

/** Text for one cell of a sheet. */
export interface Typed {
  /**
   * The entry's index, from 0. If it is past the end of the list, blank entries are added up to it.
   */
  index: number;
  field: Pick<Field, "key" | "read">;
  text: string;
}

/** The path that names a cell in drafts and in errors, such as `limits[2].to`. */
export const pathOf = (list: List, index: number, key: string) => `${list}[${index}].${key}`;

/** The cell that a path such as `limits[2].to` or `limits[2].items[0]` lies in. */
export function placeOf(path: string): { list: List; index: number; key: string } | undefined {
  const [, list, index, key = ""] = /^(items|limits)\[(\d+)\](?:\.(\w+))?/.exec(path) ?? [];
  return list === "items" || list === "limits" ? { list, index: Number(index), key } : undefined;
}

const alters = (entry: Entry, change: Entry) =>
  Object.entries(change).some(([key, value]) => entry[key as keyof Entry] !== value);

/**
 * The work after this typing. The problem and the drafts each stay the same object if unchanged.
 */
export function typeInto(before: Work, list: List, cells: readonly Typed[]): Work {
  const entries = [...entriesOf(before.problem, list)];
  const drafts = new Map(Object.entries(before.drafts));
  let entriesChanged = false;
  let draftsChanged = false;
  for (const { index, field, text } of cells) {
    while (entries.length <= index) {
      entries.push(list === "items" ? { value: 0 } : {});
      entriesChanged = true;
    }
    const path = pathOf(list, index, field.key);
    const parsed = field.read(text, before.problem);
    if (parsed.fault) {
      drafts.set(path, { text, fault: parsed.fault });
      draftsChanged = true;
      continue;
    }
    if (drafts.delete(path)) draftsChanged = true;
    if (alters(entries[index]!, parsed.value)) {
      entries[index] = patched(entries[index]!, parsed.value);
      entriesChanged = true;
    }
  }
  return {
    ...before,
    problem: entriesChanged ? withEntries(before.problem, list, entries) : before.problem,
    drafts: draftsChanged ? Object.fromEntries(drafts) : before.drafts,
  };
}

/**
 * The drafts after the entries of `list` have moved. If an entry has no new index, its drafts are
 * dropped.
 */
export function moveDrafts(
  drafts: Drafts,
  list: List,
  newIndex: (index: number) => number | undefined,
): Drafts {
  const moved = Object.entries(drafts).flatMap(([path, draft]): [string, Draft][] => {
    const place = placeOf(path);
    if (place?.list !== list) return [[path, draft]];
    const index = newIndex(place.index);
    return index === undefined ? [] : [[pathOf(list, index, place.key), draft]];
  });
  return Object.fromEntries(moved);
}
