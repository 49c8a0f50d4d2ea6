// The plan on paper: a chart for each few weeks or each day, and then a list of the bookings. A
// "frame" is the stretch of time that one chart shows, and a "stay" is a booking's index.
import { proofStatusText } from "../../components/planner/Head";
import { say } from "../../i18n";
import { DAY, HOUR } from "../../model/periods";
import { numbersFrom } from "../../model/plain";
import { endOf, startOf, stepOf, type Schedule } from "../../model/schedule";
import { lengthOf, type Viewport } from "../../model/viewport";
import { Axis, spanStyle, seriesOf, Strip } from "./chart/bands";
import { Key } from "./chart/Key";
import { marksOf } from "./chart/marks";
import { refusedRows, roomRows, staysWithin, type Row } from "./chart/rows";
import { Totals } from "./Figures";
import { wholeFrameOf } from "./focus";
import { pinsInWords } from "./PinBar";
import type { Gains, Planned } from "./planned";
import { t } from "./strings";
import { plainColumns, requestColumns } from "./table/columns";
import { frameName, nameOf, needsReason, roomOf, statusOf, typeName, verdictOf } from "./words";

/** The most bookings, and the most rooms, that are printed. So many take about a hundred pages. */
const MAX_PRINTED = 4000;
/** The most charts that are printed. */
const MAX_CHARTS = 62;
/**
 * The most nights or numbered periods in one chart. At a month to a page, names are still legible.
 */
const MAX_CHART_PERIODS = 31;
/** The most of the user's own columns that fit across a page. */
const MAX_COLUMNS = 9;
/** The width of the plot on a landscape page, in sixteenths of its rem. */
const PLOT_WIDTH = 1150;

/** The stays that reach into a stretch of time, in order of arrival. */
const staysIn = (schedule: Schedule, { from, to }: Viewport) =>
  [...schedule.problem.items.keys()]
    .filter((stay) => endOf(schedule, stay) > from && startOf(schedule, stay) < to)
    .sort((a, b) => startOf(schedule, a) - startOf(schedule, b));

/**
 * Makes a frame for each day that has bookings, covering the whole hours that they take. It is for
 * bookings with times of day.
 */
function dailyFrames(schedule: Schedule, whole: Viewport): Viewport[] {
  const frames = new Map<number, Viewport>();
  for (const stay of staysIn(schedule, whole)) {
    const start = Math.max(whole.from, startOf(schedule, stay));
    const end = Math.min(whole.to, endOf(schedule, stay));
    const day = Math.floor(start / DAY);
    const from = frames.get(day)?.from ?? Math.floor(start / HOUR) * HOUR;
    const to = Math.max(frames.get(day)?.to ?? from, Math.ceil(end / HOUR) * HOUR);
    frames.set(day, { from, to });
  }
  return [...frames.values()];
}

/** Cuts a stretch of time into one frame for each chart. */
function framesOf(schedule: Schedule, whole: Viewport): Viewport[] {
  const step = stepOf(schedule.calendar);
  if (step === undefined) return dailyFrames(schedule, whole);
  const periods = Math.round(lengthOf(whole) / step);
  const count = Math.ceil(periods / MAX_CHART_PERIODS);
  const length = Math.ceil(periods / count) * step;
  return numbersFrom(0, count - 1).map((index) => ({
    from: whole.from + index * length,
    to: Math.min(whole.to, whole.from + (index + 1) * length),
  }));
}

/**
 * Chooses what to print: the whole plan or, if that is too long, the dates in view. Returns the
 * stays to list and the frames to chart. If the dates in view are too long as well, `stays` is
 * `undefined`.
 */
export function printedPart(schedule: Schedule, inView: Viewport) {
  const whole = wholeFrameOf(schedule);
  for (const part of [whole, inView]) {
    const stays = staysIn(schedule, part);
    if (stays.length > MAX_PRINTED) continue;
    const frames = framesOf(schedule, part);
    if (frames.length <= MAX_CHARTS) return { stays, frames, isWhole: part === whole };
  }
  return { frames: [], isWhole: false };
}

interface Props {
  planned: Planned;
  /** For `Printed`, the dates in view on the screen. For one chart, the dates that it shows. */
  frame: Viewport;
  /** What one more room would add in each period, once that is known. */
  gains: Gains | undefined;
}

export function Printed({ planned, frame, gains }: Props) {
  const { schedule, plan } = planned;
  const { stays, frames, isWhole } = printedPart(schedule, frame);
  return (
    <>
      <h2>{schedule.problem.title || t.untitled}</h2>
      <dl class="planning-figures">
        <Totals planned={planned} />
      </dl>
      <p class="hint">
        {proofStatusText(plan)}. {planned.conflict ? t.conflictSomewhere : pinsInWords(planned)}{" "}
        {!isWhole && t.printedPart}
      </p>
      {frames.map((chartFrame) => (
        <section key={chartFrame.from} class="plan-printed-chart">
          <h3>{frameName(schedule, chartFrame)}</h3>
          <PrintedChart planned={planned} frame={chartFrame} gains={gains} />
        </section>
      ))}
      {stays ? <BookingList planned={planned} stays={stays} /> : <p>{t.printTooMany}</p>}
    </>
  );
}

