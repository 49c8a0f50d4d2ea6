// The dialog that shows what a newer copy of the user's sheet would add, change and remove, and
// applies it if the user accepts. "Ours" is the plan's copy, and "theirs" the newer one.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { money } from "../../../components/planner/amounts";
import { t as common } from "../../../components/planner/strings";
import { useRequest } from "../../../components/useRequest";
import { say } from "../../../i18n";
import { pinOf } from "../../../model/pins";
import { InputError } from "../../../model/plain";
import { scheduleOf, type Schedule } from "../../../model/schedule";
import { incoming } from "../../../session/incoming";
import { work, type Work } from "../../../session/work";
import { failureOf, SolverError } from "../../../solver/client";
import { fileWorker } from "../../../solver/workers";
import { Dialog } from "../../../ui/Dialog";
import { changeStays } from "../edits";
import { readDetails } from "../rooms/naming";
import type { Stay } from "../stays";
import { t } from "../strings";
import { spanName } from "../words";
import { compare, identitiesOf, mergeCopies, type Copy, type Pair } from "./newer-copy";
import "./update.css";

/** The most bookings that each list shows. The rest are counted. */
const MAX_LISTED = 100;

const close = () => (incoming.value = null);

/**
 * Matches the newer copy's bookings with the plan's, and compares them. `reference` in the result
 * is the heading of the column that they were matched by, if any. Returns `undefined` if the newer
 * copy is not a list of bookings.
 */
async function compareWithPlan(schedule: Schedule, newer: Work, signal: AbortSignal) {
  const { source, planning } = work.peek();
  const theirSchedule = scheduleOf(newer.problem);
  if (!theirSchedule) return undefined;
  const ours: Copy = {
    schedule,
    source,
    details: await readDetails(source, planning, signal).catch(() => undefined),
  };
  const theirs: Copy = {
    schedule: theirSchedule,
    source: newer.source,
    details: await readDetails(newer.source, planning, signal),
    isCounted: !planning?.rules,
  };
  const matching = await fileWorker.call(
    "matchBookings",
    [identitiesOf(ours), identitiesOf(theirs)],
    {
      signal,
    },
  );
  try {
    return { ours, theirs, reference: matching.reference, ...compare(ours, theirs, matching) };
  } catch (error) {
    if (error instanceof InputError) throw new SolverError({ code: "invalid", text: error.text });
    throw error;
  }
}

interface Props {
  schedule: Schedule;
  /** The newer copy, with the name of its file. */
  copy: { readonly work: Work; readonly name: string };
}

export function UpdateDialog({ schedule, copy }: Props) {
  const request = useRequest(
    (signal) => compareWithPlan(schedule, copy.work, signal),
    [schedule, copy],
  );
  const { value: comparison } = request;
  // The checkbox for keeping the bookings that the copy lacks. It is `undefined` until it is
  // pressed.
  const [keepsGoneChoice, setKeepsGoneChoice] = useState<boolean>();
  const [saveError, setSaveError] = useState<string>();
  // A table that shares no booking with the plan is taken as an addition, and not as a newer copy.
  const isAddition = comparison?.pairs.length === 0;
  const keepsGone = keepsGoneChoice ?? isAddition;
  // A pair is a booking that is in both copies, and its `cells` are those that differ.
  const changed =
    comparison?.pairs.filter((pair) => pair.isRebooked || pair.cells.length > 0) ?? [];
  const fault = saveError ?? (request.failure && say(request.failure.text));

  const accept = async () => {
    if (!comparison) return;
    const rooms = work.peek().planning?.rules?.rooms ?? [];
    const { stays, source } = mergeCopies(comparison.ours, comparison.theirs, comparison, {
      keepsGone,
      rooms,
    });
    try {
      await changeStays(schedule, stays, { source });
      close();
    } catch (error) {
      setSaveError(say(failureOf(error).text));
    }
  };
  const datesAndValue = ({ start, end, item }: Stay) =>
    `${spanName(schedule, start, end)}, ${money(item.value)}`;
  const line = (stay: Stay, details: string) => (
    <>
      <strong>{stay.item.name}</strong> <span class="muted">{details}</span>
    </>
  );
  const changesOf = ({ ours, theirs, cells }: Pair) =>
    cells
      .map(({ heading, before, after }) => `${heading}: ${before || "—"} → ${after || "—"}`)
      .join("; ") || `${datesAndValue(ours)} → ${datesAndValue(theirs)}`;
  const goneLine = (stay: Stay) => {
    const isPromised = pinOf(stay.item) === "promised";
    return line(
      stay,
      isPromised ? `${datesAndValue(stay)} · ${t.statuses.promised}` : datesAndValue(stay),
    );
  };

  return (
    <Dialog title={t.update} class="plan-update" onClose={close}>
      {!comparison && !fault && <p role="status">{common.working}</p>}
      {comparison && (
        <>
          <p class="muted">
            {copy.name && `${copy.name}. `}
            {comparison.reference ? t.matchedBy(comparison.reference) : t.matchedByName}{" "}
            {t.unchanged(comparison.pairs.length - changed.length)}
          </p>
          <div class="plan-update-lists">
            <List
              title={t.added}
              entries={comparison.added}
              line={(stay) => line(stay, datesAndValue(stay))}
            />
            <List
              title={t.changed}
              entries={changed}
              line={(pair) => line(pair.ours, changesOf(pair))}
            />
            <List
              title={t.gone}
              entries={keepsGone && isAddition ? [] : comparison.gone}
              line={goneLine}
            />
          </div>
          {comparison.gone.length > 0 && (
            <label class="row">
              <input
                type="checkbox"
                checked={keepsGone}
                onChange={() => setKeepsGoneChoice(!keepsGone)}
              />
              {t.keepGone(comparison.gone.length)}
            </label>
          )}
        </>
      )}
      {fault && (
        <p class="notice bad" role="alert">
          {fault}
        </p>
      )}
      <div class="row plan-actions-row">
        <button type="button" onClick={close}>
          {t.cancel}
        </button>
        <button
          type="button"
          class="primary"
          aria-disabled={!comparison}
          onClick={() => void accept()}
        >
          {isAddition && keepsGone ? t.addToPlan : t.acceptChanges}
        </button>
      </div>
    </Dialog>
  );
}

interface ListProps<T> {
  title: string;
  entries: readonly T[];
  line: (entry: T) => ComponentChildren;
}

function List<T>({ title, entries, line }: ListProps<T>) {
  if (entries.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>
        {title} <span class="badge">{entries.length}</span>
      </h3>
      <ul tabIndex={0}>
        {entries.slice(0, MAX_LISTED).map((entry, place) => (
          <li key={place}>{line(entry)}</li>
        ))}
        {entries.length > MAX_LISTED && <li>{t.andMore(entries.length - MAX_LISTED)}</li>}
      </ul>
    </section>
  );
}
