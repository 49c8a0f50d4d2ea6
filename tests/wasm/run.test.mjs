// Tests of a run: the decomposition taken one step at a time, through `start`, `step` and `seek`.
// Shares are exact fractions, given as bigints over a common denominator. A "split" gives the
// shares that a pair step should end with.
import assert from "node:assert/strict";
import { test } from "node:test";
import { api, known } from "./module.mjs";

/** The worked example of the paper that the method comes from. Its optimum is 64. */
const paper = known("paper");

test("shares are exact bigints", () => {
  const { denominator, limits } = api.shares(api.start(paper));
  assert.deepEqual(limits[0].items, [1, 2, 3, 4, 5, 6, 7]);
  assert.equal(3n * limits[0].shares[5], 13n * denominator);
});

test("a run steps to its end, stays there, and can go back", () => {
  const run = api.start(paper);
  const first = api.step(run);
  assert.deepEqual([first.kind, first.limits, first.bound, first.best], ["pair", [1, 2], 65, 64]);
  assert.equal(2n * first.optimum, 81n * first.denominator);
  const last = api.seek(run, Infinity);
  assert.deepEqual([last.kind, last.solution.objective], ["done", 64]);
  assert.deepEqual(api.step(run), last);
  assert.deepEqual(api.seek(run, 1), first);
  assert.equal(api.seek(run, 0), null);
  assert.equal(api.inspect(run).bound, 65.5);
});

test("a given split is taken, and a wrong one is refused by its path", () => {
  const split = { limits: [1, 2], shares: ["4", "6", "4.5", "5.5", "5.1", "16/3", "17/3"] };
  const { given, changes, denominator } = api.step(api.start(paper, { splits: [split] }));
  assert.deepEqual([given, 10n * changes[0].after[4]], [true, 51n * denominator]);
  assert.throws(() => api.start(paper, { splits: [split, { ...split, shares: [4] }] }), {
    path: "splits[1].shares",
  });
  assert.throws(() => api.start(paper, { pairs: "some" }), { code: "invalid", path: "pairs" });
});

test("what is not a live run gets an ordinary error", () => {
  const freed = api.start(paper);
  const live = api.start(paper);
  freed.free();
  for (const run of [freed, {}, null, 1])
    assert.throws(() => api.step(run), { code: "invalid", path: "run" });
  assert.equal(api.step(live).bound, 65);
});

test("a run starts from given shares, and refuses wrong ones by their path", () => {
  const first = api.start(paper);
  api.step(first);
  const shares = api.shares(first);
  const second = api.start(paper, { shares });
  assert.equal(api.inspect(second).bound, 65);
  assert.equal(api.step(second).bound, 64.5);

  const [head, ...rest] = shares.limits;
  const withHead = (change) => ({ ...shares, limits: [{ ...head, ...change }, ...rest] });
  for (const [wrong, path] of [
    [withHead({ shares: head.shares.with(0, 1n) }), "shares"],
    [withHead({ shares: head.shares.with(0, 0.5) }), "shares.limits[0].shares"],
    [withHead({ shares: head.shares.with(0, -(2n ** 127n)) }), "shares.limits[0].shares"],
    [withHead({ shares: head.shares.with(0, 2n ** 200n) }), "shares.limits[0].shares"],
    [withHead({ items: head.items.with(0, 0) }), "shares.limits[0]"],
    [{ ...shares, limits: rest }, "shares.limits"],
    [{ ...shares, denominator: 0n }, "shares.denominator"],
    [{ ...shares, denominator: 3n ** 70n }, "shares.denominator"],
  ])
    assert.throws(() => api.start(paper, { shares: wrong }), { code: "invalid", path });
});
