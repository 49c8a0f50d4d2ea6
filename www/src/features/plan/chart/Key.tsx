// The legend of the chart's colours. A pin is the user's own decision to accept a booking
// ("promised") or to refuse it ("struck").
import { useMemo } from "preact/hooks";
import type { Planned } from "../planned";
import { t } from "../strings";
import { STATUSES, statusOf } from "../words";

/** The chart's legend. It lists only the statuses of bookings that are pinned or moved by a pin. */
export function Key({ planned }: { planned: Planned }) {
  const shown = useMemo(() => {
    const { promised = [], struck = [] } = planned.pins;
    // Pins hold item numbers, from 1.
    const pinned = [...promised, ...struck].map((number) => number - 1);
    const stays = [...pinned, ...planned.moved.keys()];
    const used = new Set(stays.map((stay) => statusOf(planned, stay)));
    return STATUSES.filter((status) => used.has(status));
  }, [planned]);
  if (shown.length === 0) return null;
  return (
    <p class="planning-key">
      {shown.map((status) => (
        <span key={status} data-status={status}>
          {t.statuses[status]}
        </span>
      ))}
    </p>
  );
}
