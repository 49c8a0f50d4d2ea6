// Fetches and compiles the wasm module, in either *edition*: the small lean one, or the full one.
// The single-file build has only the full one.
import sources from "virtual:wasm-sources";
import type { Edition } from "./protocol";

/** Each edition's module, once it has been asked for. */
const compiled = new Map<Edition, Promise<WebAssembly.Module>>();

/** A module's bytes. The single-file build has them `packed` in the page, gzipped and in base64. */
async function fetchBytes(edition: Edition): Promise<ArrayBuffer> {
  if ("packed" in sources) {
    const gzip = Uint8Array.from(atob(sources.packed), (character) => character.charCodeAt(0));
    return new Response(
      new Blob([gzip]).stream().pipeThrough(new DecompressionStream("gzip")),
    ).arrayBuffer();
  }
  // Not compileStreaming: that needs a MIME type which plain file servers may not send.
  const response = await fetch(sources[edition]);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.arrayBuffer();
}

/**
 * Fetches and compiles a module once, for all workers. After a failure the next call tries again.
 */
export function compile(requested: Edition): Promise<WebAssembly.Module> {
  const edition = "packed" in sources ? "full" : requested;
  let module = compiled.get(edition);
  if (!module) {
    module = fetchBytes(edition).then((bytes) => WebAssembly.compile(bytes));
    module.catch(() => compiled.delete(edition));
    compiled.set(edition, module);
  }
  return module;
}
