// Tests of the roster page's logic: pasting into the demand table, the division into days, the
// examples, rosters from links, pins (shifts fixed to a person) and the export.
import "./navigator.js";
import { expect, test } from "@playwright/test";
import { pasted } from "../../www/src/features/roster/cells.ts";
import { daysOf } from "../../www/src/features/roster/days.ts";
import { oneMoreCells } from "../../www/src/features/roster/one-more.ts";
import { withPinMoved } from "../../www/src/features/roster/pins.ts";
import { exampleRoster, EXAMPLES } from "../../www/src/model/examples/rosters.ts";
import { t } from "../../www/src/features/roster/strings.ts";
import { lang } from "../../www/src/i18n/index.ts";
import { forSolver, toRoster } from "../../www/src/model/roster.ts";
import { api } from "../wasm/module.mjs";

test.afterEach(() => {
  lang.value = "en";
});

test("a paste covers its own cells and grows the table, but in the corner replaces it", () => {
  const cells = [
    ["time", "needed"],
    ["8:00", "1"],
    ["9:00", "2"],
  ];
  expect(pasted(cells, 2, 1, [["5", "6"], ["7"]])).toEqual([
    ["time", "needed", ""],
    ["8:00", "1", ""],
    ["9:00", "5", "6"],
    ["", "7", ""],
  ]);
  expect(pasted(cells, 0, 0, [["Mon", "3"]])).toEqual([["Mon", "3"]]);
});

test("a night shift starts in one day and is carried into the next, and a long list of days is cut into weeks", () => {
  const demand = [
    ["", "Mon", "Tue"],
    ["00:00-06:00", 0, 2],
    ["06:00-22:00", 0, 0],
    ["22:00-24:00", 2, 0],
  ];
  const days = daysOf(api.roster({ demand, shifts: [{ length: "22:00-06:00" }] }));
  expect(days.map(({ name, starts, carried }) => [name, starts.length, carried.length])).toEqual([
    ["Mon", 1, 0],
    ["Tue", 0, 1],
  ]);
  const dates = Array.from({ length: 60 }, (_, day) => [
    new Date(Date.UTC(2026, 0, 1 + day)).toISOString().slice(0, 10),
    1,
  ]);
  const pieces = daysOf(
    api.roster({ demand: [["date", "needed"], ...dates], shifts: [{ length: "5d" }] }),
  );
  expect(pieces.map(({ name, periods }) => [name, periods.length])).toEqual([
    ["1 Jan 2026", 28],
    ["29 Jan 2026", 28],
    ["26 Feb 2026", 4],
  ]);
  expect(pieces.flatMap(({ starts }) => starts)).toHaveLength(12);
});

test("the examples mean the same in both languages, with nothing assumed, and so do the spellings that the help gives", () => {
  const spellings = {
    en: {
      length: ["8h", "06:00-14:00", "10-14, 17-21", "4 to 8 hours"],
      cost: ["15/h"],
      starts: ["06:00, 14:00", "Mon-Fri 08:00-10:00"],
      break: ["30m", "30m after 4h", "12:00-12:30"],
    },
    ru: {
      length: ["8 ч", "06:00-14:00", "10-14, 17-21", "4–8 часов"],
      cost: ["15/ч"],
      starts: ["06:00, 14:00", "Пн-Пт 08:00-10:00"],
      break: ["30 мин", "30 мин после 4 ч", "12:00-12:30"],
    },
  };
  const [en, ru] = ["en", "ru"].map((language) => {
    lang.value = language;
    // The example "both" is a week whose demand is given by both days and hours.
    const week = exampleRoster("both");
    const spelled = Object.entries(spellings[language]).flatMap(([field, texts]) =>
      texts.map((text) => {
        expect(t.helps[field]).toContain(text);
        return { ...week, shifts: week.shifts.with(0, { ...week.shifts[0], [field]: text }) };
      }),
    );
    expect(EXAMPLES.flatMap((name) => api.roster(forSolver(exampleRoster(name))).notes)).toEqual(
      [],
    );
    return [...EXAMPLES.map(exampleRoster), ...spelled].map(
      (roster) => api.roster(forSolver(roster)).objective,
    );
  });
  expect(ru).toEqual(en);
  expect(en).not.toContain(undefined);
});

test("a link's roster takes numbers for text, and names what is out of shape", () => {
  expect(toRoster({ demand: [["Mon", 2]], shifts: [{ length: 1 }] })).toEqual({
    title: "",
    demand: [["Mon", "2"]],
    shifts: [{ name: "", length: "1", cost: "", starts: "", break: "", most: "" }],
    cyclic: false,
    shortCost: "",
  });
  expect(() => toRoster({ demand: [], shifts: [{ lenght: 1 }] })).toThrow("shifts[0].lenght");
  expect(() => toRoster({ demand: [[{}]], shifts: [] })).toThrow("demand[0]");
  expect(() => toRoster({ demand: [], shifts: [], cyclic: "no" })).toThrow("cyclic");
});

test("a pin moves from one person to another, and leaves their other pins as they were typed", () => {
  const staff = [
    { name: "Ana ", pins: "mon 7-15, Tue 07:00–11:00; A, B: Wed 07:00–11:00" },
    { name: "Ben", pins: "" },
  ];
  const pinsAfter = (ends) => withPinMoved(staff, "Tue 07:00–11:00", ends).map(({ pins }) => pins);
  const others = "mon 7-15; A, B: Wed 07:00–11:00";
  expect(pinsAfter({ from: "Ana", to: "Ben" })).toEqual([others, "Tue 07:00–11:00"]);
  expect(pinsAfter({ from: "Ana" })).toEqual([others, ""]);
});

test("equal costs of one more person share a cell only if merging is asked for", () => {
  // Each period has the cost of needing one more person (null if impossible), and whether that
  // cost is proved.
  const figures = [
    [60, true],
    [60, true],
    [60, false],
    [null, true],
  ];
  const periods = figures.map(([cost, proved]) => ({ oneMore: { cost, proved } }));
  const cells = (mergesEqual) =>
    oneMoreCells(periods, mergesEqual).map((cell) => [cell.text, cell.periods.length]);
  expect(cells(true)).toEqual([
    ["60", 2],
    ["≤ 60", 1],
    ["✕", 1],
  ]);
  expect(cells(false)).toHaveLength(4);
});

test("a plan is written without being solved again, and only for its own roster", () => {
  const roster = forSolver(exampleRoster("staff"));
  const plan = api.roster(roster);
  const csv = new TextDecoder().decode(api.writeRoster(roster, plan, { format: "csv" }));
  // Under the headings, each line is a person, with their hours in the last column but one.
  const hours = csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",").at(-2)));
  expect(hours).toEqual(plan.rota.people.map(({ worked }) => worked));
  const other = { ...roster, staff: roster.staff.slice(1) };
  expect(() => api.writeRoster(other, plan, { format: "csv" })).toThrow("not of this roster");
});
