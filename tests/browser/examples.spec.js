// Tests of the built-in examples: their optima, the gallery that lists them, and what each is meant
// to show. "The paper" is the article whose decomposition method the page shows (see
// docs/method.md), and a ladder is a matrix whose rows of ones form a staircase.
import { readFileSync } from "node:fs";
import { OPTIMA } from "./support/examples.js";
import { textField, keepFormOpen, openExample, problemOnPage } from "./support/form.js";
import {
  button,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  test,
} from "./support/page.js";

const stage = (page) => page.locator("#stage");

for (const [id, optimum] of Object.entries(OPTIMA)) {
  test(`the example ${id} has the optimum ${optimum}`, async ({ page }) => {
    await page.goto(`./#example=${id}`);
    await expectObjective(page, optimum);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("the gallery links to every example, and opens one", async ({ page }) => {
  await page.goto("./");
  await button(page, "Examples").click();
  const links = page.getByRole("dialog").getByRole("link");
  await expect(links.first()).toHaveAttribute("aria-current", "true");
  await expect(links.first()).toHaveCSS("display", "grid");
  const addresses = await links.evaluateAll((all) => all.map((link) => link.hash));
  expect(addresses.toSorted()).toEqual(
    [...Object.keys(OPTIMA), "infeasible"].map((id) => `#example=${id}`).toSorted(),
  );
  await expectAccessible(page);
  await page.keyboard.press("Escape");

  await openExample(page, "Shift cover");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(stage(page)).toContainText("Staff every part of the day");
  await expectObjective(page, 1340);
});

test("the run that the paper prints has its bounds and equation numbers", async ({ page }) => {
  await page.goto("./#example=paper-run");
  await expectBound(page, 65.5);
  for (const [bound, equation] of [
    [65, 12],
    [64.4, 15],
    [64.1, 17],
    [961 / 15, 19],
    [64.03, 21],
  ]) {
    await button(page, "Step").click();
    await expect
      .poll(async () => Number(await page.getByTestId("bound").getAttribute("data-value")))
      .toBeCloseTo(bound, 2);
    await expect(stage(page)).toContainText(`objective is (${equation})`);
  }
});

test("no item of the special ladder lies in more than two limits", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto("./#example=special");
  const { items, limits } = await problemOnPage(page);
  const limitsPerItem = items.map(
    (_, index) => limits.filter(({ from, to }) => from <= index + 1 && index + 1 <= to).length,
  );
  expect(Math.max(...limitsPerItem)).toBe(2);
});

test("the longer ladder takes a few dozen steps", async ({ page }) => {
  await page.goto("./#example=long");
  await button(page, "Solve").click();
  await expect(page.getByTestId("position")).toHaveText(/Step ([2-5]\d) of \1/);
});

test("the stall is ended by a chain step", async ({ page }) => {
  await page.goto("./#example=stall");
  await button(page, "Solve").click();
  await expectBound(page, 50);
  await button(page, "Back").click();
  await expect(page.getByTestId("narration")).toContainText("Chain step");
  await button(page, "Back").click();
  await expect(page.getByTestId("narration")).toContainText("Pair step");
  expect(Number(await page.getByTestId("bound").getAttribute("data-value"))).toBeGreaterThanOrEqual(
    53,
  );
});

test("the shuffled ladder has gaps as given", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto("./#example=shuffled");
  await expect(textField(page, "Limit 1: Items")).toHaveValue("1, 4, 7, 10");
});

test("the infeasible example is mended by asking limit 2 for four", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto("./#example=infeasible");
  await expect(page.locator("#result")).toContainText(/1.*2.*3/);
  await expect(page.locator("#form")).toContainText("No solution");
  await textField(page, "Limit 2: At least").fill("4");
  await expect(page.getByTestId("objective")).toBeVisible();
  await expect(textField(page, "Title")).toHaveValue("No solution (edited)");
});

test("an example's names follow the language, at the same step", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto("./#example=hotel&step=2&lang=en");
  await expect(textField(page, "Limit 1: Name")).toHaveValue("Mon");
  await page.getByRole("button", { name: /^RU/ }).click();
  await expect(textField(page, "Ограничение 1: Имя")).toHaveValue("Пн");
  await expect(page).toHaveURL(/#example=hotel&step=2&lang=ru$/);
});

test("every address of release 0.1 opens at the step and the bound that it did then", async ({
  page,
}) => {
  // A sample has `ended` if its address opens at the end of the run, where the bound is the
  // optimum.
  const samples = JSON.parse(readFileSync(new URL("frozen/steps.json", import.meta.url), "utf8"));
  for (const { hash, step, bound, ended } of samples) {
    await test.step(hash, async () => {
      await page.goto(`./${hash}`);
      await expect(page.locator("#stage")).toHaveAttribute("data-step", String(step));
      await expectBound(page, ended ? OPTIMA[/example=([\w-]+)/.exec(hash)[1]] : bound);
    });
  }
});
