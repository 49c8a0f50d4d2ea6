/**
 * Seeded random problems. Links to examples rely on them, so a shape and a seed must always give
 * the same problem.
 */
import { numbersFrom, type PlainLimit, type PlainProblem } from "../plain";
import { writeTableau } from "../tableau";

/** Draws a whole number from `low` to `high`, both included. */
type Draw = (low: number, high: number) => number;

/** The Park–Miller generator. */
function seededDraw(seed: number): Draw {
  const MODULUS = 2 ** 31 - 1;
  const MULTIPLIER = 48_271;
  /** How many numbers are discarded at first, because neighbouring seeds start alike. */
  const WARM_UP = 8;
  let state = (seed % (MODULUS - 1)) + 1;
  const next = () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS;
  };
  for (let turn = 0; turn < WARM_UP; turn++) next();
  return (low, high) => low + Math.floor(next() * (high - low + 1));
}

const list = <T>(length: number, make: (index: number) => T) =>
  Array.from({ length }, (_, index) => make(index));
/** A percentage of an amount, rounded to a whole number of at least 1. */
const percentOf = (amount: number, percentage: number) =>
  Math.max(1, Math.round((amount * percentage) / 100));

/** The number of a ladder's rows that a typical item lies in. */
const OVERLAP = 3;
/** How far a row's end may stray from its even place, in per cent of the step between rows. */
const JITTER_PERCENT = 30;
/** A row's `max`, in per cent of its length. */
const ROW_FILL = { min: 30, max: 55 };
/** A stay's greatest length in nights, and the range of its price per night. */
const STAY = { longest: 5, minRate: 60, maxRate: 140 };
/** The rooms, in per cent of the requests for an average night. */
const ROOMS_PERCENT = 60;
/** The greatest supply, in per cent of what each supplier needs for all demands to be met. */
const MAX_SUPPLY_PERCENT = 140;

/**
 * The limits (rows) of a ladder over `items` items. From one row to the next both ends only move
 * right, each row overlaps the one before, and an item lies in about three rows.
 */
function ladderLimits(items: number, limits: number, draw: Draw): PlainLimit[] {
  const stride = items / (limits + OVERLAP - 1);
  const jitteredItem = (strides: number) =>
    Math.round(stride * (strides + draw(-JITTER_PERCENT, JITTER_PERCENT) / 100));
  let from = 1;
  let to = 1;
  return list(limits, (index) => {
    if (index > 0) from = Math.max(from, Math.min(to, jitteredItem(index) + 1));
    to =
      index === limits - 1
        ? items
        : Math.min(items, Math.max(to, from + 1, jitteredItem(index + OVERLAP)));
    return { from, to, max: percentOf(to - from + 1, draw(ROW_FILL.min, ROW_FILL.max)) };
  });
}

function randomStay(periods: number, longest: number, draw: Draw) {
  const length = draw(1, Math.min(periods, longest));
  const from = draw(1, periods - length + 1);
  return { from, to: from + length - 1 };
}

/**
 * The generator for each shape of problem. Each takes the counts of items and limits, except that
 * `transport` takes those of suppliers and consumers. `ties` is a ladder with many equal values.
 */
const SHAPES = {
  ladder: (items, limits, draw) => ({
    goal: "max",
    items: list(items, () => ({ value: draw(1, 99) })),
    limits: ladderLimits(items, limits, draw),
  }),
  ties: (items, limits, draw) => ({
    goal: "max",
    items: list(items, () => ({ value: 10 * draw(1, 3) })),
    limits: ladderLimits(items, limits, draw),
  }),
  bookings(items, limits, draw) {
    const stays = list(items, () => randomStay(limits, STAY.longest, draw));
    const nights = stays.reduce((sum, { from, to }) => sum + to - from + 1, 0);
    return {
      goal: "max",
      items: stays.map((stay) => ({
        value: (stay.to - stay.from + 1) * draw(STAY.minRate, STAY.maxRate),
        ...stay,
      })),
      limits: list(limits, () => ({ max: percentOf(nights / limits, ROOMS_PERCENT) })),
    };
  },
  transport(suppliers, consumers, draw) {
    const demands = list(consumers, () => 5 * draw(2, 12));
    const minSupply = Math.ceil(demands.reduce((sum, demand) => sum + demand) / suppliers);
    return writeTableau(
      list(suppliers, (row) => ({
        name: `A${row + 1}`,
        max: draw(minSupply, percentOf(minSupply, MAX_SUPPLY_PERCENT)),
      })),
      demands.map((demand, column) => ({ name: `B${column + 1}`, min: demand, max: demand })),
      () => ({ value: draw(1, 20), copies: "unlimited" }),
    ).problem;
  },
} satisfies Record<string, (first: number, second: number, draw: Draw) => PlainProblem>;

export type Shape = keyof typeof SHAPES;

/** A random problem. `first` and `second` are the two counts that `SHAPES` describes. */
export const randomProblem = (
  shape: Shape,
  first: number,
  second: number,
  seed: number,
): PlainProblem => SHAPES[shape](first, second, seededDraw(seed));

/** Limits that allow at most `max` of any `width` consecutive items from `from` to `to`. */
export const windowLimits = (max: number, width: number, from: number, to: number): PlainLimit[] =>
  numbersFrom(from, to - width + 1).map((start) => ({
    from: start,
    to: start + width - 1,
    max,
  }));
