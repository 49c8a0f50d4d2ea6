// Tests of the booking planner's logic: edits of bookings, updates from a newer copy of their
// file, the chart's layout, and replanning. A "schedule" is a problem seen as stays over periods,
// a "source" is the table that it was read from, and "lanes" are the numbered rooms that each stay
// gets. A pin marks a stay as promised (must be accepted) or struck (must be refused).
import "./navigator.js";
import { expect, test } from "@playwright/test";
import { rematched } from "../../www/src/features/editor/rematch.ts";
import { ownRows } from "../../www/src/model/own-rows.ts";
import { refusedRows, roomRows, staysWithin } from "../../www/src/features/plan/chart/rows.ts";
import { changesToTry, endOf, scheduleOf, startOf } from "../../www/src/model/schedule.ts";
import { stayOf, staysOf, withStays } from "../../www/src/features/plan/stays.ts";
import {
  compare,
  identitiesOf,
  mergeCopies,
} from "../../www/src/features/plan/update/newer-copy.ts";
import { packPlanning, unpackPlanning } from "../../www/src/model/planning.ts";
import { exportedRows, requestColumns } from "../../www/src/features/plan/table/columns.ts";
import { sorted } from "../../www/src/features/plan/table/order.ts";
import { stayFrom, typedOf } from "../../www/src/features/plan/typed-stay.ts";
import { randomProblem } from "../../www/src/model/examples/random.ts";
import { pinsOf, withPins } from "../../www/src/model/pins.ts";
import { toPlain } from "../../www/src/model/checking.ts";
import { numbersFrom, toCompact } from "../../www/src/model/plain.ts";
import { sourceOf, withRows } from "../../www/src/model/source.ts";
import { api } from "../wasm/module.mjs";

/** Reads a CSV text as the page does, with one room unless the options say otherwise. */
function readTable(text, options) {
  const read = api.read(text, { capacity: 1, ...options, keepRows: true });
  const problem = withRows(toPlain(read), (index) => index);
  return { schedule: scheduleOf(problem), source: sourceOf(problem, read.source) };
}

const asJson = (problem) => JSON.parse(JSON.stringify(toCompact(problem)));

/** Resolves to the problem and the source that result from replacing the schedule's stays. */
const rebuildWithStays = (schedule, source, stays) =>
  withStays(schedule, source, stays, api.layOutStays);

/**
 * Merges a newer copy of the table into the current one, and returns their comparison with the
 * merged problem and source. `keepsGone` keeps the bookings that the newer copy lacks.
 */
async function update(current, newer, keepsGone) {
  const comparison = compare(
    current,
    newer,
    api.matchBookings(identitiesOf(current), identitiesOf(newer)),
  );
  const { stays, source } = mergeCopies(current, newer, comparison, { keepsGone, rooms: [] });
  return { ...comparison, ...(await rebuildWithStays(current.schedule, source, stays)) };
}

/** The lines of a table of three bookings, for each way to write their periods. */
const TABLES_BY_PERIOD_KIND = {
  nights: [
    "name,arrival,departure,value",
    "A,2026-07-03,2026-07-05,5",
    "B,2026-06-29,2026-07-04,6",
    "C,2026-07-08,2026-07-09,7",
  ],
  numbers: ["name,first,last,value", "A,13,14,5", "B,11,13,6", "C,18,18,7"],
  weekdays: ["name,arrival,departure,value", "A,Wed,Fri,5", "B,Mon,Thu,6", "C,Sat,Sun,7"],
  times: ["name,start,end,value", "A,10:00,12:00,5", "B,09:15,10:30,6", "C,22:00,01:00,7"],
  "dates and times": [
    "name,start,end,value",
    "A,2026-07-01 10:00,2026-07-01 12:00,5",
    "B,2026-07-01 09:15,2026-07-01 10:30,6",
    "C,2026-07-01 22:00,2026-07-03 01:00,7",
  ],
  "weekdays and times": [
    "name,day,start,end,value",
    "A,Tue,10:00,12:00,5",
    "B,Mon,09:15,10:30,6",
    "C,Tue,22:00,01:00,7",
  ],
};

