/** Made by build/languages.ts. */
declare module "virtual:language/*" {
  const dictionaries: object[];
  export default dictionaries;
}
