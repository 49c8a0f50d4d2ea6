// Tests of the rota: a roster whose shifts are given to named people. Most follow a café from its
// demand and its list of staff to a printout. To pin a shift is to fix who works it.
import { readFileSync } from "node:fs";
import {
  dropFile,
  frozenSample,
  printedPage,
  downloadedFile,
  sharedLink,
} from "./support/files.js";
import { textField, expectSaved, startNew } from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

const sample = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8");
const sampleRows = (name) =>
  sample(name)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
/** The minimum rest between two shifts of one person, which is the page's default. */
const REST_HOURS = 11;

/**
 * Reads the rota shown in the page or its printout. Each row gives `name`, the text of each of
 * the `days`, and the total `hours`.
 */
const readRota = (container) =>
  container.locator(".rota tbody tr").evaluateAll((rows) =>
    rows.map((row) => {
      const [name, ...days] = [...row.children].map((entry) => entry.textContent.trim());
      return { name, hours: parseFloat(days.pop()), days };
    }),
  );

/** Checks a grid against the café's two files, using nothing but what it shows. */
function expectWorkable(grid) {
  const [[, ...days], ...needs] = sampleRows("cafe.csv");
  // The shifts of a row, from texts such as "07:00–15:00", in hours since the week began.
  const shiftsOf = (row) =>
    row.days.flatMap((text, day) =>
      [...text.matchAll(/(\d\d):00–(\d\d):00/g)].map(([, from, to]) => ({
        from: 24 * day + Number(from),
        to: 24 * day + Number(to),
      })),
    );
  for (const [name, maxHours, daysOff] of sampleRows("cafe-staff.csv").slice(1)) {
    const row = grid.find((entry) => entry.name === name);
    const ownShifts = shiftsOf(row);
    expect(ownShifts.reduce((sum, { from, to }) => sum + to - from, 0)).toBe(row.hours);
    expect(row.hours).toBeLessThanOrEqual(Number(maxHours));
    expect(days.filter((_, day) => row.days[day] === "off").join(" ")).toBe(daysOff);
    for (const [index, { from }] of ownShifts.slice(1).entries())
      expect(from - ownShifts[index].to).toBeGreaterThanOrEqual(REST_HOURS);
  }
  const allShifts = grid.flatMap(shiftsOf);
  for (const [time, ...people] of needs)
    for (const [day, needed] of people.entries()) {
      const hour = 24 * day + parseInt(time, 10);
      const present = allShifts.filter(({ from, to }) => from <= hour && hour < to);
      expect(present.length).toBeGreaterThanOrEqual(Number(needed));
    }
}

/** Clicks a control that opens the file chooser, and gives it this file. */
async function chooseFile(page, control, file) {
  const chooser = page.waitForEvent("filechooser");
  await control.click();
  await (await chooser).setFiles(file);
}

async function openCafe(page) {
  await page.goto("./");
  await dropFile(page, "cafe.csv", sample("cafe.csv"));
  await button(page, "Make a roster").click();
  await expect(page.getByTestId("repeating")).toContainText("is taken to repeat");
  await textField(page, "Shift 1: Name").fill("Full");
  await textField(page, "Shift 1: Cost").fill("110");
  await button(page, "Add a shift").click();
  await textField(page, "Shift 2: Length").fill("4h");
  await textField(page, "Shift 2: Cost").fill("60");
  await chooseFile(page, button(page, "Open a list of staff"), {
    name: "staff.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(sample("cafe-staff.csv")),
  });
  await expect(page.getByTestId("rota")).toBeVisible();
  await expectObjective(page, 4500);
}

test("the café gets a rota, pins a shift, and prints it on one page", async ({ page }) => {
  await openCafe(page);
  await expect(page.getByLabel("Rest between two shifts")).toHaveValue("11h");
  expectWorkable(await readRota(page));

  // A Sunday shift from 07:00 of anyone but Lea. Its name starts like "Ben, Sun 07:00".
  const sundayShift = page.getByRole("button", { name: /^(?!Lea)\w+, Sun 07:00/ }).first();
  const [shiftTime] = (await sundayShift.getAttribute("aria-label")).match(/Sun [\d:–]+/);
  await sundayShift.press("Enter");
  await expect(page.getByLabel("Pin to")).toBeFocused();
  await expectAccessible(page);
  await page.getByLabel("Pin to").selectOption("Lea");
  await button(page, "Pin").click();
  const pinned = page.getByRole("button", { name: new RegExp(`^Lea, ${shiftTime}.*pinned$`) });
  await expect(pinned).toBeVisible();
  await expect(textField(page, "Person 12: Pinned")).toHaveValue(shiftTime);
  const grid = await readRota(page);
  expectWorkable(grid);

  await page.getByLabel("From", { exact: true }).fill("2026-07-06");
  const calendar = await downloadedFile(page, button(page, "Export as a calendar"));
  expect(calendar.text).toMatch(/DTSTART:20260712T070000\r\nDTEND:\w+\r\nSUMMARY:Lea: /);

  const printout = await printedPage(page, button(page, "Print"));
  expect(await readRota(printout)).toEqual(grid);
  await expect(printout).not.toContainText("Cost");
  const pdf = await page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
});

