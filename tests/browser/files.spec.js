// Tests of opening tables and models through the import dialog, and of saving problems and
// solutions as files. Each test starts on the default example, whose optimum is 64.
import { fileURLToPath } from "node:url";
import { dropFile, pasteOnPage, downloadedFile } from "./support/files.js";
import {
  textField,
  formRadio,
  expectNoSideScroll,
  expectSaved,
  keepFormOpen,
} from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

const samplePath = (name) => fileURLToPath(new URL(`../files/${name}`, import.meta.url));
const dialog = (page) => page.getByRole("dialog");
const capacity = (page) => dialog(page).getByLabel("Capacity", { exact: true });
const confirmImport = (page) => button(page, "Open the problem").click();

/** Expands the import dialog's details, unless they are open already. */
async function showDetails(page) {
  const details = dialog(page).locator("details");
  if ((await details.getAttribute("open")) === null) await details.locator("summary").click();
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await expectObjective(page, 64);
});

/** Opens a file from tests/files/ through the file chooser. */
async function chooseSampleFile(page, name) {
  await button(page, "Open").click();
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a file").click();
  await (await chooser).setFiles(samplePath(name));
}

test("a planner opens bookings, sees each night, and takes the answer back in their own columns", async ({
  page,
}) => {
  await chooseSampleFile(page, "bookings.csv");
  await expect(dialog(page)).toContainText("14 periods, from 1 Jul 2026 to 14 Jul 2026");
  await expect(dialog(page)).toContainText("8 stays, from “arrival” until “departure”");
  await expect(page.getByLabel("What “departure” holds")).toHaveValue("end");
  await expect(capacity(page)).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(dialog(page).getByRole("alert")).toContainText("needs a capacity");
  await expectAccessible(page);
  await page.keyboard.type("1");
  await page.keyboard.press("Enter");
  await expectObjective(page, 4670.35);
  await button(page, "The method").click();

  const night = page.getByRole("slider", { name: "Period" });
  await night.press("Home");
  await expect(night).toHaveAttribute("aria-valuetext", /1 Jul 2026: 1 of 1 occupied, price/);
  for (let day = 1; day < 5; day++) await night.press("ArrowRight");
  await expect(night).toHaveAttribute("aria-valuetext", /5 Jul 2026: 0 of 1 occupied, price 0$/);
  await expectAccessible(page);

  const csv = await downloadedFile(page, button(page, "Save the solution as CSV"));
  expect(csv.name).toBe("bookings-solution.csv");
  expect(csv.text).toContain(
    "\uFEFFguest,arrival,departure,total,chosen\nMüller,2026-07-01,2026-07-04,1320.50,0\nO'Neil,2026-07-01,2026-07-02,410,1\n",
  );
  const json = await downloadedFile(page, button(page, "Save the solution as JSON"));
  expect(JSON.parse(json.text)).toMatchObject({
    status: "optimal",
    objective: 4670.35,
    x: [0, 1, 1, 0, 0, 0, 1, 1],
  });
});

test("the user's own columns follow their items through edits, undo and a reload", async ({
  page,
}) => {
  await keepFormOpen(page);
  await dropFile(
    page,
    "stays.csv",
    "guest;from;to;price;phone\nAda;1;2;10;111\nBen;2;3;7,5;222\nCleo;3;3;4;333",
  );
  await capacity(page).fill("1");
  await confirmImport(page);
  await expectObjective(page, 14);
  await button(page, "The method").click();
  await button(page, "Edit").click();
  const csvLines = async () =>
    (await downloadedFile(page, button(page, "Save the solution as CSV"))).text.trim().split("\n");

  await textField(page, "Item 3: Value").press("Alt+ArrowUp");
  await button(page, "Remove item 1").click();
  await expectObjective(page, 7.5);
  expect(await csvLines()).toEqual([
    "guest;from;to;price;phone;chosen",
    "Cleo;3;3;4;333;0",
    "Ben;2;3;7,5;222;1",
  ]);

  await button(page, "Undo").click();
  await textField(page, "Item 3: Value").fill("20.5");
  await textField(page, "New item: Name").fill("Dev");
  await expectObjective(page, 20.5);
  await expectSaved(page);
  await page.reload();
  await formRadio(page, "JSON").check();
  const json = textField(page, "The problem as JSON");
  await json.fill((await json.inputValue()).replace("20.5", "30.5"));
  await expectObjective(page, 30.5);
  expect(await csvLines()).toEqual([
    "guest;from;to;price;phone;value (edited);chosen",
    "Ada;1;2;10;111;;0",
    "Cleo;3;3;4;333;;0",
    "Ben;2;3;7,5;222;30,5;1",
    "Dev;2;2;1;;;0",
  ]);
});

