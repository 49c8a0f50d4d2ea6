// Remakes the picture of each task guide in docs/, from the built dist/ladder.html:
// `npm run --prefix tests picture`.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { chromiumPath } from "./chromium.js";
import { dropFile } from "./files.js";
import { textField } from "./form.js";
import { button, expectObjective } from "./page.js";

const root = new URL("../../../", import.meta.url);
const PAGE_URL = new URL("dist/ladder.html", root).href;

/** Bookings with headings in Swahili, a language that the table readers do not know. */
const UNKNOWN_TABLE = `Mgeni,Kuwasili,Kuondoka,Malipo,Simu
Amani,2026-07-01,2026-07-04,300,711
Baraka,2026-07-01,2026-07-02,160,122
Chausiku,2026-07-02,2026-07-04,170,233
Dalila,2026-07-03,2026-07-05,210,944
Faraji,2026-07-04,2026-07-06,190,508`;

/** Drops the file at `path`, relative to tests/, on the page under the file name `name`. */
const dropSample = (page, name, path) =>
  dropFile(page, name, readFileSync(new URL(`tests/${path}`, root), "utf8"));

// Each of the next four functions is a scene: it sets the page up, and returns the locator of the
// part to be pictured.

async function guestHouse(page) {
  await page.goto(PAGE_URL);
  await dropSample(page, "Guest house.csv", "files/guest-house.csv");
  await page.getByLabel("Capacity", { exact: true }).fill("6");
  await page.keyboard.press("Enter");
  await button(page, "Name them").waitFor();
  await dropSample(page, "rooms.csv", "files/guest-house-rooms.csv");
  await button(page, "Use as the rooms").click();
  await page.getByLabel("Type of room").waitFor();
  await button(page, "Save").click();
  await button(page, "Clear the pins").waitFor();
  await page.locator("[data-testid=season][data-value]").waitFor();
  await page.getByRole("region", { name: "Night" }).getByText("exactly").waitFor();
  return page.getByTestId("plan").locator(".card").first();
}

async function cafeRota(page) {
  await page.goto(PAGE_URL);
  await dropSample(page, "Café.csv", "cases/cafe.csv");
  await button(page, "Make a roster").click();
  await textField(page, "Shift 1: Name").fill("Full");
  await textField(page, "Shift 1: Cost").fill("110");
  await button(page, "Add a shift").click();
  await textField(page, "Shift 2: Name").fill("Half");
  await textField(page, "Shift 2: Length").fill("4h");
  await textField(page, "Shift 2: Cost").fill("60");
  await dropSample(page, "staff.csv", "cases/cafe-staff.csv");
  await button(page, "Use as the staff").click();
  await page.getByTestId("rota").waitFor();
  await expectObjective(page, 4500);
  return page.locator(".roster-result");
}

/** The view in which a learner splits the items' values into shares by hand. */
async function ownSplit(page) {
  await page.goto(`${PAGE_URL}#example=hut`);
  await button(page, "Try it yourself").click();
  await button(page, "Compare with the method").waitFor();
  return page.locator("#stage");
}

/** The import dialog, after the user has clicked the columns of a table with unknown headings. */
async function pointingAtSheet(page) {
  await page.goto(PAGE_URL);
  await dropFile(page, "wageni.csv", UNKNOWN_TABLE);
  const dialog = page.getByRole("dialog");
  const idleForm = dialog.locator("form[aria-busy=false]");
  await dialog.getByRole("button", { name: /^Bookings/ }).click();
  for (const [part, cellName] of Object.entries({ Start: "B2", End: "C2", Value: "D2" })) {
    await idleForm.waitFor();
    await dialog
      .getByRole("group", { name: "Its parts" })
      .getByRole("button", { name: part })
      .click();
    await dialog.getByRole("button", { name: RegExp(`^${cellName}\\b`) }).click();
  }
  await dialog.getByLabel("Capacity", { exact: true }).fill("1");
  await page.locator("[data-testid=previewed][data-value]").waitFor();
  return dialog;
}

/** Each picture's name in docs/, its scene, the window's height, and any margin, in pixels. */
const PICTURES = [
  { name: "bookings.png", scene: guestHouse, height: 940 },
  { name: "rosters.png", scene: cafeRota, height: 900, margin: 12 },
  { name: "teaching.png", scene: ownSplit, height: 760 },
  { name: "files.png", scene: pointingAtSheet, height: 900 },
];

const withMargin = ({ x, y, width, height }, margin) => ({
  x: x - margin,
  y: y - margin,
  width: width + 2 * margin,
  height: height + 2 * margin,
});

const browser = await chromium.launch({
  executablePath: chromiumPath(),
  args: ["--disable-lcd-text"],
});
try {
  for (const { name, scene, height, margin = 0 } of PICTURES) {
    const page = await browser.newPage({
      viewport: { width: 1280, height },
      locale: "en-GB",
      reducedMotion: "reduce",
    });
    const subject = await scene(page);
    await page.mouse.move(0, 0);
    const path = fileURLToPath(new URL(`docs/${name}`, root));
    await page.evaluate(() => scrollTo(0, 0));
    const clip = withMargin(await subject.boundingBox(), margin);
    await page.screenshot({ path, clip, animations: "disabled" });
    await page.close();
  }
} finally {
  await browser.close();
}
