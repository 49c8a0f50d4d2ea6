// Turns the frames of a step into the numbers that the drawings show. A step is animated in phases,
// called *beats*, and a *frame* is the solver's state at the end of one. This file solves nothing:
// shares, choices, sums and prices come from the frames, except that the answer's selection
// replaces the frames' own at the end of a run and in a search. Items and limits are numbered from
// 1.
import type { Frame, RunState } from "#wasm";
import { formatNumber } from "../../i18n";
import { formatCompact, formatFraction, notation, toNumber } from "../../i18n/exact";
import {
  hasSums,
  isMerged,
  mergedShare,
  needsPrices,
  withSelection,
  type Selection,
} from "../../model/frames";
import { isWeighted, termsOf } from "../../model/incidence";
import { mix } from "../../model/interpolation";
import type { PlainProblem } from "../../model/plain";
import { pricesWanted } from "../../session/drawing";
import { frameIndex } from "../../session/playback";
import { partingProgress, progress } from "./motion";

/** Whether an item is taken by all its limits, left by all, or disputed between them. */
export type Status = RunState["items"][number];

/** A number to draw, which may be part of the way from one exact value to another. */
export interface Amount {
  value: number;
  /** Its numerator over the run's denominator. Null while it is between two exact values. */
  exact: bigint | null;
}

/** One limit's share of one item. In a search, `share` holds the item's weight in the limit. */
export interface Cell {
  item: number;
  share: Amount;
  /** How much the step has changed the share so far. */
  change: number;
  /** The copies taken. */
  taken: number;
  /** How far the cell is drawn as taken, from 0 to 1. */
  fill: number;
}

/** One limit, with a cell for each of its items. */
export interface Row {
  limit: number;
  cells: Cell[];
  /** How much of the limit is used: the copies that it takes, each times its weight. */
  count: number;
  /**
   * The threshold between the shares that it takes and those it leaves. Null while it is hidden.
   */
  price: Amount | null;
  /**
   * The total of the shares that it takes. Null if there is no run or no optimum, and in the middle
   * of a pool step.
   */
  sum: Amount | null;
}

/** An interval of share values. */
export interface Range {
  min: number;
  max: number;
}

/** What the solver's answer adds to the frames. */
export interface Outcome {
  /** The optimum that the result shows, or a search's best. */
  selection: Selection | null;
  /** The limits that cannot hold together. */
  conflict: number[];
  /** False where the problem is known to have no optimum. */
  solvable: boolean;
}

/** All that a drawing shows of one step, at the clock's present moment. */
export class Figure {
  readonly problem: PlainProblem;
  /**
   * Whether the problem goes to the search. It then has no run, no shares and no prices: only the
   * matrix and the search's selection are drawn.
   */
  readonly isSearched: boolean;
  readonly frames: Frame[];
  /** The step's last frame. */
  readonly last: Frame;
  /** The two limits that merge in this step, if two do. */
  readonly pair: readonly [number, number] | null;
  /** The limits that are highlighted: those that choose together, or whose prices move. */
  readonly active: ReadonlySet<number>;
  /** +1 and −1 for the limits whose prices rise and fall in a chain step. */
  readonly direction: ReadonlyMap<number, number>;
  /** The limits that cannot hold together, in an infeasible problem. */
  readonly conflict: ReadonlySet<number>;
  /**
   * The copies of each item (indexed from 0) at the end of a run or from a search; otherwise null.
   */
  readonly chosen: readonly number[] | null;
  /**
   * Whether taken and left items are told apart. They are not if the problem has no optimum, or if
   * a search has no selection.
   */
  readonly showsChoices: boolean;
  /** The limits that the step may change. */
  readonly #touched: ReadonlySet<number>;
  /** For each limit (indexed from 0), its items' weights. It is empty if every weight is 1. */
  readonly #weights: ReadonlyMap<number, number>[];

  constructor(problem: PlainProblem, frames: Frame[], isSearched: boolean, outcome: Outcome) {
    const { selection } = outcome;
    this.problem = problem;
    this.isSearched = isSearched;
    this.frames = selection ? frames.map((frame) => withSelection(frame, selection.x)) : frames;
    this.last = this.frames.at(-1)!;
    const { acting, touched, rise, fall, state } = this.last;
    this.pair = acting.length === 2 ? [acting[0]!, acting[1]!] : null;
    this.direction = new Map([
      ...rise.map((limit) => [limit, 1] as const),
      ...fall.map((limit) => [limit, -1] as const),
    ]);
    this.active = new Set([...acting, ...rise, ...fall]);
    this.conflict = new Set(outcome.conflict);
    this.showsChoices = isSearched ? selection !== null : outcome.solvable;
    this.chosen = this.showsChoices ? state.x : null;
    this.#touched = new Set(touched);
    const weightsIn = (limit: number) =>
      new Map(termsOf(problem, limit).map(({ item, weight }) => [item, weight]));
    this.#weights = isWeighted(problem) ? this.last.rows.map(weightsIn) : [];
  }

  /** The frame that the picture is at, or is moving to. */
  get frame(): Frame {
    return this.frames[frameIndex.value] ?? this.last;
  }

