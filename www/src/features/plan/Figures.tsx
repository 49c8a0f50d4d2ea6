// The row of headline figures above the chart: the total, the bookings accepted, the occupancy, the
// number of rooms, and what one more room would add. A `Block` is all the periods of one type of
// room.
import { useState } from "preact/hooks";
import { money, percent } from "../../components/planner/amounts";
import { Field } from "../../components/planner/Field";
import { Figure } from "../../components/planner/Figure";
import { IconButton } from "../../components/planner/Head";
import { useRequest } from "../../components/useRequest";
import { formatNumber, say } from "../../i18n";
import { parseCount } from "../../model/numbers";
import type { Block } from "../../model/periods";
import { limitsOf, roomsOf, type Schedule } from "../../model/schedule";
import { problem, work } from "../../session/work";
import { PLUS } from "../../ui/icons";
import { addRooms } from "./edits";
import { isRoomListOpen, chosenBlockOf, type PlanView } from "./focus";
import { HowMany } from "./HowMany";
import { MINUS } from "./icons";
import { totalsOf, type Planned } from "./planned";
import { t } from "./strings";
import { totalName, typeName, unitOf } from "./words";

/**
 * The most types of room for which each count gets − and + buttons. More would not fit in a row.
 */
const MAX_TYPES_WITH_BUTTONS = 2;

/**
 * The total, the number of accepted bookings and the occupancy. The printed plan shows them too.
 */
export function Totals({ planned, isStale = false }: { planned: Planned; isStale?: boolean }) {
  const { schedule, x, total, plan } = planned;
  const accepted = Array.from(x).filter((copies) => copies > 0).length;
  return (
    <>
      <Figure
        label={totalName(schedule)}
        id="objective"
        value={isStale ? undefined : total}
        tone="lead"
      >
        {money(total)}
      </Figure>
      <Figure label={t.accepted} note={t.ofAll(x.length)}>
        {formatNumber(accepted)}
      </Figure>
      <Figure label={t.occupancy}>{percent(plan.occupancy ?? 0)}</Figure>
    </>
  );
}

function DialogLink({ children, onClick }: { children: string; onClick: () => void }) {
  return (
    <button type="button" class="plan-link" aria-haspopup="dialog" onClick={onClick}>
      {children}
    </button>
  );
}

const openRoomList = () => (isRoomListOpen.value = true);

/**
 * The row of figures. `schedule` has the current bookings, which may have edits that the plan in
 * `view` does not have yet.
 */
export function Figures({ view, schedule }: { view: PlanView; schedule: Schedule }) {
  const { planned, isStale } = view;
  const block = chosenBlockOf(view);
  const [isHowManyOpen, setHowManyOpen] = useState(false);
  // Ask the solver for the total with one more room of the chosen type.
  const { value: totals, failure } = useRequest(
    (signal) => (isStale ? undefined : totalsOf(planned, block, [1], signal)),
    [planned, block, isStale],
  );
  const oneMore = totals?.[0];
  const isExact = oneMore?.proved ?? planned.plan.status === "optimal";
  const placeholder = oneMore || failure ? "—" : "…";
  const namedRooms = work.value.planning?.rules?.rooms;
  return (
    <>
      <dl class="planning-figures">
        <Totals planned={planned} isStale={isStale} />
        {namedRooms ? (
          <Figure
            label={t.rooms}
            note={<DialogLink onClick={openRoomList}>{t.editRooms}</DialogLink>}
          >
            {formatNumber(namedRooms.length)}
          </Figure>
        ) : (
          <div>
            <dt>{t.rooms}</dt>
            <dd class="plan-types">
              {schedule.calendar.blocks.map((typeBlock, type) => (
                <RoomsOfType key={type} schedule={schedule} block={typeBlock} />
              ))}
              <span class="hint">
                <DialogLink onClick={openRoomList}>{t.nameRooms}</DialogLink>
              </span>
            </dd>
          </div>
        )}
        <Figure
          label={t.oneMoreThroughout(
            typeName(block.group),
            t.throughout[unitOf(schedule)],
            isExact,
          )}
          id="season"
          value={oneMore?.gain}
          note={
            <>
              {oneMore?.proved === false && `${t.unproved}. `}
              <DialogLink onClick={() => setHowManyOpen(true)}>{t.howMany}</DialogLink>
            </>
          }
        >
          {typeof oneMore?.gain === "number" ? money(oneMore.gain) : placeholder}
        </Figure>
      </dl>
      {isHowManyOpen && (
        <HowMany planned={planned} block={block} onClose={() => setHowManyOpen(false)} />
      )}
    </>
  );
}

/** The editable number of rooms of one type, with a note if some periods have fewer. */
function RoomsOfType({ schedule, block }: { schedule: Schedule; block: Block }) {
  const { fewest, most } = roomsOf(schedule, block);
  const type = typeName(block.group);
  return (
    <div class="plan-rooms">
      {type && <span aria-hidden="true">{type}</span>}
      <RoomCount
        label={type ? t.roomsOf(type) : t.rooms}
        periods={limitsOf(block)}
        hasStepButtons={schedule.calendar.blocks.length <= MAX_TYPES_WITH_BUTTONS}
      />
      {fewest < most && <span class="hint">{t.fewestRooms(fewest)}</span>}
    </div>
  );
}

interface RoomCountProps {
  label: string;
  /** The periods whose number of rooms it edits, as indices of limits. */
  periods: readonly number[];
  /** Whether it has buttons for one more and one fewer. */
  hasStepButtons: boolean;
}

/**
 * A field for the number of rooms. It shows the greatest number among `periods`, and an edit adds
 * the same difference to each of them, though none goes below 0.
 */
export function RoomCount({ label, periods, hasStepButtons }: RoomCountProps) {
  const { limits } = problem.value;
  const maxRooms = periods.reduce((max, period) => Math.max(max, limits[period]?.max ?? 0), 0);
  const step = (change: number) => {
    if (maxRooms + change >= 0) addRooms(periods, change);
  };
  /** Applies a typed number. Returns the error message if the text is not a count. */
  const accept = (text: string) => {
    const parsed = parseCount(text);
    return parsed.fault ? say(parsed.fault) : step(parsed.value - maxRooms);
  };
  const digits = Math.max(2, String(maxRooms).length);
  return (
    <>
      {hasStepButtons && (
        <IconButton
          small
          label={t.actionLabel(t.fewer, label)}
          path={MINUS}
          disabled={maxRooms === 0}
          onClick={() => step(-1)}
        />
      )}
      <Field
        aria-label={label}
        inputMode="numeric"
        style={{ width: `${digits + 0.5}ch` }}
        value={String(maxRooms)}
        onAccept={accept}
        onStep={step}
      />
      {hasStepButtons && (
        <IconButton
          small
          label={t.actionLabel(t.more, label)}
          path={PLUS}
          onClick={() => step(1)}
        />
      )}
    </>
  );
}
