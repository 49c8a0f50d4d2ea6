// The dialog that adds, changes or removes one booking. A `Stay` is the booking with its times, and
// a `TypedStay` is the same as the texts of the form's fields.
import { useRef, useState } from "preact/hooks";
import { say } from "../../i18n";
import { instantLabel } from "../../i18n/calendar";
import { DAY, FIRST_MONDAY, WEEKDAYS } from "../../model/periods";
import type { PlainProblem } from "../../model/plain";
import { isNumbered, limitAt, scheduleOf, type Schedule } from "../../model/schedule";
import { rowOf } from "../../model/source";
import { lengthOf } from "../../model/viewport";
import { failureOf } from "../../solver/client";
import { Dialog } from "../../ui/Dialog";
import { changeStays } from "./edits";
import { chosenPeriodOf, chosenBlockOf, type PlanView } from "./focus";
import { isSameName, stayOf, staysOf, typesOf, type Stay } from "./stays";
import { t } from "./strings";
import { startAndEndHeadings } from "./table/columns";
import { stayFrom, typedOf, type Faults, type TypedInstant, type TypedStay } from "./typed-stay";
import { periodName, typeName } from "./words";

type FieldEvent = { currentTarget: { value: string } };

const FieldError = ({ message }: { message: string | undefined }) =>
  message ? (
    <span class="planning-fault" role="alert">
      {message}
    </span>
  ) : null;

/**
 * The options of the drop-down for a day, where days are weekdays or the limits' own names. Returns
 * `undefined` where the day is typed instead.
 */
function dayChoices(schedule: Schedule): [value: string, name: string][] | undefined {
  const { days } = schedule.calendar;
  if (schedule.isUndated) {
    return schedule.opens.map((start, period) => [String(start), periodName(schedule, period)]);
  }
  if (days !== "weekdays") return undefined;
  const name = (day: number) => instantLabel({ days, hasTimes: false }, FIRST_MONDAY + day * DAY);
  return WEEKDAYS.map((value, day) => [value, name(day)]);
}

interface InstantProps {
  schedule: Schedule;
  label: string;
  typed: TypedInstant;
  fault: string | undefined;
  onType: (typed: TypedInstant) => void;
}

