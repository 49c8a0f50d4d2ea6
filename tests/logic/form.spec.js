// Tests of the problem form: how it parses typed and pasted text, and how it edits the matrix.
import "./navigator.js";
import { expect, test } from "@playwright/test";
import { fieldsOf } from "../../www/src/session/edits/fields.ts";
import { respell } from "../../www/src/session/edits/layout.ts";
import { parseCount, parseList, parseNumber, spell } from "../../www/src/model/numbers.ts";
import { placeBlock, typingOf } from "../../www/src/features/editor/paste/placing.ts";
import { rematched } from "../../www/src/features/editor/rematch.ts";
import { moveEntry, removeEntry } from "../../www/src/session/edits/structure.ts";
import { typeInto } from "../../www/src/session/edits/typing.ts";
import { randomProblem } from "../../www/src/model/examples/random.ts";
import { lang } from "../../www/src/i18n/index.ts";
import { rowOf, withRows } from "../../www/src/model/source.ts";
import { api, known } from "../wasm/module.mjs";

/** The page's editing state for a problem. `drafts` would hold typed text that is not valid yet. */
const workOn = (problem) => ({ problem, drafts: {}, options: {} });

test.afterEach(() => {
  lang.value = "en";
});

test("the form parses a typed number as the file reader does", () => {
  // `readings` lists the numbers that the file reader may take a text for. `typed` is what the
  // form takes it for, or null if the form refuses it.
  for (const { text, readings, typed = readings[0] } of known("numbers")) {
    expect(api.readBlock(text)[0][0].readings, text).toEqual(readings);
    expect(parseNumber(text).value, text).toBe(typed ?? undefined);
  }
  // Every spelling of up to four of these pieces.
  const pieces = ["", "1", "0", "25", "340", ",", ".", " ", "'", "-", "$", "e", "(", ")"];
  let spellings = [""];
  for (let length = 1; length <= 4; length++)
    spellings = spellings.flatMap((head) => pieces.map((piece) => head + piece));
  for (const language of ["en", "ru"]) {
    lang.value = language;
    const disagreements = [...new Set(spellings)].filter((text) => {
      const { value } = parseNumber(text);
      // The form alone accepts a comma with no digit after it, as in "4,", since the user may
      // still be typing.
      return (
        value !== undefined &&
        !/,(?!\d)/.test(text) &&
        !api.readBlock(text)[0][0].readings.includes(value)
      );
    });
    expect(disagreements).toEqual([]);
  }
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
  for (const language of ["en", "ru"]) {
    lang.value = language;
    for (const value of [0, -2.5, 1.234, 123.456, 1e-7, 1.5e21, 0.30000000000000004])
      expect(parseNumber(spell(value))).toEqual({ value });
  }
});

test("lists of items take ranges and any separator", () => {
  expect(parseList("8; 1 - 3, 5 2", 8)).toEqual({ value: [1, 2, 3, 5, 8] });
  for (const text of ["0", "9", "3-1", "1-", "a", "1-999999999999"])
    expect(parseList(text, 8).fault, text).toBeDefined();
});

test("the same items come from every way of copying them", () => {
  const pasted = (text, column) => {
    const placed = placeBlock(
      api.readBlock(text, { lists: column > 0 }),
      fieldsOf("items", "rows"),
      0,
      column,
    );
    const { problem, drafts } = typeInto(
      workOn({ goal: "max", items: [], limits: [] }),
      "items",
      typingOf(placed.value, 0),
    );
    expect(drafts, text).toEqual({});
    return problem.items;
  };
  const values = [
    "4\t6,5\t7",
    "4\n6.5\n7\n",
    "4\r\n\r\n6.5\r\n7\r\n\r\n",
    "\uFEFF4\r6.5\r7",
    "Value\n4\n6.5\n7",
    "Цена\t4\t6,5\t7\t\t",
  ];
  // These are tried only in the column of values (1), and not in that of names (0).
  const valueColumnOnly = ["4 6.5 7", "4, 6.5, 7", "4; 6,5; 7", "[4, 6.5, 7]", "Worth\n4\n6.5\n7"];
  for (const text of [...values, ...valueColumnOnly])
    expect(pasted(text, 1), text).toEqual([{ value: 4 }, { value: 6.5 }, { value: 7 }]);
  for (const text of values)
    expect(pasted(text, 0), text).toEqual([{ value: 4 }, { value: 6.5 }, { value: 7 }]);

  const named = [
    "a\t4\nb\t6",
    "a\tb\n4\t6",
    "Value\tName\n4\ta\n6\tb",
    "Guest\tPrice\na\t4\n\t\nb\t6",
    "Offers\t\n\t\nИмя\tЦена\na\t4\nb\t6",
    "Name\ta\tb\nValue\t4\t6",
    "Who\tWorth\na\t4\nb\t6",
  ];
  for (const text of named) {
    for (const column of [0, 1])
      expect(pasted(text, column), text).toEqual([
        { name: "a", value: 4 },
        { name: "b", value: 6 },
      ]);
  }
});

