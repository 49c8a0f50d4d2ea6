// The section of the roster's form that lists the staff, and sets the rest time that they need
// between two shifts. A person's pins are the shifts that are fixed to them.
import { useRef } from "preact/hooks";
import type { RosterPlan } from "#wasm";
import { IconButton } from "../../components/planner/Head";
import { toPerson, type PersonField, type TypedPerson, type TypedRoster } from "../../model/roster";
import { editRoster } from "../../session/roster";
import { work } from "../../session/work";
import type { Failure } from "../../solver/client";
import { fileWorker } from "../../solver/workers";
import { CROSS } from "../../ui/Dialog";
import { RosterField, FieldError, focusLastRow, useListFile } from "./form";
import "./rota.css";
import { t } from "./staff-strings";

/** The fields that stand side by side. A person's pins have a line of their own. */
const COLUMNS = ["name", "hours", "shifts", "daysOff"] as const;

interface Props {
  roster: TypedRoster;
  unit: RosterPlan["unit"];
  failure: Failure | undefined;
}

export function Staff({ roster: { staff = [], rest }, unit, failure }: Props) {
  const list = useRef<HTMLDivElement>(null);
  // Sets the staff. If no rest time has been set yet, a roster in hours gets the usual one, since
  // without it one person could work two shifts in a row.
  const setStaff = (people: readonly TypedPerson[]) =>
    editRoster({ staff: people, rest: rest ?? (unit === "hour" ? t.usualRest : "") });
  const listFile = useListFile("staff", t.open, async (bytes, options) => {
    const read = await fileWorker.call("readStaff", [bytes, options]);
    // A newer copy of the list keeps the pins that were made on the page.
    const previousStaff = work.peek().roster?.staff ?? [];
    const pinsOf = (name: string) => previousStaff.find((person) => person.name === name)?.pins;
    setStaff(
      read.staff.map((person) => toPerson({ ...person, pins: person.pins || pinsOf(person.name) })),
    );
    return read.notes;
  });
  const addPerson = () => {
    const isTaken = (number: number) => staff.some(({ name }) => name === t.person(number));
    let number = staff.length + 1;
    while (isTaken(number)) number++;
    setStaff([...staff, toPerson({ name: t.person(number) })]);
    focusLastRow(list.current);
  };
  const personField = (person: TypedPerson, index: number, field: PersonField) => (
    <RosterField
      key={field}
      path={`staff[${index}].${field}`}
      failure={failure}
      label={`${t.person(index + 1)}: ${t.fields[field]}`}
      placeholder={field === "name" ? "" : "—"}
      value={person[field]}
      change={(text) => ({ staff: staff.with(index, { ...person, [field]: text }) })}
    />
  );
  return (
    <section class="stack" aria-labelledby="roster-staff">
      <h3 id="roster-staff">{t.staff}</h3>
      {staff.length === 0 ? (
        <p class="hint">{t.invitation}</p>
      ) : (
        <div class="roster-person headings" aria-hidden="true">
          {COLUMNS.map((field) => (
            <span key={field}>{t.fields[field]}</span>
          ))}
        </div>
      )}
      <div ref={list} class="roster-people">
        {staff.map((person, index) => (
          <div key={index} class="roster-person">
            {COLUMNS.map((field) => personField(person, index, field))}
            <IconButton
              small
              label={t.remove(person.name || t.person(index + 1))}
              path={CROSS}
              onClick={() => editRoster({ staff: staff.toSpliced(index, 1) })}
            />
            <label class="roster-pins">
              {t.fields.pins}
              {personField(person, index, "pins")}
            </label>
            <FieldError path={`staff[${index}]`} failure={failure} />
          </div>
        ))}
      </div>
      <FieldError path="staff" failure={failure} />
      {listFile.outcome}
      <div class="row">
        <button type="button" class="small" onClick={addPerson}>
          {t.add}
        </button>
        {listFile.button}
        {staff.length > 1 && (
          <button type="button" class="quiet small" onClick={() => editRoster({ staff: [] })}>
            {t.removeAll}
          </button>
        )}
      </div>
      {staff.length > 0 && (
        <label class="roster-rule">
          {t.rest}
          <RosterField
            path="rest"
            failure={failure}
            placeholder={t.noRest}
            value={rest}
            change={(text) => ({ rest: text })}
          />
        </label>
      )}
      <FieldError path="rest" failure={failure} />
    </section>
  );
}
