// The columns that describe the bookings in the table, in print and in exports. They are the user's
// own if the bookings came from a table (the `Source`), and otherwise are made from the items. A
// "stay" is a booking's index.
import type { Role, SourceRows } from "#wasm";
import { formatNumber, lang } from "../../../i18n";
import { factsOf, rowOf, type Source } from "../../../model/source";
import { looksNumeric, parseNumber, spell } from "../../../model/numbers";
import { requestOf } from "../../../model/planning";
import { ownRows } from "../../../model/own-rows";
import { money } from "../../../components/planner/amounts";
import {
  blockOf,
  endOf,
  isNightly,
  isNumbered,
  startOf,
  type Schedule,
} from "../../../model/schedule";
import { spellInstant } from "../instants";
import { t } from "../strings";
import { datesOf, instantName, typeName } from "../words";

/** The number of rows, spread evenly, by which a column's width and kind are judged. */
const SAMPLE_SIZE = 200;
/**
 * Widths in rem: of a character, of a column at the least and the most, and of the sorting arrow.
 */
const WIDTH = { character: 0.53, min: 3, max: 15, arrow: 0.8 };

export interface Column {
  readonly heading: string;
  readonly text: (stay: number) => string;
  /** What it is sorted by, if not its text. NaN goes last. */
  readonly key?: ((stay: number) => number) | undefined;
  readonly isNumber?: boolean;
  /** Whether this is the extra column that shows bookings as they were edited on the page. */
  readonly showsEdits?: boolean;
}

/** Picks up to `SAMPLE_SIZE` evenly spread indices below `length`. */
const sampleIndices = (length: number) =>
  Array.from({ length: Math.min(length, SAMPLE_SIZE) }, (_, index) =>
    Math.floor((index * length) / Math.min(length, SAMPLE_SIZE)),
  );

/** Estimates a column's width in rem, from its heading and a sample of its cells. */
export function widthOf({ heading, text }: Column, stayCount: number): number {
  const longest = Math.max(0, ...sampleIndices(stayCount).map((stay) => text(stay).length));
  return Math.min(
    WIDTH.max,
    Math.max(
      WIDTH.min,
      (longest + 1) * WIDTH.character,
      heading.length * WIDTH.character + WIDTH.arrow,
    ),
  );
}

/** The headings of a stay's two ends. */
export function startAndEndHeadings({ calendar }: Schedule): [string, string] {
  const otherKind = calendar.hasTimes ? "time" : "number";
  return t.ends[isNightly(calendar) ? "night" : otherKind] as [string, string];
}

/** The same function, which works out each result once. */
function memoised<From, To>(make: (from: From) => To): (from: From) => To {
  const known = new Map<From, To>();
  return (from) => {
    if (!known.has(from)) known.set(from, make(from));
    return known.get(from)!;
  };
}

/** Makes columns from the items' own fields: name, start, end, value, and any others in use. */
export function plainColumns(schedule: Schedule): Column[] {
  const { items } = schedule.problem;
  const instantColumn = (heading: string, isEnd: boolean): Column => {
    const instantOf = (stay: number) => (isEnd ? endOf(schedule, stay) : startOf(schedule, stay));
    const name = memoised((instant: number) => instantName(schedule, instant, isEnd));
    return { heading, text: (stay) => name(instantOf(stay)), key: instantOf };
  };
  const [startHeading, endHeading] = startAndEndHeadings(schedule);
  const columns: Column[] = [
    { heading: t.guest, text: (stay) => items[stay]!.name ?? "" },
    instantColumn(startHeading, false),
    instantColumn(endHeading, true),
  ];
  if (schedule.calendar.blocks[0]!.group !== undefined) {
    const text = (stay: number) => typeName(blockOf(schedule, stay)?.group) ?? "";
    columns.push({ heading: t.type, text });
  }
  const addNumberColumn = (heading: string, key: (stay: number) => number, format = money) => {
    const text = (stay: number) => (Number.isNaN(key(stay)) ? "" : format(key(stay)));
    columns.push({ heading, text, key, isNumber: true });
  };
  if (items.some((item) => item.size !== undefined)) {
    addNumberColumn(t.rooms, (stay) => items[stay]!.size ?? 1, formatNumber);
  }
  if (items.some((item) => requestOf(item).people !== undefined)) {
    addNumberColumn(t.people, (stay) => requestOf(items[stay]!).people ?? NaN, formatNumber);
  }
  addNumberColumn(t.columns.value, (stay) => items[stay]!.value);
  return columns;
}

/**
 * Makes the columns of the user's own table. If any booking has been edited on the page, a column
 * with the edits comes first.
 */
