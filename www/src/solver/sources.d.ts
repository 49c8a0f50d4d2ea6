/**
 * The URLs of the two wasm modules or, in the single-file build, the full one gzipped and in
 * base64. build/wasm.ts makes it.
 */
declare module "virtual:wasm-sources" {
  const sources: { lean: string; full: string } | { packed: string };
  export default sources;
}

/**
 * The worker of full-worker.ts. vite.config.ts makes it a file of its own on the site, and inlines
 * it in the single-file build.
 */
declare module "#full-worker" {
  const FullWorker: new () => Worker;
  export default FullWorker;
}