test("a pasted column with no place is named, not dropped", () => {
  expect(
    placeBlock(api.readBlock("Name\tValue\tWeight\na\t4\t2"), fieldsOf("items", "rows"), 0, 0).fault
      .en,
  ).toContain("“Weight”");
});

/** Lists each nonzero entry of the matrix as the names of its limit and its item: "L0 x2". */
function memberships({ items, limits }) {
  const within = ({ from, to }, number) => from <= number && number <= to;
  return limits
    .flatMap((limit, i) =>
      items
        .filter(
          (item, j) => limit.items?.includes(j + 1) || within(limit, j + 1) || within(item, i + 1),
        )
        .map((item) => `${limit.name} ${item.name}`),
    )
    .toSorted();
}

// To respell a problem is to write it in another layout: by rows, by lists or by columns.
test("moving, removing and respelling never change which limit counts which item", () => {
  const withNames = (entries, letter) =>
    entries.map((entry, index) => ({ ...entry, name: letter + index }));
  for (let seed = 1; seed <= 60; seed++) {
    const { items, limits } = randomProblem(
      ["ladder", "bookings", "transport"][seed % 3],
      6,
      4,
      seed,
    );
    let work = workOn({
      goal: "max",
      items: withNames(items, "x"),
      limits: withNames(limits, "L"),
    });
    let expected = memberships(work.problem);
    // Seeded numbers from 1 to 99, three to an edit: its kind, and two places.
    const draws = randomProblem("ladder", 36, 1, seed).items.map(({ value }) => value);
    while (draws.length > 0) {
      const [kind, first, second] = draws.splice(0, 3);
      const list = kind % 2 ? "items" : "limits";
      const entries = work.problem[list];
      if (entries.length === 0) continue;
      const source = first % entries.length;
      const target = second % entries.length;
      // About a quarter of the edits remove an entry, a quarter change the layout, and the rest
      // move an entry.
      if (kind < 25) {
        expected = expected.filter(
          (membership) => !membership.split(" ").includes(entries[source].name),
        );
        work = removeEntry(work, list, source);
      } else if (kind < 50) {
        const problem = respell(work.problem, ["rows", "lists", "columns"][first % 3]);
        // "gaps" means that the layout needs ranges, and the entries are not consecutive.
        if (problem !== "gaps") work = workOn(problem);
      } else {
        work = moveEntry(work, list, source, target);
        expect(work.problem[list][target].name).toBe(entries[source].name);
      }
      expect(memberships(work.problem), `seed ${seed}`).toEqual(expected);
    }
  }
});

test("items typed again as JSON keep their own rows", () => {
  const a = { name: "a", value: 1, from: 1, to: 1 };
  const b = { value: 2, from: 1, to: 2 };
  const c = { value: 3, from: 2, to: 2 };
  const before = withRows({ items: [a, b, c, b] }, (index) => index).items;
  // Each case has the items as typed again, and the row of the source table that each should keep.
  const retypings = [
    [
      [a, c, b],
      [0, 2, 3],
    ],
    [
      [c, b, a, b],
      [2, 1, 0, 3],
    ],
    [
      [b, c, b, { ...a, value: 9, to: 2 }],
      [1, 2, 3, 0],
    ],
    [
      [a, b, { ...c, value: 30 }, b],
      [0, 1, 2, 3],
    ],
    [
      [a, b, { value: 7 }, c, b],
      [0, 1, undefined, 2, 3],
    ],
    [
      [{ value: 5 }, { value: 6 }, { value: 7 }, { value: 8 }],
      [undefined, undefined, undefined, undefined],
    ],
  ];
  for (const [items, rows] of retypings)
    expect(rematched({ items }, before).items.map(rowOf)).toEqual(rows);
});
