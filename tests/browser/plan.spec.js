// Tests of the plan of bookings, as a hotel planner uses it from their file to their export. A pin
// forces a booking in ("promised") or out ("struck out"). "Frozen" samples are what an earlier
// release stored, kept in the folder `frozen`.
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
import { textField, expectSaved, openExample, startNew } from "./support/form.js";
import { legibilityFaultsOnAllScreens } from "./support/legibility.js";
import { button, expect, expectAccessible, expectObjective, linkTo, test } from "./support/page.js";

// With two rooms the best is Ben and Cleo in one, and Dev and Eva in the other: 780. The best with
// Ada is 765.
const STAYS = `guest,arrival,departure,total,phone
Ada,2026-07-01,2026-07-04,300,111
Ben,2026-07-01,2026-07-02,160,222
Cleo,2026-07-02,2026-07-04,170,=3+3
Dev,2026-07-01,2026-07-03,240,444
Eva,2026-07-03,2026-07-05,210,555
Finn,2026-07-02,2026-07-03,95,<b>6</b>`;
/** The page's explanation of why Ada is refused. */
const ADAS_REASON =
  "Accepting it would displace Cleo and Dev, let in Finn, and lose 15; it would get in at 315.";

const dialog = (page) => page.getByRole("dialog");
const bookingPanel = (page) => page.getByRole("region", { name: "Booking", exact: true });
const pinsPanel = (page) => page.getByRole("region", { name: "Pins" });
const rows = (page) =>
  page.getByRole("table", { name: "All bookings" }).getByRole("rowgroup").getByRole("row");
const chart = (page) => page.getByRole("application", { name: "Room chart" });
/** Waits until the page says that one more room for the whole season would add `gain`. */
const expectExtraRoomGain = (page, gain) =>
  expect(page.getByTestId("season")).toHaveAttribute("data-value", String(gain));

/** Drops a CSV of stays, enters the number of rooms, and waits for a plan with this total. */
async function openPlan(page, text, rooms, total) {
  await page.goto("./");
  await dropFile(page, "stays.csv", text);
  await dialog(page).getByLabel("Capacity", { exact: true }).fill(String(rooms));
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("plan")).toBeVisible();
  await expectObjective(page, total);
}

async function fillAndEnter(page, label, text) {
  await textField(page, label).fill(text);
  await page.keyboard.press("Enter");
}

