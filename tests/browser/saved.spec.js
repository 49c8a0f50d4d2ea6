// Tests that the user's work is never lost unasked: with two tabs, with full storage or offline,
// and through earlier versions and backups. "Frozen" samples are what an earlier release stored,
// kept in the folder `frozen`.
import { dropFile, frozenSample, downloadedFile, storeRecords } from "./support/files.js";
import { textField, expectSaved, keepFormOpen } from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

// With one room the best is Ben and Cleo: 330.
const STAYS = `guest,arrival,departure,total,phone
Ada,2026-07-01,2026-07-04,300,111
Ben,2026-07-01,2026-07-02,160,222
Cleo,2026-07-02,2026-07-04,170,333`;
const NOT_SAVED_MESSAGE = "This browser would not save your work";

const dialog = (page) => page.getByRole("dialog").last();
const bookings = (page) => page.getByRole("table", { name: "All bookings" });

async function openStays(page) {
  await page.goto("./");
  await dropFile(page, "stays.csv", STAYS);
  await dialog(page).getByLabel("Capacity", { exact: true }).fill("1");
  await page.keyboard.press("Enter");
  await expectObjective(page, 330);
  await expectSaved(page);
}

/** Adds a booking worth 50, for a night that nobody else wants. */
async function addGus(page) {
  await button(page, "Add a booking").click();
  await textField(page, "Guest").fill("Gus");
  await dialog(page).getByLabel("Arrival").fill("2026-07-04");
  await dialog(page).getByLabel("Departure").fill("2026-07-05");
  await textField(page, "Value").fill("50");
  await page.keyboard.press("Enter");
  await expectObjective(page, 380);
  await expectSaved(page);
}

/** Opens another tab, and in it the saved work "stays", from the list under Open. */
async function openSecondTab(context) {
  const tab = await context.newPage();
  await tab.goto("./");
  await button(tab, "Open").click();
  await dialog(tab).getByRole("link", { name: "stays" }).click();
  await expectObjective(tab, 330);
  return tab;
}

/**
 * Lets a test simulate full storage: IndexedDB refuses every write while sessionStorage has the
 * key `full`.
 */
const installFullStorageSwitch = (page) =>
  page.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (sessionStorage.getItem("full")) throw new DOMException("full", "QuotaExceededError");
      return put.apply(this, args);
    };
  });

test("two tabs on one plan stay in step", async ({ page, context }) => {
  await openStays(page);
  const tab = await openSecondTab(context);
  await addGus(page);
  await expectObjective(tab, 380);
  await button(tab, "Promise: Ada").click();
  await expectObjective(page, 350);
  await page.reload();
  await expectObjective(page, 350);
  await expect(bookings(page)).toContainText("Gus");
});

test("two tabs that do not hear of each other keep both versions", async ({ page, context }) => {
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await openStays(page);
  const tab = await openSecondTab(context);
  await addGus(page);
  await button(tab, "Promise: Ada").click();
  await expect(tab.getByRole("alert")).toContainText("Both are kept");
  await expectObjective(tab, 300);
  await expectSaved(tab);
  await tab.getByRole("link", { name: "Open the other one" }).click();
  await expectObjective(tab, 380);
  await tab.goBack();
  await tab.reload();
  await expectObjective(tab, 300);
  await page.reload();
  await expectObjective(page, 380);
});

test("when storage is full a reload keeps the newer work, and does not call it saved", async ({
  page,
}) => {
  await installFullStorageSwitch(page);
  await openStays(page);
  await page.evaluate(() => sessionStorage.setItem("full", "yes"));
  await button(page, "Promise: Ada").click();
  await expect(page.getByText(NOT_SAVED_MESSAGE)).toBeVisible();

  const leaveConfirmed = page.waitForEvent("dialog").then((prompt) => prompt.accept());
  await page.reload();
  await leaveConfirmed;
  await expectObjective(page, 300);
  await expect(bookings(page)).toContainText("222");
  await expect(page.getByText(NOT_SAVED_MESSAGE)).toBeVisible();
  const backup = await downloadedFile(page, button(page, "Download a backup"));

  await page.evaluate(() => sessionStorage.removeItem("full"));
  await button(page, "Strike out: Ben").click();
  await expectSaved(page);
  await page.goto("./#example=paper");
  await dropFile(page, backup.name, backup.text);
  await expectObjective(page, 300);
  await expect(bookings(page)).toContainText("222");
});

test("when the tab's storage is full too, the newer address wins over the older saved work", async ({
  page,
}) => {
  await installFullStorageSwitch(page);
  await openStays(page);
  await page.evaluate(() => {
    sessionStorage.setItem("full", "yes");
    const { setItem } = Storage.prototype;
    // Web storage is nearly full as well, and takes only short values.
    Storage.prototype.setItem = function (key, value) {
      if (value.length > 100) throw new DOMException("full", "QuotaExceededError");
      setItem.call(this, key, value);
    };
  });
  await button(page, "Promise: Ada").click();
  await expect(page.getByText(NOT_SAVED_MESSAGE)).toBeVisible();
  await expect(page).toHaveURL(/&promised=1&/);
  // A slot is the name of a piece of saved work. Wait until the history entry stops naming one.
  await page.waitForFunction(() => history.state.slot === undefined);
  await page.reload();
  await expectObjective(page, 300);
  await expect(page.getByText("Saved in this browser", { exact: true })).toHaveCount(0);
});

