// The types of a run: the decomposition, taken step by step with `start` and `step`. Each item's
// value is split into shares among its limits, and each limit then chooses on its own. Items and
// limits are numbered from 1. docs/method.md describes the method and the paper that it comes from.

/** A numerator over the run's `denominator`, which never changes during a run. */
export type Exact = bigint;

/**
 * A pair step whose split is given, as in a textbook. The run checks that the split is equivalent:
 * the two limits' own optima must add up to the pair's optimum.
 */
export interface Split {
  /** The pair. `shares` belong to the first of them; the second gets the remainder. */
  limits: [number, number];
  /** The first limit's new share of each of its items, such as `"4.5"` or `"16/3"`. */
  shares: string[];
}

/**
 * `"all"` and `"neighbours"` take the paper's pair steps in turn. `"best"` takes our pool steps,
 * the strongest first.
 */
export type Pairs = "all" | "neighbours" | "best";

export interface RunOptions {
  /** The default is `"all"`. */
  pairs?: Pairs;
  /**
   * `"proof"` (the default) ends once optimality is proved; `"limit"` goes on until the shares
   * settle.
   */
  stop?: "proof" | "limit";
  /** The first pair steps of the run. After them the run goes on by its own rule. */
  splits?: Split[];
  /**
   * The shares to start from, in place of the equal split, in the form that `shares(run)` returns.
   * Any denominator will do. Each item's shares must add up to its value.
   */
  shares?: Shares;
}

export interface LimitShares {
  items: number[];
  shares: Exact[];
}

export interface Shares {
  denominator: bigint;
  limits: LimitShares[];
}

/** One limit's shares of all its items, before and after a step. */
export interface Change {
  limit: number;
  items: number[];
  before: Exact[];
  after: Exact[];
}

interface StepBase {
  /** Steps count from 1. */
  number: number;
  /** The cycle, or round of steps over the limits, that this step is in. Cycles count from 1. */
  cycle: number;
  /** The sum of the one-limit optima, plus the best of the items in no limit. It never worsens. */
  bound: number;
  /** The best feasible total so far. */
  best: number | null;
  denominator: bigint;
  /** `bound` as an exact fraction. */
  exactBound: Exact;
  /**
   * How much this step tightened the bound. A pair step gains nothing only if no pair could
   * gain. Such a step is taken to break a tie.
   */
  gain: Exact;
}

/** Two limits merge, are solved together, and re-split their shared items. */
export interface PairStep extends StepBase {
  kind: "pair";
  limits: [number, number];
  /** The items of either limit, in rising order. */
  items: number[];
  /** The two-limit problem's coefficient of each of `items`. */
  merged: Exact[];
  /** Its solution, for each of `items`. */
  x: number[];
  /** Its optimum. */
  optimum: Exact;
  /** The two limits' prices in it. */
  prices: [Exact, Exact];
  /** The items that both limits hold. */
  shared: number[];
  /** The shared items on which the two limits disagreed before the step. */
  disputed: number[];
  /** Whether the split came from the option `splits`. */
  given: boolean;
  /** The two limits, in the order of `limits`. */
  changes: Change[];
}

/**
 * One or two limits choose, while the other limits lend them their margins (share less price) on
 * the same items. This step is our addition to the paper's method.
 */
export interface PoolStep extends StepBase {
  kind: "pool";
  limits: [number] | [number, number];
  /** Their items, in rising order. */
  items: number[];
  /** What the other limits lent on each of `items`: their shares less their prices. */
  lent: Exact[];
  /** What the pair saw of each: its own shares, and what was lent. */
  merged: Exact[];
  /** Its solution, for each of `items`. */
  x: number[];
  /** Its optimum. */
  optimum: Exact;
  /** The price of each of `limits` before the step, and in that solution. */
  pricesBefore: Exact[];
  prices: Exact[];
  /** The other limits that hold any of `items`. */
  lenders: number[];
  /** The `items` on which any of their limits disagreed before the step. */
  disputed: number[];
  /** The shares of `limits`, then of `lenders`. */
  changes: Change[];
}

