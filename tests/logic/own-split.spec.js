// Tests of the sliders of "Try it yourself", with which the user makes a split: a division of each
// item's value into shares among the limits that hold it.
import "./navigator.js";
import assert from "node:assert/strict";
import { test } from "@playwright/test";
import {
  rangeOf,
  SLIDER_PARTS,
  slidersFor,
  withShare,
} from "../../www/src/features/own-split/sliders.ts";
import { holdersOf, splitOf, toShares } from "../../www/src/model/split.ts";
import { list, seeded } from "../browser/support/random.js";
import { api } from "../wasm/module.mjs";

/**
 * A problem whose limits are ranges of items. Its values have both signs and may be quarters, and
 * its limits may need negative shares.
 */
function randomLadder(draw) {
  const unit = [1, 0.25, 30][draw(0, 2)];
  const items = list(draw(4, 8), () => ({ value: unit * draw(-3, 20), copies: draw(1, 2) }));
  const limits = list(draw(2, 5), () => {
    const from = draw(1, items.length - 2);
    return { from, to: draw(from + 1, items.length), min: draw(0, 1), max: draw(1, 3) };
  });
  return { goal: draw(0, 1) ? "max" : "min", items, limits };
}

test("wherever the sliders are dragged, the solver takes the split and its bound is true", () => {
  const draw = seeded(22);
  let moves = 0;
  for (let round = 0; round < 100; round++) {
    const problem = randomLadder(draw);
    const { status, objective } = api.solve(problem);
    if (status !== "optimal") continue;
    const run = api.start(problem);
    const initialState = api.inspect(run);
    // The sliders are sized from both the first split and the final one.
    let step = api.step(run);
    while (step.kind !== "done") step = api.step(run);
    let split = splitOf(initialState, SLIDER_PARTS);
    const sliders = slidersFor(split, initialState.unit, splitOf(api.settle(run)));

    for (const item of list(8, () => draw(0, problem.items.length - 1))) {
      const holders = holdersOf(split, item);
      if (holders.length < 2) continue;
      const limit = holders[draw(0, holders.length - 1)];
      const [minShare, maxShare] = rangeOf(sliders, split, item);
      assert.ok(minShare <= split.shares[limit][item] && split.shares[limit][item] <= maxShare);
      const share = [minShare, maxShare, draw(minShare, maxShare)][draw(0, 2)];
      split = withShare(sliders, split, { limit, item }, share);
      assert.equal(split.shares[limit][item], share);
      // `api.start` would throw if the shares did not add up to the values.
      const { bound } = api.inspect(api.start(problem, { shares: toShares(split) }));
      assert.ok(problem.goal === "max" ? bound >= objective : bound <= objective);
      moves++;
    }
  }
  assert.ok(moves > 200, String(moves));
});
