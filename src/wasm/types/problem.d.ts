// The problem format, and the messages and errors that all functions share.

/** One thing to choose. Items and limits are numbered from 1, and ranges include both ends. */
export interface Item {
  value: number;
  name?: string;
  /** How many may be chosen. The default is 1. */
  copies?: number | "unlimited";
  /**
   * What each chosen copy counts for in every limit that holds it: a whole number, 1 (the default)
   * or more.
   */
  size?: number;
  /** The range of limits that count this item, where the matrix is given by columns. */
  from?: number;
  to?: number;
}

/** A rule on how many copies of some items are chosen. It has `min`, `max` or both. */
export interface Limit {
  name?: string;
  min?: number;
  max?: number;
  /** The range of items that it counts. */
  from?: number;
  to?: number;
  /** The items that it counts, in place of a range. */
  items?: ArrayLike<number>;
  /**
   * What each of `items` counts for in this limit, in place of its size: whole numbers, 1 or more.
   * The list is as long as `items`.
   */
  weights?: ArrayLike<number>;
  period?: Period;
}

/**
 * A whole number; or a day (`"2026-07-01"`, `"Mon"`), a time (`"09:30"`, or `"25:00"` on the next
 * day), or both with a space between.
 */
export type Instant = number | string;

/**
 * The stretch of time that a limit stands for. It is for charts and plans, and changes no answer.
 */
export interface Period {
  start: Instant;
  /**
   * The first instant after the period, in the same form as `start`. A day or a number needs none.
   */
  end?: Instant;
  /** Whose capacity it is, such as a type of room. */
  group?: string;
}

/** One field of every item or limit. `null` leaves the field out of that entry. */
export type Column<T> = ArrayLike<T | null | undefined>;

/** The items as equally long arrays or typed arrays: the quick form for large problems. */
export interface ItemColumns {
  value: ArrayLike<number>;
  name?: Column<string>;
  copies?: Column<number | "unlimited">;
  size?: Column<number>;
  from?: Column<number>;
  to?: Column<number>;
}

/** The limits as equally long arrays or typed arrays. */
export interface LimitColumns {
  name?: Column<string>;
  min?: Column<number>;
  max?: Column<number>;
  from?: Column<number>;
  to?: Column<number>;
  items?: Column<ArrayLike<number>>;
  weights?: Column<ArrayLike<number>>;
  period?: Column<Period>;
}

export interface Problem {
  version?: 1;
  title?: string;
  goal?: "max" | "min";
  /** Lets a range with `from` above `to` wrap round the end. */
  cyclic?: boolean;
  items: readonly (number | Item)[] | ItemColumns;
  limits: readonly Limit[] | LimitColumns;
}

/** A sentence for the user, in English and in Russian. */
export interface Text {
  en: string;
  ru: string;
}

/** What every function throws. The module stays usable afterwards. */
export interface LadderError extends Error {
  code: "invalid" | "too-large" | "not-convex" | "unreadable" | "internal";
  /** `message` in both languages. */
  text: Text;
  /** The field at fault, such as `limits[2].to`, indexed as in JavaScript. */
  path?: string;
  /** The place in a file, counted from 1. */
  line?: number;
  column?: number;
}
