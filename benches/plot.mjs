// Draws the benchmark's plots as SVG: time against the number of items, on logarithmic axes, with
// one panel for each family of problems.

// Sizes are in the picture's own units, which are pixels at its natural size.
/** The size of a panel. */
const WIDTH = 190;
const HEIGHT = 170;
/** Where the first panel stands. */
const LEFT = 58;
const TOP = 62;
/** The space between two panels, across and down. */
const COLUMN_GAP = 34;
const ROW_GAP = 62;
const PANELS_IN_ROW = 3;
/** The space between a panel's edge and its first or last point. */
const INSET = 14;
/** The powers of ten, of milliseconds, at a panel's foot and at its top. */
const LOWEST_POWER = -0.55;
const HIGHEST_POWER = 4.3;
/** Shorter times are drawn at this one, so that they stay inside the panel. */
const MIN_MS = 0.3;
/** Each solver's colour, in the order of the legend. */
const COLOURS = ["#1f5fbf", "#2a9d78", "#c8501e", "#8a5cb8"];
/** The labels of the grid lines. The index is the power of ten, of milliseconds. */
const TIME_LABELS = ["1 ms", "10 ms", "0.1 s", "1 s", "10 s"];
/** Where a time's label ends, from the left end of its grid line. */
const TIME_LABEL_OFFSET = { x: -8, y: 4 };
/** The baselines of a panel's title and of its numbers of items, from the panel's top. */
const PANEL_TITLE_Y = -6;
const ITEMS_LABEL_Y = HEIGHT + 18;
/** The baseline of the picture's title and of the legend beside it. */
const HEADING_Y = 24;
/** Where the legend's first dot and first label stand, and the distance to the next entry. */
const LEGEND = { dotX: 250, dotY: 20, labelX: 259, spacing: 118 };

const text = ([x, y], words, anchor = "start", attributes = "") =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}"${attributes}>${words}</text>`;
const dot = ([x, y], colour) =>
  `<circle cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="3.5" fill="${colour}"/>`;

/** The lines of SVG of one family's panel. Each row has `items`, and a result for each solver. */
function panel(rows, panelIndex, solvers) {
  const minItems = rows[0].items;
  const maxItems = rows.at(-1).items;
  const x = (items) =>
    INSET + (Math.log(items / minItems) / Math.log(maxItems / minItems)) * (WIDTH - 2 * INSET);
  const y = (ms) =>
    HEIGHT *
    (1 - (Math.log10(Math.max(MIN_MS, ms)) - LOWEST_POWER) / (HIGHEST_POWER - LOWEST_POWER));
  const curve = (solver, solverIndex) => {
    const points = rows
      .filter((row) => Number.isFinite(row[solver]?.ms))
      .map((row) => [x(row.items), y(row[solver].ms)]);
    const path = points.map((point) => point.map((part) => part.toFixed(1))).join(" ");
    return [
      `<polyline points="${path}" fill="none" stroke="${COLOURS[solverIndex]}" stroke-width="2"/>`,
      ...points.map((point) => dot(point, COLOURS[solverIndex])),
    ];
  };
  const grid = TIME_LABELS.flatMap((label, power) => [
    `<path d="M0 ${y(10 ** power).toFixed(1)}h${WIDTH}" stroke="#e2e2e2"/>`,
    panelIndex % PANELS_IN_ROW
      ? ""
      : text([TIME_LABEL_OFFSET.x, y(10 ** power) + TIME_LABEL_OFFSET.y], label, "end"),
  ]);
  const left = LEFT + (panelIndex % PANELS_IN_ROW) * (WIDTH + COLUMN_GAP);
  const top = TOP + Math.floor(panelIndex / PANELS_IN_ROW) * (HEIGHT + ROW_GAP);
  const powersOfTen = rows.filter((row) => Number.isInteger(Math.log10(row.items)));
  return [
    `<g transform="translate(${left} ${top})">`,
    text([0, PANEL_TITLE_Y], rows[0].name, "start", ' font-weight="bold"'),
    ...grid,
    ...powersOfTen.map((row) =>
      text([x(row.items), ITEMS_LABEL_Y], row.items.toLocaleString("en"), "middle"),
    ),
    ...solvers.map(curve).toReversed().flat(),
    "</g>",
  ];
}

/**
 * The whole picture. `families` has each family's rows in rising size. `labels` maps each solver to
 * draw to its name in the legend.
 */
export function plot(families, labels) {
  const legend = Object.values(labels).flatMap((label, solverIndex) => [
    dot([LEGEND.dotX + LEGEND.spacing * solverIndex, LEGEND.dotY], COLOURS[solverIndex]),
    text([LEGEND.labelX + LEGEND.spacing * solverIndex, HEADING_Y], label),
  ]);
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 500" font-family="sans-serif" font-size="12" fill="#333">',
    "<title>Time against the number of items</title>",
    '<rect width="730" height="500" fill="#fff"/>',
    text([LEFT, HEADING_Y], "Time against items", "start", ' font-size="15" font-weight="bold"'),
    ...legend,
    ...families.flatMap((rows, panelIndex) => panel(rows, panelIndex, Object.keys(labels))),
    "</svg>\n",
  ]
    .filter(Boolean)
    .join("\n");
}
