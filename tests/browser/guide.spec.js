// Tests of how the import dialog guides a user through a table that the page does not understand:
// it offers possible readings, and lets the user point at columns and blocks of cells.
import { dropFile } from "./support/files.js";
import { expectNoSideScroll } from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, tabTo, test } from "./support/page.js";

// Bookings with headings in Swahili, which the table readers do not know. With one room the
// best is Baraka and Chausiku: 330. The last column is a phone number, which could as well be
// the price.
const SWAHILI_BOOKINGS = `Mgeni,Kuwasili,Kuondoka,Malipo,Simu
Amani,2026-07-01,2026-07-04,300,711
Baraka,2026-07-01,2026-07-02,160,122
Chausiku,2026-07-02,2026-07-04,170,233`;

// A transport table in Finnish. The cheapest plan sends 20 from Oulu to Turku (80), and 10
// and 25 from Pori (50 + 75): 205.
const FINNISH_TRANSPORT = `Kuljetukset,,,,,
Kysyntä,,30,25,,
,,Turku,Vaasa,,Tarjonta
,Oulu,4,6,,20
,Pori,5,3,,35`;

const dialog = (page) => page.getByRole("dialog");
const capacity = (page) => dialog(page).getByLabel("Capacity", { exact: true });
const buttonIn = (page, group, name) =>
  dialog(page).getByRole("group", { name: group }).getByRole("button", { name });
const kindButton = (page, name) => buttonIn(page, "Kind of table", name);
/** The button for one part of the table, such as its Start column or its block of Costs. */
const partButton = (page, name) => buttonIn(page, "Its parts", name);
/** A cell of the sheet, by a name such as B3. */
const sheetCell = (page, name) => dialog(page).getByRole("button", { name: RegExp(`^${name}\\b`) });
/** Waits until the dialog previews this optimal total, before the problem is opened. */
const expectPreviewed = (page, total) =>
  expect(page.getByTestId("previewed")).toHaveAttribute("data-value", String(total));

/**
 * Tells the dialog where a part of the table is by clicking a cell, and waits for the new
 * reading.
 */
async function pointAt(page, partName, cellName) {
  await partButton(page, partName).click();
  await sheetCell(page, cellName).click();
  await expect(dialog(page).locator("form")).toHaveAttribute("aria-busy", "false");
}

test.beforeEach(({ page }) => page.goto("./"));

test("a table in an unknown language goes from drop to answer, and is known the next time", async ({
  page,
}) => {
  await dropFile(page, "wageni.csv", SWAHILI_BOOKINGS);
  await expect(dialog(page)).toContainText("Point at the column that says what each one is worth");
  await expect(button(page, "Open the problem")).toBeDisabled();
  await kindButton(page, "Bookings").click();
  await pointAt(page, "Start", "B2");
  await pointAt(page, "End", "C2");
  await pointAt(page, "Value", "E2");
  await capacity(page).fill("1");
  await expectPreviewed(page, 711);
  await pointAt(page, "Value", "D3");
  await expectPreviewed(page, 330);
  await expect(dialog(page).getByRole("img", { name: "Chosen" })).toHaveCount(2);
  await expectAccessible(page);
  await button(page, "Open the problem").click();
  await expectObjective(page, 330);

  await page.goto("about:blank");
  await page.goto("./");
  await dropFile(page, "agosti.csv", `${SWAHILI_BOOKINGS}\nDalila,2026-07-04,2026-07-05,70,944`);
  await expect(dialog(page)).toContainText("Read as you chose last time");
  await capacity(page).fill("1");
  await expectPreviewed(page, 400);
  await button(page, "Forget that").click();
  await expect(dialog(page).getByRole("alert")).toContainText("what a request is worth");
});

test("the first offered reading opens a knapsack with unknown headings", async ({ page }) => {
  await dropFile(page, "mizigo.csv", "Mzigo,Thamani,Uzito\na,90,4\nb,70,3\nc,100,5\nd,30,2");
  await expect(dialog(page)).toContainText("What does this table hold?");
  await expectAccessible(page);
  await buttonIn(page, "It may be").first().click();
  await expect(kindButton(page, "Knapsack")).toHaveAttribute("aria-pressed", "true");
  await capacity(page).fill("7");
  await page.keyboard.press("Enter");
  await expectObjective(page, 160);
  await expect(page.locator("#stage")).toContainText("160");
});

