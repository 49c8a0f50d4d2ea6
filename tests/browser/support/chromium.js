// Finds the Chromium that the tests, the page benchmark and the picture scripts launch.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const PROGRAM_NAMES = ["chromium", "chromium-browser", "google-chrome"];

/**
 * The path in the environment variable CHROMIUM, or else that of a browser on PATH. Undefined if
 * there is neither, in which case Playwright uses the browser that it has downloaded.
 */
export function chromiumPath() {
  const folders = process.env.PATH.split(delimiter);
  return (
    process.env.CHROMIUM ??
    PROGRAM_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  );
}
