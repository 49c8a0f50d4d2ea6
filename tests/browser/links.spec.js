// Tests of the page's address: shared links, back and forward, reloads, and damaged links. The
// address "./" opens the default example, whose optimum is 64. "Frozen" samples are what an earlier
// release stored, kept in the folder `frozen`.
import { readFileSync } from "node:fs";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { frozenSample, storeRecords } from "./support/files.js";
import { textField, expectSaved, keepFormOpen, openExample } from "./support/form.js";
import {
  button,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  linkTo,
  test,
} from "./support/page.js";

/** A link with any content, which need not be a problem or even JSON. */
const linkToBytes = (bytes) => `./#p=${deflateRawSync(bytes).toString("base64url")}`;
const SMALL_PROBLEM = {
  title: "Someone else’s",
  items: [3, 5],
  limits: [{ from: 1, to: 2, max: 1 }],
};

test.beforeEach(({ page }) => keepFormOpen(page));

test("edit, step, share, and a fresh profile shows the same", async ({
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("./#example=long&pairs=neighbours&stop=limit");
  await textField(page, "Item 1: Name").fill("Первый <b>");
  await textField(page, "Item 1: Value").fill("1000,5");
  for (let step = 0; step < 3; step++) await button(page, "Step").click();
  await expect(page.getByTestId("position")).toContainText("Step 3");
  await button(page, "Share").click();
  await expect(page.getByRole("status").filter({ hasText: "Link copied" })).toHaveCount(1);
  await expectAccessible(page);

  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(textField(page, "Link to this problem")).toHaveValue(link);
  const [, payload] = /#p=([\w-]+)&step=3&pairs=neighbours&stop=limit&lang=en$/.exec(link);
  expect(JSON.parse(inflateRawSync(Buffer.from(payload, "base64url"))).items[0]).toEqual({
    name: "Первый <b>",
    value: 1000.5,
  });

  const freshContext = await browser.newContext({ locale: "ru" });
  const otherPage = await freshContext.newPage();
  await keepFormOpen(otherPage);
  await otherPage.goto(link);
  await expect(textField(otherPage, "Item 1: Name")).toHaveValue("Первый <b>");
  await expect(otherPage.getByTestId("position")).toContainText("Step 3");
  await expectBound(otherPage, await page.getByTestId("bound").getAttribute("data-value"));
  await expectObjective(otherPage, await page.getByTestId("objective").getAttribute("data-value"));
  await freshContext.close();
});

test("back and forward move between problems, each at its own step", async ({ page }) => {
  await page.goto("./");
  await button(page, "Step").click();
  await expect(page).toHaveURL(/#example=paper&step=1$/);
  await textField(page, "Item 7: Value").fill("15");
  await textField(page, "Item 7: Value").fill("16");
  await openExample(page, "Hotel bookings");
  await expectObjective(page, 2000);

  await page.goBack();
  await expectObjective(page, 66);
  await page.goBack();
  await expectObjective(page, 64);
  await expectBound(page, 65);
  await page.goForward();
  await expectObjective(page, 66);
  await page.goForward();
  await expectObjective(page, 2000);
});

test("opening and editing someone's link leaves my work alone", async ({ page, context }) => {
  await page.goto("./");
  await textField(page, "Title").fill("Mine");
  await textField(page, "Item 7: Value").fill("20");
  await expectSaved(page);

  const tab = await context.newPage();
  await tab.goto(linkTo(SMALL_PROBLEM));
  await expectObjective(tab, 5);
  await expect(tab.getByText("Your own work, “Mine”, is still saved")).toBeVisible();
  await expectAccessible(tab);
  await textField(tab, "Item 1: Value").fill("9");
  await expectSaved(tab);
  await openExample(tab, "Mine");
  await expectObjective(tab, 70);

  await tab.goto("./");
  await expectObjective(tab, 64);
  await tab.getByRole("link", { name: "Open it" }).click();
  await expectObjective(tab, 9);
  await button(tab, "Examples").click();
  await button(tab, "Delete “Mine”").click();
  await button(tab, "Delete for good").click();
  await expect(tab.getByRole("link", { name: "Mine" })).toHaveCount(0);
});

test("a reload that races with a rewrite of the address returns to my work, and mends the address", async ({
  page,
}) => {
  await page.goto("./");
  await textField(page, "Item 7: Value").fill("15");
  await expect(page).toHaveURL(/#p=/);
  const staleUrl = page.url();
  await textField(page, "Item 7: Value").fill("20");
  await expect(page).not.toHaveURL(staleUrl);
  const currentUrl = page.url();
  // When a reload races with a rewrite of the address, Chromium leaves the history entry with
  // the old address and no state. This imitates that.
  await page.evaluate((address) => history.replaceState(null, "", address), staleUrl);
  await page.reload();
  await expectObjective(page, 70);
  await expectSaved(page);
  await expect(page).toHaveURL(currentUrl);
});

test("a reload stays with the example or link that was opened after my work", async ({ page }) => {
  await page.goto("./");
  for (const [open, objective] of [
    [() => openExample(page, "Hotel bookings"), 2000],
    [() => page.goto(linkTo(SMALL_PROBLEM)), 5],
    [() => page.goBack(), 5],
  ]) {
    await textField(page, "Item 1: Value").fill("999");
    await expectSaved(page);
    await open();
    await expectObjective(page, objective);
    await page.reload();
    await expectObjective(page, objective);
  }
});

test("what is typed just before a reload is kept", async ({ page }) => {
  await page.goto("./");
  await textField(page, "Item 7: Value").fill("15");
  await expectSaved(page);
  for (const text of ["one", "two", "three", "four", "five"]) {
    await textField(page, "Item 7: Value").fill(text);
    await page.reload();
    await expect(textField(page, "Item 7: Value")).toHaveValue(text);
  }
});

test("the browser asks before leaving a large problem only while it is unsaved", async ({
  page,
}) => {
  const dialogTypes = [];
  page.on("dialog", (dialog) => {
    dialogTypes.push(dialog.type());
    return dialog.accept();
  });
  await page.goto("./#example=large");
  await textField(page, "Item 1: Value").click();
  await page.keyboard.type("777");
  await expectSaved(page);
  await page.reload();
  await expect(textField(page, "Item 1: Value")).toHaveValue("777");
  expect(dialogTypes).toEqual([]);

  // Make every write to IndexedDB seem never to finish, so that the work stays unsaved.
  await page.evaluate(() =>
    Object.defineProperty(IDBTransaction.prototype, "oncomplete", { set() {} }),
  );
  await textField(page, "Item 1: Value").click();
  await page.keyboard.type("888");
  await page.reload();
  expect(dialogTypes).toEqual(["beforeunload"]);
});

test("where storage is blocked the page says so, and the address keeps the work", async ({
  page,
}) => {
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await page.goto("./");
  await textField(page, "Item 7: Value").fill("20");
  await expect(page.getByText("This browser would not save your work")).toBeVisible();
  await expect(page).toHaveURL(/#p=/);
  await page.reload();
  await expectObjective(page, 70);
});

/** Each case gives what is wrong with the link, the link, and a part of the expected message. */
const BAD_LINKS = [
  ["cut off", linkTo(SMALL_PROBLEM).slice(0, -12), "cut off or damaged"],
  ["not base64", "./#p=a*b", "cut off or damaged"],
  ["empty", "./#p=", "cut off or damaged"],
  ["not JSON", linkToBytes("items: 1"), "cut off or damaged"],
  [
    "with an unknown field",
    linkTo({ ...SMALL_PROBLEM, gaol: "min" }),
    "gaol: there is no such field",
  ],
  ["of a later version", linkTo({ ...SMALL_PROBLEM, version: 2 }), "needs a newer page"],
  [
    "with uneven columns",
    linkTo({ items: { value: [1, 2], copies: [1] }, limits: [] }),
    "items.copies: its length is 1",
  ],
  ["past 20 MB", linkToBytes(Buffer.alloc(200_000_000, " ")), "more than 20 MB"],
  [
    "past 5,000,000 items",
    linkToBytes(`{"items":[${"1,".repeat(5_000_000)}1],"limits":[]}`),
    "at most 5,000,000",
  ],
  ["to no example", "./#example=<b>nope</b>x", "no example “<b>nope</b>x”"],
  ["to another browser's work", "./#work=abc", "this browser does not hold"],
];

for (const [fault, link, message] of BAD_LINKS) {
  test(`a link ${fault} gets a message, and the page stays usable`, async ({ page }) => {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(message);
    await textField(page, "Item 7: Value").fill("20");
    await expectObjective(page, 70);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("a damaged link pasted over my work leaves it on the page", async ({ page }) => {
  await page.goto("./");
  await textField(page, "Item 7: Value").fill("20");
  await page.goto(linkTo(SMALL_PROBLEM).slice(0, -12));
  await expect(page.getByRole("alert")).toContainText("cut off or damaged");
  await expectObjective(page, 70);
});

test("a link opens despite a full stop after it, and names what it does not know", async ({
  page,
}) => {
  await page.goto(`${linkTo(SMALL_PROBLEM)}).`);
  await expectObjective(page, 5);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.goto("./#example=paper&stpe=1");
  await expect(page.getByRole("alert")).toContainText("stpe=1");
  await expectObjective(page, 64);
});

test("a problem too big for a link is offered as a file", async ({ page }) => {
  await page.goto("./#example=large");
  await textField(page, "Item 1: Value").fill("12345");
  await button(page, "Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download the problem").click(),
  ]);
  const { items } = JSON.parse(readFileSync(await download.path(), "utf8"));
  expect([items.length, items[0]]).toEqual([100_000, 12345]);
});

for (const { about, hash, objective, bound, language } of frozenSample("links")) {
  test(`a frozen link opens: ${about}`, async ({ page }) => {
    await page.goto(`./${hash}`);
    await expectObjective(page, objective);
    if (bound !== undefined) await expectBound(page, bound);
    await expect(page.locator("html")).toHaveAttribute("lang", language ?? "en");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("frozen saved work opens", async ({ page }) => {
  await page.goto("./");
  await storeRecords(page, frozenSample("saved-work"));

  await openExample(page, "Unfinished");
  await expect(textField(page, "Item 2: Value")).toHaveValue("4,,5");
  await expect(textField(page, "Limit 1: Items")).toHaveValue("1–2");
  await textField(page, "Item 2: Value").fill("4,5");
  await expectObjective(page, 4.5);
  await expect(page).toHaveURL(/&stop=limit$/);
  await openExample(page, "One depot");
  await expect(textField(page, "Depot → Shop: Cost")).toHaveValue("7");
  await expectObjective(page, 21);

  await openExample(page, "Two guests");
  await expectObjective(page, 9);
  const download = page.waitForEvent("download");
  await button(page, "Save the solution as CSV").click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain(
    "price,value (edited),chosen\nBen,2026-07-01,1,7,9,1\nAda,2026-07-01,1,5,,0\n",
  );
  await openExample(page, "Night shift");
  await expect(textField(page, "Item 1: Size")).toHaveValue("2");
  await expectObjective(page, 8);
  await openExample(page, "Weighed");
  await expect(textField(page, "Limit 1: Items")).toHaveValue("3×2, 1×3, 2");
  await expectObjective(page, 9);
});
