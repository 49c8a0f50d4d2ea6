// Checks that the narration of the decomposition's steps is true, over random problems.
//
// A "beat" is one part of a step's animation, and a "frame" is the run's state at the end of a beat
// (see `Beat` and `Frame` in src/wasm/types/run.d.ts). Its `acting` limits are those that the step
// works on, and `joint` is their merged problem. Each frame is checked against brute force. Each
// number in its narration must occur in the frame, and each claim must be true of it. The narration
// mentions items and limits as `{item 3}` and `{limit 2}`, numbered from 1.
import "./navigator.js";
import assert from "node:assert/strict";
import { test } from "@playwright/test";
import { explainPrices } from "../../www/src/features/narration/explain-prices.ts";
import { narrate } from "../../www/src/features/narration/narrate.ts";
import { lang } from "../../www/src/i18n/index.ts";
import { list, seeded } from "../browser/support/random.js";
import { api, known } from "../wasm/module.mjs";

const RANDOM_PROBLEM_COUNT = 120;
/** The most steps of one run that are checked. */
const MAX_STEPS = 30;
/** The rules by which a run chooses its next pair of limits. */
const PAIR_RULES = ["all", "neighbours", "best"];
/** The beats after which each limit's choice is the best for that limit alone. */
const LOCALLY_OPTIMAL_BEATS = [
  "start",
  "before",
  "split",
  "given",
  "return",
  "deal",
  "stop",
  "proof",
];

/** Limits with ranges of items, or items with ranges of limits. Few values make many ties. */
function randomProblem(draw) {
  const values = [[10, 10, 10, 7], list(12, (index) => index - 2), [2.5, 4, 0.3, 9]][draw(0, 2)];
  const goal = draw(0, 2) ? "max" : "min";
  const items = list(draw(4, 9), () => ({
    value: values[draw(0, values.length - 1)],
    copies: draw(0, 6) ? 1 : 2,
  }));
  const limits = list(draw(2, 5), () => {
    const min = goal === "min" || !draw(0, 5) ? draw(1, 2) : 0;
    return { min, max: min + draw(goal === "min" ? 0 : 1, 2) };
  });
  // Usually the limits get ranges of items. One time in three, the items get ranges of limits.
  const [spans, places] = draw(0, 2) ? [limits, items.length] : [items, limits.length];
  for (const span of spans) {
    span.from = draw(1, places - 1);
    span.to = draw(span.from + 1, places);
  }
  return { goal, items, limits };
}

/** Writes out the defaults of a problem whose items are bare values. */
const withDefaults = ({ items, limits }) => ({
  goal: "max",
  items: items.map((value) => ({ value, copies: 1 })),
  limits: limits.map((limit) => ({ min: 0, ...limit })),
});

/** Both numbers count from 1. The ranges may be on the limits or on the items. */
function limitHasItem({ items, limits }, limit, item) {
  const [span, place] = limits[0].from ? [limits[limit - 1], item] : [items[item - 1], limit];
  return span.from <= place && place <= span.to;
}

/** Every selection that satisfies the given limits. Items outside `items` are never taken. */
function selections(problem, limits, items = problem.items.map((_, index) => index + 1)) {
  let all = [problem.items.map(() => 0)];
  for (const item of items) {
    const counts = list(problem.items[item - 1].copies + 1, (copies) => copies);
    all = all.flatMap((x) => counts.map((copies) => x.with(item - 1, copies)));
  }
  return all.filter((x) => limits.every((limit) => satisfiesLimit(problem, limit, x)));
}

