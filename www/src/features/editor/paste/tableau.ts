// Pasting into the transportation tableau. A whole tableau is read as a file would be, and replaces
// the problem. A part is typed into the cells: the routes' costs or capacities, or the names or
// amounts along an edge. A number such as "1,234" can be read in two ways, and `reading` is the
// index of the way to use (see ambiguity.ts).
import type { BlockCell, Preview, ReadOptions } from "#wasm";
import { say } from "../../../i18n";
import { fileWorker } from "../../../solver/workers";
import { toPlain } from "../../../model/checking";
import { work } from "../../../session/work";
import { readTableau, sidesAsRead, type Tableau } from "../../../model/tableau";
import { applyEdit } from "../../../session/edits/layout";
import { makeRemark } from "../Remark";
import { t as formStrings } from "../strings";
import {
  addNode,
  editGrid,
  isForbidding,
  typeAmount,
  typeName,
  typeRoute,
  type Grid,
  type Layer,
  type Side,
  type CellPosition,
} from "../tableau/edits";
import { pasteWhenUnambiguous } from "./ambiguity";
import { isBlank, isEmptyRow, isNumber, numberText, transpose, widthOf, type Block } from "./block";
import type { Copied } from "./copied";
import { withProgress } from "./progress";
import { t } from "./strings";

/**
 * Where the block was pasted. `layer` says whether the routes show costs ("value") or capacities
 * ("copies").
 */
interface Target {
  position: CellPosition;
  layer: Layer;
  /** Gives the current tableau. It is a function, as the user may edit while the block is read. */
  tableau: () => Tableau;
}

/** The part of the form under which the messages of this file are shown. */
const REMARK_PLACE = "tableau";

/** Tells the user the tableau's size after a paste, followed by any notes from the file reader. */
function reportSize(notes: Preview["notes"] = []): void {
  const { suppliers = [], consumers = [] } = work.peek().sides ?? {};
  makeRemark({
    place: REMARK_PLACE,
    text: () => [t.pastedTableau(suppliers.length, consumers.length), ...notes.map(say)].join(" "),
  });
}

function growTo(grid: Grid, side: Side, count: number): void {
  while (grid[side].length < count) addNode(grid, side);
}

/**
 * Types `texts` into the routes from the target's cell on, adding suppliers and consumers to fit.
 */
function fillRoutes(
  texts: string[][],
  { position: { row, column }, layer, tableau }: Target,
): void {
  editGrid(tableau(), (grid) => {
    growTo(grid, "suppliers", row + texts.length);
    growTo(grid, "consumers", column + (texts[0]?.length ?? 0));
    for (const [rowOffset, cells] of texts.entries()) {
      for (const [columnOffset, text] of cells.entries())
        typeRoute(grid, row + rowOffset, column + columnOffset, layer, text);
    }
  });
}

/** Pastes a block of costs or capacities, or one line of names or amounts along an edge. */
function pastePart(block: Block, target: Target): void {
  const { row, column } = target.position;
  const { suppliers, consumers } = target.tableau();
  const isInSupplierRow = row >= 0 && row < suppliers.length;
  const isOnRoute = isInSupplierRow && column >= 0 && column < consumers.length;
  if (!isOnRoute && block.length > 1 && widthOf(block) > 1)
    return makeRemark({ place: REMARK_PLACE, text: () => t.notOnEdge, isRefusal: true });

  const side = isInSupplierRow ? "suppliers" : "consumers";
  const start = isInSupplierRow ? row : column;
  const cells = block.flat();
  // The names are in row −1 and column −1.
  const areNames = row < 0 || column < 0;
  const fillEdge = (grid: Grid, reading: number) => {
    growTo(grid, side, start + cells.length);
    for (const [offset, cell] of cells.entries()) {
      if (areNames) typeName(grid, side, start + offset, cell.text);
      else typeAmount(grid, side, start + offset, numberText(cell, reading));
    }
  };
  pasteWhenUnambiguous(REMARK_PLACE, areNames ? [] : cells, (reading) => {
    const texts = block.map((line) => line.map((cell) => numberText(cell, reading)));
    if (isOnRoute) fillRoutes(texts, target);
    else editGrid(target.tableau(), (grid) => fillEdge(grid, reading));
    reportSize();
  });
}

