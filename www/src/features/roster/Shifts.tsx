// The section of the roster's form that lists the kinds of shift. It also has two rules for the
// whole roster: whether it repeats (`cyclic`), and the cost of being a person short (`shortCost`).
import { useRef } from "preact/hooks";
import type { RosterPlan } from "#wasm";
import { IconButton } from "../../components/planner/Head";
import { SHIFT_FIELDS, toShift, type TypedRoster } from "../../model/roster";
import { editRoster } from "../../session/roster";
import type { Failure } from "../../solver/client";
import { fileWorker } from "../../solver/workers";
import { CROSS } from "../../ui/Dialog";
import { colourOf } from "../../ui/colours";
import { RosterField, FieldError, focusLastRow, useListFile } from "./form";
import { t } from "./strings";

interface Props {
  roster: TypedRoster;
  unit: RosterPlan["unit"];
  failure: Failure | undefined;
}

export function Shifts({ roster: { shifts, cyclic, shortCost }, unit, failure }: Props) {
  const list = useRef<HTMLDivElement>(null);
  const listFile = useListFile("shifts", t.openList, async (bytes, options) => {
    const read = await fileWorker.call("readShifts", [bytes, options]);
    editRoster({ shifts: read.shifts.map((shift) => toShift(shift)) });
    return read.notes;
  });
  const addShift = () => {
    editRoster({ shifts: [...shifts, toShift({})] });
    focusLastRow(list.current);
  };
  return (
    <section class="stack" aria-labelledby="roster-shifts">
      <h3 id="roster-shifts">{t.shifts}</h3>
      <div ref={list} class="stack">
        {shifts.map((shift, index) => (
          <div key={index} class="roster-shift" style={colourOf(index + 1)}>
            {SHIFT_FIELDS.map((field) => (
              <label key={field} class={`planning-field ${field}`}>
                <span>{t.fields[field]}</span>
                <RosterField
                  path={`shifts[${index}].${field}`}
                  failure={failure}
                  label={t.field(index + 1, t.fields[field])}
                  placeholder={t.placeholders[field]}
                  value={shift[field]}
                  change={(text) => ({ shifts: shifts.with(index, { ...shift, [field]: text }) })}
                />
              </label>
            ))}
            <IconButton
              small
              label={t.removeShift(index + 1)}
              path={CROSS}
              onClick={() => editRoster({ shifts: shifts.toSpliced(index, 1) })}
            />
            <FieldError path={`shifts[${index}]`} failure={failure} />
          </div>
        ))}
      </div>
      <FieldError path="shifts" failure={failure} />
      {listFile.outcome}
      <div class="row">
        <button type="button" class="small" onClick={addShift}>
          {t.addShift}
        </button>
        {listFile.button}
      </div>
      <details class="hint">
        <summary>{t.help}</summary>
        <dl class="roster-help">
          {SHIFT_FIELDS.filter((field) => field !== "name").map((field) => (
            <div key={field}>
              <dt>{t.fields[field]}</dt> <dd>{t.helps[field]}</dd>
            </div>
          ))}
        </dl>
      </details>
      <label class="roster-rule">
        <input type="checkbox" checked={cyclic} onChange={() => editRoster({ cyclic: !cyclic })} />
        {t.cyclic}
      </label>
      <label class="roster-rule">
        {t.shortCost[unit]}
        <RosterField
          path="shortCost"
          failure={failure}
          inputMode="decimal"
          placeholder={t.neverShort}
          value={shortCost}
          change={(text) => ({ shortCost: text })}
        />
      </label>
      <FieldError path="shortCost" failure={failure} />
    </section>
  );
}
