// Times how long an edit of the 100,000-item example takes to show its answer on the built page.
// Usage: `node benches/page.mjs`.
import { once } from "node:events";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { chromiumPath } from "../tests/browser/support/chromium.js";
import { siteServer } from "../tests/browser/support/serve.js";

/** How many edits are timed, and how many more are traced to find the longest task. */
const EDITS = 9;
const TRACED_EDITS = 5;
/** The pause between selecting a digit and typing over it. */
const BETWEEN_KEYS_MS = 100;
/** The edits, and the bare solves, that go untimed while the browser optimises their code. */
const WARM_UPS = 3;
/** The pause after an answer, which covers the analysis, the picture, the link and the saving. */
const SETTLE_MS = 1200;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * Runs in the page. Sets `window.editLatency` to a promise of the milliseconds from the next key
 * press until a frame with another optimum has been drawn.
 */
function watchEdit() {
  const optimum = () => document.querySelector('[data-testid="objective"]')?.dataset.value;
  const oldOptimum = optimum();
  let pressedAt;
  addEventListener("keydown", ({ timeStamp }) => (pressedAt = timeStamp), {
    once: true,
    capture: true,
  });
  window.editLatency = new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if ((optimum() ?? oldOptimum) === oldOptimum) return;
      watcher.disconnect();
      requestAnimationFrame(() =>
        scheduler.postTask(() => resolve(performance.now() - pressedAt), {
          priority: "user-blocking",
        }),
      );
    });
    watcher.observe(document.body, {
      subtree: true,
      childList: true,
      attributeFilter: ["data-value"],
    });
  });
}

/**
 * Makes one edit, and returns its milliseconds. One key replaces the last digit of a value so large
 * that every change of it changes the optimum.
 */
async function edit(page, turn) {
  await page.keyboard.press("Shift+ArrowLeft");
  await page.evaluate(watchEdit);
  await page.waitForTimeout(BETWEEN_KEYS_MS);
  await page.keyboard.press(String(1 + (turn % 9)));
  const milliseconds = await page.evaluate(() => window.editLatency);
  await page.waitForTimeout(SETTLE_MS);
  return milliseconds;
}

/**
 * The milliseconds of the longest task on the page's main thread while `action` runs. Tracing slows
 * the page, so edits are timed apart from this.
 */
async function longestTask(browser, page, action) {
  await browser.startTracing(page, {
    categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"],
  });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const key = traceEvents.find(
    ({ name, args }) => name === "EventDispatch" && args.data.type === "keydown",
  );
  return Math.max(
    ...traceEvents
      .filter(
        ({ name, pid, tid, dur }) =>
          name === "RunTask" && pid === key.pid && tid === key.tid && dur,
      )
      .map(({ dur }) => dur / 1000),
  );
}

/**
 * Runs in an empty page. Times bare calls of `solve` on the problem that the edits saved, given as
 * typed arrays.
 */
async function timeEngine(times) {
  const resultOf = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await resultOf(indexedDB.open("ladder-knapsack"));
  const records = await resultOf(database.transaction("saved").objectStore("saved").getAll());
  const savedWork = JSON.parse(records.find((record) => typeof record === "string"));
  const { items, limits } = savedWork.problem;
  const column = (field) => Float64Array.from(limits, (limit) => limit[field]);
  const problem = {
    items: { value: Float64Array.from(items) },
    limits: { from: column("from"), to: column("to"), max: column("max") },
  };
  const wasm = await import("/module/ladder_knapsack.js");
  await wasm.default();
  const runs = [];
  while (runs.length < times) {
    const began = performance.now();
    const { objective } = wasm.solve(problem);
    runs.push({ objective, ms: performance.now() - began });
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return runs;
}

/**
 * Returns the median times of an edit, of a bare solve and of an edit's longest task, all from one
 * browser. Needs `./build.sh` and the npm packages of tests/.
 */
export async function measureEdits() {
  // Playwright is loaded only here, since the benchmark installs it after this file is imported.
  const { chromium } = createRequire(new URL("../tests/", import.meta.url))("@playwright/test");
  const server = siteServer("/").listen(0, "127.0.0.1");
  await once(server, "listening");
  const site = `http://127.0.0.1:${server.address().port}/`;
  let browser;
  try {
    browser = await chromium.launch({ executablePath: chromiumPath() });
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });
    await page.goto(`${site}#example=large`);
    await page.getByTestId("objective").waitFor();
    await page.getByRole("button", { name: "Edit", exact: true }).click();
    await page.getByRole("textbox", { name: "Item 1: Value", exact: true }).fill("1000");
    await page.getByText("Saved in this browser").waitFor();
    const edits = [];
    const tasks = [];
    while (edits.length < WARM_UPS + EDITS) edits.push(await edit(page, edits.length));
    while (tasks.length < TRACED_EDITS)
      tasks.push(await longestTask(browser, page, () => edit(page, edits.length + tasks.length)));
    await page.getByText("Saved in this browser").waitFor();
    const shown = Number(await page.getByTestId("objective").getAttribute("data-value"));

    // Serve an empty page at module/, with the lean wasm module's files beside it.
    await page.route("**/module/**", (route) => {
      const [, file] = route.request().url().split("/module/");
      return route.fulfill(
        file
          ? { path: fileURLToPath(new URL(`../www/pkg-lean/${file}`, import.meta.url)) }
          : { contentType: "text/html", body: "" },
      );
    });
    await page.goto(`${site}module/`);
    const runs = await page.evaluate(timeEngine, WARM_UPS + EDITS);
    if (runs[0].objective !== shown)
      throw new Error(`the page shows ${shown}, and the engine finds ${runs[0].objective}`);
    return {
      editMs: median(edits.slice(WARM_UPS)),
      engineMs: median(runs.slice(WARM_UPS).map(({ ms }) => ms)),
      longestTaskMs: median(tasks),
    };
  } finally {
    await browser?.close();
    server.close();
  }
}

if (process.argv[1] === import.meta.filename) console.log(await measureEdits());
