// Checks by brute force what the lesson's text claims about its problems. In the lesson, items are
// guests and limits are nights. A "pick" is a selection, and the "ceiling" is the bound. A "split"
// divides each guest's value into shares among the nights. A guest is "disputed" if one night
// takes them and another does not.
import "./navigator.js";
import assert from "node:assert/strict";
import { test } from "@playwright/test";
import {
  BROKEN_STAY,
  FIRST_PRICES,
  NEAR_PRICES,
  oneBed,
  SATURDAY,
  WEEKEND,
} from "../../www/src/features/lesson/story.ts";
import { HOLIDAY, hut } from "../../www/src/model/examples/hut.ts";
import { agreeingOn, appraisalOf, moved, sumTaken, toShares } from "../../www/src/model/split.ts";
import { teachingCalls } from "../../www/src/solver/teaching.ts";
import { list } from "../browser/support/random.js";
import { api } from "../wasm/module.mjs";

// These are the indices of the guests, from 0.
const [ADA, , CLEO, DAN, EVA] = WEEKEND.items.keys();

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
/** The indices, from 0, of the guests who want a night. */
const guestsOf = ({ from, to, items }) =>
  (items ?? list(to - from + 1, (offset) => from + offset)).map((number) => number - 1);
const subsetsOf = (count) =>
  list(2 ** count, (bits) => list(count, (index) => index).filter((index) => (bits >> index) & 1));

/** Every pick that has a bed for each guest, the best first. */
function picksOf({ items, limits }) {
  const fits = (pick) =>
    limits.every(
      (night) => guestsOf(night).filter((guest) => pick.includes(guest)).length <= night.max,
    );
  return subsetsOf(items.length)
    .filter(fits)
    .map((guests) => ({ guests, total: sum(guests.map((guest) => items[guest].value)) }))
    .sort((a, b) => b.total - a.total);
}

/**
 * The bound of a split with two beds a night: the sum of each night's two largest shares. The
 * shares are stored multiplied by `scale`.
 */
const ceilingOf = ({ shares, scale }) =>
  sum(
    shares.flatMap((row) =>
      row
        .map(Number)
        .sort((a, b) => b - a)
        .slice(0, 2),
    ),
  ) / scale;

/** The state of a run before its first step. */
const stateAt = (problem, options) => api.inspect(api.start(problem, options));

test("scenes 1 and 2: the best payers are best for one night, and fail for two", () => {
  assert.deepEqual(picksOf(SATURDAY)[0], { guests: [CLEO, DAN], total: 30 });
  assert.deepEqual(picksOf(WEEKEND)[0], { guests: [ADA, CLEO, EVA], total: 33 });
  const withBoth = picksOf(WEEKEND).filter(({ guests }) =>
    [CLEO, DAN].every((guest) => guests.includes(guest)),
  );
  assert.equal(withBoth.length, 1, "Cleo and Dan fill both nights");
});

test("scenes 3 and 4: any split gives a ceiling, loose only if there is a dispute", () => {
  const halves = appraisalOf(stateAt(WEEKEND));
  const [saturday, sunday] = halves.takes;
  assert.deepEqual(halves.disputed, [CLEO, DAN]);
  assert.deepEqual([saturday[CLEO], saturday[DAN], sunday[CLEO], sunday[DAN]], [0, 0, 1, 1]);

  const { total: best, guests } = picksOf(WEEKEND)[0];
  const bestPick = WEEKEND.items.map((_, guest) => (guests.includes(guest) ? 1 : 0));
  let proofs = 0;
  // Each amount moved to Saturday ranges over half of the guest's value, in both directions.
  for (let cleo = -8; cleo <= 8; cleo++) {
    for (let dan = -7; dan <= 7; dan++) {
      const split = moved(halves, [0, 1], [0, 0, cleo, dan, 0, 0]);
      const appraisal = appraisalOf(stateAt(WEEKEND, { shares: toShares(split) }));
      const { bound, disputed } = appraisal;
      assert.equal(bound, ceilingOf(split));
      assert.ok(bound >= best);
      if (bound > best) {
        assert.ok(disputed.length > 0, `moving ${cleo} and ${dan}`);
        continue;
      }
      // The page draws every night as taking the best pick, which must be optimal for each night.
      const { shares, takes } = agreeingOn(appraisal, bestPick);
      for (const [night, row] of shares.entries())
        assert.equal(sumTaken(row, takes[night]), ceilingOf({ shares: [row], scale: 1 }));
      proofs++;
    }
  }
  assert.ok(proofs > 0);
});

