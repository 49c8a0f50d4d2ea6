// Tests that the page recovers when its web workers crash, hang or fail to load, and never shows
// the answer to an earlier problem.
import { button, expect, expectBound, expectObjective, linkTo, test } from "./support/page.js";

/**
 * Intercepts the page's requests to its workers. `fate` gets the name of each request, and
 * returns "die" to crash the worker, "hang" to drop the request, or anything else to let it
 * through. A test can change the rule later by setting `window.fate`.
 */
const interceptWorkerRequests = (page, fate) =>
  page.addInitScript(`
    window.fate = ${fate};
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      const fate = window.fate(request.name);
      if (fate === "die") this.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }));
      else if (fate !== "hang") post.call(this, request);
    };`);

test("a worker that dies in the middle of a run is replaced unnoticed", async ({ page }) => {
  await interceptWorkerRequests(page, () => null);
  await page.goto("./#example=paper&step=1");
  await expect(page.getByTestId("position")).toHaveText("Step 1 of 3");
  await expectBound(page, 65);
  await page.evaluate(() => {
    const fates = ["die"];
    window.fate = () => fates.pop();
  });
  await button(page, "Step").click();
  await expectBound(page, 64.5);
});

test("workers that keep dying are reported, and can be tried again", async ({ page }) => {
  await interceptWorkerRequests(page, () => "die");
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("out of memory");
  await page.evaluate(() => (window.fate = () => null));
  await button(page, "Try again").first().click();
  await expectObjective(page, 64);
  await expectBound(page, 65.5);
});

test("a module that fails to load is fetched again", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("could not run");
  await page.unroute("**/*.wasm");
  await button(page, "Try again").first().click();
  await expectObjective(page, 64);
});

test("a long solve hides the old answer, and can be cancelled", async ({ page }) => {
  await interceptWorkerRequests(page, () => null);
  await page.goto("./");
  await expectObjective(page, 64);
  await page.evaluate(() => (window.fate = (name) => name === "solve" && "hang"));
  await page.goto(linkTo({ items: [5, 6], limits: [{ from: 1, to: 2, max: 1 }] }));
  await expect(page.getByRole("progressbar", { name: "Solving…" })).toBeVisible();
  await expect(page.getByTestId("objective")).toHaveCount(0);
  await button(page, "Cancel").click();
  await page.evaluate(() => (window.fate = () => null));
  await button(page, "Try again").click();
  await expectObjective(page, 6);
});

test("the search for the end of a long run can be cancelled", async ({ page }) => {
  // "scoutRun" is the request that computes ahead to find where the run ends.
  await interceptWorkerRequests(page, (name) => name === "scoutRun" && "hang");
  await page.goto("./");
  await expectBound(page, 65.5);
  await button(page, "Solve").click();
  await page.getByTestId("running").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByTestId("running")).toBeHidden();
  await expectBound(page, 65.5);
});
