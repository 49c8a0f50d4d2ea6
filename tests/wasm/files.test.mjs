// Tests of the module's functions for files: `read`, `preview` and the writers. `known(name)`
// loads a problem from tests/cases.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { api, known } from "./module.mjs";

const sample = (name) => readFileSync(new URL(`../files/${name}`, import.meta.url));
const bookings = sample("bookings.csv");

test("what read returns is a problem, from bytes, a buffer or text", () => {
  for (const content of [
    bookings,
    Uint8Array.from(bookings).buffer,
    bookings.toString(),
    sample("workbook.xlsx"),
  ]) {
    assert.equal(api.solve(api.read(content, { capacity: 1 })).objective, 4670.35);
  }
  const problem = api.read(sample("nights.csv"), { name: "july/nights.csv", capacity: 1 });
  assert.deepEqual(Object.keys(problem), ["version", "title", "goal", "items", "limits"]);
  assert.equal(problem.title, "nights");
  assert.match(problem.notes[0].en, /no length/);
  assert.match(problem.notes[0].ru, /нулевой длительности/);
});

test("the options reach the reader", () => {
  const read = (options) =>
    api.read("wie;van;tot;price\nA;01/02/2026;02/02/2026;1,500", {
      dates: "dmy",
      decimal: "comma",
      ...options,
    });
  const columns = { start: "van", last: 3 };
  assert.deepEqual(read({ columns, capacity: 1 }).items, [{ value: 1.5, from: 1, to: 2 }]);
  assert.equal(read({ columns: { ...columns, value: false }, capacity: 1 }).items[0].value, 1);
  for (const capacity of [[3, 4], Uint8Array.of(3, 4), "3,4", "2026-01-01=3, 2026-02-02=4"]) {
    assert.deepEqual(read({ columns, capacity }).limits, [
      { name: "2026-02-01", max: 3, period: { start: "2026-02-01" } },
      { name: "2026-02-02", max: 4, period: { start: "2026-02-02" } },
    ]);
  }
});

test("wrong arguments are named", () => {
  const calls = [
    ["bytes", () => api.read(7)],
    ["capacity", () => api.read(bookings)],
    ["capacity", () => api.read(bookings, { capacity: 1.5 })],
    ["capacity", () => api.read(bookings, { capacity: [1, "2"] })],
    ["rooms", () => api.read(bookings, { rooms: 1 })],
    ["dates", () => api.read(bookings, { capacity: 1, dates: "american" })],
    ["columns.start", () => api.read(bookings, { capacity: 1, columns: { start: true } })],
    ["format", () => api.write(known("paper"), "xml")],
    ["x", () => api.writeSelection(known("paper"), [1])],
  ];
  for (const [path, call] of calls) assert.throws(call, { code: "invalid", path });
  assert.throws(() => api.read("from,to\n1,x", { capacity: 1 }), {
    code: "unreadable",
    line: 2,
    column: 2,
  });
  assert.throws(() => api.read(new Uint8Array(200_000_001)), { code: "too-large" });
});

test("a preview says how far the reading got", () => {
  const { format, sheets, columns, rows, periods, error } = api.preview(sample("workbook.xlsx"));
  assert.deepEqual([format, sheets.length, error.path], ["xlsx", 5, "capacity"]);
  assert.deepEqual(
    columns.map(({ role }) => role),
    [null, "name", "start", "end", "value"],
  );
  assert.deepEqual(rows[0], {
    line: 4,
    cells: ["", "Müller", "2026-07-01", "2026-07-04", "1320.5"],
  });
  assert.deepEqual(periods, { count: 14, first: "2026-07-01", last: "2026-07-14", peak: 3 });
});

test("a selection is written with the problem's items, or with the file's own columns", () => {
  const options = { capacity: 1 };
  const problem = api.read(bookings, options);
  const { x } = api.solve(problem);
  assert.match(
    api.writeSelection(problem, x),
    /^item,name,value,chosen\n1,Müller,1320.5,0\n2,O'Neil,410,1\n/,
  );
  assert.match(
    api.writeSelection(bookings, x, options),
    /^guest,arrival,departure,total,chosen\nMüller,2026-07-01,2026-07-04,1320.50,0\n/,
  );
});

const stays =
  "guest;arrival;nights;total;beds;kind;status\nA;2027-07-13;3;900;1;Double;Cancelled\nB;2027-07-13;1;160;2;Double;ok\nC;2027-07-13;2;170;1;Suite;ok";

