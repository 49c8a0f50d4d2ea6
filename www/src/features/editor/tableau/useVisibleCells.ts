// Virtual scrolling for the tableau: only the cells in or near the view are rendered.
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { remInPixels } from "../../../ui/useSize";

/** The most rows and columns that the box shows at once. tableau.css keeps its size within that. */
const IN_VIEW = { rows: 12, columns: 24 };
/** The rows or columns rendered past each edge of the box, so that scrolling shows no gap. */
const OVERSCAN = 2;

/** The size of one cell in pixels, from the sizes in rem that the style sheet gives the box. */
function cellSize(box: HTMLElement) {
  const rem = remInPixels();
  const size = (name: string) => rem * parseFloat(getComputedStyle(box).getPropertyValue(name));
  return { width: size("--cell-width"), height: size("--cell-height") };
}

/** The indices to render out of `count`, when `start` is the first in view. */
function indicesAround(start: number, inView: number, count: number): number[] {
  const first = Math.max(0, Math.min(start, count - inView) - OVERSCAN);
  return Array.from(
    { length: Math.min(count - first, inView + 2 * OVERSCAN) },
    (_, offset) => first + offset,
  );
}

/**
 * Returns the `rows` and `columns` to render in the scrolling `box`, as indices from 0. `onScroll`
 * is the box's scroll handler, and `reveal` scrolls to a cell if it is not yet rendered.
 */
export function useVisibleCells(
  box: RefObject<HTMLElement | null>,
  rowCount: number,
  columnCount: number,
) {
  const [firstInView, setFirstInView] = useState({ row: 0, column: 0 });
  const [cellToReveal, setCellToReveal] = useState<{ row: number; column: number }>();
  const rows = indicesAround(firstInView.row, IN_VIEW.rows, rowCount);
  const columns = indicesAround(firstInView.column, IN_VIEW.columns, columnCount);

  function onScroll() {
    if (!box.current) return;
    const { width, height } = cellSize(box.current);
    const row = Math.floor(box.current.scrollTop / height);
    const column = Math.floor(box.current.scrollLeft / width);
    if (row !== firstInView.row || column !== firstInView.column) setFirstInView({ row, column });
  }

  useLayoutEffect(() => {
    if (!cellToReveal || !box.current) return;
    const { row, column } = cellToReveal;
    const { width, height } = cellSize(box.current);
    if (row >= 0 && row < rowCount && !rows.includes(row)) box.current.scrollTop = row * height;
    if (column >= 0 && column < columnCount && !columns.includes(column))
      box.current.scrollLeft = column * width;
    onScroll();
  }, [cellToReveal]);

  return { rows, columns, onScroll, reveal: setCellToReveal };
}