  get #previous(): Frame {
    return this.frames[frameIndex.value - 1] ?? this.frame;
  }

  /**
   * How far the limits that choose together have merged, from 0 to 1. It changes with the
   * animation's clock.
   */
  get mergeProgress(): number {
    if (isMerged(this.frame)) return isMerged(this.#previous) ? 1 : progress.value;
    return isMerged(this.#previous) ? 1 - partingProgress.value : 0;
  }

  /** Whether prices are drawn: where the beat needs them, or the user has asked for them. */
  get showsPrices(): boolean {
    return this.showsChoices && !this.isSearched && (pricesWanted.value || needsPrices(this.frame));
  }

  /** The weight of a limit's items, if they all have the same one and it is not 1. */
  commonWeight(limit: number): number | undefined {
    const [weight, other] = new Set(this.#weights[limit - 1]?.values());
    return other === undefined && weight !== 1 ? weight : undefined;
  }

  /** Whether the step may change this limit. */
  involves(limit: number): boolean {
    return this.#touched.has(limit);
  }

  /** The number that lies `fraction` of the way between two of the run's exact numerators. */
  amount(from: bigint, to = from, fraction = 1): Amount {
    const { denominator } = this.last.state;
    return {
      value: mix(toNumber(from, denominator), toNumber(to, denominator), fraction),
      exact: fraction === 1 || from === to ? to : null,
    };
  }

  /** Formats an amount in at most about `maxLength` characters. It is empty if it cannot fit. */
  text({ value, exact }: Amount, maxLength = Infinity): string {
    const asFraction = exact !== null && notation.value === "fractions";
    const fractionText = asFraction ? formatFraction(exact, this.last.state.denominator) : null;
    // A slash is narrower than a digit.
    if (fractionText !== null && fractionText.length <= maxLength + 1) return fractionText;
    for (const decimals of [2, 1, 0]) {
      const text = formatNumber(value, decimals);
      if (text.length <= maxLength) return text;
    }
    const compact = formatCompact(value);
    return compact.length <= maxLength ? compact : "";
  }

  /** The sum of an item's shares in the limits that choose together. */
  merged(item: number): Amount {
    return this.amount(mergedShare(this.frame, item) ?? 0n);
  }

  status(item: number): Status {
    const { x, items } = this.frame.state;
    if (!this.showsChoices) return "left";
    if (x) return x[item - 1] ? "taken" : "left";
    return items[item - 1]!;
  }

  /** Whether the item's copies differ between optimal selections. */
  isTied(item: number): boolean {
    return this.frame.tied.includes(item);
  }

  /**
   * A limit's share of the item at `index` (from 0) in its list. The clock is read only in a beat
   * that changes the share, so that other callers are not drawn again at every tick.
   */
  share(limit: number, index: number): Amount {
    const from = this.#previous.state.limits[limit - 1]!.shares[index]!;
    const to = this.frame.state.limits[limit - 1]!.shares[index]!;
    return this.amount(from, to, from === to ? 1 : progress.value);
  }

  /** A limit's numbers at this moment. The clock is read only if the step involves the limit. */
  row(limit: number): Row {
    const isInvolved = this.involves(limit);
    const fraction = isInvolved ? progress.value : 1;
    const stateIn = (frame: Frame) => frame.state.limits[limit - 1]!;
    const first = stateIn(this.frames[0]!);
    const from = stateIn(this.#previous);
    const to = stateIn(this.frame);
    const cells = to.items.map((item, index): Cell => {
      const share = this.share(limit, index);
      const fill = mix(Math.sign(from.taken[index]!), Math.sign(to.taken[index]!), fraction);
      return {
        item,
        share,
        change: share.value - this.amount(first.shares[index]!).value,
        taken: this.showsChoices ? to.taken[index]! : 0,
        fill: this.showsChoices ? fill : 0,
      };
    });
    const weights = this.#weights[limit - 1];
    const showsSum = this.showsChoices && !this.isSearched && hasSums(this.frame);
    return {
      limit,
      cells,
      count: cells.reduce((sum, { item, taken }) => sum + taken * (weights?.get(item) ?? 1), 0),
      price: this.showsPrices ? this.amount(from.price, to.price, fraction) : null,
      sum: showsSum ? this.amount(from.optimum, to.optimum, fraction) : null,
    };
  }

  /**
   * The range of the bars' axis. It covers zero and the shares and prices all through the step, and
   * is rounded outwards, but a negligible negative side is dropped.
   */
  shareRange(): Range {
    let min = 0n;
    let max = 0n;
    for (const { shares, price } of this.frames.flatMap(({ state }) => state.limits)) {
      for (const exact of this.showsChoices ? [...shares, price] : shares) {
        if (exact < min) min = exact;
        if (exact > max) max = exact;
      }
    }
    return widenToScale({ min: this.amount(min).value, max: this.amount(max).value });
  }
}

/**
 * The ends of the bars' axis are rounded up to powers of this ratio, so that the axis stays the
 * same through most steps of a run.
 */
const SCALE_STEP = 1.21;
/**
 * The negative side of a range is dropped if it is less than this fraction of the positive side,
 * since making space for it would shift every bar.
 */
const NEGLIGIBLE_DEPTH = 1 / 50;

/** Widens each side of a range to a power of `SCALE_STEP`. An empty range becomes 0 to 1. */
function widenToScale({ min, max }: Range): Range {
  const roundedUp = (size: number) =>
    size > 0 ? SCALE_STEP ** Math.ceil(Math.log(size) / Math.log(SCALE_STEP)) : 0;
  const depth = -min < max * NEGLIGIBLE_DEPTH ? 0 : roundedUp(-min);
  return { min: -depth, max: roundedUp(max) || (depth ? 0 : 1) };
}
