// Generates the benchmark's problems that are not convex, and so need the search. They are in the
// problem format, where items and limits are numbered from 1. A *slot* is a period of time, with
// one limit; slots are indexed from 0.

import { list, seededRandom } from "./problems.mjs";

/** The slots in a day, for each length of slot. */
const HOURS_A_DAY = 24;
const HALF_HOURS_A_DAY = 48;
const QUARTERS_A_DAY = 96;
/** Whether the hourly slot with this index starts at night: from 18:00 to 05:00. */
const isNight = (slot) => slot % HOURS_A_DAY < 6 || slot % HOURS_A_DAY > 17;

/**
 * A limit for each slot, whose `min` is the people needed: about `peak` before noon, with a lower
 * peak in the evening. A day has `perDay` slots.
 */
function staffingLimits(slots, perDay, peak, random) {
  const need = (hour) => {
    const bump = (centre) => Math.exp(-(((hour - centre) / 3) ** 2));
    return Math.round(
      peak * (0.15 + 0.85 * bump(11) + 0.6 * bump(18)) * (0.85 + 0.3 * random.real()),
    );
  };
  return list(slots, (i) => ({ min: need((HOURS_A_DAY * (i % perDay)) / perDay) }));
}

/**
 * A repeating rota with any number of shifts of each length from every slot. `pay` gives a shift's
 * cost from its length and its first slot.
 */
function rota(limits, lengths, pay) {
  const shift = (length, i) => ({
    value: pay(length, i),
    copies: "unlimited",
    from: i + 1,
    to: ((i + length - 1) % limits.length) + 1,
  });
  return {
    cyclic: true,
    goal: "min",
    limits,
    items: lengths.flatMap((length) => limits.map((_, i) => shift(length, i))),
  };
}

/**
 * The problem of meeting `limits` with the cheapest `shifts`, each `{value, slots}`. Every limit
 * lists the shifts that work its slot. Slots past the end wrap round.
 */
function coveringProblem(shifts, limits) {
  const listed = limits.map((limit) => ({ ...limit, items: [] }));
  for (const [j, { slots }] of shifts.entries()) {
    for (const slot of slots) listed[slot % limits.length].items.push(j + 1);
  }
  return {
    goal: "min",
    items: shifts.map(({ value }) => ({ value, copies: "unlimited" })),
    limits: listed,
  };
}

const consecutive = (from, length) => list(length, (k) => from + k);
/** A shift of `length` slots from every slot at which it fits. */
const unbrokenShifts = (slots, length, value) =>
  list(slots - length + 1, (i) => ({ value, slots: consecutive(i, length) }));

