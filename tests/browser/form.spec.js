// Tests of the form in which a problem is edited: typing, pasting, errors, undo, reordering, and
// the JSON view. The address "./" opens the default example, whose optimum is 64.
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
import {
  button,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  linkTo,
  test,
} from "./support/page.js";

/** The row of the form that holds the field with this label. */
const rowOf = (page, label) => page.getByRole("row").filter({ has: textField(page, label) });

/** Types each text into the focused field, followed by Enter, which moves down a row. */
async function typeRows(page, ...rows) {
  for (const row of rows) {
    await page.keyboard.type(row);
    await page.keyboard.press("Enter");
  }
}

test.beforeEach(({ page }) => keepFormOpen(page));

test("a different problem is typed in and solved", async ({ page }) => {
  await page.goto("./");
  await startNew(page, "A blank problem");
  await expect(textField(page, "New item: Value")).toBeFocused();
  await expect(textField(page, "Item 1: Value")).toHaveCount(0);
  await expect(textField(page, "Limit 1: At most")).toHaveCount(0);
  await typeRows(page, "5", "4,5", "3.25", "-1");
  await button(page, "Add limit").click();
  await textField(page, "Limit 1: To").fill("2");
  await textField(page, "Limit 1: At most").fill("1");
  await button(page, "Solve").click();
  await expectObjective(page, 8.25);
  await expectBound(page, 8.25);

  await textField(page, "Item 3: Copies").fill("2");
  await expectObjective(page, 11.5);
  await textField(page, "Limit 1: At least").fill("1");
  await formRadio(page, "Minimise").check();
  await expectObjective(page, 3.5);
  await expect(page.locator("#form")).toContainText("Optimum3.5");
});

test("requests over time are typed in by columns", async ({ page }) => {
  await page.goto("./");
  await startNew(page, "Requests over time");
  await textField(page, "New limit: At most").click();
  await typeRows(page, "2", "1");
  await paste(page, "New item: Name", [
    ["long", 10, "*", 1, 2],
    ["short", 3, "*", 1, 1],
  ]);
  await expect(textField(page, "Item 1: Copies")).toHaveValue("∞");
  await expectObjective(page, 13);
});

test("an error stands beside its field, keeps the typing and hides the result", async ({
  page,
}) => {
  await page.goto("./");
  await expectObjective(page, 64);
  await textField(page, "Item 2: Value").fill("6o");
  await textField(page, "Item 3: Value").focus();
  await expect(rowOf(page, "Item 2: Value").getByRole("alert")).toContainText(
    "“6o” is not a number",
  );
  await expect(textField(page, "Item 2: Value")).toHaveValue("6o");
  await expect(textField(page, "Item 2: Value")).toHaveAccessibleDescription(/not a number/);
  await expect(page.getByTestId("objective")).toHaveCount(0);
  await expectAccessible(page);

  await button(page, "Remove item 1").click();
  await expect(textField(page, "Item 1: Value")).toHaveValue("6o");
  await textField(page, "Item 1: Value").fill("60");
  await expectObjective(page, 118);
  await expect(page.getByRole("alert")).toHaveCount(0);

  await textField(page, "Limit 2: To").fill("99");
  await expect(rowOf(page, "Limit 2: To").getByRole("alert")).toContainText("there is no item 99");
  await expect(page.getByTestId("objective")).toHaveCount(0);
  await page.keyboard.press("Escape");
  await expect(textField(page, "Limit 2: To")).toHaveValue("9");
  await expectObjective(page, 118);
});

test("an error far down a linked problem is scrolled to", async ({ page }) => {
  const limits = Array.from({ length: 500 }, (_, index) => ({
    from: 1,
    to: 2,
    max: 1,
    ...(index === 399 && { min: 2 }),
  }));
  await page.goto(linkTo({ items: [1, 2], limits }));
  await expect(rowOf(page, "Limit 400: At least").getByRole("alert")).toContainText(
    "is above its max",
  );
});

