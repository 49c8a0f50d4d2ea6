// `vite build` writes the site to dist/, and `vite build --mode single` adds the whole page in one file, dist/ladder.html.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";
import { singleFile } from "./build/single-file.ts";
import { wasmSources, withoutDefaultWasm } from "./build/wasm.ts";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig(({ mode }) => {
  const single = mode === "single";
  const full = here("pkg/ladder_knapsack");
  const lean = single ? full : here("pkg-lean/ladder_knapsack");
  return {
    base: "./",
    resolve: { alias: { "#wasm-lean": `${lean}.js`, "#wasm": `${full}.js` } },
    plugins: [
      wasmSources({ lean: `${lean}_bg.wasm`, full: `${full}_bg.wasm`, inline: single }),
      single && singleFile("ladder.html"),
    ],
    // A classic script, because Chromium starts no module worker from file://.
    worker: { format: "iife", plugins: () => [withoutDefaultWasm()] },
    build: {
      outDir: "../dist",
      emptyOutDir: !single,
      modulePreload: { polyfill: false },
      cssCodeSplit: !single,
      chunkSizeWarningLimit: single ? Infinity : 500,
      // All that the first screen needs is one chunk, which compresses far better than the many it would be cut into.
      rolldownOptions: { output: { codeSplitting: !single && { groups: [{ name: "page", tags: ["$initial"] }] } } },
    },
  };
});
