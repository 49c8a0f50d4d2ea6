/**
 * A roster as it was typed, and the check of one that comes from a link or from saved work. Every
 * entry is text, which the solver parses. A `path`, such as `shifts[0].cost`, says where a value
 * stands, for the error message.
 */
import type { EarlierStart, Roster } from "#wasm";
import { InputError, isRecord, type PlainProblem } from "./plain";

/**
 * The fields that are typed for a kind of shift. `least` and `most` bound how many people work it.
 */
export const SHIFT_FIELDS = ["name", "length", "cost", "starts", "break", "least", "most"] as const;
export type ShiftField = (typeof SHIFT_FIELDS)[number];
/**
 * A kind of shift. `least` is left out while it is empty, so that links without it do not change.
 */
export type TypedShift = Readonly<
  Record<Exclude<ShiftField, "least">, string> & { least?: string }
>;

/** The fields that are typed for a member of staff. */
const PERSON_FIELDS = ["name", "hours", "shifts", "daysOff", "pins"] as const;
export type PersonField = (typeof PERSON_FIELDS)[number];
export type TypedPerson = Readonly<Record<PersonField, string>>;

/** Rows of cells, the headings first. */
export type Cells = readonly (readonly string[])[];

export interface TypedRoster {
  readonly title: string;
  /** The table of how many people are needed in each period. */
  readonly demand: Cells;
  readonly shifts: readonly TypedShift[];
  /** Whether the roster repeats, so that a shift may run from its end into its start. */
  readonly cyclic: boolean;
  /** The cost of each missing person per unit of time. If it is empty, the demand must be met. */
  readonly shortCost: string;
  readonly staff?: readonly TypedPerson[];
  /** The least time between two shifts of one person. */
  readonly rest?: string;
  /**
   * The last answer, kept if solving again might not find it: one that names who works each shift,
   * or one from a search that was stopped.
   */
  readonly earlier?: readonly EarlierStart[];
}

const ROSTER_FIELDS = [
  "title",
  "demand",
  "shifts",
  "cyclic",
  "shortCost",
  "staff",
  "rest",
  "earlier",
];
/** The most characters of an unknown field's name that an error message repeats. */
const MAX_QUOTED = 40;

const formatError = (path: string) =>
  new InputError({
    en: `its roster is not in the format, at ${path}. Ask its sender for a new link.`,
    ru: `график в ней не соответствует формату (${path}). Попросите у отправителя новую ссылку.`,
  });

function readText(path: string, value: unknown): string {
  if (typeof value === "object" && value !== null) throw formatError(path);
  return String(value ?? "");
}

function readList(path: string, value: unknown): unknown[] {
  if (!Array.isArray(value)) throw formatError(path);
  return value;
}

function readRecord(
  path: string,
  value: unknown,
  fields: readonly string[],
): Record<string, unknown> {
  if (!isRecord(value)) throw formatError(path);
  const unknown = Object.keys(value).find((field) => !fields.includes(field));
  if (unknown !== undefined) throw formatError(`${path}.${unknown.slice(0, MAX_QUOTED)}`);
  return value;
}

/** The text of each of these fields. One that is left out is empty. */
function readTextFields<Field extends string>(
  path: string,
  value: unknown,
  fields: readonly Field[],
) {
  const given = readRecord(path, value, fields);
  const entries = fields.map((field) => [field, readText(`${path}.${field}`, given[field])]);
  return Object.fromEntries(entries) as Record<Field, string>;
}

/** Checks the shape of a shift, and makes its missing fields empty. Throws an `InputError`. */
export function toShift(source: unknown, path = "shift"): TypedShift {
  const { least, ...shift } = readTextFields(path, source, SHIFT_FIELDS);
  return least ? { ...shift, least } : shift;
}

export const toPerson = (source: unknown, path = "person"): TypedPerson =>
  readTextFields(path, source, PERSON_FIELDS);

function toEarlierStart(source: unknown, path: string): EarlierStart {
  const { shift, when, people, staff } = readRecord(path, source, [
    "shift",
    "when",
    "people",
    "staff",
  ]);
  const readCount = (value: unknown) => {
    if (!Number.isSafeInteger(value) || Number(value) < 0) throw formatError(path);
    return Number(value);
  };
  return {
    shift: readCount(shift),
    when: readText(path, when),
    people: readCount(people),
    staff: readList(path, staff).map((name) => readText(path, name)),
  };
}

/** Checks the shape of a link's roster. Throws an `InputError`. */
export function toRoster(source: unknown): TypedRoster {
  const given = readRecord("roster", source, ROSTER_FIELDS);
  const { title, cyclic = false, shortCost, staff, rest, earlier } = given;
  if (typeof cyclic !== "boolean") throw formatError("cyclic");
  const readEach = <T>(field: string, convert: (entry: unknown, path: string) => T) =>
    readList(field, given[field]).map((entry, index) => convert(entry, `${field}[${index}]`));
  return {
    title: readText("title", title),
    demand: readEach("demand", (row, path) =>
      readList(path, row).map((cell) => readText(path, cell)),
    ),
    shifts: readEach("shifts", toShift),
    cyclic,
    shortCost: readText("shortCost", shortCost),
    ...(staff !== undefined && { staff: readEach("staff", toPerson) }),
    ...(rest !== undefined && { rest: readText("rest", rest) }),
    ...(earlier !== undefined && { earlier: readEach("earlier", toEarlierStart) }),
  };
}

/** The roster as the solver takes it, without its title and its earlier answer. */
export const forSolver = ({ title: _title, earlier: _earlier, ...roster }: TypedRoster): Roster =>
  roster;

/**
 * The empty placeholder for a roster's problem. The real one is made only when the user opens a
 * view of the method.
 */
export const placeholderProblem = ({ title }: TypedRoster): PlainProblem => ({
  title,
  goal: "min",
  items: [],
  limits: [],
});
