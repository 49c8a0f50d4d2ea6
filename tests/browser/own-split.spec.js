// Tests of "Try it yourself", where the user splits each item's value into shares with sliders, and
// the decomposition then takes its steps from that split.
import {
  button,
  dragUp,
  expect,
  expectAccessible,
  expectBound,
  linkTo,
  tabTo,
  test,
} from "./support/page.js";

test.use({ reducedMotion: "reduce" });

const shareSlider = (page, item, limit) =>
  page.getByRole("slider", { name: `Share of item ${item} in limit ${limit}`, exact: true });
const expectShare = (page, item, limit, value) =>
  expect(shareSlider(page, item, limit)).toHaveAttribute("aria-valuenow", String(value));
const narration = (page) => page.getByTestId("narration");

async function press(slider, key, times = 1) {
  for (let count = 0; count < times; count++) await slider.press(key);
}

test("the bound follows the shares, and Step goes on from them", async ({ page }) => {
  await page.goto("./#example=paper");
  await button(page, "Try it yourself").click();
  await expect(narration(page)).toContainText("Disputed: x5 and x8");
  await expectBound(page, 65.5);
  await expect(page.locator("#stage").getByRole("slider")).toHaveCount(19);

  await tabTo(page, shareSlider(page, 5, 1));
  await page.keyboard.press("ArrowUp");
  await expectShare(page, 5, 1, 4.5);
  await expectShare(page, 5, 2, 3.5);
  await expect(page.getByTestId("bound")).toHaveText("65.17");
  await expectAccessible(page);

  // End gives all of the item's value, 12, to limit 1, which then takes 12 + 6 + 14/3 + 4.5.
  // The other limits take 21 and 23.5.
  await page.keyboard.press("End");
  await expectShare(page, 5, 3, 0);
  await expect(page.getByTestId("bound")).toHaveText("71.67");

  await button(page, "Compare with the method").click();
  const rows = page.getByTestId("comparison").getByRole("row");
  await expect(rows).toHaveText([/Split/, /Equal65.5/, /Yours71.67/, /method’s last64/]);
  await expectAccessible(page);

  await button(page, "Step").click();
  await expect(page.locator("#stage")).toHaveAttribute("data-step", "1");
  await button(page, "Back").click();
  await expect(page.getByTestId("bound")).toContainText("71.67");
  await button(page, "Solve").click();
  await expectBound(page, 64);
  await expect(page).toHaveURL(/#example=paper$/);

  await button(page, "Try it yourself").click();
  await expectShare(page, 5, 1, 12);
  await button(page, "Reset").click();
  await expectBound(page, 65.5);
  await button(page, "Step").click();
  await expectBound(page, 65);
  await expect(page).toHaveURL(/#example=paper&step=1$/);
});

test("a split found by hand proves the optimum", async ({ page }) => {
  const limits = [
    { from: 1, to: 4, max: 2 },
    { from: 3, to: 6, max: 2 },
  ];
  await page.goto(linkTo({ items: [12, 10, 16, 14, 5, 3], limits }));
  await button(page, "Try it yourself").click();
  await expectShare(page, 3, 1, 8);
  // The track spans 15, a quarter more than the largest share, 12. The drag adds 3.
  const track = await shareSlider(page, 3, 1).locator(".share-track").boundingBox();
  await dragUp(page, shareSlider(page, 3, 1), (3 * track.height) / 15);
  await expectShare(page, 3, 1, 11);
  await press(shareSlider(page, 4, 1), "ArrowUp", 3);
  await expectBound(page, 33.5);
  await expect(narration(page)).toContainText("less than 1 from a selection worth 33");
  await press(shareSlider(page, 4, 1), "ArrowUp");
  await expect(narration(page)).toContainText("meets a selection worth 33");

  // Item 3 now ties with item 2 in limit 1. The bound is still 33, and a tie is no dispute.
  await press(shareSlider(page, 3, 1), "ArrowDown", 2);
  await expectShare(page, 3, 1, 10);
  await expect(shareSlider(page, 3, 1)).toHaveAttribute("aria-valuetext", /taken/);
  await expect(narration(page)).toContainText("meets a selection worth 33");
});

test("splitting is offered only where there is something to split, and another problem resets it", async ({
  page,
}) => {
  for (const id of ["knapsack", "infeasible", "large"]) {
    await page.goto(`./#example=${id}`);
    await expect(page.locator("#stage")).toHaveAttribute("data-step", "0");
    await expect(button(page, "Try it yourself")).toHaveCount(0);
  }
  await page.goto("./#example=shifts");
  await button(page, "Try it yourself").click();
  await expect(narration(page)).toContainText("to a limit that takes more of it");
  await shareSlider(page, 1, 1).press("Home");
  await button(page, "Step").click();
  await page.goto("./#example=paper");
  await expectBound(page, 65.5);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true });

  test("the items are rows, the bound stays in view, and nothing scrolls sideways", async ({
    page,
  }) => {
    for (const id of ["hotel", "long", "paper"]) {
      await page.goto(`./#example=${id}`);
      await button(page, "Try it yourself").tap();
      await page.locator("#stage").getByRole("slider").last().scrollIntoViewIfNeeded();
      await expect(page.getByTestId("bound")).toBeInViewport();
      await expect(page.getByText("Scroll sideways")).toHaveCount(0);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    await shareSlider(page, 5, 1).press("ArrowRight");
    await expect(page.getByTestId("bound")).toHaveText("65.17");
  });
});
