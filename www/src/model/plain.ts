// The page's own form of a problem: an object for every item and limit, in plain arrays.
import type { Item, Limit, Problem, Text } from "#wasm";

export type PlainItem = Readonly<Item>;
export type PlainLimit = Readonly<
  Omit<Limit, "items" | "weights"> & { items?: readonly number[]; weights?: readonly number[] }
>;

export interface PlainProblem {
  readonly title?: string;
  readonly goal: "max" | "min";
  /** A range with `from` past `to` wraps round the end. */
  readonly cyclic?: true | undefined;
  readonly items: readonly PlainItem[];
  readonly limits: readonly PlainLimit[];
}

/** Input that cannot be read as a problem, with the cause. */
export class InputError extends Error {
  readonly text: Text;

  constructor(text: Text) {
    super(text.en);
    this.text = text;
  }
}

/** An array, or a typed array. */
export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !isList(value);

/**
 * The problem in the short form for links and JSON. That form has a version, and writes an item
 * with only a value as a bare number.
 */
export function toCompact({ title, goal, cyclic, items, limits }: PlainProblem): Problem {
  const compactItem = (item: PlainItem) => (Object.keys(item).length === 1 ? item.value : item);
  return {
    version: 1,
    ...(title ? { title } : {}),
    goal,
    ...(cyclic && { cyclic }),
    items: items.map(compactItem),
    limits,
  };
}

/** The number of items and limits together. */
export const sizeOf = ({ items, limits }: PlainProblem) => items.length + limits.length;

/** The most items and limits of a problem that is not large. */
const MAX_SMALL_SIZE = 5000;

/** Whether a pass over the whole problem is too much work for every key that is typed. */
export const isLarge = (problem: PlainProblem) => sizeOf(problem) > MAX_SMALL_SIZE;

/** The numbers from `from` to `to`, both included. */
export const numbersFrom = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, offset) => from + offset);

/** The cache of `isByColumns`, which reads every item and is called often after each edit. */
const byColumnsCache = new WeakMap<readonly PlainItem[], boolean>();

/**
 * Whether the items name their limits (the matrix is given by columns), not the limits their items.
 */
export function isByColumns({ items }: PlainProblem): boolean {
  if (!byColumnsCache.has(items))
    byColumnsCache.set(
      items,
      items.some((item) => item.from !== undefined || item.to !== undefined),
    );
  return byColumnsCache.get(items)!;
}
