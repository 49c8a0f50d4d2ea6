// Test helpers for the form in which a problem is edited. They act as a user would.
import { button, expect } from "./page.js";

/** A text field, by its whole label. */
export const textField = (page, label) => page.getByRole("textbox", { name: label, exact: true });

/** One of the form's radio buttons. */
export const formRadio = (page, name) =>
  page.locator("#form").getByRole("radio", { name, exact: true });

/** Waits until the page says that the work is saved. */
export const expectSaved = (page) =>
  expect(page.getByText("Saved in this browser", { exact: true })).toBeVisible();

/**
 * Pastes into the text field with this label, through the real clipboard. `copied` is text, or an
 * array of rows, which is joined as a spreadsheet would join it.
 */
export async function paste(page, label, copied) {
  const text = Array.isArray(copied)
    ? copied.map((row) => `${row.join("\t")}\r\n`).join("")
    : copied;
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await textField(page, label).click();
  await page.evaluate((value) => navigator.clipboard.writeText(value), text);
  await page.keyboard.press("ControlOrMeta+V");
}

/** Presses New, and picks the kind of problem by the name of its button. */
export async function startNew(page, kind) {
  await button(page, "New").click();
  await page.getByRole("dialog").getByRole("button", { name: kind }).click();
}

export async function openExample(page, title) {
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByRole("link", { name: title }).click();
}

/** Reads the problem from the form's JSON view, and then returns to the view that was shown. */
export async function problemOnPage(page) {
  const shownView = await page
    .getByRole("radiogroup", { name: "Form" })
    .locator("label:has(:checked)")
    .innerText();
  await formRadio(page, "JSON").check();
  const problem = JSON.parse(await textField(page, "The problem as JSON").inputValue());
  await formRadio(page, shownView).check();
  return problem;
}

export async function expectNoSideScroll(page) {
  expect(
    await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
  ).toBeLessThanOrEqual(0);
}

/**
 * Makes every later page load in this browser context press Edit once. The form starts closed, so
 * this saves tests of the form from opening it after each load.
 */
export const keepFormOpen = (page) =>
  page.context().addInitScript(() => {
    const observer = new MutationObserver(() => {
      const editButton = document.querySelector('#stage .edit[aria-expanded="false"]');
      if (!editButton) return;
      observer.disconnect();
      editButton.click();
    });
    observer.observe(document, { childList: true, subtree: true });
  });
