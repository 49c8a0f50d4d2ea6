/** A file's bytes, or its text. */
export type FileContent = Uint8Array | ArrayBuffer | string;

export type Format = "json" | "lp" | "mps";
export type TableLayout = "requests" | "matrix" | "tableau";
export type DateOrder = "dmy" | "mdy" | "ymd";
export type Decimal = "point" | "comma";
export type Unit = "minute" | "hour" | "day";

/**
 * What a column of a table of requests holds. The period under `end` is free for the next request, as a departure is;
 * the one under `last` is held. `rate` is the value of each period, and `date` the day of a time of day.
 */
export type Role = "name" | "date" | "start" | "end" | "last" | "length" | "value" | "rate" | "copies";

/** Where a file is ambiguous, the error's `path` is the option that settles it, such as `dates` or `columns.start`. */
export interface ReadOptions {
  /** The file's name: a hint at its format, and the problem's title. */
  name?: string;
  /**
   * For a table of requests, how many fit in a period: one number, one for each period, or text such as
   * `"2026-07-01=10, 2026-08-01=8"`, where each number holds from its period on.
   */
  capacity?: number | ArrayLike<number> | string;
  /** A heading, a column's number from 1, or `false` for none. The other roles are found by their headings. */
  columns?: { [role in Role]?: string | number | false };
  layout?: TableLayout;
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** For text with no byte-order mark, a label such as `"windows-1251"`. */
  encoding?: string;
  dates?: DateOrder;
  /** The decimal mark of numbers that could be read either way, such as 1,234. */
  decimal?: Decimal;
  /** What a length counts and a rate is paid for, where requests have times of day and the headings do not say. */
  unit?: Unit;
  /** In place of what a table, an LP file or an MPS file says or implies. */
  goal?: "max" | "min";
}

/** A problem, ready for `solve`. */
export interface ReadProblem extends Problem {
  items: (number | Item)[];
  limits: Limit[];
  /** What was assumed, skipped or changed. Show these to the user. It is not enumerable, so copies leave it out. */
  readonly notes: Text[];
}

/** What a reading found. A field is `null` where it does not apply, or the reading did not get that far. */
export interface Preview {
  /** `"csv"` stands for all delimited text. */
  format: Format | "csv" | "xlsx" | null;
  layout: TableLayout | null;
  /** A workbook's sheets, and the one that was read. */
  sheets: string[];
  sheet: string | null;
  /** The first 100 columns of a table of requests. */
  columns: { heading: string; role: Role | null }[];
  /** The first few rows of a table, below the header of requests, with long cells cut short. */
  rows: { line: number; cells: string[] }[];
  /** The periods of a table of requests, and the most requests that want one period. */
  periods: { count: number; first: string; last: string; peak: number } | null;
  /** These four are set where the file could have been read in another way. */
  encoding: string | null;
  dates: DateOrder | null;
  decimal: Decimal | null;
  unit: Unit | null;
  /** The problem's goal and size. */
  goal: "max" | "min" | null;
  items: number | null;
  limits: number | null;
  notes: Text[];
  error: Pick<LadderError, "code" | "text" | "path" | "line" | "column"> | null;
}
