// Edits of the transportation tableau. Each changes a `Grid`, a mutable copy of the tableau, from
// which the problem is then written again. A node is a supplier or a consumer, and amounts.ts
// explains their amounts and rules. A draft is typed text that does not parse.
import type { PlainItem, PlainLimit } from "../../../model/plain";
import type { Draft, Drafts, Work } from "../../../session/work";
import { writeTableau, type Tableau } from "../../../model/tableau";
import { NAME, patched, type Entry, type List } from "../../../session/edits/fields";
import { applyEdit } from "../../../session/edits/layout";
import {
  isUnlimited,
  mapParsed,
  parseCopies,
  parseNumber,
  type Parsed,
} from "../../../model/numbers";
import { pathOf, placeOf } from "../../../session/edits/typing";
import {
  amountOf,
  amountsFor,
  commonRule,
  followsUsualRules,
  parseAmounts,
  ruleOf,
  totalOf,
  usualRules,
  type Amounts,
  type Rule,
} from "./amounts";

export const SIDES = ["suppliers", "consumers"] as const;
export type Side = (typeof SIDES)[number];
/** The field of the routes that the cells show: `value` is the cost, and `copies` the capacity. */
export type Layer = "value" | "copies";

/**
 * A cell of the form. Row and column −1 hold the names, and those past the last route hold the
 * amounts.
 */
export interface CellPosition {
  row: number;
  column: number;
}

/** An item or a limit, with its drafts by field. */
interface Drafted<T> {
  entry: T;
  drafts?: Drafts | undefined;
}

/**
 * A tableau being edited. `routes` is by supplier, then by consumer, and has gaps where forbidden.
 */
export interface Grid extends Record<Side, Drafted<PlainLimit>[]> {
  routes: (Drafted<PlainItem> | undefined)[][];
  title?: string | undefined;
}

/** The field under which a supply's or a demand's draft is kept. */
export const AMOUNT_KEY = "max";
/** New suppliers are named A1, A2 and so on, and new consumers B1, B2, as in textbooks. */
const LETTERS = { suppliers: "A", consumers: "B" };
/** A cost that forbids its route: nothing, a dash, a cross, or the textbooks' big M. */
const FORBIDDEN = /^(?:|[-–—xх×✕m])$/i;

/** Whether this text, typed as a cost, forbids the route. An infinite cost does so too. */
export const isForbidding = (text: string) => FORBIDDEN.test(text.trim()) || isUnlimited(text);
const limitsOf = (grid: Grid, side: Side) => grid[side].map(({ entry }) => entry);
/** Both sides' rules as one text, to see whether an edit changed them. */
const rulesOf = (grid: Grid) => SIDES.map((side) => commonRule(limitsOf(grid, side))).join();
const hasUsualRules = (grid: Grid) =>
  followsUsualRules(limitsOf(grid, "suppliers"), limitsOf(grid, "consumers"));

/**
 * Copies the tableau into a grid. Each draft moves onto its entry, so that it follows the entry.
 */
function gridOf({ problem, drafts }: Work, tableau: Tableau): Grid {
  const draftsByEntry = { items: new Map<number, Drafts>(), limits: new Map<number, Drafts>() };
  for (const [path, draft] of Object.entries(drafts)) {
    const place = placeOf(path);
    if (place)
      draftsByEntry[place.list].set(place.index, {
        ...draftsByEntry[place.list].get(place.index),
        [place.key]: draft,
      });
  }
  const node = (limit: number) => ({
    entry: problem.limits[limit - 1]!,
    drafts: draftsByEntry.limits.get(limit - 1),
  });
  const route = (item?: number) =>
    item
      ? { entry: problem.items[item - 1]!, drafts: draftsByEntry.items.get(item - 1) }
      : undefined;
  return {
    title: problem.title,
    suppliers: tableau.suppliers.map(node),
    consumers: tableau.consumers.map(node),
    routes: tableau.routes.map((row) => row.map(route)),
  };
}

/** The entries' drafts, each with its path in the problem, such as `items[3].value`. */
function draftsOf(list: List, entries: readonly Drafted<Entry>[]): [string, Draft][] {
  return entries.flatMap(({ drafts }, index) =>
    drafts
      ? Object.entries(drafts).map(([key, draft]): [string, Draft] => [
          pathOf(list, index, key),
          draft,
        ])
      : [],
  );
}

