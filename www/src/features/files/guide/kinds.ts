// The kinds of table that the user can choose in the Open dialog's guide, and for each kind the
// parts that the user can point at on the sheet.
import type { Offer, Parts, Preview, ReadOptions, Role } from "#wasm";

/** The kinds of table that the guide can read. */
export const KINDS = ["bookings", "knapsack", "demand", "tableau", "assignment", "matrix"] as const;
export type Kind = (typeof KINDS)[number];

/** The options that make the reader take a table as each kind, and look for its parts. */
export const STARTING_OPTIONS: Record<Kind, ReadOptions> = {
  bookings: { layout: "requests" },
  // `start: false` says that the table has no start column.
  knapsack: { layout: "requests", columns: { start: false } },
  demand: { layout: "demand" },
  tableau: { layout: "tableau" },
  assignment: { layout: "assignment" },
  matrix: { layout: "matrix" },
};

/** The shape of a part on the sheet, and the option of the file reader that records its place. */
type Target =
  /** A column, which gets the first of these roles. A column with any of them is this part. */
  | { shape: "column"; roles: readonly [Role, ...Role[]] }
  /** A column whose number is the value of this option. */
  | { shape: "column"; option: "needed" | "capacityColumn" }
  /** The line of headings, recorded in the option `header`. */
  | { shape: "line" }
  /** A rectangle of cells, recorded under this name in `parts`, or in the option `cells`. */
  | { shape: "block"; name: keyof Parts | "cells" };

/** A piece of a table that the user can point at, such as its start column or its costs. */
export interface Part {
  /** The key of its words in strings.ts. */
  readonly id: PartId;
  readonly target: Target;
  /** The number of its colour among the page's `--limit-N`; none for the headings. */
  readonly colour?: number;
  /** Set if the table cannot be read without this part or one of its `alternatives`. */
  readonly isRequired?: true;
  /** The parts that can stand in for this one, as a length does for an end. */
  readonly alternatives?: readonly PartId[];
}

export type PartId =
  | "start"
  | "end"
  | "length"
  | "value"
  | "size"
  | "name"
  | "capacity"
  | "header"
  | "needed"
  | "times"
  | "days"
  | "grid"
  | keyof Parts;

const column = (...roles: [Role, ...Role[]]): Target => ({ shape: "column", roles });
const block = (name: keyof Parts | "cells"): Target => ({ shape: "block", name });

const HEADER: Part = { id: "header", target: { shape: "line" } };
const NAME: Part = { id: "name", target: column("name"), colour: 3 };
const VALUE: Part = { id: "value", target: column("value", "rate"), colour: 2 };
const COSTS: Part = { id: "costs", target: block("costs"), colour: 0, isRequired: true };

/** The parts of each kind of table, in the order in which the user is asked for them. */
export const PARTS: Record<Kind, readonly Part[]> = {
  bookings: [
    { id: "start", target: column("start"), colour: 0, isRequired: true },
    {
      id: "end",
      target: column("end", "last"),
      colour: 1,
      isRequired: true,
      alternatives: ["length"],
    },
    { id: "length", target: column("length"), colour: 1 },
    VALUE,
    NAME,
    HEADER,
  ],
  knapsack: [
    { ...VALUE, isRequired: true },
    { id: "size", target: column("size"), colour: 1, isRequired: true },
    NAME,
    { id: "capacity", target: { shape: "column", option: "capacityColumn" }, colour: 0 },
    HEADER,
  ],
  demand: [
    {
      id: "needed",
      target: { shape: "column", option: "needed" },
      colour: 2,
      isRequired: true,
      alternatives: ["grid"],
    },
    { id: "times", target: column("start"), colour: 0 },
    { id: "days", target: column("date"), colour: 3 },
    { id: "grid", target: block("cells"), colour: 1 },
    HEADER,
  ],
  tableau: [
    COSTS,
    { id: "supplies", target: block("supplies"), colour: 1, isRequired: true },
    { id: "demands", target: block("demands"), colour: 2, isRequired: true },
  ],
  assignment: [COSTS],
  matrix: [
    { id: "values", target: block("values"), colour: 2, isRequired: true },
    { id: "weights", target: block("weights"), colour: 0, isRequired: true },
    { id: "limits", target: block("limits"), colour: 1, isRequired: true },
  ],
};

/** The kind that these options ask for, if they settle it. */
export function kindOfOptions({ layout, columns, parts }: ReadOptions): Kind | undefined {
  if (parts?.costs) return parts.supplies ? "tableau" : "assignment";
  if (parts) return "matrix";
  if (layout && layout !== "requests") return layout;
  if (columns?.start) return "bookings";
  return columns?.start === false && columns.size ? "knapsack" : undefined;
}

/**
 * The kind of table that an offer (a reading that the reader suggests) stands for. An offer names
 * all its columns, so one with sizes and no start is a knapsack.
 */
export function kindOfOffer({ options }: Offer): Kind | undefined {
  return kindOfOptions({ ...options, columns: { start: false, ...options.columns } });
}

/** The kind that the reader took a table for. */
export function kindOfPreview({ layout, columns }: Preview): Kind | undefined {
  if (layout !== "requests") return layout ?? undefined;
  const hasRole = (soughtRole: Role) => columns.some(({ role }) => role === soughtRole);
  return hasRole("size") && !hasRole("start") && !hasRole("date") ? "knapsack" : "bookings";
}
