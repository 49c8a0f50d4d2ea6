// Checks the reading and writing of LP and MPS files against the solver HiGHS. The last test
// covers the other formats that hold a whole model.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import loadHighs from "highs";
import { api, known } from "./module.mjs";

const highs = await loadHighs();
const sample = (name) => readFileSync(new URL(`../files/${name}`, import.meta.url));
const solve = (problem) => api.solve(problem, { method: "auto" });

/** A Lehmer generator (MINSTD). `below(count)` draws a whole number from 0 to `count - 1`. */
function seededRandom(seed) {
  let state = 7919 * (seed + 1);
  const below = (count) => {
    state = (state * 48271) % 2147483647;
    return state % count;
  };
  return { below, pick: (choices) => choices[below(choices.length)] };
}

/**
 * Checks that HiGHS agrees with our solution, `ours`, on the file `data`: both find the same
 * optimal total, or neither finds one. Returns the file as HiGHS writes it.
 */
function checkByHighs(format, data, ours) {
  const model = highs.createModel({ format, data });
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  assert.equal(
    model.run().modelStatus === highs.constants.modelStatus.optimal,
    ours.status === "optimal",
    data,
  );
  if (ours.status === "optimal")
    assert.ok(
      Math.abs(model.getObjectiveValue() - ours.objective) < 1e-4,
      `${ours.objective}\n${data}`,
    );
  const written = model.exportModel(format);
  model.dispose();
  return written;
}

/** A random problem, whose names are keywords of LP and MPS or otherwise awkward to write. */
function randomProblem(seed) {
  const { below, pick } = seededRandom(seed);
  const name = () =>
    pick([
      undefined,
      "a b",
      "a-b",
      "End",
      "7",
      "e1",
      "inf",
      "Иван",
      "x1",
      "RHS",
      "free",
      "y\nBounds",
      "E",
      "obj",
    ]);
  const itemCount = 1 + below(12);
  const limitCount = 1 + below(6);
  const byColumns = below(2) === 0;
  const cyclic = below(3) === 0;
  const sized = below(3) === 0;
  const range = (count) => {
    const from = 1 + below(count);
    return { from, to: cyclic ? 1 + below(count) : from + below(count - from + 1) };
  };
  const item = () => ({
    name: name(),
    value: (below(2000) - 600) / 100,
    copies: pick([1, 1, 1, 0, 3, 5, "unlimited"]),
    ...(sized && { size: 1 + below(3) }),
    ...(byColumns && range(limitCount)),
  });
  const minAndMax = () => {
    const low = below(3);
    return pick([
      { max: low + 2 },
      { max: low + 5 },
      { min: low },
      { min: low, max: low + below(4) },
    ]);
  };
  const list = () => {
    const descending = Array.from({ length: itemCount }, (_, j) => itemCount - j);
    const items = descending.filter(() => below(3) === 0);
    return { items, weights: items.map(() => 1 + below(4)) };
  };
  const limit = () => ({
    name: name(),
    ...minAndMax(),
    ...(!byColumns && (below(6) ? range(itemCount) : list())),
  });
  return {
    title: "a\nEnd",
    goal: pick(["max", "min"]),
    cyclic,
    items: Array.from({ length: itemCount }, item),
    limits: Array.from({ length: limitCount }, limit),
  };
}

test("HiGHS reads our LP and MPS to the same optimum, and we read what it writes", () => {
  const samples = [
    known("paper"),
    known("shifts"),
    api.read(sample("bookings.csv"), { capacity: 2 }),
    api.read(sample("tableau.csv")),
  ];
  const optimaByMethod = { flow: 0, search: 0 };
  for (const problem of [
    ...samples,
    ...Array.from({ length: 200 }, (_, seed) => randomProblem(seed)),
  ]) {
    const ours = solve(problem);
    if (ours.status === "optimal") optimaByMethod[ours.method]++;
    for (const format of ["lp", "mps"]) {
      const written = checkByHighs(format, api.write(problem, format), ours);
      const reread = solve(api.read(written));
      assert.deepEqual([reread.status, reread.objective], [ours.status, ours.objective], written);
    }
  }
  assert.ok(optimaByMethod.flow > 50 && optimaByMethod.search > 20, JSON.stringify(optimaByMethod));
});

