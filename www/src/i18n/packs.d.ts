/**
 * One language's strings for the first screen, an object for each file. build/languages.ts makes
 * it.
 */
declare module "virtual:language/*" {
  const dictionaries: object[];
  export default dictionaries;
}
