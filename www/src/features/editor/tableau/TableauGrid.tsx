// The editable grid of a transportation problem: a row for each supplier, a column for each
// consumer, and a route where they cross. Rows and columns count from 0, and only those in or near
// the view are rendered. An amount is a supply or a demand, and `layer` says whether the routes
// show costs or capacities.
import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { formatNumber, say } from "../../../i18n";
import { clamp } from "../../../model/interpolation";
import { labelOf, limitLabel } from "../../../model/names";
import type { PlainItem } from "../../../model/plain";
import { work } from "../../../session/work";
import type { Tableau } from "../../../model/tableau";
import { CROSS } from "../../../ui/Dialog";
import { Icon } from "../../../ui/Icon";
import { Cell, cellId, cellToFocus, type CellProps, type CellMove } from "../Cell";
import { pasteAt } from "../clipboard";
import type { Copied } from "../paste/copied";
import { faults } from "../faults";
import { PLUS } from "../../../ui/icons";
import { spell } from "../../../model/numbers";
import { pathOf } from "../../../session/edits/typing";
import { commonRule, formatAmounts, totalOf } from "./amounts";
import {
  addNode,
  AMOUNT_KEY,
  editGrid,
  removeNode,
  SIDES,
  typeAmount,
  typeName,
  typeRoute,
  type Grid,
  type Layer,
  type Side,
  type CellPosition,
} from "./edits";
import { t } from "./strings";
import { useVisibleCells } from "./useVisibleCells";

/** The id of the element that holds the error message. */
const FAULT_ID = "tableau-fault";
/** The index of the row above the routes and of the column before them, which hold the names. */
const NAMES_INDEX = -1;
/** ARIA counts rows and columns from 1, and the names come first. */
const ariaIndex = (index: number) => index - NAMES_INDEX + 1;

const idOf = ({ row, column }: CellPosition) => cellId("tableau", row, column);
const namePosition = (side: Side, index: number): CellPosition =>
  side === "suppliers" ? { row: index, column: NAMES_INDEX } : { row: NAMES_INDEX, column: index };
/** The width or the height of `count` cells, as a CSS length. */
const cellSpan = (count: number, size: "width" | "height") =>
  `calc(${count} * var(--cell-${size}))`;

/**
 * The index after moving `distance` along an axis of `count` routes. A single step may go on to the
 * names or the amounts, unless the cursor is moving along such an edge (`isOnEdge`): the corners
 * hold nothing to edit. A longer move stops at the first or the last route.
 */
function movedAlong(from: number, distance: number, count: number, isOnEdge: boolean): number {
  if (distance === 0) return from;
  const staysOnRoutes = isOnEdge || Math.abs(distance) > 1;
  return staysOnRoutes
    ? clamp(from + distance, 0, count - 1)
    : clamp(from + distance, NAMES_INDEX, count);
}

/** The part of the grid that a row is in: the names, the routes, or the demands below them. */
function rowPart(row: number, supplierCount: number): "top" | "inner" | "bottom" {
  if (row === NAMES_INDEX) return "top";
  return row === supplierCount ? "bottom" : "inner";
}

/**
 * What one cell of the tableau shows. `path`, such as `items[3].value`, is the key of its draft
 * (typed text that does not parse) and of its fault (the error message).
 */
type CellContent = Pick<CellProps, "label" | "text" | "kind" | "placeholder"> & {
  path?: string | undefined;
};

