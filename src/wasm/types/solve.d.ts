// The types of `solve` and `optima`. Items and limits are numbered from 1.

/**
 * How to solve. `"flow"` is the fast engine for convex problems. `"auto"` uses it wherever the
 * problem is convex once each limit's common weight is divided out (3x + 3y ≤ 7 is x + y ≤ 2), and
 * a search otherwise; asking for `"search"` is the same.
 */
export type Method = "auto" | "search" | "flow" | "decomposition" | "simplex";

export interface Progress {
  /** Seconds since the solve began. */
  seconds: number;
  /** The part of the work that is done, from 0 to 1, where the method can tell. */
  fraction: number | null;
  /** No selection is better than this. */
  bound: number | null;
  /** The total of the best selection so far. */
  best: number | null;
  /** How far `best` may be from the optimum, as a fraction of it. */
  gap: number | null;
  /**
   * In a search, whenever the best selection has changed: what the solve would return if it stopped
   * now.
   */
  solution?: Stopped;
}

export interface SolveOptions {
  /**
   * The default is `"flow"`, the fast engine; or `"auto"` for a problem that has a `size` or is
   * `cyclic`.
   */
  method?: Method;
  /** The rule that picks the next limits, for `"decomposition"` alone. The default is `"best"`. */
  pairs?: Pairs;
  /** In seconds. Once it passes, the status is `"stopped"`. */
  timeLimit?: number;
  /** Called about ten times a second. Return `false` to stop the solve. */
  onProgress?: (progress: Progress) => boolean | void;
  /** A feasible selection for a search to go on from, such as that of a solve that was stopped. */
  initial?: ArrayLike<number>;
}

/** A plain array, or a `Float64Array` where the problem came as columns. */
export type Numbers = number[] | Float64Array;

interface SolutionBase {
  /**
   * The method that was used. After `"search"` the selection is checked exactly, but no prices
   * prove it.
   */
  method: Exclude<Method, "auto">;
  /**
   * The steps taken: pair, pool and chain steps, or the pivots and paths of the engine. `null` if
   * they were not counted.
   */
  steps: number | null;
  warnings: string[];
}

export interface Optimal extends SolutionBase {
  status: "optimal";
  objective: number;
  /** The chosen copies of each item. */
  x: Numbers;
  /** For each limit, how much of it the selection uses. */
  used: Numbers;
  /**
   * Each limit's shadow price, for one more copy in it. Together they prove that `x` is optimal.
   * Empty after a search.
   */
  prices: Numbers;
  /** After a search, its final bound, which equals `objective`. */
  bound?: number;
}

export interface Infeasible extends SolutionBase {
  status: "infeasible";
  /** The numbers of some limits that cannot hold together. */
  conflict: number[];
}

export interface Unbounded extends SolutionBase {
  status: "unbounded";
  /** The number of an unlimited item that improves the total without end. */
  item: number;
}

export interface Stopped extends SolutionBase {
  status: "stopped";
  /** The best feasible selection so far and its total, if there is one. */
  x?: Numbers;
  objective?: number;
  used?: Numbers;
  /** No selection is better than this. */
  bound?: number;
  /** How far `objective` may be from the optimum, as a fraction of it: 0.004 is "within 0.4%". */
  gap?: number;
  /** An empty list after a search. Other methods leave the field out. */
  prices?: Numbers;
}

export type Solution = Optimal | Infeasible | Unbounded | Stopped;

export interface OptimaOptions {
  /** The most solutions to list. The default is 100. */
  most?: number;
}

export interface Optima {
  /** Distinct optimal selections; none if the problem has no optimum. */
  solutions: number[][];
  /** Whether these are all there are. */
  complete: boolean;
  /** Whether each item is chosen in all, some or none of the optimal selections, listed or not. */
  items: ("all" | "some" | "none")[];
}
