// Checks that no text is clipped or overlapped in any example, the form, the lesson or the quiz, at
// three widths and in both languages. support/legibility.js does the measuring.
import { OPTIMA } from "./support/examples.js";
import { legibilityFaults, legibilityFaultsOnAllScreens } from "./support/legibility.js";
import { expect, expectBound, test } from "./support/page.js";

test.use({ reducedMotion: "reduce" });

const stage = (page) => page.locator("#stage");
/** The step at which to check an example: 2, or the start for "large", which has 100,000 items. */
const stepToCheck = (id) => (id === "large" ? 0 : 2);

/**
 * Opens an example, and waits until it is drawn. `parameters` is the rest of the address, such as
 * "step=2&lang=en". Only the hash changes, so the page keeps its workers.
 */
async function openExample(page, id, parameters) {
  const previousTitle = await page.evaluate(
    () => document.querySelector("#stage-title")?.textContent ?? "",
  );
  await page.goto(`./#example=${id}&${parameters}`);
  await expect(page.locator("#stage-title")).not.toHaveText(previousTitle);
  await expect(stage(page)).toHaveAttribute("data-step");
  await expect(page.locator(".picture > :is(svg, .overview)")).toBeVisible();
  await expect(page.locator("#result").getByRole("table").first()).toBeVisible();
}

/** Runs in the page. Returns the class or tag of each of these elements that needs scrolling. */
function namesOfScrollingElements(elements) {
  const canScroll = (element) =>
    element.matches("html") || getComputedStyle(element).overflowY === "auto";
  const overflows = (element) =>
    element.scrollHeight > element.clientHeight + 1 ||
    element.scrollWidth > element.clientWidth + 1;
  return elements
    .filter((element) => canScroll(element) && overflows(element))
    .map((element) => element.className || element.localName);
}

test("the check finds each kind of fault", async ({ page }) => {
  await page.goto("./#example=paper&step=1");
  await expectBound(page, 65);
  await page.getByText("With prices").click();
  expect(await legibilityFaults(page)).toEqual([]);
  // Damage the page on purpose, once for each kind of fault.
  await page.addStyleTag({
    content: `#stage-title { width: 4rem; white-space: nowrap } #step-title { width: 2rem } .brand p { margin-top: -2.5rem }
      .picture [data-limit="3"] .price { translate: 0 45px }`,
  });
  await page
    .locator(".picture text.strong", { hasText: "Limit 1" })
    .evaluate((name) => (name.textContent = "Lim…"));
  const found = (await legibilityFaults(page)).join("\n");
  for (const fault of [
    'clipped: "Example 1',
    'broken: "Limits"',
    'overlapping: "Ladder Knapsack"',
    'struck through: "4.33"',
    'cut short: "Lim…"',
  ])
    expect(found).toContain(fault);
});

for (const language of ["en", "ru"]) {
  test(`every example can be read in ${language}, in the middle of its run and at the end`, async ({
    page,
  }) => {
    test.slow();
    const faults = [];
    for (const id of Object.keys(OPTIMA)) {
      await openExample(page, id, `step=${stepToCheck(id)}&lang=${language}`);
      faults.push(...(await legibilityFaultsOnAllScreens(page, id)));
      const solveButton = page.locator(".playback-buttons button").last();
      if (id === "large" || id === "infeasible" || (await solveButton.count()) === 0) continue;
      await solveButton.click();
      await expect(page.locator(".eyebrow.done")).toBeVisible();
      faults.push(...(await legibilityFaultsOnAllScreens(page, `the end of ${id}`)));
    }
    expect(faults).toEqual([]);
  });

  test(`the first screen, the form, the lesson and the quiz can be read in ${language}`, async ({
    page,
  }) => {
    const faults = [];
    for (const id of ["paper", "hotel", "transport"]) {
      await openExample(page, id, `lang=${language}`);
      if (id === "paper") {
        faults.push(...(await legibilityFaultsOnAllScreens(page, "the first screen")));
        await page.locator("#stage .edit").click();
      }
      // Wait until the form has rendered its rows.
      await expect(page.locator("#form input").nth(12)).toBeAttached();
      faults.push(...(await legibilityFaultsOnAllScreens(page, `the form of ${id}`)));
    }
    for (const scene of [1, 2, 3, 4, 5, 6, 7]) {
      await page.goto(`./#lesson=${scene}&lang=${language}`);
      await expect(page.locator(`[data-scene="${scene}"] .slide-figure`)).toBeVisible();
      faults.push(...(await legibilityFaultsOnAllScreens(page, `scene ${scene}`)));
    }
    for (const id of ["paper", "shifts"]) {
      await page.goto("about:blank");
      await page.goto(`./#example=${id}&view=quiz&lang=${language}`);
      for (const question of [1, 2, 3]) {
        await expect(page.locator(".slide-figure")).toBeVisible();
        faults.push(...(await legibilityFaultsOnAllScreens(page, `question ${question} on ${id}`)));
        await page.locator(".slide-footer button").click();
      }
    }
    expect(faults).toEqual([]);
  });

  test(`every example fits the embedded frame in ${language}`, async ({ page }) => {
    await page.setViewportSize({ width: 800, height: 560 });
    const faults = [];
    for (const id of Object.keys(OPTIMA)) {
      const previousTitle = await page.evaluate(
        () => document.querySelector("#stage-title")?.textContent ?? "",
      );
      await page.goto(`./#example=${id}&step=${stepToCheck(id)}&view=embed&lang=${language}`);
      await expect(page.locator("#stage-title")).not.toHaveText(previousTitle);
      await expect(page.locator("#stage[data-step] .picture > *")).toBeVisible();
      faults.push(...(await legibilityFaults(page)).map((fault) => `${id}: ${fault}`));
      const scrolling = await page.locator("html, #page *").evaluateAll(namesOfScrollingElements);
      faults.push(...scrolling.map((part) => `${id}: ${part} scrolls`));
    }
    expect(faults).toEqual([]);
  });
}