/**
 * Replaces the tableau with the pasted one or, if capacities are on show, fills them in from its
 * numbers. If the file reader has a question, the user is asked, and the paste is tried again with
 * the answer.
 */
async function pasteWhole(
  whole: { text: string; title: string | undefined },
  options: ReadOptions,
  target: Target,
): Promise<void> {
  const { text, title } = whole;
  const { error, answers, layout, notes } = await fileWorker.call("preview", [text, options]);
  // Text that is pasted into a tableau is read as one, even if the reader guesses otherwise.
  if (layout !== "tableau" && layout !== "assignment" && !options.layout)
    return pasteWhole(whole, { ...options, layout: "tableau" }, target);
  if (error) {
    const retryWith = (answerOptions: ReadOptions) =>
      withProgress(REMARK_PLACE, () => pasteWhole(whole, { ...options, ...answerOptions }, target));
    const choices = answers.map(({ label, options: answerOptions }) => ({
      label: () => say(label),
      choose: () => retryWith(answerOptions),
    }));
    return makeRemark({
      place: REMARK_PLACE,
      text: () => `${formStrings.notPasted} ${say(error.text)}`,
      isRefusal: choices.length === 0,
      answers: choices,
    });
  }
  const pasted = toPlain(await fileWorker.call("read", [text, options]));
  const sides = sidesAsRead(pasted);
  if (target.layer === "copies") {
    const texts = readTableau(pasted, sides)?.routes.map((row) =>
      row.map((item) => (item ? String(pasted.items[item - 1]!.value) : "")),
    );
    fillRoutes(texts ?? [], { ...target, position: { row: 0, column: 0 } });
    return reportSize();
  }
  applyEdit((before) => ({
    ...before,
    problem: { ...pasted, title: title ?? before.problem.title },
    drafts: {},
    sides,
  }));
  reportSize(notes);
}

/**
 * Whether a cell is neither a number nor a mark that forbids a route, such as a blank or a dash.
 */
const isName = (cell: BlockCell) => !isNumber(cell) && !isForbidding(cell.text);

/** Whether the block's first row holds names. To test its first column, pass it transposed. */
function startsWithNames([first = []]: Block): boolean {
  const last = first.slice(1).findLast((cell) => !isForbidding(cell.text));
  return last !== undefined && isName(last) && !isNumber(first[0]!);
}

/** The table's title: a name that stands alone in the first row of a wide block. */
function titleOf(lines: Block): string | undefined {
  const filled = lines[0]?.filter((cell) => !isBlank(cell)) ?? [];
  const standsAlone = filled.length === 1 && lines.length > 1 && widthOf(lines) > 2;
  return standsAlone && isName(filled[0]!) ? filled[0]!.text : undefined;
}

/**
 * Pastes a block as a whole tableau if it has names or a title, or if it is pasted at the top left
 * of the costs and the file reader takes it for a tableau. Any other block is a part.
 */
export async function pasteIntoTableau({ text, isNumeric }: Copied, target: Target): Promise<void> {
  const block = await fileWorker.call("readBlock", [text, { lists: isNumeric }]);
  const lines = block.filter((row) => !isEmptyRow(row));
  const isGrid = lines.length > 1 && widthOf(lines) > 1;
  const title = titleOf(lines);
  const table = lines.slice(title ? 1 : 0);
  const hasNames = isGrid && [table, transpose(table)].some(startsWithNames);
  const mayBeWhole =
    isGrid && target.layer === "value" && target.position.row <= 0 && target.position.column <= 0;
  const isWhole =
    hasNames ||
    title !== undefined ||
    (mayBeWhole && (await fileWorker.call("preview", [text])).layout === "tableau");
  // The reader minimises a tableau unless its text says otherwise. If the user has chosen to
  // maximise, that choice is kept.
  const options: ReadOptions = work.peek().problem.goal === "max" ? { goal: "max" } : {};
  return isWhole ? pasteWhole({ text, title }, options, target) : pastePart(block, target);
}