test("a file becomes a plan with rooms, reasons and what-if figures, and goes out again", async ({
  page,
}) => {
  await openPlan(page, STAYS, 2, 780);
  await expect(page).toHaveURL(/&view=plan$/);
  await expect(page.getByTestId("plan")).toContainText(
    /Proved best.*Accepted4 of 6Occupancy87\.5%/,
  );
  await expectExtraRoomGain(page, 300);
  await expect(bookingPanel(page)).toContainText(ADAS_REASON);
  await expect(rows(page).first().getByRole("cell")).toHaveText([
    "1",
    "Ada",
    "2026-07-01",
    "2026-07-04",
    "300",
    "111",
    "no",
    "",
    ADAS_REASON,
    "",
  ]);
  await expect(page.getByTestId("plan")).not.toContainText(/\b(item|limit|price)s?\b/i);
  await expectAccessible(page);

  const night = page.getByRole("region", { name: "Night" });
  await expect(night).toContainText(
    "Wed, 1 Jul 20262 of 2 rooms taken, revenue 280One more room on this night adds exactly 130",
  );
  await page.getByRole("slider", { name: "Night" }).press("ArrowRight");
  await expect(night).toContainText("adds exactly 95");
  await fillAndEnter(page, "Rooms on this night", "3");
  await expectObjective(page, 875);
  await button(page, "Undo").click();
  await expectObjective(page, 780);

  await page.getByLabel("Refused only").check();
  await expect(rows(page)).toHaveText([/Ada/, /Finn.*<b>6<\/b>/]);
  await page.getByLabel("Refused only").uncheck();
  await button(page, "total").click();
  await expect(rows(page)).toHaveText([/Finn/, /Ben/, /Cleo/, /Eva/, /Dev/, /Ada/]);
  await page.getByRole("searchbox").fill("07-04 cle");
  await expect(rows(page)).toHaveText([/Cleo/]);

  const csv = await downloadedFile(page, button(page, "Export as CSV"));
  expect(csv.name).toBe("stays-plan.csv");
  expect(csv.text).toContain(
    `guest,arrival,departure,total,phone,accepted,room,reason\nAda,2026-07-01,2026-07-04,300,111,0,,"${ADAS_REASON}"\nBen,2026-07-01,2026-07-02,160,222,1,2,\nCleo,2026-07-02,2026-07-04,170,'=3+3,1,2,\n`,
  );
  const workbook = await downloadedFile(page, button(page, "Export as Excel"));
  const reimported = api.read(workbook.bytes, {
    name: workbook.name,
    capacity: 2,
    sheet: "Requests",
    keepRows: true,
  });
  expect(reimported.source.rows[3].slice(4, 7)).toEqual(["444", "1", "1"]);

  await button(page, "How many rooms should I have?").click();
  await expect(dialog(page).locator("tbody tr")).toHaveText([
    "1465−315",
    "2780now315",
    "31,080+300300",
    "41,175+39595",
  ]);
  await expectAccessible(page);
  await button(page, "Plan with 3 rooms").click();
  await expectObjective(page, 1080);
  await fillAndEnter(page, "Rooms", "many");
  await expect(page.getByRole("alert")).toContainText("Enter a whole number");
  await fillAndEnter(page, "Rooms", "2");
  await expectObjective(page, 780);

  const printout = await printedPage(page, button(page, "Print"));
  await expect(page.getByTestId("plan")).toBeHidden();
  await expect(printout.getByRole("table").first().getByRole("row")).toContainText([
    "Room",
    "1DevEva",
    "2BenCleo",
    "Refused Ada",
  ]);
  await expect(printout.getByRole("table").last()).toContainText(ADAS_REASON);
});

test("pins show their cost, and outlast a reload, an edit in the form and a link", async ({
  page,
  browser,
}) => {
  await openPlan(page, STAYS, 2, 780);
  await button(page, "Promise").click();
  await expectObjective(page, 765);
  await expect(pinsPanel(page)).toContainText(
    /1 promised\. This costs 15\.\s*Out: Cleo\s*Dev\s*In: Finn/,
  );
  await button(page, "Strike out: Finn").click();
  await expectObjective(page, 750);
  await expectSaved(page);
  await expect(page).toHaveURL(/&promised=1&struck=6&view=plan$/);
  await page.reload();
  await expectObjective(page, 750);

  await button(page, "The method").click();
  await expectObjective(page, 780);
  await button(page, "Edit").click();
  await button(page, "Remove item 2").click();
  await button(page, "The plan").click();
  await expectObjective(page, 750);
  await expect(button(page, "Strike out: Finn")).toHaveAttribute("aria-pressed", "true");

  const link = await sharedLink(page);
  expect(link).toMatch(/&promised=1&struck=5&view=plan&lang=en$/);
  const otherPage = await browser.newPage();
  await otherPage.goto(link);
  await expectObjective(otherPage, 750);
  await button(otherPage, "Promise: Cleo").click();
  await button(otherPage, "Promise: Dev").click();
  await expect(otherPage.getByRole("alert")).toContainText(
    "cannot all be kept. Thu, 2 Jul 2026: 3 rooms are promised, and you have 2.",
  );
  await expect(button(otherPage, "Export as CSV")).toBeDisabled();
  await button(otherPage, "Release: Dev").click();
  await expectObjective(otherPage, 470);
  await button(otherPage, "Clear the pins").click();
  await expectObjective(otherPage, 750);
  await expect(pinsPanel(otherPage)).toHaveCount(0);
  await otherPage.close();
});

