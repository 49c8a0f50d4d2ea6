export type Convexity = "rows" | "columns" | "both" | "no";

export interface Submatrix {
  limits: number[];
  items: number[];
}

export interface Analysis {
  /** For the best order of items and limits. */
  convex: Convexity;
  /** For the order given. */
  given: Convexity;
  shape: "special-ladder" | "general-ladder" | "other-convex" | "not-convex";
  /** An order of the items that makes every row consecutive. */
  itemOrder?: number[];
  /** An order of the limits that makes every column consecutive. */
  limitOrder?: number[];
  /** For `"no"`: two minimal submatrices, one that no order of items mends and one that no order of limits mends. */
  witness?: { rows: Submatrix; columns: Submatrix };
  /** Two groups of limits with each item in at most one limit of each, if there are such. */
  transport?: { suppliers: number[]; consumers: number[] };
  /** The number of ones in the matrix. */
  ones: number;
  /** What a Solution's `warnings` would say, in both languages. */
  warnings: Text[];
}
