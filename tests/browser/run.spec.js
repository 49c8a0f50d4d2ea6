// Tests of watching a run, which is the sequence of steps of the decomposition: the controls, the
// narration, the algebra and the chart. A beat is one phase of a step's animation, such as Merge or
// Choose; it is held when the user has stopped at it. "The paper" is the article that the method
// comes from (see docs/method.md), and its Example 1 is what the address "./" opens.
import { randomProblem } from "../../www/src/model/examples/random.ts";
import {
  button,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  linkTo,
  test,
} from "./support/page.js";

const narration = (page) => page.getByTestId("narration");
const position = (page) => page.getByTestId("position");
/** A limit's row in the picture, by its number from 1. */
const row = (page, limit) => page.locator(`.picture [data-limit="${limit}"]`);
/** Chooses, under Options, the order in which the run takes pairs of limits. */
const chooseOrder = async (page, order) => {
  await button(page, "Options").click();
  await button(page, order).click();
  await page.keyboard.press("Escape");
};
/** The y coordinate of the top of a limit's row, in the picture's units. */
const rowTop = (page, limit) =>
  row(page, limit)
    .locator(".band")
    .evaluate((band) => Math.round(band.getBBox().y));

test("Example 1 goes from 65.5 to 65 in one step, and is solved at 64", async ({ page }) => {
  await page.goto("./");
  await expectBound(page, 65.5);
  await expect(narration(page)).toContainText("65.5");
  await button(page, "Step").click();
  await expectBound(page, 65);
  await expect(narration(page)).toContainText("Limits 1 and 2");
  await expect(narration(page)).toContainText("claim 19.5 + 21.5 = 41");
  await expect(narration(page)).toContainText("can reach only 40.5");
  await expect(narration(page)).toContainText("falls by 0.5, to 65");
  await expect(narration(page)).not.toContainText("price");
  await button(page, "Back").click();
  await expectBound(page, 65.5);
  await button(page, "Solve").click();
  await expect(narration(page)).toContainText("The optimum is 64");
  await expectObjective(page, 64);
  await button(page, "Reset").click();
  await expectBound(page, 65.5);
});

test("a pair step merges two rows, solves them and splits them again", async ({ page }) => {
  await page.goto("./");
  await expectBound(page, 65.5);
  const topBeforeMerge = await rowTop(page, 2);
  const first = await row(page, 1).textContent();
  const third = await row(page, 3).textContent();
  await button(page, "Step").click();
  await button(page, "Merge").click();
  await expect(page.getByTestId("beat")).toContainText(/counts 4\s\+\s4\s=\s8/);
  await expect.poll(async () => (await rowTop(page, 2)) - (await rowTop(page, 1))).toBe(0);
  await button(page, "Choose").click();
  await expect(page.getByTestId("beat")).toContainText("40.5");
  await button(page, "Choose").click();
  await expect(page.getByTestId("beat")).toBeHidden();
  await expect.poll(() => rowTop(page, 2)).toBe(topBeforeMerge);
  expect(await row(page, 1).textContent()).not.toBe(first);
  expect(await row(page, 3).textContent()).toBe(third);
});

test("with reduced motion a step shows its outcome at once", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("./");
  await expectBound(page, 65.5);
  await button(page, "Step").click();
  await expectBound(page, 65);
  expect(await page.locator(".beat.playing").count()).toBe(0);
});

test("Play runs to the end, and Pause stops it", async ({ page }) => {
  await page.clock.install();
  await page.goto("./#example=long");
  await expect(position(page)).toHaveText(/Step 0 of/);
  await button(page, "Play").click();
  await button(page, "Pause").click();
  const paused = await position(page).textContent();
  await page.clock.runFor(20_000);
  await expect(position(page)).toHaveText(paused);
  await page.getByLabel("Speed").selectOption("100");
  await button(page, "Play").click();
  await expect(narration(page)).toContainText("The optimum is");
  await expect(button(page, "Play")).toBeVisible();
});

test("the keys, the scrubber and the chart all move through the run", async ({ page }) => {
  await page.goto("./");
  await expect(position(page)).toHaveText("Step 0 of 3");
  for (const [key, step] of [
    ["ArrowRight", 1],
    ["ArrowRight", 2],
    ["ArrowLeft", 1],
    ["End", 3],
    ["ArrowRight", 3],
    ["Home", 0],
  ]) {
    await page.keyboard.press(key);
    await expect(position(page)).toHaveText(`Step ${step} of 3`);
  }
  await page.getByLabel("Position in the run").fill("2");
  await expectBound(page, 64.5);
  const chart = page.getByTestId("chart");
  await chart.click({ position: { x: (await chart.boundingBox()).width * 0.42, y: 30 } });
  await expectBound(page, 65);
});

