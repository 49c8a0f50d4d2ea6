// The form's reading of text and its edits of the matrix, which need no browser.
import "./support/navigator.js";
import { expect, test } from "@playwright/test";
import { readBlock } from "../../www/src/editor/clipboard.ts";
import { fieldsOf } from "../../www/src/editor/fields.ts";
import { respell } from "../../www/src/editor/layout.ts";
import { parseCount, parseList, parseNumber, spell } from "../../www/src/editor/numbers.ts";
import { placeBlock } from "../../www/src/editor/paste.ts";
import { moveEntry, removeEntry } from "../../www/src/editor/structure.ts";
import { amountOf } from "../../www/src/editor/tableau/amounts.ts";
import { pasting } from "../../www/src/editor/tableau/paste.ts";
import { typeInto } from "../../www/src/editor/typing.ts";
import { randomProblem } from "../../www/src/examples/random.ts";
import { lang } from "../../www/src/i18n/index.ts";

const workOn = (problem) => ({ problem, drafts: {}, options: {} });

test.afterEach(() => void (lang.value = "en"));

test("numbers are read as people write them", () => {
  const meanings = { "4,5": 4.5, " 4.5 ": 4.5, ",5": 0.5, "4.": 4, "−3": -3, "+3": 3, "1e3": 1000, "0,125": 0.125, "1.234": 1.234, "-0": 0 };
  const grouped = { "1 234,5": 1234.5, "1\u00a0234": 1234, "1,234.5": 1234.5, "1.234,5": 1234.5, "1,234,567": 1234567, "1'234.50": 1234.5 };
  const money = { "$1,200.50": 1200.5, "-€7": -7, "12,50 €": 12.5, "300 руб.": 300 };
  for (const [text, value] of Object.entries({ ...meanings, ...grouped, ...money })) expect(parseNumber(text), text).toEqual({ value });
  for (const text of ["", "-", "4,5,6", "1 2", "0x10", "Infinity", "1e999", "5%", "1/3", "1,23.4", "1.234.5"]) expect(parseNumber(text).fault, text).toBeDefined();
});

test("a comma that may set off thousands is never guessed at", () => {
  expect(parseNumber("1,234").fault.en).toContain("Write 1234 or 1.234");
  expect(parseCount("1,234")).toEqual({ value: 1234 });
  expect(parseCount("2.000").fault.en).toContain("Write 2000 or 2");
  for (const text of ["1.5", "-1", "1.234"]) expect(parseCount(text).fault, text).toBeDefined();
  lang.value = "ru";
  expect(parseNumber("1,234")).toEqual({ value: 1.234 });
  expect(parseCount("2,000").fault).toBeDefined();
});

test("a number reads back as it is shown, in both languages", () => {
  for (lang.value of ["en", "ru"]) {
    for (const value of [0, -2.5, 1.234, 123.456, 1e-7, 1.5e21, 0.30000000000000004]) expect(parseNumber(spell(value))).toEqual({ value });
  }
});

test("lists of items take ranges and any separator", () => {
  expect(parseList("8; 1 - 3, 5 2", 8)).toEqual({ value: [1, 2, 3, 5, 8] });
  for (const text of ["0", "9", "3-1", "1-", "a", "1-999999999999"]) expect(parseList(text, 8).fault, text).toBeDefined();
});

