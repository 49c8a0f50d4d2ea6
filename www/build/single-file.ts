import type { Plugin } from "vite";

/**
 * A Vite plugin that inlines the script and the style sheet in the page, and writes the page under
 * `fileName` as the build's only file.
 */
export function singleFile(fileName: string): Plugin {
  return {
    name: "single-file",
    enforce: "post",
    generateBundle(_, bundle) {
      let page = "";
      let script = "";
      let style = "";
      for (const [name, file] of Object.entries(bundle)) {
        if (file.type === "chunk") script += file.code;
        else if (name.endsWith(".css")) style += String(file.source);
        else if (name.endsWith(".html")) page = String(file.source);
        else this.error(`${name} cannot be folded into ${fileName}`);
        delete bundle[name];
      }
      // `</script` would end the script element early, and `<!--` could keep it from ending, so
      // both are escaped. `__VITE_PRELOAD__` marks where Vite would list chunks to preload; there
      // are none.
      const escapedScript = script
        .replace(/<(?=\/script|!--)/gi, "\\x3C")
        .replace(/__VITE_PRELOAD__\w*/g, "undefined");
      const source = page
        .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
        .replace(
          /<script type="module"[^>]*><\/script>/,
          () => `<script type="module">${escapedScript}</script>`,
        );
      this.emitFile({ type: "asset", fileName, source });
    },
  };
}