test("the chart works by keyboard and by pointer", async ({ page }) => {
  await openPlan(page, STAYS, 2, 780);
  const selectedName = bookingPanel(page).getByRole("heading");
  for (const [key, name] of [
    ["ArrowDown", "Dev"],
    ["ArrowRight", "Eva"],
    ["ArrowDown", "Cleo"],
    ["ArrowLeft", "Ben"],
  ]) {
    await chart(page).press(key);
    await expect(selectedName).toHaveText(name);
  }
  await chart(page).press("s");
  await expectObjective(page, 750);
  await page.keyboard.press("ControlOrMeta+Z");
  await expectObjective(page, 780);
  const { width, height } = await chart(page).boundingBox();
  await chart(page).click({ position: { x: width * 0.9, y: height * 0.25 } });
  await expect(selectedName).toHaveText("Eva");
  await chart(page).press("Enter");
  await dialog(page).getByLabel("Departure").fill("2026-07-02");
  await button(page, "Save").click();
  await expect(dialog(page).getByRole("alert")).toHaveText("This must come after the start.");
  await expectAccessible(page);
  await dialog(page).getByLabel("Departure").fill("2026-07-09");
  await textField(page, "Value").fill("600,5");
  await page.keyboard.press("Enter");
  await expectObjective(page, 1170.5);
  await expect(rows(page).nth(4)).toContainText(
    "Eva · 3 Jul – 9 Jul, 6 nights · 600.50Eva2026-07-032026-07-05210",
  );
  await expect(chart(page)).toBeFocused();
});

test("New gives bookings to overwrite: they are cleared, typed, pasted and removed", async ({
  page,
}) => {
  await page.goto("./");
  await startNew(page, /^Bookings/);
  await expectObjective(page, 4320);
  await button(page, "Remove all").click();
  await button(page, "Remove").click();
  await expectObjective(page, 0);
  await fillAndEnter(page, "Rooms", "2");
  await button(page, "Add a booking").click();
  await textField(page, "Guest").fill("Gus");
  await dialog(page).getByLabel("Arrival").fill("2026-07-04");
  await dialog(page).getByLabel("Departure").fill("2026-07-06");
  await fillAndEnter(page, "Value", "50");
  await expectObjective(page, 50);

  await pasteOnPage(page, "from,to,value\n1,2,5");
  await button(page, "Update the plan").click();
  await expect(dialog(page).getByRole("alert")).toContainText("do not count time as the plan does");
  await page.keyboard.press("Escape");
  await pasteOnPage(page, STAYS);
  await button(page, "Update the plan").click();
  await button(page, "Add to the plan").click();
  await expectObjective(page, 830);
  await expect(page.getByRole("heading", { name: "1 Jul 2026 – 5 Jul 2026" })).toBeVisible();
  await button(page, "Edit: Ben").click();
  await button(page, "Remove").click();
  await expectObjective(page, 800);
  const { text } = await downloadedFile(page, button(page, "Export as CSV"));
  expect(api.solve(api.read(text, { capacity: 2 })).objective).toBe(800);
});

test("each type of room has its own capacity, figures and occupancy", async ({ page }) => {
  await page.goto("./");
  await dropFile(
    page,
    "types.csv",
    "guest,from,to,price,type\nAda,1,2,50,Double\nBen,2,2,20,Double\nCleo,1,1,7,Suite\nDev,1,1,3,Suite",
  );
  await dialog(page).locator("summary").click();
  await page.getByLabel("What “type” holds").selectOption("by");
  for (const type of ["Double", "Suite"])
    await dialog(page).getByRole("group", { name: "Capacity" }).getByLabel(type).fill("1");
  await page.keyboard.press("Enter");
  await expectObjective(page, 57);
  await expectExtraRoomGain(page, 20);
  await page.getByLabel("Room type").selectOption("Suite");
  await expectExtraRoomGain(page, 3);
  await fillAndEnter(page, "Rooms: Suite", "2");
  await expectObjective(page, 60);
  await expect(rows(page).last()).toContainText("yesSuite 2");
  await button(page, "The method").click();
  await page.getByLabel("Kind").selectOption("Suite");
  await expect(page.getByRole("slider", { name: "Period" })).toHaveAttribute(
    "aria-valuetext",
    /2 of 2 occupied/,
  );
});