test("what was removed can be restored after a reload, and so can what that replaces", async ({
  page,
}) => {
  await keepFormOpen(page);
  await page.goto("./");
  await textField(page, "Item 7: Value").fill("20");
  await expectObjective(page, 70);
  await expectSaved(page);
  await button(page, "Remove item 7").click();
  await expect(page.getByTestId("objective")).not.toHaveAttribute("data-value", "70");
  await expectSaved(page);
  await page.reload();

  await button(page, "Earlier versions").click();
  await expect(dialog(page).getByRole("listitem")).toHaveText([/12 items/, /13 items/]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Restore: 13 items" }).click();
  await expectObjective(page, 70);
  await button(page, "Earlier versions").click();
  await expect(dialog(page).getByRole("listitem")).toHaveText([/13 items/, /12 items/, /13 items/]);
});

test("many small removals do not push out the version before a large one", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto("./");
  const saveTitle = async (text) => {
    await textField(page, "Title").fill(text);
    await expectSaved(page);
  };
  await saveTitle("First");
  await saveTitle(`Precious ${"x".repeat(200)}`);
  for (let round = 0; round < 22; round++) {
    await saveTitle("Short");
    await saveTitle(`Round ${round} ${"y".repeat(30)}`);
  }
  await button(page, "Earlier versions").click();
  await expect(page.getByRole("button", { name: "Restore" })).toHaveCount(20);
  await expect(dialog(page)).toContainText("Precious");
  await expect(dialog(page)).toContainText("First");
});

test("saving needs no network once the form is open", async ({ page, context }) => {
  await keepFormOpen(page);
  await page.goto("./");
  await expectObjective(page, 64);
  await textField(page, "Item 7: Value").waitFor();
  await context.setOffline(true);
  await textField(page, "Item 7: Value").fill("20");
  await expectSaved(page);
  await context.setOffline(false);
  await page.reload();
  await expectObjective(page, 70);
});

test("a search of saved work goes on from its best selection after a reload", async ({ page }) => {
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (request) {
      if (request.name === "solve") window.initial ??= request.args[1].initial;
      postMessage.call(this, request);
    };
  });
  await page.goto("./");
  const limits = [{ items: [1, 2, 3], weights: [4, 3, 2], max: 5 }];
  await dropFile(page, "packed.json", JSON.stringify({ items: [6, 5, 4], limits }));
  await expectObjective(page, 9);
  await page.reload();
  await expectObjective(page, 9);
  expect(await page.evaluate(() => window.initial)).toEqual([0, 1, 1]);
});

test("an exported workbook is restored with no questions", async ({ page, browser }) => {
  await openStays(page);
  await addGus(page);
  await button(page, "Promise: Ada").click();
  await expectObjective(page, 350);
  const workbook = await downloadedFile(page, button(page, "Export as Excel"));

  const otherPage = await browser.newPage();
  await otherPage.goto("./");
  await dropFile(otherPage, workbook.name, workbook.bytes);
  await expectObjective(otherPage, 350);
  await expect(otherPage.getByRole("dialog")).toHaveCount(0);
  await expect(button(otherPage, "Promise: Ada")).toHaveAttribute("aria-pressed", "true");
  await expect(bookings(otherPage)).toContainText(/222.*Gus/);
  await otherPage.close();
});

test("a damaged backup is refused, and leaves the page as it was", async ({ page }) => {
  await page.goto("./");
  await dropFile(
    page,
    "backup.json",
    '{"version":1,"problem":{"items":[1],"limits":[]},"rows":[0],"source":{"header":7}}',
  );
  await expect(dialog(page).getByRole("alert")).toContainText("backup in this file is damaged");
  await button(page, "Cancel").click();
  await expectObjective(page, 64);
});

test("a click beside the dialog does not lose what was typed in it", async ({ page }) => {
  await page.goto("./");
  await dropFile(page, "stays.csv", STAYS);
  const capacity = dialog(page).getByLabel("Capacity", { exact: true });
  await capacity.fill("7");
  await page.mouse.click(5, 5);
  await expect(capacity).toHaveValue("7");
});

test("frozen versions and a frozen backup open", async ({ page }) => {
  const { records, backup } = frozenSample("saved-versions");
  await page.goto("./");
  await storeRecords(page, records);
  await button(page, "Open").click();
  await button(page, "Earlier versions of “stays”").click();
  await page.getByRole("button", { name: "Restore: 2 bookings" }).click();
  await expectObjective(page, 300);
  await expect(bookings(page)).toContainText("222");
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await dropFile(page, "backup.json", backup);
  await expectObjective(page, 160);
});
