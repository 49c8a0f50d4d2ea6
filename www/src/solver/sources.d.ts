/** Made by build/wasm.ts. */
declare module "virtual:wasm-sources" {
  const sources: { lean: string; full: string } | { packed: string };
  export default sources;
}
