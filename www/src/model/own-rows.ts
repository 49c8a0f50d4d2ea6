// Rebuilds the table that the user opened, with the edits made on the page, for export. A *fact* is
// one field of an item as text; see `FACTS` in source.ts. A column's *role* is what the reader of
// tables took it to mean, such as a name or a start date.
import type { Instant, Role, SourceRows } from "#wasm";
import { DAY, readInstant, WEEKDAYS } from "./periods";
import type { PlainItem, PlainProblem } from "./plain";
import { FACTS, factsOf, rowOf, type Source } from "./source";

/** The roles of the columns that can give each fact. */
const ROLES_OF_FACT: Record<(typeof FACTS)[number], Role[]> = {
  name: ["name"],
  value: ["value", "rate"],
  copies: ["copies"],
  size: ["size"],
  first: ["start"],
  last: ["end", "last", "length"],
};

/** The day or the number after this one. */
function nextInstant(instant: Instant): Instant {
  if (typeof instant === "number") return instant + 1;
  const { at, days } = readInstant(instant);
  if (days === "weekdays") return WEEKDAYS[(WEEKDAYS.indexOf(instant) + 1) % WEEKDAYS.length]!;
  return new Date(at + DAY).toISOString().slice(0, "yyyy-mm-dd".length);
}

/** What a column of each role would say about an item. */
function cellsByRole(item: PlainItem, { limits }: PlainProblem, hasDateColumn: boolean) {
  const { name, value, copies = 1, size = 1, from = 0, to = 0 } = item;
  const cells: { [role in Role]?: string | number } = { name, value, copies, size };
  const first = limits[from - 1]?.period;
  const last = limits[to - 1]?.period;
  if (!first || !last) return cells;
  // The `by` column gives the group of limits that the item belongs to, such as a type of room.
  cells.by = first.group;
  // A period with no end is a whole night or a numbered period. Others have times of day.
  if (last.end === undefined) {
    const length = to - from + 1;
    const ends = { start: first.start, last: last.start, end: nextInstant(last.start) };
    return { ...cells, ...ends, length, rate: value / length };
  }
  if (!hasDateColumn) return { ...cells, start: first.start, end: last.end };
  const [date, start] = String(first.start).split(" ");
  return { ...cells, date, start, end: String(last.end).split(" ")[1] };
}

/**
 * A row for each item, in their order. The user's cells are never rewritten: what was edited on
 * the page stands in further columns, such as “value (edited)”. An added item fills
 * the columns that the table was read by, so that the file can be read again.
 */
export function ownRows(problem: PlainProblem, source: Source): SourceRows {
  const { header, rows, delimiter, facts, roles = [] } = source;
  const withDecimalMark = (number: string) =>
    delimiter === ";" ? number.replace(".", ",") : number;
  // Columns that share a role each hold a part of it, such as a day and a month. An added item
  // leaves them empty.
  const uniqueRoles = roles.map((role) =>
    roles.indexOf(role) === roles.lastIndexOf(role) ? role : null,
  );
  // The facts of an item with no fields. A value has no default, and NaN differs from any real one.
  const defaultFacts = factsOf({ value: NaN }, problem);
  /** An added item's cells, and the facts that they give. */
  const addedRow = (item: PlainItem, currentFacts: string[]) => {
    const byRole = cellsByRole(item, problem, roles.includes("date"));
    const isGiven = (role: Role) => uniqueRoles.includes(role) && byRole[role] !== undefined;
    const cells = uniqueRoles.map((role) => {
      const cell = (role ? byRole[role] : undefined) ?? "";
      return typeof cell === "number" ? withDecimalMark(String(cell)) : cell;
    });
    const given = FACTS.map(
      (fact, factIndex) =>
        (ROLES_OF_FACT[fact].some(isGiven) ? currentFacts : defaultFacts)[factIndex],
    );
    return { cells, given };
  };
  // For each item: its cells, and each fact that differs from what they give ("" if it does not).
  const lines = problem.items.map((item) => {
    // An item that was added on the page has no row in the table.
    const row = rowOf(item) ?? -1;
    const currentFacts = factsOf(item, problem);
    const { cells, given } = rows[row]
      ? { cells: rows[row], given: facts[row] }
      : addedRow(item, currentFacts);
    return {
      cells,
      edits: currentFacts.map((fact, factIndex) => (fact === given?.[factIndex] ? "" : fact)),
    };
  });

  // The indices of the facts that were edited in any item. Each gets a further column.
  const editedFacts = [...FACTS.keys()].filter((factIndex) =>
    lines.some(({ edits }) => edits[factIndex]),
  );
  const width = rows.reduce((widest, row) => Math.max(widest, row?.length ?? 0), header.length);
  const padded = (cells: readonly string[]) =>
    Array.from({ length: width }, (_, column) => cells[column] ?? "");
  const editCells = (edits: string[]) =>
    editedFacts.map((factIndex) =>
      FACTS[factIndex] === "value" ? withDecimalMark(edits[factIndex]!) : edits[factIndex]!,
    );
  const editHeadings = editedFacts.map((factIndex) => `${FACTS[factIndex]} (edited)`);
  return {
    header: header.length + editedFacts.length === 0 ? [] : [...padded(header), ...editHeadings],
    rows: lines.map(({ cells, edits }) => [...padded(cells), ...editCells(edits)]),
    roles,
    delimiter,
  };
}
