// The page for everyone: its size, its single file, small screens, both languages and both themes.
import { gzipSync } from "node:zlib";
import { openExample } from "./support/form.js";
import { button, expect, expectAccessible, expectBound, expectObjective, test } from "./support/page.js";

const MOST_FIRST_LOAD = 350_000;

test("the first load is at most 350 KB gzipped, and all from the site itself", async ({ page, baseURL }) => {
  const responses = [];
  page.on("response", (response) => response.url().startsWith("blob:") || responses.push(response));
  await page.goto("./");
  await expectBound(page, 65.5);
  await expectObjective(page, 64);
  const addresses = responses.map((response) => response.url());
  expect(addresses.filter((address) => !address.startsWith(baseURL))).toEqual([]);
  expect(addresses.filter((address) => address.endsWith(".wasm"))).toHaveLength(1);
  const sizes = await Promise.all(responses.map(async (response) => gzipSync(await response.body()).length));
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(MOST_FIRST_LOAD);
});

test("ladder.html works from disk, offline, with no other file", async ({ page, context }) => {
  const file = new URL("../../dist/ladder.html", import.meta.url).href;
  const requests = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  await context.setOffline(true);
  await page.goto(file);
  await expectBound(page, 65.5);
  await button(page, "Step").click();
  await expectBound(page, 65);
  await expectObjective(page, 64);
  // What the site loads on first use is in the file as well.
  await openExample(page, "The seven-day week");
  await expectObjective(page, 21);
  await expect(page.getByTestId("totals")).toBeVisible();
  await page.getByRole("tab", { name: "The matrix" }).click();
  await expect(page.getByRole("tabpanel").locator(".matrix-grid")).toHaveCSS("position", "relative");
  expect(requests).toEqual([file]);
});

test("a part that fails to load says so, and a reload brings it", async ({ page }) => {
  await page.goto("./");
  await expectObjective(page, 64);
  await page.route("**/*.js", (route) => route.abort());
  await button(page, "Examples").click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.unroute("**/*.js");
  await Promise.all([page.waitForEvent("load"), button(page, "Reload the page").click()]);
  await button(page, "Examples").click();
  await expect(page.getByRole("dialog")).toBeVisible();
});

test("the picture and its controls are above the fold at 1366 × 768", async ({ page }) => {
  await page.goto("./");
  await expectBound(page, 65.5);
  for (const part of [
    page.locator(".picture > svg"),
    button(page, "Solve"),
    page.getByTestId("narration"),
    page.getByTestId("chart"),
  ]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
});

for (const language of ["en", "ru"]) {
  test(`nothing spills over a screen of 360 px in ${language}`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 740 });
    for (const example of ["paper", "hotel", "transport", "large"]) {
      await page.goto("about:blank");
      await page.goto(`./#example=${example}&step=1&lang=${language}`);
      await expect(page.getByTestId("objective")).toBeVisible();
      await expect(page.locator("#stage")).toHaveAttribute("data-step", "1");
      expect(await page.evaluate(() => document.documentElement.scrollWidth), example).toBe(360);
    }
  });
}

test.describe("in a Russian browser", () => {
  test.use({ locale: "ru-RU" });

  test("the page speaks Russian, and remembers a switch to English", async ({ page }) => {
    await page.goto("./");
    await expect(page.getByTestId("bound")).toHaveText("65,5");
    await button(page, "Шаг").click();
    await expect(page.getByTestId("narration")).toContainText("Оценка снижается на 0,5, до 65");
    await expect(page.locator("html")).toHaveAttribute("lang", "ru");
    await page.getByRole("button", { name: "English" }).click();
    await page.goto("./");
    await expect(button(page, "Step")).toBeVisible();
  });
});

test("the theme follows the system until it is switched", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto("./");
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 23, 28)");
  await button(page, "Switch to the light theme").click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(246, 244, 238)");
});

for (const [colorScheme, address] of [
  ["light", "paper"],
  ["dark", "paper-run&step=2&lang=ru"],
  ["dark", "hotel&step=1"],
  ["light", "transport&step=1"],
  ["light", "infeasible"],
  ["dark", "large"],
]) {
  test(`axe finds nothing in ${address}, ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.goto(`./#example=${address}`);
    await expect(page.locator("#stage")).toHaveAttribute("data-step");
    await expect(page.locator("#result").getByRole("table").first()).toBeVisible();
    await page.locator(".algebra summary").click();
    await expectAccessible(page);
  });
}
