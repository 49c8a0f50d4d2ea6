// A *split* divides each item's value into shares, one for each limit that holds the item. This is
// the form in which the lesson, the quiz and "Try it yourself" draw and change one. Items and
// limits are indexed from 0. The solver, and not this file, works out the bound that a split gives.
import type { RunState, Shares } from "#wasm";

/** A limit's share of every item; null for an item that it does not hold. */
export type ShareRow = readonly (number | null)[];
/** A number for each item, such as its copies. */
export type Counts = readonly number[];

export interface Split {
  /** Shares are whole numbers of units, so that thirds stay exact. This many units make 1. */
  readonly scale: number;
  readonly shares: readonly ShareRow[];
}

/** A split with the solver's evaluation of it: each limit's choice, and the bound. */
export interface Appraisal extends Split {
  /** The copies of each item that each limit takes on its own. */
  readonly takes: readonly Counts[];
  /** The bound that the split gives, as an ordinary value (not multiplied by `scale`). */
  readonly bound: number;
  /** The items of which two limits take different numbers of copies. */
  readonly disputed: readonly number[];
}

/** Two limits, in the order in which they are drawn. */
export type Pair = readonly [upper: number, lower: number];

function gcd(a: bigint, b: bigint): bigint {
  if (b !== 0n) return gcd(b, a % b);
  return a < 0n ? -a : a;
}

/**
 * A run's shares as a split. Its `scale` is their least common denominator times `parts`, so a
 * larger `parts` lets shares move by finer amounts.
 */
export function splitOf({ denominator, items, limits }: RunState, parts = 1): Split {
  const unit = limits.flatMap(({ shares }) => shares).reduce(gcd, denominator);
  const inUnits = (numerator: bigint) => Number(numerator / unit) * parts;
  const shares = limits.map((limit) =>
    items.map((_, item) => {
      const share = limit.shares[limit.items.indexOf(item + 1)];
      return share === undefined ? null : inUnits(share);
    }),
  );
  return { scale: inUnits(denominator), shares };
}

/** A run's state as an appraisal. Pass `split` if its shares are already known at another scale. */
export function appraisalOf(state: RunState, split: Split = splitOf(state)): Appraisal {
  const items = [...state.items.keys()];
  return {
    scale: split.scale,
    shares: split.shares,
    takes: state.limits.map((limit) =>
      items.map((item) => limit.taken[limit.items.indexOf(item + 1)] ?? 0),
    ),
    bound: state.bound,
    disputed: items.filter((item) => state.items[item] === "disputed"),
  };
}

/**
 * The appraisal with every limit taking its part of `x`, whose total must equal the bound. Each of
 * those parts is then a best choice for its limit, so no mere tie is drawn as a dispute.
 */
export function agreeingOn(appraisal: Appraisal, x: Counts): Appraisal {
  const takes = appraisal.shares.map((row) =>
    row.map((share, item) => (share === null ? 0 : x[item]!)),
  );
  return { ...appraisal, takes, disputed: [] };
}

/** The split in the form that a run can start from. */
export function toShares({ scale, shares }: Split): Shares {
  return {
    denominator: BigInt(scale),
    limits: shares.map((row) => ({
      items: itemsHeld(row).map((item) => item + 1),
      shares: itemsHeld(row).map((item) => BigInt(row[item]!)),
    })),
  };
}

export const itemsHeld = (row: ShareRow): number[] =>
  [...row.keys()].filter((item) => row[item] !== null);

/** The limits that have a share of the item. */
export const holdersOf = ({ shares }: Split, item: number): number[] =>
  [...shares.keys()].filter((limit) => shares[limit]![item] !== null);

export const commonItems = ({ shares }: Split, [upper, lower]: Pair): number[] =>
  itemsHeld(shares[upper]!).filter((item) => shares[lower]![item] !== null);

/** The split with `amounts[item]` units of each common item moved to the upper limit. */
export function moved(split: Split, pair: Pair, amounts: Counts): Split {
  const [upper, lower] = pair;
  const shares = split.shares.map((row) => [...row]);
  for (const item of commonItems(split, pair)) {
    shares[upper]![item]! += amounts[item]!;
    shares[lower]![item]! -= amounts[item]!;
  }
  return { scale: split.scale, shares };
}

/** A limit's total, in the split's units: the sum of each share times the copies taken. */
export const sumTaken = (row: ShareRow, copies: Counts): number =>
  row.reduce<number>((sum, share, item) => sum + (share ?? 0) * (copies[item] ?? 0), 0);
