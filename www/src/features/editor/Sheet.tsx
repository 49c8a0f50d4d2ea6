// The items or the limits as an editable spreadsheet. Each row is an entry (an item or a limit),
// and each column is one of its fields. Rows and columns count from 0. A fault is an error in a
// cell; see faults.ts. A draft is typed text that does not parse, kept under its field's path.
import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { formatNumber, say } from "../../i18n";
import { wraps } from "../../model/incidence";
import { clamp } from "../../model/interpolation";
import { variable } from "../../model/names";
import { work, type Layout, type Work } from "../../session/work";
import { classes } from "../../ui/classes";
import { colourOf } from "../../ui/colours";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { VirtualList } from "../../ui/VirtualList";
import { Cell, cellId, cellToFocus, type CellProps, type CellMove } from "./Cell";
import { pasteAt } from "./clipboard";
import type { Copied } from "./paste/copied";
import { switchSizesOn, setRepeating, showsSizes } from "./extensions";
import { faults, type Fault } from "./faults";
import {
  entriesOf,
  fieldsOf,
  SIZE,
  type Entry,
  type Field,
  type List,
} from "../../session/edits/fields";
import { DOWN, PLUS, UP } from "../../ui/icons";
import { applyEdit, layoutOf } from "../../session/edits/layout";
import { makeRemark, RemarkAt } from "./Remark";
import "./sheet.css";
import { t } from "./strings";
import { addEntry, moveEntry, removeEntry } from "../../session/edits/structure";
import { pathOf, typeInto } from "../../session/edits/typing";
import { useRowDragging } from "./useRowDragging";

/** A row's height, in rem. */
const ROW_REM = 1.875;
/** The width of the column of row numbers without its digits, in rem. */
const NUMBER_PADDING_REM = 1.1;
/** The width of one digit of a row's number, in rem. */
const DIGIT_REM = 0.5;
/** The width of the column of buttons that remove a row. */
const REMOVE_COLUMN_WIDTH = "1.75rem";
/** The most rows in view at once. A longer sheet scrolls. */
const VISIBLE_ROWS = 14;
/** The column that the cursor starts in: the first after the name, which is optional. */
const START_COLUMN = 1;

/** For each field: the kind of its cells, its CSS grid track, and what a blank cell shows. */
const COLUMNS: Record<
  Field["key"],
  { kind: CellProps["kind"]; width: string; placeholder?: string }
> = {
  name: { kind: "text", width: "minmax(3.5rem, 1.7fr)" },
  items: { kind: "text", width: "minmax(5rem, 2.4fr)" },
  value: { kind: "number", width: "minmax(4rem, 1.1fr)" },
  size: { kind: "count", width: "minmax(2.875rem, 0.9fr)", placeholder: "1" },
  copies: { kind: "number", width: "minmax(2.875rem, 0.9fr)", placeholder: "1" },
  from: { kind: "count", width: "minmax(2.375rem, 0.7fr)" },
  to: { kind: "count", width: "minmax(2.375rem, 0.7fr)" },
  min: { kind: "count", width: "minmax(3.75rem, 1fr)", placeholder: "–" },
  max: { kind: "count", width: "minmax(3.75rem, 1fr)", placeholder: "–" },
};

/** The faults of this sheet, by row. */
function useFaults(list: List): ReadonlyMap<number, Fault[]> {
  const allFaults = faults.value;
  return useMemo(() => {
    const byRow = new Map<number, Fault[]>();
    for (const fault of allFaults) {
      if (fault.place?.list === list)
        byRow.set(fault.place.index, [...(byRow.get(fault.place.index) ?? []), fault]);
    }
    return byRow;
  }, [allFaults, list]);
}

/**
 * Whether the fault is a range that runs backwards, such as 22 to 6, and that would be valid if the
 * problem were cyclic.
 */
function couldWrap({ problem, drafts }: Work, list: List, entry: Entry, fault: Fault): boolean {
  if (problem.cyclic || fault.place?.key !== "to" || fault.path in drafts) return false;
  const memberCount = problem[list === "items" ? "limits" : "items"].length;
  return wraps(entry) && entry.from! <= memberCount && entry.to! >= 1;
}

/**
 * The sheet of one list. Its last row is blank, and typing there adds an entry. `children` are
 * added to the buttons under it.
 */
