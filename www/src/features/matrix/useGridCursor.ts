// Keyboard navigation in a grid of the matrix: one stop for Tab, and arrow keys within it.
import { useRef, useState } from "preact/hooks";
import type { Submatrix } from "#wasm";

/** The number of the row of headings, and of their column. Limits and items count from 1. */
export const HEADING = 0;

interface Position {
  limit: number;
  item: number;
}

/** How many cells each key moves the cursor. */
const MOVES: Record<string, [down: number, right: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -Infinity],
  End: [0, Infinity],
  PageUp: [-Infinity, 0],
  PageDown: [Infinity, 0],
};

/** The number that is `distance` places after `number` in `order`, stopping at either end. */
const movedIn = (order: number[], number: number, distance: number) =>
  order[Math.max(0, Math.min(order.length - 1, order.indexOf(number) + distance))]!;

/**
 * Keeps the keyboard cursor of a grid, whose arrow keys follow the order in `shown`. With
 * `isOnHeadings` the cursor is on the headings and not the cells. They form one path: up the
 * limits, round the corner, and along the items. The returned `grid` ref and `onKeyDown` go on the
 * grid's element.
 */
export function useGridCursor(shown: Submatrix, isOnHeadings: boolean) {
  const grid = useRef<HTMLDivElement>(null);
  const [focused, setFocused] = useState<Position | null>(null);
  const rows = isOnHeadings ? [HEADING, ...shown.limits] : shown.limits;
  const columns = isOnHeadings ? [HEADING, ...shown.items] : shown.items;
  const home = { limit: rows[0]!, item: shown.items[0]! };
  const isShown = focused && rows.includes(focused.limit) && columns.includes(focused.item);
  const cursor = isShown ? focused : home;

  function positionAfter([down, right]: [number, number]): Position {
    const limit = movedIn(rows, cursor.limit, down);
    const item = movedIn(columns, cursor.item, right);
    if (!isOnHeadings) return { limit, item };
    // A vertical move goes along the limits' headings, and a horizontal one along the items'. The
    // corner holds nothing, so a move onto it goes on to the first heading of the other kind.
    if (down !== 0) return limit === HEADING ? home : { limit, item: HEADING };
    if (item !== HEADING) return { limit: HEADING, item };
    return { limit: limit === HEADING ? shown.limits[0]! : limit, item: HEADING };
  }

  function onKeyDown(event: KeyboardEvent) {
    const move = MOVES[event.key];
    if (!move || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    const { limit, item } = positionAfter(move);
    grid.current?.querySelector<HTMLElement>(`[data-at="${limit} ${item}"]`)?.focus();
  }

  /** The props of a cell or a heading that the cursor can be on. */
  const tabStop = (limit: number, item: number) => ({
    "data-at": `${limit} ${item}`,
    tabIndex: limit === cursor.limit && item === cursor.item ? 0 : -1,
    onFocus: () => setFocused({ limit, item }),
  });
  return { grid, onKeyDown, tabStop };
}
