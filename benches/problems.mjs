// Generates the benchmark's convex problems, in the problem format. A generator takes about how
// many items to make, `n`, and a `seededRandom`. A *row* is a limit over a range of items, and a
// *ladder* is a list of rows whose two ends only move right.
//
// The known optima in run.mjs, and some tests, depend on the order of the random draws.

/** The modulus and the multiplier of the Park–Miller generator (MINSTD). */
const MODULUS = 2147483647;
const MULTIPLIER = 48271;
/** The first draws are thrown away, since a small seed makes them small. */
const DISCARDED_DRAWS = 8;

/** Seeded random numbers: `real()` is between 0 and 1, and `int(low, high)` includes both ends. */
export function seededRandom(seed) {
  let state = (seed % (MODULUS - 1)) + 1;
  const next = () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS;
  };
  for (let i = 0; i < DISCARDED_DRAWS; i++) next();
  return { real: next, int: (low, high) => low + Math.floor(next() * (high - low + 1)) };
}

/** The array of `make(0)` to `make(length - 1)`. */
export const list = (length, make) => Array.from({ length }, (_, i) => make(i));
/** A `max` for a limit that holds `width` copies: 30% to 60% of them, and at least 1. */
const randomMax = (random, width) => Math.max(1, Math.round(width * (0.3 + 0.3 * random.real())));

/** The rows of a ladder over `n` items, in which every row overlaps the one before. */
function ladderRows(n, random) {
  const limits = [];
  for (let from = 1, to = 0; to < n; from += random.int(1, 19)) {
    to = Math.min(n, Math.max(to + 1, from + random.int(20, 200)));
    limits.push({ from, to, max: randomMax(random, to - from + 1) });
  }
  return limits;
}

/** How many copies of the items could fall in each of `count` limits. */
function copiesPerLimit(items, count) {
  const change = list(count + 1, () => 0);
  for (const { from, to, copies = 1 } of items) {
    change[from - 1] += copies;
    change[to] -= copies;
  }
  let level = 0;
  return list(count, (i) => (level += change[i]));
}

/** The six main kinds of problem, on which all the solvers are compared. */
export const families = {
  /** The paper's general ladder. */
  ladder: (n, random) => ({
    items: list(n, () => random.int(1, 1000)),
    limits: ladderRows(n, random),
  }),

  /** A ladder with three distinct values: heavily degenerate. */
  ties: (n, random) => ({
    items: list(n, () => 10 * random.int(1, 3)),
    limits: ladderRows(n, random),
  }),

  /** At most 30 of any 100 neighbours. */
  window: (n, random) => ({
    items: list(n, () => random.int(1, 1000)),
    limits: list(n - 99, (i) => ({ from: i + 1, to: i + 100, max: 30 })),
  }),

  /** Nested and crossing rows of every length. */
  ranges: (n, random) => ({
    items: list(n, () => random.int(1, 1000)),
    limits: list(n >> 1, () => {
      const width = Math.floor(4 * (n / 4) ** random.real());
      const from = random.int(1, n - width + 1);
      return { from, to: from + width - 1, max: randomMax(random, width) };
    }),
  }),

  /** Stays of 1 to 14 nights, 100 requests a night, rooms for about 60% of them. */
  bookings(n, random) {
    const nights = Math.max(14, Math.floor(n / 100));
    const items = list(n, () => {
      const stay = 1 + Math.floor(14 * random.real() ** 2);
      const from = random.int(1, nights - stay + 1);
      return { value: stay * random.int(5000, 25000), from, to: from + stay - 1 };
    });
    return { items, limits: list(nights, () => ({ max: random.int(290, 320) })) };
  },

  /** The cheapest shifts of 16 to 40 slots, up to 20 people each, that cover a demand. */
  staffing(n, random) {
    const slots = Math.max(40, n >> 3);
    const items = list(n, () => {
      const length = random.int(16, 40);
      const from = random.int(1, slots - length + 1);
      return {
        value: length * random.int(400, 900),
        copies: random.int(1, 20),
        from,
        to: from + length - 1,
      };
    });
    // The fraction of the available people that slot `i` needs: a noisy wave, 96 slots long.
    const wave = (i) => 0.2 + 0.1 * Math.sin((2 * Math.PI * i) / 96) + 0.05 * random.real();
    return {
      goal: "min",
      items,
      limits: copiesPerLimit(items, slots).map((copies, i) => ({
        min: Math.floor(copies * wave(i)),
      })),
    };
  },
};