test("undo and redo take a cell's typing as one step", async ({ page }) => {
  await page.goto("./");
  await textField(page, "Item 7: Value").click();
  await page.keyboard.type("114");
  await expectObjective(page, 164);
  await button(page, "Remove limit 1").click();
  await expect(textField(page, "Limit 3: From")).toHaveCount(0);

  await button(page, "Undo").click();
  await expect(textField(page, "Limit 3: From")).toHaveValue("5");
  await textField(page, "Item 7: Value").focus();
  await page.keyboard.press("ControlOrMeta+Z");
  await expect(textField(page, "Item 7: Value")).toHaveValue("14");
  await expectObjective(page, 64);
  await expect(button(page, "Undo")).toBeDisabled();
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await expectObjective(page, 164);
});

test("the work survives a reload, unfinished typing too", async ({ page }) => {
  await page.goto("./");
  await textField(page, "Item 7: Value").fill("20");
  await textField(page, "Limit 1: At most").fill("four");
  await expectSaved(page);
  await page.reload();
  await expect(textField(page, "Item 7: Value")).toHaveValue("20");
  await expect(textField(page, "Limit 1: At most")).toHaveValue("four");
  await button(page, "Restore the last valid numbers").click();
  await expectObjective(page, 70);
});

test("moving items and limits by keys, buttons and dragging keeps the problem", async ({
  page,
}) => {
  await page.goto("./");
  await textField(page, "Item 2: Value").focus();
  await page.keyboard.press("Alt+ArrowDown");
  await expect(textField(page, "Item 3: Value")).toBeFocused();
  await expect(textField(page, "Item 3: Value")).toHaveValue("6");
  await expect(textField(page, "Limit 2: Items")).toHaveValue("2, 4–10");
  await expectObjective(page, 64);
  await button(page, "Move item 3 up").click();
  await expect(textField(page, "Limit 2: From")).toHaveValue("3");

  await rowOf(page, "Limit 1: From").getByRole("rowheader").dragTo(textField(page, "Limit 3: To"));
  expect((await problemOnPage(page)).limits.map(({ from }) => from)).toEqual([3, 5, 1]);
  await expectObjective(page, 64);
});

test("the matrix is rewritten as lists and by columns, or the form says why not", async ({
  page,
}) => {
  await page.goto("./");
  const matrixNotation = page.getByLabel("Matrix given as");
  await matrixNotation.selectOption("ranges of limits");
  await expect(textField(page, "Item 3: To")).toHaveValue("2");
  await expectObjective(page, 64);
  await matrixNotation.selectOption("lists of items");
  await textField(page, "Limit 3: Items").fill("5-7, 13");
  await matrixNotation.selectOption("ranges of items");
  await expect(page.getByRole("alert").filter({ hasText: "not neighbours" })).toBeVisible();
  await expect(matrixNotation).toHaveValue("lists");
});

test("a row and a block are pasted from a spreadsheet", async ({ page }) => {
  await page.goto("./");
  await startNew(page, "A blank problem");
  await paste(page, "New item: Value", [["4", "6,5", "1 200,25", "9"]]);
  await expect(page.getByText("Pasted 4 rows: Value.")).toBeVisible();
  await paste(page, "New limit: Name", [
    ["Max", "Name", "From", "To"],
    [1, '"left ""wing"""', 1, 3],
    [1, "right", 3, 4],
  ]);
  await expect(textField(page, "Limit 1: Name")).toHaveValue('left "wing"');
  await expectObjective(page, 1200.25);

  await paste(page, "Limit 1: At most", [
    [1, 2],
    [3, 4],
  ]);
  await expect(page.getByRole("alert")).toContainText("Nothing was pasted");
  await button(page, "Undo").click();
  await expectObjective(page, 1219.75);
});

test("a sliding window is added in one go", async ({ page }) => {
  await page.goto(linkTo({ items: [5, 1, 1, 5, 6, 1], limits: [] }));
  await button(page, "Sliding window…").click();
  await textField(page, "Neighbours (w)").fill("7");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText(
    "Enter a whole number from 1 to 6.",
  );
  await expectAccessible(page);
  await textField(page, "Neighbours (w)").fill("3");
  await button(page, "Add the limits").click();
  await expect(button(page, "Sliding window…")).toBeFocused();
  await expectObjective(page, 11);
  expect((await problemOnPage(page)).limits).toEqual(
    [1, 2, 3, 4].map((from) => ({ from, to: from + 2, max: 1 })),
  );
});

