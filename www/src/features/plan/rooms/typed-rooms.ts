// The list of rooms as the texts of its dialog's fields, which the solver parses as CSV. This file
// also finds the statuses in the user's table (the `Source`) that may mark a booking as confirmed.
import type { Room } from "#wasm";
import { numbersFrom } from "../../../model/plain";
import { roomsOf, type Schedule } from "../../../model/schedule";
import type { Source } from "../../../model/source";

/** The columns of the list of rooms, in order. */
export const ROOM_FIELDS = ["name", "type", "seats", "closed"] as const;
type RoomField = (typeof ROOM_FIELDS)[number];
export type TypedRoom = Readonly<Record<RoomField, string>>;

/** A row with nothing typed in it. */
export const BLANK_ROOM: TypedRoom = { name: "", type: "", seats: "", closed: "" };
/** The most rooms that a new list is filled with. A longer one is better opened from a file. */
const MAX_SUGGESTED = 300;
/** The most distinct values that a column may have and still be taken for a status. */
const MAX_STATUSES = 6;

/** A room as the texts of its fields. */
export const typedOf = ({ name, type = "", seats, closed = [] }: Room): TypedRoom => ({
  name,
  type,
  seats: String(seats ?? ""),
  closed: closed.map(({ from, to }) => (from === to ? from : `${from} – ${to}`)).join("; "),
});

/**
 * The rows that a new list starts with: one for each counted room, up to `MAX_SUGGESTED`, named by
 * its type and number. With no rooms, it is one blank row.
 */
export function suggestedRooms(schedule: Schedule): TypedRoom[] {
  const rooms = schedule.calendar.blocks.flatMap((block) => {
    const type = block.group ?? "";
    const count = Math.min(MAX_SUGGESTED, roomsOf(schedule, block).most);
    const named = (number: number) => ({ ...BLANK_ROOM, name: `${type} ${number}`.trim(), type });
    return numbersFrom(1, count).map(named);
  });
  return rooms.length > 0 ? rooms.slice(0, MAX_SUGGESTED) : [BLANK_ROOM];
}

/** The list as CSV, with a line for each room after the header. */
export function csvOf(rooms: readonly TypedRoom[]): string {
  const quoted = (cell: string) => `"${cell.replaceAll('"', '""')}"`;
  const lines = rooms.map((room) => ROOM_FIELDS.map((field) => quoted(room[field])).join(","));
  return [ROOM_FIELDS.join(","), ...lines].join("\n");
}

/**
 * Lists a condition, such as `Status=Confirmed`, for each value of each column that could be a
 * status: one with a heading, few distinct values and no other role.
 */
export function statusConditions({ header, rows, roles }: Source): string[] {
  return header.flatMap((heading, column) => {
    if (!heading || roles?.[column]) return [];
    const values = new Set(rows.map((row) => row?.[column] ?? ""));
    values.delete("");
    return values.size > MAX_STATUSES ? [] : [...values].map((value) => `${heading}=${value}`);
  });
}

/** Finds the condition whose value is "confirmed" in English or Russian, if there is one. */
export const findConfirmedCondition = (conditions: readonly string[]) =>
  conditions.find((condition) => /=(confirmed|подтвержд[её]н[аоы]?)$/i.test(condition));

/** Matches a condition whose heading says that its column holds a status. */
const STATUS_HEADING = /^[^=]*(status|статус)/i;

/** The conditions of those columns that are plainly a status, by their heading or by a value. */
export function statusColumnConditions(source: Source): string[] {
  const conditions = statusConditions(source);
  const headingOf = (condition: string) => condition.split("=")[0];
  const confirming = findConfirmedCondition(conditions);
  const heading = confirming && headingOf(confirming);
  return conditions.filter(
    (condition) => STATUS_HEADING.test(condition) || headingOf(condition) === heading,
  );
}
