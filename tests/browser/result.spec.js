// Tests of the Result panel: what is chosen and why, other optima, and problems that have no
// optimum. "Example 1" is the default example, which the address "./" opens.
import { dropFile, printedPage, downloadedFile } from "./support/files.js";
import { button, expect, expectObjective, linkTo, test } from "./support/page.js";

const result = (page) => page.getByRole("region", { name: "Result" });
const table = (page, name) => result(page).getByRole("table", { name, exact: true });
/** The names of the chosen items, joined by spaces. */
const chosenNames = async (page) =>
  (await table(page, "Items").locator(".result-name").allTextContents()).join(" ");

test("both optima of Example 1 can be seen", async ({ page }) => {
  await page.goto("./");
  await expect(result(page)).toContainText("Optimal selection 1 of 2");
  const first = await chosenNames(page);
  await button(page, "Next optimal selection").click();
  await expect(result(page)).toContainText("Optimal selection 2 of 2");
  expect([first, await chosenNames(page)].sort()).toEqual([
    "x2 x4 x6 x7 x8 x9 x11 x12",
    "x2 x5 x6 x7 x8 x9 x11",
  ]);
  await expect(table(page, "Items").getByRole("row").filter({ hasText: /^x2/ })).toContainText(
    "in all",
  );
  await expect(table(page, "Limits").getByRole("row", { name: /^Limit 3/ })).toContainText("6 ≤ 6");
});

test("each limit's price is put in words", async ({ page }) => {
  const items = [{ value: 7, copies: 9 }, { value: -2, copies: 9 }, 5];
  await page.goto(
    linkTo({
      items,
      limits: [
        { from: 1, to: 1, max: 3 },
        { from: 2, to: 2, min: 4 },
        { from: 3, to: 3, max: 2 },
      ],
    }),
  );
  await expectObjective(page, 18);
  await expect(table(page, "Limits").locator(".result-meaning")).toHaveText([
    "Allowing one more adds at most 7",
    "Requiring one fewer adds at most 2",
    "Loosening it gains nothing",
  ]);
  await expect(result(page)).toContainText("No other selection is as good");
});

test("an infeasible problem shows its conflict on the picture", async ({ page }) => {
  await page.goto("./#example=infeasible");
  await expect(result(page)).toContainText("Limits 1, 2 and 3 cannot hold together");
  const conflictingLimits = page.locator(".picture [data-limit]", { hasText: "in conflict" });
  await expect
    .poll(() => conflictingLimits.evaluateAll((rows) => rows.map((row) => row.dataset.limit)))
    .toEqual(["1", "2", "3"]);
  await expect(page.getByTestId("objective")).toHaveCount(0);
  await expect(page.getByTestId("bound")).not.toHaveAttribute("data-value");
});

test("an unbounded problem names its item", async ({ page }) => {
  await page.goto(
    linkTo({
      items: [1, { name: "gold", value: 2, copies: "unlimited" }],
      limits: [{ from: 1, to: 1, max: 1 }],
    }),
  );
  await expect(result(page)).toContainText("Every further copy of gold");
  await expect(page.getByTestId("narration")).toContainText("There is no best selection");
});

for (const [name, problem, total] of [
  ["nothing at all", { items: [], limits: [] }, 0],
  ["no limits", { items: [3, -1, 0], limits: [] }, 3],
  [
    "an empty limit",
    {
      items: [0, 0],
      limits: [
        { items: [], max: 1 },
        { items: [2], max: 0 },
      ],
    },
    0,
  ],
  [
    "negative values",
    {
      goal: "min",
      items: [-3, 2, -0.5, 4],
      limits: [
        { from: 1, to: 3, max: 1 },
        { from: 2, to: 4, min: 1, max: 2 },
      ],
    },
    -0.5,
  ],
]) {
  test(`a problem with ${name} is drawn and solved`, async ({ page }) => {
    await page.goto(linkTo(problem));
    await expectObjective(page, total);
    await expect(page.locator(".picture > svg")).toBeVisible();
    expect(await page.locator("#stage").innerHTML()).not.toMatch(/NaN|Infinity/);
    await button(page, "Solve").click();
    await expect(page.getByTestId("best")).toHaveAttribute("data-value", String(total));
  });
}

test("100,000 items get an overview that zooms, and tables of only the rows in view", async ({
  page,
}) => {
  await page.goto("./#example=large");
  await expect(page.getByTestId("objective")).toBeVisible();
  const inView = page.getByTestId("in-view");
  await expect(inView).toHaveText("Items 1–300 of 100,000");
  await button(page, "Whole").click();
  await expect(inView).toHaveText("Items 1–100,000 of 100,000");
  await button(page, "Zoom in").click();
  await expect(inView).toHaveText("Items 25,001–75,000 of 100,000");

  const limits = table(page, "Limits");
  expect(await limits.getByRole("row").count()).toBeLessThan(40);
  await limits.evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(limits).toContainText("Limit 5000");
  await button(page, "Step").click();
  await expect(page.getByTestId("narration")).toContainText("Pair step");
});

const TRANSPORT_CSV =
  ",North,East,Supply\nHill,8,6,30\nRiver,9,12,45\nValley,14,9,25\nDemand,60,40,\n";

test("a transport table lands on its shipments, which go to Excel and to paper", async ({
  page,
}) => {
  await page.goto("./");
  await dropFile(page, "mills.csv", TRANSPORT_CSV);
  await button(page, "Open the problem").click();
  await expectObjective(page, 15 * 8 + 15 * 6 + 45 * 9 + 25 * 9);
  await expect(table(page, "Shipments")).toBeInViewport();
  await expect(page.getByTestId("narration")).toContainText("The optimum is 840");

  const workbook = await downloadedFile(page, button(page, "Save the shipments as Excel"));
  expect(workbook.name).toMatch(/-shipments\.xlsx$/);
  expect(workbook.text.slice(0, 2)).toBe("PK");

  const firstLine = (await printedPage(page, button(page, "Print"))).locator("tbody tr").first();
  await expect(firstLine.locator("th, .result-shipment")).toHaveText(["Hill", "15", "15"]);
});