/** The fields for a booking's start or end: a day, a time or both, as the calendar needs. */
function InstantField({ schedule, label, typed, fault, onType }: InstantProps) {
  const { days, hasTimes } = schedule.calendar;
  const fieldProps = (part: keyof TypedInstant) => ({
    value: typed[part],
    "aria-label": part === "time" && days !== "none" ? `${label}, ${t.time}` : label,
    "aria-invalid": fault !== undefined,
    onInput: ({ currentTarget }: FieldEvent) => onType({ ...typed, [part]: currentTarget.value }),
  });
  const choices = dayChoices(schedule);
  return (
    <div class="planning-field">
      <span aria-hidden="true">{label}</span>
      {choices && (
        <select {...fieldProps("day")}>
          {choices.map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      )}
      {days === "dates" && <input type="date" max="9999-12-31" {...fieldProps("day")} />}
      {hasTimes && <input type="time" {...fieldProps("time")} />}
      {!choices && isNumbered(schedule.calendar) && (
        <input inputMode="numeric" {...fieldProps("day")} />
      )}
      <FieldError message={fault} />
    </div>
  );
}

/** A blank booking that covers the chosen period. Its NaN value shows as an empty field. */
function newStay(view: PlanView): Stay {
  const { opens, closes } = view.planned.schedule;
  const period = chosenPeriodOf(view);
  const { group } = chosenBlockOf(view);
  return { item: { value: NaN }, start: opens[period]!, end: closes[period]!, group };
}

/**
 * The types of room to offer: those in use, then the others in the list of rooms. The empty string
 * stands for "no type".
 */
function typeChoices({ calendar, isUndated }: Schedule, view: PlanView): string[] {
  const used = calendar.blocks.flatMap(({ group }) => group ?? []);
  const listed = isUndated ? [] : typesOf(view.planned.rules?.rooms ?? []);
  const unused = listed.filter((type) => !used.some((usedType) => isSameName(usedType, type)));
  return [...new Set([...used, ...unused, ...(listed.length > 0 ? [""] : [])])];
}

/** Chooses a stay that has just been saved as the item at `itemIndex`, and brings it into view. */
function showSaved(view: PlanView, problem: PlainProblem, stay: Stay, itemIndex: number): void {
  const blocks = scheduleOf(problem)?.calendar.blocks;
  const block = blocks?.find(({ group }) => (group ?? "") === (stay.group ?? ""));
  view.chosen.value = { stay: itemIndex };
  if (!block || !(stay.start < stay.end)) return;
  const datesInView = view.frame.peek();
  view.period.value = limitAt(block, stay.start);
  if (datesInView && (stay.end <= datesInView.from || stay.start >= datesInView.to)) {
    view.frame.value = { from: stay.start, to: stay.start + lengthOf(datesInView) };
  }
}

interface Props {
  view: PlanView;
  /** The current bookings, which may have edits that the plan in `view` does not have yet. */
  schedule: Schedule;
  /** The index of the booking to edit, or "new" to add one. */
  index: number | "new";
}

export function StayDialog({ view, schedule, index }: Props) {
  const isNew = index === "new";
  const [original] = useState(() => (isNew ? newStay(view) : stayOf(schedule, index)));
  const [typed, setTyped] = useState(() => typedOf(schedule, original));
  const [faults, setFaults] = useState<Faults>({});
  const isSaving = useRef(false);
  const close = () => (view.editing.value = null);

  /** Saves `stay` in place of the edited booking. With no `stay`, it removes the booking. */
  const replace = async (stay?: Stay) => {
    if (isSaving.current) return;
    isSaving.current = true;
    const itemIndex = isNew ? schedule.problem.items.length : index;
    const stays = staysOf(schedule).toSpliced(itemIndex, 1, ...(stay ? [stay] : []));
    try {
      const problem = await changeStays(schedule, stays);
      if (stay) showSaved(view, problem, stay, itemIndex);
      else view.chosen.value = null;
      close();
    } catch (error) {
      setFaults({ end: say(failureOf(error).text) });
      isSaving.current = false;
    }
  };
  const submit = (event: Event) => {
    event.preventDefault();
    const parsed = stayFrom(schedule, original, typed);
    if (parsed.faults) setFaults(parsed.faults);
    else void replace(parsed.stay);
  };
  const updateTyped = (changes: Partial<TypedStay>) => setTyped({ ...typed, ...changes });
  const textField = (field: "name" | "value" | "size" | "people", label: string) => (
    <div class={`planning-field plan-${field}`}>
      <span aria-hidden="true">{label}</span>
      <input
        aria-label={label}
        autofocus={field === "name"}
        autocomplete="off"
        inputMode={field === "name" ? "text" : "decimal"}
        aria-invalid={faults[field] !== undefined}
        value={typed[field]}
        onInput={({ currentTarget }) => updateTyped({ [field]: currentTarget.value })}
      />
      <FieldError message={faults[field]} />
    </div>
  );
  const types = typeChoices(schedule, view);
  const hasSeats = view.planned.rules?.rooms.some(({ seats }) => seats !== undefined);
  return (
    <Dialog title={isNew ? t.add : t.editTitle} class="plan-stay" onClose={close}>
      <form noValidate onSubmit={submit}>
        {textField("name", t.guest)}
        {(["start", "end"] as const).map((field, fieldIndex) => (
          <InstantField
            key={field}
            schedule={schedule}
            label={startAndEndHeadings(schedule)[fieldIndex]!}
            typed={typed[field]}
            fault={faults[field]}
            onType={(instant) => updateTyped({ [field]: instant })}
          />
        ))}
        {textField("value", t.columns.value)}
        {textField("size", t.rooms)}
        {hasSeats && textField("people", t.people)}
        {types.length > 0 && (
          <label class="planning-field plan-name">
            <span>{t.type}</span>
            <select
              value={typed.group ?? ""}
              onChange={({ currentTarget }) => updateTyped({ group: currentTarget.value })}
            >
              {types.map((group) => (
                <option key={group} value={group}>
                  {typeName(group)}
                </option>
              ))}
            </select>
          </label>
        )}
        {rowOf(original.item) !== undefined && <p class="hint">{t.cellsKeptHint}</p>}
        <div class="row plan-actions-row">
          {!isNew && (
            <button type="button" class="quiet" onClick={() => void replace()}>
              {t.remove}
            </button>
          )}
          <button type="button" onClick={close}>
            {t.cancel}
          </button>
          <button type="submit" class="primary">
            {t.save}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
