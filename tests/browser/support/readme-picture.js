// Remakes docs/page.png, the README's animation of the page, from the built dist/ladder.html:
// `npm run --prefix tests picture`.
import { writeFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { animatedPng } from "./apng.js";
import { chromiumPath } from "./chromium.js";

/** The time between two frames of the animation while the picture moves. */
const FRAME_MS = 120;
/**
 * The length of a beat, which is one phase of a step's animation. It must match
 * www/src/session/playback.ts.
 */
const BEAT_MS = 2800;
/** The time into a beat after which its picture stands still. */
const MOTION_MS = 1680;
const BEATS_PER_STEP = 3;
/**
 * The time at which the page's fake clock is paused: an hour in, well after the page has loaded.
 */
const PAUSE_AT_MS = 3_600_000;
/** How long the animation rests on each still picture. */
const HOLD_MS = { start: 2000, beat: 2400, solved: 2000, form: 1200, edit: 700, lastEdit: 2200 };
const root = new URL("../../../", import.meta.url);

/**
 * Runs in a blank page. Takes a screenshot as a base64 PNG, and returns it in the same form, with
 * every pixel that equals that of the previous screenshot made transparent. Returns null if no
 * pixel has changed.
 */
async function changedPixels(screenshot) {
  const image = await createImageBitmap(
    await (await fetch(`data:image/png;base64,${screenshot}`)).blob(),
  );
  const context = Object.assign(document.createElement("canvas"), {
    width: image.width,
    height: image.height,
  }).getContext("2d");
  context.drawImage(image, 0, 0);
  const frame = context.getImageData(0, 0, image.width, image.height);
  const previousPixels = window.lastPixels;
  const pixels = new Uint32Array(frame.data.buffer);
  window.lastPixels = pixels.slice();
  for (let index = 0; previousPixels && index < pixels.length; index++)
    if (pixels[index] === previousPixels[index]) pixels[index] = 0;
  context.putImageData(frame, 0, 0);
  return pixels.some(Boolean) ? context.canvas.toDataURL().split(",")[1] : null;
}

const browser = await chromium.launch({
  executablePath: chromiumPath(),
  args: ["--disable-lcd-text"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, locale: "en-GB" });
  const blankPage = await browser.newPage();
  const frames = [];
  // Adds a frame that lasts this long, or lengthens the last frame if nothing has changed.
  const captureFrame = async (milliseconds) => {
    const png = await blankPage.evaluate(
      changedPixels,
      (await page.screenshot({ animations: "disabled" })).toString("base64"),
    );
    if (png) frames.push({ png: Buffer.from(png, "base64"), milliseconds });
    else frames.at(-1).milliseconds += milliseconds;
  };
  // Records this much of the page's time. Its clock is advanced by hand, so the frames are
  // evenly spaced on any machine.
  const recordMotion = async (milliseconds) => {
    for (let time = 0; time < milliseconds; time += FRAME_MS) {
      await page.clock.runFor(FRAME_MS);
      await captureFrame(FRAME_MS);
    }
  };
  const press = (name) => page.getByRole("button", { name, exact: true }).dispatchEvent("click");
  const waitForBound = (bound) =>
    page.locator(`[data-testid="bound"][data-value^="${bound}"]`).waitFor();

  await page.clock.install({ time: 0 });
  await page.goto(new URL("dist/ladder.html", root).href);
  // This is the bound of the default example before its first step.
  await waitForBound(65.5);
  await page.getByText("Step 0 of 3").waitFor();
  await page.clock.pauseAt(PAUSE_AT_MS);
  await captureFrame(HOLD_MS.start);
  await press("Step");
  await page.locator('#stage[data-step="1"]').waitFor();
  // In each beat the picture moves, and then stands still while the words are read.
  for (let beat = 0; beat < BEATS_PER_STEP; beat++) {
    await recordMotion(MOTION_MS);
    await captureFrame(HOLD_MS.beat);
    await page.clock.runFor(BEAT_MS - MOTION_MS);
  }
  await press("Solve");
  await page.locator('#stage[data-step="3"]').waitFor();
  await recordMotion(MOTION_MS);
  await captureFrame(HOLD_MS.solved);

  await page.clock.resume();
  await press("Edit");
  const valueField = page.getByRole("textbox", { name: "Item 3: Value", exact: true });
  await valueField.focus();
  await page.locator(".number-grip").first().waitFor();
  await captureFrame(HOLD_MS.form);
  for (const typed of ["9", "11", "13", "15"]) {
    await valueField.fill(typed);
    await page.locator('.picture [data-item="3"] > text', { hasText: typed }).waitFor();
    await page.locator(".form-outcome").waitFor();
    await captureFrame(typed === "15" ? HOLD_MS.lastEdit : HOLD_MS.edit);
  }
  writeFileSync(new URL("docs/page.png", root), animatedPng(frames));
} finally {
  await browser.close();
}
