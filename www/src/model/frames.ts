// Looks things up in a *frame*: the state of the run at one *beat* (a phase of a step's animation),
// as the solver gives it. The picture, the narration and the screen reader's table all read the
// same frame, so they cannot disagree. Items and limits are numbered from 1.
import type { Beat, Frame, LimitState } from "#wasm";
import { termsOf } from "./incidence";
import type { PlainProblem } from "./plain";

/**
 * A selection of items, as the copies of each (`x`), with how much of each limit it uses and, if
 * prices prove it optimal, the limits' prices.
 */
export interface Selection {
  x: ArrayLike<number>;
  used: ArrayLike<number>;
  prices: ArrayLike<number>;
}

/** One limit's part in one item: its share of the value, and its choice. */
export interface Holding {
  limit: number;
  /** The numerator of the share, over the frame's `state.denominator`. */
  share: bigint;
  /** The number of copies of the item that the limit takes. */
  taken: number;
}

/** The beats (phases of a step) in which the limits that the step works on form one problem. */
const MERGED_BEATS: Beat[] = ["merge", "choose", "gather", "reprice"];
/** The beats that can be explained with sums of shares alone. All others need the prices. */
const UNPRICED_BEATS: Beat[] = ["start", "before", "merge", "choose", "split", "given", "stop"];

export const isMerged = ({ beat }: Frame): boolean => MERGED_BEATS.includes(beat);
export const needsPrices = ({ beat }: Frame): boolean => !UNPRICED_BEATS.includes(beat);

/**
 * Whether the limits' sums are shown. In the middle of a pool step (`gather` and `reprice`), parts
 * of the shares have left their limits, so the sums do not add up to the bound.
 */
export const hasSums = ({ beat }: Frame): boolean => beat !== "gather" && beat !== "reprice";

/** The state of the limit with this number, which must be among the frame's `rows`. */
export const rowOf = ({ state, rows }: Frame, limit: number): LimitState =>
  state.limits[rows.indexOf(limit)]!;

/** An item's shares in the limits `among`, in the order of the limits. */
export function holdingsOf(frame: Frame, item: number, among = frame.rows): Holding[] {
  return frame.state.limits.flatMap(({ items, shares, taken }, row) => {
    const limit = frame.rows[row]!;
    const index = items.indexOf(item);
    if (index < 0 || !among.includes(limit)) return [];
    return [{ limit, share: shares[index]!, taken: taken[index]! }];
  });
}

/** The sum of an item's shares in the limits that the step works on, if any of them holds it. */
export const mergedShare = ({ joint }: Frame, item: number): bigint | undefined =>
  joint?.merged[joint.items.indexOf(item)];

/**
 * Puts the optimal selection `x` in place of the run's in a closing frame, which is one of the
 * beats `stop` and `proof` at the run's end. The same prices prove every optimum, so all the
 * frame's figures hold for it too. Other frames are returned as they are.
 */
export function withSelection(frame: Frame, x: ArrayLike<number>): Frame {
  if (!frame.state.x) return frame;
  const state = { ...frame.state, x: Array.from(x) };
  if (frame.beat !== "stop") {
    state.limits = state.limits.map((row) => ({
      ...row,
      taken: row.items.map((item) => x[item - 1]!),
    }));
  }
  return { ...frame, state };
}

/**
 * A stand-in frame for a problem that has no run, so that its matrix can still be drawn. Each cell
 * holds its weight in place of a share.
 */
export function frameWithoutRun(problem: PlainProblem): Frame {
  const rows = problem.limits.map((_, index) => index + 1);
  const limits = rows.map((limit): LimitState => {
    const terms = termsOf(problem, limit);
    return {
      items: terms.map(({ item }) => item),
      shares: terms.map(({ weight }) => BigInt(weight)),
      taken: terms.map(() => 0),
      count: 0,
      price: 0n,
      optimum: 0n,
    };
  });
  const totals = { denominator: 1n, bound: NaN, exactBound: 0n, unit: 1, best: null };
  return {
    beat: "start",
    state: { ...totals, step: 0, x: [], items: [], limits },
    rows,
    acting: [],
    touched: [],
    item: null,
    gain: 0n,
    joint: null,
    rise: [],
    fall: [],
    tied: [],
  };
}