test("times of day with sizes are searched, and say so; a knapsack is no plan", async ({
  page,
}) => {
  await openPlan(
    page,
    "name,start,end,value,rooms\nSales,09:00,10:30,50,2\nLegal,09:30,11:00,40,1\nBoard,10:00,13:00,200,2\nAudit,12:30,17:00,90,3",
    3,
    240,
  );
  await expect(page.getByTestId("standing")).toHaveText("Best, by a full search");
  await expect(rows(page).nth(2)).toContainText("yes2–3");
  await expect(rows(page).last()).toContainText("displace Board, let in Sales, and lose 60");
  await button(page, "Add a booking").click();
  await dialog(page).getByLabel("Start").fill("13:15");
  await dialog(page).getByLabel("End").fill("14:00");
  await fillAndEnter(page, "Value", "5");
  await expectObjective(page, 245);

  await page.goto(
    `${linkTo({ items: [3, 5], limits: [{ from: 1, to: 2, max: 1 }] })}&promised=9&view=plan`,
  );
  await expect(page.getByTestId("plan")).toContainText("This problem is not a list of bookings");
  await expect(page.getByRole("alert")).toContainText("promised=9");
  await button(page, "The method").click();
  await expectObjective(page, 5);
});

test("forty thousand stays are drawn in part, and keep a pin through a reload", async ({
  page,
}) => {
  // On each of 400 nights, 100 guests offer 1 to 100, so the ten rooms earn 91 + … + 100.
  const dateOfNight = (offset) =>
    new Date(Date.UTC(2026, 0, 1 + offset)).toISOString().slice(0, 10);
  const lines = Array.from(
    { length: 40_000 },
    (_, index) => `${dateOfNight(index % 400)},1,${1 + Math.floor(index / 400)}`,
  );
  await openPlan(page, `arrival,nights,adr\n${lines.join("\n")}`, 10, 400 * 955);
  await expectExtraRoomGain(page, 400 * 90);
  await expect(rows(page).first()).toContainText("lose 90; it would get in at 91");
  expect(await rows(page).count()).toBeLessThan(40);
  await page.getByRole("slider", { name: "Dates in view" }).press("End");
  await expect(page.getByRole("heading", { name: "15 Jan 2027 – 4 Feb 2027" })).toBeVisible();
  const { x, y } = await chart(page).boundingBox();
  await page.mouse.move(x + 200, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + 600, y + 20, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByRole("heading", { name: /^\d Jan 2027 – 2\d Jan 2027$/ })).toBeVisible();
  await button(page, "Promise: no. 1").click();
  await expectObjective(page, 400 * 955 - 90);
  await expectSaved(page);
  await expect(page).toHaveURL(/#work=\w+&view=plan$/);
  await page.reload();
  await expectObjective(page, 400 * 955 - 90);
});

test("Remove all removes only the bookings that match the search box, and asks first", async ({
  page,
}) => {
  await openPlan(page, STAYS, 2, 780);
  await page.getByRole("searchbox").fill("07-04");
  await button(page, "Remove the 2 shown").click();
  await expect(dialog(page)).toContainText("Remove 2 bookings?Ada and Cleo.");
  await button(page, "Cancel").click();
  await expectObjective(page, 780);
  await button(page, "Remove the 2 shown").click();
  await button(page, "Remove").click();
  await expect(rows(page)).toHaveText([/Ben/, /Dev/, /Eva/, /Finn/]);
  await expectObjective(page, 705);
  await expect(page.getByRole("region", { name: "After the last change" })).toHaveText(/In: Finn$/);
});

/** Adds a booking worth 50, for two nights after the last of `STAYS`. */
async function addGus(page) {
  await button(page, "Add a booking").click();
  await textField(page, "Guest").fill("Gus");
  await dialog(page).getByLabel("Arrival").fill("2026-07-06");
  await dialog(page).getByLabel("Departure").fill("2026-07-08");
  await fillAndEnter(page, "Value", "50");
}

test("closing the last night does not close those added later", async ({ page }) => {
  await openPlan(page, STAYS, 2, 780);
  await page.getByRole("slider", { name: "Night" }).press("End");
  await fillAndEnter(page, "Rooms on this night", "0");
  await expectObjective(page, 630);
  await addGus(page);
  await expectObjective(page, 680);
});

test("the workbook restores bookings, edits, pins and rooms with no questions", async ({
  page,
  browser,
}) => {
  await openPlan(page, STAYS, 2, 780);
  await button(page, "Promise: Ada").click();
  await expectObjective(page, 765);
  await addGus(page);
  await expectObjective(page, 815);
  await fillAndEnter(page, "Rooms on this night", "7");
  await expect(page.getByRole("region", { name: "Night" })).toContainText("1 of 7 rooms");
  await expect(rows(page).nth(3)).toContainText("would");
  const rowsBeforeExport = await rows(page).allTextContents();
  const { name, bytes } = await downloadedFile(page, button(page, "Export as Excel"));

  const otherPage = await browser.newPage();
  await otherPage.goto(page.url().split("#")[0]);
  await dropFile(otherPage, name, bytes);
  await expectObjective(otherPage, 815);
  await expect(dialog(otherPage)).toHaveCount(0);
  await expect(rows(otherPage)).toHaveText(rowsBeforeExport);
  await expect(textField(otherPage, "Rooms")).toHaveValue("7");
  await otherPage.close();
});

test("a search can be told to go on and to stop, and its plan outlasts a reload", async ({
  page,
}) => {
  test.slow();
  // A temporal knapsack whose values are nearly in proportion to size and length is hard to prove.
  const items = Array.from({ length: 1500 }, (_, index) => {
    const from = 1 + ((index * 7) % 120);
    const nights = 10 + ((index * index) % 31);
    const size = 10 + ((index * 37) % 91);
    return { value: size * nights + (index % 13), size, from, to: from + nights - 1 };
  });
  const limits = Array.from({ length: 160 }, () => ({ max: 997 }));
  const total = async () => Number(await page.getByTestId("objective").getAttribute("data-value"));
  await page.goto(`${linkTo({ items, limits })}&view=plan`);
  await button(page, "Go on searching").click();
  await button(page, "Stop").click();
  await expect(button(page, "Go on searching")).toBeVisible();
  await expect(page).toHaveURL(/&plan=/);
  const totalBeforeReload = await total();

  // After the reload the search gets only 0.3 seconds, so the plan can be as good as before
  // only if it was stored.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.name === "planBookings") request.args[1].timeLimit = 0.3;
      postMessage.call(this, request);
    };
  });
  await page.reload();
  await expect.poll(total, { timeout: 30_000 }).toBeGreaterThanOrEqual(totalBeforeReload);
});

