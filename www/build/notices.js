// Prints the licences of the libraries that are compiled into the wasm module. With the argument
// `page`, it adds those that are bundled into the page.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{ name: string, version: string, license: string, folder: string, authors?: string[] }} Library */

const www = fileURLToPath(new URL("..", import.meta.url));
const WASM = "wasm32-unknown-unknown";
const FEATURES = ["--locked", "--no-default-features", "--features", "wasm,files"];

/** @param {string[]} args */
const cargo = (...args) =>
  execFileSync("cargo", [...args, ...FEATURES], {
    cwd: join(www, ".."),
    encoding: "utf8",
    maxBuffer: 1e8,
  });

/** @returns {Library[]} */
function linkedCrates() {
  const tree = cargo(
    "tree",
    "--edges",
    "normal,no-proc-macro",
    "--target",
    WASM,
    "--prefix",
    "none",
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {{ packages: (Library & { manifest_path: string, source: string | null })[] }} */
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", WASM),
  );
  return packages
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

/** @returns {Library[]} */
function npmPackages() {
  /** @type {{ packages: Record<string, Library & { dev?: boolean, devOptional?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync(join(www, "package-lock.json"), "utf8"));
  return Object.entries(packages)
    .filter(([path, { dev, devOptional }]) => path && !dev && !devOptional)
    .map(([path, library]) => ({
      ...library,
      name: path.split("node_modules/").at(-1) ?? path,
      folder: join(www, path),
    }));
}

/** @param {Library} library */
function licenceTexts({ folder, license, authors = [] }) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (file) => file.isFile() && /^(licen[sc]e|copying|copyright|notice)/i.test(file.name),
  );
  const texts = files.map(({ name }) =>
    readFileSync(join(folder, name), "utf8").replaceAll("\r", "").trim(),
  );
  if (texts.length > 0) return texts;
  const byAuthors = authors.length ? ` by ${authors.join(", ")}` : "";
  return [`Licensed under ${license}${byAuthors}. It comes with no licence file.`];
}

/** @type {Map<string, string[]>} Each text is printed once, under all the libraries that have it. */
const librariesByText = new Map();
for (const library of [...linkedCrates(), ...(process.argv[2] === "page" ? npmPackages() : [])]) {
  for (const text of licenceTexts(library))
    librariesByText.set(text, [
      ...(librariesByText.get(text) ?? []),
      `${library.name} ${library.version} (${library.license})`,
    ]);
}
console.log(
  "ladder-knapsack includes these libraries, and parts of Rust's standard library (MIT OR Apache-2.0).",
);
for (const [text, names] of librariesByText)
  console.log(`\n${"=".repeat(80)}\n${names.join("\n")}\n${"-".repeat(80)}\n${text}`);
