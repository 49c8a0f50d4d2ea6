// Lints the page's imports: `node build/imports.js`. It counts type-only and dynamic imports too,
// which oxlint's own rules pass over.
import { readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { parseSync } from "vite";

/**
 * The folders of src/, from the lowest layer up. A file imports only from its own layer and those
 * below.
 */
const LAYERS = [
  ["i18n", "model", "solver", "styles", "ui"],
  ["session"],
  ["components"],
  ["features"],
  ["app", "main.tsx"],
];

/** What an import may leave off the end of a file's name. */
const ENDINGS = ["", ".ts", ".tsx", "/index.ts"];

/** @typedef {Map<string, string>} Sources The text of each file, by its path below src/. */
/** @typedef {Map<string, string[]>} Graph The files that each file imports. */

/**
 * The relative paths that a file imports. A path with a query, such as `?worker`, is left out,
 * since a worker's script is a program of its own.
 * @param {string} path
 * @param {string} text
 */
function importedPaths(path, text) {
  const { staticImports, staticExports, dynamicImports } = parseSync(path, text).module;
  const exported = staticExports.flatMap(({ entries }) => entries);
  const named = [...staticImports, ...exported].map(
    ({ moduleRequest }) => moduleRequest?.value ?? "",
  );
  const dynamic = dynamicImports.map(({ moduleRequest }) =>
    text.slice(moduleRequest.start + 1, moduleRequest.end - 1),
  );
  return [...named, ...dynamic].filter((name) => name.startsWith(".") && !name.includes("?"));
}

/**
 * @param {Sources} sources
 * @returns {Graph}
 */
function graphOf(sources) {
  /** @type {Graph} */
  const graph = new Map();
  for (const [path, text] of sources) {
    const targets = importedPaths(path, text).map((name) => {
      const stem = posix.join(posix.dirname(path), name);
      return ENDINGS.map((ending) => stem + ending).find((file) => sources.has(file)) ?? stem;
    });
    graph.set(path, [...new Set(targets)]);
  }
  return graph;
}

/**
 * Why one file may not import another, if it may not.
 * @param {string} from
 * @param {string} to
 */
function layerViolation(from, to) {
  const [fromFolder = "", fromFeature] = from.split("/");
  const [toFolder = "", toFeature] = to.split("/");
  /** @param {string} folder */
  const layer = (folder) => LAYERS.findIndex((folders) => folders.includes(folder));
  if (layer(fromFolder) < 0) return `${fromFolder} is in no layer; add it to LAYERS.`;
  if (layer(toFolder) > layer(fromFolder))
    return `${toFolder} is a higher layer than ${fromFolder}.`;
  if (fromFolder === "features" && toFolder === "features" && fromFeature !== toFeature) {
    return "no feature imports another. Move what they share to a lower layer.";
  }
  return undefined;
}

/**
 * The cycles of imports, found by depth-first search. Each lists its files, and ends with its
 * first.
 * @param {Graph} graph
 */
function findCycles(graph) {
  /** @type {string[][]} */
  const cycles = [];
  const finished = new Set();
  /**
   * @param {string} file
   * @param {string[]} importers The files through which the search came here.
   */
  function visit(file, importers) {
    if (finished.has(file)) return;
    if (importers.includes(file)) {
      cycles.push([...importers.slice(importers.indexOf(file)), file]);
      return;
    }
    for (const imported of graph.get(file) ?? []) visit(imported, [...importers, file]);
    finished.add(file);
  }
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

/**
 * A line for each import that breaks a rule.
 * @param {Sources} sources
 */
export function importFaults(sources) {
  const graph = graphOf(sources);
  const faults = findCycles(graph).map((cycle) => `A circle of imports: ${cycle.join(" → ")}`);
  for (const [from, targets] of graph) {
    for (const to of targets) {
      const fault = layerViolation(from, to);
      if (fault) faults.push(`${from} imports ${to}, but ${fault}`);
    }
  }
  return faults;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = fileURLToPath(new URL("../src/", import.meta.url));
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) =>
    /\.tsx?$/.test(path),
  );
  const faults = importFaults(
    new Map(paths.map((path) => [path.replaceAll("\\", "/"), readFileSync(folder + path, "utf8")])),
  );
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
