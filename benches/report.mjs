// Writes the benchmark's results into docs/performance.md, between its `<!-- part -->` marks, and draws the plot.

import { readFileSync, writeFileSync } from "node:fs";
import { median, root } from "./solvers.mjs";

const whole = (number) => Math.round(number).toLocaleString("en");
const rounded = (number) => (number < 9.95 ? number.toFixed(1) : whole(number));
const time = ({ ms, timeOut }) => (ms !== undefined ? rounded(ms) : timeOut ? "time-out" : "too large");
const lemon = (result) => time(result) + (result.way ? ` (${result.way})` : "");
const percent = (part, plus = "") => (Number.isFinite(part) ? `${part > 0 ? plus : ""}${(100 * part).toFixed(2)}%` : "–");
const times = (ratio) => `${ratio < 0.995 ? ratio.toFixed(2) : rounded(ratio)}×`;

/** How many times faster we are than the fastest peer; in bold where the peer is the faster. */
function lead(ours, ...peers) {
  const best = Math.min(...peers.map((peer) => peer.ms ?? Infinity));
  if (best === Infinity || ours.ms === undefined) return "–";
  return best < ours.ms ? `**${times(best / ours.ms)}**` : times(best / ours.ms);
}

const table = (head, rows) =>
  [head, head.map((_, k) => (k ? "---:" : "---")), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

const byFamily = (rows) =>
  [...new Set(rows.map(({ name }) => name))].map((name) => rows.filter((row) => row.name === name));

const tables = {
  native: (rows) =>
    table(
      ["family", "ours", "LEMON", "HiGHS", "OR-Tools", "our lead"],
      rows.map((r) => [
        r.name,
        time(r.native),
        lemon(r.lemon),
        time(r.highs),
        time(r.ortools),
        lead(r.native, r.lemon, r.highs, r.ortools),
      ]),
    ),
  browser: (rows) =>
    table(
      ["family", "ours", "highs-js", "glpk.js", "our lead"],
      rows.map((r) => [r.name, time(r.objects), time(r.highsJs), time(r.glpkJs), lead(r.objects, r.highsJs, r.glpkJs)]),
    ),
  growth: (rows) =>
    table(
      ["family", "10,000", "100,000", "1,000,000", "last step", "wasm 100,000", "wasm 1,000,000", "wasm / native", "first solve", "wasm MB"],
      byFamily(rows).map(([small, middle, large]) => [
        small.name,
        ...[small, middle, large].map((r) => time(r.native)),
        times(large.native.ms / middle.native.ms),
        ...[middle, large].map((r) => time(r.columns)),
        [middle, large].map((r) => times(r.columns.ms / r.native.ms)).join(", "),
        whole(large.columns.first),
        whole(large.columns.megabytes),
      ]),
    ),
  shapes: (rows) =>
    table(
      ["shape", "items", "ours", "LEMON", "our lead"],
      rows.map((r) => [r.name, whole(r.items), time(r.native), lemon(r.lemon), lead(r.native, r.lemon)]),
    ),
  search: (rows) =>
    table(
      ["family", "usual: ours", "slowest", "highs-js", "least lead", "large: our gap", "proved", "highs-js's gap", "proved", "our total against theirs"],
      rows.map(({ name, usual, large }) => [
        name,
        time(median(usual.map((r) => r.ours))),
        rounded(Math.max(...usual.map((r) => r.ours.ms))),
        time(median(usual.map((r) => r.highs))),
        times(Math.min(...usual.map((r) => r.highs.ms / r.ours.ms))),
        ...["ours", "highs"].flatMap((solver) => [
          percent(Math.max(...large.map((r) => r[solver].gap))),
          `${large.filter((r) => r[solver].optimal).length} of ${large.length}`,
        ]),
        percent(Math.min(...large.map((r) => (r.ours.gain - r.highs.gain) / Math.abs(r.highs.gain))), "+"),
      ]),
    ),
  methods: (rows) =>
    table(
      ["family", "decomposition: steps", "ms", "engine: pivots", "ms"],
      rows.map((r) => [r.name, ...[r.decomposition, r.native].flatMap((run) => [run.steps ? whole(run.steps) : "–", time(run)])]),
    ),
};

/** One panel for each family, on logarithmic axes: our native and wasm times, and the fastest native peer. */
function plot(growth, native = []) {
  const [width, height, left, top] = [190, 170, 58, 62];
  const x = (items) => 14 + ((Math.log10(items) - 4) / 2) * (width - 28);
  const y = (ms) => height * (1 - Math.log10(Math.max(1, ms)) / 4.3);
  const text = (at, words, anchor = "start", more = "") =>
    `<text x="${at[0].toFixed(1)}" y="${at[1].toFixed(1)}" text-anchor="${anchor}"${more}>${words}</text>`;
  const dot = (at, colour) => `<circle cx="${at[0].toFixed(1)}" cy="${at[1].toFixed(1)}" r="3.5" fill="${colour}"/>`;
  const colours = { native: "#1f5fbf", columns: "#2a9d78", peer: "#c8501e" };
  const panel = (rows, k) => {
    const curve = (solver) => {
      const points = rows.filter((r) => r[solver].ms).map((r) => [x(r.items), y(r[solver].ms)]);
      const path = points.map((point) => point.map((part) => part.toFixed(1))).join(" ");
      const line = `<polyline points="${path}" fill="none" stroke="${colours[solver]}" stroke-width="2"/>`;
      return [line, ...points.map((point) => dot(point, colours[solver]))];
    };
    const peers = native.filter((r) => r.name === rows[0].name).flatMap((r) => [r.lemon.ms, r.highs.ms, r.ortools.ms]);
    const peer = Math.min(...peers.filter(Boolean));
    const grid = ["1 ms", "10 ms", "0.1 s", "1 s", "10 s"].flatMap((label, power) => [
      `<path d="M0 ${y(10 ** power).toFixed(1)}h${width}" stroke="#e2e2e2"/>`,
      k % 3 ? "" : text([-8, y(10 ** power) + 4], label, "end"),
    ]);
    return [
      `<g transform="translate(${left + (k % 3) * (width + 34)} ${top + Math.floor(k / 3) * (height + 62)})">`,
      text([0, -6], rows[0].name, "start", ' font-weight="bold"'),
      ...grid,
      ...rows.map((r) => text([x(r.items), height + 18], whole(r.items), "middle")),
      ...curve("columns"),
      ...curve("native"),
      peer < Infinity ? dot([x(100_000), y(peer)], colours.peer) : "",
      "</g>",
    ];
  };
  const key = Object.entries({ native: "ours, native", columns: "ours, wasm", peer: "the fastest native peer" });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 500" font-family="sans-serif" font-size="12" fill="#333">',
    "<title>Time against the number of items</title>",
    '<rect width="730" height="500" fill="#fff"/>',
    text([left, 24], "Time against items", "start", ' font-size="15" font-weight="bold"'),
    ...key.flatMap(([solver, label], k) => [dot([320 + 110 * k, 20], colours[solver]), text([329 + 110 * k, 24], label)]),
    ...byFamily(growth).flatMap(panel),
    "</svg>\n",
  ]
    .filter(Boolean)
    .join("\n");
}

export function writeReport(results) {
  const path = `${root}docs/performance.md`;
  const fill = (old, part) => (results[part] ? `<!-- ${part} -->\n${tables[part](results[part])}\n<!-- end -->` : old);
  writeFileSync(path, readFileSync(path, "utf8").replace(/<!-- (\w+) -->\n[^]*?<!-- end -->/g, fill));
  if (results.growth) writeFileSync(`${root}docs/performance.svg`, plot(results.growth, results.native));
}
