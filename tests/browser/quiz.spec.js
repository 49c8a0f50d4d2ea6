// Tests of the quiz, which asks the user to work through steps of the decomposition. The marking
// itself is checked against brute force in tests/logic/quiz.spec.js.
import {
  button,
  dragUp,
  expect,
  expectAccessible,
  expectObjective,
  linkTo,
  tabTo,
  test,
} from "./support/page.js";

test.use({ reducedMotion: "reduce" });

const feedback = (page) => page.getByTestId("narration");
/** The button that takes or leaves the share of an item, by a name such as "x₂". */
const shareButton = (page, item) => page.getByRole("button", { name: `${item}:` });
/** The button on an item's label, by the item's number from 1. */
const itemButton = (page, item) => page.locator("button.item-tag").nth(item - 1);
/** The slider that divides an item's value between two limits. */
const splitSlider = (page, item) => page.getByRole("slider", { name: `Split of ${item}` });

test("the quiz is answered by mouse, is marked at once, and never shows the optimum", async ({
  page,
}) => {
  // The example's optimum is 64, which the quiz must not give away.
  const expectNoSpoiler = async () => {
    await expect(page.getByTestId("objective")).toHaveCount(0);
    await expect(page.locator("main")).not.toContainText(/\b64\b/, { useInnerText: true });
    await expectAccessible(page);
  };
  await page.goto("./#example=paper&view=quiz");
  await expect(page.getByRole("heading", { name: "What does Limit 1 take?" })).toBeVisible();
  for (const item of ["x₂", "x₄", "x₆", "x₃"]) await shareButton(page, item).click();
  await button(page, "Check").click();
  await expect(feedback(page)).toHaveText(
    "Not yet. The share of x7 is greater than that of x3, which you took.",
  );
  for (const item of ["x₃", "x₇"]) await shareButton(page, item).click();
  await button(page, "Check").click();
  await expect(feedback(page)).toContainText(
    "Right. It takes its greatest shares first, for a sum of 19.5.",
  );
  await expectNoSpoiler();

  await button(page, "Next question").click();
  await itemButton(page, 8).click();
  await expect(feedback(page)).toContainText("Right.");
  await expect(feedback(page)).toContainText("x8");
  await expectNoSpoiler();

  await button(page, "Next question").click();
  await button(page, "Check").click();
  await expect(feedback(page)).toContainText("Nothing has moved");
  await dragUp(page, splitSlider(page, "x₅"), 10);
  await button(page, "Check").click();
  await expect(feedback(page)).toContainText("Right. The bound falls from 65.5 to 65");
  await expectNoSpoiler();

  await button(page, "Next question").click();
  await button(page, "Show an answer").click();
  await button(page, "Next question").click();
  await button(page, "Skip").click();
  await button(page, "Skip").click();
  await expect(page.getByRole("heading", { name: "2 of 6 at the first try" })).toBeFocused();
  await button(page, "Watch the run").click();
  await expectObjective(page, 64);
});

test("the quiz is answered by keyboard alone, in the dark, and another valid answer counts", async ({
  page,
}) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const tabToAndPress = async (target, key = "Enter") => {
    await tabTo(page, target);
    await page.keyboard.press(key);
  };
  await page.goto("./#example=paper&view=quiz");
  for (const item of ["x₂", "x₄", "x₆", "x₇"])
    await tabToAndPress(shareButton(page, item), "Space");
  await tabToAndPress(button(page, "Check"));
  await expect(feedback(page)).toContainText("Right.");
  await tabToAndPress(button(page, "Next question"));
  await tabToAndPress(itemButton(page, 2));
  await expect(feedback(page)).toContainText("Not yet. Fewer than two limits hold x2");
  await tabToAndPress(itemButton(page, 5));
  await expect(feedback(page)).toContainText("Right.");
  await expectAccessible(page);
  await tabToAndPress(button(page, "Next question"));
  await tabToAndPress(splitSlider(page, "x₅"), "ArrowDown");
  await tabToAndPress(button(page, "Check"));
  await expect(feedback(page)).toContainText("Not yet. The bound rose");
  await expectAccessible(page);
  await tabToAndPress(splitSlider(page, "x₅"), "ArrowUp");
  await page.keyboard.press("ArrowUp");
  await tabToAndPress(button(page, "Check"));
  await expect(feedback(page)).toContainText("Right.");
});

test("a problem that has no quiz says why, and offers one that has", async ({ page }) => {
  for (const [address, cause] of [
    ["./#example=large", "too large"],
    ["./#example=knapsack", "lies beyond"],
    ["./#example=infeasible", "no optimum"],
    [linkTo({ items: [1, 2], limits: [] }), "nothing to ask"],
  ]) {
    await page.goto(`${address}&view=quiz`);
    await expect(page.getByTestId("quiz")).toContainText(cause);
  }
  await button(page, "Try the paper’s example").click();
  await expect(page.getByTestId("quiz")).toContainText("Question 1 of 6");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("no question scrolls sideways, and a tap moves a share", async ({ page }) => {
    for (const address of ["hotel", "long", "ads", "shifts&lang=ru", "paper&lang=en"]) {
      await page.goto("about:blank");
      await page.goto(`./#example=${address}&view=quiz`);
      for (const question of [1, 2, 3]) {
        if (question > 1) await page.locator(".slide-footer button").tap();
        await expect(page.locator(".slide-header")).toContainText(new RegExp(` ${question} `));
        const hiddenWidth = (element) => element.scrollWidth - element.clientWidth;
        for (const box of ["html", ".board-scroll"])
          expect(await page.locator(box).evaluate(hiddenWidth), `${address}, ${question}`).toBe(0);
      }
    }
    await splitSlider(page, "x₅").locator(".upper .bar-number").tap();
    await button(page, "Check").tap();
    await expect(feedback(page)).toContainText("Right. The bound falls");
  });
});
