// The types of `assign`, which gives jobs to named resources.

/** A run of periods. Periods are whole numbers, and both ends are included. */
export interface Span {
  from: number;
  to: number;
}

/** A stay, a meeting or a shift: something that holds one resource from `from` to `to`. */
export interface Job extends Span {
  /** What it adds to the total if it is given a resource. The default is 1. */
  value?: number;
  name?: string;
  /** The numbers, from 1, of the resources that can take it. By default all can. */
  allowed?: ArrayLike<number>;
  /** Whether it must be given a resource. */
  promised?: boolean;
}

/** A room or a person: something that holds one job at a time. */
export interface Resource {
  name?: string;
  /** The periods in which it holds no job. */
  closed?: readonly Span[];
  /** How many free periods must lie between two of its jobs. The default is 0. */
  rest?: number;
  /** The most jobs that it takes. */
  maxJobs?: number;
  /** The most periods that its jobs last together. */
  maxPeriods?: number;
}

export interface AssignProblem {
  jobs: readonly Job[];
  resources: readonly Resource[];
}

export interface AssignProgress extends Omit<Progress, "solution"> {
  /** Whenever the best plan has changed: that plan, checked like the final one. */
  solution?: Assignment;
}

export interface AssignOptions {
  /** In seconds. Once it passes, the status is `"stopped"`. */
  timeLimit?: number;
  /** Called about ten times a second. Return `false` to stop the search. */
  onProgress?: (progress: AssignProgress) => boolean | void;
  /**
   * An earlier `assigned`, with an entry for each job. It need not be valid any more. If it is
   * valid and still optimal it is returned unchanged. Otherwise as few jobs move as is practical.
   */
  initial?: ArrayLike<number | null>;
}

export interface Assignment {
  status: "optimal" | "stopped" | "infeasible";
  /**
   * The plan's total value. `null` if there is no plan: the promises cannot be kept, or the search
   * was stopped before it had kept them.
   */
  objective: number | null;
  /** No plan totals more than this. `null` if there is no plan. */
  bound: number | null;
  /** For each job, the number (from 1) of its resource, or `null`. */
  assigned: (number | null)[];
  /** If `"infeasible"`, the numbers (from 1) of promised jobs that cannot all be kept. */
  conflict: number[];
  /** `"flow"` where the resources were alike, so that the fast engine's prices prove the plan. */
  method: "flow" | "search";
  warnings: string[];
}
