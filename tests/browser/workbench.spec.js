// Tests of editing a problem beside its picture and in it, and of the stage (the picture with its
// narration and controls) shown alone: embedded, and in full screen. A beat is one phase of a
// step's animation.
import { textField, expectNoSideScroll, expectSaved } from "./support/form.js";
import {
  button,
  dragUp,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  test,
} from "./support/page.js";

/** A number in the picture that can be dragged or typed over. */
const pictureNumber = (page, name) => page.getByRole("spinbutton", { name, exact: true });
/**
 * Waits until an element is highlighted, or is not. The CSS property --lit is 1 while the user
 * points at its item or limit anywhere on the page.
 */
const expectHighlighted = (part, isHighlighted) =>
  expect
    .poll(() => part.evaluate((element) => getComputedStyle(element).getPropertyValue("--lit")))
    .toBe(isHighlighted ? "1" : "");

test("Edit puts the form beside the picture, which follows each key", async ({ page }) => {
  await page.goto("./");
  await button(page, "Edit").click();
  for (const part of [
    page.locator(".picture > svg"),
    textField(page, "Item 13: Value"),
    textField(page, "Limit 3: At most"),
    page.getByTestId("narration"),
    button(page, "Step"),
  ])
    await expect(part).toBeInViewport({ ratio: 0.99 });
  await textField(page, "Item 1: Value").click();
  for (const [key, value] of [
    ["9", "9"],
    ["0", "90"],
  ]) {
    await page.keyboard.press(key);
    await expect(page.locator('.picture [data-item="1"] > text').first()).toHaveText(value);
  }
  await expect(page.getByTestId("bound")).toHaveText("151.17");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("#stage")).toHaveAttribute("data-step", "0");
  await expectAccessible(page);
  await button(page, "Close the form").click();
  await expect(button(page, "Edit")).toBeFocused();
  await expect(page.locator("#form")).toHaveCount(0);
});

test("on a phone the form is a sheet under the picture", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("./");
  await expect(page.getByTestId("narration").getByRole("heading")).toBeInViewport({ ratio: 1 });
  await button(page, "Edit").click();
  await textField(page, "Limit 3: At most").fill("7");
  await expect(page.getByTestId("picture")).toContainText("≤ 7");
  await expect(page.locator(".picture > svg")).toBeInViewport({ ratio: 0.95 });
  await expect(textField(page, "Limit 3: At most")).toBeInViewport();
  await expectNoSideScroll(page);
});

test("values and capacities are dragged and typed in the picture, and entries come and go", async ({
  page,
}) => {
  await page.goto("./");
  await expectBound(page, 65.5);
  await page.getByTestId("picture").hover();
  await dragUp(page, pictureNumber(page, "Worth of x₇"), 21);
  await expectObjective(page, 67);
  await button(page, "Edit").click();
  await expect(textField(page, "Item 7: Value")).toHaveValue("17");
  await dragUp(page, pictureNumber(page, "Count for Limit 1"), -16);
  await expect(textField(page, "Limit 1: At most")).toHaveValue("3");
  await button(page, "Undo").click();
  await expect(textField(page, "Limit 1: At most")).toHaveValue("4");

  await pictureNumber(page, "Worth of x₇").click();
  await page.keyboard.type("2o");
  await expect(page.getByRole("alert")).toContainText("not a number");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("0");
  await expectObjective(page, 70);
  await button(page, "Take away x₇").click();
  await expect(textField(page, "Item 13: Value")).toHaveCount(0);
  await button(page, "One more item").click();
  await expect(textField(page, "Item 13: Value")).toHaveValue("1");
  await button(page, "One more limit").click();
  await expect(pictureNumber(page, "Count for Limit 4")).toBeVisible();
});

test("the picture is edited by keyboard alone", async ({ page }) => {
  await page.goto("./#example=hotel");
  await button(page, "Edit").press("Enter");
  await pictureNumber(page, "Worth of A").press("ArrowUp");
  await expect(textField(page, "Item 1: Value")).toHaveValue("200");
  await page.keyboard.press("3");
  await expect(textField(page, "Worth of A")).toBeFocused();
  await page.keyboard.type("00");
  await expectObjective(page, 2110);
  await page.keyboard.press("Escape");
  await expectObjective(page, 2010);
  await expect(pictureNumber(page, "Worth of A")).toBeFocused();
  await pictureNumber(page, "Count for Sun").press("Delete");
  await expect(textField(page, "Limit 7: Name")).toHaveCount(0);
  await expectAccessible(page);
});

