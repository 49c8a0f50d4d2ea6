// Builds the solvers, and times each on a problem in a process of its own.
//
// A solver prints `{}` once it has read its input, then `{ms, total}` for each solve until it is
// stopped. `total` is null where it finds the problem infeasible. One that will not take the
// problem prints `{refused}` and ends.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { flatten, networks, networkText, countOnes, problemText } from "./forms.mjs";
import { generate } from "./problems.mjs";

/** The fewest solves that a process makes, unless they take longer than `LONG_MS`. */
const MIN_RUNS = 5;
const LONG_MS = 6000;
/** The most solves that a process makes. It stops sooner once they have taken `ENOUGH_MS`. */
const MAX_RUNS = 21;
const ENOUGH_MS = 700;
/** The wall-clock time after which a solve counts as a time-out. */
const TIME_OUT_MS = 12_000;
/** Of several algorithms, one is stopped at `factor` times the best time so far plus `extraMs`. */
const CUTOFF = { factor: 2.5, extraMs: 100 };
/** The LP solvers need the matrix with all its ones; past this many it is not built. */
const MAX_ONES = 20_000_000;

export const root = fileURLToPath(new URL("..", import.meta.url));
/** The folder for the benchmark's inputs, programs and results. */
export const workFolder = `${root}target/bench`;
export const python = `${workFolder}/venv/bin/python`;
/** Runs a command in the project's root, and returns its output. */
export const run = (command, ...args) =>
  execFileSync(command, args, {
    cwd: root,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 1e8,
  });

/** Writes a file in the benchmark's own folder, and returns its path. */
export function writeWorkFile(name, text) {
  writeFileSync(`${workFolder}/${name}`, text);
  return `${workFolder}/${name}`;
}

/** Builds `native.rs`, and returns the program's path. */
export function buildNative() {
  const output = run(
    "cargo",
    "bench",
    "--no-default-features",
    "--features=simplex",
    "--bench=native",
    "--no-run",
    "--message-format=json",
  );
  const messages = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return messages.find((message) => message.target?.name === "native").executable;
}

/** Builds or installs the *peers*: the other projects' solvers that the benchmark compares with. */
export function installPeers() {
  mkdirSync(workFolder, { recursive: true });
  try {
    run("c++", "-O3", "-DNDEBUG", "-w", "benches/peers/lemon.cpp", "-o", `${workFolder}/lemon`);
  } catch (cause) {
    throw new Error("LEMON did not build. On Debian: apt-get install g++ liblemon-dev", { cause });
  }
  if (!existsSync(python)) run("python3", "-m", "venv", `${workFolder}/venv`);
  run(python, "-m", "pip", "install", "--quiet", "-r", "benches/peers/requirements.txt");
  run("npm", "ci", "--prefix", "benches");
  // The part that drives a browser uses the tests' Playwright.
  if (!existsSync(`${root}tests/node_modules`)) run("npm", "ci", "--prefix", "tests");
}

/** The run with the median `ms`. */
export const median = (runs) => runs.toSorted((a, b) => a.ms - b.ms)[runs.length >> 1];

/**
 * Starts a solver, and returns its median solve, with the first one's time in `first` and a
 * function to measure `again`. Returns `{ timeOut }` if no solve ended within that many
 * milliseconds, and `{ refused }` if the solver refused the problem.
 */
async function timeProcess([command, ...args], timeOut = TIME_OUT_MS, minRuns = MIN_RUNS) {
  const child = spawn(command, args, { cwd: root, stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  const runs = [];
  let timer;
  for await (const line of createInterface(child.stdout)) {
    clearTimeout(timer);
    if (line !== "{}") runs.push(JSON.parse(line));
    const spent = runs.reduce((sum, { ms }) => sum + ms, 0);
    if (runs.length === MAX_RUNS || spent > (runs.length < minRuns ? LONG_MS : ENOUGH_MS)) break;
    timer = setTimeout(() => child.kill(), timeOut);
  }
  clearTimeout(timer);
  child.kill();
  child.stdout.resume();
  const [, signal] = await closed;
  if (runs[0]?.refused) return runs[0];
  if (signal !== "SIGTERM") throw new Error(`${command} ${args.join(" ")} failed`);
  if (runs.length === 0) return { timeOut };
  const again = () => timeProcess([command, ...args]);
  return { ...median(runs), first: runs[0].ms, megabytes: runs.at(-1).megabytes, again };
}

/**
 * The fastest result of several attempts, each a function of its time-out. An attempt is stopped
 * once it has clearly lost.
 */
async function fastest(attempts) {
  let best = { timeOut: TIME_OUT_MS };
  for (const attempt of attempts) {
    const cutoffMs = CUTOFF.factor * (best.ms ?? Infinity) + CUTOFF.extraMs;
    const result = await attempt(Math.min(TIME_OUT_MS, cutoffMs));
    if (result.ms < (best.ms ?? Infinity)) best = result;
  }
  return best;
}

/**
 * Generates a problem, and returns its number of `limits` and a function for each solver that times
 * it. The parameter `native` is the path of the program built from native.rs.
 */
export function solversFor(name, items, seed, native) {
  const flat = flatten(generate(name, items, seed));

  const file = writeWorkFile("problem.txt", problemText(flat));
  const wasm = (solver, timeOut) =>
    timeProcess([process.execPath, "benches/wasm.mjs", solver, name, items, seed], timeOut);
  // For each flow network: its file, and the function that turns its least cost into the total.
  let networkFiles;
  // Gives an attempt for each flow network of the problem. `algorithm` is reported as `way`.
  const networkAttempts = (algorithm, ...command) => {
    networkFiles ??= Object.entries(networks(flat)).map(([form, network]) => [
      writeWorkFile(`${form}.txt`, networkText(network)),
      network.total,
    ]);
    return networkFiles.map(([path, totalOfCost]) => async (timeOut) => {
      const result = await timeProcess([...command, path], timeOut, 1);
      return {
        ...result,
        way: algorithm,
        total: result.total == null ? null : totalOfCost(result.total),
      };
    });
  };
  const lemon = (solver) => networkAttempts(solver, `${workFolder}/lemon`, solver);
  const unlessTooLarge = (solve) => () =>
    countOnes(flat) > MAX_ONES ? { ones: countOnes(flat) } : solve();
  return {
    limits: flat.min.length,
    native: () => timeProcess([native, "flow", file], 5 * TIME_OUT_MS),
    // `paper` is the decomposition with pair steps in turn; see native.rs.
    ...Object.fromEntries(
      ["paper", "decomposition", "simplex"].map((method) => [
        method,
        () => timeProcess([native, method, file]),
      ]),
    ),
    // A solve with the sensitivity of 100 items, or of 100 limits.
    itemsAsked: () => timeProcess([native, "items", file]),
    limitsAsked: () => timeProcess([native, "limits", file]),
    // Our engine in wasm, given the problem as objects, or as typed arrays.
    objects: () => wasm("objects"),
    columns: () => wasm("columns", 5 * TIME_OUT_MS),
    lemon: () => fastest(["simplex", "capacity", "cost"].flatMap(lemon)),
    ortools: () => fastest(networkAttempts("flow", python, "benches/peers/native.py", "ortools")),
    highs: unlessTooLarge(() => timeProcess([python, "benches/peers/native.py", "highs", file])),
    highsJs: unlessTooLarge(() => wasm("highs")),
    glpkJs: unlessTooLarge(() => wasm("glpk")),
  };
}
