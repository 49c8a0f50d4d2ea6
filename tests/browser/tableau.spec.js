import { cell, choice, expectNoSideScroll, expectSaved, paste, startNew } from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

/** Sending all that Kiln has to Dock, and Yard's to Mall, costs 10·1 + 20·2. */
const TWO_BY_TWO = [
  ["", "Dock", "Mall", "Supply"],
  ["Kiln", 1, 4, 10],
  ["Yard", 3, 2, 20],
  ["Demand", 10, 20, ""],
];

async function openTwoByTwo(page) {
  await page.goto("./");
  await startNew(page, "Transportation tableau");
  await paste(page, "A1 → B1: Cost", TWO_BY_TWO);
  await expectObjective(page, 50);
}

test("a pasted tableau takes forbidden routes and capacities", async ({ page }) => {
  await openTwoByTwo(page);
  await expect(page.getByText("Balanced: supply and demand are both 30.")).toBeVisible();

  await choice(page, "Capacities").check();
  await cell(page, "Kiln → Dock: Capacity").fill("6");
  await expectObjective(page, 6 * 1 + 4 * 4 + 4 * 3 + 16 * 2);
  await choice(page, "Costs").check();
  await expect(page.locator("#form").getByText("≤6")).toBeVisible();

  await cell(page, "Kiln → Dock: Cost").click();
  await page.keyboard.press("Backspace");
  await expectObjective(page, 10 * 4 + 10 * 3 + 10 * 2);
  await expectAccessible(page);
  await page.keyboard.type("0,5");
  await expectObjective(page, 6 * 0.5 + 4 * 4 + 4 * 3 + 16 * 2);

  await expectSaved(page);
  await page.reload();
  await expect(cell(page, "Kiln → Dock: Cost")).toHaveValue("0.5");
});

test("an unbalanced tableau meets the smaller side in full, unless told otherwise", async ({ page }) => {
  await openTwoByTwo(page);
  await cell(page, "Yard: Supply").fill("25");
  await expect(page.getByText("The suppliers keep 5.")).toBeVisible();
  await expectObjective(page, 50);
  await cell(page, "Yard: Supply").fill("5");
  await expect(page.getByText("the consumers go short by 15.")).toBeVisible();
  await expectObjective(page, 10 * 1 + 5 * 2);

  await cell(page, "Mall: Demand").fill(">= 12");
  await expectObjective(page, 3 * 1 + 7 * 4 + 5 * 2);
  await page.getByLabel("Consumers get").selectOption("exactly their demand");
  await expect(page.locator("#form")).toContainText("No solution");
});

test("suppliers and consumers are added, renamed and removed by keyboard", async ({ page }) => {
  await openTwoByTwo(page);
  await button(page, "Add supplier").press("Enter");
  await expect(cell(page, "A3 → Dock: Cost")).toBeFocused();
  for (const key of ["0", "Tab", "1", "Tab", "5"]) await page.keyboard.press(key);
  await expectObjective(page, 45);
  await cell(page, "A3 → Dock: Cost").focus();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("<b>A & B</b>");
  await expect(cell(page, "<b>A & B</b> → Mall: Cost")).toHaveValue("1");

  await cell(page, "Consumer 1: Name").focus();
  await page.keyboard.press("Tab");
  await expect(button(page, "Remove consumer Dock")).toBeFocused();
  await page.keyboard.press("Enter");
  await expectObjective(page, 5 * 1 + 15 * 2);
  await button(page, "Add consumer").click();
  await expect(cell(page, "Kiln → B2: Cost")).toBeFocused();
});

test("a mistyped cost is kept and named, and follows its cell", async ({ page }) => {
  await openTwoByTwo(page);
  await cell(page, "Yard → Mall: Cost").fill("two");
  await cell(page, "Kiln → Mall: Cost").fill("");
  await expect(page.getByRole("alert")).toContainText("Yard → Mall: “two” is not a number");
  await expect(cell(page, "Yard → Mall: Cost")).toHaveValue("two");
  await expect(page.getByTestId("objective")).toHaveCount(0);
});

test("named costs with no amounts are an assignment", async ({ page }) => {
  await page.goto("./#example=transport");
  await paste(page, "River → East: Cost", [
    ["", "Cook", "Wash"],
    ["First", 3, 7],
    ["Second", 2, 9],
  ]);
  await expect(cell(page, "Second: Supply")).toHaveValue("1");
  await expectObjective(page, 9);
});

test("a 300 × 300 tableau renders only the cells in view", async ({ page }) => {
  await page.goto("./");
  await button(page, "Random").click();
  await page.getByRole("dialog").getByRole("combobox").selectOption("Transportation");
  await cell(page, "Suppliers").fill("300");
  await cell(page, "Consumers").fill("300");
  await button(page, "Make it").click();
  await page.locator('[aria-label="A1 → B1: Cost"]').focus();
  await page.keyboard.press("Control+ArrowDown");
  await expect(page.locator('[aria-label="A300 → B1: Cost"]')).toBeFocused();
  await page.keyboard.press("Control+ArrowRight");
  const last = page.locator('[aria-label="A300 → B300: Cost"]');
  await expect(last).toBeFocused();
  await expect(last).toBeInViewport();
  await expect(page.locator('[aria-label="Supplier 300: Name"]')).toBeInViewport();
  expect(await page.locator("#form input").count()).toBeLessThan(700);
});

test.describe("on a dark phone, in Russian", () => {
  test.use({ viewport: { width: 360, height: 740 }, locale: "ru", colorScheme: "dark" });

  test("the tableau fits", async ({ page }) => {
    await page.goto("./#example=transport");
    await expect(cell(page, "Речная: Запас")).toHaveValue("45");
    await expectObjective(page, 890);
    await expectNoSideScroll(page);
    await expectAccessible(page);
  });
});
