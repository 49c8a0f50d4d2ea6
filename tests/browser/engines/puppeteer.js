// Chromium and Firefox behind the small interface that main-path.spec.js drives. Playwright needs
// its own patched Firefox, while Puppeteer drives the machine's ordinary one over WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { chromiumPath } from "../support/chromium.js";
import { findProgram } from "./programs.js";

/** The time that a browser may take to start. A first start on a busy machine is slow. */
const LAUNCH_TIMEOUT_MS = 120_000;

/**
 * Starts a browser, and returns its driver: `goto(url)`, `evaluate(script, argument)`,
 * `drag(from, to)`, `press(key)` and `close()`. A drag with the same point object at both ends is
 * a click.
 */
async function launch(options, viewport) {
  const browser = await puppeteer.launch({
    ...options,
    defaultViewport: viewport,
    timeout: LAUNCH_TIMEOUT_MS,
  });
  const page = await browser.newPage();
  return {
    goto: (url) => page.goto(url),
    evaluate: (script, argument) => page.evaluate(script, argument),
    async drag(from, to) {
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
      if (to !== from) await page.mouse.move(to.x, to.y);
      await page.mouse.up();
    },
    press: (key) => page.keyboard.press(key),
    close: () => browser.close(),
  };
}

export function launchChromium(viewport) {
  // Chromium's sandbox does not start under the root user. Playwright turns it off too.
  return launch(
    { browser: "chrome", executablePath: chromiumPath(), args: ["--no-sandbox"] },
    viewport,
  );
}

export function launchFirefox(viewport) {
  const executablePath = process.env.FIREFOX || findProgram(["firefox-esr", "firefox"]);
  return launch({ browser: "firefox", executablePath }, viewport);
}
