// A Vite plugin that splits the page's strings by language. A *dictionary* is a call of
// `strings(en, ru)` from src/i18n, and a *pack* is a module with one language's half of several.
import { readFileSync } from "node:fs";
import { normalizePath, parseSync, type Plugin } from "vite";

const PACK_PREFIX = "virtual:language/";
/** The languages, in the order of the arguments of `strings`. */
const LANGUAGES = ["en", "ru"];

/**
 * Finds the file's one `export const NAME = strings(en, ru)`, and returns the name and the call.
 */
function findDictionary(file: string, code: string) {
  for (const node of parseSync(file, code).program.body) {
    const declared =
      node.type === "ExportNamedDeclaration" && node.declaration?.type === "VariableDeclaration"
        ? node.declaration.declarations
        : [];
    for (const { id, init: call } of declared) {
      if (
        id.type === "Identifier" &&
        call?.type === "CallExpression" &&
        call.callee.type === "Identifier" &&
        call.callee.name === "strings"
      )
        return { name: id.name, call };
    }
  }
  throw new Error(`${file} exports no strings(en, ru)`);
}

/**
 * Provides `virtual:language/en` and `/ru`, each with that language's half of the dictionaries in
 * `files`. Those files are left with `packedStrings(index)`, which looks in the pack of the current
 * language. So a visit fetches one language only.
 */
export function languagePacks(files: string[]): Plugin {
  const paths = files.map(normalizePath);
  return {
    name: "language-packs",
    enforce: "pre",
    resolveId: (id) => (id.startsWith(PACK_PREFIX) ? `\0${id}` : null),
    load(id) {
      // A pack imports each dictionary's file with `?language=`, and exports them as an array.
      if (id.startsWith(`\0${PACK_PREFIX}`)) {
        const language = id.slice(PACK_PREFIX.length + 1);
        const imports = paths.map(
          (path, index) =>
            `import d${index} from ${JSON.stringify(`${path}?language=${language}`)};`,
        );
        return `${imports.join("")} export default [${paths.map((_, index) => `d${index}`).join()}];`;
      }
      const [path = "", language] = id.split("?language=");
      if (!paths.includes(path)) return null;
      const code = readFileSync(path, "utf8");
      const { name, call } = findDictionary(path, code);
      const withCallReplaced = (text: string) =>
        code.slice(0, call.start) + text + code.slice(call.end);
      // Imported plainly, the file looks in the packs. With `?language=`, it exports that half.
      if (!language)
        return `import { packedStrings } from "/src/i18n/index.ts";${withCallReplaced(`packedStrings(${paths.indexOf(path)})`)}`;
      const half = call.arguments[LANGUAGES.indexOf(language)]!;
      return `${withCallReplaced(code.slice(half.start, half.end))}\nexport default ${name};`;
    },
  };
}