test("a random problem follows its seed", async ({ page }) => {
  await page.goto("./");
  async function randomItems(shape, seed) {
    await button(page, "Random").click();
    await page.getByRole("dialog").getByRole("combobox").selectOption(shape);
    await textField(page, "Seed").fill(String(seed));
    await button(page, "Make it").click();
    await expect(textField(page, "Title")).toHaveValue(`${shape}, seed ${seed}`);
    await expect(page.getByTestId("objective")).toBeVisible();
    return (await problemOnPage(page)).items;
  }
  const first = await randomItems("Ladder", 7);
  expect(await randomItems("Ladder", 8)).not.toEqual(first);
  expect(await randomItems("Ladder", 7)).toEqual(first);
  for (const shape of ["Ladder with tied values", "Bookings", "Transportation"])
    expect(await randomItems(shape, 7)).toHaveLength(20);
});

test("the JSON is edited, in any form of the format", async ({ page }) => {
  await page.goto("./");
  await formRadio(page, "JSON").check();
  const json = textField(page, "The problem as JSON");
  await json.fill('{"items": [1, 2],\n "limits": [{"from": 1 "to": 2}]}');
  await expect(page.getByRole("alert")).toContainText("Line 2, column 24");
  await expect(formRadio(page, "Lists")).toBeDisabled();
  await json.fill('{"items": [1, 2], "limits": [{"form": 1}]}');
  await expect(page.getByRole("alert")).toContainText("limits[0].form: there is no such field");
  await expectAccessible(page);

  const columns =
    '{"items": {"value": [3, 4], "copies": [null, 2], "from": [1, 1], "to": [1, 2]}, "limits": {"max": [2, 1]}}';
  await json.fill(columns);
  await expectObjective(page, 7);
  await expect(json).toHaveValue(columns);
  await formRadio(page, "Lists").check();
  await expect(textField(page, "Item 2: Copies")).toHaveValue("2");
});

test("names stay text", async ({ page }) => {
  const name = "<b>A & B</b>";
  await page.goto("./");
  for (const label of ["Title", "Item 7: Name", "Limit 1: Name"])
    await textField(page, label).fill(name);
  await expectSaved(page);
  await page.reload();
  await expect(textField(page, "Item 7: Name")).toHaveValue(name);
  await expectObjective(page, 64);
  await button(page, "Examples").click();
  await expect(page.getByRole("dialog").getByRole("link", { name })).toBeVisible();
  await expect(page.locator("b", { hasText: /^A & B$/ })).toHaveCount(0);
});

test("100,000 items are edited in a sheet that renders only a few rows", async ({ page }) => {
  await page.goto("./#example=large");
  await textField(page, "Item 1: Value").focus();
  await page.keyboard.press("Control+End");
  await expect(textField(page, "Item 100000: Value")).toBeFocused();
  expect(await page.locator("#form").getByRole("row").count()).toBeLessThan(60);
  await page.keyboard.type("777");
  await expectSaved(page);
  await page.reload();
  await textField(page, "Item 1: Value").focus();
  await page.keyboard.press("Control+End");
  await expect(textField(page, "Item 100000: Value")).toHaveValue("777");
});

test("the form stays still under the pointer while the picture beside it changes", async ({
  page,
}) => {
  await page.goto("./");
  await expectObjective(page, 64);
  const field = textField(page, "Limit 1: At least");
  await field.click();
  const { y } = await field.boundingBox();
  await field.fill("4");
  await textField(page, "Limit 1: At most").fill("7");
  await textField(page, "Limit 1: At least").fill("7");
  await textField(page, "Limit 2: At most").fill("1");
  await expect(page.locator("#form")).toContainText("No solution");
  expect(Math.abs((await field.boundingBox()).y - y)).toBeLessThan(3);
});

test.describe("on a dark phone, in Russian", () => {
  test.use({ viewport: { width: 360, height: 740 }, locale: "ru", colorScheme: "dark" });

  test("the form fits, speaks Russian and reads a decimal comma", async ({ page }) => {
    await page.goto("./#example=hotel");
    await textField(page, "Предмет 1: Ценность").fill("190,125");
    await expectObjective(page, 2000.125);
    await textField(page, "Ограничение 1: Макс.").fill("-1");
    await expect(page.getByRole("alert")).toHaveText("Введите целое число не меньше 0.");
    await expectNoSideScroll(page);
    await expectAccessible(page);
    for (const name of ["Примеры", "Новая", "Случайная"]) {
      await button(page, name).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
  });
});
