// Vite plugins that decide how the page gets its two wasm modules: the small *lean* one, which it
// loads first, and the *full* one.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const SOURCES = "virtual:wasm-sources";

/**
 * Provides `virtual:wasm-sources`: the URLs of the modules at the paths `lean` and `full`. With
 * `inline`, it holds the full module itself, gzipped and in base64.
 */
export function wasmSources({
  lean,
  full,
  inline,
}: {
  lean: string;
  full: string;
  inline: boolean;
}): Plugin {
  return {
    name: "wasm-sources",
    resolveId: (id) => (id === SOURCES ? `\0${SOURCES}` : null),
    load(id) {
      if (id !== `\0${SOURCES}`) return null;
      if (inline)
        return `export default { packed: "${gzipSync(readFileSync(full), { level: 9 }).toString("base64")}" };`;
      const address = (path: string) => JSON.stringify(`${path}?url&no-inline`);
      return `import lean from ${address(lean)}; import full from ${address(full)}; export default { lean, full };`;
    },
  };
}

/**
 * Removes the module's default URL from wasm-bindgen's JavaScript. The page hands its workers a
 * compiled module, and that URL would make Vite bundle a second copy.
 */
export function withoutDefaultWasm(): Plugin {
  return {
    name: "without-default-wasm",
    enforce: "pre",
    transform: (code, id) =>
      id.endsWith("/ladder_knapsack.js")
        ? code.replace(/new URL\([^)]*import\.meta\.url\)/, "undefined")
        : null,
  };
}