test("a preview sums up the reading, counts each column's values and proposes leaving out cancelled rows", () => {
  const { summary, decisions, columns, proposal, notes } = api.preview(stays, { capacity: 1 });
  assert.equal(summary.en, "3 stays, from “arrival” for “nights”; worth “total”; 3 columns unused");
  assert.match(summary.ru, /^Бронирований: 3, с «arrival»/);
  assert.deepEqual(columns[6].values, [
    { value: "ok", rows: 2 },
    { value: "Cancelled", rows: 1 },
  ]);
  assert.deepEqual(proposal.options, { skip: ["status=Cancelled"] });
  // The basis "custom" marks a decision that the reader made by convention.
  const sizeDecision = decisions.find(({ option }) => option === "columns.size");
  assert.deepEqual(
    [sizeDecision.basis, sizeDecision.answers[0].options],
    ["custom", { columns: { size: "beds" } }],
  );
  assert.ok(notes.some(({ en }) => en === sizeDecision.text.en));
  assert.equal(api.preview(stays, { capacity: 1, ...proposal.options }).proposal, null);
});

test("rows are chosen, sized and grouped by the options", () => {
  const total = (options) => api.solve(api.read(stays, { capacity: 2, ...options })).objective;
  assert.equal(total({}), 1070);
  assert.equal(total({ skip: "status=cancelled" }), 330);
  assert.equal(total({ only: ["guest=B", "1=C"], size: "beds" }), 170);
  assert.equal(total({ by: "kind", capacity: "Double=2, Suite=0" }), 1060);
  assert.equal(total({ cells: "A1:D3" }), 1060);
  for (const [path, value] of [
    ["skip", [1]],
    ["only", "nothing"],
    ["size", true],
    ["keepRows", 1],
    ["cells", "?"],
    ["hidden", "yes"],
  ]) {
    assert.throws(() => total({ [path]: value }), { code: "invalid", path });
  }
});

test("each answer to a question is options that settle it", () => {
  const file = "arrival,nights\n03/04/2026,1";
  const { error, answers } = api.preview(file, { capacity: 1 });
  assert.equal(error.path, "dates");
  assert.deepEqual(
    answers.map(({ options }) => api.read(file, { capacity: 1, ...options }).limits[0].name),
    ["2026-04-03", "2026-03-04"],
  );
});

test("kept rows outlive their file, and may be reordered or added to", () => {
  assert.equal(api.read(stays, { capacity: 1 }).source, null);
  const options = { capacity: 1, skip: "status=Cancelled" };
  const source = structuredClone(api.read(stays, { ...options, keepRows: true }).source);
  assert.deepEqual(
    [source.lines, source.roles.slice(0, 5)],
    [
      [3, 4],
      ["name", "start", "length", "value", null],
    ],
  );
  assert.equal(api.writeRows(source, [0, 1]), api.writeSelection(stays, [0, 1], options));
  assert.equal(
    api.writeRows({ header: ["a", "b"], rows: [["=1"], null], delimiter: "," }, [2, 0]),
    "a,b,chosen\n'=1,,2\n,,0\n",
  );
  assert.throws(() => api.writeRows(source, [1]), { path: "x" });
  assert.throws(() => api.writeRows({ rows: 1 }, []), { path: "source" });
});

test("a preview holds the sheet, the offers and the problem, so that a file is read once", () => {
  const longName = "x".repeat(200);
  const file = `Esine,Hyöty,Paino\n${longName},9,4\n\nb,7,3\nc,10,5\nd,3,2`;
  const refused = api.preview(file, { keepCells: 2, keepProblem: true });
  assert.equal(refused.problem, null);
  assert.deepEqual(refused.cells.rows[1], { line: 2, cells: [longName, "9", "4"], hidden: false });
  assert.deepEqual([refused.cells.lastLine, refused.cells.width], [6, 3]);

  const [{ options, needs }] = refused.offers;
  assert.equal(needs, "capacity");
  const { problem } = api.preview(file, {
    ...options,
    capacity: 7,
    keepProblem: true,
    keepRows: true,
  });
  assert.equal(api.solve(problem).objective, 16);
  assert.equal(problem.source.rows.length, 4);

  const parts = { values: "B2:B6", weights: "C2:C6" };
  const withParts = api.preview(file, { parts, capacity: 7, keepProblem: true });
  assert.deepEqual(withParts.parts, parts);
  assert.equal(api.solve(withParts.problem, { method: "auto" }).objective, 16);
});
