// Tests of the quiz's questions and marking, against brute force. There are three kinds of
// question: "take" asks for one limit's best choice on its shares, "dispute" for an item on which
// limits disagree, and "split" for a move of shares between two limits that tightens the bound.
import "./navigator.js";
import assert from "node:assert/strict";
import { test } from "@playwright/test";
import { holdersOf, itemsHeld, moved, sumTaken } from "../../www/src/model/split.ts";
import { teachingCalls } from "../../www/src/solver/teaching.ts";
import { list, seeded } from "../browser/support/random.js";
import { api, known } from "../wasm/module.mjs";

const { makeQuiz, markChoice, markDispute, markSplit } = teachingCalls(api);

/** A problem whose limits are ranges of items. Its values are small, so that shares often tie. */
function randomLadder(draw) {
  const items = list(draw(4, 7), () => ({ value: draw(-2, 6), copies: draw(0, 5) ? 1 : 2 }));
  const limits = list(draw(2, 4), () => {
    const from = draw(1, items.length - 2);
    return { from, to: draw(from + 1, items.length), min: draw(0, 1), max: draw(1, 3) };
  });
  return { goal: draw(0, 1) ? "max" : "min", items, limits };
}

/**
 * Lists `all` choices of copies for one limit's items, the `best` feasible ones, and their `gain`.
 */
function choicesOf(problem, { shares }, limit) {
  const { min, max } = problem.limits[limit];
  let all = [problem.items.map(() => 0)];
  for (const item of itemsHeld(shares[limit])) {
    const withCopies = (counts) =>
      list(problem.items[item].copies + 1, (n) => counts.with(item, n));
    all = all.flatMap(withCopies);
  }
  const gainOf = (counts) => {
    const count = counts.reduce((sum, copies) => sum + copies);
    if (count < min || count > max) return -Infinity;
    return (problem.goal === "max" ? 1 : -1) * sumTaken(shares[limit], counts);
  };
  const gain = Math.max(...all.map(gainOf));
  return { all, gain, best: all.filter((counts) => gainOf(counts) === gain) };
}

/** For each kind of question, checks the marks of its answers. */
const CHECKS = {
  take(problem, { state, limit }) {
    const { all, best } = choicesOf(problem, state, limit);
    for (const counts of all) {
      const mark = markChoice(problem, state, limit, counts);
      assert.equal(mark.kind === "right", best.includes(counts));
    }
  },
  dispute(problem, { state }) {
    for (const item of problem.items.keys()) {
      const takes = holdersOf(state, item).map((limit) =>
        choicesOf(problem, state, limit).best.map((counts) => counts[item]),
      );
      const canDiffer = takes.some((one) =>
        takes.some((other) => one !== other && Math.max(...one) > Math.min(...other)),
      );
      assert.equal(markDispute(problem, state, item).kind === "right", canDiffer);
    }
  },
  split(problem, { state, pair, amounts, stride, ranges }) {
    const pairGain = (split) =>
      pair.reduce((sum, limit) => sum + choicesOf(problem, split, limit).gain, 0);
    assert.ok(pairGain(moved(state, pair, amounts)) < pairGain(state));
    for (const [item, amount] of amounts.entries()) {
      const [minAmount, maxAmount] = ranges[item];
      assert.ok(amount % stride === 0 && minAmount <= amount && amount <= maxAmount);
    }
    const sliderEnds = [0, 1].map((end) => ranges.map((range) => range[end]));
    for (const answer of [amounts, ...sliderEnds]) {
      const split = moved(state, pair, answer);
      // A lower gain is a tighter bound, and so a right answer.
      const signOfChange = Math.sign(pairGain(split) - pairGain(state));
      const expected = ["right", "same", "worse"][1 + signOfChange];
      assert.equal(markSplit(problem, state, split).kind, expected);
    }
  },
};

test("every valid answer counts and no other does, and every split that is asked for can be reached", () => {
  const draw = seeded(15);
  const questionCounts = { take: 0, dispute: 0, split: 0 };
  for (let round = 0; round < 300; round++) {
    const problem = randomLadder(draw);
    for (const question of makeQuiz(problem).questions ?? []) {
      CHECKS[question.kind](problem, question);
      questionCounts[question.kind]++;
    }
  }
  assert.ok(Math.min(...Object.values(questionCounts)) >= 30, JSON.stringify(questionCounts));
});

test("unlimited copies are marked by what the limit needs, and may leave no bound", () => {
  const problem = known("shifts");
  const { state, limit } = makeQuiz(problem).questions.find(({ kind }) => kind === "take");
  const right = state.takes[limit];
  const item = right.findLastIndex((copies) => copies > 0);
  const kindOf = (copies) => markChoice(problem, state, limit, right.with(item, copies)).kind;
  assert.deepEqual([right[item], right[item] - 1, 1.5, -1, NaN].map(kindOf), [
    "right",
    "count",
    "copies",
    "copies",
    "copies",
  ]);

  const negative = state.shares.map((row) => row.map((share) => share && -share));
  assert.equal(markSplit(problem, state, { ...state, shares: negative }).kind, "unbounded");
  assert.throws(() => markDispute(problem, { ...state, shares: [] }, 0), { code: "invalid" });
});
