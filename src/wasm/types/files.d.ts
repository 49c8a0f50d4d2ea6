// The types of the functions that read and write files, such as `read`, `preview` and `write`.

/** A file's bytes, or its text. */
export type FileContent = Uint8Array | ArrayBuffer | string;

export type Format = "json" | "lp" | "mps";
/**
 * What a table holds. `requests` has a row for each booking, and `matrix` the weights of items in
 * limits. A `tableau` is a transportation table: costs, supplies and demands. An `assignment` is a
 * tableau with no supplies and demands. A `demand` table is for `roster`, and `read` refuses it.
 */
export type TableLayout = "requests" | "matrix" | "tableau" | "assignment" | "demand";
export type DateOrder = "dmy" | "mdy" | "ymd";
export type Decimal = "point" | "comma";
export type Unit = "minute" | "hour" | "day";

/**
 * What a column of a table of requests holds. The period under `end` is free for the next request,
 * as a departure is; the one under `last` is held. `rate` is the value of each period, and `date`
 * the day of a time of day. `size` is how much of the capacity a request takes, and each value
 * under `by` has a capacity of its own.
 */
export type Role =
  | "name"
  | "date"
  | "start"
  | "end"
  | "last"
  | "length"
  | "value"
  | "rate"
  | "copies"
  | "size"
  | "by";

/**
 * A heading, a column's number from 1, or `false` for none. Several columns are joined by `+`
 * (`"2+3"`: a date and a time, the parts of a date, or numbers to add) or multiplied by `*`
 * (`"rate*rooms"`).
 */
export type ColumnChoice = string | number | false;

/**
 * Where a file is ambiguous, the error's `path` is the option that settles it, such as `dates` or
 * `columns.start`.
 */
export interface ReadOptions {
  /** The file's name: a hint at its format, and the problem's title. */
  name?: string;
  /**
   * For a table of requests, how many fit in a period: one number, one for each period, or text
   * such as `"2026-07-01=10, 2026-08-01=8"`, where each number holds from its period on. With `by`,
   * also `"Double=8, Suite=2"`.
   */
  capacity?: number | ArrayLike<number> | string;
  /**
   * The column for each role. Roles that are left out are found by the columns' headings and
   * contents. In a matrix, `copies` may be `"unlimited"`.
   */
  columns?: { [role in Role]?: ColumnChoice };
  /** The column that holds the capacity, where the table itself gives it. */
  capacityColumn?: ColumnChoice;
  /** Short for `columns.size` and `columns.by`. */
  size?: ColumnChoice;
  by?: ColumnChoice;
  /**
   * Rows to leave out, each as `"COLUMN=VALUE"`, with a heading or a column's number. Case is
   * ignored.
   */
  skip?: string | string[];
  /** Rows to keep: those that have, in each column named, one of the values named. */
  only?: string | string[];
  /** Whether a workbook's hidden rows are read. The default is `"keep"`. */
  hidden?: "keep" | "skip";
  /** The cells that hold the table, such as `"B3:F20"`, or `"B3"` for all from there on. */
  cells?: string;
  /** The line on which the header stands, from 1, or `false` if the table has none. */
  header?: number | false;
  /** Whether requests that cannot be read are refused, as by default, or left out with a note. */
  badRows?: "refuse" | "skip";
  /** The blocks of cells that make up a tableau, an assignment or a matrix. */
  parts?: Parts;
  /** The year of the first date, where dates such as `June 8` have none. */
  year?: number;
  /** The last day on which a calendar's events are read, such as `"2026-12-31"`. */
  until?: string;
  /** Whether starts and ends such as 930 are numbered periods or times of day. */
  periods?: "numbers" | "times";
  /** In a demand table, the heading or the number of the column of the people needed. */
  needed?: string | number;
  /** Makes `read` keep the rows of a table of requests, as `source`. */
  keepRows?: boolean;
  /** Takes every variable of an LP or MPS file as an integer, whatever the file declares. */
  whole?: boolean;
  layout?: TableLayout;
  /** The name of a workbook's sheet, or of a file in a zip archive. */
  sheet?: string;
  /** The encoding of text with no byte-order mark, such as `"windows-1251"`. */
  encoding?: string;
  dates?: DateOrder;
  /** The decimal mark of numbers that could be read either way, such as 1,234. */
  decimal?: Decimal;
  /**
   * What a length counts and a rate is paid for, where requests have times of day and the headings
   * do not say.
   */
  unit?: Unit;
  /** The goal, in place of what a table, an LP file or an MPS file says or implies. */
  goal?: "max" | "min";
}

/**
 * Blocks of cells, each as `"B2:D4"`, or `"E7"` for one cell. Names are taken from above and to the
 * left of the costs or the weights.
 */
export interface Parts {
  /** A tableau has all three of these. An assignment has `costs` alone. */
  costs?: string;
  supplies?: string;
  demands?: string;
  /**
   * A matrix has a value for each item, a row of weights for each limit, and the limits' right-hand
   * sides. Those are upper limits, unless a sign stands before them, and `capacity` may stand in
   * for them. If the values are a column, each limit is a column too.
   */
  values?: string;
  weights?: string;
  limits?: string;
}

export interface PreviewOptions extends ReadOptions {
  /** Makes `preview` return the `problem` too, so that the file is read only once. */
  keepProblem?: boolean;
  /** Makes `preview` return `cells`, with this many of the sheet's first rows. */
  keepCells?: number;
}