/** The problem with `value(j)` as the value of item `j`, counted from 0. */
const withValues = (problem, value) => ({
  ...problem,
  items: problem.items.map((item, j) =>
    typeof item === "number" ? value(j) : { ...item, value: value(j) },
  ),
});
const withLimits = (problem, change) => ({ ...problem, limits: problem.limits.map(change) });

/** A sliding window: a limit with the same `bounds` on every `width` neighbouring items. */
function windows(n, random, width, bounds) {
  const limits = list(n - width + 1, (i) => ({ from: i + 1, to: i + width, ...bounds }));
  return { items: list(n, () => random.int(1, 1000)), limits };
}

/** Stays of 1 to `longest` nights, anywhere among `nights`. `value` gives the value of a length. */
const stays = (n, random, nights, longest, value) =>
  list(n, () => {
    const length = random.int(1, longest);
    const from = random.int(1, nights - length + 1);
    return { value: value(length), from, to: from + length - 1 };
  });

/** Stays, with each night's `min` and `max` set to what a random half of the stays fills. */
function exactCover(n, random, nights, longest) {
  const items = stays(n, random, nights, longest, () => random.int(1, 1000));
  const hidden = items.filter(() => random.int(0, 1));
  return {
    items,
    limits: copiesPerLimit(hidden, nights).map((count) => ({ min: count, max: count })),
  };
}

/** The stays in a hotel with the same number of rooms every night: about 30% of the demand. */
function hotel(items, nights) {
  const max = Math.round(
    (0.3 * items.reduce((sum, { from, to }) => sum + to - from + 1, 0)) / nights,
  );
  return { items, limits: list(nights, () => ({ max })) };
}

/** Returns a function that values a stay at 100 a night, plus a little noise. */
const nearlyFlatRate = (random) => (length) => 100 * length + random.int(0, 9);

/**
 * The cheapest flow along `routes`, which are `{ supplier, consumer, value }`, that meets every
 * demand.
 */
function transportProblem(routes, supplies, demands) {
  const limits = [
    ...supplies.map((max) => ({ max, items: [] })),
    ...demands.map((min) => ({ min, items: [] })),
  ];
  for (const [j, { supplier, consumer }] of routes.entries()) {
    limits[supplier].items.push(j + 1);
    limits[supplies.length + consumer].items.push(j + 1);
  }
  const copies = demands.reduce((max, count) => Math.max(max, count));
  return { goal: "min", items: routes.map(({ value }) => ({ value, copies })), limits };
}

const distance = ([x, y], [u, v]) => Math.round(1000 * Math.hypot(x - u, y - v));
/** A depot's rate times a shop's weight, so that all shops rank the depots alike. */
const rateTimesWeight = ([rate], [weight]) => Math.round(1000 * rate * weight);

/**
 * A transportation problem in which each of `count` depots can serve every shop. The depots hold
 * `surplus` times what is needed. `cost` prices a route from the random points of its two ends.
 */
function depots(n, random, count, surplus = 1.1, cost = distance) {
  const places = (length) => list(length, () => [random.real(), random.real()]);
  const depotPoints = places(count);
  const shopPoints = places(Math.floor(n / count));
  const routes = depotPoints.flatMap((a, supplier) =>
    shopPoints.map((b, consumer) => ({ supplier, consumer, value: cost(a, b) })),
  );
  const demands = shopPoints.map(() => random.int(1, 20));
  const supply = Math.ceil((surplus * demands.reduce((sum, count) => sum + count)) / count);
  return transportProblem(
    routes,
    list(count, () => supply),
    demands,
  );
}