test("frozen plans open: with pins, and from before there were periods", async ({ page }) => {
  await page.goto("./");
  await storeRecords(page, { ...frozenSample("saved-work"), ...frozenSample("saved-plans") });
  await openExample(page, /^stays 6 bookings/);
  await expectObjective(page, 750);
  await expect(rows(page).last()).toContainText("<b>6</b>noStruck out.");
  await page.goto("./#work=7h2m&view=plan");
  await expectObjective(page, 9);
  await expect(page.getByRole("region", { name: "Night" })).toContainText("Wed, 1 Jul 2026");
});

test.describe("on a phone, in Russian and in the dark", () => {
  test.use({
    viewport: { width: 360, height: 740 },
    locale: "ru",
    colorScheme: "dark",
    hasTouch: true,
  });

  test("the plan fits and answers a touch", async ({ page }) => {
    await page.goto("./#example=hotel&view=plan");
    await expectObjective(page, 2000);
    await page.getByRole("application", { name: "Шахматка" }).tap({ position: { x: 80, y: 16 } });
    await expect(page.getByRole("region", { name: "Бронь", exact: true })).toContainText(
      "Отказ от этой заявки",
    );
    await button(page, "Вычеркнуть").tap();
    await expect(page.getByRole("region", { name: "Пометки" })).toContainText(
      "Вычеркнуто: 1. Это стоит",
    );
    await expectAccessible(page);
    expect(await legibilityFaultsOnAllScreens(page, "the plan")).toEqual([]);
  });
});
