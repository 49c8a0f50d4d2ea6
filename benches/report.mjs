// Writes the benchmark's results into the docs, and draws the plots. The table of each part of the
// benchmark (see run.mjs) goes between the marks `<!-- its name -->` and `<!-- end -->`.
//
// A row of results has a field for each solver, named as in `solversFor` in solvers.mjs. A *peer*
// is another project's solver.

import { readFileSync, writeFileSync } from "node:fs";
import { plot } from "./plot.mjs";
import { median, root } from "./solvers.mjs";

const formatWhole = (number) => Math.round(number).toLocaleString("en");
/** A number with one decimal if it stays below 10 when so rounded, and otherwise with none. */
const formatRounded = (number) => (number < 9.95 ? number.toFixed(1) : formatWhole(number));

/** A result's milliseconds, or why it has none. A solver that was skipped counts as a time-out. */
function formatTime({ ms, timeOut } = { timeOut: true }) {
  if (ms !== undefined) return formatRounded(ms);
  return timeOut ? "time-out" : "too large";
}

/** LEMON's time, with the name of its fastest algorithm (`way`). */
const formatLemon = (result) => formatTime(result) + (result.way ? ` (${result.way})` : "");

/** A fraction as a percentage. `plus` is written before a positive one. */
function formatPercent(fraction, plus = "") {
  if (!Number.isFinite(fraction)) return "–";
  return `${fraction > 0 ? plus : ""}${(100 * fraction).toFixed(2)}%`;
}

/** A ratio, such as "0.85×" or "12×". It has two decimals if it stays below 1 when so rounded. */
const formatRatio = (ratio) => `${ratio < 0.995 ? ratio.toFixed(2) : formatRounded(ratio)}×`;

/** How many times faster we are than the fastest peer; in bold where the peer is the faster. */
function formatLead(ours, ...peers) {
  const best = Math.min(...peers.map((peer) => peer.ms ?? Infinity));
  if (best === Infinity || ours.ms === undefined) return "–";
  return best < ours.ms ? `**${formatRatio(best / ours.ms)}**` : formatRatio(best / ours.ms);
}

