// The types of `analyze`, `minor` and `relax`. The matrix has a row for each limit and a column for
// each item, both numbered from 1. docs/matrices.md defines the shapes.

/** Whether the ones are consecutive in every row, in every column, in both or in neither. */
export type Convexity = "rows" | "columns" | "both" | "no";

export interface Submatrix {
  limits: number[];
  items: number[];
}

export interface Analysis {
  /** The convexity in the best order of items and limits. */
  convex: Convexity;
  /** The convexity in the order given. */
  given: Convexity;
  /** The shape in the best order. Empty rows and columns play no part. */
  shape: "special-ladder" | "general-ladder" | "other-convex" | "not-convex";
  /** An order of the items that makes every row consecutive: the given one, if it does. */
  itemOrder?: number[];
  /** An order of the limits that makes every column consecutive: the given one, if it does. */
  limitOrder?: number[];
  /**
   * All limits and items of a convex matrix in the orders that show its shape, unless the given
   * ones do.
   */
  staircase?: Submatrix;
  /**
   * The proof that `convex` is `"no"`: two minimal submatrices. No order of items makes the rows of
   * the first consecutive, and no order of limits makes the columns of the second consecutive.
   */
  witness?: { rows: Submatrix; columns: Submatrix };
  /**
   * A limit that counts two of its items differently, if there is one. Both witnesses are then
   * those two entries.
   */
  uneven?: { limit: number; items: [number, number]; weights: [number, number] };
  /** Two groups of limits with each item in at most one limit of each, if there are such. */
  transport?: { suppliers: number[]; consumers: number[] };
  /** The number of ones in the matrix. */
  ones: number;
  /** What a Solution's `warnings` would say, in both languages. */
  warnings: Text[];
}

/**
 * The determinant of a square submatrix, with the elimination that finds it. The elimination works
 * on a square whose rows are runs of ones. Its rows and columns are numbered from 1.
 */
export interface Minor {
  /** The determinant, with the limits and items in the order in which they were asked for. */
  value: 0 | 1 | -1;
  /** Whether the square's rows are the items and its columns the limits. */
  transposed: boolean;
  /** The limits in the square's order. */
  limits: number[];
  /** The items in the square's order. */
  items: number[];
  /** -1 if putting them in that order changed the sign. */
  sign: 1 | -1;
  /** Each row's first and last column with a one, if it has any. */
  runs: ([from: number, to: number] | null)[];
  steps: Elimination[];
}

/** A step towards a minor. `column` is the first column that is left. */
export type Elimination =
  /** `row`, the shortest that starts in the column, is subtracted from the `others` that do. */
  | { kind: "subtract"; column: number; row: number; others: number[] }
  /**
   * The column's single one has a cofactor of this `sign`. The minor is `factor` times the
   * determinant of the rest.
   */
  | { kind: "expand"; column: number; row: number; sign: 1 | -1; factor: 1 | -1 }
  /** The column has no ones, so the minor is 0. */
  | { kind: "zero"; column: number };

/**
 * What simplex finds when parts of items may be taken. It is worked out in floating point, and is
 * not proved.
 */
export type Relaxation =
  /** `fractional` lists the items that are taken in part. */
  | { status: "optimal"; objective: number; x: number[]; fractional: number[] }
  | { status: "infeasible" }
  | { status: "unbounded" };