test("pointing at an item or a limit lights it in the form, the picture and the narration", async ({
  page,
}) => {
  await page.goto("./");
  await button(page, "Edit").click();
  for (const selector of ['[data-item="5"]', '[data-limit="2"]']) {
    const places = ["#form", ".picture", ".narration"].map((part) =>
      page.locator(`${part} ${selector}`).last(),
    );
    for (const pointed of places) {
      await page.locator("h1").hover();
      await expectHighlighted(places[0], false);
      await pointed.hover();
      for (const place of places) await expectHighlighted(place, true);
    }
  }
  await expectHighlighted(page.locator('#form [data-item="5"]'), false);
});

test("the reminder of saved work leaves the legend and the controls in view", async ({
  page,
  context,
}) => {
  await page.goto("./");
  await button(page, "Edit").click();
  await textField(page, "Item 1: Value").fill("5");
  await expectSaved(page);
  const tab = await context.newPage();
  await tab.goto("./");
  await expect(tab.getByText("is still saved")).toBeVisible();
  const legend = await tab.locator(".legend").boundingBox();
  const controls = await tab.locator(".playback").boundingBox();
  expect(legend.y + legend.height).toBeLessThanOrEqual(controls.y);
  expect(controls.y + controls.height).toBeLessThanOrEqual(768);
});

test("Share's snippet embeds the stage, which fits its frame and leaves storage and history alone", async ({
  page,
  browser,
  baseURL,
}) => {
  await page.goto("./#example=paper&step=1");
  await button(page, "Share").click();
  const shareField = page.locator(".share-link input");
  await button(page, "Quiz").click();
  await expect(shareField).toHaveValue(`${baseURL}#example=paper&view=quiz&lang=en`);
  await button(page, "Embed").click();
  await expect(shareField).toHaveValue(/^<iframe .*width="800" height="560"/);
  const snippet = await shareField.inputValue();

  const context = await browser.newContext();
  const host = await context.newPage();
  await host.route("**/notes.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<!doctype html><title>Notes</title>${snippet}`,
    }),
  );
  await host.goto(`${baseURL}notes.html`);
  const frame = host.frameLocator("iframe");
  const historyLength = await host.evaluate(() => history.length);
  await expectBound(frame, 65);
  await button(frame, "Step").click();
  await expectBound(frame, 64.5);
  await host.keyboard.press("PageUp");
  await expectBound(frame, 65);
  await host.keyboard.press("End");
  await expectObjective(frame, 64);
  const overflow = ({ scrollWidth, clientWidth, scrollHeight, clientHeight }) =>
    Math.max(scrollWidth - clientWidth, scrollHeight - clientHeight);
  for (const part of ["html", ".picture", ".commentary"])
    expect(await frame.locator(part).evaluate(overflow), part).toBe(0);
  await expect(frame.getByRole("list", { name: "Legend" })).toBeVisible();
  await expect(frame.getByRole("banner")).toHaveCount(0);
  expect(
    await host.evaluate(async () => [
      history.length,
      localStorage.length,
      sessionStorage.length,
      (await indexedDB.databases()).length,
    ]),
  ).toEqual([historyLength, 0, 0, 0]);
  expect(host.frames()[1].url()).toContain("step=1&view=embed");
  await context.close();

  await page.goto("./#example=hotel&step=2&view=embed");
  await expect(page.getByTestId("narration")).toContainText("Mon and Wed");
  await expectAccessible(page);
});

test("in full screen one press plays one beat, and Space plays", async ({ page }) => {
  await page.goto("./");
  await expectBound(page, 65.5);
  await button(page, "Full screen").click();
  await expect(page.locator("#stage:fullscreen")).toBeVisible();
  const heldBeat = page.getByTestId("beat");
  await page.keyboard.press("PageDown");
  await expect(heldBeat).toContainText("Alone, they claim");
  await page.keyboard.press("PageDown");
  await expect(heldBeat).toContainText("Together they");
  await expectBound(page, 65);
  await page.keyboard.press("PageUp");
  await expectBound(page, 65.5);
  await button(page, "Leave full screen").focus();
  await page.keyboard.press("Space");
  await expect(button(page, "Pause")).toBeVisible();
  await expect(page.locator("#stage:fullscreen")).toBeVisible();
  await button(page, "Leave full screen").click();
  await expect(page.locator("#stage:fullscreen")).toHaveCount(0);
});

test("the first screen names the paper and offers the lesson", async ({ page }) => {
  await page.goto("./");
  await expect(page.getByRole("link", { name: /^Gurchenkov.*2016/ })).toBeInViewport();
  await page.getByRole("button", { name: "two-minute lesson" }).click();
  await expect(page).toHaveURL(/#lesson=1$/);
  await page.goBack();
  await expectBound(page, 65.5);
});
