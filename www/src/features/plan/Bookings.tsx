// The root of the planner's view of a list of bookings. It asks the solver for a plan, and lays out
// the figures, the chart, the table and the dialogs. A `Schedule` is the problem seen as bookings
// on a calendar, and a "stay" is one booking, given by its index. The "focus" is what the user has
// chosen and scrolled to, and the "frame" is the dates in view (see focus.ts).
import { computed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { SheetFormat } from "#wasm";
import { Head, SolveStatus } from "../../components/planner/Head";
import { usePrinting } from "../../components/planner/printing";
import { t as common } from "../../components/planner/strings";
import { useSearch } from "../../components/planner/useSearch";
import { useRequest } from "../../components/useRequest";
import { lang, say } from "../../i18n";
import { exampleBookings } from "../../model/examples/bookings";
import { scheduleOf, type Schedule } from "../../model/schedule";
import { editing } from "../../session/editing";
import { chooseFile, incoming, incomingList } from "../../session/incoming";
import { backupOf } from "../../session/record";
import { showView } from "../../session/view";
import {
  amendWork,
  canRedo,
  loadProblem,
  problem,
  redo,
  hasDrafts,
  work,
} from "../../session/work";
import { fileWorker } from "../../solver/workers";
import { Chart } from "./chart/Chart";
import { originOf, retitle, setShownPlan } from "./edits";
import { Figures } from "./Figures";
import {
  initialFocus,
  frameOf,
  isRoomListOpen,
  NARROW_SCREEN,
  chosenPeriodOf,
  type Focus,
  type PlanView,
} from "./focus";
import { PinBar } from "./PinBar";
import "./plan.css";
import {
  roomChartOf,
  explain,
  gainsOf,
  hasAllGains,
  toLastPlan,
  questionOptionsOf,
  planOf,
  type Outcome,
  type Planned,
} from "./planned";
import { Printed, printedPart } from "./Printed";
import { RoomsDialog } from "./rooms/RoomsDialog";
import { StatusPromises } from "./rooms/StatusPromises";
import { ChosenBooking, ChosenPeriod } from "./Side";
import { StayDialog } from "./StayDialog";
import { t } from "./strings";
import { exportedRows } from "./table/columns";
import { Table } from "./table/Table";
import { UpdateDialog } from "./update/UpdateDialog";
import { WhatMoved } from "./WhatMoved";
import { needsReason } from "./words";

const currentSchedule = computed(() => scheduleOf(problem.value));

/** Switches to the workbench, which shows the method. `withForm` also opens its editing form. */
function showWorkbench(withForm = false): void {
  editing.value ||= withForm;
  showView("workbench");
}

/** The planner, or a notice if the problem is not a list of bookings or is still being typed. */
export function Bookings() {
  const schedule = hasDrafts.value ? null : currentSchedule.value;
  return (
    <div class="planning" data-testid="plan">
      {schedule ? <Planner key={originOf(work.value)} schedule={schedule} /> : <NoBookings />}
    </div>
  );
}

function NoBookings() {
  return (
    <section class="card stack plan-other">
      <h2>{hasDrafts.value ? problem.value.title || t.untitled : t.notBookings}</h2>
      <p class="muted">{hasDrafts.value ? t.unfinished : t.notBookingsHint}</p>
      <div class="row">
        <button type="button" class="primary" onClick={() => showWorkbench(hasDrafts.value)}>
          {hasDrafts.value ? t.toForm : common.method}
        </button>
        <button type="button" onClick={() => chooseFile()}>
          {t.openTable}
        </button>
        <button type="button" onClick={() => loadProblem(exampleBookings())}>
          {t.startExample}
        </button>
        {canRedo.value && (
          <button type="button" class="quiet" onClick={redo}>
            {common.redo}
          </button>
        )}
      </div>
    </section>
  );
}

/**
 * Writes the plan as a file. A workbook also holds a backup of the whole work, so that it opens
 * again as it is.
 */
function writePlanFile(planned: Planned, format: SheetFormat) {
  const currentWork = work.peek();
  const planning = { ...currentWork.planning, last: toLastPlan(planned) };
  const options = {
    ...questionOptionsOf(planned),
    format,
    chart: roomChartOf(planned),
    source: exportedRows(planned.schedule, planned.source),
    backup: format === "xlsx" ? backupOf({ ...currentWork, planning }) : undefined,
    language: lang.peek(),
  };
  return fileWorker.call("writePlan", [planned.problem, planned.x, options]);
}

/** Fetches the reasons that the printed list gives, and then opens the browser's print dialog. */
async function printPlan(view: PlanView): Promise<void> {
  const { planned } = view;
  const { stays = [] } = printedPart(planned.schedule, frameOf(view));
  const toExplain = stays.filter((stay) => needsReason(planned, stay));
  await explain(planned, toExplain);
  window.print();
}

/**
 * Plans the bookings, and again after each change. A search that runs out of time may be continued
 * in further rounds, each of which starts from the `best` outcome so far.
 */
function usePlan(schedule: Schedule) {
  const { source, planning } = work.value;
  const savedRules = planning?.rules;
  const ask = async (seconds: number, best: Outcome | undefined, stop: AbortSignal) => {
    const bestPlan = best?.x ? best : undefined;
    // `before` is the plan before the user's latest change. `last` is the plan to stay near.
    const before = bestPlan ? bestPlan.before : work.peek().planning?.last;
    const last = bestPlan ? toLastPlan(bestPlan) : before;
    const found = await planOf({ schedule, source, savedRules, before }, last, seconds, stop);
    // An exact plan is found again after a reload. What a long search found must be kept.
    const isFromLongSearch = best !== undefined || found.plan.status === "stopped";
    if (found.x && isFromLongSearch && !found.conflict && !stop.aborted) {
      amendWork({ planning: { ...work.peek().planning, last: toLastPlan(found) } });
    }
    return found;
  };
  return useSearch(ask, ({ plan }) => plan.status === "stopped", [schedule, source, savedRules]);
}

function Planner({ schedule }: { schedule: Schedule }) {
  const search = usePlan(schedule);
  // `current` answers the bookings as they are. Until that answer arrives, `latest` is the
  // previous one, which stays on screen.
  const { value: current, failure, last: latest } = search;
  const planned = latest?.x ? latest : undefined;
  useLayoutEffect(() => setShownPlan(planned), [planned]);
  // The focus is made once, for the first plan, and is kept through later ones.
  const focus = useMemo(
    (): Focus | undefined => planned && initialFocus(planned, matchMedia(NARROW_SCREEN).matches),
    [planned === undefined],
  );
  const view = planned && focus && { ...focus, planned, isStale: planned !== current };
  const exportable = view && !view.isStale && !view.planned.conflict ? view : undefined;

  const noPlanMessage =
    current && !current.x && (current.plan.status === "unbounded" ? t.unbounded : t.notFound);
  const errorMessage = failure ? say(failure.text) : noPlanMessage;
  const hasConflict = current?.x && current.conflict;
  return (
    <Layout view={view} schedule={schedule}>
      <Head
        title={schedule.problem.title ?? ""}
        untitled={t.untitled}
        onTitle={retitle}
        suffix="plan"
        write={exportable && ((format) => writePlanFile(exportable.planned, format))}
        onPrint={exportable && (() => void printPlan(exportable))}
        onMethod={() => showWorkbench()}
        methodHint={t.methodHint}
      >
        {!failure && !hasConflict && <SolveStatus answer={current?.plan} search={search} />}
      </Head>
      {!planned && !errorMessage && (
        <p class="muted plan-waiting">{t.planning(schedule.problem.items.length)}</p>
      )}
      {errorMessage && (
        <p class="notice bad" role="alert">
          {errorMessage}{" "}
          {failure?.code === "crashed" && (
            <button type="button" class="small" onClick={search.retry}>
              {common.retry}
            </button>
          )}
          {failure && work.value.planning?.rules && (
            <button type="button" class="small" onClick={() => (isRoomListOpen.value = true)}>
              {t.editRooms}
            </button>
          )}
        </p>
      )}
    </Layout>
  );
}

/**
 * Asks what one more room would add to the total: in every period if `hasAllGains` allows it, and
 * otherwise in the chosen period only.
 */
function useGains(view: PlanView | undefined) {
  const { planned, isStale } = view ?? {};
  const onlyPeriod = view && !hasAllGains(view.planned) ? chosenPeriodOf(view) : undefined;
  const ask = (stop: AbortSignal) => {
    if (!planned || isStale) return undefined;
    return gainsOf(
      planned,
      onlyPeriod === undefined ? [...planned.problem.limits.keys()] : [onlyPeriod],
      stop,
    );
  };
  return useRequest(ask, [planned, isStale, onlyPeriod]);
}

/** Whether bookings or periods were added or removed, so that the shown indices are stale. */
const isRenumbered = ({ problem: shown }: Schedule, { problem: current }: Schedule) =>
  shown.items.length !== current.items.length || shown.limits.length !== current.limits.length;

const stopPropagation = (event: Event) => event.stopPropagation();
/**
 * Handlers that ignore all input. Until the plan catches up with an added or removed booking, a
 * press on one booking would act on its neighbour.
 */
const IGNORE_INPUT = {
  onClickCapture: stopPropagation,
  onKeyDownCapture: stopPropagation,
  onPointerDownCapture: stopPropagation,
};

interface LayoutProps {
  view: PlanView | undefined;
  /** The current bookings, which may have edits that the plan in `view` does not have yet. */
  schedule: Schedule;
  /** The head of the first card. */
  children: ComponentChildren;
}

function Layout({ view, schedule, children }: LayoutProps) {
  const { value: gains, failure } = useGains(view);
  usePrinting(() => view && <Printed planned={view.planned} frame={frameOf(view)} gains={gains} />);
  const { source, planning } = work.value;
  const editedStay = view?.editing.value ?? null;
  // The table, which may be long, waits until the chart has been painted.
  const [hasChart, setHasChart] = useState(false);
  useEffect(() => setHasChart(view !== undefined), [view === undefined]);
  const inputGuard = view && isRenumbered(view.planned.schedule, schedule) ? IGNORE_INPUT : {};
  return (
    <>
      <section class="card stack">
        {children}
        {view && <Figures view={view} schedule={schedule} />}
        {view && source && !planning?.rules && <StatusPromises source={source} />}
        {view?.planned.conflict && <PinBar view={view} />}
        {view && (
          <div class="plan-body" aria-busy={view.isStale} {...inputGuard}>
            <Chart view={view} gains={gains} />
            <div class="plan-side">
              <ChosenBooking view={view} />
              <ChosenPeriod view={view} gains={gains} hasFailed={failure !== undefined} />
            </div>
          </div>
        )}
      </section>
      {view && hasChart && (
        <div class="plan-rest" {...inputGuard}>
          <div class="plan-bars" aria-live="polite">
            {!view.planned.conflict && <PinBar view={view} />}
            <WhatMoved view={view} />
          </div>
          <Table view={view} schedule={schedule} />
        </div>
      )}
      {view &&
        editedStay !== null &&
        (editedStay === "new" || schedule.problem.items[editedStay]) && (
          <StayDialog view={view} schedule={schedule} index={editedStay} />
        )}
      {(isRoomListOpen.value || incomingList.value?.kind === "rooms") && (
        <RoomsDialog schedule={schedule} />
      )}
      {incoming.value && <UpdateDialog schedule={schedule} copy={incoming.value} />}
    </>
  );
}
