// An editable cell with the keys of a spreadsheet. The sheets of items and of limits use it, and so
// does the transportation tableau.
import { computed, signal } from "@preact/signals";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { endGroup, work, type Work } from "../../session/work";
import { isOneCell, type Copied } from "./paste/copied";

/** Names a cell of the form, for the focus and for grouping its typing into one step of undo. */
export const cellId = (table: "items" | "limits" | "tableau", row: number, column: number) =>
  `${table} ${row} ${column}`;

/** The id of a cell that is to take the focus as soon as it is rendered. */
export const cellToFocus = signal<string | undefined>(undefined);

/** A move of the cursor, in rows down and columns to the right. Either may be negative. */
export type CellMove = readonly [rows: number, columns: number];

/** The rows that Page Up and Page Down move by. */
const PAGE_ROWS = 10;
/** A distance so long that the cursor stops only at the edge of the table. */
const TO_EDGE = Number.MAX_SAFE_INTEGER;

export interface CellProps {
  /** The id from `cellId`. */
  id: string;
  /** The cell's name for screen readers. */
  label: string;
  text: string;
  /**
   * What the cell holds, which decides its alignment and the on-screen keyboard. `text` is a name
   * or a list, `count` a whole number, and `number` a number that may need more than digits, such
   * as a sign or a decimal mark.
   */
  kind: "text" | "count" | "number";
  placeholder?: string | undefined;
  /** The id of the element that shows the cell's error, if it has one. */
  faultId?: string | undefined;
  /** Whether Tab stops here. It stops only in the row that was last in use. */
  isTabStop: boolean;
  onType: (text: string) => void;
  /** Called when the pasted text holds more than one cell, or a cell in a spreadsheet's quotes. */
  onPasteBlock: (copied: Copied) => void;
  onMove: (move: CellMove) => void;
  onFocus: () => void;
}

/**
 * The move that a key asks for, as in a spreadsheet, or `undefined` if the key is not a move. Left
 * and right leave the cell only if the caret is at that end, or all the text is selected.
 */
function moveForKey(
  event: KeyboardEvent,
  { selectionStart, selectionEnd, value }: HTMLInputElement,
): CellMove | undefined {
  const { key, shiftKey } = event;
  if (event.altKey || event.isComposing) return undefined;
  if (key === "Enter") return [shiftKey ? -1 : 1, 0];
  if (shiftKey) return undefined;
  const toEdge = event.ctrlKey || event.metaKey;
  if (key === "ArrowUp" || (toEdge && key === "Home")) return [toEdge ? -TO_EDGE : -1, 0];
  if (key === "ArrowDown" || (toEdge && key === "End")) return [toEdge ? TO_EDGE : 1, 0];
  if (key === "PageUp") return [-PAGE_ROWS, 0];
  if (key === "PageDown") return [PAGE_ROWS, 0];
  const isAllSelected = selectionStart === 0 && selectionEnd === value.length;
  if (key === "ArrowLeft" && (isAllSelected || selectionEnd === 0))
    return [0, toEdge ? -TO_EDGE : -1];
  if (key === "ArrowRight" && (isAllSelected || selectionStart === value.length))
    return [0, toEdge ? TO_EDGE : 1];
  return undefined;
}

/**
 * The click that enters a cell selects all its text, so that typing replaces it. Left to itself,
 * WebKit would put a caret in place of that selection when the button is released.
 */
function selectOnFirstClick(event: MouseEvent & { currentTarget: HTMLInputElement }): void {
  if (event.button !== 0 || document.activeElement === event.currentTarget) return;
  event.preventDefault();
  event.currentTarget.focus();
}

/** One cell of a sheet or of the tableau. */
export function Cell({
  id,
  label,
  text,
  kind,
  placeholder,
  faultId,
  isTabStop,
  onType,
  onPasteBlock,
  onMove,
  onFocus,
}: CellProps) {
  const input = useRef<HTMLInputElement>(null);
  /** The cell's text when it took the focus. Escape restores it. */
  const textOnFocus = useRef(text);
  // The text exactly as typed, and the work that the typing produced. It is shown in place of
  // `text`, so that "4," or "4.50" is not reformatted until the cell is left or something else
  // changes the work.
  const [typed, setTyped] = useState<{ text: string; workAfter: Work }>();
  // A computed signal, so that a change of `cellToFocus` renders only the cells that it concerns.
  const shouldFocus = useMemo(() => computed(() => cellToFocus.value === id), [id]).value;

  useLayoutEffect(() => {
    if (!shouldFocus) return;
    cellToFocus.value = undefined;
    const focusAndSelect = () => {
      input.current?.focus();
      input.current?.select();
    };
    focusAndSelect();
    // Try again if a dialog still holds the focus: it may close later in this same rendering.
    if (document.activeElement !== input.current) queueMicrotask(focusAndSelect);
  }, [shouldFocus]);

  function typeText(next: string) {
    onType(next);
    setTyped({ text: next, workAfter: work.peek() });
  }

  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    const element = event.currentTarget;
    const move = moveForKey(event, element);
    if (move) onMove(move);
    else if (event.key === "F2")
      element.setSelectionRange(element.value.length, element.value.length);
    else if (event.key === "Escape" && typed) typeText(textOnFocus.current);
    else return;
    event.preventDefault();
  }

  function onPaste(event: ClipboardEvent) {
    const copied = {
      text: event.clipboardData?.getData("text/plain") ?? "",
      isNumeric: kind !== "text",
    };
    // The browser itself pastes a single cell that has no line end.
    if (isOneCell(copied) && !/[\r\n]/.test(copied.text)) return;
    event.preventDefault();
    if (isOneCell(copied)) typeText(copied.text.trim());
    else onPasteBlock(copied);
  }

  return (
    <input
      ref={input}
      class={`cell cell-${kind}`}
      value={typed && typed.workAfter === work.value ? typed.text : text}
      aria-label={label}
      aria-invalid={faultId !== undefined}
      aria-describedby={faultId}
      placeholder={placeholder}
      inputMode={kind === "count" ? "numeric" : "text"}
      enterKeyHint="next"
      autocomplete="off"
      spellcheck={false}
      tabIndex={isTabStop ? 0 : -1}
      onInput={(event) => typeText(event.currentTarget.value)}
      onKeyDown={onKeyDown}
      onPaste={onPaste}
      onMouseDown={selectOnFirstClick}
      onFocus={(event) => {
        textOnFocus.current = text;
        event.currentTarget.select();
        onFocus();
      }}
      onBlur={() => {
        setTyped(undefined);
        endGroup();
      }}
    />
  );
}
