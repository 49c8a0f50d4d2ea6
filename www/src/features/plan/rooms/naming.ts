// Switches a plan between rooms that are only counted and rooms that are named in a list. It reads
// that list and the columns of the user's table, and applies both to the bookings. To "promise" a
// booking is to force the plan to accept it. A `Planning` has `rules` only if the rooms are named,
// and its `last` is the previous plan, which the next one stays close to.
import type { LastPlan, RequestColumns, RequestDetails, Room } from "#wasm";
import type { Planning } from "../../../model/planning";
import type { Schedule } from "../../../model/schedule";
import { rowOf, type Source } from "../../../model/source";
import { work } from "../../../session/work";
import { fileWorker } from "../../../solver/workers";
import { detailsOfRow, rowsOf, withDetails, withStatus } from "../details";
import { changeItems, changeStays, shownRooms } from "../edits";
import { staysOf, type Stay } from "../stays";
import { csvOf, type TypedRoom } from "./typed-rooms";

/** A typed list of rooms, as the solver has parsed it. */
export interface ParsedList {
  readonly rooms: Room[];
  /** What the user's own table says about each booking, given these rooms, if there is a table. */
  readonly details: RequestDetails | undefined;
}

/**
 * Asks the solver what the user's table says about each booking. Returns `undefined` if there is no
 * table, or if the rooms are only counted and no status has been chosen.
 */
export async function readDetails(
  source: Source | undefined,
  { rules, columns }: Planning = {},
  signal?: AbortSignal,
): Promise<RequestDetails | undefined> {
  if (!source || !(rules || columns?.confirmed?.length)) return undefined;
  const rooms = rules?.rooms ?? [];
  return fileWorker.call("readRequests", [rowsOf(source), rooms, columns], { signal });
}

export async function parseRoomList(
  typed: readonly TypedRoom[],
  columns: RequestColumns,
  signal?: AbortSignal,
): Promise<ParsedList> {
  const { rooms } = await fileWorker.call("readRooms", [csvOf(typed)], { signal });
  const details = await readDetails(work.peek().source, { rules: { rooms }, columns }, signal);
  return { rooms, details };
}

/**
 * The rooms that the first plan with named rooms should stay close to: those in the user's table,
 * or else those on the screen. It has no selection `x`, so that no bookings are reported as moved.
 */
function firstRooms(stays: readonly Stay[], details: RequestDetails | undefined): LastPlan {
  const named = stays.map(({ item }) => details?.named[rowOf(item) ?? -1] ?? []);
  return { rooms: named.some((rooms) => rooms.length > 0) ? named : shownRooms() };
}

/**
 * Saves `planning`, which has the list of rooms, in the work. Each booking is updated where
 * `details` differs from what its row said under the old planning.
 */
export async function nameRooms(
  schedule: Schedule,
  planning: Planning,
  details: RequestDetails | undefined,
): Promise<void> {
  const before = work.peek();
  const oldDetails = await readDetails(before.source, before.planning).catch(() => undefined);
  const updated = (stay: Stay) => {
    const row = rowOf(stay.item);
    const rooms = planning.rules?.rooms ?? [];
    return withDetails(stay, detailsOfRow(oldDetails, row), detailsOfRow(details, row), rooms);
  };
  const stays = staysOf(schedule).map(updated);
  const last = before.planning?.rules ? undefined : firstRooms(stays, details);
  await changeStays(schedule, stays, { planning: { ...planning, last } });
}

/**
 * With counted rooms, promises the bookings whose rows match `confirmed`, a list of conditions such
 * as `Status=Confirmed`. These conditions replace the ones chosen before.
 */
export async function promiseByStatus(confirmed: string[]): Promise<void> {
  const { problem, source, planning } = work.peek();
  const columns = { confirmed };
  const oldDetails = await readDetails(source, planning).catch(() => undefined);
  const details = await readDetails(source, { columns });
  if (work.peek().problem !== problem) throw new Error("the plan has just changed");
  const items = problem.items.map((item) => {
    const row = rowOf(item);
    return withStatus(item, detailsOfRow(oldDetails, row), detailsOfRow(details, row));
  });
  changeItems(items, { ...work.peek().planning, columns });
}

/** Goes back to counting the rooms. The promises stay, and so does the status that made them. */
export function forgetNames(schedule: Schedule) {
  const confirmed = work.peek().planning?.columns?.confirmed;
  const columns = confirmed && { confirmed };
  return changeStays(schedule, staysOf(schedule), { planning: { columns, last: {} } });
}
