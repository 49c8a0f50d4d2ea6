// Test helpers that move data in and out of the page: dropped and downloaded files, pasted text,
// printouts, saved work and links.
import { readFileSync } from "node:fs";
import { expect } from "./page.js";

/** Drops a file on the page. Its content is text, or a buffer of bytes. */
export async function dropFile(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text ?? new Uint8Array(file.bytes)], file.name));
      return transfer;
    },
    typeof content === "string" ? { name, text: content } : { name, bytes: [...content] },
  );
  // The page listens for files only once it has been drawn, so the drag is repeated until the
  // drop overlay appears.
  await expect(async () => {
    await page.dispatchEvent("main", "dragenter", { dataTransfer });
    await expect(page.locator(".files-veil")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await page.dispatchEvent("main", "drop", { dataTransfer });
}

/** Pastes text onto the page itself, rather than into a field. */
export const pasteOnPage = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

/** Clicks a control that starts a download, and returns the file as `{ name, bytes, text }`. */
export async function downloadedFile(page, control) {
  const downloadStarted = page.waitForEvent("download");
  await control.click();
  const file = await downloadStarted;
  const bytes = readFileSync(await file.path());
  return { name: file.suggestedFilename(), bytes, text: bytes.toString("utf8") };
}

/**
 * Clicks a control that prints, and leaves the page in its print styles, with no print dialog.
 * Returns the locator of the printout.
 */
export async function printedPage(page, control) {
  await page.evaluate(() => (window.print = () => dispatchEvent(new Event("beforeprint"))));
  await control.click();
  await page.locator(".printed").waitFor({ state: "attached" });
  await page.emulateMedia({ media: "print" });
  return page.locator(".printed");
}

/**
 * Reads a JSON sample from the folder `frozen`. These are links and saved work as an earlier
 * release wrote them, which every later release must still open.
 */
export const frozenSample = (name) =>
  JSON.parse(readFileSync(new URL(`../frozen/${name}.json`, import.meta.url), "utf8"));

/** Writes each key and value of `records` into the IndexedDB store where the page saves work. */
export const storeRecords = (page, records) =>
  page.evaluate(async (recordsByKey) => {
    const openRequest = indexedDB.open("ladder-knapsack");
    openRequest.addEventListener("upgradeneeded", () =>
      openRequest.result.createObjectStore("saved"),
    );
    await new Promise((resolve) => openRequest.addEventListener("success", resolve));
    const transaction = openRequest.result.transaction("saved", "readwrite");
    for (const [key, value] of Object.entries(recordsByKey))
      transaction.objectStore("saved").put(value, key);
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, records);

/** Presses Share, and returns the link that the page offers. */
export async function sharedLink(page) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const link = await page.getByRole("textbox", { name: "Link to this problem" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}
