// Tests of the page's logic for problems that go beyond a convex matrix of ones: how the form's
// edits treat sizes, weights and ranges that wrap round, and how a search's progress reports are
// merged.
import "./navigator.js";
import assert from "node:assert/strict";
import { expect, test } from "@playwright/test";
import { respell } from "../../www/src/session/edits/layout.ts";
import { parseMembers, spellMembers } from "../../www/src/model/members.ts";
import { moveEntry, removeEntry } from "../../www/src/session/edits/structure.ts";
import { formatGap } from "../../www/src/i18n/exact.ts";
import { reordered, toggled } from "../../www/src/features/matrix/cells.ts";
import { countsOf, termsOf } from "../../www/src/model/incidence.ts";
import { toPlain } from "../../www/src/model/checking.ts";
import { toCompact } from "../../www/src/model/plain.ts";
import { withProgress, withResult, UNSEARCHED } from "../../www/src/model/search.ts";
import { list, seeded } from "../browser/support/random.js";

/** The weight of each item in each limit, worked out from the problem format's definition. */
function denseMatrix({ items, limits, cyclic }) {
  const inRange = ({ from, to }, number, count) => {
    if (from === undefined) return false;
    assert.ok(
      Math.min(from, to) >= 1 && Math.max(from, to) <= count && (from <= to || cyclic),
      `${from} to ${to} of ${count}`,
    );
    return (number - from + count) % count <= (to - from + count) % count;
  };
  return limits.map((limit, row) =>
    items.map((item, column) => {
      const place = limit.items?.indexOf(column + 1) ?? -1;
      const isMember =
        place >= 0 ||
        inRange(limit, column + 1, items.length) ||
        inRange(item, row + 1, limits.length);
      return isMember ? (limit.weights?.[place] ?? item.size ?? 1) : 0;
    }),
  );
}

/** A problem whose ranges may wrap round. `draw(low, high)` gives a random whole number. */
function randomCyclicProblem(draw) {
  const itemCount = draw(2, 6);
  const limitCount = draw(2, 6);
  const layout = ["columns", "rows", "lists"][draw(0, 2)];
  const range = (length) => ({ from: draw(1, length), to: draw(1, length) });
  const randomMembers = () => {
    const items = list(itemCount, (index) => itemCount - index).filter(() => draw(0, 1));
    return draw(0, 1) ? { items, weights: items.map(() => draw(1, 5)) } : range(itemCount);
  };
  return {
    goal: "max",
    cyclic: true,
    items: list(itemCount, (index) => ({
      value: index,
      size: draw(1, 3),
      ...(layout === "columns" && range(limitCount)),
    })),
    limits: list(limitCount, () => ({
      max: 3,
      ...(layout === "rows" && range(itemCount)),
      ...(layout === "lists" && randomMembers()),
    })),
  };
}

test("every edit leaves the other entries of the matrix as they were", () => {
  const draw = seeded(1);
  const move = (entries, source, target) =>
    entries.toSpliced(source, 1).toSpliced(target, 0, entries[source]);
  for (let round = 0; round < 500; round++) {
    const problem = randomCyclicProblem(draw);
    const work = { problem, drafts: {}, options: {} };
    const matrix = denseMatrix(problem);
    const [item, otherItem, limit, otherLimit] = ["items", "items", "limits", "limits"].map((key) =>
      draw(0, problem[key].length - 1),
    );
    const assertMatrix = (edited, expected) =>
      assert.deepEqual(
        [denseMatrix(edited), edited.cyclic],
        [expected, true],
        JSON.stringify(problem),
      );

    assertMatrix(toPlain(JSON.parse(JSON.stringify(toCompact(problem)))), matrix);
    assertMatrix(
      removeEntry(work, "items", item).problem,
      matrix.map((row) => row.toSpliced(item, 1)),
    );
    assertMatrix(removeEntry(work, "limits", limit).problem, matrix.toSpliced(limit, 1));
    assertMatrix(
      moveEntry(work, "items", item, otherItem).problem,
      matrix.map((row) => move(row, item, otherItem)),
    );
    assertMatrix(
      moveEntry(work, "limits", limit, otherLimit).problem,
      move(matrix, limit, otherLimit),
    );
    assertMatrix(
      toggled(work, limit + 1, item + 1),
      matrix.with(
        limit,
        matrix[limit].with(item, matrix[limit][item] ? 0 : problem.items[item].size),
      ),
    );
    const backwards = (entries) => list(entries.length, (index) => entries.length - index);
    assertMatrix(
      reordered(work, { items: backwards(problem.items), limits: backwards(problem.limits) }),
      matrix.map((row) => row.toReversed()).toReversed(),
    );
    for (const layout of ["rows", "lists", "columns"]) {
      const respelled = respell(problem, layout);
      // `respell` returns a string, the reason, if the matrix cannot be written in that layout.
      // Lists can hold any matrix.
      if (layout === "lists" || typeof respelled !== "string") assertMatrix(respelled, matrix);
    }

    const x = problem.items.map(() => draw(0, 3));
    assert.deepEqual(
      countsOf(problem, x),
      matrix.map((row) => row.reduce((sum, weight, column) => sum + weight * x[column], 0)),
    );
    assert.deepEqual(
      termsOf(problem, limit + 1),
      matrix[limit].flatMap((weight, column) => (weight ? [{ item: column + 1, weight }] : [])),
    );
  }
});