/** The generators, by name. Each takes a scale, where 1 is a usual size, and a `seededRandom`. */
export const nonConvexFamilies = {
  /** Eight-hour shifts from any hour of `scale` weeks that repeat. Nights cost more. */
  rota: (scale, random) =>
    rota(staffingLimits(7 * HOURS_A_DAY * scale, HOURS_A_DAY, 40, random), [8], (_, slot) =>
      isNight(slot) ? 200 : 160,
    ),
  /** Shifts of 4, 6 and 8 hours from any quarter of an hour, round the clock. */
  "mixed-rota": (scale, random) =>
    rota(
      staffingLimits(QUARTERS_A_DAY * scale, QUARTERS_A_DAY, 40, random),
      [16, 24, 32],
      (length) => 20 + 5 * length,
    ),

  /** Half-hour slots. A long shift has an hour's break, at one of three times. */
  breaks(scale, random) {
    const slots = HALF_HOURS_A_DAY * scale;
    const workedSlots = 16;
    const breakSlots = 2;
    const withBreak = (start, slotsBefore) => ({
      value: 160,
      slots: [
        ...consecutive(start, slotsBefore),
        ...consecutive(start + slotsBefore + breakSlots, workedSlots - slotsBefore),
      ],
    });
    const startCount = slots - (workedSlots + breakSlots) + 1;
    const long = list(startCount, (i) => [6, 8, 10].map((before) => withBreak(i, before))).flat();
    return coveringProblem(
      [...long, ...unbrokenShifts(slots, 8, 95)],
      staffingLimits(slots, HALF_HOURS_A_DAY, 30, random),
    );
  },

  /** Half-hour slots, with long shifts and cheap short ones. One more limit caps the short ones. */
  capped(scale, random) {
    const slots = HALF_HOURS_A_DAY * scale;
    const short = unbrokenShifts(slots, 8, 60);
    const problem = coveringProblem(
      [...short, ...unbrokenShifts(slots, 16, 160)],
      staffingLimits(slots, HALF_HOURS_A_DAY, 30, random),
    );
    return {
      ...problem,
      limits: [...problem.limits, { items: consecutive(1, short.length), max: 15 * scale }],
    };
  },

  /** A hotel of 40 rooms, where one request in eight is for 2 to 10 rooms, all or none. */
  groups(scale, random) {
    const request = () => {
      const stay = 1 + Math.floor(10 * random.real() ** 2);
      const from = random.int(1, 60 * scale - stay + 1);
      const size = random.int(1, 8) > 1 ? 1 : random.int(2, 10);
      return { value: size * stay * random.int(60, 180), size, from, to: from + stay - 1 };
    };
    return { items: list(700 * scale, request), limits: list(60 * scale, () => ({ max: 40 })) };
  },

  /**
   * The temporal knapsack: jobs of any size on one machine, of which about 15 overlap at a time.
   */
  jobs(scale, random) {
    const job = () => {
      const length = random.int(3, 12);
      const from = random.int(1, 50 * scale - length + 1);
      return { value: random.int(1, 100), size: random.int(10, 100), from, to: from + length - 1 };
    };
    return { items: list(100 * scale, job), limits: list(50 * scale, () => ({ max: 250 })) };
  },

  /** The ordinary knapsack, with values near the sizes. */
  knapsack(scale, random) {
    const item = (size) => ({ size, value: Math.max(1, size + random.int(-100, 100)) });
    const items = list(200 * scale, () => item(random.int(1, 1000)));
    return { items, limits: [{ from: 1, to: items.length, max: 250 * items.length }] };
  },
};

export const generateNonConvex = (name, scale, seed) =>
  nonConvexFamilies[name](scale, seededRandom(seed));

/** The people needed in each hour of a week, a day to a line. */
const WEEK = [
  "6 4 6 6 6 4 5 9 10 10 11 14 13 17 15 13 15 13 12 12 12 7 8 3",
  "4 5 3 6 3 7 8 7 8 12 13 15 16 13 15 15 16 12 15 10 12 8 7 3",
  "3 2 3 4 3 3 5 7 9 10 12 16 14 17 15 15 16 15 13 10 10 7 6 5",
  "5 6 2 2 4 5 7 8 12 12 14 14 13 14 14 13 17 12 13 12 12 10 7 3",
  "2 6 2 4 3 5 6 10 12 12 11 16 13 14 14 15 15 15 12 13 9 9 5 6",
  "5 3 6 5 2 4 9 8 9 11 12 14 14 13 14 14 13 14 15 12 10 10 9 3",
  "2 5 6 2 4 3 9 10 12 13 11 16 15 17 16 17 16 15 11 10 12 8 6 7",
];

/**
 * A week that repeats, in half-hours. From any hour there is a shift of 8 hours with a half-hour
 * break in the middle, which costs 100, and one of 4 hours, which costs 60. The week's least cost
 * is 23,600.
 */
export function hourlyWeek() {
  const hours = WEEK.join(" ").split(" ").map(Number);
  const shifts = hours.flatMap((_, hour) => [
    { value: 100, slots: [...consecutive(2 * hour, 7), ...consecutive(2 * hour + 8, 8)] },
    { value: 60, slots: consecutive(2 * hour, 8) },
  ]);
  return coveringProblem(
    shifts,
    hours.flatMap((min) => [{ min }, { min }]),
  );
}
