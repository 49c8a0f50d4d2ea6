// The editor of a roster's demand: the table of people needed, as cells to type or paste into.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { say } from "../../i18n";
import type { Cells } from "../../model/roster";
import { editRoster } from "../../session/roster";
import { endGroup, work } from "../../session/work";
import { failureOf, type Failure } from "../../solver/client";
import { fileWorker } from "../../solver/workers";
import { CROSS } from "../../ui/Dialog";
import { VirtualList } from "../../ui/VirtualList";
import { IconButton } from "../../components/planner/Head";
import { overlaid, pasted, widthOf } from "./cells";
import { t } from "./strings";

/** The height of a row, in rem. */
const ROW_HEIGHT = 1.75;
/** The rows in sight at once. A longer table scrolls. */
const VISIBLE_ROWS = 12;
/**
 * The most cells that a paste may span, counted from the table's top left corner. A year of hours
 * with all its columns has fewer.
 */
const MAX_PASTED_CELLS = 200_000;

/** The CSS widths of the columns: the periods' names, each column of figures, and the button. */
const gridColumnsOf = (columnCount: number) =>
  `6.5rem repeat(${columnCount - 1}, minmax(2.25rem, 1fr)) 1.875rem`;

/** The place of a cell. Both numbers count from 0, and row 0 holds the headings. */
interface CellPosition {
  row: number;
  column: number;
}

export function Demand({ cells, failure }: { cells: Cells; failure: Failure | undefined }) {
  const columnCount = widthOf(cells);
  const container = useRef<HTMLDivElement>(null);
  // The cell to focus. `index` is its row in the scrolling list, which leaves out the headings.
  const [focusTarget, setFocusTarget] = useState<CellPosition & { index: number }>();
  const [pasteFault, setPasteFault] = useState<string>();
  const focusCell = (row: number, column: number) =>
    setFocusTarget({ row, column, index: Math.max(0, row - 1) });
  useLayoutEffect(() => {
    const input =
      focusTarget &&
      container.current?.querySelector<HTMLInputElement>(
        `[data-cell="${focusTarget.row} ${focusTarget.column}"]`,
      );
    input?.focus();
    input?.select();
  }, [focusTarget]);
  const fault = failure?.path === "demand" ? failure : undefined;
  const message = pasteFault ?? (fault && say(fault.text));

  const addRow = () => {
    const row = Math.max(1, cells.length);
    editRoster({ demand: overlaid(cells, row, 0, [[""]]) });
    focusCell(row, 0);
  };
  const addColumn = () => {
    editRoster({ demand: overlaid(cells, 0, columnCount, [[""]]) });
    focusCell(0, columnCount);
  };
  const handlePaste = async (event: ClipboardEvent, { row, column }: CellPosition) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // Text without a tab or a line break is for one cell, and the browser pastes it as usual.
    if (!/[\t\n\r]/.test(text.trim())) return;
    event.preventDefault();
    try {
      const block = (await fileWorker.call("readBlock", [text, { lists: true }])).map((line) =>
        line.map((cell) => cell.text),
      );
      const isTooLarge = (row + block.length) * (column + widthOf(block)) > MAX_PASTED_CELLS;
      if (!isTooLarge)
        editRoster({ demand: pasted(work.peek().roster?.demand ?? cells, row, column, block) });
      setPasteFault(isTooLarge ? t.tooManyCells(MAX_PASTED_CELLS) : undefined);
    } catch (error) {
      setPasteFault(say(failureOf(error).text));
    }
  };
  const handleKey = (event: KeyboardEvent, { row, column }: CellPosition) => {
    const rowStep = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (!rowStep) return;
    event.preventDefault();
    if (cells[row + rowStep]) focusCell(row + rowStep, column);
    else if (event.key === "Enter" && rowStep > 0) addRow();
  };
  // An error counts lines and columns from 1. One that names no column marks its whole row.
  const isFaulty = (row: number, column: number) =>
    fault?.line === row + 1 && (fault.column ?? column + 1) === column + 1;
  const rowCells = (row: number) =>
    Array.from({ length: columnCount }, (_, column) => (
      <div key={column} role={row === 0 ? "columnheader" : "cell"}>
        {row === 0 && <span class="visually-hidden">{cells[0]?.[column] || t.period}</span>}
        <input
          data-cell={`${row} ${column}`}
          aria-label={t.cell(row + 1, column + 1)}
          aria-invalid={isFaulty(row, column)}
          autocomplete="off"
          spellcheck={false}
          value={cells[row]?.[column] ?? ""}
          onInput={({ currentTarget }) =>
            editRoster(
              { demand: overlaid(cells, row, column, [[currentTarget.value]]) },
              `cell ${row} ${column}`,
            )
          }
          onBlur={endGroup}
          onPaste={(event) => void handlePaste(event, { row, column })}
          onKeyDown={(event) => handleKey(event, { row, column })}
        />
      </div>
    ));
  return (
    <section class="stack roster-demand" aria-labelledby="roster-demand">
      <h3 id="roster-demand">{t.demand}</h3>
      <div ref={container} style={{ "--column-count": columnCount }}>
        <VirtualList
          label={t.demand}
          count={Math.max(0, cells.length - 1)}
          rowHeight={ROW_HEIGHT}
          visibleRows={VISIBLE_ROWS}
          columns={gridColumnsOf(columnCount)}
          reveal={focusTarget ?? null}
          header={
            <>
              {rowCells(0)}
              <div role="columnheader">
                <span class="visually-hidden">{t.remove}</span>
              </div>
            </>
          }
          row={(index) => (
            <>
              {rowCells(index + 1)}
              <div role="cell">
                <IconButton
                  small
                  // Labels count rows from 1, and the headings are the first.
                  label={t.removeRow(index + 2)}
                  path={CROSS}
                  onClick={() => editRoster({ demand: cells.toSpliced(index + 1, 1) })}
                />
              </div>
            </>
          )}
        />
      </div>
      {message && (
        <p class="notice bad" role="alert">
          {message}
        </p>
      )}
      <div class="row">
        <button type="button" class="small" onClick={addRow}>
          {t.addRow}
        </button>
        <button type="button" class="small" onClick={addColumn}>
          {t.addColumn}
        </button>
        {columnCount > 2 && (
          <button
            type="button"
            class="quiet small"
            onClick={() =>
              editRoster({ demand: cells.map((row) => row.slice(0, columnCount - 1)) })
            }
          >
            {t.removeColumn}
          </button>
        )}
      </div>
      <p class="hint">{t.demandHint}</p>
    </section>
  );
}
