/** A transportation problem read as a grid: a row for each supplier, a column for each consumer. */
import type { PlainLimit, PlainProblem } from "./plain";

/** The two groups of limits, numbered from 1 as `analyze` gives them. */
export interface Sides {
  readonly suppliers: readonly number[];
  readonly consumers: readonly number[];
}

export interface Tableau extends Sides {
  /** `routes[row][column]` is the number of that route's item, or `undefined` where it is forbidden. */
  readonly routes: readonly (readonly (number | undefined)[])[];
}

/** A grid that is nearly all forbidden routes is no way to show a problem. */
const MOST_CELLS = 4_000_000;
const NOWHERE = -1;

/** For each item, the place in `side` of the one limit that holds it; `undefined` unless there is exactly one. */
function placesIn(side: readonly number[], { items, limits }: PlainProblem): Int32Array | undefined {
  const places = new Int32Array(items.length).fill(NOWHERE);
  for (const [place, number] of side.entries()) {
    const limit = limits[number - 1];
    if (!limit) return undefined;
    for (const item of itemsOf(limit, items.length)) {
      if (places[item - 1] !== NOWHERE) return undefined;
      places[item - 1] = place;
    }
  }
  return places.includes(NOWHERE) ? undefined : places;
}

function itemsOf({ items, from = 1, to = 0 }: PlainLimit, count: number): readonly number[] {
  return items ?? Array.from({ length: Math.min(to, count) - from + 1 }, (_, offset) => from + offset);
}

/** The grid, if every item is the only route between one supplier and one consumer. */
export function readTableau(problem: PlainProblem, sides: Sides | undefined): Tableau | undefined {
  if (!sides) return undefined;
  const { suppliers, consumers } = sides;
  const cells = suppliers.length * consumers.length;
  if (cells === 0 || cells > MOST_CELLS) return undefined;
  if (suppliers.length + consumers.length !== problem.limits.length) return undefined;
  const rows = placesIn(suppliers, problem);
  const columns = rows && placesIn(consumers, problem);
  if (!rows || !columns) return undefined;
  const routes = suppliers.map(() => consumers.map((): number | undefined => undefined));
  for (const [index, row] of rows.entries()) {
    const line = routes[row];
    const column = columns[index] ?? NOWHERE;
    if (!line || line[column] !== undefined) return undefined;
    line[column] = index + 1;
  }
  return { suppliers, consumers, routes };
}
