// The drop-downs that choose which of the user's own columns give each booking's type of room,
// number of people, status and room.
import { useMemo } from "preact/hooks";
import type { RequestColumns } from "#wasm";
import type { Source } from "../../../model/source";
import { t } from "../strings";
import type { ParsedList } from "./naming";
import { statusConditions } from "./typed-rooms";

/** The solver's word for no column. */
const NONE = "none";

interface Props {
  source: Source;
  /** The latest list of rooms that could be read, with the columns that were found for it. */
  parsedList: ParsedList | undefined;
  /**
   * The columns that the user has chosen. For any other, the solver's guess in `parsedList` is
   * shown.
   */
  chosen: RequestColumns;
  onChange: (columns: RequestColumns) => void;
}

export function ColumnChoices({ source, parsedList, chosen, onChange }: Props) {
  const conditions = useMemo(() => statusConditions(source), [source]);
  const headings = source.header.filter(Boolean);
  const columnChoice = (role: "type" | "people" | "room") => (
    <Choice
      label={t.columnOf[role]}
      value={chosen[role] ?? parsedList?.details?.columns[role] ?? NONE}
      options={headings}
      onChange={(heading) => onChange({ ...chosen, [role]: heading })}
    />
  );
  return (
    <fieldset class="plan-column-choices">
      <legend>{t.fromTable}</legend>
      {parsedList?.rooms.some(({ type }) => type) && columnChoice("type")}
      {parsedList?.rooms.some(({ seats }) => seats !== undefined) && columnChoice("people")}
      <ConfirmedChoice
        conditions={conditions}
        confirmed={chosen.confirmed ?? []}
        onChange={(confirmed) => onChange({ ...chosen, confirmed })}
      />
      {Boolean(chosen.confirmed?.length) && columnChoice("room")}
    </fieldset>
  );
}

/** A condition such as `Status=Confirmed`, as the page shows it. */
export const spellCondition = (condition: string) => condition.replace("=", " = ");

interface ConfirmedProps {
  /** The conditions to choose from. */
  conditions: readonly string[];
  /** The chosen condition, or an empty list for none. */
  confirmed: readonly string[];
  onChange: (confirmed: string[]) => void;
}

/** Chooses the status whose bookings are promised, which means that the plan must accept them. */
export function ConfirmedChoice({ conditions, confirmed, onChange }: ConfirmedProps) {
  return (
    <Choice
      label={t.columnOf.confirmed}
      value={confirmed[0] ?? NONE}
      options={conditions}
      onChange={(value) => onChange(value === NONE ? [] : [value])}
    />
  );
}

interface ChoiceProps {
  label: string;
  /**
   * The selected option. It is offered even if `options` lacks it, as it lacks the solver's guess
   * of several columns joined by `+`.
   */
  value: string;
  options: readonly string[];
  onChange: (value: string) => void;
}

function Choice({ label, value, options, onChange }: ChoiceProps) {
  return (
    <div class="planning-field">
      <span aria-hidden="true">{label}</span>
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {[...new Set([NONE, ...options, value])].map((option) => (
          <option key={option} value={option}>
            {option === NONE ? t.noColumn : spellCondition(option)}
          </option>
        ))}
      </select>
    </div>
  );
}
