// The rota (the grid of who works when) on the screen, with its export as a calendar and the form
// that pins a shift. A pin fixes a shift to a person, so that later solves keep it there.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Rota as RotaData, RosterPlan } from "#wasm";
import { IconButton } from "../../components/planner/Head";
import { useSaving } from "../../components/useSaving";
import { datesInWords } from "../../i18n/calendar";
import { forSolver, type TypedRoster } from "../../model/roster";
import { editRoster } from "../../session/roster";
import { fileWorker } from "../../solver/workers";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { SAVE } from "../../ui/icons";
import { withPinMoved } from "./pins";
import { RotaGrid, type ChosenShift } from "./RotaGrid";
import { t } from "./staff-strings";

const DAYS_IN_WEEK = 7;
/** Monday's number in `Date.getDay`. */
const MONDAY = 1;
/** A date such as 2027-07-09. */
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

interface Props {
  roster: TypedRoster;
  plan: RosterPlan;
  rota: RotaData;
  /** Whether the plan is from before the last edit. */
  isStale: boolean;
}

export function Rota({ roster, plan, rota, isStale }: Props) {
  const container = useRef<HTMLDivElement>(null);
  // The chosen shift is stored with its rota, so that the choice lapses when a new rota arrives.
  const [choice, setChoice] = useState<ChosenShift & { rota: RotaData }>();
  const chosen = choice?.rota === rota ? choice : undefined;
  const close = () => {
    container.current?.querySelector<HTMLElement>("[aria-expanded='true']")?.focus();
    setChoice(undefined);
  };
  const pin = ({ name, duty }: ChosenShift, to: string | undefined) => {
    const from = duty.pinned ? name : undefined;
    editRoster({ staff: withPinMoved(roster.staff ?? [], duty.pin, { from, to }) });
    // A shift that goes to another person loses its button, so the focus moves to the grid.
    if (to && to !== name) {
      container.current
        ?.querySelector("[aria-expanded='true']")
        ?.closest<HTMLElement>(".rota")
        ?.focus();
      setChoice(undefined);
    } else close();
  };
  return (
    <div ref={container} class="stack" data-testid="rota">
      <RotaGrid
        plan={plan}
        rota={rota}
        chosen={chosen}
        onChoose={(shift) => setChoice({ ...shift, rota })}
      />
      {chosen ? (
        <PinForm
          key={`${chosen.name} ${chosen.duty.start}`}
          chosen={chosen}
          when={datesInWords(plan.starts[chosen.duty.start]!.when)}
          names={rota.people.map(({ name }) => name)}
          onPin={(to) => pin(chosen, to)}
          onClose={close}
        />
      ) : (
        <div class="row rota-tools">
          <p class="hint">{t.pinHint}</p>
          {plan.unit !== "period" && (
            <CalendarExport roster={roster} plan={plan} isStale={isStale} />
          )}
        </div>
      )}
    </div>
  );
}

interface PinFormProps {
  chosen: ChosenShift;
  /** The day and times of the shift, in words. */
  when: string;
  names: string[];
  /** Pins the shift to the person with this name, or unpins it if given `undefined`. */
  onPin: (to: string | undefined) => void;
  onClose: () => void;
}

function PinForm({ chosen, when, names, onPin, onClose }: PinFormProps) {
  const select = useRef<HTMLSelectElement>(null);
  const [name, setName] = useState(chosen.name || names[0]!);
  useLayoutEffect(() => select.current?.focus(), []);
  return (
    <form
      class="row notice rota-pinning"
      aria-label={when}
      onSubmit={(event) => {
        event.preventDefault();
        onPin(name);
      }}
      onKeyDown={({ key }) => {
        if (key === "Escape") onClose();
      }}
    >
      <strong>{when}</strong>
      <label class="row">
        {t.pinTo}
        <select
          ref={select}
          class="small"
          value={name}
          onChange={(event) => setName(event.currentTarget.value)}
        >
          {names.map((person) => (
            <option key={person} value={person}>
              {person}
            </option>
          ))}
        </select>
      </label>
      <button type="submit" class="primary small">
        {t.pin}
      </button>
      {chosen.duty.pinned && (
        <button type="button" class="small" onClick={() => onPin(undefined)}>
          {t.unpin}
        </button>
      )}
      <IconButton small label={t.close} path={CROSS} onClick={onClose} />
    </form>
  );
}

/** The first Monday after today, as `2026-07-06`. */
function nextMonday(): string {
  const today = new Date();
  const daysAhead = (MONDAY - today.getDay() + DAYS_IN_WEEK) % DAYS_IN_WEEK || DAYS_IN_WEEK;
  const monday = Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() + daysAhead);
  return new Date(monday).toISOString().split("T")[0]!;
}

/** The button that saves the rota as an ics file. A roster with no dates asks for its first day. */
function CalendarExport({ roster, plan, isStale }: Omit<Props, "rota">) {
  const [firstDay, setFirstDay] = useState(nextMonday);
  const { busy, save, alert } = useSaving();
  const hasDates = ISO_DATE.test(plan.periods[0]?.day ?? "");
  const write = () =>
    fileWorker.call("writeRoster", [forSolver(roster), plan, { format: "ics", from: firstDay }]);
  return (
    <>
      {!hasDates && (
        <label class="row hint">
          {t.firstDay}
          <input
            type="date"
            class="small"
            value={firstDay}
            onInput={(event) => setFirstDay(event.currentTarget.value)}
          />
        </label>
      )}
      <button
        type="button"
        class="small"
        aria-label={t.exportCalendar}
        aria-disabled={busy || isStale}
        onClick={() => {
          if (!isStale) void save("-rota.ics", write);
        }}
      >
        <Icon path={SAVE} />
        {t.calendar}
      </button>
      {alert}
    </>
  );
}
