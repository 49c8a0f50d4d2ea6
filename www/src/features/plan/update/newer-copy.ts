// Compares a newer copy of the user's sheet with the plan, to find the bookings that are new,
// changed or gone, and merges the two. Throughout, "ours" is the plan's copy and "theirs" the newer
// one.
import type { BookingMatches, RequestDetails, Room, SheetCopy } from "#wasm";
import { InputError, type PlainItem } from "../../../model/plain";
import type { Schedule } from "../../../model/schedule";
import { rowOf, withRow, type Source } from "../../../model/source";
import { detailsOfRow, rowsOf, withDetails } from "../details";
import { isSameName, staysOf, type Stay } from "../stays";

/** One copy of the sheet: the plan's own, or the newer one. */
export interface Copy {
  readonly schedule: Schedule;
  readonly source: Source | undefined;
  /**
   * What its columns say about each booking. It is set if rooms are named, or if the user has
   * chosen a status whose bookings must be accepted.
   */
  readonly details?: RequestDetails | undefined;
  /**
   * Whether the rooms are only counted and not named. Then `details` gives statuses but no types.
   */
  readonly isCounted?: boolean;
}

/** A cell that differs between the two copies of a row. */
export interface CellChange {
  readonly heading: string;
  readonly before: string;
  readonly after: string;
}

/** A booking that is in both copies. */
export interface Pair {
  readonly ours: Stay;
  readonly theirs: Stay;
  readonly cells: readonly CellChange[];
  /**
   * Whether the newer copy changes its name, dates, value, size, copies or type of room, which then
   * replace the plan's.
   */
  readonly isRebooked: boolean;
}

export interface Comparison {
  readonly pairs: readonly Pair[];
  /** The newer copy's bookings that the plan lacks. */
  readonly added: readonly Stay[];
  /** The plan's bookings from the sheet that the newer copy lacks. */
  readonly gone: readonly Stay[];
}

/** The bookings as the solver's `matchBookings` takes them. */
export const identitiesOf = ({ schedule, source }: Copy): SheetCopy => ({
  bookings: staysOf(schedule).map(({ item, start, end }) => ({
    name: item.name ?? "",
    value: item.value,
    start,
    end,
    row: rowOf(item),
  })),
  source: source && rowsOf(source),
});

const calendarMismatchError = () =>
  new InputError({
    en: "These bookings do not count time as the plan does (dates, times of day or numbers). Open them as a plan of their own.",
    ru: "В этих бронях время задано не так, как в плане (даты, время суток или номера). Откройте их как отдельный план.",
  });

const typesMismatchError = () =>
  new InputError({
    en: "Either the plan or these bookings have room types, but not both. Under the columns, set or clear “Kind (own capacity)”.",
    ru: "Типы номеров есть либо только в плане, либо только в этих бронях. В списке столбцов задайте или снимите «Вид (своя вместимость)».",
  });

const hasTypes = ({ schedule }: Copy) => schedule.calendar.blocks[0]!.group !== undefined;

/** The column of `source` under the heading that `other` has at `column`; -1 if there is none. */
function matchingColumn(source: Source, other: Source, column: number): number {
  const heading = other.header[column];
  if (source.header[column] === heading) return column;
  return heading ? source.header.findIndex((name) => isSameName(name, heading)) : -1;
}

/** The newer copy's stays, with their types spelled as the plan's. Throws an `InputError`. */
function theirStays(ours: Copy, theirs: Copy): Stay[] {
  const { calendar, isUndated } = ours.schedule;
  const { days, hasTimes } = theirs.schedule.calendar;
  if (isUndated || days !== calendar.days || hasTimes !== calendar.hasTimes)
    throw calendarMismatchError();

  let stays = staysOf(theirs.schedule);
  // If only the plan has types, they are read from the newer copy's column of the same heading.
  // With named rooms that is not needed, since `details` gives the types.
  if (hasTypes(ours) !== hasTypes(theirs) && (theirs.isCounted || !theirs.details)) {
    const { source } = theirs;
    // "by" is the role of the column that gives each booking's type of room.
    const ourColumn = ours.source?.roles?.indexOf("by") ?? -1;
    const column = source && ourColumn >= 0 ? matchingColumn(source, ours.source!, ourColumn) : -1;
    if (column < 0 || !hasTypes(ours)) throw typesMismatchError();
    const typeInRow = ({ item }: Stay) => source!.rows[rowOf(item) ?? -1]?.[column] ?? "";
    stays = stays.map((stay) => ({ ...stay, group: typeInRow(stay) }));
  }
  const known = calendar.blocks.flatMap(({ group }) => group ?? []);
  const respelled = (group: string | undefined) =>
    known.find((type) => group !== undefined && isSameName(type, group)) ?? group;
  return stays.map((stay) => ({ ...stay, group: respelled(stay.group), oldIndex: undefined }));
}

/**
 * A booking's name, value, size, copies and times as one string, for comparing two copies of it.
 * `withGroup` adds its type of room. As text, the NaN times of a stay with no periods compare as
 * equal.
 */
function comparisonKey({ item, start, end, group }: Stay, withGroup: boolean): string {
  const { name, value, size = 1, copies = 1 } = item;
  return [name, value, size, copies, start, end, withGroup && group].join("\t");
}