/**
 * A transportation problem in which supplier k has a route to consumer k, and to four random ones.
 * It holds `surplus` times consumer k's demand. `value` prices a route from its supplier's rank,
 * which is between 0 and 1.
 */
function sparse(n, random, surplus, value = () => random.int(1, 1000)) {
  const count = Math.floor(n / 5);
  const consumer = (j) => (j < count ? j : random.int(0, count - 1));
  const routes = list(5 * count, (j) => ({
    supplier: j % count,
    consumer: consumer(j),
    value: value((j % count) / count),
  }));
  const demands = list(count, () => random.int(1, 20));
  return transportProblem(
    routes,
    demands.map((count) => Math.ceil(surplus * count)),
    demands,
  );
}

/**
 * A square table of routes. `amounts` gives the supplies, and the demands are the same in the
 * opposite order.
 */
function transport(n, random, amounts) {
  const side = Math.round(Math.sqrt(n));
  const supplies = list(side, amounts);
  const route = (j) => ({
    supplier: Math.floor(j / side),
    consumer: j % side,
    value: random.int(1, 1000),
  });
  return transportProblem(list(side * side, route), supplies, supplies.toReversed());
}

/** Further kinds of problem, which guard against an engine that is fast only on `families`. */
export const shapes = {
  "wide-rows": (n, random) => ({
    items: list(n, () => random.int(1, 1000)),
    limits: list(20, () => {
      const width = random.int(n >> 2, n);
      const from = random.int(1, n - width + 1);
      return { from, to: from + width - 1, max: randomMax(random, width) };
    }),
  }),

  /** Stays of every length, from one night to all of them. */
  "mixed-stays"(n, random) {
    const nights = Math.floor(n / 20);
    const items = list(n, () => {
      const stay = Math.floor(nights ** (random.real() ** 3));
      const from = random.int(1, nights - stay + 1);
      return { value: stay * random.int(50, 250), from, to: from + stay - 1 };
    });
    return {
      items,
      limits: copiesPerLimit(items, nights).map((copies) => ({ max: randomMax(random, copies) })),
    };
  },

  /** Twenty rows in a ladder, each over half of the items: row `i` starts `i`/38 of the way in. */
  "wide-ladder": (n, random) => ({
    items: list(n, () => random.int(1, 1000)),
    limits: list(20, (i) => ({
      from: 1 + Math.floor((i * n) / 38),
      to: Math.floor(((i + 19) * n) / 38),
      max: randomMax(random, n / 2),
    })),
  }),

  "wide-window": (n, random) => windows(n, random, 1000, { max: 300 }),
  "narrow-window": (n, random) => windows(n, random, 7, { max: 5 }),
  "half-window": (n, random) => windows(n, random, 8, { max: 4 }),
  "two-sided-window": (n, random) =>
    withValues(windows(n, random, 100, { min: 25, max: 30 }), () => random.int(-720, 280)),

  /** The rows of `ranges`, each within a few copies of a hidden selection. */
  "two-sided-ranges"(n, random) {
    // `takenUpTo[j]` is how many of the first `j` items the hidden selection takes.
    const takenUpTo = [0];
    for (let j = 0; j < n; j++) takenUpTo.push(takenUpTo[j] + random.int(0, 1));
    return withLimits(
      withValues(families.ranges(n, random), () => random.int(-500, 500)),
      ({ from, to }) => {
        const count = takenUpTo[to] - takenUpTo[from - 1];
        return {
          from,
          to,
          min: Math.max(0, count - random.int(0, 5)),
          max: count + random.int(0, 5),
        };
      },
    );
  },

  "sorted-ladder": (n, random) => withValues(families.ladder(n, random), (j) => j + 1),
  "sorted-window": (n, random) => withValues(families.window(n, random), (j) => j + 1),
  "sorted-ranges": (n, random) => withValues(families.ranges(n, random), (j) => n - j),
  "equal-ladder": (n, random) => withValues(families.ladder(n, random), () => 1),
  "equal-ranges": (n, random) => withValues(families.ranges(n, random), () => 1),
  "equal-bookings": (n, random) => withValues(families.bookings(n, random), () => 1),
  "equal-long-stays": (n, random) =>
    hotel(
      stays(n, random, n / 5, 500, () => 1),
      n / 5,
    ),
  "few-nights": (n, random) => hotel(stays(n, random, 40, 12, nearlyFlatRate(random)), 40),

  /** Every stay pays nearly the same for a night. */
  "flat-rate": (n, random) => hotel(stays(n, random, n / 5, 60, nearlyFlatRate(random)), n / 5),
  /**
   * The cheapest stays at a nearly flat rate, of up to a year, that cover a quarter of each night's
   * requests, or `cap` if that is less.
   */
  "flat-rate-cover"(n, random) {
    const items = stays(n, random, 365, 365, nearlyFlatRate(random));
    const cap = Math.round(n / 14);
    return {
      goal: "min",
      items,
      limits: copiesPerLimit(items, 365).map((count) => ({ min: Math.min(cap, count >> 2) })),
    };
  },

  /** Stays of up to 600 nights, most of them short, at 90 to 110 a night, for 40 rooms. */
  "long-stays"(n, random) {
    const nights = Math.floor(n / 10);
    const items = list(n, () => {
      const stay = Math.min(nights, 1 + Math.floor(600 * random.real() ** 3));
      const from = random.int(1, nights - stay + 1);
      return { value: stay * random.int(90, 110), from, to: from + stay - 1 };
    });
    return { items, limits: list(nights, () => ({ max: 40 })) };
  },

  /** Short stays with three distinct values, about one for each night. */
  "thin-ties": (n, random) =>
    hotel(
      stays(n, random, n, 30, () => random.int(1, 3)),
      n,
    ),

  "one-room": (n, random) => withLimits(families.bookings(n, random), () => ({ max: 1 })),

  /** `staffing` with all copies and demands about 10,000 times as large. */
  "huge-staffing"(n, random) {
    const { goal, items, limits } = families.staffing(n, random);
    // The noise lowers the demands and, with the + 999, raises the copies, so the problem stays
    // feasible.
    const magnify = (count) => count * 10_000 - random.int(0, 999);
    return {
      goal,
      items: items.map((item) => ({ ...item, copies: magnify(item.copies) + 999 })),
      limits: limits.map(({ min }) => ({ min: min && magnify(min) })),
    };
  },

  /** One stay of all the nights against a stay for each night. */
  star: (n, random) => ({
    items: [
      { value: 400 * n, from: 1, to: n },
      ...list(n, (i) => ({ value: random.int(1, 1000), from: i + 1, to: i + 1 })),
    ],
    limits: list(n, () => ({ max: random.int(1, 2) })),
  }),

  /** Long shifts, or short ones, that must meet each slot's demand exactly. */
  "exact-cover": (n, random) => exactCover(n, random, n / 5, n / 40),
  "exact-staffing": (n, random) => exactCover(n, random, n >> 3, 40),

  /**
   * Two thirds of the way along, one slot must be empty while the next needs half of all the people
   * who could work it.
   */
  "infeasible-staffing"(n, random) {
    const problem = families.staffing(n, random);
    const emptySlot = Math.floor((2 * problem.limits.length) / 3);
    const available = copiesPerLimit(problem.items, problem.limits.length);
    return withLimits(problem, (limit, i) => {
      if (i === emptySlot) return { max: 0 };
      return i === emptySlot + 1 ? { min: available[i] >> 1 } : limit;
    });
  },

  /** One long row asks for more than the short rows inside it allow. */
  "infeasible-ranges"(n, random) {
    const problem = families.ranges(n, random);
    return {
      ...problem,
      limits: [...problem.limits, { from: n >> 2, to: n >> 1, min: Math.floor(0.4 * (n >> 2)) }],
    };
  },
};

