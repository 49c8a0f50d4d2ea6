// How long an edit of the 100,000-item example takes to show its answer on the built page: `node benches/page.mjs`.
import { once } from "node:events";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { chromiumPath } from "../tests/browser/support/chromium.js";
import { siteServer } from "../tests/browser/support/serve.js";

const { chromium } = createRequire(new URL("../tests/", import.meta.url))("@playwright/test");

const EDITS = 11;
/** Both sides first run this often, until the browser has optimised their code. */
const WARM_UPS = 3;
/** Tasks are watched for so long after an answer, which covers the analysis, the picture, the link and the saving. */
const AFTERMATH_MS = 2000;

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * In the page: from the next key until the frame with another optimum has been drawn. The longest task is the longest
 * silence of a timer, and so is overstated by the timer's few milliseconds and by tasks that follow each other closely.
 */
function watchEdit(aftermath) {
  const optimum = () => document.querySelector('[data-testid="objective"]')?.dataset.value;
  const old = optimum();
  window.watched = new Promise((resolve) => {
    addEventListener("keydown", ({ timeStamp: pressed }) => {
      let [last, longestTaskMs] = [performance.now(), 0];
      const timer = setInterval(() => {
        longestTaskMs = Math.max(longestTaskMs, performance.now() - last);
        last = performance.now();
      }, 1);
      const drawn = () => {
        const editMs = performance.now() - pressed;
        setTimeout(() => {
          clearInterval(timer);
          resolve({ editMs, longestTaskMs });
        }, aftermath);
      };
      const watcher = new MutationObserver(() => {
        if ((optimum() ?? old) === old) return;
        watcher.disconnect();
        requestAnimationFrame(() => setTimeout(drawn));
      });
      watcher.observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-value"] });
    }, { once: true, capture: true });
  });
}

/** In a page with nothing else to do: `solve` of the saved work as typed columns. */
async function timeEngine(times) {
  const result = (request) => new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const records = await result((await result(indexedDB.open("ladder-knapsack"))).transaction("saved").objectStore("saved").getAll());
  const { items, limits } = JSON.parse(records.find((record) => typeof record === "string")).problem;
  const column = (field) => Float64Array.from(limits, (limit) => limit[field]);
  const problem = { items: { value: Float64Array.from(items) }, limits: { from: column("from"), to: column("to"), max: column("max") } };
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

/** Medians, from one browser. Needs `./build.sh` and the npm packages of tests/. */
export async function measureEdits() {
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
    for (let turn = 0; turn < WARM_UPS + EDITS; turn++) {
      // One key replaces the last digit. The item is worth so much that every change of it changes the optimum.
      await page.keyboard.press("Shift+ArrowLeft");
      await page.evaluate(watchEdit, AFTERMATH_MS);
      await page.keyboard.press(String(1 + (turn % 9)));
      edits.push(await page.evaluate(() => window.watched));
    }
    await page.getByText("Saved in this browser").waitFor();
    const shown = Number(await page.getByTestId("objective").getAttribute("data-value"));

    await page.route("**/module/", (route) => route.fulfill({ contentType: "text/html", body: "" }));
    await page.route("**/module/ladder_knapsack*", (route) => route.fulfill({ path: fileURLToPath(new URL(`../www/pkg-lean/${route.request().url().split("/").pop()}`, import.meta.url)) }));
    await page.goto(`${site}module/`);
    const runs = await page.evaluate(timeEngine, WARM_UPS + EDITS);
    if (runs[0].objective !== shown) throw new Error(`the page shows ${shown}, and the engine finds ${runs[0].objective}`);
    const middle = (samples, field) => median(samples.slice(WARM_UPS).map((sample) => sample[field]));
    return { editMs: middle(edits, "editMs"), engineMs: middle(runs, "ms"), longestTaskMs: middle(edits, "longestTaskMs") };
  } finally {
    await browser?.close();
    server.close();
  }
}

if (process.argv[1] === import.meta.filename) console.log(await measureEdits());