test("the same items come from every way of copying them", () => {
  const pasted = (text, column) => {
    const placed = placeBlock(readBlock(text, column > 0), fieldsOf("items", "rows"), 0, column);
    const { problem, drafts } = typeInto(workOn({ goal: "max", items: [], limits: [] }), "items", placed.value);
    expect(drafts, text).toEqual({});
    return problem.items;
  };
  const values = ["4\t6,5\t7", "4\n6.5\n7\n", "4\r\n\r\n6.5\r\n7\r\n\r\n", "\uFEFF4\r6.5\r7", "Value\n4\n6.5\n7", "Цена\t4\t6,5\t7\t\t"];
  const written = ["4 6.5 7", "4, 6.5, 7", "4; 6,5; 7", "[4, 6.5, 7]", "Worth\n4\n6.5\n7"];
  for (const text of [...values, ...written]) expect(pasted(text, 1), text).toEqual([{ value: 4 }, { value: 6.5 }, { value: 7 }]);
  for (const text of values) expect(pasted(text, 0), text).toEqual([{ value: 4 }, { value: 6.5 }, { value: 7 }]);

  const named = ["a\t4\nb\t6", "a\tb\n4\t6", "Value\tName\n4\ta\n6\tb", "Guest\tPrice\na\t4\n\t\nb\t6", "Offers\t\n\t\nИмя\tЦена\na\t4\nb\t6", "Name\ta\tb\nValue\t4\t6", "Who\tWorth\na\t4\nb\t6"];
  for (const text of named) {
    for (const column of [0, 1]) expect(pasted(text, column), text).toEqual([{ name: "a", value: 4 }, { name: "b", value: 6 }]);
  }
});

test("a pasted column with no place is named, not dropped", () => {
  expect(placeBlock(readBlock("Name\tValue\tWeight\na\t4\t2", false), fieldsOf("items", "rows"), 0, 0).fault.en).toContain("“Weight”");
});

test("the same tableau comes from every way of laying it out", () => {
  const layouts = [
    "1\t4\t10\n3\t-\t20\n12\t18\t",
    "1\t4\t10\n3\t\t20\n12\t18\t30",
    "\tP\tQ\tSupply\nK\t1\t4\t10\nL\t3\tx\t20\nDemand\t12\t18\n",
    "План\n\n\t1\t2\tЗапасы\n1\t1\t4\t10\n2\t3\tM\t20\nПотребности\t12\t18\t30",
    "from/to\tP\tQ\t\nK\t1\t4\t10\nL\t3\t∞\t20\n\t12\t18\t",
  ];
  for (const text of layouts) {
    const grid = { suppliers: [], consumers: [], routes: [] };
    pasting(readBlock(text, true), { row: 0, column: 0 }, "value", { suppliers: [1], consumers: [2] })(grid);
    expect(grid.routes.map((row) => row.map((route) => route?.entry.value)), text).toEqual([[1, 4], [3, undefined]]);
    expect([...grid.suppliers, ...grid.consumers].map(({ entry }) => amountOf(entry)), text).toEqual([10, 20, 12, 18]);
  }
});

/** Every one of the matrix, as "limit item" by name. */
function ones({ items, limits }) {
  const within = ({ from, to }, number) => from <= number && number <= to;
  return limits
    .flatMap((limit, i) => items.filter((item, j) => limit.items?.includes(j + 1) || within(limit, j + 1) || within(item, i + 1)).map((item) => `${limit.name} ${item.name}`))
    .toSorted();
}

test("moving, removing and respelling never change which limit counts which item", () => {
  const label = (entries, letter) => entries.map((entry, index) => ({ ...entry, name: letter + index }));
  for (let seed = 1; seed <= 60; seed++) {
    const { items, limits } = randomProblem(["ladder", "bookings", "transport"][seed % 3], 6, 4, seed);
    let work = workOn({ goal: "max", items: label(items, "x"), limits: label(limits, "L") });
    let expected = ones(work.problem);
    const draws = randomProblem("ladder", 36, 1, seed).items.map(({ value }) => value);
    while (draws.length > 0) {
      const [kind, first, second] = draws.splice(0, 3);
      const list = kind % 2 ? "items" : "limits";
      const entries = work.problem[list];
      if (entries.length === 0) continue;
      const [source, target] = [first % entries.length, second % entries.length];
      if (kind < 25) {
        expected = expected.filter((one) => !one.split(" ").includes(entries[source].name));
        work = removeEntry(work, list, source);
      } else if (kind < 50) {
        const problem = respell(work.problem, ["rows", "lists", "columns"][first % 3]);
        if (problem !== "gaps") work = workOn(problem);
      } else {
        work = moveEntry(work, list, source, target);
        expect(work.problem[list][target].name).toBe(entries[source].name);
      }
      expect(ones(work.problem), `seed ${seed}`).toEqual(expected);
    }
  }
});
