// The dialog that asks for confirmation before the bookings shown in the table are removed.
import { useState } from "preact/hooks";
import { formatList, say } from "../../../i18n";
import type { Schedule } from "../../../model/schedule";
import { failureOf } from "../../../solver/client";
import { Dialog } from "../../../ui/Dialog";
import { changeStays } from "../edits";
import { staysOf } from "../stays";
import { t } from "../strings";
import { nameOf } from "../words";

interface Props {
  schedule: Schedule;
  /** The bookings to remove, as indices of the schedule's items. */
  stays: readonly number[];
  onRemoved: () => void;
  onClose: () => void;
}

export function RemoveDialog({ stays, onRemoved, onClose, ...props }: Props) {
  // The schedule is kept as it was when the dialog opened, because `stays` are indices into that
  // one.
  const [schedule] = useState(props.schedule);
  const [fault, setFault] = useState<string>();
  const remove = async () => {
    const removed = new Set(stays);
    const remaining = staysOf(schedule).filter((_, stay) => !removed.has(stay));
    try {
      await changeStays(schedule, remaining);
      onRemoved();
    } catch (error) {
      setFault(say(failureOf(error).text));
    }
  };
  return (
    <Dialog title={t.confirmRemove(stays.length)} class="plan-stay" onClose={onClose}>
      <p>{formatList(stays, (stay) => nameOf(schedule, stay))}.</p>
      <p class="hint">{t.removeHint}</p>
      {fault && (
        <p class="notice bad" role="alert">
          {fault}
        </p>
      )}
      <div class="row plan-actions-row">
        <button type="button" autofocus onClick={onClose}>
          {t.cancel}
        </button>
        <button type="button" class="primary" onClick={() => void remove()}>
          {t.remove}
        </button>
      </div>
    </Dialog>
  );
}
