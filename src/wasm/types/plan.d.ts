// The types of `plan`, `sensitivity` and `totals`. A *pin* forces an item into the selection
// (`promised`) or out of it (`struck`). Items and limits are numbered from 1.

/**
 * The options of `plan`, `sensitivity` and `totals`. The default method is `"auto"`. Where a
 * function solves several times, the time limit covers all its solves together.
 */
export interface PlanOptions extends SolveOptions {
  /** The numbers of items that are chosen with all their copies. */
  promised?: ArrayLike<number>;
  /** The numbers of items that are left out. */
  struck?: ArrayLike<number>;
}

/**
 * A Solution under the pins, in plain arrays. The other fields are `null` where there is no
 * selection.
 */
export type Plan = Solution & {
  /**
   * For each item, the numbers from 1 of the lanes that it holds. A lane is one unit of capacity,
   * such as a room. It is `null` where the function `lanes` would refuse the problem.
   */
  lanes: number[][] | null;
  /** The part of all the limits' `max` that is used, from 0 to 1. */
  occupancy: number | null;
  /**
   * What each limit earns if every chosen item's value is spread evenly over its limits. For a
   * problem by columns.
   */
  earned: number[] | null;
  /**
   * What the pins change, against the plan with no pins: how much worse the total is, and the items
   * that lost and gained copies.
   */
  pins: { cost: number; displaced: number[]; admitted: number[]; proved: boolean } | null;
};

export interface SensitivityOptions extends PlanOptions {
  /** The numbers of the items and the limits to ask about. */
  items?: ArrayLike<number>;
  limits?: ArrayLike<number>;
}

/**
 * A total is `null` where no selection keeps to the limits. Where `proved` is false the time ran
 * out: a total is then only the best found, and `null` means that none was.
 */
export interface Sensitivity {
  objective: number | null;
  proved: boolean;
  items: ItemSensitivity[];
  limits: LimitSensitivity[];
}

export interface ItemSensitivity {
  item: number;
  /** The best total with at least one copy of it, and without any. */
  with: number | null;
  without: number | null;
  /** How much worse the total would be for reversing the decision on it. */
  loss: number | null;
  /**
   * The other items that would then lose copies, and gain copies. The changes are from the
   * selection in the option `initial`, if that is optimal.
   */
  displaced: number[];
  admitted: number[];
  /**
   * The value at which it would enter or leave the selection. Where the problem needs a search,
   * only an item with a single copy has one.
   */
  threshold: number | null;
  proved: boolean;
}

/** What happens if a limit moves by one. Its `max` moves or, if it has none, its `min`. */
export interface LimitSensitivity {
  limit: number;
  /** The best total with it one looser, and one tighter. */
  looser: number | null;
  tighter: number | null;
  /** How much better `looser` is than the objective, and how much worse `tighter` is. */
  gain: number | null;
  loss: number | null;
  proved: boolean;
}

export interface TotalsOptions extends PlanOptions {
  /**
   * How much looser the limits are for each total: 1 is one more room on every night, and -1 one
   * fewer.
   */
  changes: ArrayLike<number>;
  /** The numbers of the limits that move. The default is all. */
  limits?: ArrayLike<number>;
}

/** The best total for one entry of `changes`. `null` and `proved` are as in `Sensitivity`. */
export interface Total {
  change: number;
  total: number | null;
  /** How much better that is than the total with no change. */
  gain: number | null;
  proved: boolean;
}
