// Tests of the roster, as a shift manager uses it from their table of demand to their export.
// Rosters with named staff are tested in rota.spec.js. "Frozen" samples are what an earlier release
// stored, kept in the folder `frozen`.
import { deflateRawSync } from "node:zlib";
import { api } from "../wasm/module.mjs";
import {
  dropFile,
  frozenSample,
  pasteOnPage,
  printedPage,
  downloadedFile,
  sharedLink,
  storeRecords,
} from "./support/files.js";
import { textField, expectSaved, openExample, paste, startNew } from "./support/form.js";
import { legibilityFaultsOnAllScreens } from "./support/legibility.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

// The people needed through one day. No eight-hour shift covers both 10:00 and 18:00, so it
// takes 5 + 1 shifts: 48 hours worked, for 48 needed.
const DEMAND_CSV = "time,needed\n06:00-10:00,2\n10:00-14:00,5\n14:00-18:00,4\n18:00-22:00,1";

/** The cells of the row with this name, one for each period. */
const rowCells = (page, name) =>
  page.getByTestId("plan").getByRole("row", { name }).getByRole("cell");
/** The entries that say how many people start each shift, and when. */
const shiftStarts = (page) => page.getByTestId("plan").locator(".roster-start");
const expectFigure = (page, id, value) =>
  expect(page.getByTestId(id)).toHaveAttribute("data-value", String(value));

/** Makes a roster for `DEMAND_CSV`, with one eight-hour shift that costs 100. */
async function openRoster(page) {
  await page.goto("./");
  await dropFile(page, "desk.csv", DEMAND_CSV);
  await expect(page.getByRole("dialog")).toContainText("Demand for 4 periods");
  await expect(button(page, "Make a roster")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("plan")).toContainText("an example stands in");
  await textField(page, "Shift 1: Name").fill("Day");
  await textField(page, "Shift 1: Cost").fill("100");
  await expectObjective(page, 600);
}

test("a table of demand becomes a roster, says what one more costs and why it may fail, and goes out again", async ({
  page,
}) => {
  await openRoster(page);
  await expect(shiftStarts(page)).toHaveText([
    "06:00–14:00 Day2 people",
    "10:00–18:00 Day3 people",
    "14:00–22:00 Day1 person",
  ]);
  await expect(rowCells(page, "At work")).toHaveText(["2", "5", "4", "1"]);
  await expect(rowCells(page, "One more needed costs")).toHaveText(["100", "100", "100", "100"]);
  await expectFigure(page, "spare", 0);
  await expect(page.getByTestId("plan")).not.toContainText(/\b(item|limit|price)s?\b/i);
  await expectAccessible(page);

  const csv = await downloadedFile(page, button(page, "Export as CSV"));
  expect([csv.name, csv.text]).toEqual([
    "desk-roster.csv",
    "\uFEFFday,shift,start,end,break,people,cost\n" +
      ",Day,06:00,14:00,,2,200\n,Day,10:00,18:00,,3,300\n,Day,14:00,22:00,,1,100\n",
  ]);
  const { bytes } = await downloadedFile(page, button(page, "Export as Excel"));
  expect(api.preview(bytes, { name: "desk.xlsx" }).sheets.slice(0, 2)).toEqual(["Shifts", "Cover"]);
  expect(JSON.parse(api.readBackup(bytes).text).roster.shifts[0].name).toBe("Day");

  await textField(page, "Shift 1: At most").fill("5");
  await expect(page.getByRole("alert")).toContainText(
    "The demand cannot be met. Too few people are allowed (Day ≤ 5)",
  );
  await expectFigure(page, "short", 8);
  await page.getByLabel("Cost of a person short, per hour").fill("20");
  await expectObjective(page, 5 * 100 + 8 * 20);

  await button(page, "Add a shift").click();
  await expect(textField(page, "Shift 2: Name")).toBeFocused();
  await expect(page.getByRole("alert")).toHaveText("Shift 2: give its length.");
  await expect(textField(page, "Shift 2: Length")).toHaveAttribute("aria-invalid", "true");
  await expectAccessible(page);
  await textField(page, "Shift 2: Length").fill("4h");
  await textField(page, "Shift 2: Cost").fill("60");
  await expectObjective(page, 5 * 100 + 2 * 60);

  const printout = await printedPage(page, button(page, "Print"));
  await expect(page.getByTestId("plan")).toBeHidden();
  await expect(printout).toContainText(/deskCost620.*Who starts when.*Day/);
});

