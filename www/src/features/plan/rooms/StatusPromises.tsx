// The control that promises bookings by their status in the user's table, such as
// `Status=Confirmed`. The plan must accept a promised booking. The control is shown while the rooms
// are only counted; with named rooms, `RoomsDialog` has the same choice. Nothing is promised until
// the user asks for it.
import { useMemo, useState } from "preact/hooks";
import { say } from "../../../i18n";
import type { Source } from "../../../model/source";
import { work } from "../../../session/work";
import { failureOf, type Failure } from "../../../solver/client";
import { t } from "../strings";
import { ConfirmedChoice, spellCondition } from "./ColumnChoices";
import { promiseByStatus } from "./naming";
import "./rooms.css";
import { findConfirmedCondition, statusColumnConditions } from "./typed-rooms";

export function StatusPromises({ source }: { source: Source }) {
  const conditions = useMemo(() => statusColumnConditions(source), [source]);
  const [failure, setFailure] = useState<Failure>();
  const confirmed = work.value.planning?.columns?.confirmed ?? [];
  if (conditions.length === 0 && confirmed.length === 0) return null;

  const suggestion = confirmed.length === 0 && findConfirmedCondition(conditions);
  const choose = (chosen: string[]) => {
    setFailure(undefined);
    promiseByStatus(chosen).catch((error: unknown) => setFailure(failureOf(error)));
  };
  return (
    <div class="row plan-status-promises">
      <ConfirmedChoice conditions={conditions} confirmed={confirmed} onChange={choose} />
      {suggestion && (
        <>
          <span>{t.mayRefuseConfirmed(spellCondition(suggestion))}</span>
          <button type="button" class="small primary" onClick={() => choose([suggestion])}>
            {t.promiseConfirmed}
          </button>
        </>
      )}
      {failure && (
        <p class="notice bad" role="alert">
          {say(failure.text)}
        </p>
      )}
    </div>
  );
}
