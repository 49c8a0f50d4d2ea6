// The table of all bookings: the user's own columns, and then the plan's (accepted or not, room,
// reason and buttons). It can be searched and sorted. A "stay" is a booking's index.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { IconButton } from "../../../components/planner/Head";
import { lang, say } from "../../../i18n";
import { pinOf, PINS } from "../../../model/pins";
import { blockOf, type Schedule } from "../../../model/schedule";
import { chooseFile } from "../../../session/incoming";
import { Icon } from "../../../ui/Icon";
import { PLUS } from "../../../ui/icons";
import { VirtualList } from "../../../ui/VirtualList";
import { togglePin } from "../edits";
import { chooseStay, chosenStayOf, type PlanView } from "../focus";
import { PENCIL, PIN_ICONS } from "../icons";
import { explain, type Planned } from "../planned";
import { t } from "../strings";
import { nameOf, needsReason, roomOf, statusOf, verdictOf } from "../words";
import { requestColumns, widthOf, type Column } from "./columns";
import { searcher, sorted } from "./order";
import { RemoveDialog } from "./RemoveDialog";
import "./table.css";

/** The height of a row, in rem. It holds three lines of a reason. */
const ROW_HEIGHT = 2.75;
/** The most rows in view at once. */
const VISIBLE_ROWS = 14;
/** The padding of a cell, on both sides together, in rem. */
const CELL_PADDING = 0.75;
/** The pause in scrolling, in milliseconds, after which the reasons in view are asked for. */
const PAUSE_MS = 60;
/**
 * A number greater than any type's count of rooms. The sort key `type * ROOMS_PER_TYPE + room` thus
 * orders by type, and then by room.
 */
const ROOMS_PER_TYPE = 2 ** 26;
/** The widths of the plan's own columns, which table.css gives. */
const PLAN_COLUMNS = "var(--verdict) var(--room) minmax(var(--reason), 1fr) var(--actions)";

/**
 * Returns a function to call for each visible row that lacks its reason (why it was accepted or
 * refused). The solver is asked for these reasons together, once scrolling pauses.
 */
function useReasons(planned: Planned): (stay: number) => void {
  const queue = useMemo(
    () => ({ pending: new Set<number>(), timer: 0, isBusy: false, stop: new AbortController() }),
    [planned],
  );
  useEffect(() => () => queue.stop.abort(), [queue]);
  const ask = async () => {
    if (queue.isBusy || queue.stop.signal.aborted) return;
    // Only the last two screenfuls are asked about. Earlier rows were just scrolled past.
    const latest = [...queue.pending].slice(-2 * VISIBLE_ROWS);
    queue.pending.clear();
    queue.isBusy = true;
    await explain(planned, latest, queue.stop.signal);
    queue.isBusy = false;
    if (queue.pending.size > 0) void ask();
  };
  return (stay) => {
    // Deleting first moves the stay to the end of the set's order.
    queue.pending.delete(stay);
    queue.pending.add(stay);
    clearTimeout(queue.timer);
    queue.timer = window.setTimeout(ask, PAUSE_MS);
  };
}

/** The column by which the table is sorted, counted from 0, and the direction. */
interface SortOrder {
  columnIndex: number;
  /** 1 is ascending, and -1 descending. */
  direction: 1 | -1;
}

function classOf({ showsEdits, isNumber }: Column): string | undefined {
  if (showsEdits) return "plan-wrapped";
  return isNumber ? "number" : undefined;
}

/**
 * `schedule` has the current bookings, which may have edits that the plan in `view` does not have
 * yet.
 */
