// Remakes docs/page.png from the built page: `npm run --prefix tests picture`.
import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { chromiumPath } from "./chromium.js";

const root = new URL("../../../", import.meta.url);
const browser = await chromium.launch({ executablePath: chromiumPath() });
try {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    deviceScaleFactor: 1.5,
    locale: "en-GB",
    reducedMotion: "reduce",
  });
  await page.goto(`${new URL("dist/ladder.html", root)}#example=paper&step=1`);
  await page.locator('[data-testid="bound"][data-value="65"]').waitFor();
  await page.getByTestId("objective").waitFor();
  await page.screenshot({ path: fileURLToPath(new URL("docs/page.png", root)) });
} finally {
  await browser.close();
}