test("a link past the end of the run opens at its end", async ({ page }) => {
  await page.goto("./#example=paper&step=999");
  await expect(position(page)).toHaveText("Step 3 of 3");
});

test("the run that the paper prints shows its bounds, fractions and equation numbers", async ({
  page,
}) => {
  await page.goto("./#example=paper-run&step=2");
  await expectBound(page, 64.4);
  await page.getByText("In algebra").click();
  const algebra = page.locator(".algebra");
  for (const text of ["eq. 15", "eq. 16", "23/6x7", "x3 + x4 + … + x10 ≤ 5", "f = 41.9"])
    await expect(algebra).toContainText(text);
  await button(page, "Options").click();
  await page.getByLabel("Exact fractions").check();
  await expect(page.getByTestId("bound")).toHaveText("322/5");
  await expect(row(page, 3)).toContainText("23/6");
});

test("an option lets the run go on after the proof", async ({ page }) => {
  await page.goto("./");
  await button(page, "Options").click();
  await page.getByLabel("until the shares settle").check();
  await page.keyboard.press("Escape");
  for (let step = 0; step < 3; step++) await button(page, "Step").click();
  await expectBound(page, 64.25);
});

test("a stall ends in a chain step that is marked as an addition to the paper", async ({
  page,
}) => {
  await page.goto("./#example=stall");
  await expect(position(page)).toHaveText(/of/);
  const last = Number((await position(page).textContent()).split(" ").at(-1));
  await page.getByLabel("Position in the run").fill(String(last - 1));
  await expect(narration(page)).toContainText("Chain step · our addition");
  await expect(narration(page)).toContainText(/rises for .* falls for .* to\s50/);
  await expect(page.locator(".picture .arrow").first()).toBeVisible();
  await button(page, "Solve").click();
  await expect(narration(page)).toContainText("The optimum is 50");
});

test("a limit's end moves by dragging and by the arrow keys, and the answer follows", async ({
  page,
}) => {
  await page.goto(linkTo({ items: [1, 2, 4, 8, 16], limits: [{ from: 1, to: 2, max: 1 }] }));
  await expectObjective(page, 2 + 4 + 8 + 16);
  const end = page.getByRole("slider", { name: "Limit 1: last item" });
  await expect(end).toHaveCount(0);
  await button(page, "Edit").click();
  const from = await page.getByRole("slider", { name: "Limit 1: first item" }).boundingBox();
  const to = await end.boundingBox();
  await end.hover();
  await page.mouse.down();
  await page.mouse.move(to.x + to.width / 2 + (to.x - from.x), to.y + 10, { steps: 6 });
  await page.mouse.up();
  await expectObjective(page, 8 + 16);
  await end.press("ArrowRight");
  await expectObjective(page, 16);
  await end.press("Home");
  await expectObjective(page, 31);
  await expect(end).toBeFocused();
});

test("a problem by columns is a timeline, and can be seen as a matrix", async ({ page }) => {
  await page.goto("./#example=shifts");
  await expect(page.getByRole("group", { name: /^A timeline/ })).toContainText("10–14");
  await expect(narration(page)).toContainText("a floor");
  await button(page, "Matrix").click();
  await expect(page.getByRole("group", { name: /^The matrix as a staircase/ })).toContainText(
    "at least 9",
  );
});

test("a transportation problem splits each cost between its two ends", async ({ page }) => {
  const supply = (items, amount) => ({ name: `S${amount}`, items, min: amount, max: amount });
  const demand = (items, amount) => ({ name: `D${amount}`, items, min: amount, max: amount });
  await page.goto(
    linkTo({
      goal: "min",
      items: [11, 27, 35, 41, 13, 37, 45, 47, 15].map((value) => ({ value, copies: "unlimited" })),
      limits: [
        supply([1, 2, 3], 30),
        supply([4, 5, 6], 20),
        supply([7, 8, 9], 10),
        demand([1, 4, 7], 25),
        demand([2, 5, 8], 24),
        demand([3, 6, 9], 11),
      ],
    }),
  );
  const tableau = page.getByRole("group", { name: "A tableau of 3 suppliers and 3 consumers" });
  await expect(tableau.getByText("13.5", { exact: true })).toHaveCount(2);
  await expectObjective(page, 25 * 11 + 4 * 27 + 35 + 20 * 13 + 10 * 15);
  const plan = page.getByRole("table", { name: "Shipments" });
  const numbersInRow = async (name) =>
    (await plan.getByRole("row", { name }).getByRole("cell").allTextContents()).map((text) =>
      Number(text.replace("−", "-")),
    );
  const first = await numbersInRow(/^S30/);
  const potentials = await numbersInRow(/^Potential v/);
  // A supplier's row holds its three shipments, its supply, and its potential u. On each route
  // that is used, u plus the consumer's potential v is the cost.
  expect(first.slice(0, 4)).toEqual([25, 4, 1, 30]);
  expect(potentials.map((v) => v + first[4])).toEqual([11, 27, 35]);
});

