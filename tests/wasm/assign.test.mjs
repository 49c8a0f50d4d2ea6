// Tests of `assign`, which gives jobs to named resources, such as stays to rooms. Resources are
// numbered from 1, and a promised job must be accepted.
import assert from "node:assert/strict";
import { test } from "node:test";
import { generateNamed, asOrdinaryProblem, resort } from "../../benches/named-problems.mjs";
import { api } from "./module.mjs";

const guestHouse = {
  resources: [{ name: "Attic", closed: [{ from: 3, to: 3 }] }, { name: "Garden" }],
  jobs: [
    { from: 1, to: 1, value: 80, name: "Ada", allowed: [2], promised: true },
    { from: 1, to: 3, value: 300 },
    { from: 1, to: 2, value: 150 },
    { from: 2, to: 3, value: 170 },
  ],
};

test("a promised room and a closed room decide the plan", () => {
  assert.deepEqual(api.assign(guestHouse), {
    status: "optimal",
    objective: 400,
    bound: 400,
    assigned: [2, null, 1, 2],
    conflict: [],
    method: "search",
    warnings: [],
  });
});

test("a resource's rest, maxJobs and maxPeriods are obeyed", () => {
  const jobs = [1, 3, 5, 7].map((from) => ({ from, to: from + 1 }));
  const total = (person) => api.assign({ jobs, resources: [person] }).objective;
  assert.deepEqual([{}, { rest: 1 }, { maxJobs: 3 }, { maxPeriods: 3 }].map(total), [4, 2, 3, 1]);
});

test("promises that clash are named", () => {
  const rival = { from: 1, to: 2, allowed: new Uint8Array([2]), promised: true };
  const answer = api.assign({ ...guestHouse, jobs: [...guestHouse.jobs, rival] });
  assert.deepEqual(
    [answer.status, answer.conflict, answer.objective],
    ["infeasible", [1, 5], null],
  );
});

test("an earlier plan is kept on a tie, and mended if its room is gone", () => {
  const stay = { from: 1, to: 2 };
  const problem = { jobs: [stay, stay, stay], resources: [{}, {}] };
  assert.deepEqual(api.assign(problem, { initial: [null, 2, 1] }).assigned, [null, 2, 1]);
  // There is no room 7.
  assert.deepEqual(api.assign(problem, { initial: [null, 7, 1] }).assigned, [null, 2, 1]);
});

for (const family of ["hotel", "meetings"]) {
  test(`the optimum of ${family} is that of the equivalent ordinary problem`, () => {
    const problem = generateNamed(family, 1, 3);
    // `asOrdinaryProblem` makes an ordinary problem, with an item for each job on each resource
    // that may take it.
    const expected = api.solve(asOrdinaryProblem(problem), { method: "auto" }).objective;
    assert.equal(api.assign(problem).objective, expected);
  });
}

test("onProgress receives ever better plans, and can stop the search", () => {
  // With no file to read, `resort` generates a large hotel's stays from the seed.
  const { jobs, resources } = resort(undefined, 1);
  const large = { jobs: jobs.filter(({ to }) => to <= 200), resources };
  const reported = [];
  const onProgress = ({ solution }) => {
    if (solution) reported.push(solution);
    return reported.length < 2;
  };
  const answer = api.assign(large, { onProgress });
  assert.equal(answer.status, "stopped");
  assert.ok(
    reported[0].objective < reported[1].objective && reported[1].objective <= answer.objective,
  );
  assert.equal(reported[1].assigned.length, answer.assigned.length);
});

test("wrong input is refused at its place", () => {
  const withJob = (fields) => ({ jobs: [{ from: 1, to: 2, ...fields }], resources: [{}] });
  const withResource = (fields) => ({ jobs: [], resources: [fields] });
  const cases = [
    ["problem", null],
    ["resources", { jobs: [] }],
    ["rooms", { jobs: [], resources: [], rooms: [] }],
    ["jobs[0]", { jobs: [3], resources: [] }],
    ["jobs[0].from", withJob({ from: 1.5 })],
    ["jobs[0].to", withJob({ to: undefined })],
    ["jobs[0].to", withJob({ to: 1e300 })],
    ["jobs[0].value", withJob({ value: "9" })],
    ["jobs[0].value", withJob({ value: Infinity })],
    ["jobs[0].size", withJob({ size: 2 })],
    ["jobs[0].allowed", withJob({ allowed: [-1] })],
    ["jobs[0].allowed[1]", withJob({ allowed: [1, 2] })],
    ["jobs[0].promised", withJob({ promised: 1 })],
    ["resources[0].rest", withResource({ rest: -1 })],
    ["resources[0].closed[0].to", withResource({ closed: [{ from: 2, to: 1 }] })],
    ["initial", withJob({}), { initial: [] }],
    ["initial[0]", withJob({}), { initial: ["Attic"] }],
    ["method", withJob({}), { method: "flow" }],
  ];
  for (const [path, problem, options] of cases) {
    assert.throws(() => api.assign(problem, options), { code: "invalid", path });
  }
  const tooMany = { jobs: Object.assign([], { length: 1_000_001 }), resources: [] };
  assert.throws(() => api.assign(tooMany), { code: "too-large", path: "jobs" });
});