test("the same rota comes back from a reload, a link and its workbook", async ({
  page,
  browser,
}) => {
  await openCafe(page);
  const grid = await readRota(page);
  const expectSame = async (tab) => {
    await expectObjective(tab, 4500);
    expect(await readRota(tab)).toEqual(grid);
  };
  await expectSaved(page);
  await page.reload();
  await expectSame(page);

  const workbook = await downloadedFile(page, button(page, "Export as Excel"));
  const link = await sharedLink(page);
  const linkedPage = await browser.newPage();
  await linkedPage.goto(link);
  await expectSame(linkedPage);
  await linkedPage.close();

  const restoredPage = await browser.newPage();
  await restoredPage.goto(link.split("#")[0]);
  await button(restoredPage, "Open").click();
  const file = { name: workbook.name, mimeType: "application/zip", buffer: workbook.bytes };
  await restoredPage.locator("input[type=file]").first().setInputFiles(file);
  await expectSame(restoredPage);
  await expect(textField(restoredPage, "Person 3: Days off")).toHaveValue("Sat Sun");
  await restoredPage.close();
});

test("lists of shifts and of staff that are dropped on a roster go into it", async ({ page }) => {
  await page.goto("./");
  await dropFile(page, "cafe.csv", sample("cafe.csv"));
  await button(page, "Make a roster").click();
  await expect(page.getByTestId("repeating")).toBeVisible();
  await dropFile(page, "shifts.csv", "shift,length,cost\nFull,8h,110\nHalf,4h,60");
  await button(page, "Use as the shifts").click();
  await expect(textField(page, "Shift 2: Name")).toHaveValue("Half");
  await dropFile(page, "staff.csv", sample("cafe-staff.csv"));
  await button(page, "Use as the staff").click();
  await expect(page.getByTestId("rota")).toBeVisible();
  await expectObjective(page, 4500);
  expectWorkable(await readRota(page));
});

test("too few people leave shifts open, and the page says what is lacking", async ({ page }) => {
  await page.goto(`./${frozenSample("rota-link").hash}`);
  await expectObjective(page, 300);
  await expect(page.getByRole("button", { name: /^Ana, Tue 08:00–16:00.*pinned$/ })).toBeVisible();
  await button(page, "Remove Cy").click();
  await expect(page.getByRole("alert")).toContainText("These staff cannot work every shift");
  await expect(page.getByTestId("open")).toHaveAttribute("data-value", "8");
  await expect(page.getByRole("row", { name: /^Open shifts/ })).toContainText(/\d\d:00–\d\d:00/);

  await button(page, "Add a person").click();
  await expect(textField(page, "Person 3: Name")).toBeFocused();
  await page.keyboard.type("Di");
  await expectObjective(page, 300);
  await textField(page, "Person 3: Days off").fill("someday");
  await expect(page.getByRole("alert")).toContainText("Di: “someday” is not plainly a day");
});

test("a search can be stopped, and its best roster outlasts a reload", async ({ page }) => {
  // Once the window is named "hurried", the first round of a search gets no time, so that it can
  // only return what was saved. Later rounds never answer, so that Stop has something to stop.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    let rounds = 0;
    Worker.prototype.postMessage = function (message) {
      const fields = Object.values(message);
      if (fields.includes("roster") && window.name === "hurried") {
        rounds++;
        if (rounds > 1) return;
        const [, options] = fields.find(Array.isArray);
        options.timeLimit = 0;
      }
      post.call(this, message);
    };
  });
  await page.goto("./");
  await startNew(page, /^A roster/);
  await button(page, "With names").click();
  await expect(page.getByTestId("rota")).toBeVisible();
  await expect(page.getByTestId("objective")).toHaveAttribute("data-value", /\d/);
  const cost = Number(await page.getByTestId("objective").getAttribute("data-value"));
  await expectSaved(page);

  await page.evaluate(() => (window.name = "hurried"));
  await page.reload();
  await expectObjective(page, cost);
  await button(page, "Go on searching").click();
  await button(page, "Stop").click();
  await expect(button(page, "Go on searching")).toBeVisible();
  await expectObjective(page, cost);
});
