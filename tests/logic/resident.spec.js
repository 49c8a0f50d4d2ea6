// Tests of the resident problem: the copy that a worker keeps, so that the page need send only
// what an edit changed.
import assert from "node:assert/strict";
import { test } from "@playwright/test";
import { toPlain } from "../../www/src/model/checking.ts";
import { residentProblem, updateBetween } from "../../www/src/solver/resident.ts";
import { list, seeded } from "../browser/support/random.js";
import { api } from "../wasm/module.mjs";

/** Solves a problem, and returns the solution or the error as a text that can be compared. */
function outcome(problem) {
  try {
    return JSON.stringify(api.solve(problem, { method: "auto" }), (_, value) =>
      value instanceof Float64Array ? [...value] : value,
    );
  } catch ({ path, message }) {
    return `${path}: ${message}`;
  }
}

test("the worker's columns are the page's problem after every edit, and get the same answer", () => {
  const draw = seeded(17);
  const oneOf = (...choices) => choices[draw(0, choices.length - 1)];
  const newItem = () => ({
    value: draw(-9, 99) / 10,
    ...oneOf(
      {},
      {},
      { name: `n${draw(0, 9)}` },
      { copies: oneOf(2, "unlimited") },
      { size: draw(1, 3) },
    ),
  });
  const newLimit = () =>
    oneOf(
      { from: draw(1, 2), to: draw(2, 4), max: draw(0, 5) },
      { items: [1, 3], min: draw(0, 1) },
      { items: [1, 2], weights: [2, draw(1, 3)], max: 4, name: "w" },
    );
  // Leaves a list as it is, replaces one entry, drops the first, or appends one to the last five.
  const edited = (entries, make) =>
    entries.length === 0
      ? [make()]
      : oneOf(entries, entries.with(draw(0, entries.length - 1), make()), entries.slice(1), [
          ...entries.slice(-5),
          make(),
        ]);
  let editsSent = 0;
  for (let round = 0; round < 40; round++) {
    const applyUpdate = residentProblem();
    let before;
    for (let turn = 0; turn < 25; turn++) {
      const { items, limits } = before ?? { items: list(5, newItem), limits: list(2, newLimit) };
      const after = {
        goal: oneOf("max", "min"),
        ...oneOf({}, { title: "t" }, { cyclic: true }),
        items: edited(items, newItem),
        limits: edited(limits, newLimit),
      };
      const update = structuredClone(updateBetween(before, after));
      const workerCopy = applyUpdate(update);
      assert.deepEqual(toPlain(workerCopy), after);
      assert.equal(outcome(workerCopy), outcome(after));
      editsSent += update.items.edits?.length ?? 0;
      before = after;
    }
  }
  assert.ok(editsSent > 20, `only ${editsSent} edits went as edits`);
});

test("one changed value of a long list is all that is sent", () => {
  const before = {
    goal: "max",
    items: list(10_000, (value) => ({ value })),
    limits: [{ from: 1, to: 9, max: 2 }],
  };
  const after = { ...before, items: before.items.with(7, { value: 0.5 }) };
  assert.deepEqual(updateBetween(before, after), {
    goal: "max",
    items: { edits: [[7, { value: 0.5 }]] },
    limits: { edits: [] },
  });
});
