// Tests of the matrix views: the badge that names the shape, toggling cells, sorting into a
// staircase, minors, and the comparison of methods. A ladder is a matrix whose rows of ones form a
// staircase, and a witness is a small submatrix that shows why a matrix is not convex. See
// docs/matrices.md.
import { button, expect, expectAccessible, expectObjective, linkTo, test } from "./support/page.js";
import { list } from "./support/random.js";

/** A problem with these item values, and for each row of item numbers a limit of at most 1. */
const problemFromRows = (items, ...rows) => ({
  items,
  limits: rows.map((row) => ({ items: row, max: 1 })),
});

const panel = (page) => page.getByRole("tabpanel");
const openTab = (page, name) => page.getByRole("tab", { name }).click();
/** A cell of the matrix, by the start of its name, such as "Limit 3, x₁". */
const matrixCell = (page, name) =>
  panel(page).getByRole("checkbox", { name: new RegExp(`^${name}($|,)`) });
const expectShape = (page, shape) =>
  expect(page.getByTestId("shape")).toHaveAttribute("data-value", shape);

/** The cells as they stand on the screen, a string of 0 and 1 for each row. */
function shownRows(page) {
  return panel(page)
    .getByRole("checkbox")
    .evaluateAll((cells) => {
      const placed = cells.map((element) => ({
        box: element.getBoundingClientRect(),
        digit: Number(element.ariaChecked === "true"),
      }));
      const tops = [...new Set(placed.map(({ box }) => Math.round(box.top)))].sort((a, b) => a - b);
      return tops.map((top) =>
        placed
          .filter(({ box }) => Math.round(box.top) === top)
          .sort((a, b) => a.box.left - b.box.left)
          .map(({ digit }) => digit)
          .join(""),
      );
    });
}

/** Whether each row is one block of ones, which starts and ends no earlier than the one above. */
const isStaircase = (rows) =>
  rows.every((row, index) => {
    if (!/^0*1+0*$/.test(row)) return false;
    if (index === 0) return true;
    const above = rows[index - 1];
    return row.indexOf("1") >= above.indexOf("1") && row.lastIndexOf("1") >= above.lastIndexOf("1");
  });

test("the badge names each shape and leads to the matrix", async ({ page }) => {
  const shapes = [
    [problemFromRows([1, 1, 1], [1, 2], [2, 3]), "Special ladder"],
    [problemFromRows([1, 1, 1], [1, 2, 3], [1], [2], [3]), "Convex matrix"],
    [problemFromRows([1, 1, 1, 1], [1, 2], [3, 4], [1, 3], [2, 4]), "Bipartite matrix"],
    [
      problemFromRows([1, 1, 1, 1, 1, 1], [1, 2, 3], [4, 5, 6], [1, 4], [2, 5], [3, 6]),
      "Transportation matrix",
    ],
    [problemFromRows([1, 1, 1], [1, 2], [2, 3], [1, 3]), "Not convex"],
  ];
  for (const [problem, name] of shapes) {
    await page.goto(linkTo(problem));
    await expect(page.getByTestId("shape")).toHaveText(name);
  }
  await page.goto("./#example=paper");
  await button(page, "General ladder").click();
  await expect
    .poll(() => shownRows(page))
    .toEqual(["1111111000000", "0011111111000", "0000111111111"]);
  await expectAccessible(page);
});

test("toggled cells break convexity and mend it, by mouse and by keyboard, and undo works", async ({
  page,
}) => {
  await page.goto(
    linkTo({
      items: [2, 3, 4],
      limits: [
        { from: 1, to: 2, max: 1 },
        { from: 2, to: 3, max: 1 },
        { from: 3, to: 3, max: 1 },
      ],
    }),
  );
  await expectShape(page, "special-ladder");
  await openTab(page, "The matrix");
  await matrixCell(page, "Limit 3, x₁").click();
  await expectShape(page, "not-convex");
  await expect(matrixCell(page, "Limit 3, x₁")).toHaveAccessibleName("Limit 3, x₁, in the witness");
  await expect(matrixCell(page, "Limit 3, x₁")).toBeFocused();
  await expectAccessible(page);

  for (const key of ["ArrowUp", "ArrowUp", "End", "Space"]) await page.keyboard.press(key);
  await expectShape(page, "general-ladder");
  expect(await shownRows(page)).toEqual(["111", "011", "101"]);
  await button(page, "Solve").click();
  await expectObjective(page, 4);

  await page.keyboard.press("Control+z");
  await expectShape(page, "not-convex");
});

