// Draws the user's sheet, with the parts of its table (such as the start column) in colour. The
// user places a part by pointing at cells with the mouse, by touch or by keyboard. Lines and
// columns count from 1.
import { Fragment, type ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { SheetCells } from "#wasm";
import { numbersFrom } from "../../../model/plain";
import {
  blockBetween,
  cellName,
  columnName,
  contains,
  wholeColumn,
  wholeLine,
  type Block,
  type Position,
} from "./blocks";
import type { Part } from "./kinds";
import type { Mark } from "./marks";
import { t } from "./strings";

/** The most columns that are drawn. A block that reaches further is typed by its name. */
const MAX_COLUMNS = 100;
/**
 * The most rows that are drawn. The worker sends more than this, so that the grid can tell when
 * rows are left out.
 */
const MAX_ROWS = 100;
/** How many of the sheet's last rows the reader hands over along with its first. */
const LAST_ROWS = 3;
/** The most cells that are drawn, so that the sheet follows the pointer without delay. */
const MAX_CELLS = 1500;
/** The most characters of a cell that are drawn. */
const MAX_CHARACTERS = 80;
/** The value of `event.buttons` while only the main mouse button is down. */
const PRIMARY_BUTTON = 1;

/** How far each arrow key moves, in rows and in columns. */
const ARROWS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

interface Props {
  sheet: SheetCells;
  /** The parts that have been found, each with the cells to colour. */
  marks: readonly Mark[];
  headerLine: number | undefined;
  /** The lines of the rows that the answer takes. */
  chosenLines: readonly number[] | undefined;
  /** The cell that the reader's error names, which is outlined. */
  fault: { line?: number; column?: number } | undefined;
  /** The part that the next click will place, if any. */
  activePart: Part | undefined;
  /** The first corner of a block, once it has been pointed at. */
  corner: Position | undefined;
  /** Called when the first corner of a block is set, or with `undefined` when it is cancelled. */
  onCorner: (corner: Position | undefined) => void;
  /** Called with the cells that the user has chosen for the active part. */
  onPoint: (block: Block) => void;
  /** Renders the control that stands beside a column's letter. */
  columnLabel: (column: number) => ComponentChildren;
}

/** The style that sets the CSS variable `--part` to the part's colour. */
export const colourOf = ({ colour }: Part) => ({
  "--part": colour === undefined ? "var(--line-strong)" : `var(--limit-${colour})`,
});

/** The cell that an event happened in. */
function positionOf({ target }: Event): Position | undefined {
  const cell = target instanceof Element ? target.closest<HTMLElement>("[data-line]") : null;
  if (!cell) return undefined;
  return { line: Number(cell.dataset["line"]), column: Number(cell.dataset["column"]) };
}

/** The cells that the part would cover after a click at `position`. */
function blockAt({ target }: Part, position: Position, corner: Position | undefined): Block {
  if (target.shape === "column") return wholeColumn(position.column, 1);
  return target.shape === "line"
    ? wholeLine(position.line)
    : blockBetween(corner ?? position, position);
}

const isSameCell = (a: Position | undefined, b: Position | undefined) =>
  a?.line === b?.line && a?.column === b?.column;

/**
 * Picks at most `maxRows` rows: the first ones, and the last few, where totals and demands stand.
 * `lineAfterGap` is the line that follows the rows left out, if any are.
 */
function rowsToDraw({ rows }: SheetCells, maxRows: number) {
  if (rows.length <= maxRows) return { rows, lineAfterGap: undefined };
  const last = rows.slice(-LAST_ROWS);
  return { rows: [...rows.slice(0, maxRows - LAST_ROWS), ...last], lineAfterGap: last[0]?.line };
}

export function SheetGrid(props: Props) {
  const { sheet, marks, headerLine, chosenLines, fault, activePart, corner, onCorner } = props;
  const columns = numbersFrom(1, Math.min(sheet.width, MAX_COLUMNS));
  const { rows, lineAfterGap } = rowsToDraw(
    sheet,
    Math.min(MAX_ROWS, Math.floor(MAX_CELLS / columns.length)),
  );
  const firstCell = { line: rows[0]?.line ?? 1, column: 1 };
  const table = useRef<HTMLTableElement>(null);
  /** The one cell that Tab reaches. The arrow keys move it. */
  const [cursor, setCursor] = useState(firstCell);
  /** The cell under the pointer, or with the focus. */
  const [hovered, setHovered] = useState<Position>();
  /** Where a mouse button went down, so that a block can be dragged out as well. */
  const dragStart = useRef<Position | undefined>(undefined);
  useEffect(() => setCursor(firstCell), [firstCell.line, sheet.lastLine, sheet.width]);

  const isPlacingBlock = activePart?.target.shape === "block";
  const targetCell = hovered ?? corner;
  // The cells that a click would choose are highlighted.
  const targetBlock = activePart && targetCell && blockAt(activePart, targetCell, corner);

  const pointAt = (position: Position | undefined) => {
    if (!activePart || !position) return;
    if (isPlacingBlock && !corner) onCorner(position);
    else props.onPoint(blockAt(activePart, position, corner));
  };

  const followPointer = (event: PointerEvent) => {
    const position = positionOf(event);
    if (!activePart || event.pointerType === "touch" || isSameCell(position, hovered)) return;
    setHovered(position);
    const isDragging = event.buttons === PRIMARY_BUTTON;
    if (isPlacingBlock && !corner && isDragging) onCorner(dragStart.current);
  };

  // A press that ends on another cell gives no click on a cell, so the drag is ended here.
  const endDrag = (event: PointerEvent) => {
    const position = positionOf(event);
    const start = dragStart.current;
    dragStart.current = undefined;
    if (isPlacingBlock && position && start && !isSameCell(position, start)) {
      props.onPoint(blockBetween(corner ?? start, position));
    }
  };

  const handleKey = (event: KeyboardEvent) => {
    const position = positionOf(event);
    const arrow = ARROWS[event.key];
    if (event.key === "Escape" && corner) {
      event.preventDefault();
      onCorner(undefined);
    }
    if (!position || !arrow) return;
    event.preventDefault();
    const [down, across] = arrow;
    const line = rows[rows.findIndex((row) => row.line === position.line) + down]?.line;
    const selector = `[data-line="${line}"][data-column="${position.column + across}"]`;
    table.current?.querySelector<HTMLElement>(selector)?.focus();
  };

  const followFocus = (event: FocusEvent) => {
    const position = positionOf(event);
    if (position) setCursor(position);
    setHovered(position);
  };

  const drawCell = (position: Position, fullText: string) => {
    const text = fullText.slice(0, MAX_CHARACTERS);
    const isTargeted = targetBlock && contains(targetBlock, position);
    const part = isTargeted
      ? activePart
      : marks.find(({ block }) => contains(block, position))?.part;
    const classes = [
      part && "guide-marked",
      isTargeted && "guide-aimed",
      fault?.line === position.line && fault.column === position.column && "guide-fault",
    ];
    return (
      <td
        key={position.column}
        class={classes.filter(Boolean).join(" ")}
        style={part && colourOf(part)}
      >
        <button
          type="button"
          data-line={position.line}
          data-column={position.column}
          tabIndex={isSameCell(position, cursor) ? 0 : -1}
          aria-label={`${cellName(position)} ${text}`.trim()}
        >
          {text}
        </button>
      </td>
    );
  };

  return (
    <div class={`guide-sheet ${activePart ? "guide-pointing" : ""}`}>
      <table
        ref={table}
        aria-label={t.yourTable}
        onClick={(event) => pointAt(positionOf(event))}
        onPointerDown={(event) => {
          dragStart.current = event.pointerType === "touch" ? undefined : positionOf(event);
        }}
        onPointerMove={followPointer}
        onPointerUp={endDrag}
        onPointerLeave={() => setHovered(undefined)}
        onKeyDown={handleKey}
        onFocusIn={followFocus}
      >
        <thead>
          <tr>
            <th scope="col">
              <span class="visually-hidden">{t.line}</span>
            </th>
            {columns.map((column) => (
              <th key={column} scope="col">
                <div>
                  {columnName(column)}
                  {props.columnLabel(column)}
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }) => (
            <Fragment key={line}>
              {line === lineAfterGap && (
                <tr>
                  <td class="guide-gap hint" colSpan={columns.length + 1}>
                    {t.gap}
                  </td>
                </tr>
              )}
              <tr class={line === headerLine ? "guide-header" : undefined}>
                <th scope="row">
                  {chosenLines?.includes(line) && (
                    <span class="guide-chosen" role="img" aria-label={t.chosen} title={t.chosen}>
                      ✓
                    </span>
                  )}
                  {line}
                </th>
                {columns.map((column) => drawCell({ line, column }, cells[column - 1] ?? ""))}
              </tr>
            </Fragment>
          ))}
        </tbody>
      </table>
    </div>
  );
}