/** A problem, ready for `solve`. */
export interface ReadProblem extends Problem {
  items: (number | Item)[];
  limits: Limit[];
  /**
   * What was assumed, skipped or changed. Show these to the user. It is not enumerable, so copies
   * leave it out.
   */
  readonly notes: Text[];
  /**
   * `summary` and `decisions` are as in a `Preview`. They and `source` are not enumerable either.
   */
  readonly summary: Text | null;
  readonly decisions: Decision[];
  /** The user's own rows. They are kept only with `keepRows`, and for a table of requests. */
  readonly source: SourceRows | null;
}

/**
 * The user's own rows, as plain data that can be stored. `writeRows` writes a selection beside
 * them.
 */
export interface SourceRows {
  /** The headings. The list is empty if the table has no header. */
  header: string[];
  /**
   * The cells of each item's row. A row may be shorter than the header. `writeRows` takes `null`
   * for an empty one.
   */
  rows: (string[] | null)[];
  /** The line of the file that each item came from. `writeRows` does not need it. */
  lines?: number[];
  /** The role of each column. `writeRows` does not need it. */
  roles?: (Role | null)[];
  delimiter: "," | ";";
}

/**
 * Another way to read the file. Merge `options` into yours: add to `columns`, `skip` and `only`,
 * and replace the rest.
 */
export interface Answer {
  label: Text;
  options: ReadOptions;
}

/** A complete way to read a file that was refused. */
export interface Offer {
  /** A few words on how it would read the table. */
  label: Text;
  /** Merge these into yours, as those of an `Answer`. */
  options: ReadOptions;
  /** The option that the user must still give, such as `"capacity"`, or `"shifts"` for a demand. */
  needs: string | null;
}

/** The top of a sheet as it stands in the file, before `cells`, `hidden` or `skip`. */
export interface SheetCells {
  /**
   * The first rows that are not blank, and the last three. `line` is the row's number in a name
   * such as `B3`. `cells[0]` is column A, a blank cell is `""`, and no text is cut short. A row has
   * at most 1,000 cells.
   */
  rows: { line: number; cells: string[]; hidden: boolean }[];
  /** The last line that is not blank, and the number of columns, of the whole sheet. */
  lastLine: number;
  width: number;
}

/** One thing that the reader settled. */
export interface Decision {
  topic:
    | "encoding"
    | "sheet"
    | "cells"
    | "layout"
    | "column"
    | "unit"
    | "goal"
    | "periods"
    | "dates"
    | "decimal"
    | "currency"
    | "rows";
  /** What was settled, as a sentence. */
  text: Text;
  /**
   * What settled it: an option, evidence in the file, or `"custom"`, which is what such files mean
   * by convention. The `text` of a `"custom"` is also among the notes, since the file could mean
   * something else.
   */
  basis: "option" | "evidence" | "custom";
  /** What in the file supports the decision. */
  evidence: Text | null;
  /** The option that overrides it, such as `dates` or `columns.start`. */
  option: string | null;
  /** The likeliest other readings. */
  answers: Answer[];
}

/**
 * What a reading found. A field is `null` where it does not apply, or the reading did not get that
 * far.
 */
export interface Preview {
  /**
   * `"csv"` stands for all delimited text. For a zip archive, this is the format of the file in it.
   */
  format: Format | "csv" | "xlsx" | "xls" | "ods" | "ics" | "knapsack" | null;
  /**
   * How a table was read, in one plain line. It is there before an error too, as far as the reading
   * got.
   */
  summary: Text | null;
  decisions: Decision[];
  /** Where `error` is a question, its possible answers. */
  answers: Answer[];
  /** Where there is an `error`, up to four complete ways to read the file, the likeliest first. */
  offers: Offer[];
  /** Where rows cannot be read: how many, and the lines of the first few. */
  badRows: { count: number; lines: number[] } | null;
  /** With `keepProblem`, what `read` returns. */
  problem: ReadProblem | null;
  /** With `keepCells`, wherever the file holds a table. */
  cells: SheetCells | null;
  /** Where the parts of a tableau, an assignment or a matrix were found. */
  parts: Parts | null;
  /** The line on which the header of a table of requests, or of a demand list, ends. */
  header: number | null;
  /** In a demand list, the number of the column of the people needed. */
  needed: number | null;
  /** The shifts that a demand table holds itself, as a grid of marks. */
  shifts: Shift[] | null;
  /** Where rows are plainly marked as cancelled and still count, the way to leave them out. */
  proposal: Answer | null;
  /**
   * The table's layout. Where a table fits none, it is `null` and the error's `path` is `layout`.
   */
  layout: TableLayout | null;
  /** A workbook's sheets, and the one that was read. */
  sheets: string[];
  sheet: string | null;
  /**
   * The first 100 columns of a table of requests or of a demand list, from column A. Several may
   * share a role. `values` counts the rows of each value, commonest first and before `skip` and
   * `only`, where a column has at most 30.
   */
  columns: {
    heading: string;
    role: Role | null;
    values: { value: string; rows: number }[] | null;
  }[];
  /** The first few rows of a table, below the header of requests, with long cells cut short. */
  rows: { line: number; cells: string[] }[];
  /** The periods of a table of requests, and the most requests that want one period. */
  periods: { count: number; first: string; last: string; peak: number } | null;
  /**
   * A demand table, rewritten so that it leaves nothing to assume. It can be passed to `roster` as
   * its `demand`. Where it is set, the error's `path` is `shifts`.
   */
  demand: string[][] | null;
  /**
   * `encoding`, `dates`, `decimal` and `unit` say what was chosen, where the file could have been
   * read in another way.
   */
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