test("cancelled rows start out left out, and rows are chosen by a column", async ({ page }) => {
  const rows = [
    'Ada,1,1,50,cancelled,"Double, sea"',
    'Ben,1,1,20,confirmed,"Double, sea"',
    "Cleo,1,1,7,confirmed,Suite",
    "Dev,1,1,3,confirmed,Suite",
  ];
  const dropStays = () =>
    dropFile(page, "stays.csv", `guest,from,to,price,status,type\n${rows.join("\n")}`);
  await dropStays();
  await capacity(page).fill("1");
  const leaveOut = dialog(page).getByRole("checkbox", { name: /cancelled/ });
  await expect(leaveOut).toBeChecked();
  await confirmImport(page);
  await expectObjective(page, 20);

  await dropStays();
  await showDetails(page);
  const rules = dialog(page).getByRole("group", { name: "Choose rows" });
  await rules.getByLabel("Choose rows").selectOption("only");
  await rules.getByLabel("Column").selectOption("type");
  await rules.getByLabel("Value").selectOption("Suite");
  await button(page, "Apply").click();
  await expect(rules).toContainText("Keep only rows where “type” is “Suite”");
  await expectAccessible(page);
  await capacity(page).fill("1");
  await confirmImport(page);
  await expectObjective(page, 7);

  await page.setViewportSize({ width: 360, height: 740 });
  await dropStays();
  await showDetails(page);
  await page.getByLabel("What “type” holds").selectOption("by");
  const capacityByType = dialog(page).getByRole("group", { name: "Capacity" });
  await capacityByType.getByLabel("Double").fill("1");
  await capacityByType.getByLabel("Suite").fill("2");
  await leaveOut.uncheck();
  await expectNoSideScroll(page);
  await page.keyboard.press("Enter");
  await expectObjective(page, 60);
});

test("the table's cells and its column of sizes can be named", async ({ page }) => {
  await dropFile(
    page,
    "groups.csv",
    "from,to,price,party,,from,to\n1,2,10,3,,1,1\n1,1,6,2,,1,1\n2,2,6,1,,1,1\n9,9,99,1",
  );
  await showDetails(page);
  await dialog(page).getByLabel("Cells").fill("A1:D4");
  await expect(dialog(page).getByRole("table").getByRole("combobox")).toHaveCount(4);
  await page.getByLabel("What “party” holds").selectOption("size");
  await capacity(page).fill("4");
  await confirmImport(page);
  await expectObjective(page, 16);
});

test("what is ambiguous is asked about, and the mapping and the capacity can be changed", async ({
  page,
}) => {
  await pasteOnPage(
    page,
    "<b>who</b>\tstart\tend\tfare\n<b>A & B</b>\t03/04/2026\t04/04/2026\t10\n=C\t04/04/2026\t04/04/2026\t7",
  );
  await expect(dialog(page).getByRole("alert")).toContainText("may be 2026-04-03 or 2026-03-04");
  await expect(dialog(page).getByRole("cell", { name: "<b>A & B</b>" })).toBeVisible();
  await expectAccessible(page);
  await button(page, "Day first").click();
  await button(page, "The last period held").click();
  await expect(dialog(page)).toContainText("as many requests as possible");
  await showDetails(page);
  await page.getByLabel("What “fare” holds").selectOption("rate");
  await expect(dialog(page)).not.toContainText("as many requests as possible");
  await page.getByLabel("It differs by period").check();
  await capacity(page).fill("03/04/2026 0\n04/04/2026 1");
  await confirmImport(page);
  await expectObjective(page, 7);
  await button(page, "The method").click();
  expect((await downloadedFile(page, button(page, "Save the solution as CSV"))).text).toContain(
    "\n'=C,04/04/2026,04/04/2026,7,1\n",
  );
});

