// `vite build` writes the site to dist/, and `vite build --mode single` adds the whole page in one
// file, dist/ladder.html.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { languagePacks } from "./build/languages.ts";
import { singleFile } from "./build/single-file.ts";
import { wasmSources, withoutDefaultWasm } from "./build/wasm.ts";

const absolutePath = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/**
 * The oldest browsers that the page supports. index.html warns older ones, and docs/page.md lists
 * them.
 */
const OLDEST_BROWSERS = ["chrome117", "edge117", "firefox125", "safari17"];

/**
 * The files of strings that the first screen needs, which are split into a pack for each language.
 * Any other loads with its feature, in both languages.
 */
const FIRST_SCREEN_STRINGS = [
  "app/strings.ts",
  "app/workbench/strings.ts",
  "features/files/strings.ts",
  "features/matrix/titles.ts",
  "features/narration/sentences.ts",
  "features/narration/strings.ts",
  "features/picture/strings.ts",
  "features/playback/strings.ts",
  "features/result/strings.ts",
  "model/no-optimum.ts",
];

export default defineConfig(({ command, mode }) => {
  const isSingleFile = mode === "single";
  // The two wasm modules. The single file holds only the full one, which stands in for the lean.
  const full = absolutePath("pkg/ladder_knapsack");
  const lean = isSingleFile ? full : absolutePath("pkg-lean/ladder_knapsack");
  return {
    base: "./",
    resolve: {
      alias: {
        "#wasm-lean": `${lean}.js`,
        "#wasm": `${full}.js`,
        "#full-worker": `${absolutePath("src/solver/full-worker.ts")}?worker${isSingleFile ? "&inline" : ""}`,
      },
    },
    plugins: [
      wasmSources({ lean: `${lean}_bg.wasm`, full: `${full}_bg.wasm`, inline: isSingleFile }),
      languagePacks(
        isSingleFile || command === "serve"
          ? []
          : FIRST_SCREEN_STRINGS.map((path) => absolutePath(`src/${path}`)),
      ),
      isSingleFile && singleFile("ladder.html"),
    ],
    // A classic script, because Chromium starts no module worker from file://.
    worker: { format: "iife", plugins: () => [withoutDefaultWasm()] },
    build: {
      target: OLDEST_BROWSERS,
      outDir: "../dist",
      emptyOutDir: !isSingleFile,
      modulePreload: { polyfill: false },
      cssCodeSplit: !isSingleFile,
      chunkSizeWarningLimit: isSingleFile ? Infinity : 500,
      // All that the first screen needs is one chunk, which compresses far better than the many it
      // would be cut into.
      rolldownOptions: {
        output: {
          codeSplitting: !isSingleFile && { groups: [{ name: "page", tags: ["$initial"] }] },
        },
      },
    },
  };
});
