export type Method = "flow" | "decomposition" | "simplex";

export interface Progress {
  /** Seconds since the solve began. */
  seconds: number;
  /** The part of the work that is done, from 0 to 1, where the method can tell. */
  fraction: number | null;
  bound: number | null;
  best: number | null;
}

export interface SolveOptions {
  /** The default is `"flow"`, the fast engine. */
  method?: Method;
  /** In seconds. Once it passes, the status is `"stopped"`. */
  timeLimit?: number;
  /** Called about ten times a second. Return `false` to stop the solve. */
  onProgress?: (progress: Progress) => boolean | void;
}

/** A plain array, or a `Float64Array` where the problem came as columns. */
export type Numbers = number[] | Float64Array;

interface SolutionBase {
  method: Method;
  /** The steps taken: pair and chain steps, or the pivots and paths of the engine. `null` if they were not counted. */
  steps: number | null;
  warnings: string[];
}

export interface Optimal extends SolutionBase {
  status: "optimal";
  objective: number;
  /** The chosen copies of each item. */
  x: Numbers;
  /** Each limit's count. */
  used: Numbers;
  /** Each limit's shadow price. Together they prove that `x` is optimal. */
  prices: Numbers;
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
  /** No selection is better than this. */
  bound?: number;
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
