/** Pasting into the tableau: a whole tableau as a textbook prints it, or a part of one. */
import type { Sides } from "../../state/tableau";
import { isEmptyRow, transpose, widthOf, type Block } from "../clipboard";
import { looksNumeric, parseCount } from "../numbers";
import { amountsBy } from "./amounts";
import { addEnd, isForbidding, newEnd, setUsualRules, SIDES, typeAmount, typeName, typeRoute, type Grid, type Layer, type Side } from "./edits";

/** A cell of the form. Row and column −1 hold the names, and those past the last route hold the amounts. */
export interface Spot {
  row: number;
  column: number;
}

const SUPPLY = /^(?:suppl(?:y|ies)|stock|available|capacity|запас|предложени|мощност|наличи)/i;
const DEMAND = /^(?:demand|need|required|спрос|потребност|заявк|заказ)/i;

const isWord = (cell: string) => !isForbidding(cell) && !looksNumeric(cell);

/** Whether the first row holds names. The first column is tested on the transposed block. */
function startsWithNames([[corner = "", ...cells] = []]: Block, heading: RegExp): boolean {
  const filled = cells.filter(Boolean);
  return heading.test(cells.at(-1) ?? "") || (!looksNumeric(corner) && filled.some(isWord) && !filled.some(looksNumeric));
}

function sumOf(cells: readonly string[]): number {
  return cells.map((cell) => parseCount(cell)).reduce((sum, count) => sum + (count.fault ? NaN : count.value), 0);
}

/** Whether the last column and the last row read as supplies and demands: they meet in a blank or in a total. */
function endsWithAmounts(body: Block): boolean {
  const demands = body.at(-1)?.slice(0, -1) ?? [];
  const supplies = body.slice(0, -1).map((row) => row.at(-1) ?? "");
  const corner = body.at(-1)?.at(-1) ?? "";
  if (demands.length < 2 || supplies.length < 2 || ![...demands, ...supplies].every(looksNumeric)) return false;
  return !looksNumeric(corner) ? corner === "" || isWord(corner) : [supplies, demands].every((edge) => sumOf(edge) === sumOf([corner]));
}

interface Whole {
  title: string | undefined;
  names: Record<Side, string[] | undefined>;
  amounts: Record<Side, string[] | undefined>;
  costs: Block;
}

/** The block as a whole tableau, if it has names or amounts at its edges. */
function readWhole(block: Block, isAtOrigin: boolean): Whole | undefined {
  const lines = block.filter((row) => !isEmptyRow(row));
  const [caption = "", ...beside] = lines[0]?.filter(Boolean) ?? [];
  const hasTitle = widthOf(lines) > 2 && beside.length === 0 && isWord(caption);
  const table = transpose(transpose(lines.slice(hasTitle ? 1 : 0)).filter((column) => !isEmptyRow(column)));
  if (table.length < 2 || widthOf(table) < 2) return undefined;

  const top = startsWithNames(table, SUPPLY) ? 1 : 0;
  const left = startsWithNames(transpose(table), DEMAND) ? 1 : 0;
  const body = table.slice(top).map((row) => row.slice(left));
  const isNamed = top + left > 0;
  const hasBoth = (isNamed || isAtOrigin) && endsWithAmounts(body);
  if (!isNamed && !hasBoth) return undefined;

  const height = body.length - (hasBoth || DEMAND.test(table.at(-1)?.[0] ?? "") ? 1 : 0);
  const width = widthOf(body) - (hasBoth || SUPPLY.test(table[0]?.at(-1) ?? "") ? 1 : 0);
  if (height === 0 || width === 0) return undefined;
  return {
    title: hasTitle ? caption : undefined,
    names: { suppliers: left ? transpose(table)[0]?.slice(top) : undefined, consumers: top ? table[0]?.slice(left) : undefined },
    amounts: { suppliers: transpose(body)[width], consumers: body[height] },
    costs: body.slice(0, height).map((row) => row.slice(0, width)),
  };
}

/** With no amounts, every supplier and consumer has 1: an assignment. */
function replaceGrid(grid: Grid, { title, names, amounts, costs }: Whole): void {
  const counts = { suppliers: costs.length, consumers: widthOf(costs) };
  grid.title = title ?? grid.title;
  for (const side of SIDES) {
    grid[side] = Array.from({ length: counts[side] }, (_, index) => ({ entry: newEnd(side, index, amountsBy("exactly", 1)) }));
    for (const index of grid[side].keys()) {
      if (names[side]) typeName(grid, side, index, names[side][index] ?? "");
      if (amounts[side]) typeAmount(grid, side, index, amounts[side][index] ?? "");
    }
  }
  grid.routes = costs.map(() => []);
  fillRoutes(grid, costs, { row: 0, column: 0 }, "value");
  const hasOwnRules = [...(amounts.suppliers ?? []), ...(amounts.consumers ?? [])].some((amount) => /[≤≥<>=]|\d\s*[-–]/.test(amount));
  if (!hasOwnRules) setUsualRules(grid);
}

function growTo(grid: Grid, side: Side, count: number): void {
  while (grid[side].length < count) addEnd(grid, side);
}

function fillRoutes(grid: Grid, block: Block, { row, column }: Spot, layer: Layer): void {
  growTo(grid, "suppliers", row + block.length);
  growTo(grid, "consumers", column + widthOf(block));
  block.forEach((cells, down) => cells.forEach((text, across) => typeRoute(grid, row + down, column + across, layer, text)));
}

/** The change that pasting `block` at `spot` makes, growing the grid as needed; `undefined` if the block has no place there. */
export function pasting(block: Block, spot: Spot, layer: Layer, { suppliers, consumers }: Sides): ((grid: Grid) => void) | undefined {
  const { row, column } = spot;
  const whole = readWhole(block, layer === "value" && row <= 0 && column <= 0);
  if (whole && layer === "value") return (grid) => replaceGrid(grid, whole);
  if (whole) return (grid) => fillRoutes(grid, whole.costs, { row: 0, column: 0 }, layer);

  const onSupplier = row >= 0 && row < suppliers.length;
  const onConsumer = column >= 0 && column < consumers.length;
  if (onSupplier && onConsumer) return (grid) => fillRoutes(grid, block, spot, layer);
  if (block.length > 1 && widthOf(block) > 1) return undefined;

  const [side, start] = onSupplier ? (["suppliers", row] as const) : (["consumers", column] as const);
  const type = row < 0 || column < 0 ? typeName : typeAmount;
  const texts = block.flat();
  return (grid) => {
    growTo(grid, side, start + texts.length);
    texts.forEach((text, offset) => type(grid, side, start + offset, text));
  };
}
