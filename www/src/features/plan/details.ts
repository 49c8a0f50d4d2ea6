// Applies to a booking what the user's own table says about it: its type of room, its number of
// people, whether it is confirmed, and its room. A confirmed booking is "promised", which means
// that the plan must accept it.
import type { RequestDetails, Room, SourceRows } from "#wasm";
import { pinned, pinOf } from "../../model/pins";
import type { PlainItem } from "../../model/plain";
import { withRequest } from "../../model/planning";
import type { Source } from "../../model/source";
import { isSameName, type Stay } from "./stays";

/** What one row of the user's table says about its booking. */
export interface RowDetails {
  readonly type: string | undefined;
  readonly people: number | undefined;
  readonly isConfirmed: boolean;
  /** The rooms that it holds, if it is confirmed. */
  readonly held: readonly string[];
}

/** The user's table as the solver takes it, without the fields that only the page uses. */
export const rowsOf = ({ header, rows, roles, delimiter }: Source): SourceRows => ({
  header,
  rows,
  roles,
  delimiter,
});

/** Picks out the details of one row, counted from 0. With no table or no row, they are blank. */
export function detailsOfRow(details: RequestDetails | undefined, row = -1): RowDetails {
  const { type, people, held = [] } = details?.requests[row] ?? {};
  return { type, people, held, isConfirmed: details?.confirmed[row] ?? false };
}

/** The item, promised if its row has become confirmed and released if it no longer is. */
export function withStatus(item: PlainItem, before: RowDetails, after: RowDetails): PlainItem {
  if (after.isConfirmed === before.isConfirmed) return item;
  if (after.isConfirmed) return pinned(item, "promised");
  return pinOf(item) === "promised" ? pinned(item, undefined) : item;
}

/**
 * Updates a stay whose row has changed from `before` to `after`. Only the details that differ are
 * applied, so a pin or a room that the user has set on the page survives if the row is unchanged.
 */
export function withDetails(
  stay: Stay,
  before: RowDetails,
  after: RowDetails,
  rooms: readonly Room[],
): Stay {
  let { item, group } = stay;
  if (after.type !== before.type) {
    const rowType = after.type;
    // The list of rooms may spell the same type in another case, and its spelling wins.
    const roomOfType = rooms.find(({ type }) => type && rowType && isSameName(type, rowType));
    group = roomOfType?.type ?? rowType;
    // `group` is the stay's type of room. A type in its request would override it, so is cleared.
    item = withRequest(item, { type: undefined });
  }
  if (after.people !== before.people) item = withRequest(item, { people: after.people });
  item = withStatus(item, before, after);
  if (after.held.join("\t") !== before.held.join("\t")) {
    item = withRequest(item, { held: after.held });
  }
  return { ...stay, item, group };
}