test("a week turns from columns to rows and back, and weights stay in lists", () => {
  const week = {
    goal: "min",
    cyclic: true,
    items: list(7, (day) => ({ value: 1, from: day + 1, to: ((day + 4) % 7) + 1 })),
    limits: list(7, () => ({ min: 1 })),
  };
  const byRows = respell(week, "rows");
  expect(byRows.limits[0]).toEqual({ min: 1, from: 4, to: 1 });
  expect(respell(byRows, "columns")).toEqual(week);
  expect(
    respell(
      { goal: "max", items: [{ value: 1 }], limits: [{ items: [1], weights: [2], max: 2 }] },
      "rows",
    ),
  ).toBe("weights");
});

test("weights are typed beside their items, in any order, and read back as shown", () => {
  const problem = { items: list(8, (index) => ({ value: 1, ...(index === 1 && { size: 4 }) })) };
  const limit = { items: [1, 2, 3, 5, 6, 7], weights: [1, 4, 9, 2, 2, 2] };
  expect(spellMembers(limit, problem)).toBe("1–2, 3×9, 5–7×2");
  for (const text of ["1–2, 3×9, 5–7×2", "5 - 7 x 2; 3*9 2 1", "3Х9,1,2,5..7×2"])
    expect(parseMembers(text, problem), text).toEqual({ value: limit });
  expect(parseMembers("2, 1", problem)).toEqual({ value: { items: [1, 2], weights: undefined } });
  for (const text of ["1×", "×2", "1×0", "1×2.5", "1×2×3", "1×2, 1×3", "1, ×2", "9×2", "a1×2"])
    expect(parseMembers(text, problem).fault, text).toBeDefined();
});

test("a search that goes on keeps its selection and its tightest bound", () => {
  const stoppedSolution = (objective, bound) => ({
    status: "stopped",
    method: "search",
    x: [objective],
    objective,
    bound,
    gap: bound / objective - 1,
  });
  // `withResult` records the end of a search, and `withProgress` a progress report of the next one.
  const first = withResult(UNSEARCHED, stoppedSolution(100, 110), 10);
  const second = withProgress(first, { bound: 150, best: null, gap: null }, 11);
  expect(second.solution).toEqual(stoppedSolution(100, 110));
  const third = withProgress(
    second,
    { bound: 120, gap: 0.15, solution: stoppedSolution(105, 120) },
    12,
  );
  expect(third.solution).toMatchObject({ x: [105], bound: 110 });
  expect(withProgress(third, { bound: 106, gap: 0.01 }, 13).solution).toMatchObject({
    x: [105],
    bound: 106,
    gap: 0.01,
  });
});

test("a gap is never rounded down", () => {
  expect([0.004, 0.00401, 0.129, 0.0000123].map(formatGap)).toEqual([
    "0.4%",
    "0.41%",
    "13%",
    "0.0013%",
  ]);
});