test("a roster outlasts a reload, travels in a link, and is left whole by an edit of its problem", async ({
  page,
  browser,
}) => {
  await openRoster(page);
  await textField(page, "Row 3, column 2").fill("six");
  await expect(page.getByRole("alert")).toContainText("Line 3, column 2: “six” is not a number");
  await expectSaved(page);
  await expect(page).toHaveURL(/#roster=[\w-]+&view=plan$/);
  await page.reload();
  await expect(textField(page, "Row 3, column 2")).toHaveAttribute("aria-invalid", "true");
  await textField(page, "Row 3, column 2").fill("6");
  await expectObjective(page, 700);

  const link = await sharedLink(page);
  const otherPage = await browser.newPage();
  await otherPage.goto(link);
  await expectObjective(otherPage, 700);
  await expect(textField(otherPage, "Shift 1: Name")).toHaveValue("Day");
  await otherPage.goto(link.replace("&view=plan", ""));
  await expect(otherPage.getByTestId("picture")).toBeVisible();
  await expectObjective(otherPage, 700);
  await otherPage.goto(
    `${link.split("#")[0]}#roster=${deflateRawSync('{"demand":[1],"shifts":[]}').toString("base64url")}&view=plan`,
  );
  await expect(otherPage.getByRole("alert")).toContainText(/demand\[0\]/);
  await otherPage.close();

  await button(page, "The method").click();
  await expect(page.getByTestId("picture")).toBeVisible();
  await button(page, "The roster").click();
  await button(page, "The method").click();
  await button(page, "Edit").click();
  await textField(page, "Item 3: Value").fill("150");
  await expectObjective(page, 750);
  await expect(button(page, "The roster")).toHaveCount(0);
  await openExample(page, /^desk A roster/);
  await expectObjective(page, 700);
});

test("New gives a roster to overwrite by typing, by pasting and from a list of shifts", async ({
  page,
}) => {
  await page.goto("./");
  await startNew(page, /^A roster/);
  await expectObjective(page, 860);
  await expect(shiftStarts(page).first()).toContainText("break 10:30–11:00");

  await paste(page, "Row 1, column 1", [
    ["", "Mon", "Tue"],
    ["06:00-14:00", 1, 2],
    ["14:00-22:00", 3, 1],
  ]);
  await page
    .getByRole("region", { name: "Shifts", exact: true })
    .locator("input[type=file]")
    .setInputFiles({
      name: "shifts.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("shift,start,end,cost\nearly,06:00,14:00,100\nlate,14:00,22:00,120"),
    });
  await expectObjective(page, 3 * 100 + 4 * 120);
  await page.getByRole("button", { name: "Tue 3 shifts" }).click();
  await expect(shiftStarts(page)).toHaveText([
    "06:00–14:00 early2 people",
    "14:00–22:00 late1 person",
  ]);
  await button(page, "Add a day").click();
  for (const text of ["Wed", "1"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
  }
  await page.keyboard.type("1");
  await expectObjective(page, 1000);

  // Pasting another table of demand keeps the shifts that are already defined.
  await pasteOnPage(page, "time,needed\n06:00-14:00,1\n14:00-22:00,1");
  await button(page, "Make a roster").click();
  await expectObjective(page, 220);

  await button(page, "A week").click();
  await expectObjective(page, 6600);
  await page.getByLabel("The pattern repeats").uncheck();
  await expectObjective(page, (7 + 11) * 600);
});

test.describe("on a phone, in Russian and in the dark", () => {
  test.use({ viewport: { width: 360, height: 740 }, locale: "ru", colorScheme: "dark" });

  test("a frozen roster opens, and the examples fit", async ({ page }) => {
    await page.goto("./");
    await storeRecords(page, frozenSample("saved-plans"));
    await button(page, "Примеры").click();
    await page.getByRole("link", { name: /^desk График смен/ }).click();
    await expectObjective(page, 600);
    for (const [name, cost] of [
      ["День", 860],
      ["Неделя", 6600],
      ["Неделя по часам", 5330],
      ["С именами", 2480],
    ]) {
      await button(page, name).click();
      await expectObjective(page, cost);
      expect(await legibilityFaultsOnAllScreens(page, name)).toEqual([]);
    }
    await expectAccessible(page);
  });
});
