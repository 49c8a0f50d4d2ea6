// Tests of problems that are not convex (sizes, weights, ranges that wrap round), and so need the
// search: typing them, drawing them, and what the page says of a search.
import { readFile } from "node:fs/promises";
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
import { button, expect, expectAccessible, expectObjective, linkTo, test } from "./support/page.js";
import { list, seeded } from "./support/random.js";

const result = (page) => page.locator("#result");
const toggle = (page, name) => page.getByRole("switch", { name });
/**
 * The size of an item's shape in the picture, and the number of separate pieces it is drawn in.
 * Each piece starts with an M command in the SVG path.
 */
const itemShape = (page, item) =>
  page.locator(`.picture [data-item="${item}"] .body`).evaluate((path) => ({
    width: path.getBBox().width,
    height: path.getBBox().height,
    pieces: path.getAttribute("d").split("M").length - 1,
  }));

/**
 * A problem of thirty unrelated knapsack limits over the same items. The search finds good
 * selections at once, but would need hours to prove one optimal.
 */
function hardProblem() {
  const draw = seeded(7);
  const rows = list(30, () => list(250, () => draw(1, 1000)));
  return {
    items: list(
      250,
      (item) => Math.round(rows.reduce((sum, row) => sum + row[item], 0) / 30) + draw(0, 500),
    ),
    limits: rows.map((weights) => ({ items: list(250, (item) => item + 1), weights, max: 31_000 })),
  };
}

test("the seven-day week is typed into the form, and its optimum is seen", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto("./");
  await startNew(page, "Requests over time");
  await formRadio(page, "Minimise").check();
  for (const need of [17, 13, 15, 19, 14, 16, 11])
    await textField(page, "New limit: At least").fill(String(need));
  // Each item is a shift of five days that starts on `day`. That of day 4 is the first to wrap
  // round.
  for (let day = 1; day <= 7; day++) {
    await textField(page, "New item: Value").fill("1");
    for (const [field, text] of Object.entries({ Copies: "*", From: day, To: ((day + 3) % 7) + 1 }))
      await textField(page, `Item ${day}: ${field}`).fill(String(text));
    if (day !== 4) continue;
    await expect(page.getByRole("alert")).toContainText("From 4 to 1 runs backwards");
    await button(page, "Wrap round").click();
    await expect(toggle(page, "Repeats")).toBeChecked();
    await expect(textField(page, "Item 4: To")).toBeFocused();
  }
  await expectObjective(page, 23);
  await expect(result(page)).toContainText("Optimal by search");
  await expect(page.getByTestId("totals")).toContainText(/22\.33.*23/);
  expect((await itemShape(page, 3)).pieces).toBe(1);
  expect((await itemShape(page, 4)).pieces).toBe(2);
  await expectAccessible(page);

  await expectSaved(page);
  await page.reload();
  await expectObjective(page, 23);
  await toggle(page, "Repeats").uncheck();
  await expect(button(page, "Wrap round")).toBeVisible();
  await button(page, "Undo").click();
  await expectObjective(page, 23);
});

test("sizes stay out of the way until they are asked for, and undo brings them back", async ({
  page,
}) => {
  await keepFormOpen(page);
  await page.goto(linkTo({ items: [6, 5, 4], limits: [{ from: 1, to: 3, max: 3 }] }));
  await expectObjective(page, 15);
  await expect(textField(page, "Item 1: Size")).toHaveCount(0);
  await toggle(page, "Sizes").check();
  await textField(page, "Item 1: Size").fill("0");
  await expect(page.getByRole("alert")).toContainText("1 or more");
  await textField(page, "Item 1: Size").fill("3");
  await expectObjective(page, 9);
  await expect(page.getByTestId("witness")).toContainText("Limit 1 counts x₁ for 3, but x₂ for 1");
  await toggle(page, "Sizes").uncheck();
  await expectObjective(page, 15);
  await button(page, "Undo").click();
  await expect(textField(page, "Item 1: Size")).toHaveValue("3");
});

test("pasting a column of sizes makes the form show its Size column", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto(linkTo({ items: [1, 1], limits: [{ from: 1, to: 2, max: 3 }] }));
  await paste(page, "Item 1: Name", [
    ["Name", "Weight", "Value"],
    ["Tent", "3", "7"],
    ["Map", "1", "5"],
  ]);
  await expect(textField(page, "Item 1: Size")).toHaveValue("3");
  await expectObjective(page, 7);
});

test("weights are typed in a list, follow a moved item, and are never lost to a range", async ({
  page,
}) => {
  await keepFormOpen(page);
  await page.goto(linkTo({ items: [6, 5, 4], limits: [{ items: [1, 2, 3], max: 3 }] }));
  await textField(page, "Limit 1: Items").fill("1x3, 2, 3*2");
  await expectObjective(page, 9);
  await textField(page, "Item 1: Value").press("Alt+ArrowDown");
  await expect(textField(page, "Limit 1: Items")).toHaveValue("1, 2×3, 3×2");
  await expectObjective(page, 9);
  await page.getByLabel("Matrix given as").selectOption("rows");
  await expect(page.getByRole("alert")).toContainText("Only a list can give weights");
  expect((await problemOnPage(page)).limits).toEqual([
    { items: [1, 2, 3], weights: [1, 3, 2], max: 3 },
  ]);
});

