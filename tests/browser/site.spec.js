// Tests of the site as a whole: its download size, the single file ladder.html, failed loads, small
// screens, both languages, both themes and accessibility. The default example starts with the bound
// 65.5, and has the optimum 64.
import { gzipSync } from "node:zlib";
import { openExample } from "./support/form.js";
import {
  button,
  expect,
  expectAccessible,
  expectBound,
  expectObjective,
  test,
} from "./support/page.js";

/** The budget for all that a first visit downloads, in bytes after gzip. */
const MAX_FIRST_LOAD_BYTES = 350_000;

for (const [language, otherLanguagePhrase] of [
  ["en", "Разделим ценность"],
  ["ru", "Split each value"],
]) {
  test(`the first load in ${language} is at most 350 KB gzipped, all from the site itself, and in one language`, async ({
    page,
    baseURL,
  }) => {
    const responses = [];
    page.on("response", (response) => {
      if (!response.url().startsWith("blob:")) responses.push(response);
    });
    await page.goto(`./#lang=${language}`);
    await expectBound(page, 65.5);
    await expectObjective(page, 64);
    const addresses = responses.map((response) => response.url());
    expect(addresses.filter((address) => !address.startsWith(baseURL))).toEqual([]);
    expect(addresses.filter((address) => address.endsWith(".wasm"))).toHaveLength(1);
    const bodies = await Promise.all(responses.map((response) => response.body()));
    expect(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0)).toBeLessThanOrEqual(
      MAX_FIRST_LOAD_BYTES,
    );
    expect(bodies.some((body) => body.includes(otherLanguagePhrase))).toBe(false);
    await page.locator(".masthead-settings [lang]").click();
    await expect(page.getByTestId("narration")).toContainText(otherLanguagePhrase);
  });
}

test("a language that fails to load says so, and leaves the page in the other", async ({
  page,
}) => {
  await page.route("**/ru-*.js", (route) => route.abort());
  await page.goto("./");
  await page.getByRole("button", { name: "Русский" }).click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await button(page, "Step").click();
  await expectBound(page, 65);
  await page.goto("about:blank");
  await page.goto("./#lang=ru");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
});

test("a browser that is too old is told so", async ({ page }) => {
  await page.goto("./");
  await expectBound(page, 65.5);
  await expect(page.getByText("too old")).toBeHidden();
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("Chrome or Edge 117, Firefox 125, Safari 17");
});

test("ladder.html works from disk, offline, with no other file", async ({ page, context }) => {
  const file = new URL("../../dist/ladder.html", import.meta.url).href;
  const requests = [];
  page.on("request", (request) => {
    if (!/^(blob|data):/.test(request.url())) requests.push(request.url());
  });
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
  await expect(page.getByRole("tabpanel").locator(".matrix-grid")).toHaveCSS(
    "position",
    "relative",
  );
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
  await expect(page.getByRole("button", { name: "two-minute lesson" })).toBeInViewport({
    ratio: 0.99,
  });
  await button(page, "Step").click();
  await expectBound(page, 65);
  for (const part of [
    page.locator(".picture > svg"),
    button(page, "Solve"),
    page.getByTestId("narration"),
    page.getByTestId("chart"),
  ]) {
    await expect(part).toBeInViewport({ ratio: 0.99 });
  }
});

test.describe("in a Russian browser", () => {
  test.use({ locale: "ru-RU" });

  test("the page speaks Russian, and remembers a switch to English", async ({ page }) => {
    await page.goto("./");
    await expect(page.getByTestId("bound")).toHaveText("65,5");
    await button(page, "Шаг").click();
    await expect(page.getByTestId("narration")).toContainText("оценка снижается на 0,5, до 65");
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