/** The grid itself: names above and to the left, supplies to the right, demands below. */
export function TableauGrid({ tableau, layer }: { tableau: Tableau; layer: Layer }) {
  const { problem, drafts } = work.value;
  const height = tableau.suppliers.length;
  const width = tableau.consumers.length;
  const box = useRef<HTMLDivElement>(null);
  const { rows, columns, onScroll, reveal } = useVisibleCells(box, height, width);
  const [cursor, setCursor] = useState<CellPosition>({ row: 0, column: 0 });
  /**
   * The route as it was when its cell took the focus. Clearing a cost deletes the route, so this
   * restores its capacity when a new cost is typed.
   */
  const routeOnFocus = useRef<PlainItem | undefined>(undefined);

  const limits = {
    suppliers: tableau.suppliers.map((limit) => problem.limits[limit - 1]!),
    consumers: tableau.consumers.map((limit) => problem.limits[limit - 1]!),
  };
  const hasMixedRules = {
    suppliers: !commonRule(limits.suppliers),
    consumers: !commonRule(limits.consumers),
  };
  const nameOf = (side: Side, index: number) => limitLabel(problem, tableau[side][index]!);
  /** The item of the route at this position, or `undefined` if there is no such route. */
  const routeAt = ({ row, column }: CellPosition) =>
    problem.items[(tableau.routes[row]?.[column] ?? 0) - 1];
  const faultyPaths = new Set(faults.value.map(({ path }) => path));
  /** The row that Tab stops in. It must be one that is rendered. */
  const tabRow =
    cursor.row === NAMES_INDEX || cursor.row === height || rows.includes(cursor.row)
      ? cursor.row
      : rows[0];

  function focusCell(position: CellPosition) {
    setCursor(position);
    reveal(position);
    cellToFocus.value = idOf(position);
  }

  function moveCursor(from: CellPosition, [down, across]: CellMove) {
    focusCell({
      row: movedAlong(from.row, down, height, from.column === NAMES_INDEX || from.column === width),
      column: movedAlong(
        from.column,
        across,
        width,
        from.row === NAMES_INDEX || from.row === height,
      ),
    });
  }

  /** The tableau of the latest rendering, for a paste that finishes after further edits. */
  const latestTableau = useRef(tableau);
  latestTableau.current = tableau;
  const paste = (position: CellPosition, copied: Copied) =>
    pasteAt("tableau", ({ pasteIntoTableau }) =>
      pasteIntoTableau(copied, { position, layer, tableau: () => latestTableau.current }),
    );

  const renderCell = (
    position: CellPosition,
    { path, text, ...content }: CellContent,
    applyText: (grid: Grid, text: string) => void,
  ) => (
    <Cell
      {...content}
      id={idOf(position)}
      text={drafts[path ?? ""]?.text ?? text}
      faultId={faultyPaths.has(path ?? "") ? FAULT_ID : undefined}
      isTabStop={position.row === tabRow}
      onType={(typed) =>
        editGrid(tableau, (grid) => applyText(grid, typed), `${idOf(position)} ${layer}`)
      }
      onPasteBlock={(copied) => paste(position, copied)}
      onMove={(move) => moveCursor(position, move)}
      onFocus={() => {
        routeOnFocus.current = routeAt(position);
        setCursor(position);
      }}
    />
  );

  function nameCell(side: Side, index: number) {
    const position = namePosition(side, index);
    const content: CellContent = {
      label: t[side].name(index + 1),
      text: limits[side][index]?.name ?? "",
      kind: "text",
      placeholder: nameOf(side, index),
    };
    const remove = () => {
      editGrid(tableau, (grid) => removeNode(grid, side, index));
      const remainingCount = limits[side].length - 1;
      focusCell(namePosition(side, Math.min(index, remainingCount - 1)));
    };
    return (
      <>
        <span class="visually-hidden">{nameOf(side, index)}</span>
        {renderCell(position, content, (grid, text) => typeName(grid, side, index, text))}
        {limits[side].length > 1 && (
          <button
            type="button"
            class="quiet form-remove"
            aria-label={t[side].remove(nameOf(side, index))}
            tabIndex={position.row === tabRow ? 0 : -1}
            onClick={remove}
          >
            <Icon path={CROSS} />
          </button>
        )}
      </>
    );
  }

  function amountCell(side: Side, index: number) {
    const position =
      side === "suppliers" ? { row: index, column: width } : { row: height, column: index };
    const path = pathOf("limits", tableau[side][index]! - 1, AMOUNT_KEY);
    const content: CellContent = {
      label: `${nameOf(side, index)}: ${t[side].amount}`,
      text: formatAmounts(limits[side][index]!, hasMixedRules[side]),
      kind: "number",
      path,
    };
    return renderCell(position, content, (grid, text) => typeAmount(grid, side, index, text));
  }

  function routeCell(row: number, column: number) {
    const item = tableau.routes[row]?.[column];
    const route = routeAt({ row, column });
    const capacity = !route || route.copies === "unlimited" ? undefined : (route.copies ?? 1);
    // A capacity is marked only where it is less than the route's two ends could use.
    const maxShipment = Math.min(
      limits.suppliers[row]?.max ?? Infinity,
      limits.consumers[column]?.max ?? Infinity,
    );
    const content: CellContent = {
      label: `${nameOf("suppliers", row)} → ${nameOf("consumers", column)}: ${t.cells[layer]}`,
      text: spell(layer === "value" ? route?.value : capacity),
      kind: "number",
      placeholder: route ? "∞" : "×",
      path: item ? pathOf("items", item - 1, layer) : undefined,
    };
    return (
      <>
        {layer === "value" && capacity !== undefined && capacity < maxShipment && (
          <span class="tableau-form-capacity">≤{formatNumber(capacity)}</span>
        )}
        {renderCell({ row, column }, content, (grid, text) =>
          typeRoute(grid, row, column, layer, text, routeOnFocus.current),
        )}
      </>
    );
  }

  /** Renders a row, with margins in place of the columns that are out of view. */
  function tableRow(
    row: number,
    leftCell: ComponentChildren,
    middleCell: (column: number) => ComponentChildren,
    rightCell: ComponentChildren,
  ) {
    const part = rowPart(row, height);
    const role = row === NAMES_INDEX ? "columnheader" : "cell";
    const columnsBefore = columns[0] ?? 0;
    const columnsAfter = width - 1 - (columns.at(-1) ?? 0);
    return (
      <div
        key={part === "inner" ? row : part}
        role="row"
        aria-rowindex={ariaIndex(row)}
        class={`tableau-form-row tableau-form-${part}`}
      >
        <div
          role={row === NAMES_INDEX ? role : "rowheader"}
          aria-colindex={ariaIndex(NAMES_INDEX)}
          class="tableau-form-left"
        >
          {leftCell}
        </div>
        {columns.map((column, offset) => (
          <div
            key={column}
            role={role}
            aria-colindex={ariaIndex(column)}
            class={
              part === "inner" && !routeAt({ row, column }) ? "tableau-form-forbidden" : undefined
            }
            style={{
              marginLeft: offset === 0 ? cellSpan(columnsBefore, "width") : 0,
              marginRight: offset === columns.length - 1 ? cellSpan(columnsAfter, "width") : 0,
            }}
          >
            {middleCell(column)}
          </div>
        ))}
        <div role={role} aria-colindex={ariaIndex(width)} class="tableau-form-right">
          {rightCell}
        </div>
      </div>
    );
  }

  function add(side: Side) {
    editGrid(tableau, (grid) => addNode(grid, side));
    focusCell(side === "suppliers" ? { row: height, column: 0 } : { row: 0, column: width });
  }

  const caption = (text: string) => <span class="tableau-form-caption">{text}</span>;
  const supply = totalOf(limits.suppliers);
  const demand = totalOf(limits.consumers);
  const rowsAbove = rows[0] ?? 0;
  const rowsBelow = height - 1 - (rows.at(-1) ?? 0);
  const fault = faults.value.find(({ place }) => place);
  // The solver's messages name their item or limit. A draft's message does not, so it gets a label.
  const faultyEntryLabel =
    fault?.place &&
    fault.path in drafts &&
    labelOf(problem, fault.place.list, fault.place.index + 1);

  return (
    <>
      <div
        ref={box}
        class="tableau-form"
        role="table"
        aria-label={t.tableau}
        aria-rowcount={ariaIndex(height)}
        aria-colcount={ariaIndex(width)}
        onScroll={onScroll}
      >
        <div role="rowgroup">
          {tableRow(
            NAMES_INDEX,
            caption(t.corner),
            (column) => nameCell("consumers", column),
            caption(t.suppliers.amount),
          )}
          <div
            role="presentation"
            style={{
              paddingBlock: `${cellSpan(rowsAbove, "height")} ${cellSpan(rowsBelow, "height")}`,
            }}
          >
            {rows.map((row) =>
              tableRow(
                row,
                nameCell("suppliers", row),
                (column) => routeCell(row, column),
                amountCell("suppliers", row),
              ),
            )}
          </div>
          {tableRow(
            height,
            caption(t.consumers.amount),
            (column) => amountCell("consumers", column),
            caption(supply === demand ? formatNumber(supply) : "≠"),
          )}
        </div>
      </div>
      {fault && (
        <p id={FAULT_ID} class="notice bad" role="alert">
          {faultyEntryLabel && `${faultyEntryLabel}: `}
          {say(fault.text)}
        </p>
      )}
      <div class="row">
        {SIDES.map((side) => (
          <button key={side} type="button" class="small" onClick={() => add(side)}>
            <Icon path={PLUS} />
            {t[side].add}
          </button>
        ))}
      </div>
    </>
  );
}
