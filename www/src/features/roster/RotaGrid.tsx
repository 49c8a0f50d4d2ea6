// The rota as a grid with a row for each person and a column for each day (or period, if there are
// no days), on the screen and on paper. A duty is one shift of one person. Shifts that nobody can
// work are open, and get a row of their own.
import type { Duty, Rota, RosterPlan, RotaRow } from "#wasm";
import { cssPercent } from "../../components/planner/amounts";
import { formatNumber } from "../../i18n";
import { datesInWords } from "../../i18n/calendar";
import { Icon } from "../../ui/Icon";
import { colourOf } from "../../ui/colours";
import "./rota.css";
import { t } from "./staff-strings";

/** The columns that stand side by side. A longer rota has a grid for each seven, such as a week. */
const DAYS_ACROSS = 7;
/** The rows that fit on a sheet of paper at full size. A grid with more is printed smaller. */
const ROWS_ON_PAPER = 19;
/** Times at work are shown to this many decimals. */
const DECIMALS = 2;
/** The SVG path of the pin icon. */
const PIN = "M6 2h4l-.5 4 2 2.5h-7l2-2.5zM8 8.5V14";

/** One shift of one person. An open shift has an empty name. */
export interface ChosenShift {
  name: string;
  duty: Duty;
}

interface Props {
  plan: RosterPlan;
  rota: Rota;
  chosen?: ChosenShift | undefined;
  /** Called when a shift is pressed. Without it, as on paper, the shifts are not buttons. */
  onChoose?: (chosen: ChosenShift) => void;
}

export function RotaGrid({ plan, rota, chosen, onChoose }: Props) {
  const rows = rota.open.duties.length > 0 ? [...rota.people, rota.open] : rota.people;
  const columns = [...rota.days.keys()];
  const weeks = columns
    .filter((column) => column % DAYS_ACROSS === 0)
    .map((first) => columns.slice(first, first + DAYS_ACROSS));

  const drawShift = ({ name }: RotaRow, duty: Duty, key: number) => {
    const start = plan.starts[duty.start]!;
    const content = (
      <>
        {duty.pinned && onChoose && <Icon path={PIN} />}
        {duty.text}
        {plan.unit === "hour" && start.breaks.length > 0 && (
          <small>{t.breakAt(start.breaks.join(", "))}</small>
        )}
      </>
    );
    if (!onChoose)
      return (
        <span key={key} class="rota-shift" style={colourOf(start.shift)}>
          {content}
        </span>
      );
    const when = datesInWords(start.when);
    return (
      <button
        key={key}
        type="button"
        class="rota-shift"
        style={colourOf(start.shift)}
        aria-label={[name || t.openShifts, when, start.name, duty.pinned && t.pinned]
          .filter(Boolean)
          .join(", ")}
        aria-expanded={chosen?.duty === duty}
        onClick={() => onChoose({ name, duty })}
      >
        {content}
      </button>
    );
  };
  const drawCell = (row: RotaRow, column: number) =>
    row.daysOff.includes(column) ? (
      <td key={column} class="off">
        {t.off}
      </td>
    ) : (
      <td key={column}>
        {row.duties.map((duty, key) => duty.days.includes(column) && drawShift(row, duty, key))}
      </td>
    );

  return (
    <>
      {weeks.map((week, index) => {
        // The totals are for the whole rota, so they stand beside its last week.
        const hasTotals = index === weeks.length - 1;
        const label =
          weeks.length > 1 ? `${t.rota}: ${datesInWords(rota.days[week[0]!]!)}` : t.rota;
        return (
          <div
            key={index}
            class="rota"
            role="region"
            aria-label={label}
            tabIndex={0}
            style={{
              "--days": week.length,
              "--print-zoom": Math.min(1, ROWS_ON_PAPER / rows.length),
            }}
          >
            <table>
              <thead>
                <tr>
                  <th scope="col">{t.fields.name}</th>
                  {week.map((column) => (
                    <th key={column} scope="col">
                      {datesInWords(rota.days[column]!) || t.shifts}
                    </th>
                  ))}
                  {hasTotals && (
                    <th scope="col" class="total">
                      {t.worked[plan.unit]} {weeks.length > 1 && t.inAll}
                    </th>
                  )}
                </tr>
              </thead>
              <tbody>
                {rows.map((row) => (
                  <tr key={row.name} class={row === rota.open ? "open" : undefined}>
                    <th scope="row">{row.name || t.openShifts}</th>
                    {week.map((column) => drawCell(row, column))}
                    {hasTotals && <Total row={row} weeks={rota.weeks} />}
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        );
      })}
    </>
  );
}

/** A person's time at work, against the most that they may work in the rota's `weeks`. */
function Total({ row: { worked, weeklyHours }, weeks }: { row: RotaRow; weeks: number }) {
  const maxHours = (weeklyHours ?? 0) * weeks;
  return (
    <td class="total">
      <strong>{formatNumber(worked, DECIMALS)}</strong>
      {maxHours > 0 && (
        <>
          <span class="muted"> / {formatNumber(maxHours, DECIMALS)}</span>
          <i style={{ "--used": cssPercent(worked / maxHours) }} />
        </>
      )}
    </td>
  );
}