for (const [kind, [header, first, ...rest]] of Object.entries(TABLES_BY_PERIOD_KIND)) {
  test(`bookings by ${kind} are added, retyped and removed as the reader would have read them`, async () => {
    const [firstOnly, restOnly, whole] = [[first], rest, [first, ...rest]].map((lines) =>
      readTable([header, ...lines].join("\n")),
    );
    const joined = await update(firstOnly, restOnly, true);
    expect(asJson(joined.problem)).toEqual(asJson(whole.schedule.problem));
    expect(ownRows(joined.problem, joined.source)).toEqual(
      ownRows(whole.schedule.problem, whole.source),
    );

    const { schedule, source } = whole;
    const retyped = staysOf(schedule).map(
      (stay) => stayFrom(schedule, stay, typedOf(schedule, stay)).stay,
    );
    expect(asJson((await rebuildWithStays(schedule, source, retyped)).problem)).toEqual(
      asJson(schedule.problem),
    );
    const remaining = await rebuildWithStays(schedule, source, [stayOf(schedule, 0)]);
    expect(asJson(remaining.problem)).toEqual(asJson(firstOnly.schedule.problem));
    expect(ownRows(remaining.problem, remaining.source).header).toEqual(source.header);
  });

  test(`a booking by ${kind} that was typed in is exported so that the file opens again`, async () => {
    const firstOnly = readTable([header, first].join("\n"));
    const whole = readTable([header, first, ...rest].join("\n")).schedule;
    // A stay that was typed in has no `oldIndex`, which is its index before the edit.
    const typed = staysOf(whole)
      .slice(1)
      .map((stay) => ({ ...stay, item: structuredClone(stay.item), oldIndex: undefined }));
    const { problem, source } = await rebuildWithStays(firstOnly.schedule, firstOnly.source, [
      ...staysOf(firstOnly.schedule),
      ...typed,
    ]);
    const options = { format: "csv", source: ownRows(problem, source) };
    const file = api.writePlan(problem, api.plan(problem).x, options);
    expect(asJson(toPlain(api.read(file, { capacity: 1 })))).toEqual(asJson(whole.problem));
  });

  test(`bookings by ${kind} with no table are exported so that they open again`, () => {
    const { schedule } = readTable([header, first, ...rest].join("\n"));
    const file = api.writePlan(schedule.problem, api.plan(schedule.problem).x, {
      format: "csv",
      source: exportedRows(schedule, undefined),
    });
    expect(asJson(toPlain(api.read(file, { capacity: 1 })))).toEqual(asJson(schedule.problem));
  });
}

test("an edit keeps pins, room types and a capacity that changes", async () => {
  const table = "name,first,last,value,type\nA,1,6,5,Double\nB,2,2,6,Double\nC,2,3,7,Suite";
  const schedule = scheduleOf(
    withPins(
      readTable(table, { by: "type", capacity: "Double 1=2, Double 5=0, Suite=4" }).schedule
        .problem,
      { promised: [2], struck: [3] },
    ),
  );
  const { problem } = await rebuildWithStays(schedule, undefined, [
    stayOf(schedule, 1),
    { ...stayOf(schedule, 2), end: 5 },
  ]);
  expect(problem.limits.map(({ name, max }) => `${name} ${max}`)).toEqual([
    "Double: 1 2",
    "Double: 2 2",
    "Double: 3 2",
    "Double: 4 2",
    "Double: 5 0",
    "Double: 6 0",
    "Suite: 2 4",
    "Suite: 3 4",
    "Suite: 4 4",
  ]);
  expect(problem.items.map(({ from, to }) => [from, to])).toEqual([
    [2, 2],
    [7, 9],
  ]);
  expect(pinsOf(problem)).toEqual({ promised: [1], struck: [2] });
  const typedAgain = toPlain({ ...asJson(problem), items: asJson(problem).items.toReversed() });
  expect(pinsOf(rematched(typedAgain, problem.items))).toEqual({ struck: [1], promised: [2] });
});

