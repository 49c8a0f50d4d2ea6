/**
 * A *tableau* is a transportation problem as a grid, with a row for each supplier and a column for
 * each consumer. Both are limits. Each item is a *route*: the cell where one of each meet.
 */
import type { Analysis } from "#wasm";
import { isWeighted, membersOf } from "./incidence";
import { numbersFrom, type PlainItem, type PlainLimit, type PlainProblem } from "./plain";

/** The two groups of limits, numbered from 1 as `analyze` gives them. */
export interface Sides {
  readonly suppliers: readonly number[];
  readonly consumers: readonly number[];
}

export interface Tableau extends Sides {
  /**
   * `routes[row][column]` is the number of that route's item, or `undefined` where it is forbidden.
   */
  readonly routes: readonly (readonly (number | undefined)[])[];
}

/** The most cells in a grid. A larger one would be nearly all forbidden routes. */
const MAX_CELLS = 4_000_000;
/** The position given to an item that no limit of a side holds. */
const NOT_HELD = -1;

/**
 * For each item, the position in `side` of the limit that holds it. Gives `undefined` unless every
 * item has exactly one such limit.
 */
function positionsIn(
  side: readonly number[],
  { items, limits }: PlainProblem,
): Int32Array | undefined {
  const positions = new Int32Array(items.length).fill(NOT_HELD);
  for (const [position, number] of side.entries()) {
    const limit = limits[number - 1];
    if (!limit) return undefined;
    for (const item of membersOf(limit, items.length)) {
      if (positions[item - 1] !== NOT_HELD) return undefined;
      positions[item - 1] = position;
    }
  }
  return positions.includes(NOT_HELD) ? undefined : positions;
}

/**
 * The grid, if every item is the only route between one supplier and one consumer. A grid has no
 * place for sizes, weights or a cycle.
 */
export function readTableau(problem: PlainProblem, sides: Sides | undefined): Tableau | undefined {
  if (!sides || problem.cyclic || isWeighted(problem)) return undefined;
  const { suppliers, consumers } = sides;
  const cells = suppliers.length * consumers.length;
  if (cells === 0 || cells > MAX_CELLS) return undefined;
  if (suppliers.length + consumers.length !== problem.limits.length) return undefined;
  const rows = positionsIn(suppliers, problem);
  const columns = rows && positionsIn(consumers, problem);
  if (!rows || !columns) return undefined;
  const routes = suppliers.map(() => consumers.map((): number | undefined => undefined));
  for (const [index, row] of rows.entries()) {
    const routesOfRow = routes[row];
    const column = columns[index] ?? NOT_HELD;
    if (!routesOfRow || routesOfRow[column] !== undefined) return undefined;
    routesOfRow[column] = index + 1;
  }
  return { suppliers, consumers, routes };
}

/**
 * The sides of a tableau that was read from a file. The reader lists the suppliers first, so they
 * are the first limits that together hold every route.
 */
export function sidesAsRead({ items, limits }: PlainProblem): Sides {
  let suppliers = 0;
  let held = 0;
  for (const limit of limits) {
    suppliers++;
    held += membersOf(limit, items.length).length;
    if (held >= items.length) break;
  }
  return {
    suppliers: numbersFrom(1, suppliers),
    consumers: numbersFrom(suppliers + 1, limits.length),
  };
}

/** What stands between the supplier and the consumer in a route's name. */
const ARROW = " → ";

/** The route named after its two ends, unless the user has named it. */
function withRouteName(route: PlainItem, supplier: PlainLimit, consumer: PlainLimit): PlainItem {
  if (route.name !== undefined && !route.name.includes(ARROW)) return route;
  const name = supplier.name && consumer.name ? supplier.name + ARROW + consumer.name : undefined;
  if (name === route.name) return route;
  const { name: _old, ...rest } = route;
  return name === undefined ? rest : { name, ...rest };
}

/**
 * A problem from its grid: the routes row by row, then a listed limit for each supplier and each
 * consumer.
 */
export function writeTableau(
  suppliers: readonly PlainLimit[],
  consumers: readonly PlainLimit[],
  routeAt: (row: number, column: number) => PlainItem | undefined,
): { problem: PlainProblem; sides: Sides } {
  const withEmptyList = ({ from: _from, to: _to, ...limit }: PlainLimit) => ({
    ...limit,
    items: new Array<number>(),
  });
  const rows = suppliers.map(withEmptyList);
  const columns = consumers.map(withEmptyList);
  const items: PlainItem[] = [];
  for (const [row, supplier] of rows.entries()) {
    for (const [column, consumer] of columns.entries()) {
      const route = routeAt(row, column);
      if (!route) continue;
      items.push(withRouteName(route, supplier, consumer));
      supplier.items.push(items.length);
      consumer.items.push(items.length);
    }
  }
  const limits = [...rows, ...columns];
  return {
    problem: { goal: "min", items, limits },
    sides: {
      suppliers: numbersFrom(1, rows.length),
      consumers: numbersFrom(rows.length + 1, limits.length),
    },
  };
}

/**
 * Guesses the suppliers and consumers of a problem that was not entered as a grid. It is not enough
 * that the analysis finds two groups of limits, since a roster may have them by chance. The matrix
 * must not be convex, every limit of one group must have a `max`, as supplies do, and the routes
 * must outnumber the limits and fill at least half the grid.
 */
export function apparentSides(
  { items, limits }: PlainProblem,
  { convex, transport }: Pick<Analysis, "convex" | "transport">,
): Sides | undefined {
  if (convex !== "no" || !transport) return undefined;
  const { suppliers, consumers } = transport;
  const isCapped = (side: readonly number[]) =>
    side.every((limit) => limits[limit - 1]?.max !== undefined);
  const isDense =
    items.length > limits.length && 2 * items.length >= suppliers.length * consumers.length;
  if (!isDense) return undefined;
  if (isCapped(suppliers)) return transport;
  return isCapped(consumers) ? { suppliers: consumers, consumers: suppliers } : undefined;
}