test("routes with sizes are not offered as a tableau, which has no place for them", async ({
  page,
}) => {
  await keepFormOpen(page);
  const linkToRoutes = (size) =>
    linkTo({
      items: list(4, (item) => ({ value: item + 1, size })),
      limits: [
        [1, 2],
        [3, 4],
        [1, 3],
        [2, 4],
      ].map((items) => ({ items, max: 2 })),
    });
  await page.goto(linkToRoutes(1));
  await expect(formRadio(page, "Tableau")).toHaveCount(1);
  await page.goto(linkToRoutes(2));
  await expectObjective(page, 5);
  await expect(formRadio(page, "Tableau")).toHaveCount(0);
  await expect(textField(page, "Item 4: Size")).toHaveValue("2");
});

test("equal sizes are proved by prices and have steps, and only a search fetches the full module", async ({
  page,
}) => {
  const wasmUrls = new Set();
  page.on("request", (request) => {
    if (request.url().endsWith(".wasm")) wasmUrls.add(request.url());
  });
  await page.goto(
    linkTo({
      items: [6, 5, 4].map((value) => ({ value, size: 2 })),
      limits: [{ from: 1, to: 3, max: 5 }],
    }),
  );
  await expectObjective(page, 11);
  await expect(result(page)).toContainText("Proved by prices");
  await expect(page.getByTestId("picture")).toContainText("≤ 5, each 2");
  await page.getByText("In algebra").click();
  await expect(page.locator(".algebra")).toContainText("2x1 + 2x2 + 2x3 ≤ 5");
  expect(wasmUrls.size).toBe(1);
  await button(page, "Edit").click();
  await textField(page, "Item 1: Size").fill("1");
  await expectObjective(page, 15);
  await expect(result(page)).toContainText("Optimal by search");
  await expect(result(page).getByRole("columnheader", { name: "Price", exact: true })).toHaveCount(
    0,
  );
  expect(wasmUrls.size).toBe(2);
});

test("the pictures draw sizes to scale, and a break as a gap", async ({ page }) => {
  await page.goto("./#example=knapsack");
  await expect(page.getByTestId("picture")).toContainText("packed: 20 of 20");
  const tent = await itemShape(page, 4);
  const blanket = await itemShape(page, 5);
  expect(tent.width / blanket.width).toBeCloseTo(9 / 6, 1);
  expect((tent.width * tent.height) / (blanket.width * blanket.height)).toBeCloseTo(72 / 45, 1);
  await page.goto("./#example=groups");
  await expectObjective(page, 3970);
  expect(Math.round((await itemShape(page, 1)).height / (await itemShape(page, 5)).height)).toBe(2);
  await page.goto("./#example=breaks");
  await expectObjective(page, 1194);
  expect([(await itemShape(page, 1)).pieces, (await itemShape(page, 9)).pieces]).toEqual([2, 1]);
});

test("an end of a wrapped row moves, and stops before the other", async ({ page }) => {
  await keepFormOpen(page);
  await page.goto(
    linkTo({ cyclic: true, items: [1, 2, 3, 4, 5], limits: [{ from: 4, to: 1, max: 1 }] }),
  );
  await expectObjective(page, 10);
  await page.getByRole("slider", { name: "Limit 1: last item" }).press("End");
  await expect(textField(page, "Limit 1: To")).toHaveValue("3");
  await expectObjective(page, 5);
});

test("a search that finds no selection names the limits in conflict", async ({ page }) => {
  await page.goto(
    linkTo({
      items: [
        { value: 1, size: 2 },
        { value: 1, size: 5 },
      ],
      limits: [{ name: "Exactly three", from: 1, to: 2, min: 3, max: 3 }],
    }),
  );
  await expect(page.getByTestId("narration")).toContainText("Exactly three");
  await expect(result(page).getByRole("table", { name: "Limits in conflict" })).toBeVisible();
});