/** Compares the two copies of one booking, cell by cell if both have a row. */
function pairOf(ours: Stay, theirs: Stay, older: Copy, newer: Copy): Pair {
  const hasType = theirs.group !== undefined;
  const differs = comparisonKey(ours, hasType) !== comparisonKey(theirs, hasType);
  const before = older.source?.rows[rowOf(ours.item) ?? -1];
  const after = newer.source?.rows[rowOf(theirs.item) ?? -1];
  if (!before || !after) return { ours, theirs, cells: [], isRebooked: differs };

  const cells: CellChange[] = [];
  let isRebooked = false;
  for (let column = 0; column < Math.max(before.length, older.source!.header.length); column++) {
    const theirColumn = matchingColumn(newer.source!, older.source!, column);
    const change = { before: before[column] ?? "", after: after[theirColumn] ?? "" };
    const hasRole = Boolean(older.source!.roles?.[column]);
    // A date or an amount that is only spelled another way is no change.
    if (theirColumn < 0 || change.before === change.after || (hasRole && !differs)) continue;
    cells.push({ heading: older.source!.header[column] ?? "", ...change });
    isRebooked ||= hasRole;
  }
  return { ours, theirs, cells, isRebooked };
}

/**
 * Sorts the bookings into pairs, added and gone. `matches` has, for each newer booking, the index
 * of ours or null. Throws an `InputError` if the copies differ in their calendar or in having
 * types.
 */
export function compare(ours: Copy, theirs: Copy, { matches }: BookingMatches): Comparison {
  const ourStays = staysOf(ours.schedule);
  const pairs: Pair[] = [];
  const added: Stay[] = [];
  for (const [index, stay] of theirStays(ours, theirs).entries()) {
    const match = ourStays[matches[index] ?? -1];
    if (match) pairs.push(pairOf(match, stay, ours, theirs));
    else added.push(stay);
  }
  // A booking that was typed in here was never in the sheet, so the sheet has not lost it.
  const isFromSheet = ({ item }: Stay) => !ours.source || rowOf(item) !== undefined;
  const matched = new Set(matches);
  const gone = ourStays.filter((stay, index) => !matched.has(index) && isFromSheet(stay));
  return { pairs, added, gone };
}

/** Our item with the newer copy's name, value, size and copies. It keeps its pin and request. */
function rebooked(ours: PlainItem, theirs: PlainItem): PlainItem {
  const { name: _name, size: _size, copies: _copies, ...kept } = ours;
  return { ...kept, ...theirs };
}

/** An empty table with the newer copy's columns, and then any of the older that it lacks. */
function joinedColumns(older: Source | undefined, newer: Source): Source {
  const missingHeadings = (older?.header ?? []).filter(
    (_, column) => matchingColumn(newer, older!, column) < 0,
  );
  return { ...newer, header: [...newer.header, ...missingHeadings], rows: [], facts: [] };
}

/**
 * The plan's stays and its table, brought up to date. The stays keep their order, and new ones come
 * last. With `keepsGone`, those that the newer copy lacks are kept.
 */
export function mergeCopies(
  ours: Copy,
  theirs: Copy,
  { pairs, added, gone }: Comparison,
  { keepsGone, rooms }: { keepsGone: boolean; rooms: readonly Room[] },
): { stays: Stay[]; source: Source | undefined } {
  const table = theirs.source ? joinedColumns(ours.source, theirs.source) : ours.source;
  const rows: string[][] = [];
  const facts: (readonly string[])[] = [];
  /**
   * Appends a row for a stay to the new table, and returns the stay linked to it. Each cell comes
   * from the newer copy if that has it. A stay with a row in neither copy gets none.
   */
  const appendRow = (
    stay: Stay,
    ourRow: number | undefined,
    theirRow: number | undefined,
  ): Stay => {
    const origins = [
      { source: theirs.source, cells: theirs.source?.rows[theirRow ?? -1] },
      { source: ours.source, cells: ours.source?.rows[ourRow ?? -1] },
    ].filter(({ cells }) => cells);
    if (!table || origins.length === 0) return { ...stay, item: withRow(stay.item, undefined) };
    const cell = (column: number) =>
      origins
        .map(({ source, cells }) => cells![matchingColumn(source!, table, column)])
        .find((text) => text !== undefined) ?? "";
    const width = table.header.length || origins[0]!.cells!.length;
    rows.push(Array.from({ length: width }, (_, column) => cell(column)));
    return { ...stay, item: withRow(stay.item, rows.length - 1) };
  };

  const pairOfOurs = new Map(pairs.map((pair) => [pair.ours.oldIndex, pair]));
  const dropped = new Set(keepsGone ? [] : gone.map(({ oldIndex }) => oldIndex));
  const stays: Stay[] = [];
  for (const ourStay of staysOf(ours.schedule).filter(({ oldIndex }) => !dropped.has(oldIndex))) {
    const pair = pairOfOurs.get(ourStay.oldIndex);
    const ourRow = rowOf(ourStay.item);
    const theirRow = pair && rowOf(pair.theirs.item);
    let stay = ourStay;
    if (pair?.isRebooked) {
      const { item, start, end, group = ourStay.group } = pair.theirs;
      stay = { item: rebooked(ourStay.item, item), start, end, group, oldIndex: ourStay.oldIndex };
    }
    if (pair) {
      const before = detailsOfRow(ours.details, ourRow);
      stay = withDetails(stay, before, detailsOfRow(theirs.details, theirRow), rooms);
    }
    // A row's facts are its fields as first read, by which edits made on the page are detected. A
    // stay that is not rebooked keeps them, and any other gets new ones when it is laid out.
    const oldFacts = pair?.isRebooked ? undefined : ours.source?.facts[ourRow ?? -1];
    if (oldFacts) facts[rows.length] = oldFacts;
    stays.push(appendRow(stay, ourRow, theirRow));
  }
  for (const stay of added) {
    const row = rowOf(stay.item);
    const details = detailsOfRow(theirs.details, row);
    stays.push(
      appendRow(withDetails(stay, detailsOfRow(undefined), details, rooms), undefined, row),
    );
  }
  return { stays, source: table && { ...table, rows, facts } };
}