export function Sheet({
  list,
  layout,
  children,
}: {
  list: List;
  layout: Layout;
  children?: ComponentChildren;
}) {
  const { problem, drafts } = work.value;
  const entries = entriesOf(problem, list);
  const fields = fieldsOf(list, layout, showsSizes.value);
  const listStrings = t[list];
  const faultsByRow = useFaults(list);
  const [lastCursor, setCursor] = useState({ row: 0, column: START_COLUMN });
  const cursor = {
    row: Math.min(lastCursor.row, entries.length),
    column: Math.min(lastCursor.column, fields.length - 1),
  };
  const [rowToReveal, setRowToReveal] = useState<{ index: number } | null>(null);
  const dragging = useRowDragging(entries.length, moveRow);
  const section = useRef<HTMLElement>(null);

  const [firstFaultyRow] = faultsByRow.keys();
  useEffect(() => {
    if (firstFaultyRow !== undefined && !faultsByRow.has(cursor.row))
      setRowToReveal({ index: firstFaultyRow });
  }, [firstFaultyRow]);

  /** Moves the cursor and scrolls to it, but leaves the focus where it is. */
  function scrollCursorTo(row: number, column = cursor.column) {
    setCursor({ row, column });
    setRowToReveal({ index: row });
  }

  /**
   * Moves the cursor and the focus. The columns are counted anew, as an edit may have changed them.
   */
  function focusCell(row: number, column = cursor.column) {
    const validColumn = Math.min(
      column,
      fieldsOf(list, layoutOf(work.peek()), showsSizes.peek()).length - 1,
    );
    scrollCursorTo(row, validColumn);
    cellToFocus.value = cellId(list, row, validColumn);
  }

  function moveCursor([rows, columns]: CellMove) {
    // Only a step of one row reaches the blank row. A longer jump stops at the last entry.
    const lastRow = rows > 1 ? Math.max(0, entries.length - 1) : entries.length;
    focusCell(
      clamp(cursor.row + rows, 0, lastRow),
      clamp(cursor.column + columns, 0, fields.length - 1),
    );
  }

  function typeInCell(index: number, column: number, text: string) {
    const field = fields[column]!;
    const edit = (before: Work) => {
      const isBlankRow = index >= before.problem[list].length;
      const withRow = isBlankRow ? addEntry(before, list, field.key) : before;
      return typeInto(withRow, list, [{ index, field, text }]);
    };
    applyEdit(edit, cellId(list, index, column));
    // Keep the column of sizes on show, even if this typing has cleared the last size.
    if (field === SIZE) switchSizesOn();
  }

  const paste = (copied: Copied) =>
    pasteAt(list, ({ pasteIntoSheet }) =>
      pasteIntoSheet(copied, { list, layout, fields, ...cursor }),
    );

  function addRow() {
    applyEdit((before) => addEntry(before, list));
    focusCell(entries.length, START_COLUMN);
  }

  function removeRow(index: number) {
    applyEdit((before) => removeEntry(before, list, index));
    const wasLast = index === entries.length - 1;
    const next = wasLast ? Math.max(0, index - 1) : index;
    scrollCursorTo(next);
    // The last row's remove button disappears with it, so a cell takes the focus.
    if (wasLast) cellToFocus.value = cellId(list, next, cursor.column);
  }

  const canMove = (source: number, target: number) =>
    source !== target && target >= 0 && Math.max(source, target) < entries.length;

  /** Moves an entry to another row, and then calls `moveCursorTo` with that row. */
  function moveRow(source: number, target: number, moveCursorTo = scrollCursorTo) {
    if (!canMove(source, target)) return;
    applyEdit((before) => moveEntry(before, list, source, target));
    if (layout !== "lists" && layoutOf(work.peek()) === "lists")
      makeRemark({ place: list, text: () => t.becameLists });
    moveCursorTo(target);
  }

  function onKeyDown(event: KeyboardEvent) {
    const isAltInCell = event.target instanceof HTMLInputElement && event.altKey;
    const isOnTable = event.target === section.current?.querySelector("[role=table]");
    if (isAltInCell && event.key === "ArrowUp") moveRow(cursor.row, cursor.row - 1, focusCell);
    else if (isAltInCell && event.key === "ArrowDown")
      moveRow(cursor.row, cursor.row + 1, focusCell);
    else if (isOnTable && event.key === "Enter") focusCell(cursor.row);
    else return;
    event.preventDefault();
  }

  function renderRowNumber(index: number) {
    const isEntry = index < entries.length;
    return (
      <div
        role="rowheader"
        class={classes(
          "sheet-number",
          index === cursor.row && "sheet-current",
          dragging.dropClass(index),
        )}
        style={list === "limits" && isEntry ? colourOf(index + 1) : undefined}
        title={isEntry ? t.dragToMove : undefined}
        onClick={() => focusCell(index)}
        {...dragging.handleProps(index)}
        {...dragging.targetProps(index)}
      >
        {isEntry ? index + 1 : "+"}
      </div>
    );
  }

  function placeholderOf(index: number, { key }: Field): string | undefined {
    if (index === entries.length) return key === "name" ? listStrings.blankRow : undefined;
    if (key === "name") return list === "items" ? variable(index + 1) : t.unnamedLimit(index + 1);
    return COLUMNS[key].placeholder;
  }

  function renderRow(index: number) {
    const entry = entries[index];
    const rowFaults = faultsByRow.get(index) ?? [];
    const shownFault =
      rowFaults.find(({ place }) => place?.key === fields[cursor.column]?.key) ?? rowFaults[0];
    const mayWrap = entry && shownFault && couldWrap(work.value, list, entry, shownFault);
    const faultId = `${list}-fault-${index}`;
    return (
      <>
        {renderRowNumber(index)}
        {fields.map((field, column) => (
          <div key={field.key} role="cell" {...dragging.targetProps(index)}>
            <Cell
              id={cellId(list, index, column)}
              label={`${entry ? listStrings.numbered(index + 1) : listStrings.newEntry}: ${t.columns[field.key]}`}
              text={
                drafts[pathOf(list, index, field.key)]?.text ??
                (entry ? field.show(entry, problem) : "")
              }
              kind={COLUMNS[field.key].kind}
              placeholder={placeholderOf(index, field)}
              faultId={
                rowFaults.some(({ place }) => place?.key === field.key) ? faultId : undefined
              }
              isTabStop={index === cursor.row}
              onType={(text) => typeInCell(index, column, text)}
              onPasteBlock={paste}
              onMove={moveCursor}
              onFocus={() => setCursor({ row: index, column })}
            />
          </div>
        ))}
        <div role="cell">
          {entry && (
            <button
              type="button"
              class="quiet form-remove"
              aria-label={listStrings.remove(index + 1)}
              tabIndex={index === cursor.row ? 0 : -1}
              onClick={() => removeRow(index)}
            >
              <Icon path={CROSS} />
            </button>
          )}
        </div>
        {shownFault && (
          <div role="cell" class="sheet-fault">
            <p id={faultId} role="alert">
              {mayWrap ? t.backwards(entry.from!, entry.to!) : say(shownFault.text)}
            </p>
            {mayWrap && (
              <button
                type="button"
                class="small"
                onClick={() => {
                  setRepeating(true);
                  focusCell(index);
                }}
              >
                {t.wrapRound}
              </button>
            )}
          </div>
        )}
      </>
    );
  }

  const header = (
    <>
      <div role="columnheader" class="sheet-number">
        {t.number}
      </div>
      {fields.map(({ key }) => (
        <div key={key} role="columnheader" class={COLUMNS[key].kind === "text" ? "" : "number"}>
          {t.columns[key]}
        </div>
      ))}
      <div role="columnheader">
        <span class="visually-hidden">{t.removeColumn}</span>
      </div>
    </>
  );

  const moveButton = (target: number, label: string, icon: string) => (
    <button
      type="button"
      class="quiet icon small"
      aria-label={label}
      title={label}
      aria-disabled={!canMove(cursor.row, target)}
      onClick={() => moveRow(cursor.row, target)}
    >
      <Icon path={icon} />
    </button>
  );

  const numberWidth = `${NUMBER_PADDING_REM + DIGIT_REM * String(entries.length).length}rem`;
  return (
    <section ref={section} class={`sheet sheet-${list}`} onKeyDown={onKeyDown}>
      <h3>
        {listStrings.title} <span class="badge">{formatNumber(entries.length)}</span>
      </h3>
      <VirtualList
        label={listStrings.title}
        class={entries.length < VISIBLE_ROWS ? "sheet-whole" : ""}
        count={entries.length + 1}
        rowHeight={ROW_REM}
        visibleRows={VISIBLE_ROWS}
        columns={[
          numberWidth,
          ...fields.map(({ key }) => COLUMNS[key].width),
          REMOVE_COLUMN_WIDTH,
        ].join(" ")}
        header={header}
        row={renderRow}
        rowAttributes={(index) =>
          index < entries.length
            ? { [list === "items" ? "data-item" : "data-limit"]: index + 1 }
            : {}
        }
        reveal={rowToReveal}
      />
      <div class="row sheet-foot">
        <button type="button" class="small" onClick={addRow}>
          <Icon path={PLUS} />
          {listStrings.add}
        </button>
        {children}
        <span class="sheet-movers">
          {moveButton(cursor.row - 1, listStrings.up(cursor.row + 1), UP)}
          {moveButton(cursor.row + 1, listStrings.down(cursor.row + 1), DOWN)}
        </span>
      </div>
      <RemarkAt place={list} />
      <p class="hint">{listStrings.hint[layout]}</p>
    </section>
  );
}
