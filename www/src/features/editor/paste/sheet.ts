// Pastes a block of cells into a *sheet*: the form's editable table of items or of limits.
import { say } from "../../../i18n";
import { fileWorker } from "../../../solver/workers";
import type { Layout } from "../../../session/work";
import type { Copied } from "./copied";
import { fieldsOf, SIZE, type Field, type List } from "../../../session/edits/fields";
import { applyEdit } from "../../../session/edits/layout";
import { makeRemark } from "../Remark";
import { t as formStrings } from "../strings";
import { typeInto } from "../../../session/edits/typing";
import { pasteWhenUnambiguous } from "./ambiguity";
import { placeBlock, takesNumber, typingOf } from "./placing";
import { t } from "./strings";

/** The sheet that the block was pasted into, and the row and column of the cell, from 0. */
interface Target {
  list: List;
  layout: Layout;
  fields: readonly Field[];
  row: number;
  column: number;
}

/** Pastes a block of cells as one edit, and tells the user what was pasted or why nothing was. */
export async function pasteIntoSheet(
  { text, isNumeric }: Copied,
  { list, layout, fields, row, column }: Target,
): Promise<void> {
  const block = await fileWorker.call("readBlock", [text, { lists: isNumeric }]);
  // If the block has a heading for sizes, the sheet's column of sizes is used even if hidden.
  const hasSizeHeading = block.some((cells) => cells.some((cell) => SIZE.headings.test(cell.text)));
  const placed = placeBlock(
    block,
    hasSizeHeading ? fieldsOf(list, layout, true) : fields,
    row,
    column,
  );
  if (placed.fault)
    return makeRemark({ place: list, text: () => say(placed.fault), isRefusal: true });
  const cells = placed.value;
  const fieldKeys = [...new Set(cells.map(({ field }) => field.key))];
  if (fieldKeys.length === 0) return makeRemark({ place: list, text: () => formStrings.notPasted });
  const rowCount = cells.length / fieldKeys.length;
  const report = () =>
    t.pastedRows(rowCount, fieldKeys.map((key) => formStrings.columns[key]).join(", "));
  const numbers = cells.filter(takesNumber).map(({ cell }) => cell);
  // A number such as "1,234" has two values. `reading` is the index of the one that is meant.
  pasteWhenUnambiguous(list, numbers, (reading) => {
    applyEdit((before) => typeInto(before, list, typingOf(cells, reading)));
    makeRemark({ place: list, text: report });
  });
}