test("a long search stops by itself, goes on from its best, and keeps that when cancelled", async ({
  page,
}) => {
  // Record the options of the last solve request, and cut its time limit from ten seconds to
  // two.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      const options = request.name === "solve" && request.args[1];
      if (options) window.lastSolveOptions = { ...options };
      if (options?.timeLimit) options.timeLimit /= 5;
      post.call(this, request);
    };
  });
  await page.goto(linkTo(hardProblem()));
  const stage = page.locator("#stage");
  const shownNumber = async (id) => Number(await page.getByTestId(id).getAttribute("data-value"));
  await expect(button(stage, "Go on searching")).toBeVisible();
  expect(await page.evaluate(() => window.lastSolveOptions)).toMatchObject({
    method: "auto",
    timeLimit: 10,
  });
  const best = await shownNumber("found");
  const bound = await shownNumber("bound");
  const [, gap] = /^Best found, within ([\d.]+)%$/.exec(
    await stage.locator("[data-standing]").innerText(),
  );
  expect(bound).toBeGreaterThan(best);
  expect(gap / 100).toBeGreaterThanOrEqual((bound - best) / bound);
  await expect(page.getByTestId("objective")).toHaveCount(0);
  await expect(stage.getByTestId("chart")).toBeVisible();
  await expectAccessible(page);

  await button(stage, "Go on searching").press("Enter");
  await expect(stage.getByRole("progressbar", { name: "Searching…" })).toBeVisible();
  await expect.poll(() => page.evaluate(() => window.lastSolveOptions.initial?.length)).toBe(250);
  await page.keyboard.press("Enter");
  await expect(button(stage, "Go on searching")).toBeFocused();
  expect(await shownNumber("found")).toBeGreaterThanOrEqual(best);
  expect(await shownNumber("bound")).toBeLessThanOrEqual(bound);
});

test("a first search that is cancelled keeps its best total and its bound", async ({ page }) => {
  await page.goto(linkTo(hardProblem()));
  await expect(page.getByTestId("found")).toBeVisible();
  await button(result(page), "Cancel").click();
  await expect(button(result(page), "Go on searching")).toBeVisible();
  await expect(result(page)).toContainText(/Best found, within [\d.]+%/);
  await result(page).getByText("How good is it?").click();
  await expect(result(page)).toContainText(/none with a total above [\d,]+/);
  await page.goto("./#example=paper");
  await expectObjective(page, 64);
});

test("a searched problem is saved as LaTeX and as SVG, with its sizes and its wraps", async ({
  page,
}) => {
  const exportedText = async (example, total, label) => {
    await page.goto("about:blank");
    await page.goto(`./#example=${example}`);
    await expectObjective(page, total);
    await expect(page.locator(".picture .chosen").first()).toBeVisible();
    await button(page, "Save the picture or the run").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, label).click(),
    ]);
    return readFile(await download.path(), "utf8");
  };
  const week = await exportedText("week", 21, "Problem and answer as LaTeX");
  expect(week).toContain("x_{1} + x_{4} + x_{5} + x_{6} + x_{7} \\ge 14");
  expect(week).toContain("The optimum is $21$, found by a search");
  expect(await exportedText("knapsack", 163, "Problem and answer as LaTeX")).toContain(
    "x_{1} + 2x_{2} + 4x_{3} + 9x_{4}",
  );
  expect(await exportedText("groups", 3970, "Picture as SVG")).toContain("size 5");
});

test("the matrix tabs show the weights, and say why the theorem does not hold", async ({
  page,
}) => {
  await page.goto("./#example=knapsack");
  const panel = page.getByRole("tabpanel");
  await page.getByRole("tab", { name: "The matrix" }).click();
  await expect(panel.getByRole("checkbox", { name: "Rucksack, Tent, counts for 9" })).toBeChecked();
  await page.getByRole("tab", { name: "Why whole numbers?" }).click();
  await expect(panel).toContainText("The theorem is about zeros and ones");
  await page.getByRole("tab", { name: "Three methods" }).click();
  await expect(page.getByTestId("compare-simplex").getByRole("cell")).toHaveText([
    "168",
    "Only a bound: it cuts 1 item",
  ]);
  await expect(page.getByTestId("compare-search").getByRole("cell")).toHaveText([
    "163",
    "Optimal by search",
  ]);
});

test("a large problem with sizes is drawn in lanes, and relaxed on request", async ({ page }) => {
  // A hundred and one days, each with ten requests of sizes 2 and 3 that last 20 periods.
  const items = list(1010, (item) => ({
    value: 2 + (item % 2),
    size: 2 + (item % 2),
    from: 20 * Math.floor(item / 10) + 1,
    to: 20 * Math.floor(item / 10) + 20,
  }));
  await page.goto(linkTo({ items, limits: list(2020, () => ({ max: 4 })) }));
  await expectObjective(page, 404);
  await expect(page.getByTestId("in-view")).toHaveText("Limits 1–120 of 2,020");
  await button(page, "What if items could be cut?").click();
  await expect(page.getByTestId("relaxation")).toHaveAttribute("data-value", "404");
});

test.describe("on a phone, in the dark and in Russian", () => {
  test.use({ viewport: { width: 360, height: 740 }, colorScheme: "dark", locale: "ru-RU" });

  for (const example of ["week", "breaks", "groups", "knapsack"]) {
    test(`${example} fits, with its answer on the first screen`, async ({ page }) => {
      await page.goto(`./#example=${example}`);
      await expect(
        page.getByTestId("narration").getByText("Оптимум найден перебором"),
      ).toBeInViewport();
      await expect(page.getByTestId("totals")).toBeVisible();
      await expectNoSideScroll(page);
      if (example === "groups") await expectAccessible(page);
    });
  }
});
