// Finds the installed programs that the Firefox and WebKit drivers launch.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of the first of these programs that is on PATH. Throws if none is. */
export function findProgram(names) {
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = paths.find(existsSync);
  if (!found) throw new Error(`${names.join(" or ")} is not on PATH. ./build.sh test installs it.`);
  return found;
}