function sourceColumns(schedule: Schedule, { header, rows, roles, facts }: Source): Column[] {
  const { problem } = schedule;
  const { items } = problem;
  const width = rows.reduce((widest, row) => Math.max(widest, row?.length ?? 0), header.length);
  const start = (stay: number) => startOf(schedule, stay);
  const end = (stay: number) => endOf(schedule, stay);
  const sortKeyByRole: { [role in Role]?: Column["key"] } = {
    date: start,
    start,
    end,
    last: end,
    value: (stay) => items[stay]!.value,
  };
  const columns = Array.from({ length: width }, (_, index): Column => {
    const text = (stay: number) => rows[rowOf(items[stay]!) ?? -1]?.[index] ?? "";
    const filled = sampleIndices(items.length).map(text).filter(Boolean);
    const isNumber = filled.length > 0 && filled.every(looksNumeric);
    const numberOf = memoised((cell: string) => {
      const parsed = parseNumber(cell);
      // A cell that the form would refuse, such as "1,234", is taken to have commas in its
      // thousands.
      return parsed.fault ? Number(cell.replaceAll(",", "") || NaN) : parsed.value;
    });
    const role = roles?.[index];
    return {
      heading: header[index] || t.column(index + 1),
      text,
      isNumber,
      key: (role && sortKeyByRole[role]) || (isNumber ? (stay) => numberOf(text(stay)) : undefined),
    };
  });
  // `facts` has each row's fields as they were read, so any difference is an edit.
  const isEdited = (stay: number) =>
    factsOf(items[stay]!, problem).some(
      (fact, index) => fact !== facts[rowOf(items[stay]!) ?? -1]?.[index],
    );
  const asEdited = (stay: number) => {
    const { name, value, size = 1 } = items[stay]!;
    return [
      name,
      typeName(blockOf(schedule, stay)?.group),
      datesOf(schedule, stay),
      size > 1 && t.roomCount(size),
      money(value),
    ]
      .filter(Boolean)
      .join(" · ");
  };
  const edited = new Set([...items.keys()].filter(isEdited));
  if (edited.size === 0) return columns;
  const editsColumn: Column = {
    heading: t.columns.edited,
    text: (stay) => (edited.has(stay) ? asEdited(stay) : ""),
    showsEdits: true,
  };
  return [editsColumn, ...columns];
}

/** Whether any booking came from a row of the user's table. */
const hasRows = ({ problem }: Schedule) => problem.items.some((item) => rowOf(item) !== undefined);

/**
 * The columns that describe the bookings: the user's own if any booking came from their table, or
 * else plain ones.
 */
export const requestColumns = (schedule: Schedule, source: Source | undefined) =>
  source && hasRows(schedule) ? sourceColumns(schedule, source) : plainColumns(schedule);

/**
 * The rows beside which an export puts the plan's columns. They are the user's own, or else are
 * written so that the file can be opened again. Returns `undefined` if no booking came from a table
 * and the limits have no periods.
 */
export function exportedRows(
  schedule: Schedule,
  source: Source | undefined,
): SourceRows | undefined {
  if (source && hasRows(schedule)) return ownRows(schedule.problem, source);
  if (schedule.isUndated) return undefined;
  const { calendar, problem } = schedule;
  const instantText = (instant: number) =>
    Number.isNaN(instant) ? "" : String(spellInstant(calendar, instant));
  // With numbered periods, the end is written as the last period that the stay holds.
  const endOffset = isNumbered(calendar) ? 1 : 0;
  const hasSizes = problem.items.some(({ size }) => size !== undefined);
  const columns: [heading: string, cell: (stay: number) => string | undefined][] = [
    [t.guest, (stay) => problem.items[stay]!.name],
    [startAndEndHeadings(schedule)[0], (stay) => instantText(startOf(schedule, stay))],
    [startAndEndHeadings(schedule)[1], (stay) => instantText(endOf(schedule, stay) - endOffset)],
    [t.type, (stay) => blockOf(schedule, stay)?.group],
    [t.rooms, (stay) => (hasSizes ? String(problem.items[stay]!.size ?? 1) : undefined)],
    [t.columns.value, (stay) => spell(problem.items[stay]!.value)],
  ];
  const used = columns.filter(([, cell]) =>
    problem.items.some((_, stay) => cell(stay) !== undefined),
  );
  return {
    header: used.map(([heading]) => heading),
    // The writer stores a column of values as numbers, whatever its decimal mark.
    roles: used.map(([heading]) => (heading === t.columns.value ? "value" : null)),
    rows: problem.items.map((_, stay) => used.map(([, cell]) => cell(stay) ?? "")),
    delimiter: lang.value === "ru" ? ";" : ",",
  };
}
