// The bar that sums up the pins: what they cost and which bookings they put out or let in, or else
// why they cannot all be kept. A pin is the user's own decision to accept a booking ("promised") or
// to refuse it ("struck").
import { money } from "../../components/planner/amounts";
import { say } from "../../i18n";
import { PINS, pinOf } from "../../model/pins";
import { demandOf } from "../../model/schedule";
import { clearPins, togglePin } from "./edits";
import { chooseStay, type PlanView } from "./focus";
import { Names, TitledNames } from "./Names";
import type { Planned } from "./planned";
import { t } from "./strings";
import { nameOf, periodName, typeName } from "./words";

/**
 * Sums up the pins, as in "2 promised, 1 struck out. This costs 40." It is empty if there are none.
 */
export function pinsInWords({ pins, plan }: Planned): string {
  const usedKinds = PINS.filter((pin) => pins[pin]?.length);
  const counts = usedKinds.map((pin) => t.pinCounts[pin](pins[pin]!.length)).join(", ");
  if (!counts) return "";
  const sentence = `${counts[0]!.toUpperCase()}${counts.slice(1)}.`;
  if (!plan.pins) return sentence;
  const cost = plan.pins.cost === 0 ? t.noCost : t.cost(money(plan.pins.cost));
  return `${sentence} ${cost}${plan.pins.proved ? "" : `, ${t.unproved}`}.`;
}

/** Why the promises cannot all be kept, and the stays of which one must be released. */
function describeConflict({ schedule, conflict }: Planned): { message: string; stays: number[] } {
  // With named rooms the solver names the conflict.
  if (conflict?.cause) {
    const { items, reason } = conflict.cause;
    return { message: t.conflictBecause(say(reason)), stays: items.map((number) => number - 1) };
  }
  // Otherwise, look for the first period in which more rooms are promised than there are.
  const { problem, calendar, types } = schedule;
  // The plan was made without the promises in `dropped`, since they could not all be kept.
  const promised = [...(conflict?.dropped ?? [])];
  const items = promised.map((stay) => problem.items[stay]!);
  const demand = demandOf(problem, items);
  const period = demand.findIndex((rooms, limit) => rooms > problem.limits[limit]!.max!);
  if (period < 0) return { message: t.conflictSomewhere, stays: promised };
  const holdsPeriod = (stay: number) => {
    const { from = Infinity, to = 0 } = problem.items[stay]!;
    return from <= period + 1 && period + 1 <= to;
  };
  const type = typeName(calendar.blocks[types[period]!]!.group);
  const when = [type, periodName(schedule, period)].filter(Boolean).join(", ");
  return {
    message: t.conflictInPeriod(when, demand[period]!, problem.limits[period]!.max!),
    stays: promised.filter(holdsPeriod),
  };
}

/** The message about conflicting promises, with a button to release each of them. */
function Conflict({ planned }: { planned: Planned }) {
  const { message, stays } = describeConflict(planned);
  return (
    <>
      <p role="alert">{message}</p>
      <Names
        stays={stays}
        label={(stay) => t.actionLabel(t.release, nameOf(planned.schedule, stay))}
        onPress={(stay) => togglePin(stay, "promised")}
      />
    </>
  );
}

export function PinBar({ view }: { view: PlanView }) {
  const { planned } = view;
  const { schedule, plan, conflict } = planned;
  const message = pinsInWords(planned);
  if (!message && !conflict) return null;
  /** Turns the solver's item numbers, from 1, into indices, and leaves out the pinned bookings. */
  const unpinnedStays = (numbers: number[] = []) =>
    numbers.map((number) => number - 1).filter((stay) => !pinOf(schedule.problem.items[stay]!));
  const listProps = {
    label: (stay: number) => nameOf(schedule, stay),
    onPress: (stay: number) => chooseStay(view, stay),
  };
  return (
    <section class={`plan-bar ${conflict ? "bad" : ""}`} aria-label={t.pins}>
      {conflict ? (
        <Conflict planned={planned} />
      ) : (
        <>
          <strong>{message}</strong>{" "}
          <TitledNames title={t.out} stays={unpinnedStays(plan.pins?.displaced)} {...listProps} />{" "}
          <TitledNames title={t.in} stays={unpinnedStays(plan.pins?.admitted)} {...listProps} />
        </>
      )}
      <button type="button" class="small" onClick={clearPins}>
        {t.clearPins}
      </button>
    </section>
  );
}