test("a problem given by columns can be toggled too", async ({ page }) => {
  await page.goto(
    linkTo({
      items: [
        { value: 5, from: 1, to: 3 },
        { value: 4, from: 2, to: 2 },
      ],
      limits: list(3, () => ({ max: 1 })),
    }),
  );
  await openTab(page, "The matrix");
  await matrixCell(page, "Limit 2, x₁").click();
  await expect.poll(() => shownRows(page)).toEqual(["10", "01", "10"]);
  await button(page, "Solve").click();
  await expectObjective(page, 9);
});

test("a shuffled ladder slides into its staircase, and the order can be kept", async ({ page }) => {
  await page.goto(linkTo(problemFromRows([5, 1, 7, 2, 3], [1, 4], [2, 5], [3, 4], [1, 5])));
  await expect(page.getByTestId("shape")).toHaveText("Special ladder, shuffled");
  await button(page, "Watch it sort itself").click();
  const staircase = ["11000", "01100", "00110", "00011"];
  await expect.poll(() => shownRows(page)).toEqual(staircase);
  await expectAccessible(page);

  await button(page, "Given order").click();
  await expect.poll(() => shownRows(page)).toEqual(["10010", "01001", "00110", "10001"]);
  await button(page, "Slide into the staircase").click();
  await button(page, "Keep this order").click();
  await expect(page.getByTestId("shape")).toHaveText("Special ladder");
  expect(await shownRows(page)).toEqual(staircase);
  await button(page, "Solve").click();
  await expectObjective(page, 13);
});

test("shuffling keeps the problem", async ({ page }) => {
  await page.goto("./#example=stall");
  await openTab(page, "The matrix");
  await button(page, "Shuffle").click();
  await expect.poll(async () => isStaircase(await shownRows(page))).toBe(false);
  await button(page, "Slide into the staircase").click();
  await expect.poll(async () => isStaircase(await shownRows(page))).toBe(true);
  await button(page, "Solve").click();
  await expectObjective(page, 50);
});

test("a matrix that is not convex gets its answer, and then the reason why there are no steps", async ({
  page,
}) => {
  await page.goto("./#example=not-convex");
  const explanation = page.getByTestId("not-convex");
  await expect(explanation.getByTestId("relaxation")).toHaveAttribute("data-value", "1.5");
  await expect(explanation.getByTestId("relaxation")).toContainText("x₁ = ½, x₂ = ½ and x₃ = ½");
  await expect(explanation.getByTestId("witness")).toBeInViewport();
  await expect(explanation.locator(".matrix-cell")).toHaveText([..."110011101"]);
  await expect(page.getByTestId("narration")).toContainText("Optimal by search");
  await expect(button(page, "Step")).toHaveCount(0);
  await expectAccessible(page);
  await button(page, "Change the cells").click();
  await matrixCell(page, "Limit 3, x₁").click();
  await expect(explanation).toHaveCount(0);
});

test("each orientation has its own witness, names stay text, and a whole relaxation is not called fractional", async ({
  page,
}) => {
  const star = [[2, 3, 4], [2], [3], [4]];
  const problem = problemFromRows(
    list(8, () => 1),
    ...star,
    [5, 6],
    [5, 7],
    [5, 8],
    [1],
  );
  problem.limits[0].name = "<b>A & B</b>";
  problem.limits.push({ items: [5], max: 1 });
  await page.goto(linkTo(problem));
  await openTab(page, "The matrix");
  const explanation = panel(page);
  await expect(explanation.getByTestId("witness")).toContainText(
    "x₅, x₆, x₇ and x₈, one of the limits 5, 6 and 7",
  );
  await explanation.getByRole("button", { name: "By columns" }).click();
  await expect(explanation.getByTestId("witness")).toContainText(
    "“<b>A & B</b>”, 2, 3 and 4, one of x₂, x₃ and x₄",
  );
  await expect(explanation.getByTestId("relaxation")).toContainText(
    "happens to return whole numbers",
  );
});