test("periods numbered from 1 keep their numbers when the first ones go", async () => {
  const { schedule, source } = readTable("name,first,last,value\nA,1,2,5\nB,3,4,6");
  const remaining = await rebuildWithStays(schedule, source, [stayOf(schedule, 1)]);
  expect(ownRows(remaining.problem, remaining.source)).toMatchObject({
    header: source.header,
    rows: [["B", "3", "4", "6"]],
  });
});

test("a booking that would wrap round, or lie a century away, is refused", async () => {
  const withLastStayEnding = (kind, end) => {
    const { schedule } = readTable(TABLES_BY_PERIOD_KIND[kind].join("\n"));
    const { stay } = stayFrom(schedule, stayOf(schedule, 2), {
      ...typedOf(schedule, stayOf(schedule, 2)),
      end,
    });
    return rebuildWithStays(schedule, undefined, staysOf(schedule).with(2, stay));
  };
  await withLastStayEnding("weekdays", { day: "Mon", time: "" });
  await expect(withLastStayEnding("weekdays", { day: "Tue", time: "" })).rejects.toThrow(
    "run round",
  );
  await expect(withLastStayEnding("times", { day: "", time: "09:30" })).rejects.toThrow(
    "run round",
  );
  await expect(withLastStayEnding("nights", { day: "2206-07-09", time: "" })).rejects.toThrow(
    "Check the year",
  );
});

test("only plain capacities over runs of periods are bookings", () => {
  const stay = { value: 1, from: 1, to: 2 };
  const limits = [{ max: 1 }, { max: 1 }];
  expect(scheduleOf({ goal: "max", items: [stay, { value: 2 }], limits }).isUndated).toBe(true);
  for (const change of [
    { goal: "min" },
    { limits: [{ max: 1 }, { min: 1, max: 1 }] },
    { items: [{ ...stay, to: 3 }] },
    { items: [{ ...stay, from: 2, to: 1 }] },
    { items: [], limits: [{ from: 1, to: 1, max: 1 }] },
  ]) {
    expect(scheduleOf({ goal: "max", items: [stay], limits, ...change })).toBeNull();
  }
});

test("every stay is in one row of the chart, where it overlaps no other and is found by its dates", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const schedule = scheduleOf(toPlain(randomProblem("bookings", 80, 20, seed)));
    const { x, lanes } = api.plan(schedule.problem);
    const rows = [...roomRows({ schedule, plan: { lanes } }), ...refusedRows(schedule, x)];
    expect(rows.flatMap(({ stays }) => stays).toSorted((a, b) => a - b)).toEqual([...x.keys()]);
    expect(
      rows.every(({ stays }) =>
        stays.every(
          (stay, place) =>
            place === 0 || endOf(schedule, stays[place - 1]) <= startOf(schedule, stay),
        ),
      ),
    ).toBe(true);
    expect(rows.map((row) => staysWithin(schedule, row, 5, 9))).toEqual(
      rows.map(({ stays }) =>
        stays.filter((stay) => startOf(schedule, stay) < 9 && endOf(schedule, stay) > 5),
      ),
    );
  }
});

test("the user's columns sort as dates, numbers and words, with blanks last", () => {
  const { schedule, source } = readTable(
    "guest;arrival;nights;total;tip\nÖz;30.06.2026;1;9,5;\nada;01.07.2026;10;1 200;7,5\nZoe;15.06.2026;2;80;10",
  );
  // For each column, the stays' indices in sorted order, written as one string of digits.
  const orders = (direction) =>
    requestColumns(schedule, source).map((column) => sorted([0, 1, 2], column, direction).join(""));
  expect(orders(1)).toEqual(["102", "201", "021", "021", "120"]);
  expect(orders(-1)).toEqual(["201", "102", "120", "120", "210"]);
});