/** The prices of several limits move together. This step is our addition to the paper's method. */
export interface ChainStep extends StepBase {
  kind: "chain";
  /**
   * Why the step was taken: the last cycle did not move the bound (`"stall"`), or hardly moved it
   * (`"crawl"`).
   */
  cause: "stall" | "crawl";
  /** The limits whose shares changed. */
  limits: number[];
  /**
   * The limits whose prices rose, and fell. Both are empty if no price moved, and the step only
   * split the values again to match the prices.
   */
  rise: number[];
  fall: number[];
  /** Every limit's price before and after. */
  pricesBefore: Exact[];
  pricesAfter: Exact[];
  changes: Change[];
}

export interface DoneStep extends StepBase {
  kind: "done";
  limits: [];
  solution: Solution;
}

export type Step = PairStep | PoolStep | ChainStep | DoneStep;

/** A limit as a knapsack of its own, on its shares. */
export interface LimitState extends LimitShares {
  /** The copies that it takes of each of `items`. */
  taken: number[];
  /** Their sum. */
  count: number;
  /** The threshold between the shares it takes and those it leaves. */
  price: Exact;
  /** The total of the shares it takes. */
  optimum: Exact;
}

/** Where a run stands. */
export interface RunState {
  /** The number of steps taken; 0 is the equal split. */
  step: number;
  denominator: bigint;
  bound: number;
  exactBound: Exact;
  /** The greatest common divisor of the values. A gap under it proves that `best` is optimal. */
  unit: number;
  best: number | null;
  /** The selection whose total is `best`. */
  x: number[] | null;
  /** For each item: its limits all take the same copies, all leave it, or disagree. */
  items: ("taken" | "left" | "disputed")[];
  limits: LimitState[];
}

/**
 * The state that proves the optimum: the shares as they would settle round the optimal prices.
 * Every limit takes its part of the same optimal selection, the items that it takes have its
 * greatest shares, and the bound equals the total.
 */
export interface Settled extends RunState {
  /**
   * The items whose copies differ between optimal selections. Their shares equal their limits'
   * prices.
   */
  tied: number[];
}

/**
 * A beat is one part of a step's animation. Each step's frames begin with `"before"`, and step 0
 * has only `"start"`.
 *
 * - A pair step: `"merge"`, `"choose"`, and `"split"` or, if the options give the split, `"given"`.
 * - A pool step: `"gather"`, `"reprice"`, `"return"`.
 * - A chain step: `"stall"` or `"crawl"`, then `"move"`, `"deal"`.
 * - The end of a run with an optimum: `"stop"`, `"proof"`.
 */
export type Beat =
  | "start"
  | "before"
  | "merge"
  | "choose"
  | "split"
  | "given"
  | "gather"
  | "reprice"
  | "return"
  | "stall"
  | "crawl"
  | "move"
  | "deal"
  | "stop"
  | "proof";

/** The least and the greatest of a range of prices. `null` means unbounded on that side. */
export type PriceRange = [Exact | null, Exact | null];

/** The limits that choose together in a frame (its `acting`), seen as one knapsack. */
export interface Joint {
  /** Their items, in rising order. */
  items: number[];
  /** The sum of their shares of each. */
  merged: Exact[];
  /** In a pool step, what the other limits lend on each. Otherwise it is empty. */
  lent: Exact[];
  /** The total of the shares that they take. */
  total: Exact;
  /**
   * In a pair step, the ranges that the pair's choice leaves for its prices p and q. There are
   * five: p by the first limit's own items, q by the second's, p + q by the shared items, and then
   * p and q by all three.
   */
  ranges: PriceRange[];
}

/** The run at the end of one beat of a step. */
export interface Frame {
  beat: Beat;
  /**
   * The shares and choices at this moment. Where a limit's shares tie, it keeps the choice of
   * its last step, so it may differ from what `inspect` gives. Only the closing frames have an `x`.
   */
  state: RunState;
  /**
   * The number of each limit in `state.limits`. With the argument `whole`, the function `frames`
   * gives all limits, in order.
   */
  rows: number[];
  /** The one or two limits that choose together in a pair step or a pool step. */
  acting: number[];
  /** The limits that the step may change. At the start, those of the first step. */
  touched: number[];
  /**
   * The item to follow through the step: of the disputed ones, that whose shares move most. At the
   * start, that of the first step.
   */
  item: number | null;
  /** How far the bound has tightened since the step began. */
  gain: Exact;
  joint: Joint | null;
  /** The limits whose prices rise, and fall, in a chain step. */
  rise: number[];
  fall: number[];
  /** In the proof, the items whose copies differ between optimal selections. */
  tied: number[];
}
