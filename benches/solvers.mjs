// Builds the solvers, and times each on a problem in a process of its own.
//
// A solver prints `{}` once it has read its input, then `{ms, total}` for each solve until it is stopped.
// `total` is null where it finds the problem infeasible.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { flatten, networks, networkText, ones, problemText } from "./forms.mjs";
import { generate } from "./problems.mjs";

/** Solves are repeated until there are MOST_RUNS, or until they have taken ENOUGH_MS together. */
const MOST_RUNS = 21;
const ENOUGH_MS = 3000;
export const TIME_OUT_MS = 10_000;
/** The LP solvers need the matrix with all its ones; past this many it is not built. */
const MOST_ONES = 20_000_000;

export const root = fileURLToPath(new URL("..", import.meta.url));
export const work = `${root}target/bench`;
const python = `${work}/venv/bin/python`;
export const run = (command, ...words) =>
  execFileSync(command, words, { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], maxBuffer: 1e8 });

/** Builds a benchmark of this crate, and returns the program's path. */
export function buildBench(name) {
  const messages = run("cargo", "bench", "--bench", name, "--no-run", "--message-format=json").trim().split("\n");
  return messages.map((line) => JSON.parse(line)).find((message) => message.target?.name === name).executable;
}

export function installPeers() {
  mkdirSync(work, { recursive: true });
  try {
    run("c++", "-O3", "-DNDEBUG", "-w", "benches/peers/lemon.cpp", "-o", `${work}/lemon`);
  } catch (cause) {
    throw new Error("LEMON did not build. On Debian: apt-get install g++ liblemon-dev", { cause });
  }
  if (!existsSync(python)) run("python3", "-m", "venv", `${work}/venv`);
  run(python, "-m", "pip", "install", "--quiet", "-r", "benches/peers/requirements.txt");
  run("npm", "ci", "--prefix", "benches");
}

/** The median solve, or `{ timeOut }` if the first did not end in time. */
async function time([command, ...words], timeOut = TIME_OUT_MS) {
  const child = spawn(command, words, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  const runs = [];
  let timer;
  for await (const line of createInterface(child.stdout)) {
    clearTimeout(timer);
    if (line !== "{}") runs.push(JSON.parse(line));
    if (runs.length === MOST_RUNS || runs.reduce((sum, { ms }) => sum + ms, 0) > ENOUGH_MS) break;
    timer = setTimeout(() => child.kill(), timeOut);
  }
  clearTimeout(timer);
  child.kill();
  child.stdout.resume();
  const [, signal] = await closed;
  if (signal !== "SIGTERM") throw new Error(`${command} ${words.join(" ")} failed`);
  const megabytes = runs.at(-1)?.megabytes;
  return runs.length ? { ...runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1], megabytes } : { timeOut };
}

/** The fastest of several ways to solve. Each is stopped once it can no longer win. */
async function fastest(ways) {
  let best = { timeOut: TIME_OUT_MS };
  for (const way of ways) {
    const result = await way(Math.min(TIME_OUT_MS, 1.5 * (best.ms ?? Infinity) + 50));
    if (result.ms < (best.ms ?? Infinity)) best = result;
  }
  return best;
}

/** The solvers of one problem, by name. `native` is the path of this crate's benchmark program. */
export function solversOf(name, items, seed, native) {
  const flat = flatten(generate(name, items, seed));
  const saved = (form, text) => (writeFileSync(`${work}/${form}.txt`, text), `${work}/${form}.txt`);
  const file = saved("problem", problemText(flat));
  const wasm = (solver, timeOut) => time([process.execPath, "benches/wasm.mjs", solver, name, items, seed], timeOut);
  const onNetworks = (label, ...command) =>
    Object.entries(networks(flat)).map(([form, network]) => async (timeOut) => {
      const result = await time([...command, saved(form, networkText(network))], timeOut);
      return { ...result, way: `${label}, ${form}`, total: result.total == null ? null : network.total(result.total) };
    });
  const lemon = (solver) => onNetworks(solver, `${work}/lemon`, solver);
  const withMatrix = (solve) => () => (ones(flat) > MOST_ONES ? { ones: ones(flat) } : solve());
  return {
    native: () => time([native, "flow", file], 6 * TIME_OUT_MS),
    decomposition: () => time([native, "decomposition", file], 6 * TIME_OUT_MS),
    objects: () => wasm("objects"),
    columns: () => wasm("columns", 6 * TIME_OUT_MS),
    simplex: () => fastest(lemon("simplex")),
    cost: () => fastest(lemon("cost")),
    capacity: () => fastest(lemon("capacity")),
    lemon: () => fastest(["cost", "simplex", "capacity"].flatMap(lemon)),
    ortools: () => fastest(onNetworks("flow", python, "benches/peers/native.py", "ortools")),
    highs: withMatrix(() => time([python, "benches/peers/native.py", "highs", file])),
    highsJs: withMatrix(() => wasm("highs")),
    glpkJs: withMatrix(() => wasm("glpk")),
  };
}