function satisfiesLimit(problem, limit, x) {
  const count = sum(x.filter((_, index) => limitHasItem(problem, limit, index + 1)));
  const { min, max } = problem.limits[limit - 1];
  return min <= count && count <= max;
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const bestOf = ({ goal }, totals) => (goal === "max" ? Math.max : Math.min)(...totals);
const totalOf = ({ items }, x) => sum(x.map((copies, index) => copies * items[index].value));
const assertNear = (a, b, what) => assert.ok(Math.abs(a - b) < 1e-6, `${what}: ${a} and ${b}`);

/**
 * Functions that read a frame's exact fractions as plain numbers, by limit and item. `taken` gives
 * the copies that a limit chooses, and `sumOf` the total of the shares that it chooses.
 */
function frameReader({ state }) {
  const toNumber = (exact) => Number(exact) / Number(state.denominator);
  const lookup = (field) => (limit, item) => {
    const row = state.limits[limit - 1];
    return row[field][row.items.indexOf(item)];
  };
  return {
    toNumber,
    share: (limit, item) => toNumber(lookup("shares")(limit, item) ?? 0n),
    taken: lookup("taken"),
    sumOf: (limit) => toNumber(state.limits[limit - 1].optimum),
    price: (limit) => toNumber(state.limits[limit - 1].price),
  };
}

/** The best that some limits can do together, on their shares in a frame. */
function jointOptimum(problem, frame, limits) {
  const { share } = frameReader(frame);
  const items = [...new Set(limits.flatMap((limit) => frame.state.limits[limit - 1].items))];
  const worth = (x) =>
    sum(limits.flatMap((limit) => items.map((item) => x[item - 1] * share(limit, item))));
  return bestOf(problem, selections(problem, limits, items).map(worth));
}

/** Checks a frame's shares, disputes, choices, prices and bound against the problem. */
function checkFrame(problem, frame) {
  const { share, taken, sumOf, price } = frameReader(frame);
  const { rows, state, beat } = frame;
  const sign = problem.goal === "max" ? 1 : -1;
  let unconstrainedTotal = 0;
  for (const [index, { value, copies }] of problem.items.entries()) {
    const holders = rows.filter((limit) => limitHasItem(problem, limit, index + 1));
    if (holders.length === 0) unconstrainedTotal += sign * value > 0 ? value * copies : 0;
    else assertNear(sum(holders.map((limit) => share(limit, index + 1))), value, "shares");
    const choices = new Set(holders.map((limit) => taken(limit, index + 1)));
    assert.equal(state.items[index] === "disputed", choices.size > 1, "the mark of a dispute");
  }
  for (const limit of rows) {
    const { items } = state.limits[limit - 1];
    const x = problem.items.map((_, index) => taken(limit, index + 1) ?? 0);
    assert.ok(satisfiesLimit(problem, limit, x), "a limit's choice keeps it");
    const worth = sum(items.map((item) => share(limit, item) * taken(limit, item)));
    assertNear(sumOf(limit), worth, "a limit's sum");
    if (!LOCALLY_OPTIMAL_BEATS.includes(beat)) continue;
    assertNear(worth, jointOptimum(problem, frame, [limit]), "a limit alone takes its best");
    for (const item of items) {
      const margin = sign * (share(limit, item) - price(limit));
      if (margin > 1e-9) assert.equal(taken(limit, item), problem.items[item - 1].copies);
      if (margin < -1e-9) assert.equal(taken(limit, item), 0, "a share under the price is left");
    }
  }
  if (beat !== "gather" && beat !== "reprice")
    assertNear(sum(rows.map(sumOf)) + unconstrainedTotal, state.bound, "the bound");
}

/**
 * Lists the mentions and numbers of a text in order: "{item 3} counts −2,5" gives "{item 3}" and
 * "-2.5". The 3 of "and 3 more" only counts omitted names, and is dropped.
 */
function figuresIn(text) {
  const bare = text.replace(/\d+ more|ещё \d+/g, "").replaceAll(/−\s/g, "−");
  const found = bare.match(/\{\w+ \d+\}|−?\d+([.,]\d+)?/g) ?? [];
  return found.map((figure) => figure.replace(",", ".").replace("−", "-"));
}

/** Whether the text `written` is `number`, rounded to two decimals or more. */
const isRoundingOf = (written, number) => {
  const decimals = Math.max(2, written.split(".")[1]?.length ?? 0);
  return Math.abs(Number(written) - number) <= 0.5 * 10 ** -decimals + 1e-9;
};

/** Checks that every number in the text occurs somewhere in the frame. */
function checkNumbers(frame, text) {
  const { toNumber } = frameReader(frame);
  const { state, joint, gain } = frame;
  const exacts = [
    gain,
    ...state.limits.flatMap(({ shares, price, optimum }) => [...shares, price, optimum]),
    ...(joint ? [...joint.merged, ...joint.lent, joint.total] : []),
  ];
  const copies = state.limits.flatMap(({ taken }) => taken);
  const numbers = [...exacts.map(toNumber), ...copies, state.bound, state.best, state.unit];
  for (const figure of figuresIn(text).filter((found) => !found.startsWith("{")))
    assert.ok(
      numbers.some((number) => isRoundingOf(figure, number)),
      `${figure} is not in the frame`,
    );
}

/** The numbers of the items and limits that a text mentions: "{item 3}" gives 3. */
const mentioned = (text) => [...text.matchAll(/\{\w+ (\d+)\}/g)].map(([, number]) => +number);

/**
 * For each kind of claim, a pattern that finds it in the English narration, and a check that takes
 * the pattern's groups. `before` is the step's first frame, and `optima` lists every optimal
 * selection.
 */
function claimChecks(problem, frame, before, optima) {
  const { share, taken, sumOf, price, toNumber } = frameReader(frame);
  const { acting, state } = frame;
  const holders = (item) => acting.filter((limit) => limitHasItem(problem, limit, item));
  const assertTake = (limits, item, copies) =>
    limits.forEach((limit) => assert.equal(taken(limit, item), copies));
  const assertSays = (text, numbers) => {
    const written = figuresIn(text);
    assert.equal(written.length, numbers.length);
    written.forEach((figure, index) => assert.ok(isRoundingOf(figure, numbers[index]), figure));
  };
  const withTotal = (terms) => [...terms, sum(terms)];
  const tightened = Math.abs(before.state.bound - state.bound);
  const optimum = totalOf(problem, optima[0]);
  return {
    // For example: "{limit 1} takes 2 of {item 3}, but {limit 2} leaves it".
    dispute: [
      /(\{limit[^.:]*?) takes? (?:(\d+) of )?\{item (\d+)\}, but ([^.]*?) (?:leaves? it|takes? (\w+))/,
      (more, copies = 1, item, fewer, fewerCopies) => {
        assertTake(mentioned(more), +item, +copies);
        assertTake(mentioned(fewer), +item, Number(fewerCopies) || 0);
        assert.equal(state.items[item - 1], "disputed");
      },
    ],
    firstSums: [
      /That makes (.*\+.*), the bound/,
      (sums) => assertSays(sums, withTotal(frame.rows.map(sumOf))),
    ],
    sums: [
      /they (?:claim|pay) (.*?\d)\.(?: |$)/,
      (sums) => assertSays(sums, withTotal(acting.map(sumOf))),
    ],
    merged: [
      /shares: \{item (\d+)\} counts (.*)\./,
      (item, shares) => assertSays(shares, withTotal(acting.map((limit) => share(limit, +item)))),
    ],
    together: [
      /Together they [a-z ]+(−?[\d.]*\d)/,
      (total) => assertSays(total, [jointOptimum(problem, before, acting)]),
    ],
    chosen: [
      /by taking ([^.]*)/,
      (items) => {
        for (const item of frame.joint.items)
          assertTake(holders(item), item, Number(mentioned(items).includes(item)));
      },
    ],
    left: [/\{item (\d+)\} is left/, (item) => assertTake(holders(+item), +item, 0)],
    taken: [/\{item (\d+)\} is taken/, (item) => assertTake(holders(+item), +item, 1)],
    copies: [
      /choice has (\d+) of \{item (\d+)\}/,
      (copies, item) => assertTake(holders(+item), +item, +copies),
    ],
    moves: [
      /bound (falls|rises) by (.*)\./,
      (direction, figures) => {
        assert.equal(direction === "falls", state.bound < before.state.bound);
        assertSays(figures, [tightened, state.bound]);
      },
    ],
    stays: [/bound stays/, () => assert.equal(state.exactBound, before.state.exactBound)],
    agrees: [
      /agrees with that choice/,
      () => {
        for (const item of frame.joint.items)
          assertTake(holders(item), item, taken(holders(item)[0], item));
        assertNear(sum(acting.map(sumOf)), jointOptimum(problem, before, acting), "equivalence");
      },
    ],
    lent: [
      /With (\S+) from .*\{item (\d+)\} counts (.*)\./,
      (loan, item, merged) => {
        const had = sum(acting.map((limit) => frameReader(before).share(limit, +item)));
        const has = sum(acting.map((limit) => share(limit, +item)));
        assertSays(`${loan} ${merged}`, [has - had, has]);
      },
    ],
    prices: [
      /(?:are their prices|is its price), (.*?\d)\.(?: |$)/,
      (prices) => assertSays(prices, acting.map(price)),
    ],
    rises: [
      /rises for (.*?)(?:, and falls|, all)/,
      (limits) => mentioned(limits).forEach((limit) => assert.ok(frame.rise.includes(limit))),
    ],
    selection: [
      /This selection keeps every limit, and totals (.*?\d)\. /,
      (total) => {
        assert.ok(frame.rows.every((limit) => satisfiesLimit(problem, limit, state.x)));
        assertSays(total, [totalOf(problem, state.x)]);
      },
    ],
    gap: [/less than (\S+) /, (unit) => assert.ok(Math.abs(state.bound - optimum) < +unit)],
    noneBetter: [/none is better/, () => assertNear(state.best, optimum, "the optimum")],
    allAgree: [
      /all agree/,
      () => {
        assert.ok(!state.items.includes("disputed"));
        assertNear(toNumber(state.exactBound), optimum, "the last bound");
      },
    ],
    ties: [
      /more than one optimum/,
      () => {
        const varies = (item) => optima.some((x) => x[item - 1] !== optima[0][item - 1]);
        assert.deepEqual(
          frame.tied,
          list(problem.items.length, (index) => index + 1).filter(varies),
        );
      },
    ],
  };
}

/**
 * Follows the calculation that the page explains under "With prices", and checks that it arrives
 * at the frame's shares.
 */
function checkSplitByHand(frame) {
  const { share, price, toNumber } = frameReader(frame);
  const [p, q] = frame.acting.map(price);
  // These are the ranges allowed for the pair's prices p and q and for p + q, and then the ranges
  // of p and q under all three conditions.
  const [first, second, shared, ...narrowed] = frame.joint.ranges.map(([low, high]) => [
    low === null ? -Infinity : toNumber(low),
    high === null ? Infinity : toNumber(high),
  ]);
  for (const [[low, high], value] of [
    [first, p],
    [second, q],
    [shared, p + q],
  ])
    assert.ok(low - 1e-6 <= value && value <= high + 1e-6, "a price is within its range");
  if (narrowed.flat().every(Number.isFinite)) {
    assertNear(p, sum(narrowed[0]) / 2, "the first middle");
    assertNear(q, sum(narrowed[1]) / 2, "the second middle");
  }
  const [firstShare, secondShare] = frame.acting.map((limit) => share(limit, frame.item));
  assertNear(firstShare - p, secondShare - q, "each gets half of what is left over");
  const writtenShares = figuresIn(explainPrices(frame).at(-2)).slice(-2);
  assert.ok(
    isRoundingOf(writtenShares[0], firstShare) && isRoundingOf(writtenShares[1], secondShare),
    writtenShares.join(),
  );
}

function wordsIn(language, frame, problem) {
  lang.value = language;
  const words = narrate(frame, { problem, ownSplit: false }).join(" ");
  lang.value = "en";
  return words;
}

/**
 * Checks a run under the rule `pairs`, and adds the names of the beats and claims that it met to
 * `seen`.
 */
function checkRun(problem, pairs, optima, seen) {
  const run = api.start(problem, { pairs });
  let previous;
  for (let number = 0; number <= MAX_STEPS && previous?.beat !== "proof"; number++) {
    const step = number > 0 ? api.step(run) : null;
    const frames = api.frames(run, true);
    const [before] = frames;
    if (step) {
      assert.deepEqual(
        before.state.limits,
        previous.state.limits,
        "a step starts where the last ended",
      );
      if (step.kind !== "done") assert.equal(frames.at(-1).state.exactBound, step.exactBound);
      if (number === 1 && step.kind !== "done") assert.equal(previous.item, before.item);
    }
    // A large problem gets frames with only some of the limits. Their narration must be the same.
    const excerpts = api.frames(run, false);
    for (const [index, frame] of frames.entries()) {
      const words = wordsIn("en", frame, problem);
      try {
        checkFrame(problem, frame);
        checkNumbers(frame, words);
        for (const [name, [pattern, check]] of Object.entries(
          claimChecks(problem, frame, before, optima),
        )) {
          const found = words.match(pattern);
          if (!found) continue;
          check(...found.slice(1));
          seen.add(name);
        }
        if (frame.beat === "proof") assert.equal(/more than one/.test(words), optima.length > 1);
        if (frame.beat === "split") checkSplitByHand(frame);
        const russian = wordsIn("ru", frame, problem);
        assert.deepEqual(figuresIn(russian).sort(), figuresIn(words).sort(), russian);
        if (step)
          assert.equal(wordsIn("en", excerpts[index], problem), words, "a large problem's words");
      } catch (error) {
        error.message += `\n${JSON.stringify(problem)}\n${pairs}, step ${number}: ${words}`;
        throw error;
      }
      seen.add(frame.beat);
    }
    previous = frames.at(-1);
  }
  run.free();
}

test("every number and claim of the narration is true of its frame", () => {
  const draw = seeded(22);
  const withTiedOptima = {
    items: [5, 8, 7, 3],
    limits: [1, 2].map((from) => ({ from, to: from + 2, max: 1 })),
  };
  const fixed = [known("paper"), known("stall"), withTiedOptima].map(withDefaults);
  const seen = new Set();
  for (const problem of [...fixed, ...list(RANDOM_PROBLEM_COUNT, () => randomProblem(draw))]) {
    const feasible = selections(
      problem,
      problem.limits.map((_, index) => index + 1),
    );
    if (feasible.length === 0) continue;
    const best = bestOf(
      problem,
      feasible.map((x) => totalOf(problem, x)),
    );
    const optima = feasible.filter((x) => Math.abs(totalOf(problem, x) - best) < 1e-9);
    for (const pairs of PAIR_RULES) checkRun(problem, pairs, optima, seen);
  }
  // Every pattern must have matched at least once, or its check would never have run.
  const run = api.start(fixed[0]);
  const [start] = api.frames(run, true);
  const claims = Object.keys(claimChecks(fixed[0], start, start, [fixed[0].items.map(() => 0)]));
  for (const name of [...claims, "merge", "gather", "move", "proof"])
    assert.ok(seen.has(name), name);
});
