// Playwright's settings for the browser tests in tests/browser.
import { defineConfig } from "@playwright/test";
import { chromiumPath } from "./browser/support/chromium.js";

const port = Number(process.env.PORT ?? 4173);
// The site is served under a sub-path, so that every test also shows that it needs no particular
// address.
const baseURL = `http://127.0.0.1:${port}/some/folder/`;

export default defineConfig({
  testDir: "browser",
  workers: 2,
  // A test that passes only on its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    locale: "en-GB",
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: chromiumPath() },
  },
  webServer: { command: `node browser/support/serve.js ${port} /some/folder/`, url: baseURL },
});