/**
 * The text of a random LP file over integer and continuous variables. A row's coefficients share
 * one sign, and are all ones, all one other number, or mixed decimals.
 */
function randomModel(seed) {
  const { below, pick } = seededRandom(seed);
  const names = Array.from({ length: 2 + below(6) }, (_, j) => `x${j}`);
  const row = () => {
    const sign = pick([1, 1, -1]);
    const unit = pick([1, 1, 1, 2, 0.1, 0.25]);
    const isUneven = below(3) === 0;
    const coefficient = () => sign * unit * (isUneven ? pick([1, 1, 2, 3, 1.5, 0.7]) : 1);
    const terms = [pick(names), ...names.filter(() => below(5) < 2)].map((name) =>
      ` + ${coefficient()} ${name}`.replace("+ -", "- "),
    );
    // The sense is 0 for an upper limit, 1 for a lower limit and 2 for an equation.
    const sense = pick([0, 0, 0, 1, 1, 2]);
    const relations = sign > 0 ? ["<=", ">=", "="] : [">=", "<=", "="];
    const leftSide = [...new Set(terms)].join("");
    const rightSide = sign * unit * ((sense ? 1 : 3) + below(4) + pick([0, 0, 0, 0.5]));
    return `${leftSide} ${relations[sense]} ${rightSide}`;
  };
  const bounds = names.map((name) =>
    pick([
      `${name} <= 1`,
      `${name} <= 4`,
      `${name} <= 6`,
      `${name} <= 9`,
      `1 <= ${name} <= 5`,
      `${name} = ${below(2)}`,
    ]),
  );
  // About one variable in this many is continuous.
  const continuousOneIn = pick([2, 4, 1000]);
  const sections = [
    [
      pick(["max", "min"]),
      names.map((name) => ` ${pick(["+", "+", "-"])} ${below(900) / 100} ${name}`).join(""),
    ],
    ["st", ...Array.from({ length: 1 + below(5) }, row)],
    ["bounds", ...bounds],
    ["general", ...names.filter(() => below(continuousOneIn) > 0)],
  ];
  return `${sections.flat().join("\n")}\nend\n`;
}

test("a model gets the optimum that HiGHS finds, or is refused for a continuous variable", () => {
  const counts = { refused: 0, searched: 0 };
  for (let seed = 0; seed < 600; seed++) {
    const data = randomModel(seed);
    const { error } = api.preview(data);
    if (error) {
      assert.match(error.text.en, /continuous variable.*need not come out whole/, data);
      counts.refused++;
    } else {
      const ours = solve(api.read(data));
      checkByHighs("lp", data, ours);
      if (ours.status === "optimal" && ours.method === "search") counts.searched++;
    }
  }
  assert.ok(
    counts.refused > 30 && counts.refused < 300 && counts.searched > 50,
    JSON.stringify(counts),
  );
});

test("Solver's models, knapsack files and repeating events are read in the module too", () => {
  const shipping = api.read(sample("solver-transport.xlsx"));
  assert.match(shipping.notes[0].en, /530, is not optimal: 430/);
  assert.equal(solve(shipping).objective, 430);
  const projects = api.read(sample("solver-two-models.xlsx"), { sheet: "Projects" });
  assert.equal(solve(projects).objective, 16000);
  assert.equal(solve(api.read(sample("kplib.kp"))).objective, 16);

  const calendar = sample("repeating.ics");
  assert.equal(api.preview(calendar, { capacity: 1 }).error.path, "until");
  // The choir meets on 1, 6 and 8 March, and the call takes place once.
  assert.equal(api.read(calendar, { capacity: 1, until: "2027-03-08" }).items.length, 4);
});