test("room counts to try step evenly through the current one, until nobody is refused", () => {
  expect(changesToTry(2, 2)).toEqual([-1, 0, 1, 2]);
  expect(changesToTry(187, 200)).toEqual([
    -125, -100, -75, -50, -25, 0, 25, 50, 75, 100, 125, 150, 175, 200,
  ]);
  expect(changesToTry(100, -90)).toEqual([-80, -60, -40, -20, 0, 20]);
  expect(changesToTry(0, 0)).toEqual([0, 1]);
});

test("nights that are added later have the usual rooms, whatever the last nights had", async () => {
  for (const lastNights of [0, 1, 5]) {
    const table = "name,first,last,value\nA,1,5,5";
    const { schedule } = readTable(table, { capacity: [3, 3, 3, lastNights, lastNights] });
    const later = { item: { value: 1 }, start: 7, end: 8 };
    const { problem } = await rebuildWithStays(schedule, undefined, [...staysOf(schedule), later]);
    expect(problem.limits.map(({ max }) => max)).toEqual([3, 3, 3, lastNights, lastNights, 3, 3]);
  }
});

const names = (stays) => stays.map(({ item }) => item.name);

test("a newer copy is matched by its references, and keeps pins and what was edited here", async () => {
  const header = "ref,name,first,last,value,phone";
  const first = readTable(`${header}\nR1,Ann,1,2,5,11\nR2,Bo,2,3,6,22\nR3,Cy,3,3,7,33`);
  const pinned = scheduleOf(withPins(first.schedule.problem, { promised: [1], struck: [2] }));
  const [ann, bo, cy] = staysOf(pinned);
  const dearer = { ...bo, item: { ...bo.item, value: 60 } };
  const typedIn = { item: { name: "Typed", value: 1 }, start: 1, end: 2 };
  const current = await rebuildWithStays(pinned, first.source, [ann, dearer, cy, typedIn]);

  const newer = readTable(`${header}\nR4,Cy,3,3,7,33\nR2,Bo,2,3,6,99\nR1,Anne,1,4,8,11`);
  const after = await update({ ...current, schedule: scheduleOf(current.problem) }, newer, false);
  expect([names(after.added), names(after.gone)]).toEqual([["Cy"], ["Cy"]]);
  // An added booking has no place in the last plan, so it must not take over another's room.
  expect(after.added[0].oldIndex).toBeUndefined();
  expect(after.pairs[0].cells).toEqual([{ heading: "phone", before: "22", after: "99" }]);
  expect(asJson(after.problem).items).toEqual([
    { name: "Anne", value: 8, from: 1, to: 4 },
    { name: "Bo", value: 60, from: 2, to: 3 },
    { name: "Typed", value: 1, from: 1, to: 1 },
    { name: "Cy", value: 7, from: 3, to: 3 },
  ]);
  expect(pinsOf(after.problem)).toEqual({ promised: [1], struck: [2] });
  expect(ownRows(after.problem, after.source).rows.slice(0, 2).map(String)).toEqual([
    "R1,Anne,1,4,8,11,",
    "R2,Bo,2,3,6,99,60",
  ]);
});

test("with no references, rows are matched by name and dates, or by a name that is left once", async () => {
  const header = "no.,name,first,last,value";
  const current = readTable(
    `${header}\n1,Lee,1,1,5\n2,Lee,2,2,5\n3,Kim,1,2,6\n4,Joe,3,3,1\n5,Joe,4,4,1`,
  );
  const newer = readTable(`${header}\n1,LEE,2,2,5\n2,Kim,3,4,6\n3,Lee,1,1,9\n4,Joe,5,5,1`);
  expect(api.matchBookings(identitiesOf(current), identitiesOf(newer))).toEqual({
    matches: [1, 2, 0, null],
    reference: null,
  });
});