test("scene 5: the ceiling falls at each pair, in whole numbers, though disputes may grow", () => {
  const run = api.start(HOLIDAY, hut.options);
  const splits = [appraisalOf(api.inspect(run))];
  for (let step = api.step(run); step.kind !== "done"; step = api.step(run)) {
    const before = splits.at(-1);
    const [first, second] = step.limits.map((number) => before.takes[number - 1]);
    assert.ok(step.disputed.length > 0);
    for (const number of step.disputed) assert.notEqual(first[number - 1], second[number - 1]);
    splits.push(appraisalOf(api.inspect(run)));
  }
  assert.deepEqual(splits.map(ceilingOf), [70, 68, 67, picksOf(HOLIDAY)[0].total]);
  assert.deepEqual(
    splits.map(({ disputed }) => disputed.length),
    [2, 3, 2, 0],
  );
  assert.ok(splits.every(({ scale }) => scale === 1));
});

test("scene 6: a gap remains only if any two guests clash but half of each fits", () => {
  const nights = subsetsOf(3).map((guests) => guests.map((guest) => guest + 1));
  const requestTables = nights.flatMap((a) => nights.flatMap((b) => nights.map((c) => [a, b, c])));
  const stuck = [];
  for (const requests of requestTables) {
    const problem = oneBed(requests);
    const picks = picksOf(problem);
    const ceiling = api.relax(problem).objective;
    const isStuck = ceiling > picks[0].total + 1e-6;
    assert.equal(api.analyze(problem).convex === "no", isStuck, JSON.stringify(requests));
    if (!isStuck) continue;
    assert.ok(picks.every(({ guests }) => guests.length < 2));
    assert.ok(requests.every((guests) => guests.length <= 2));
    assert.ok(Math.abs(ceiling - sum(problem.items.map(({ value }) => value / 2))) < 1e-6);
    stuck.push(JSON.stringify(requests));
  }
  assert.ok(stuck.includes(JSON.stringify(BROKEN_STAY)));
});

test("scene 7: any prices give a ceiling, which the advice lowers to a gap under 1", () => {
  const { priceBound } = teachingCalls(api);
  const best = picksOf(WEEKEND)[0].total;
  // A guest's surplus is what their value exceeds the prices of their nights by, or else 0.
  const surplusesAt = (prices) =>
    WEEKEND.items.map(({ value }, guest) => {
      const paid = prices.filter((_, night) => guestsOf(WEEKEND.limits[night]).includes(guest));
      return Math.max(0, value - sum(paid));
    });
  const bedsPerNight = 2;
  const ceilingAt = (prices) => bedsPerNight * sum(prices) + sum(surplusesAt(prices));

  // The prices from 0 to 16, in halves.
  const sliderPrices = list(33, (halves) => halves / 2);
  for (const prices of sliderPrices.flatMap((saturday) =>
    sliderPrices.map((sunday) => [saturday, sunday]),
  )) {
    const { bound, surpluses } = priceBound(WEEKEND, prices);
    assert.deepEqual([bound, surpluses], [ceilingAt(prices), surplusesAt(prices)]);
    assert.ok(bound >= best);
    if (bound < best + 1) continue;
    // The lesson advises raising a night's price if more guests would pay it than there are beds,
    // and lowering it if fewer would.
    const advised = WEEKEND.limits.map((night, index) => {
      const willingGuests = guestsOf(night).filter((guest) => surpluses[guest] > 0).length;
      return prices.with(
        index,
        Math.max(0, prices[index] + Math.sign(willingGuests - night.max) / 2),
      );
    });
    assert.ok(
      advised.some((next) => ceilingAt(next) < bound),
      `at the prices ${prices}`,
    );
  }
  assert.ok(ceilingAt(FIRST_PRICES) >= best + 1);
  assert.equal(ceilingAt(NEAR_PRICES), best + 0.5);
});
