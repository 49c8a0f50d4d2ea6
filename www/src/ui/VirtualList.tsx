import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { remInPixels } from "./useSize";
import "./virtual-list.css";

/** Rows kept ready on each side of the view, so that Tab always finds the next one. */
const OVERSCAN = 6;
/**
 * The greatest height of the list, in rem. Browsers cap an element's height (Firefox near 17
 * million pixels), so a longer list scrolls faster instead.
 */
const MAX_HEIGHT = 400_000;

interface Props {
  label: string;
  count: number;
  /** The height of every row, in rem. */
  rowHeight: number;
  /** The list is this many rows tall, or fewer if it has fewer. */
  visibleRows: number;
  /** The cells of a row, each with `role="cell"`. */
  row: (index: number) => ComponentChildren;
  /** Data attributes for a row. */
  rowAttributes?: (index: number) => Record<string, number>;
  /** The cells above the rows, each with `role="columnheader"`. */
  header: ComponentChildren;
  /** The rows' `grid-template-columns`. */
  columns: string;
  /** A row to scroll to, whenever this object changes. */
  reveal?: { index: number } | null;
  class?: string;
}

/** A table that renders only the rows in view. */
export function VirtualList({
  label,
  count,
  rowHeight,
  visibleRows,
  row,
  rowAttributes,
  header,
  columns,
  reveal,
  class: className = "",
}: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTopRem, setScrollTopRem] = useState(0);
  const rowsInView = Math.min(count, visibleRows);
  const height = Math.min(count * rowHeight, MAX_HEIGHT);
  // How far the list can scroll, in rem.
  const scrollRange = height - rowsInView * rowHeight;
  const rowsPerRem = scrollRange > 0 ? (count - rowsInView) / scrollRange : 0;
  const top = Math.min(scrollTopRem, scrollRange);
  // The index of the row at the top of the view, with a fraction if it is partly scrolled away.
  const topRow = top * rowsPerRem;
  const first = Math.max(0, Math.floor(topRow) - OVERSCAN);
  const end = Math.min(count, Math.ceil(topRow) + rowsInView + OVERSCAN);

  // Scroll the row of `reveal` to the middle, unless it is in view already.
  useLayoutEffect(() => {
    if (!reveal || !scroller.current || rowsPerRem === 0) return;
    if (reveal.index >= topRow && reveal.index + 1 <= topRow + rowsInView) return;
    const targetTop = Math.max(0, reveal.index - Math.floor(rowsInView / 2)) / rowsPerRem;
    scroller.current.scrollTop = targetTop * remInPixels();
    setScrollTopRem(targetTop);
  }, [reveal]);

  return (
    <div
      ref={scroller}
      class={`virtual-list ${className}`}
      role="table"
      aria-label={label}
      aria-rowcount={count + 1}
      tabIndex={0}
      style={{ "--columns": columns, "--row-height": `${rowHeight}rem`, "--rows": rowsInView }}
      onScroll={(event) => setScrollTopRem(event.currentTarget.scrollTop / remInPixels())}
    >
      <div class="virtual-row virtual-header" role="row" aria-rowindex={1}>
        {header}
      </div>
      <div class="virtual-body" role="rowgroup" style={{ height: `${height}rem` }}>
        <div
          role="presentation"
          style={{ transform: `translateY(${top + (first - topRow) * rowHeight}rem)` }}
        >
          {Array.from({ length: end - first }, (_, offset) => first + offset).map((index) => (
            <div
              key={index}
              class="virtual-row"
              role="row"
              aria-rowindex={index + 2}
              {...rowAttributes?.(index)}
            >
              {row(index)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