test("a file lands on its answer, and not on the first step", async ({ page }) => {
  const limits = [
    { from: 1, to: 3, max: 1 },
    { from: 2, to: 4, max: 1 },
  ];
  await dropFile(page, "four.json", JSON.stringify({ items: [5, 8, 7, 4], limits }));
  await expectObjective(page, 9);
  await expect(page.getByTestId("position")).toHaveText(/^Step ([1-9]\d*) of \1$/);
});

test("the blocks of a tableau are pointed at by mouse and by keyboard", async ({ page }) => {
  await dropFile(page, "kuljetukset.csv", FINNISH_TRANSPORT);
  await kindButton(page, "Transport").click();
  await partButton(page, "Costs").click();
  await sheetCell(page, "C4").dragTo(sheetCell(page, "D5"));
  await expect(partButton(page, "Costs")).toContainText("C4:D5");
  // Costs alone would be an assignment, which is not what the user has asked for.
  await expect(dialog(page)).toContainText("Point at the first of the supplies");
  await expect(button(page, "Open the problem")).toBeDisabled();

  await tabTo(page, sheetCell(page, "C4"));
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "Enter", "ArrowDown", "Enter"]) {
    await page.keyboard.press(key);
  }
  await expect(partButton(page, "Supplies")).toContainText("F4:F5");
  await dialog(page).getByLabel("Or type the block").fill("c2:d2");
  await page.keyboard.press("Enter");
  await expectPreviewed(page, 205);
  await button(page, "Open the problem").click();
  await expectObjective(page, 205);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });

  test("the blocks are pointed at by touch", async ({ page }) => {
    await dropFile(page, "kuljetukset.csv", FINNISH_TRANSPORT);
    await kindButton(page, "Transport").tap();
    await partButton(page, "Costs").tap();
    for (const name of ["C4", "D5", "F4", "F5", "C2", "D2"]) await sheetCell(page, name).tap();
    await expectPreviewed(page, 205);
    await expectNoSideScroll(page);
  });
});

test("rows that cannot be read are counted, and can be left out", async ({ page }) => {
  await dropFile(
    page,
    "stays.csv",
    "from,to,value\n1,1,3\n2,2,lots\n3,3,4\n4,4,5\nsoon,5,6\n6,6,1",
  );
  await dialog(page).getByRole("button", { name: "Leave out 2 rows: 3 and 6" }).click();
  await capacity(page).fill("1");
  await expectPreviewed(page, 13);
});

test("an unused column with a few values is offered, so two hotels are not pooled", async ({
  page,
}) => {
  const rows = [
    "1,1,10,Alpha",
    "1,1,20,Beta",
    "2,2,30,Alpha",
    "2,2,40,Beta",
    "3,3,5,Alpha",
    "3,3,6,Beta",
  ];
  await dropFile(page, "stays.csv", `from,to,price,house\n${rows.join("\n")}`);
  await capacity(page).fill("1");
  await expectPreviewed(page, 66);
  const assumptions = dialog(page).getByRole("list", { name: "What was assumed" });
  await assumptions.getByRole("button", { name: /only.*Alpha/i }).click();
  await expectPreviewed(page, 45);
});

test("a calendar that repeats without end asks for its last day", async ({ page }) => {
  const lines = [
    "BEGIN:VCALENDAR",
    "BEGIN:VEVENT",
    "UID:choir",
    "SUMMARY:Choir",
    "DTSTART:20260706T180000",
    "DTEND:20260706T200000",
    "RRULE:FREQ=WEEKLY",
    "END:VEVENT",
    "END:VCALENDAR",
  ];
  await dropFile(page, "hall.ics", lines.join("\r\n"));
  await dialog(page).getByLabel("Last day").fill("2026-07-21");
  await capacity(page).fill("1");
  await expectPreviewed(page, 3);
});

test("a file that has been previewed is not read again when it is opened", async ({ page }) => {
  await dropFile(page, "stays.csv", "from,to,value\n1,1,3\n1,1,4");
  await capacity(page).fill("1");
  await expectPreviewed(page, 4);
  // From now on the worker gets no file, so it can only use the reading that it has kept.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      const args = request.args.map((arg) => (arg?.content ? { ...arg, content: "" } : arg));
      postMessage.call(this, { ...request, args });
    };
  });
  await button(page, "Open the problem").click();
  await expectObjective(page, 4);
});