/** Transportation problems: the items are routes, and the limits are suppliers and consumers. */
export const tables = {
  transport: (n, random) => transport(n, random, () => random.int(1, 100)),
  "transport-millions": (n, random) => transport(n, random, () => random.int(1, 9_000_000)),
  assignment: (n, random) => transport(n, random, () => 1),
  "few-depots": (n, random) => depots(n, random, 5),
  "many-depots": (n, random) => depots(n, random, 50),
  "ample-depots": (n, random) => depots(n, random, 10, 2),
  "ranked-depots": (n, random) => depots(n, random, 30, 1.1, rateTimesWeight),
  "sparse-balanced": (n, random) => sparse(n, random, 1),
  "sparse-surplus": (n, random) => sparse(n, random, 1.3),

  /** The earlier a supplier, the cheaper all its routes. */
  "sparse-ranked": (n, random) =>
    sparse(n, random, 1.3, (rank) => Math.round(1000 * rank) + random.int(0, 50)),

  /** Each supplier has routes to two consumers, all in one ring. */
  "transport-ring": (n, random) => ({
    items: list(n, () => ({ value: random.int(1, 1000), copies: 9 })),
    limits: list(n, (i) => ({ max: random.int(1, 9), items: [i + 1, ((i + 1) % n) + 1] })),
  }),
};