test("Step can stop at each beat, and Shift with an arrow always does", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("./");
  await expectBound(page, 65.5);
  const heldBeat = page.locator('.beat [aria-pressed="true"]');
  for (const [key, step, beat] of [
    ["Right", 1, "Merge"],
    ["Right", 1, "Choose"],
    ["Right", 1],
    ["Right", 2, "Merge"],
    ["Left", 1],
    ["Left", 1, "Choose"],
  ]) {
    await page.keyboard.press(`Shift+Arrow${key}`);
    await expect(page.locator("#stage")).toHaveAttribute("data-step", String(step));
    await expect(heldBeat).toContainText(beat ? [beat] : []);
    await expect(heldBeat).toHaveCount(beat ? 1 : 0);
  }
  await button(page, "Reset").click();
  await button(page, "Options").click();
  await page.getByLabel("Stop at each beat").check();
  await button(page, "Step").click();
  await expect(heldBeat).toContainText("Merge");
});

test("the strongest pair gathers the margins, chooses, and gives them back", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("./");
  await chooseOrder(page, "Strongest pair first");
  await button(page, "Step").click();
  await expectBound(page, 64);
  await expect(page).toHaveURL(/#example=paper&step=1&pairs=best$/);
  for (const text of [
    "Pool step · our addition",
    "Limits 1 and 3",
    "With 0.25 from Limit 2",
    "their prices, 5.25 and 3",
    "falls by 1.5, to 64",
  ])
    await expect(narration(page)).toContainText(text);
  await expect(row(page, 2)).toContainText("4.42");
  // Limit 2 lends its margins (each share less its price) to the pair, and is left with its price
  // as the share of all eight of its items.
  await button(page, "Gather").click();
  await expect(row(page, 2).locator(".middle").getByText("3.75", { exact: true })).toHaveCount(8);
  await page.getByText("In algebra").click();
  await expect(page.locator(".algebra")).toContainText("−0.25x3 + 0.75x4");
  await expect(page.locator(".algebra")).toContainText("4x1 + 6x2 + 3.25x3");
  await expectAccessible(page);
});

test("the chart shows both orders together", async ({ page }) => {
  await page.goto("./#example=hotel&pairs=best");
  await button(page, "Options").click();
  await page.getByLabel("Both orders on the chart").check();
  await expect(page.locator(".chart-rival")).toHaveAttribute("points", /\d/);
  await expect(page.locator(".score")).toContainText("As in the paper: ends at step 34");
  await button(page, "As in the paper").click();
  await expect(position(page)).toHaveText("Step 0 of 34");
  await expect(page.locator(".score")).toContainText("Strongest pair first: ends at step");
});

test("a long run of the user's own starts on the strongest pair, and a link keeps the paper's order", async ({
  page,
}) => {
  const { items, limits } = randomProblem("ladder", 60, 20, 1);
  const expectOrder = async (order) => {
    await button(page, "Options").click();
    await expect(button(page, order)).toHaveAttribute("aria-pressed", "true");
    await page.keyboard.press("Escape");
  };
  await page.goto(`${linkTo({ items, limits })}&step=51`);
  await expect(page.locator("#stage")).toHaveAttribute("data-step", "51");
  await expectOrder("As in the paper");

  await button(page, "Edit").click();
  await page.getByLabel("Item 1: Value").fill("2");
  await button(page, "Edit").click();
  await expectOrder("Strongest pair first");
  await button(page, "Step").click();
  await expect(page).toHaveURL(/&step=1&pairs=best$/);
  await page.reload();
  await expect(narration(page)).toContainText("Pool step");
  await chooseOrder(page, "As in the paper");
  await button(page, "Step").click();
  await expect(narration(page)).toContainText("Pair step");
});

for (const pairs of ["all", "best"]) {
  test(`the last frame shows the proof, under the rule "${pairs}"`, async ({ page }) => {
    await page.goto(`./#example=paper&step=99&pairs=${pairs}`);
    await expectBound(page, 64);
    await expect(narration(page)).toContainText("They differ only in x4, x5 and x12");
    await expect(page.locator(".picture .tie")).toHaveCount(3);
    let bound = 0;
    for (const limit of [1, 2, 3]) {
      const numbers = async (selector) =>
        (await row(page, limit).locator(selector).allTextContents()).map(Number);
      const [price, sum] = await numbers(".end > g > text");
      expect(Math.min(...(await numbers(".middle .strong")))).toBeGreaterThanOrEqual(price);
      expect(Math.max(...(await numbers(".middle .faint")))).toBeLessThanOrEqual(price);
      bound += sum;
    }
    expect(bound).toBeCloseTo(64, 1);
  });
}

