// The dialog "How many rooms should I have?". It is a table of the best total for several numbers
// of rooms of one type. Pressing a number plans with that many, unless the rooms are named in a
// list.
import type { Total } from "#wasm";
import { money, cssPercent } from "../../components/planner/amounts";
import { t as common } from "../../components/planner/strings";
import { useRequest } from "../../components/useRequest";
import { formatNumber, say } from "../../i18n";
import type { Block } from "../../model/periods";
import { changesToTry, demandOf, limitsOf, roomsOf } from "../../model/schedule";
import { Dialog } from "../../ui/Dialog";
import { addRooms } from "./edits";
import { totalsOf, type Planned } from "./planned";
import { t } from "./strings";
import { totalName, typeName } from "./words";

/** The changes to a type's number of rooms for which the dialog shows a total. */
function changesFor({ schedule }: Planned, block: Block): number[] {
  const { problem } = schedule;
  const { fewest: minRooms, most: maxRooms } = roomsOf(schedule, block);
  const demand = demandOf(problem, problem.items);
  const shortfalls = limitsOf(block).map((limit) => demand[limit]! - problem.limits[limit]!.max!);
  // This many more rooms would let every booking in. It is negative if there are rooms to spare.
  const maxShortfall = shortfalls.reduce(
    (worst, shortfall) => Math.max(worst, shortfall),
    -maxRooms,
  );
  return changesToTry(minRooms, maxShortfall);
}

/** Puts "≈" before an amount that is not exact because its search ran out of time. */
const markIfInexact = (amount: string, isExact: boolean) => (isExact ? amount : `≈ ${amount}`);

/**
 * The text for what each room adds between two totals, to the cent. It is empty if one is missing.
 */
function perRoomText(before: Total | undefined, after: Total): string {
  if (!before || before.total === null || after.total === null) return "";
  const gainPerRoom = (after.total - before.total) / (after.change - before.change);
  return markIfInexact(money(Math.round(100 * gainPerRoom) / 100), before.proved && after.proved);
}

/** The text that compares a total with the present one, such as "+120". */
function differenceText({ change, gain, proved }: Total): string {
  if (change === 0) return t.now;
  return gain === null ? "" : markIfInexact(`${gain > 0 ? "+" : ""}${money(gain)}`, proved);
}

interface Props {
  planned: Planned;
  /** The periods of the type of room whose number is varied. */
  block: Block;
  onClose: () => void;
}

export function HowMany({ planned, block, onClose }: Props) {
  const { schedule } = planned;
  const hasNamedRooms = planned.rules !== undefined;
  const { most: roomCount } = roomsOf(schedule, block);
  const { value: totals, failure } = useRequest(
    (stop) => totalsOf(planned, block, changesFor(planned, block), stop),
    [planned, block],
  );
  const maxTotal = Math.max(0, ...(totals ?? []).map(({ total }) => total ?? 0));
  const applyChange = (change: number) => {
    if (change !== 0) addRooms(limitsOf(block), change);
    onClose();
  };
  const row = (figures: Total, index: number) => {
    const { change, total, proved } = figures;
    const noTotalText = proved ? t.noPlan : t.notKnown;
    return (
      <tr key={change} aria-current={change === 0}>
        <th scope="row" class="number">
          {hasNamedRooms ? (
            formatNumber(roomCount + change)
          ) : (
            <button
              type="button"
              class="plan-link"
              aria-label={t.planWith(roomCount + change)}
              title={t.planWith(roomCount + change)}
              onClick={() => applyChange(change)}
            >
              {formatNumber(roomCount + change)}
            </button>
          )}
        </th>
        <td class="plan-curve-bar">
          <i style={{ width: cssPercent(Math.max(0, total ?? 0) / (maxTotal || 1)) }} />
        </td>
        <td class="number">{total === null ? noTotalText : markIfInexact(money(total), proved)}</td>
        <td class="number">{differenceText(figures)}</td>
        <td class="number">{perRoomText(totals![index - 1], figures)}</td>
      </tr>
    );
  };
  return (
    <Dialog title={t.howMany} class="plan-curve" onClose={onClose}>
      <p class="muted">
        {block.group === undefined ? t.howManyHint : t.howManyHintForType(typeName(block.group)!)}{" "}
        {hasNamedRooms && t.howManyNamedHint}
      </p>
      {failure && (
        <p class="notice bad" role="alert">
          {say(failure.text)}
        </p>
      )}
      {!totals && !failure && <p role="status">{common.working}</p>}
      {totals && (
        <table class="table">
          <thead>
            <tr>
              <th scope="col" class="number">
                {t.rooms}
              </th>
              <td class="plan-curve-bar" />
              {[totalName(schedule), t.differenceHeading, t.perRoomHeading].map((heading) => (
                <th key={heading} scope="col" class="number">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{totals.map(row)}</tbody>
        </table>
      )}
      {totals?.some(({ proved }) => !proved) && <p class="hint">{t.inexactHint}</p>}
    </Dialog>
  );
}