const pick = (random, ...choices) => choices[random.int(0, choices.length - 1)];

/** Generators that pick the problem's proportions at random too, and not only its numbers. */
export const randomShapes = {
  "any-table"(n, random) {
    const surplus = pick(random, 1, 1.05, 1.3, 2, 4);
    if (random.int(0, 1))
      return depots(
        n,
        random,
        pick(random, 3, 10, 30, 100, 200),
        surplus,
        pick(random, distance, distance, rateTimesWeight),
      );
    const noise = pick(random, 10, 100, 1000, 10_000);
    if (random.int(0, 2))
      return sparse(n, random, surplus, (rank) => Math.round(1000 * rank) + random.int(0, noise));
    // Each shop has routes to ten of many depots, and all rank them alike.
    const count = pick(random, 100, 300, 1000);
    const demands = list(n / 10, () => random.int(1, 20));
    const route = (j) => {
      const supplier = (j % 10) * (count / 10) + random.int(0, count / 10 - 1);
      return {
        supplier,
        consumer: Math.floor(j / 10),
        value: Math.round((1000 * supplier) / count) + random.int(0, noise),
      };
    };
    const supply = Math.ceil((surplus * demands.reduce((sum, demand) => sum + demand)) / count);
    return transportProblem(
      list(n, route),
      list(count, () => supply),
      demands,
    );
  },

  "any-stays"(n, random) {
    const nights = Math.ceil(n / pick(random, 1, 2, 5, 20, 100));
    const spread = pick(random, 2, 20, 100);
    const longest = Math.min(nights, pick(random, 3, 10, 30, 100));
    return hotel(
      stays(n, random, nights, longest, (length) => length * random.int(100, 100 + spread)),
      nights,
    );
  },
};

/**
 * The problems that are measured at a smaller size. At 100,000 items they take the solver that we
 * compare with, or every solver, many seconds.
 */
const SLOW_PROBLEMS = [
  "two-sided-ranges",
  "exact-cover",
  "flat-rate",
  "flat-rate-cover",
  "thin-ties",
  "transport-ring",
  "sparse-balanced",
  "sparse-ranked",
  "star",
];

/** The number of items at which the named problem is measured. */
export function itemCountOf(name) {
  if (SLOW_PROBLEMS.includes(name)) return 20_000;
  if (name in randomShapes || name === "long-stays") return 30_000;
  return name in tables ? 90_000 : 100_000;
}

export const generate = (name, n, seed = 1) =>
  ({ ...families, ...shapes, ...tables, ...randomShapes })[name](n, seededRandom(seed));
