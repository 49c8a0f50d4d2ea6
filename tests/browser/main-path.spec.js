// Follows the page's main path (solve, step, split by hand, edit, take the lesson) with a real
// mouse and keys, in Chromium, Firefox and WebKit. The other tests run in Chromium alone.
// SKIP_BROWSERS names the engines that a machine does not have, such as "webkit,firefox".
import { expect, test } from "@playwright/test";
import { launchChromium, launchFirefox } from "./engines/puppeteer.js";
import { launchWebKit } from "./engines/webkit.js";

const ENGINES = { chromium: launchChromium, firefox: launchFirefox, webkit: launchWebKit };
const VIEWPORT = { width: 1366, height: 900 };

// A "target" says how to find an element: a CSS selector, and optionally its whole text.
const byLabel = (label) => ({ selector: `[aria-label="${label}"]` });
const byTestId = (id) => ({ selector: `[data-testid="${id}"]` });
const button = (text) => ({ selector: "button", text });

/**
 * Runs in the page. Returns the `centre`, `text` and `value` of the first element that matches
 * the target, or `{}` if none does. With `reveal` it first scrolls to the element. `centre` is
 * null if something covers the element.
 */
function inspectElement({ selector, text, reveal }) {
  const matches = (element) => !text || element.textContent.trim() === text;
  const element = [...document.querySelectorAll(selector)].find(matches);
  if (!element) return {};
  if (reveal) element.scrollIntoView({ block: "nearest", behavior: "instant" });
  const { left, top, width, height } = element.getBoundingClientRect();
  const centre = { x: left + width / 2, y: top + height / 2 };
  return {
    centre: element.contains(document.elementFromPoint(centre.x, centre.y)) ? centre : null,
    text: element.textContent.replace(/\s/g, " "),
    value: element.dataset.value ?? element.getAttribute("aria-valuenow") ?? element.value ?? null,
  };
}

/**
 * Builds a user's actions and checks on a driver from engines/. Each first waits for its element.
 */
function userActions(driver) {
  const inspect = (target) => driver.evaluate(inspectElement, target);

  /** Waits until the element is uncovered and has stopped moving, and returns its centre. */
  async function centreOf(target) {
    let centre;
    await expect(async () => {
      const previousCentre = centre;
      centre = (await inspect({ ...target, reveal: true })).centre;
      expect(centre, JSON.stringify(target)).toBeTruthy();
      expect(centre).toEqual(previousCentre);
    }).toPass({ intervals: [100], timeout: 30_000 });
    return centre;
  }

  return {
    async click(target) {
      const centre = await centreOf(target);
      await driver.drag(centre, centre);
    },
    async dragUp(target, pixels) {
      const centre = await centreOf(target);
      await driver.drag(centre, { x: centre.x, y: centre.y - pixels });
    },
    expectValue: (target, value) =>
      expect.poll(async () => (await inspect(target)).value, target.selector).toBe(String(value)),
    expectText: (target, text) =>
      expect.poll(async () => (await inspect(target)).text ?? "", target.selector).toContain(text),
  };
}

async function followMainPath(driver, site) {
  const { click, dragUp, expectValue, expectText } = userActions(driver);
  const bound = byTestId("bound");
  const objective = byTestId("objective");

  await test.step("Example 1 is solved, and takes its first step", async () => {
    await driver.goto(`${site}#example=paper&lang=en`);
    await expectValue(objective, 64);
    await expectValue(bound, 65.5);
    await click(button("Step"));
    await expectValue(bound, 65);
    await expectText(byTestId("narration"), "19.5 + 21.5 = 41");
  });

  await test.step("the learner splits by hand, and the method goes on from there", async () => {
    const share = byLabel("Share of item 5 in limit 1");
    await click(button("Try it yourself"));
    await click(share);
    await driver.press("ArrowUp");
    await expectValue(share, 4.5);
    await expectText(bound, "65.17");
    // 250 pixels are enough to give limit 1 the whole value.
    await dragUp(share, 250);
    await expectValue(share, 12);
    await click(button("Compare with the method"));
    await expectText(byTestId("comparison"), "Yours71.67");
    await click(button("Step"));
    await click(button("Back"));
    await expectText(bound, "71.67");
    await click(button("Solve"));
    await expectValue(bound, 64);
  });

  await test.step("typing into a clicked cell replaces its number", async () => {
    const valueField = byLabel("Item 8: Value");
    await click(button("Edit"));
    await expectValue(valueField, 7);
    await click(valueField);
    for (const key of "20") await driver.press(key);
    await expectValue(valueField, 20);
    await expectValue(objective, 77);
  });

  await test.step("the lesson's last scene loads the full module, and leads to the example of the hut", async () => {
    await driver.goto(`${site}#lesson=7&lang=en`);
    await click(button("Show me"));
    await expectValue(bound, 33.5);
    await click(button("Run the method"));
    await expectValue(objective, 65);
  });
}

for (const [name, launch] of Object.entries(ENGINES)) {
  test(`the main path works in ${name}`, async ({ baseURL }) => {
    test.skip(process.env.SKIP_BROWSERS?.split(",").includes(name) ?? false, "in SKIP_BROWSERS");
    test.slow();
    const driver = await launch(VIEWPORT);
    try {
      await followMainPath(driver, baseURL);
    } finally {
      await driver.close();
    }
  });
}