/**
 * The CSS variables that place a printed chart's grid lines. The axis's marks are evenly spaced, so
 * a repeating background can draw the lines.
 */
function gridLineStyle(frame: Viewport, [first, second]: ReturnType<typeof marksOf>) {
  if (!first || !second) return undefined;
  const { left, width } = spanStyle(frame, first.at, second.at);
  return { "--first-line": left, "--line-spacing": width };
}

/** One chart, as an HTML table: the rooms, the refused requests, and the figures of each period. */
function PrintedChart({ planned, frame, gains }: Props) {
  const { schedule, x } = planned;
  const marks = marksOf(schedule, frame, PLOT_WIDTH);
  const clippedStyle = (start: number, end: number) =>
    spanStyle(frame, Math.max(frame.from, start), Math.min(frame.to, end));
  const renderRow = (label: string, row: Row, key: number) => (
    <tr key={key}>
      <th scope="row">{label}</th>
      <td>
        <div class="plan-printed-row">
          {row.closed
            .filter(([start, end]) => end > frame.from && start < frame.to)
            .map(([start, end]) => (
              <span key={`closed ${start}`} data-status="closed" style={clippedStyle(start, end)}>
                {t.closed}
              </span>
            ))}
          {staysWithin(schedule, row, frame.from, frame.to).map((stay) => (
            <span
              key={stay}
              data-status={statusOf(planned, stay)}
              style={clippedStyle(startOf(schedule, stay), endOf(schedule, stay))}
            >
              {nameOf(schedule, stay)}
            </span>
          ))}
        </div>
      </td>
    </tr>
  );
  const typeOfRow = ({ group }: Row) => typeName(group) ?? "";
  const rooms = roomRows(planned)?.slice(0, MAX_PRINTED) ?? [];
  const refused = refusedRows(schedule, x).filter(
    (row) => staysWithin(schedule, row, frame.from, frame.to).length > 0,
  );
  /** Only the first row of refusals of each type has a label. */
  const refusedLabel = (row: Row, index: number) =>
    index > 0 && refused[index - 1]!.group === row.group ? "" : `${t.refused} ${typeOfRow(row)}`;
  return (
    <>
      <table class="plan-printed" style={gridLineStyle(frame, marks)}>
        <thead>
          <tr>
            <th scope="col">{t.room}</th>
            <td>
              <Axis marks={marks} frame={frame} />
            </td>
          </tr>
        </thead>
        <tbody>
          {rooms.map((row, index) => renderRow(`${typeOfRow(row)} ${row.name}`, row, index))}
        </tbody>
        <tbody>
          {refused.map((row, index) => renderRow(refusedLabel(row, index), row, index))}
        </tbody>
        {schedule.calendar.blocks.map((block) => (
          <tbody key={block.first}>
            {seriesOf(planned, block, gains).map((series) => (
              <tr key={series.id}>
                <th scope="row">
                  {[typeName(block.group), series.label].filter(Boolean).join(": ")}
                </th>
                <td>
                  <Strip {...{ schedule, block, series, frame }} width={PLOT_WIDTH} />
                </td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      <Key planned={planned} />
    </>
  );
}

/** The table of bookings, with each one's verdict, room and reason. */
function BookingList({ planned, stays }: { planned: Planned; stays: number[] }) {
  const allColumns = requestColumns(planned.schedule, planned.source);
  const columns = allColumns.length > MAX_COLUMNS ? plainColumns(planned.schedule) : allColumns;
  const reasonOf = (stay: number) => {
    const reason = needsReason(planned, stay) && planned.reasons.peek().get(stay);
    return reason && say(reason);
  };
  const classOf = (isNumber = false) => (isNumber ? "number" : undefined);
  return (
    <>
      <h3>{t.printed}</h3>
      <table class="table plan-printed-list">
        <thead>
          <tr>
            <th>{t.columns.number}</th>
            {columns.map(({ heading, isNumber }, index) => (
              <th key={index} class={classOf(isNumber)}>
                {heading}
              </th>
            ))}
            {[t.columns.accepted, t.room, t.columns.reason].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {stays.map((stay) => (
            <tr key={stay}>
              <td>{stay + 1}</td>
              {columns.map(({ text, isNumber }, index) => (
                <td key={index} class={classOf(isNumber)}>
                  {text(stay)}
                </td>
              ))}
              <td>{verdictOf(planned, stay)}</td>
              <td>{roomOf(planned, stay)}</td>
              <td>{reasonOf(stay)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