/** The work with its problem and its drafts rewritten from the grid. */
function workOf(before: Work, grid: Grid): Work {
  const { problem, sides } = writeTableau(
    limitsOf(grid, "suppliers"),
    limitsOf(grid, "consumers"),
    (row, column) => grid.routes[row]?.[column]?.entry,
  );
  const routes = grid.routes.flat().filter((route) => route !== undefined);
  const drafts = [
    ...draftsOf("items", routes),
    ...draftsOf("limits", [...grid.suppliers, ...grid.consumers]),
  ];
  return {
    ...before,
    problem: { ...problem, title: grid.title, goal: before.problem.goal },
    drafts: Object.fromEntries(drafts),
    sides,
  };
}

export function setRule(grid: Grid, side: Side, rule: Rule): void {
  for (const drafted of grid[side])
    drafted.entry = patched(drafted.entry, amountsFor(rule, amountOf(drafted.entry)));
}

function setUsualRules(grid: Grid): void {
  const rules = usualRules(
    totalOf(limitsOf(grid, "suppliers")),
    totalOf(limitsOf(grid, "consumers")),
  );
  for (const [index, side] of SIDES.entries()) setRule(grid, side, rules[index]!);
}

/**
 * Applies `change` to the tableau as one edit. If the tableau followed `usualRules`, and the edit
 * changes which side has the larger total, the rules change to match, unless the edit itself set a
 * rule. Successive edits with the same `group` are undone together.
 */
export function editGrid(tableau: Tableau, change: (grid: Grid) => void, group?: string): void {
  applyEdit((before) => {
    const grid = gridOf(before, tableau);
    const hadUsualRules = hasUsualRules(grid);
    const rules = rulesOf(grid);
    change(grid);
    if (hadUsualRules && rules === rulesOf(grid) && !hasUsualRules(grid)) setUsualRules(grid);
    return workOf(before, grid);
  }, group);
}

/** Makes the limit for a new supplier or consumer. `index` counts from 0. */
export const newNode = (side: Side, index: number, amounts: Amounts): PlainLimit =>
  patched({}, { name: `${LETTERS[side]}${index + 1}`, ...amounts });

/**
 * Adds a supplier or a consumer with no routes yet. Its amount is 1 if all the others on its side
 * have 1, as in an assignment problem, and otherwise 0.
 */
export function addNode(grid: Grid, side: Side): void {
  const limits = limitsOf(grid, side);
  const amount = limits.every((limit) => amountOf(limit) === 1) ? 1 : 0;
  grid[side].push({
    entry: newNode(side, limits.length, amountsFor(commonRule(limits) ?? "atMost", amount)),
  });
  if (side === "suppliers") grid.routes.push([]);
}

export function removeNode(grid: Grid, side: Side, index: number): void {
  grid[side].splice(index, 1);
  if (side === "suppliers") grid.routes.splice(index, 1);
  else for (const row of grid.routes) row.splice(index, 1);
}

/**
 * Applies the parsed `text` to the entry or, if it did not parse, keeps it as the draft of `key`.
 */
function typeField<T extends Entry>(
  drafted: Drafted<T>,
  key: string,
  text: string,
  parsed: Parsed<Entry>,
): void {
  const { [key]: _oldDraft, ...others } = drafted.drafts ?? {};
  drafted.drafts = parsed.fault ? { ...others, [key]: { text, fault: parsed.fault } } : others;
  if (!parsed.fault) drafted.entry = patched(drafted.entry, parsed.value);
}

export function typeName(grid: Grid, side: Side, index: number, text: string): void {
  typeField(grid[side][index]!, NAME.key, text, { value: { name: text.trim() || undefined } });
}

export function typeAmount(grid: Grid, side: Side, index: number, text: string): void {
  const drafted = grid[side][index]!;
  typeField(drafted, AMOUNT_KEY, text, parseAmounts(text, ruleOf(drafted.entry) ?? "exactly"));
}

/**
 * Applies text typed as a route's cost or capacity. A blank cost forbids the route, and a blank
 * capacity makes it unlimited. `routeToRestore` is the route to start from if it is forbidden now.
 */
export function typeRoute(
  grid: Grid,
  row: number,
  column: number,
  layer: Layer,
  text: string,
  routeToRestore?: PlainItem,
): void {
  const supplierRoutes = grid.routes[row]!;
  if (layer === "copies") {
    const route = supplierRoutes[column];
    if (route)
      typeField(
        route,
        layer,
        text,
        mapParsed(parseCopies(text.trim() || "∞"), (copies) => ({ copies })),
      );
  } else if (isForbidding(text)) {
    supplierRoutes[column] = undefined;
  } else {
    const route = supplierRoutes[column] ?? {
      entry: routeToRestore ?? { value: 0, copies: "unlimited" },
    };
    supplierRoutes[column] = route;
    typeField(
      route,
      layer,
      text,
      mapParsed(parseNumber(text), (value) => ({ value })),
    );
  }
}
