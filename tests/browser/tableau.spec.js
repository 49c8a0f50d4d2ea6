// Tests of the form's tableau for transportation problems: a grid of costs with a row for each
// supplier and a column for each consumer, and their supplies and demands at its edges.
import {
  textField,
  formRadio,
  expectNoSideScroll,
  expectSaved,
  keepFormOpen,
  paste,
  problemOnPage,
  startNew,
} from "./support/form.js";
import { button, expect, expectAccessible, expectObjective, test } from "./support/page.js";

/**
 * A tableau to paste. The best plan sends all of Kiln's supply to Dock and all of Yard's to Mall,
 * and costs 10·1 + 20·2 = 50.
 */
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

test.beforeEach(({ page }) => keepFormOpen(page));

test("the same tableau comes from every way of laying it out", async ({ page }) => {
  // Each text is one tableau as a spreadsheet copies it. The route from the second supplier to
  // the second consumer is forbidden, and is marked in various ways.
  const layouts = [
    "1\t4\t10\n3\t-\t20\n22\t8\t",
    "1\t4\t10\n3\t\t20\n22\t8\t30",
    "\tP\tQ\tSupply\nK\t1\t4\t10\nL\t3\tx\t20\nDemand\t22\t8\n",
    "План\n\n\t1\t2\tЗапасы\n1\t1\t4\t10\n2\t3\tM\t20\nПотребности\t22\t8\t30",
    "from/to\tP\tQ\t\nK\t1\t4\t10\nL\t3\t∞\t20\n\t22\t8\t",
    "\tP\tQ\tSupply\nK\t1\t4\t<= 10\nL\t3\tx\t5-20\nDemand\t>= 22\t= 8\n",
  ];
  await page.goto("./");
  for (const text of layouts) {
    await startNew(page, "Transportation tableau");
    await paste(page, "A1 → B1: Cost", text);
    await expect(
      page.getByText("Pasted. The tableau has 2 suppliers and 2 consumers."),
      text,
    ).toBeVisible();
    const { items, limits } = await problemOnPage(page);
    expect(
      [items.map(({ value }) => value), limits.map(({ min, max }) => max ?? min)],
      text,
    ).toEqual([
      [1, 4, 3],
      [10, 20, 22, 8],
    ]);
    await expectObjective(page, 2 * 1 + 8 * 4 + 20 * 3);
  }
});

test("pasted numbers follow each other's decimal mark, or are asked about", async ({ page }) => {
  await page.goto("./");
  await startNew(page, "Transportation tableau");
  await paste(page, "A1 → B1: Cost", [
    ["", "Leeds", "York", "supply"],
    ["North", "1.200", "950,50", 50],
    ["South", "1.100", "1.300", 40],
    ["demand", 30, 35],
  ]);
  await expectObjective(page, 35 * 950.5 + 30 * 1100);

  await paste(page, "South → Leeds: Cost", [["1.000", "2.000"]]);
  await expect(page.getByRole("alert")).toContainText("“1.000” can be read two ways");
  await expectAccessible(page);
  await button(page, "1000").click();
  await expectObjective(page, 35 * 950.5 + 30 * 1000);

  await formRadio(page, "Capacities").check();
  await paste(page, "South → York: Capacity", [
    ["", "Leeds", "York"],
    ["North", 100, 100],
    ["South", 20, 100],
  ]);
  await expectObjective(page, 35 * 950.5 + 20 * 1000 + 10 * 1200);
});

test("a pasted tableau takes forbidden routes and capacities", async ({ page }) => {
  await openTwoByTwo(page);
  await expect(page.getByText("Balanced: supply and demand are both 30.")).toBeVisible();

  await formRadio(page, "Capacities").check();
  await textField(page, "Kiln → Dock: Capacity").fill("6");
  await expectObjective(page, 6 * 1 + 4 * 4 + 4 * 3 + 16 * 2);
  await formRadio(page, "Costs").check();
  await expect(page.locator("#form").getByText("≤6")).toBeVisible();

  await textField(page, "Kiln → Dock: Cost").click();
  await page.keyboard.press("Backspace");
  await expectObjective(page, 10 * 4 + 10 * 3 + 10 * 2);
  await expectAccessible(page);
  await page.keyboard.type("0,5");
  await expectObjective(page, 6 * 0.5 + 4 * 4 + 4 * 3 + 16 * 2);

  await expectSaved(page);
  await page.reload();
  await expect(textField(page, "Kiln → Dock: Cost")).toHaveValue("0.5");
});

test("an unbalanced tableau meets the smaller side in full, unless told otherwise", async ({
  page,
}) => {
  await openTwoByTwo(page);
  await textField(page, "Yard: Supply").fill("25");
  await expect(page.getByText("The suppliers keep 5.")).toBeVisible();
  await expectObjective(page, 50);
  await textField(page, "Yard: Supply").fill("5");
  await expect(page.getByText("the consumers go short by 15.")).toBeVisible();
  await expectObjective(page, 10 * 1 + 5 * 2);

  await textField(page, "Mall: Demand").fill(">= 12");
  await expectObjective(page, 3 * 1 + 7 * 4 + 5 * 2);
  await page.getByLabel("Consumers get").selectOption("exactly their demand");
  await expect(page.locator("#form")).toContainText("No solution");
});

test("suppliers and consumers are added, renamed and removed by keyboard", async ({ page }) => {
  await openTwoByTwo(page);
  await button(page, "Add supplier").press("Enter");
  await expect(textField(page, "A3 → Dock: Cost")).toBeFocused();
  for (const key of ["0", "Tab", "1", "Tab", "5"]) await page.keyboard.press(key);
  await expectObjective(page, 45);
  await textField(page, "A3 → Dock: Cost").focus();
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("<b>A & B</b>");
  await expect(textField(page, "<b>A & B</b> → Mall: Cost")).toHaveValue("1");

  await textField(page, "Consumer 1: Name").focus();
  await page.keyboard.press("Tab");
  await expect(button(page, "Remove consumer Dock")).toBeFocused();
  await page.keyboard.press("Enter");
  await expectObjective(page, 5 * 1 + 15 * 2);
  await button(page, "Add consumer").click();
  await expect(textField(page, "Kiln → B2: Cost")).toBeFocused();
});

test("a mistyped cost is kept and named, and follows its cell", async ({ page }) => {
  await openTwoByTwo(page);
  await textField(page, "Yard → Mall: Cost").fill("two");
  await textField(page, "Kiln → Mall: Cost").fill("");
  await expect(page.getByRole("alert")).toContainText("Yard → Mall: “two” is not a number");
  await expect(textField(page, "Yard → Mall: Cost")).toHaveValue("two");
  await expect(page.getByTestId("objective")).toHaveCount(0);
});

test("named costs with no amounts are an assignment", async ({ page }) => {
  await page.goto("./#example=transport");
  await paste(page, "River → East: Cost", [
    ["", "Cook", "Wash"],
    ["First", 3, 7],
    ["Second", 2, 9],
  ]);
  await expect(textField(page, "Second: Supply")).toHaveValue("1");
  await expectObjective(page, 9);
});

test("a 300 × 300 tableau renders only the cells in view", async ({ page }) => {
  await page.goto("./");
  await button(page, "Random").click();
  await page.getByRole("dialog").getByRole("combobox").selectOption("Transportation");
  await textField(page, "Suppliers").fill("300");
  await textField(page, "Consumers").fill("300");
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
    await expect(textField(page, "Речная: Запас")).toHaveValue("45");
    await expectObjective(page, 890);
    await expectNoSideScroll(page);
    await expectAccessible(page);
  });
});