test("a share below zero is explained the first time, and only then", async ({ page }) => {
  await page.goto("./#example=hotel");
  await expect(position(page)).toHaveText("Step 0 of 34");
  const stepsThatExplain = [];
  for (let step = 1; step < 34; step++) {
    await button(page, "Step").click();
    await expect(page.locator("#stage")).toHaveAttribute("data-step", String(step));
    if ((await narration(page).textContent()).includes("below zero")) stepsThatExplain.push(step);
  }
  expect(stepsThatExplain).toHaveLength(1);
});

test("prices appear after one click, and the picture shows those of the narration", async ({
  page,
}) => {
  await page.goto("./#example=paper&step=2");
  await expectBound(page, 64.5);
  await expect(page.locator(".picture .price")).toHaveCount(0);
  await page.getByText("With prices").click();
  await expect(page.locator(".prices")).toContainText("Take the middles: 5.67 and 3.25");
  await expect(row(page, 1).locator(".end > g > text").first()).toHaveText("5.67");
  await expect(row(page, 3).locator(".end > g > text").first()).toHaveText("3.25");
  await expectAccessible(page);
});

test("a tie is drawn as the pair chose it", async ({ page }) => {
  const limits = [1, 2].map((from) => ({ from, to: from + 2, max: 1 }));
  await page.goto(`${linkTo({ items: [5, 8, 7, 3], limits })}&step=1`);
  await expect(narration(page)).toContainText("by taking x1 and x4");
  await expect(row(page, 1).locator(".middle .strong")).toHaveText(["5"]);
  await expect(row(page, 2).locator(".middle .strong")).toHaveText(["3"]);
});

test("a held beat hides no row, and shows one bound", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto("./#example=paper&step=2");
  for (const [beat, bound] of [
    ["Merge", "65"],
    ["Choose", "64.5"],
  ]) {
    await button(page, beat).click();
    await expect(page.getByTestId("bound")).toHaveText(bound);
    await expect(page.locator(".picture .accent")).toHaveText(bound);
    const pair = await row(page, 3).locator(".band").boundingBox();
    const uninvolvedRow = await row(page, 2).locator(".band").boundingBox();
    expect(uninvolvedRow.y).toBeGreaterThan(pair.y + pair.height);
  }
});

test("each beat brings its own words as it plays, and a phone keeps the bound in view", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("./");
  await expectBound(page, 65.5);
  await button(page, "Step").click();
  for (const words of ["Alone, they claim", "Together they", "They split"]) {
    const passage = page.locator(".beat p", { hasText: words });
    await expect(passage).toHaveCSS("opacity", "1");
    await expect(page.locator(".beat.current")).toContainText(words);
    await expect(page.getByTestId("bound")).toBeInViewport({ ratio: 1 });
  }
  await expect(page.locator(".beat p").first()).toHaveCSS("opacity", "0");
});

test("a screen reader gets the frame as a table", async ({ page }) => {
  await page.goto("./");
  const table = page.getByRole("table", { name: "Values and shares. The bound is 65.5." });
  const cells = (name) => table.getByRole("row", { name }).getByRole("cell");
  await expect(cells(/^x₅/)).toHaveText(["12", "4, left", "4, taken", "4, taken", "disputed"]);
  await expect(cells(/^sum/)).toHaveText(["", "19.5", "21.5", "24.5", ""]);
  await expect(page.getByTestId("picture").getByRole("slider")).toHaveCount(0);
});

test("a bound is printed alike in the picture, the words and the score", async ({ page }) => {
  await page.goto("./#example=paper-run&step=8");
  await expect(page.getByTestId("bound")).toHaveText("64.004");
  await expect(narration(page)).toContainText("to 64.004");
  await expect(page.locator(".picture .accent")).toHaveText("64.004");
});

test("a roster whose limits happen to fall into two groups is not shown as shipments", async ({
  page,
}) => {
  const limits = [1, 2, 3, 4, 5, 6].map((shift) => ({
    items: [shift, (shift % 6) + 1],
    min: 2 + shift,
  }));
  await page.goto(
    linkTo({ goal: "min", items: limits.map(() => ({ value: 1, copies: "unlimited" })), limits }),
  );
  await expectObjective(page, 18);
  await expect(page.getByTestId("shape")).toHaveText("Bipartite matrix");
  await expect(page.getByRole("group", { name: /^The matrix as a staircase/ })).toBeVisible();
  await expect(page.locator("main")).not.toContainText(/supplier|shipment/i);
});