test("a file that cannot be read says where, and leaves the problem as it was", async ({
  page,
}) => {
  await dropFile(page, "broken.csv", "from,to,value\n1,2,3\n2,3,lots");
  await expect(dialog(page).getByRole("alert")).toContainText(
    "Line 3, column 3: “lots” is not a number",
  );
  await page.keyboard.press("Escape");
  await dropFile(page, "weights.lp", "max\n x + y\nst\n weight: 2 x - 3 y <= 4\nend");
  await expect(dialog(page).getByRole("alert")).toContainText(
    "“weight” the coefficients have both signs",
  );
  await button(page, "Cancel").click();
  await expectObjective(page, 64);
});

test("a workbook's sheets hold a matrix and a tableau", async ({ page }) => {
  for (const [sheet, kind, total] of [
    ["Matrix", "Matrix", 1213],
    ["Tableau", "Transport", 9225],
  ]) {
    await chooseSampleFile(page, "workbook.xlsx");
    await capacity(page).fill("3");
    await dialog(page).getByLabel("Sheet").selectOption(sheet);
    await showDetails(page);
    await expect(dialog(page).getByRole("button", { name: kind, pressed: true })).toBeVisible();
    await confirmImport(page);
    await expectObjective(page, total);
  }
});

test("an MPS file with no goal can be given one", async ({ page }) => {
  await chooseSampleFile(page, "glpk.mps");
  await expect(dialog(page)).toContainText("does not state its goal");
  await button(page, "The greatest total").click();
  await confirmImport(page);
  await expectObjective(page, 27.5);
});

test("the problem is saved in each format, and opens again at once", async ({ page }) => {
  await button(page, "Edit").click();
  for (const format of ["JSON", "LP", "MPS"]) {
    await button(page, "Save").click();
    if (format === "JSON") await expectAccessible(page);
    const { name, text } = await downloadedFile(
      page,
      dialog(page).getByRole("button", { name: new RegExp(`^${format}`) }),
    );
    expect(name).toMatch(new RegExp(`\\.${format.toLowerCase()}$`));
    await dropFile(page, "other.json", '{"items": [5], "limits": []}');
    await expectObjective(page, 5);
    await dropFile(page, name, text);
    await expectObjective(page, 64);
  }
});

test("the sample tables open in both languages, on a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const [lang, openLabel, readLabel, acceptLabel] of [
    ["en", "Open", "Read the text", "Open the problem"],
    ["ru", "Открыть", "Прочитать текст", "Открыть задачу"],
  ]) {
    await page.goto(`./#example=paper&lang=${lang}`);
    for (const [sampleIndex, total] of [400, 20, 420].entries()) {
      await button(page, openLabel).click();
      await dialog(page).getByRole("textbox").clear();
      await dialog(page).getByRole("group").getByRole("button").nth(sampleIndex).click();
      if (sampleIndex === 0) await expectAccessible(page);
      await button(page, readLabel).click();
      await showDetails(page);
      await expect(dialog(page).getByRole("table")).toBeVisible();
      if (sampleIndex === 0) await dialog(page).getByRole("textbox").first().fill("1");
      await button(page, acceptLabel).click();
      await expectObjective(page, total);
    }
  }
});

test("an opened file is saved, and the browser is asked to keep it", async ({ page }) => {
  await button(page, "Edit").click();
  await page.evaluate(
    () => (navigator.storage.persist = async () => (globalThis.wasPersistRequested = true)),
  );
  await dropFile(page, "tiny.lp", "max\n 3 x\nst\n x <= 9\nend");
  await expectObjective(page, 27);
  await expectSaved(page);
  expect(await page.evaluate(() => globalThis.wasPersistRequested)).toBe(true);
  await page.goto("./#example=paper");
  await button(page, "Examples").click();
  await dialog(page).getByRole("link", { name: "tiny" }).click();
  await expectObjective(page, 27);
});
