// Draws the matrix as cells, with limits down and items across. The elements stay in numerical
// order in the DOM and are positioned by CSS (grid.css), so that a change of order is animated.
import type { ComponentChildren, CSSProperties } from "preact";
import type { Submatrix } from "#wasm";
import { formatCompact } from "../../i18n/exact";
import { weightIn } from "../../model/incidence";
import { itemLabel, labelOf, limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { classes } from "../../ui/classes";
import { colourOf } from "../../ui/colours";
import { placesIn, ascending } from "./cells";
import { Name, type List } from "./names";
import { t } from "./strings";
import { HEADING, useGridCursor } from "./useGridCursor";

interface Props {
  problem: PlainProblem;
  /** The limits from top to bottom and the items from left to right. */
  shown: Submatrix;
  label: string;
  /**
   * The part to highlight: what the user has picked, or a witness, which is a submatrix that no
   * order makes convex.
   */
  highlighted?: Submatrix | undefined;
  /** If given, each cell is a checkbox, and a click on it calls this. Numbers count from 1. */
  onToggle?: (limit: number, item: number) => void;
  /** If given, each heading is a toggle button, and a click on it calls this. */
  onPick?: (list: List, number: number) => void;
  /** A row of figures under the items. */
  footer?: { title: string; cell: (item: number) => ComponentChildren } | undefined;
}

/**
 * The longest item's name, in characters, that is written horizontally. If any is longer, all the
 * items' headings are turned upright.
 */
const MAX_FLAT_NAME_LENGTH = 3;
/** The most characters that a cell shows at the usual font size. */
const MAX_FULL_SIZE_DIGITS = 2;
/**
 * The least width of the limits' headings when there is a footer, in characters. It leaves room for
 * one word of the footer's title.
 */
const FOOTER_LETTERS = 8;
/** The footer's height in cells, with the gap above it. */
const FOOTER_ROWS = 1.25;

/** The ARIA index of a place from 0. ARIA counts from 1, and the headings come first. */
const ariaIndex = (place: number) => place + 2;

export function Grid({ problem, shown, label, highlighted, onToggle, onPick, footer }: Props) {
  const { grid, onKeyDown, tabStop } = useGridCursor(shown, onPick !== undefined);
  const limits = ascending(shown.limits);
  const items = ascending(shown.items);
  const places = { limits: placesIn(shown.limits), items: placesIn(shown.items) };
  const isHighlighted = (list: List, number: number) =>
    highlighted?.[list].includes(number) ?? false;
  const isInteractive = Boolean(onToggle ?? onPick);
  const cellRole = isInteractive ? "gridcell" : "cell";
  const columnProps = (item: number) => ({
    style: { "--column": places.items.get(item) },
    "aria-colindex": ariaIndex(places.items.get(item)!),
  });
  const rowProps = (place: number, limit?: number) => ({
    style: { "--row": place, ...(limit && colourOf(limit)) },
    "aria-rowindex": ariaIndex(place),
  });
  const longestLabel = (list: List) =>
    Math.max(...shown[list].map((number) => labelOf(problem, list, number).length));
  const hasUprightHeadings = longestLabel("items") > MAX_FLAT_NAME_LENGTH;

  const heading = (list: List, number: number) => {
    const text = labelOf(problem, list, number);
    const name = <Name problem={problem} list={list} number={number} />;
    const cursorProps = list === "limits" ? tabStop(number, HEADING) : tabStop(HEADING, number);
    const isMarked = isHighlighted(list, number);
    if (onPick)
      return (
        <button
          {...cursorProps}
          class="matrix-name"
          title={text}
          aria-pressed={isMarked}
          onClick={() => onPick(list, number)}
        >
          {name}
        </button>
      );
    return (
      <span class={isMarked ? "matrix-name lit" : "matrix-name"} title={text}>
        {name}
      </span>
    );
  };

  const cell = (limit: number, item: number) => {
    const weight = weightIn(problem, limit, item);
    const isNonzero = weight > 0;
    const digits = formatCompact(weight);
    const isMarked = isHighlighted("limits", limit) && isHighlighted("items", item);
    const className = classes(
      "matrix-cell",
      isNonzero && "one",
      isMarked && "lit",
      digits.length > MAX_FULL_SIZE_DIGITS && "long",
    );
    if (!onToggle) return <span class={className}>{digits}</span>;
    const name = t.cell(limitLabel(problem, limit), itemLabel(problem, item), weight, isMarked);
    return (
      <button
        {...tabStop(limit, item)}
        class={className}
        role="checkbox"
        aria-checked={isNonzero}
        aria-label={name}
        data-digit={digits}
        onClick={() => onToggle(limit, item)}
      />
    );
  };

  const sizeVariables: CSSProperties = {
    "--rows": limits.length + (footer ? FOOTER_ROWS : 0),
    "--columns": items.length,
    "--side-letters": Math.max(longestLabel("limits"), footer ? FOOTER_LETTERS : 0),
    "--head-letters": longestLabel("items"),
  };
  const hasOnlyNumberedLimits =
    !footer && limits.every((limit) => !problem.limits[limit - 1]?.name);
  const gridClass = classes(
    "matrix-grid",
    hasUprightHeadings && "upright",
    hasOnlyNumberedLimits && "numbered",
    highlighted && (onPick ? "picking" : "witnessed"),
  );
  return (
    <div
      class="matrix-scroll"
      {...(isInteractive ? {} : { tabIndex: 0, role: "group", "aria-label": label })}
    >
      <div
        ref={grid}
        class={gridClass}
        style={sizeVariables}
        role={isInteractive ? "grid" : "table"}
        aria-label={label}
        onKeyDown={isInteractive ? onKeyDown : undefined}
      >
        <div class="matrix-row matrix-head" role="row" aria-rowindex={1}>
          <span class="visually-hidden" role="columnheader" aria-colindex={1}>
            {t.limit}
          </span>
          {items.map((item) => (
            <span key={item} class="matrix-slot" role="columnheader" {...columnProps(item)}>
              {heading("items", item)}
            </span>
          ))}
        </div>
        {limits.map((limit) => (
          <div
            key={limit}
            class="matrix-row"
            role="row"
            {...rowProps(places.limits.get(limit)!, limit)}
          >
            <span class="matrix-side" role="rowheader" aria-colindex={1}>
              {heading("limits", limit)}
            </span>
            {items.map((item) => (
              <span key={item} class="matrix-slot" role={cellRole} {...columnProps(item)}>
                {cell(limit, item)}
              </span>
            ))}
          </div>
        ))}
        {footer && (
          <div class="matrix-row matrix-foot" role="row" {...rowProps(limits.length)}>
            <span class="matrix-side" role="rowheader" aria-colindex={1}>
              <span class="matrix-name">
                <span>{footer.title}</span>
              </span>
            </span>
            {items.map((item) => (
              <span key={item} class="matrix-slot" role={cellRole} {...columnProps(item)}>
                {footer.cell(item)}
              </span>
            ))}
          </div>
        )}
      </div>
    </div>
  );
}
