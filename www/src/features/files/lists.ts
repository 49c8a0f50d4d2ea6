// Detects that an opened table may be a list of rooms, staff or shifts. Such a list does not
// describe a problem by itself, but belongs to a plan or a roster. The user then confirms it.
import type { Preview } from "#wasm";
import type { ListKind } from "../../session/incoming";
import { isPlanning } from "../../session/view";
import { work } from "../../session/work";
import type { ReadingRequest } from "../../solver/reading";
import { fileWorker } from "../../solver/workers";
import { hasPlanOnPage } from "./landing";

/** The largest file that is tried as a list, in bytes. Each try reads the whole file again. */
const MAX_LIST_BYTES = 1e6;

/** A list that a table seems to be, with the names of its rooms, people or shifts. */
export interface FoundList {
  readonly kind: ListKind;
  readonly names: readonly string[];
  /** Whether the page shows the plan or the roster that such a list belongs to. */
  readonly canBeUsed: boolean;
}

/** What the reader of one kind of list made of the table. */
interface ListReading {
  readonly names: readonly string[];
  /** Whether some row has more than a name. */
  readonly hasDetails: boolean;
  /** Whether the reader assumed something, or left a column unused. */
  readonly hasNotes: boolean;
}

async function readAs(
  kind: ListKind,
  { content, options }: ReadingRequest,
  signal: AbortSignal,
): Promise<ListReading> {
  if (kind === "rooms") {
    const { rooms, notes } = await fileWorker.call("readRooms", [content, options], { signal });
    return {
      names: rooms.map(({ name }) => name),
      hasDetails: rooms.some(({ type, seats, closed }) => type || seats || closed?.length),
      hasNotes: notes.length > 0,
    };
  }
  if (kind === "staff") {
    const { staff, notes } = await fileWorker.call("readStaff", [content, options], { signal });
    return {
      names: staff.map(({ name }) => name),
      hasDetails: staff.some(({ hours, shifts, daysOff }) => hours || shifts || daysOff),
      hasNotes: notes.length > 0,
    };
  }
  const { shifts, notes } = await fileWorker.call("readShifts", [content, options], { signal });
  return {
    names: shifts.map(({ name, length }) => name || String(length)),
    hasDetails: true,
    hasNotes: notes.length > 0,
  };
}

/** The kinds of list that the plan or the roster on the page can use. */
function usableKinds(): ListKind[] {
  if (work.peek().roster) return isPlanning.peek() ? ["shifts", "staff"] : [];
  return hasPlanOnPage() ? ["rooms"] : [];
}

/**
 * The list of rooms, staff or shifts that a table seems to be, if any. A table clearly is a list if
 * some row has more than a name and the reader left no notes. A less clear one counts only if the
 * page can use such a list, and the table cannot be read as a problem.
 */
export async function findList(
  file: ReadingRequest & { readonly preview: Preview },
  signal: AbortSignal,
): Promise<FoundList | undefined> {
  const { content, preview } = file;
  const size = typeof content === "string" ? content.length : content.byteLength;
  if (!preview.cells || preview.demand || size > MAX_LIST_BYTES) return undefined;
  // An error at `layout` or at a column, such as `columns.start`, means that the table was not
  // understood. With any other error, such as a missing capacity, the table still describes a
  // problem to solve.
  const readsAsProblem = !/^(layout|columns)/.test(preview.error?.path ?? "");
  const hasValues = preview.columns.some(({ role }) => role === "value" || role === "rate");
  const isOneColumn = preview.cells.rows.every(({ cells }) => cells.length <= 1);
  const usable = usableKinds();
  // A list of shifts looks just like a table of requests, so it is tried only when a roster is
  // shown. Staff and rooms are always candidates, unless the table is a problem with values.
  for (const kind of new Set<ListKind>([...usable, "staff", "rooms"])) {
    if (readsAsProblem && hasValues && kind !== "shifts") continue;
    const list = await readAs(kind, file, signal).catch(() => undefined);
    signal.throwIfAborted();
    if (!list) continue;
    const canBeUsed = usable.includes(kind);
    const isClearlyList = list.hasDetails && !list.hasNotes;
    const isPossiblyList = canBeUsed && !readsAsProblem && (list.hasDetails || isOneColumn);
    if (isClearlyList || isPossiblyList) return { kind, names: list.names, canBeUsed };
  }
  return undefined;
}
