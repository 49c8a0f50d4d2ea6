// Converts a problem into the forms that the benchmark's solvers take: plain arrays, min-cost flow
// networks, and text for the native programs. Limits are the matrix's rows, and items its columns.

/**
 * The problem with every field as an array. Gains are the values times `sign`, and are maximised. A
 * missing `max` is Infinity. The matrix is in one of three fields: `rows` (each limit's span of
 * items), `columns` (each item's span of limits) or `lists` (each limit's items). Indices start at
 * 0, and a span is `[start, end]` with the end excluded.
 */
export function flatten({ goal, items, limits }) {
  const sign = goal === "min" ? -1 : 1;
  const spans = (entries) => entries.map(({ from, to }) => [from - 1, to]);
  return {
    sign,
    gains: items.map((item) => sign * (item.value ?? item)),
    copies: items.map((item) => item.copies ?? 1),
    min: limits.map((limit) => limit.min ?? 0),
    max: limits.map((limit) => limit.max ?? Infinity),
    rows: limits[0].from && spans(limits),
    columns: items[0].from && spans(items),
    lists: limits[0].items && limits.map((limit) => limit.items.map((number) => number - 1)),
  };
}

/** The problem as columns of typed arrays. */
export function asColumns({ goal = "max", items, limits }) {
  const columns = (entries) =>
    Object.fromEntries(
      Object.keys(entries[0]).map((key) => [
        key,
        Float64Array.from(entries, (entry) => entry[key]),
      ]),
    );
  const objects = items.map((item) => (typeof item === "number" ? { value: item } : item));
  return { goal, items: columns(objects), limits: columns(limits) };
}

/**
 * Each item's span of rows, if the rows form a ladder in their given order: neither end of a row
 * lies left of that of the row before. Otherwise undefined.
 */
function ladderColumns({ rows, gains }) {
  const isLadder = rows?.every(
    ([start, end], i) => i === 0 || (start >= rows[i - 1][0] && end >= rows[i - 1][1]),
  );
  if (!isLadder) return;
  // The numbers of rows that have ended before item j, and that have begun by it.
  let ended = 0;
  let begun = 0;
  return gains.map((_, j) => {
    while (begun < rows.length && rows[begun][0] <= j) begun++;
    while (ended < begun && rows[ended][1] <= j) ended++;
    return [ended, begun];
  });
}

/**
 * The network in which items and limits are arcs, and the flow is the selection. `itemEnds` and
 * `limitEnds` give each arc's two nodes. The least cost is minus the best total.
 */
function circulation({ gains, copies, min, max }, itemEnds, limitEnds) {
  const supplies = Array.from({ length: min.length + 1 }, () => 0);
  const limitArcs = limitEnds.map(([from, to], i) => {
    supplies[from] -= min[i];
    supplies[to] += min[i];
    return [from, to, max[i] - min[i], 0];
  });
  const arcs = [...itemEnds.map(([from, to], j) => [from, to, copies[j], -gains[j]]), ...limitArcs];
  return { supplies, arcs, total: (cost) => -cost };
}

/**
 * The dual network, for limits that are spans of items. The flow is the prices, and the potentials
 * are the running sums of the selection. The least cost is the best total.
 */
function priceFlow({ gains, copies, min, max, rows }) {
  const maxAbsTotal = gains.reduce((sum, gain, j) => sum + Math.abs(gain) * copies[j], 0);
  const arcs = gains.flatMap((_, j) => [
    [j, j + 1, Infinity, copies[j]],
    [j + 1, j, Infinity, 0],
  ]);
  rows.forEach(([start, end], i) => {
    if (max[i] < Infinity) arcs.push([start, end, Infinity, max[i]]);
    // The scaling solvers refuse an arc of negative cost with no capacity bound. With this bound,
    // an infeasible problem shows as a cost below any possible total.
    if (min[i] > 0) arcs.push([end, start, 2 * maxAbsTotal + 1, -min[i]]);
  });
  const supplies = [...gains, 0].map((gain, j) => gain - (gains[j - 1] ?? 0));
  return { supplies, arcs, total: (cost) => (cost < -maxAbsTotal ? null : cost) };
}

/**
 * The problem's min-cost flow networks, by name. Each has the nodes' `supplies`, its `arcs` as
 * `[from, to, capacity, cost]`, and `total`, which turns its least cost into the best total, or
 * into null if the problem is infeasible.
 */
export function networks(flat) {
  const forms = {};
  const columns = flat.columns ?? ladderColumns(flat);
  if (columns)
    forms.columns = circulation(
      flat,
      columns,
      flat.min.map((_, i) => [i + 1, i]),
    );
  if (flat.rows) forms.rows = priceFlow(flat);
  if (flat.lists) {
    // Lists are a transportation problem, whose items are routes from a supplier to a consumer.
    // A limit is a supplier unless an earlier supplier has one of its routes.
    const routes = flat.gains.map(() => []);
    const hub = flat.lists.length;
    const limitEnds = flat.lists.map((list, i) => {
      // The limit's place in each of its routes' `[supplier, consumer]`.
      const end = list.some((j) => routes[j][0] !== undefined) ? 1 : 0;
      for (const j of list) routes[j][end] = i;
      return end === 0 ? [hub, i] : [i, hub];
    });
    forms.routes = circulation(flat, routes, limitEnds);
  }
  return forms;
}

/** The number of ones in the matrix of a flattened problem that is given by spans. */
export const countOnes = ({ rows, columns }) =>
  (rows ?? columns).reduce((sum, [start, end]) => sum + end - start, 0);

/** Lines of whole numbers, with -1 for Infinity: what the native programs read. */
const asText = (lines) =>
  lines.map((line) => line.map((n) => (n === Infinity ? -1 : n)).join(" ")).join("\n");

/** A network as text: the numbers of nodes and arcs, the supplies, then a line for each arc. */
export const networkText = ({ supplies, arcs }) =>
  asText([[supplies.length, arcs.length], supplies, ...arcs]);

/**
 * A flattened problem as text: six lines (the gains, the copies, the mins, the maxes, the items'
 * spans, the limits' spans), then a line for each list.
 */
export const problemText = ({ gains, copies, min, max, rows, columns, lists }) =>
  asText([gains, copies, min, max, columns?.flat() ?? [], rows?.flat() ?? [], ...(lists ?? [])]) +
  "\n";