/** Every selection of a small problem that keeps to its limits and has the `promised` items. */
function selectionsOf({ items, limits }, promised) {
  const all = Array.from({ length: 2 ** items.length }, (_, bits) =>
    items.map((__, item) => (bits >> item) & 1),
  );
  const fits = (x, limit) =>
    items.filter(({ from, to }, item) => x[item] && from <= limit + 1 && limit < to).length <=
    limits[limit].max;
  return all.filter(
    (x) => promised.every((number) => x[number - 1]) && limits.every((_, limit) => fits(x, limit)),
  );
}

test("of the best plans, the one that differs least from the last is taken", () => {
  let tied = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const drawn = toPlain(randomProblem("bookings", 9, 5, seed));
    // Few distinct values make many ties.
    const items = drawn.items.map((item) => ({ ...item, value: 1 + (Math.round(item.value) % 2) }));
    const problem = { items, limits: drawn.limits.map(() => ({ max: 2 })) };
    const promised = seed % 2 ? [1] : [];
    // The bits of an arbitrary number stand in for the last plan.
    const last = items.map((_, item) => ((seed * 37) >> item) & 1);
    const total = (x) => x.reduce((sum, copies, item) => sum + copies * items[item].value, 0);
    const distance = (x) => x.filter((copies, item) => copies !== last[item]).length;

    const all = selectionsOf(problem, promised);
    const best = Math.max(...all.map(total));
    const distances = all.filter((x) => total(x) === best).map(distance);
    const plan = api.planBookings(problem, { promised, last: { x: last } });
    expect([plan.objective, distance(plan.x)]).toEqual([best, Math.min(...distances)]);
    tied += Number(new Set(distances).size > 1);
  }
  expect(tied).toBeGreaterThan(15);
});

// "Counted" rooms have no names: the limits only say how many there are.
test("counted rooms stay as they were, and are never shared whatever the last plan said", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const problem = toPlain(randomProblem("bookings", 60, 20, seed));
    const rooms = Math.max(...problem.limits.map(({ max }) => max));
    const { x, lanes } = api.planBookings(problem);
    const mirrored = lanes.map((stayRooms) => stayRooms.map((room) => rooms + 1 - room));
    const replanned = (last) =>
      api.planBookings(problem, {
        last: { x, rooms: last.map((stayRooms) => stayRooms.map(String)) },
      }).lanes;
    expect(replanned(mirrored)).toEqual(mirrored);

    // This last plan crowds every stay into room 1 or 2.
    const roomNights = replanned(lanes.map((_, stay) => [1 + (stay % 2)])).flatMap(
      (stayRooms, stay) => {
        const { from, to } = problem.items[stay];
        expect(stayRooms.filter((room) => room >= 1 && room <= rooms)).toHaveLength(x[stay]);
        return stayRooms.flatMap((room) =>
          numbersFrom(from, to).map((night) => `${room} ${night}`),
        );
      },
    );
    expect(new Set(roomNights).size).toBe(roomNights.length);
  }
});

test("a stored plan comes back whole, and a damaged one is refused", () => {
  const problem = { items: [{ value: 1 }, { value: 2 }], limits: [] };
  const stored = {
    rules: {
      rooms: [{ name: "A", type: "Twin", seats: 2, closed: [{ from: "1", to: "2" }] }],
      gap: 1,
      requests: [{ people: 2, held: ["A"] }, {}],
    },
    columns: { confirmed: ["Status=Yes"] },
    last: { x: [1, 0], rooms: [["A"], []] },
  };
  const back = unpackPlanning(problem, stored);
  expect(packPlanning(back.problem, back.planning)).toEqual(stored);
  for (const damaged of [[], { rules: {} }, { rules: { rooms: [{ name: 1 }] } }, { other: 1 }]) {
    expect(() => unpackPlanning(problem, damaged)).toThrow("not in the format");
  }
});
