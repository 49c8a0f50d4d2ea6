/**
 * A problem seen as bookings on a calendar: each item is a stay, and each limit a period of one
 * type of room. A *block* is all the periods of one type, and its *cuts* are the instants at which
 * they start and end. An *instant* is a point on the calendar's axis: UTC milliseconds, or a
 * period's number if the periods are only numbered. Indices are from 0.
 */
import { calendarOf, DAY, type Block, type Calendar } from "./periods";
import { numbersFrom, type PlainItem, type PlainLimit, type PlainProblem } from "./plain";

export interface Schedule {
  readonly problem: PlainProblem;
  /** The periods, in one block for each type of room. */
  readonly calendar: Calendar;
  /**
   * Whether the limits have no periods. The calendar then only numbers them, and the page shows
   * their names.
   */
  readonly isUndated: boolean;
  /** The instant at which the earliest period starts. */
  readonly first: number;
  /** The instant at which the latest period ends. */
  readonly last: number;
  /** For each limit, the index of its block. */
  readonly types: readonly number[];
  /** For each limit, the instant at which its period starts. */
  readonly opens: readonly number[];
  /** For each limit, the instant at which its period ends. */
  readonly closes: readonly number[];
}

/** Whether a limit says only how many rooms there are. */
const isCapacity = ({ max, min, items, from, to }: PlainLimit) =>
  max !== undefined && !min && !items && from === undefined && to === undefined;

/**
 * Reads a problem as bookings on a calendar. Returns null unless the goal is a maximum, every limit
 * is a plain capacity, and every item holds one run of one type's periods, or none.
 */
export function scheduleOf(problem: PlainProblem): Schedule | null {
  const { items, limits, goal } = problem;
  if (goal === "min" || limits.length === 0 || !limits.every(isCapacity)) return null;
  const dated = calendarOf(limits);
  const calendar: Calendar = dated ?? {
    days: "none",
    hasTimes: false,
    blocks: [{ group: undefined, first: 0, cuts: numbersFrom(1, limits.length + 1) }],
  };
  const opens = calendar.blocks.flatMap(({ cuts }) => cuts.slice(0, -1));
  const closes = calendar.blocks.flatMap(({ cuts }) => cuts.slice(1));
  const types = calendar.blocks.flatMap(({ cuts }, type) => cuts.slice(1).map(() => type));
  const isStay = ({ from, to }: PlainItem) => {
    if (from === undefined || to === undefined) return from === to;
    return from <= to && types[from - 1] !== undefined && types[from - 1] === types[to - 1];
  };
  if (!items.every(isStay)) return null;
  const first = opens.reduce((a, b) => Math.min(a, b));
  const last = closes.reduce((a, b) => Math.max(a, b));
  return { problem, calendar, isUndated: !dated, first, last, types, opens, closes };
}

/** The instant at which a stay starts; NaN if it holds no period. */
export const startOf = ({ problem, opens }: Schedule, stay: number) =>
  opens[(problem.items[stay]?.from ?? 0) - 1] ?? NaN;

/** The instant at which a stay ends; NaN if it holds no period. */
export const endOf = ({ problem, closes }: Schedule, stay: number) =>
  closes[(problem.items[stay]?.to ?? 0) - 1] ?? NaN;

/** The block of a stay's type of room; `undefined` if it holds no period. */
export const blockOf = ({ problem, types, calendar }: Schedule, stay: number): Block | undefined =>
  calendar.blocks[types[(problem.items[stay]?.from ?? 0) - 1] ?? -1];

/** Whether each period is one night. */
export const isNightly = ({ days, hasTimes }: Calendar) => days !== "none" && !hasTimes;

/** Whether the periods have only numbers, and no days or times. */
export const isNumbered = ({ days, hasTimes }: Calendar) => days === "none" && !hasTimes;

/** The length of every period on the calendar's axis; `undefined` if periods have times of day. */
export function stepOf(calendar: Calendar): number | undefined {
  if (calendar.hasTimes) return undefined;
  return isNumbered(calendar) ? 1 : DAY;
}

/** The indices of a block's limits. A block has one limit fewer than it has cuts. */
export const limitsOf = ({ first, cuts }: Block) => numbersFrom(first, first + cuts.length - 2);

/**
 * A binary search for the first index below `length` that passes `predicate`, or else `length`.
 * Every index after one that passes must pass too.
 */
export function firstWhere(length: number, predicate: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (predicate(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the block's limit whose period covers an instant, or else of the nearest one. */
export const limitAt = ({ first, cuts }: Block, instant: number) =>
  first + firstWhere(cuts.length - 2, (index) => cuts[index + 1]! > instant);

/** The fewest and the most rooms that a type has in any period. */
export function roomsOf({ problem }: Schedule, block: Block): { fewest: number; most: number } {
  const capacities = limitsOf(block).map((limit) => problem.limits[limit]!.max!);
  return {
    fewest: capacities.reduce((a, b) => Math.min(a, b)),
    most: capacities.reduce((a, b) => Math.max(a, b)),
  };
}

const roomsRequested = ({ size = 1, copies = 1 }: PlainItem) =>
  size * (copies === "unlimited" ? 1 : copies);

/** For each limit, the rooms that these stays ask for. */
export function demandOf({ limits }: PlainProblem, stays: readonly PlainItem[]): number[] {
  const demand = new Float64Array(limits.length + 1);
  // Record where the demand rises and falls, and then take running sums.
  for (const stay of stays) {
    if (stay.from === undefined) continue;
    demand[stay.from - 1]! += roomsRequested(stay);
    demand[stay.to!]! -= roomsRequested(stay);
  }
  for (let limit = 1; limit < limits.length; limit++) demand[limit]! += demand[limit - 1]!;
  return [...demand.subarray(0, limits.length)];
}

/** The most changes that `changesToTry` gives below and above the present number of rooms. */
const MAX_STEPS = { down: 5, up: 8 };
/** The leading digits of a round step. */
const ROUND_DIGITS = [1, 2, 2.5, 5, 10];

/**
 * The changes to the number of rooms at which to chart the best total. They are evenly spaced by a
 * round step, include 0, and aim to reach the number at which nobody is refused. `lacking` is how
 * many more rooms that takes, and is negative if there are too many.
 */
export function changesToTry(rooms: number, lacking: number): number[] {
  // The step is sized for how many rooms the chart should reach above and below the present number.
  const reachUp = Math.min(lacking, 2 * rooms + MAX_STEPS.up);
  const reachDown = Math.min(rooms, rooms / 2 - lacking);
  const minStep = Math.max(1, reachUp / MAX_STEPS.up, reachDown / MAX_STEPS.down);
  const magnitude = 10 ** Math.floor(Math.log10(minStep));
  const step = ROUND_DIGITS.map((digit) => digit * magnitude).find(
    (round) => round >= minStep && Number.isInteger(round),
  )!;
  const down = Math.min(MAX_STEPS.down, Math.max(0, Math.floor((rooms - 1) / step)));
  const up = Math.max(1, Math.min(MAX_STEPS.up, Math.ceil(lacking / step)));
  return Array.from({ length: down + up + 1 }, (_, index) => (index - down) * step);
}
