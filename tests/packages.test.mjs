// The npm package and the crate, installed as a user installs them. Needs www/pkg to be built.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, before, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { chromiumPath } from "./browser/support/chromium.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ladder-packages-")));
after(() => rmSync(scratch, { recursive: true, force: true }));

/** Runs a command in the folder `cwd`, asserts that it succeeds, and returns its output. */
function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")}\n${error ?? stdout + stderr}`);
  return stdout;
}

const { version } = JSON.parse(readFileSync(join(root, "www/package/package.json"), "utf8"));
const crate = `ladder-knapsack-${version}`;

/** The limit on the gzipped size of `ladder-knapsack/core`, the package's small entry point. */
const MAX_CORE_BYTES = 300_000;
const CORE_PROGRAM = `
  import initCore, { solve as solveCore } from "ladder-knapsack/core";
  await initCore();
  const core = solveCore({
    items: [4, 6, 7, 9],
    limits: [{ from: 1, to: 3, max: 1 }, { from: 2, to: 4, max: 2 }],
  });`;

describe("the npm package", () => {
  const project = join(scratch, "project");
  const writeInProject = (name, text) => writeFileSync(join(project, name), text);
  // This will hold the first JavaScript block of the installed README.
  let example;

  before(() => {
    mkdirSync(project);
    run(project, "npm", "pack", join(root, "www/pkg"));
    writeInProject("package.json", '{ "private": true, "type": "module" }');
    run(project, "npm", "install", "--offline", "--no-audit", "--no-fund", `./${crate}.tgz`);
    [, example] = readFileSync(
      join(project, "node_modules/ladder-knapsack/README.md"),
      "utf8",
    ).match(/```js\n(.*?)```/s);
  });

  test("runs its README's example in Node, with and without init", () => {
    for (const program of [example, example.replace("await init();", "")]) {
      writeInProject("main.js", program);
      assert.equal(run(project, process.execPath, "main.js"), "19 [ 1, 1, 0, 1 ]\n330 []\n");
    }
  });

  test("solves by its small entry, which weighs under 300 KB gzipped", () => {
    writeInProject("main.js", CORE_PROGRAM + "console.log(core.objective, core.x);");
    assert.equal(run(project, process.execPath, "main.js"), "16 [ 0, 0, 1, 1 ]\n");
    const folder = join(project, "node_modules/ladder-knapsack/core");
    const loaded = readdirSync(folder, { recursive: true }).filter((name) =>
      /\.(js|wasm)$/.test(name),
    );
    const sizes = loaded.map((name) => gzipSync(readFileSync(join(folder, name))).length);
    assert.ok(sizes.reduce((sum, size) => sum + size) < MAX_CORE_BYTES, String(sizes));
  });

  test("has types that accept what is right and refuse what is wrong", () => {
    writeInProject(
      "main.ts",
      `
      import { read, solve, write, type Problem } from "ladder-knapsack";
      import * as core from "ladder-knapsack/core";
      export const small: core.Solution = core.solve({ items: [1], limits: [] });
      // @ts-expect-error The small entry reads no files.
      core.read;
      const problem: Problem = read(new Uint8Array(), { capacity: 2, columns: { start: "arrival" } });
      const solution = solve(problem, { method: "simplex" });
      export const total: number = solution.status === "optimal" ? solution.objective : 0;
      // @ts-expect-error Only some solutions have prices.
      solution.prices;
      // @ts-expect-error There is no such format.
      write(problem, "xml");
      // @ts-expect-error There is no such field.
      solve({ items: [{ worth: 1 }], limits: [] });`,
    );
    for (const [module, resolution] of [
      ["nodenext", "nodenext"],
      ["esnext", "bundler"],
    ]) {
      const compilerOptions = {
        strict: true,
        noEmit: true,
        target: "es2022",
        module,
        moduleResolution: resolution,
      };
      writeInProject("tsconfig.json", JSON.stringify({ compilerOptions, files: ["main.ts"] }));
      assert.equal(run(project, join(root, "www/node_modules/.bin/tsc")), "");
    }
  });

  test("solves by both entries in a Vite project, both built and under development", async (t) => {
    const vite = await import(
      pathToFileURL(join(root, "www/node_modules/vite/dist/node/index.js"))
    );
    writeInProject(
      "page.js",
      `${example}${CORE_PROGRAM}
      document.body.textContent = [solution, solve(bookings), core].map((each) => each.objective);`,
    );
    writeInProject(
      "index.html",
      '<!doctype html><body><script type="module" src="/page.js"></script></body>',
    );
    const local = { host: "127.0.0.1", port: 0 };
    const config = {
      root: project,
      configFile: false,
      logLevel: "error",
      server: local,
      preview: local,
    };
    const browser = await chromium.launch({ executablePath: chromiumPath() });
    t.after(() => browser.close());

    await vite.build(config);
    for (const serve of [
      () => vite.preview(config),
      async () => (await vite.createServer(config)).listen(),
    ]) {
      const server = await serve();
      t.after(() => server.close());
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      await page.getByText("19,330,16").waitFor({ timeout: 90_000 });
    }
  });
});

describe("the crate", () => {
  // These flags build without optimisation, in the project's own target folder, where the
  // libraries are compiled already.
  const quickBuildFlags = [
    "--debug",
    "--target-dir",
    join(root, "target"),
    "--config",
    "profile.dev.package.ladder-knapsack.opt-level=0",
  ];

  function assertInstalls(name, ...source) {
    const home = join(scratch, name);
    run(root, "cargo", "install", "--locked", "--root", home, ...quickBuildFlags, ...source);
    const ladder = (...args) => run(root, join(home, "bin/ladder"), ...args);
    assert.equal(ladder("--version"), `ladder ${version}\n`);
    assert.match(
      ladder("solve", "tests/files/workbook.xlsx", "--capacity", "1"),
      /^Optimal total: 4670\.35\n/,
    );
  }

  test("installs from a git URL", (t) => {
    // Cargo keeps a clone of every URL it has seen, so every run uses the same path.
    const repository = join(tmpdir(), `ladder-repository${root.replaceAll(/\W+/g, "-")}`);
    const clear = () => rmSync(repository, { recursive: true, force: true });
    clear();
    t.after(clear);
    cpSync(root, repository, {
      recursive: true,
      filter: (path) =>
        path === root || ![".git", "target", "node_modules"].includes(basename(path)),
    });
    const git = (...args) =>
      run(
        repository,
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "-c",
        "commit.gpgsign=false",
        ...args,
      );
    git("init");
    git("add", "--all");
    git("commit", "--message", "The working tree");
    assertInstalls("from-git", "--git", pathToFileURL(repository).href);
  });

  test("installs from its package", () => {
    run(
      root,
      "cargo",
      "package",
      "--locked",
      "--allow-dirty",
      "--no-verify",
      "--target-dir",
      scratch,
    );
    run(scratch, "tar", "-xzf", `package/${crate}.crate`);
    assertInstalls("from-crate", "--path", join(scratch, crate));
  });
});