/** A Markdown table, with all columns but the first aligned right. */
const table = (head, rows) =>
  [head, head.map((_, k) => (k ? "---:" : "---")), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");

const byFamily = (rows) =>
  [...new Set(rows.map(({ name }) => name))].map((name) => rows.filter((row) => row.name === name));

/** The table for families that need a search, each at a usual and a large size, beside highs-js. */
const searchTable = (rows) =>
  table(
    [
      "family",
      "usual: ours",
      "slowest",
      "highs-js",
      "least lead",
      "large: our gap",
      "proved",
      "highs-js's gap",
      "proved",
      "our total against theirs",
    ],
    rows.map(({ name, usual, large }) => [
      name,
      formatTime(median(usual.map((row) => row.ours))),
      formatRounded(Math.max(...usual.map((row) => row.ours.ms))),
      formatTime(median(usual.map((row) => row.highs))),
      formatRatio(Math.min(...usual.map((row) => row.highs.ms / row.ours.ms))),
      ...["ours", "highs"].flatMap((solver) => [
        formatPercent(Math.max(...large.map((row) => row[solver].gap))),
        `${large.filter((row) => row[solver].optimal).length} of ${large.length}`,
      ]),
      formatPercent(
        Math.min(
          ...large.map((row) => (row.ours.gain - row.highs.gain) / Math.abs(row.highs.gain)),
        ),
        "+",
      ),
    ]),
  );

/** For each part of the benchmark, the function that makes its table from its results. */
const tables = {
  native: (rows) =>
    table(
      ["family", "ours", "LEMON", "HiGHS", "OR-Tools", "our lead"],
      rows.map((row) => [
        row.name,
        formatTime(row.native),
        formatLemon(row.lemon),
        formatTime(row.highs),
        formatTime(row.ortools),
        formatLead(row.native, row.lemon, row.highs, row.ortools),
      ]),
    ),
  browser: (rows) =>
    table(
      ["family", "ours", "highs-js", "glpk.js", "our lead"],
      rows.map((row) => [
        row.name,
        formatTime(row.objects),
        formatTime(row.highsJs),
        formatTime(row.glpkJs),
        formatLead(row.objects, row.highsJs, row.glpkJs),
      ]),
    ),
  growth: (rows) =>
    table(
      [
        "family",
        "10,000",
        "100,000",
        "1,000,000",
        "last step",
        "wasm 100,000",
        "wasm 1,000,000",
        "wasm / native",
        "first solve",
        "wasm MB",
      ],
      byFamily(rows).map(([small, middle, large]) => [
        small.name,
        ...[small, middle, large].map((row) => formatTime(row.native)),
        formatRatio(large.native.ms / middle.native.ms),
        ...[middle, large].map((row) => formatTime(row.columns)),
        [middle, large].map((row) => formatRatio(row.columns.ms / row.native.ms)).join(", "),
        formatWhole(large.columns.first),
        formatWhole(large.columns.megabytes),
      ]),
    ),
  shapes: (rows) =>
    table(
      ["shape", "items", "ours", "LEMON", "our lead"],
      rows.map((row) => [
        row.name,
        formatWhole(row.items),
        formatTime(row.native),
        formatLemon(row.lemon),
        formatLead(row.native, row.lemon),
      ]),
    ),
  hardest: (rows) =>
    table(
      ["shape", "items", "LEMON, native", "ours, native", "our lead", "ours, wasm", "our lead"],
      rows.map((row) => [
        row.name,
        formatWhole(row.items),
        formatLemon(row.lemon),
        ...[row.native, row.columns].flatMap((ours) => [
          formatTime(ours),
          formatLead(ours, row.lemon),
        ]),
      ]),
    ),
  waits: (rows) =>
    table(
      ["what", "its time", "against", "its time", "ratio"],
      rows.map(({ name, ours, against, theirs }) => [
        name,
        formatTime(ours),
        against,
        formatTime(theirs),
        formatRatio(ours.ms / theirs.ms),
      ]),
    ),
  commands: (rows) =>
    table(
      [
        "file",
        "MB",
        "the whole command",
        "against",
        "its time",
        "ours over that",
        "over a tenth of the rows",
      ],
      rows.map(({ name, megabytes, ours, against, theirs, smaller }) => [
        name,
        formatWhole(megabytes),
        formatTime(ours),
        against,
        formatTime(theirs),
        formatRatio(ours.ms / theirs.ms),
        smaller ? formatRatio(ours.ms / smaller.ms) : "–",
      ]),
    ),
  edits: ({ editMs, engineMs, longestTaskMs }) =>
    table(
      [
        "from an edit to its answer",
        "the engine alone",
        "ratio",
        "longest task on the main thread",
      ],
      [
        [
          formatRounded(editMs),
          formatRounded(engineMs),
          formatRatio(editMs / engineMs),
          formatRounded(longestTaskMs),
        ],
      ],
    ),
  // `off` is the engine's strategy that was switched off, and `ratio` is the time without it over
  // the usual time. The average is a geometric mean.
  strategies: (rows) =>
    table(
      ["switched off", "problems changed", "time, on average", "at most", "where", "at least"],
      [...new Set(rows.map(({ off }) => off))].toSorted().map((off) => {
        const changed = rows.filter((row) => row.off === off).toSorted((a, b) => b.ratio - a.ratio);
        const mean = Math.exp(
          changed.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / changed.length,
        );
        return [
          off,
          changed.length,
          formatRatio(mean),
          formatRatio(changed[0].ratio),
          changed[0].problem.split(" ")[0],
          formatRatio(changed.at(-1).ratio),
        ];
      }),
    ),
  search: searchTable,
  named: searchTable,
  blocks: (rows) =>
    table(
      ["problem", "our best found", "our end", "our gap", "highs-js's end", "its gap", "our lead"],
      rows.map(({ name, ours, highs }) => [
        name,
        formatRounded(ours.foundMs),
        formatTime(ours),
        formatPercent(ours.gap),
        formatTime(highs),
        formatPercent(highs.gap),
        // Where highs-js ran out of time, the true lead is greater.
        ours.optimal ? `${highs.optimal ? "" : "over "}${formatLead(ours, highs)}` : "–",
      ]),
    ),
  resort: (rows) =>
    table(
      ["187 rooms", "stays", "held to a room", "time", "short of the counting bound"],
      rows.map((row) => [
        row.name,
        formatWhole(row.stays),
        formatWhole(row.held),
        formatTime(row),
        `${(100 * row.gap).toFixed(3)}%`,
      ]),
    ),
  questions: (rows) =>
    table(
      ["family", "one solve", "100 items", "in solves", "100 limits", "in solves"],
      rows.map((row) => [
        row.name,
        formatTime(row.native),
        ...[row.itemsAsked, row.limitsAsked].flatMap((result) => [
          formatTime(result),
          formatRatio(result.ms / row.native.ms),
        ]),
      ]),
    ),
  methods: (rows) =>
    table(
      [
        "family",
        "items",
        "limits",
        "paper's rule: steps",
        "ms",
        "strongest pair: steps",
        "ms",
        "simplex",
        "our lead",
        "HiGHS",
        "our lead",
      ],
      rows
        .filter((row) => [1000, 3000, 10_000, 100_000].includes(row.items))
        .map((row) => [
          row.name,
          formatWhole(row.items),
          formatWhole(row.limits),
          ...[row.paper, row.decomposition].flatMap((run) => [
            run?.steps ? formatWhole(run.steps) : "–",
            formatTime(run),
          ]),
          ...[row.simplex, row.highs].flatMap((peer) => [
            formatTime(peer),
            formatLead(row.decomposition ?? {}, peer ?? {}),
          ]),
        ]),
    ),
};

/** For each part that has a plot, the function that gives its `[file name, SVG]`. */
const plots = {
  growth: ({ growth, native = [] }) => {
    const peer = (row) => ({
      ms: Math.min(...[row.lemon, row.highs, row.ortools].map(({ ms }) => ms ?? Infinity)),
    });
    const rows = growth.map((row) => ({
      ...row,
      peer: native
        .filter((other) => other.name === row.name && other.items === row.items)
        .map(peer)[0],
    }));
    return [
      "performance.svg",
      plot(byFamily(rows), {
        native: "ours, native",
        columns: "ours, wasm",
        peer: "the fastest native peer",
      }),
    ];
  },
  methods: ({ methods }) => [
    "methods.svg",
    plot(byFamily(methods), {
      decomposition: "strongest pair",
      highs: "HiGHS",
      paper: "the paper's rule",
      simplex: "simplex",
    }),
  ],
};

/** Rewrites the table and the plot of each part in `results`, and leaves the others as they are. */
export function writeReport(results) {
  const fill = (old, part) =>
    results[part] ? `<!-- ${part} -->\n${tables[part](results[part])}\n<!-- end -->` : old;
  const pages = ["performance.md", "engine.md", "search.md", "assign.md"];
  for (const path of pages.map((name) => `${root}docs/${name}`)) {
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(/<!-- (\w+) -->\n[^]*?<!-- end -->/g, fill),
    );
  }
  for (const [part, draw] of Object.entries(plots)) {
    if (!results[part]) continue;
    const [file, picture] = draw(results);
    writeFileSync(`${root}docs/${file}`, picture);
  }
}