export function Table({ view, schedule: currentSchedule }: { view: PlanView; schedule: Schedule }) {
  const { planned, editing } = view;
  const { schedule, source, x, plan } = planned;
  const { items } = schedule.problem;
  const [query, setQuery] = useState("");
  const [refusedOnly, setRefusedOnly] = useState(false);
  const [order, setOrder] = useState<SortOrder>({ columnIndex: 0, direction: 1 });
  const [staysToRemove, setStaysToRemove] = useState<readonly number[]>();
  const list = useRef<HTMLDivElement>(null);

  const { columns, bookingColumns, widths, search } = useMemo(() => {
    const requests = requestColumns(schedule, source);
    const leadingColumns: Column[] = [
      { heading: t.columns.number, text: (stay) => String(stay + 1), key: (stay) => stay },
      ...requests,
    ];
    const roomSortKey = (stay: number) => {
      // Named rooms (`rules`) are in one list, whereas counted rooms are numbered within their
      // type.
      const type = planned.rules ? 0 : (blockOf(schedule, stay)?.first ?? NaN);
      return type * ROOMS_PER_TYPE + (plan.lanes?.[stay]?.[0] ?? NaN);
    };
    const planColumns: Column[] = [
      {
        heading: t.columns.accepted,
        text: (stay) => verdictOf(planned, stay),
        key: (stay) => x[stay]!,
      },
      { heading: t.room, text: (stay) => roomOf(planned, stay), key: roomSortKey },
    ];
    return {
      columns: [...leadingColumns, ...planColumns],
      bookingColumns: requests,
      widths: leadingColumns.map((column) => widthOf(column, items.length) + CELL_PADDING),
      search: searcher(leadingColumns),
    };
  }, [planned, lang.value]);
  const ordered = useMemo(
    () => sorted([...items.keys()], columns[order.columnIndex] ?? columns[0]!, order.direction),
    [columns, order],
  );
  const shown = useMemo(() => {
    const matches = search(query);
    return ordered.filter((stay) => !(refusedOnly && x[stay]) && matches(stay));
  }, [ordered, query, refusedOnly]);
  const chosen = chosenStayOf(view);
  useEffect(
    () => list.current?.firstElementChild?.scrollTo({ top: 0 }),
    [query, refusedOnly, order],
  );
  const requestReason = useReasons(planned);
  const reasons = planned.reasons.value;

  const headerCell = (columnIndex: number, className = "") => {
    const direction = order.columnIndex === columnIndex ? order.direction : undefined;
    return (
      <div
        key={columnIndex}
        role="columnheader"
        class={`${className} ${columns[columnIndex]!.isNumber ? "number" : ""}`}
        aria-sort={direction && (direction > 0 ? "ascending" : "descending")}
      >
        <button
          type="button"
          onClick={() => setOrder({ columnIndex, direction: direction === 1 ? -1 : 1 })}
        >
          {columns[columnIndex]!.heading}
        </button>
      </div>
    );
  };
  const showInChart = (stay: number) => {
    chooseStay(view, stay);
    scrollTo({ top: 0 });
  };
  const afterRemoving = () => {
    view.chosen.value = null;
    setStaysToRemove(undefined);
    setQuery("");
    setRefusedOnly(false);
  };
  const row = (index: number) => {
    const stay = shown[index]!;
    const name = nameOf(schedule, stay);
    const hasReason = needsReason(planned, stay);
    const reason = hasReason ? reasons.get(stay) : undefined;
    if (hasReason && !reason) requestReason(stay);
    return (
      <>
        <div role="cell" class={stay === chosen ? "plan-chosen" : undefined}>
          <button
            type="button"
            class="plan-link"
            aria-label={`${stay + 1}. ${t.actionLabel(t.show, name)}`}
            title={t.show}
            onClick={() => showInChart(stay)}
          >
            {stay + 1}
          </button>
        </div>
        {bookingColumns.map((column, columnIndex) => (
          <div key={columnIndex} role="cell" class={classOf(column)} title={column.text(stay)}>
            {column.text(stay)}
          </div>
        ))}
        <div role="cell" class="plan-verdict">
          <span class="badge" data-status={statusOf(planned, stay)}>
            {verdictOf(planned, stay)}
          </span>
        </div>
        <div role="cell" class="plan-room" title={roomOf(planned, stay)}>
          {roomOf(planned, stay)}
        </div>
        <div role="cell" class="plan-reason" title={reason && say(reason)}>
          <span class="plan-wrapped">{reason ? say(reason) : hasReason && "…"}</span>
        </div>
        <div role="cell" class="plan-actions">
          {PINS.map((pin) => (
            <IconButton
              key={pin}
              small
              label={t.actionLabel(t.pin[pin], name)}
              path={PIN_ICONS[pin]}
              pressed={pinOf(items[stay]!) === pin}
              onClick={() => togglePin(stay, pin)}
            />
          ))}
          <IconButton
            small
            label={t.actionLabel(t.edit, name)}
            path={PENCIL}
            onClick={() => (editing.value = stay)}
          />
        </div>
      </>
    );
  };

  return (
    <section class="card stack" aria-labelledby="plan-table-title">
      <div class="plan-table-head row">
        <h3 id="plan-table-title">{t.table}</h3>
        <input
          type="search"
          aria-label={t.search}
          placeholder={t.search}
          value={query}
          onKeyDown={(event) => event.stopPropagation()}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        <label class="row">
          <input
            type="checkbox"
            checked={refusedOnly}
            onChange={() => setRefusedOnly(!refusedOnly)}
          />
          {t.refusedOnly}
        </label>
        <span class="hint" role="status">
          {t.showing(shown.length, items.length)}
        </span>
        <div class="row">
          {shown.length > 0 && (
            <button
              type="button"
              class="quiet"
              aria-haspopup="dialog"
              onClick={() => setStaysToRemove(shown)}
            >
              {shown.length === items.length ? t.removeAll : t.removeShown(shown.length)}
            </button>
          )}
          <button type="button" aria-haspopup="dialog" onClick={() => chooseFile()}>
            {t.updateFromFile}
          </button>
          <button type="button" aria-haspopup="dialog" onClick={() => (editing.value = "new")}>
            <Icon path={PLUS} />
            {t.add}
          </button>
        </div>
      </div>
      {shown.length === 0 ? (
        <p class="muted">{items.length === 0 ? t.empty : t.noMatch}</p>
      ) : (
        <div
          ref={list}
          style={{ "--request-width": `${widths.reduce((sum, width) => sum + width, 0)}rem` }}
        >
          <VirtualList
            class="plan-table"
            label={t.table}
            count={shown.length}
            rowHeight={ROW_HEIGHT}
            visibleRows={VISIBLE_ROWS}
            columns={[...widths.map((width) => `${width}rem`), PLAN_COLUMNS].join(" ")}
            row={row}
            header={
              <>
                {widths.map((_, columnIndex) => headerCell(columnIndex))}
                {headerCell(widths.length, "plan-verdict")}
                {headerCell(widths.length + 1, "plan-room")}
                <div role="columnheader" class="plan-reason">
                  {t.columns.reason}
                </div>
                <div role="columnheader" class="plan-actions">
                  <span class="visually-hidden">{t.columns.actions}</span>
                </div>
              </>
            }
          />
        </div>
      )}
      {staysToRemove && (
        <RemoveDialog
          schedule={currentSchedule}
          stays={staysToRemove}
          onRemoved={afterRemoving}
          onClose={() => setStaysToRemove(undefined)}
        />
      )}
    </section>
  );
}
