// The two panels beside the chart: one for the chosen booking, and one for the chosen period. A
// "stay" is a booking's index. `planned.rules` is set where the rooms are named in a list, and
// unset where they are only counted.
import { useEffect } from "preact/hooks";
import { money } from "../../components/planner/amounts";
import { IconButton } from "../../components/planner/Head";
import { say } from "../../i18n";
import { pinOf, PINS } from "../../model/pins";
import type { PlainItem } from "../../model/plain";
import { requestOf } from "../../model/planning";
import { blockOf } from "../../model/schedule";
import { problem } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { closeRoom, holdRooms, togglePin } from "./edits";
import { RoomCount } from "./Figures";
import { chosenStayOf, chosenPeriodOf, chosenBlockOf, type PlanView } from "./focus";
import { PENCIL, PIN_ICONS } from "./icons";
import { explain, type Gains, type Planned } from "./planned";
import { t } from "./strings";
import {
  datesOf,
  periodSummary,
  nameOf,
  periodName,
  roomOf,
  statusOf,
  typeName,
  unitOf,
} from "./words";

/** The names of the rooms that the user has fixed for a booking. Only a promised one has any. */
const heldRoomsOf = (item: PlainItem | undefined) =>
  (item && pinOf(item) === "promised" && requestOf(item).held) || [];

/** The sentence that says why a booking is in or out. It is "…" until the solver has answered. */
function reasonText(planned: Planned, stay: number): string {
  const status = statusOf(planned, stay);
  const isHeld = planned.rules && heldRoomsOf(planned.problem.items[stay]).length > 0;
  if (status === "promised" && isHeld) return t.heldReason;
  if (status === "promised" || status === "struck") return t.pinnedReason[status];
  const reason = planned.reasons.value.get(stay);
  return reason ? say(reason) : "…";
}

export function ChosenBooking({ view }: { view: PlanView }) {
  const { planned } = view;
  const { schedule } = planned;
  const stay = chosenStayOf(view);
  useEffect(() => {
    const controller = new AbortController();
    if (stay !== undefined) void explain(planned, [stay], controller.signal);
    return () => controller.abort();
  }, [planned, stay]);
  if (stay === undefined) {
    return (
      <section aria-label={t.booking}>
        <p class="hint">{t.chooseOne}</p>
      </section>
    );
  }
  const item = schedule.problem.items[stay]!;
  const status = statusOf(planned, stay);
  const room = roomOf(planned, stay);
  const { people } = requestOf(item);
  const facts = [
    datesOf(schedule, stay),
    // A counted room's name, such as "Suite 2", already gives the type.
    (planned.rules || !room) && typeName(blockOf(schedule, stay)?.group),
    (item.size ?? 1) > 1 && t.roomCount(item.size!),
    planned.rules && people && t.peopleCount(people),
  ];
  return (
    <section class="plan-booking" aria-label={t.booking}>
      <div aria-live="polite">
        <p class="eyebrow">
          {t.booking} {item.name && t.number(stay + 1)}
        </p>
        <div class="plan-pair">
          <h3>{nameOf(schedule, stay)}</h3>
          <strong>{money(item.value)}</strong>
        </div>
        <p class="hint">{facts.filter(Boolean).join(" · ")}</p>
        <p>
          <span class="badge" data-status={status}>
            {t.statuses[status]}
          </span>{" "}
          {room && <span class="hint">{t.inRoom(room)}</span>}
        </p>
        <p class="plan-why">{reasonText(planned, stay)}</p>
      </div>
      <div class="row">
        {PINS.map((pin) => (
          <button
            key={pin}
            type="button"
            aria-pressed={pinOf(item) === pin}
            onClick={() => togglePin(stay, pin)}
          >
            <Icon path={PIN_ICONS[pin]} />
            {t.pin[pin]}
          </button>
        ))}
        <IconButton label={t.edit} path={PENCIL} onClick={() => (view.editing.value = stay)} />
      </div>
      {planned.rules && item.from !== undefined && <HoldRoomSelect planned={planned} stay={stay} />}
    </section>
  );
}

/** A drop-down that holds a booking in a room, as dragging it there does. */
function HoldRoomSelect({ planned, stay }: { planned: Planned; stay: number }) {
  // This reads the work and not the plan, which lags behind an edit. Otherwise the drop-down would
  // jump back until the next plan came.
  const [first = "", ...others] = heldRoomsOf(problem.value.items[stay]);
  const hold = (name: string) =>
    holdRooms(stay, name ? [name, ...others.filter((other) => other !== name)] : []);
  return (
    <div class="plan-choice">
      <span class="hint" aria-hidden="true">
        {t.holdIn}
      </span>
      <select
        class="small"
        aria-label={t.holdIn}
        value={first}
        onChange={({ currentTarget }) => hold(currentTarget.value)}
      >
        <option value="">{t.anyRoom}</option>
        {planned.rules!.rooms.map(({ name, type }) => (
          <option key={name} value={name}>
            {type && !name.includes(type) ? `${name} · ${type}` : name}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A drop-down that closes a room for one period, as dragging along its row does. */
function CloseRoomSelect({ planned, period }: { planned: Planned; period: number }) {
  const { schedule, plan, rules } = planned;
  const start = schedule.opens[period]!;
  const end = schedule.closes[period]!;
  const isOpen = (roomIndex: number) =>
    !plan.closed?.[roomIndex]?.some(([from, to]) => from <= start && end <= to);
  const label = t.closeInPeriod[unitOf(schedule)];
  const close = (select: HTMLSelectElement) => {
    closeRoom(schedule, Number(select.value), start, end);
    select.value = "";
  };
  return (
    <div class="plan-choice">
      <span class="hint" aria-hidden="true">
        {label}
      </span>
      <select
        class="small"
        aria-label={label}
        onChange={({ currentTarget }) => close(currentTarget)}
      >
        <option value="">{t.chooseRoom}</option>
        {[...rules!.rooms.keys()].filter(isOpen).map((roomIndex) => (
          <option key={roomIndex} value={roomIndex}>
            {rules!.rooms[roomIndex]!.name}
          </option>
        ))}
      </select>
    </div>
  );
}

interface PeriodProps {
  view: PlanView;
  gains: Gains | undefined;
  /** Whether the solver failed to work out `gains`, which is what one more room would add. */
  hasFailed: boolean;
}

export function ChosenPeriod({ view, gains, hasFailed }: PeriodProps) {
  const { planned } = view;
  const period = chosenPeriodOf(view);
  const unit = unitOf(planned.schedule);
  const periodGain = gains?.get(period);
  const placeholder = periodGain || hasFailed ? "—" : "…";
  return (
    <section aria-label={t.period[unit]}>
      <p class="eyebrow">
        {[t.period[unit], typeName(chosenBlockOf(view).group)].filter(Boolean).join(" · ")}
      </p>
      <h3>{periodName(planned.schedule, period)}</h3>
      <p class="hint">{periodSummary(planned, period)}</p>
      <p>
        {t.oneMore[unit]} {periodGain?.proved && t.exactly}{" "}
        <strong>
          {typeof periodGain?.gain === "number" ? money(periodGain.gain) : placeholder}
        </strong>
        {periodGain?.proved === false && `, ${t.unproved}`}
      </p>
      {planned.rules ? (
        <CloseRoomSelect planned={planned} period={period} />
      ) : (
        <div class="plan-rooms">
          <span class="hint">{t.roomsInPeriod[unit]}</span>
          <RoomCount key={period} label={t.roomsInPeriod[unit]} periods={[period]} hasStepButtons />
        </div>
      )}
    </section>
  );
}
