import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** In rem. */
export const CELL = { width: 5.75, height: 2.25 };
/** The most that the box can show at once, which the style sheet's sizes keep to. */
const IN_VIEW = { rows: 12, columns: 24 };
const OVERSCAN = 2;

const remInPixels = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

function span(start: number, inView: number, count: number): number[] {
  const first = Math.max(0, Math.min(start, count - inView) - OVERSCAN);
  return Array.from({ length: Math.min(count - first, inView + 2 * OVERSCAN) }, (_, offset) => first + offset);
}

/** Which rows and columns of a grid to render in a scrolling box, and a way to bring a cell among them. */
export function useWindow(box: RefObject<HTMLElement | null>, rowCount: number, columnCount: number) {
  const [start, setStart] = useState({ row: 0, column: 0 });
  const [wanted, setWanted] = useState<{ row: number; column: number }>();
  const rows = span(start.row, IN_VIEW.rows, rowCount);
  const columns = span(start.column, IN_VIEW.columns, columnCount);

  function follow() {
    if (!box.current) return;
    const rem = remInPixels();
    const row = Math.floor(box.current.scrollTop / rem / CELL.height);
    const column = Math.floor(box.current.scrollLeft / rem / CELL.width);
    if (row !== start.row || column !== start.column) setStart({ row, column });
  }

  useLayoutEffect(() => {
    if (!wanted || !box.current) return;
    const { row, column } = wanted;
    if (row >= 0 && row < rowCount && !rows.includes(row)) box.current.scrollTop = row * CELL.height * remInPixels();
    if (column >= 0 && column < columnCount && !columns.includes(column)) box.current.scrollLeft = column * CELL.width * remInPixels();
    follow();
  }, [wanted]);

  return { rows, columns, follow, reveal: setWanted };
}
