// Tests of the guided lesson, by mouse, by keyboard and by touch. Its seven scenes give a hut's
// beds to guests. It calls the bound the "ceiling", and the chosen guests the "pick".
import {
  button,
  dragUp,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  tabTo,
  test,
} from "./support/page.js";

test.use({ reducedMotion: "reduce" });

const guestButton = (page, name) => page.getByRole("button", { name: new RegExp(`^${name} \\d`) });
/** The slider that divides a guest's value between two nights. */
const splitSlider = (page, name) => page.getByRole("slider", { name: `Split of ${name}` });
const priceSlider = (page, night) =>
  page.getByRole("slider", { name: `Price of a bed on ${night}` });
const narration = (page) => page.getByTestId("narration");
/** Waits until the chosen guests are worth this total. */
const expectPick = (page, total) =>
  expect(page.getByTestId("pick")).toHaveAttribute("data-value", String(total));

async function expectScene(page, number, title) {
  await expect(page.getByTestId("lesson").getByRole("heading")).toHaveText(title);
  await expect(page).toHaveURL(new RegExp(`#lesson=${number}$`));
}

test("the lesson is gone through by mouse", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("button", { name: "two-minute lesson" }).click();
  await expectScene(page, 1, "Who gets a bed?");
  for (const name of ["Ada", "Cleo", "Dan"]) await guestButton(page, name).click();
  await expect(narration(page)).toContainText("Saturday is full");
  await expectPick(page, 28);
  for (const name of ["Ada", "Dan"]) await guestButton(page, name).click();
  await expect(narration(page)).toContainText("30, and nothing beats it");
  await expectAccessible(page);

  await button(page, "Next").click();
  await expectScene(page, 2, "Now add Sunday");
  for (const name of ["Dan", "Ada", "Eva"]) await guestButton(page, name).click();
  await expect(narration(page)).toContainText("33, so the greedy rule fails");
  await expectAccessible(page);

  await button(page, "Next").click();
  await expectScene(page, 3, "Cut the weekend in two");
  await expectBound(page, 37);
  await expect(narration(page)).toContainText("20 on Saturday and 13 on Sunday");
  await expectAccessible(page);

  await button(page, "Next").click();
  await expectScene(page, 4, "Push the ceiling down");
  // The upper track of a slider is as high as the largest value, 16.
  const pixelsPerUnit = (await page.locator(".pair-track.upper").first().boundingBox()).height / 16;
  await dragUp(page, splitSlider(page, "Dan"), -2 * pixelsPerUnit);
  await expectBound(page, 39);
  await dragUp(page, splitSlider(page, "Dan"), 5 * pixelsPerUnit);
  await expectBound(page, 35);
  await dragUp(page, splitSlider(page, "Cleo"), 3 * pixelsPerUnit);
  await expectBound(page, 33);
  await expect(narration(page)).toContainText("That is a proof");
  await expectAccessible(page);

  await button(page, "Next").click();
  await expectScene(page, 5, "Let pairs do the work");
  await expectBound(page, 70);
  // A guest is disputed if one night takes them and another does not.
  const disputed = page.getByTestId("picture").locator(".item-tag.disputed .item-tag-name");
  await expect(disputed).toHaveText(["Cleo", "Dan"]);
  for (const [pair, words, guests] of [
    ["Friday and Saturday", "Disputed now: Ben, Cleo and Dan.", ["Ben", "Cleo", "Dan"]],
    ["Saturday and Sunday", "Disputed now: Ben and Cleo.", ["Ben", "Cleo"]],
    ["Thursday and Friday", "All the nights agree", []],
  ]) {
    await button(page, "Next pair").click();
    await expect(narration(page)).toContainText(pair);
    await expect(narration(page)).toContainText(words);
    await expect(disputed).toHaveText(guests);
  }
  await expectBound(page, 65);
  await expect(narration(page)).toContainText("proved");
  await expectAccessible(page);

  await button(page, "Next").click();
  await expectScene(page, 6, "Does it always meet?");
  await expectBound(page, 15);
  await expectPick(page, 12);
  await expectAccessible(page);
  await button(page, "Cleo, Saturday: 0").click();
  await expectBound(page, 12);
  await expect(narration(page)).toContainText("Every stay is unbroken");

  await button(page, "Next").click();
  await expectScene(page, 7, "What is a bed worth?");
  await expectBound(page, 44);
  await priceSlider(page, "Saturday").fill("9.5");
  await priceSlider(page, "Sunday").fill("4.5");
  await expectBound(page, 33.5);
  await expect(narration(page)).toContainText("stops once the gap is under 1");
  await expectAccessible(page);
  await priceSlider(page, "Saturday").fill("11");
  await expect(narration(page)).toContainText("The ceiling meets the pick at 33");

  await button(page, "Run the method").click();
  await expectObjective(page, 65);
  await expectBound(page, 70);
  await page.goBack();
  await expectScene(page, 7, "What is a bed worth?");
  await page.goForward();
  for (const bound of [68, 67, 65]) {
    await button(page, "Step").click();
    await expectBound(page, bound);
  }
  await page.getByRole("link", { name: "the paper’s Example 1" }).click();
  await expectBound(page, 65.5);
  await expectObjective(page, 64);
});

test("the lesson is gone through by keyboard alone, in the dark", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  const tabToAndPress = async (target, ...keys) => {
    await tabTo(page, target);
    for (const key of keys) await page.keyboard.press(key);
  };
  const goToNextScene = async (title) => {
    await page.keyboard.press("PageDown");
    await expect(page.getByRole("heading", { name: title })).toBeFocused();
  };
  await page.goto("./#lesson=1");
  for (const name of ["Cleo", "Dan"]) await tabToAndPress(guestButton(page, name), "Space");
  await expectPick(page, 30);
  await goToNextScene("Now add Sunday");
  await tabToAndPress(button(page, "Show me"), "Enter");
  await expectPick(page, 33);
  await goToNextScene("Cut the weekend in two");
  await goToNextScene("Push the ceiling down");
  for (const name of ["Cleo", "Dan"])
    await tabToAndPress(splitSlider(page, name), "ArrowUp", "ArrowUp", "ArrowUp");
  await expect(splitSlider(page, "Cleo")).toHaveAttribute(
    "aria-valuetext",
    "Saturday: 11; Sunday: 5",
  );
  await expect(narration(page)).toContainText("That is a proof");
  await expectAccessible(page);
  await goToNextScene("Let pairs do the work");
  await tabToAndPress(button(page, "Next pair"), "Enter", "Enter", "Enter");
  await expectBound(page, 65);
  await expectAccessible(page);
  await goToNextScene("Does it always meet?");
  await tabToAndPress(button(page, "Cleo, Saturday: 0"), "Space");
  await expectBound(page, 12);
  await goToNextScene("What is a bed worth?");
  await tabToAndPress(priceSlider(page, "Sunday"), "ArrowRight");
  await expectBound(page, 43);
  await expectAccessible(page);
  await tabToAndPress(button(page, "Run the method"), "Enter");
  await expectBound(page, 70);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true });

  test("a scene opens by its address, a tap moves a share, and leaving returns to the user's problem", async ({
    page,
  }) => {
    await page.goto("./#example=hotel&lesson=4");
    await expectBound(page, 37);
    await splitSlider(page, "Dan").locator(".upper .bar-number").tap();
    await expectBound(page, 36);
    await button(page, "Show me").tap();
    await expect(narration(page)).toContainText("That is a proof");
    await button(page, "Leave the lesson").tap();
    await expectObjective(page, 2000);
  });
});