test("a minor is picked and reduced step by step", async ({ page }) => {
  await page.goto("./#example=paper");
  await openTab(page, "Why whole numbers?");
  const next = button(panel(page), "Next");
  const value = page.getByTestId("minor");
  const words = page.getByTestId("elimination");
  await expect(value).toHaveText("?");
  await next.click();
  await expect(words).toContainText("Subtract it from “Limit 2”");
  await expectAccessible(page);
  for (let step = 0; step < 3; step++) await next.click();
  await expect(value).toHaveAttribute("data-value", "-1");
  await button(panel(page), "Previous").click();
  await expect(value).toHaveText("?");

  // Picking x₈ in place of x₇ makes two columns equal, so the minor is 0.
  await panel(page).getByTitle("x₇").first().click();
  await expect(panel(page).getByRole("status")).toContainText("3 limits and 2 items");
  for (const key of ["ArrowRight", "Enter"]) await page.keyboard.press(key);
  await expect(panel(page).getByText("0 of 5")).toBeVisible();
  for (let step = 0; step < 5; step++) await next.press("Enter");
  await expect(value).toHaveAttribute("data-value", "0");

  await page.goto("./#example=not-convex");
  await expect(panel(page).getByRole("status")).toContainText("the proof does not apply");
});

test("the three methods agree, and follow an edit", async ({ page }) => {
  await page.goto("./#example=paper");
  await openTab(page, "Three methods");
  const expectTotals = async (total) => {
    for (const method of ["decomposition", "strongest", "simplex", "flow"]) {
      await expect(page.getByTestId(`compare-${method}`).getByRole("cell")).toHaveText([
        String(total),
        /^\d+/,
        /\d m?s$/,
        "",
      ]);
    }
    await expect(panel(page).getByRole("status")).toHaveText("All agree");
  };
  await expectTotals(64);
  await expectAccessible(page);
  await page.goto("./#example=stall");
  await expectTotals(50);
  await page.goto("./#example=not-convex");
  await expect(page.getByTestId("compare-decomposition")).toContainText("Does not apply");
});

test("a large problem gets dots, a window for minors, and a comparison on request", async ({
  page,
}) => {
  const count = 12_000;
  // 7919 is a prime that does not divide the count, so this shuffles the item numbers.
  const shuffledItem = (item) => ((item * 7919) % count) + 1;
  await page.goto(
    linkTo(
      problemFromRows(
        list(count, (item) => 1 + (item % 9)),
        ...list(count / 10 - 1, (row) => list(20, (offset) => shuffledItem(10 * row + offset))),
      ),
    ),
  );
  await expect(page.getByTestId("shape")).toHaveText("Special ladder, shuffled");
  await openTab(page, "The matrix");
  // The fraction of the canvas's pixels that are painted. Every fourth byte is an alpha value.
  const paintedFraction = () =>
    panel(page)
      .getByRole("img")
      .evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((byte, index) => index % 4 === 3 && byte > 0).length / (data.length / 4);
      });
  await expect.poll(paintedFraction).toBeGreaterThan(0.1);
  await button(page, "Slide into the staircase").click();
  await expect.poll(paintedFraction).toBeLessThan(0.03);

  await openTab(page, "Why whole numbers?");
  await expect(panel(page)).toContainText("A part of the matrix is shown.");
  await expect(page.getByTestId("minor")).toHaveText("?");

  await openTab(page, "Three methods");
  await button(page, "Compare").click();
  await expect(page.getByTestId("compare-simplex")).toContainText("takes at most 10000 items");
  await expect(page.getByTestId("compare-flow").locator("[data-value]")).toBeVisible();
});

test.describe("on a phone, in the dark and in Russian", () => {
  test.use({ viewport: { width: 360, height: 740 }, colorScheme: "dark", locale: "ru-RU" });

  test("every view fits and is accessible", async ({ page }) => {
    // Four checks by axe take long on a busy machine.
    test.slow();
    const expectFitsAndAccessible = async () => {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      await expectAccessible(page);
    };
    await page.goto("./#example=not-convex");
    await expect(page.getByTestId("relaxation")).toContainText("целевая функция равна 1,5");
    await expectFitsAndAccessible();
    await page.goto("./#example=shuffled");
    for (const [tab, words] of [
      ["Матрица", "после перестановки"],
      ["Почему решение целое?", "единицы идут подряд"],
      ["Три метода", "Все ответы совпали"],
    ]) {
      await openTab(page, tab);
      await expect(panel(page)).toContainText(words);
      await expectFitsAndAccessible();
    }
  });
});
