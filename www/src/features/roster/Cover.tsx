// The chart of one day of a roster. It shows the cover (the people at work) against the demand (the
// people needed), and below that who starts when, all on one axis of time. An optional row, "one
// more", gives the extra cost if a period needed one more person.
import type { PeriodCover, RosterPlan, RosterStart } from "#wasm";
import { cssPercent } from "../../components/planner/amounts";
import { formatNumber } from "../../i18n";
import { datesInWords } from "../../i18n/calendar";
import { colourOf } from "../../ui/colours";
import { endOf, labelOf, startOf, type Day } from "./days";
import { Drawing } from "./Drawing";
import { oneMoreCells } from "./one-more";
import { t } from "./strings";

/** How much text fits on a screen of some width. */
interface TextFit {
  /** The most periods whose headings give both their times. */
  maxFullHeadings: number;
  /**
   * The most periods whose headings give the whole start, and not just its hour. Past it, equal
   * costs of one more person also share a cell.
   */
  maxStartHeadings: number;
  /** The fraction of the day that a shift's bar must exceed to say "3 people", and not just "3". */
  minFractionForWords: number;
  /** The width that all the periods together are assumed to have, in rem. */
  width: number;
}

/** What fits on a wide screen and on a narrow one. */
const TEXT_FIT: Record<"wide" | "narrow", TextFit> = {
  wide: { maxFullHeadings: 7, maxStartHeadings: 14, minFractionForWords: 0.14, width: 40 },
  narrow: { maxFullHeadings: 2, maxStartHeadings: 5, minFractionForWords: 0.4, width: 15 },
};

// Widths, all in rem.
/** The width of one character of a figure or a heading. */
const CHARACTER_WIDTH = 0.5;
/** The space that keeps two neighbouring texts apart. */
const GAP_WIDTH = 0.3;
/** The most width that is reserved for a heading. A longer one wraps. */
const MAX_HEADING_WIDTH = 3.25;
/**
 * The most width that is reserved for a period, on average. It keeps one very short period from
 * stretching the whole chart.
 */
const MAX_MEAN_WIDTH = 6;

const textWidth = (text: string) => GAP_WIDTH + CHARACTER_WIDTH * text.length;

const Legend = () => (
  <p class="planning-key roster-key">
    {Object.entries(t.keys).map(([className, word]) => (
      <span key={className} class={className}>
        {word}
      </span>
    ))}
  </p>
);

/**
 * The headings of the periods' columns. In a roster by hours, the more periods a day has, the
 * shorter they are.
 */
function headingsOf({ periods }: Day, unit: RosterPlan["unit"], fit: TextFit): string[] {
  const labels = periods.map(labelOf);
  if (unit !== "hour" || periods.length <= fit.maxFullHeadings) return labels;
  const starts = labels.map((label) => label.split("–")[0]!);
  if (periods.length <= fit.maxStartHeadings) return starts;
  // A whole hour is given as 07, and any other time by its minutes, as :30.
  return starts.map((start) => start.replace(/:00$/, "").replace(/^\d+:/, ":"));
}

/** The CSS class of a period that has too few or too many people. */
function coverClassOf({ present, needed }: PeriodCover): string | undefined {
  if (present === needed) return undefined;
  return present < needed ? "short" : "spare";
}

interface Props {
  plan: RosterPlan;
  day: Day;
  /** The most people needed or at work at any time. It gives every day's chart the same scale. */
  peak: number;
  /** Whether to show the row of what needing one more person would cost in each period. */
  hasOneMore: boolean;
  isNarrow?: boolean;
}

export function Cover({ plan, day, peak, hasOneMore, isNarrow = false }: Props) {
  const { periods } = day;
  const fit = TEXT_FIT[isNarrow ? "narrow" : "wide"];
  const headings = headingsOf(day, plan.unit, fit);
  const oneMore = hasOneMore ? oneMoreCells(periods, periods.length > fit.maxStartHeadings) : [];
  /** The fraction of the day that some adjoining periods span. */
  const fractionOf = (adjoining: readonly PeriodCover[]) =>
    (endOf(adjoining.at(-1)!) - startOf(adjoining[0]!)) / (day.to - day.from);
  // For each period, this is the least width of the whole day at which the period's texts fit.
  const widths = periods.map((period, index) => {
    const heading = Math.min(MAX_HEADING_WIDTH, textWidth(headings[index]!));
    return Math.max(heading, textWidth(formatNumber(period.present))) / fractionOf([period]);
  });
  const width = Math.min(Math.max(...widths), MAX_MEAN_WIDTH * periods.length);
  // Costs that do not fit side by side are turned vertical, so that the chart need not scroll.
  const isCrowded = oneMore.some(
    (cell) => textWidth(cell.text) > fractionOf(cell.periods) * Math.max(width, fit.width),
  );
  const startRow = (start: RosterStart, isCarried: boolean) => (
    <StartRow
      key={`${start.shift} ${start.when}`}
      start={start}
      day={day}
      isCarried={isCarried}
      minFractionForWords={fit.minFractionForWords}
    />
  );
  return (
    <div
      class="roster-cover"
      role="region"
      aria-label={[t.cover, day.name].filter(Boolean).join(": ")}
      tabIndex={0}
    >
      <table style={{ "--periods-width": `${width}rem` }}>
        <colgroup>
          <col />
          {periods.map((period, index) => (
            <col key={index} style={{ "--fraction": fractionOf([period]) }} />
          ))}
        </colgroup>
        <thead>
          <tr>
            <th scope="col">{day.name || <span class="visually-hidden">{t.period}</span>}</th>
            {periods.map((period, index) => (
              <th
                key={index}
                scope="col"
                title={labelOf(period)}
                class={headings[index] === labelOf(period) ? undefined : "opening"}
              >
                {headings[index]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr class="roster-plot">
            <th scope="row">
              <span class="visually-hidden">{t.chart}</span>
              <Legend />
            </th>
            <td colSpan={periods.length}>
              <Drawing day={day} peak={peak} hasGridLines />
            </td>
          </tr>
          <tr class="roster-figures">
            <th scope="row">{t.needed}</th>
            {periods.map(({ needed }, index) => (
              <td key={index}>{formatNumber(needed)}</td>
            ))}
          </tr>
          <tr class="roster-figures">
            <th scope="row">{t.present}</th>
            {periods.map((period, index) => (
              <td key={index} class={coverClassOf(period)}>
                {formatNumber(period.present)}
              </td>
            ))}
          </tr>
          {hasOneMore && (
            <tr class={`roster-figures roster-one-more ${isCrowded ? "crowded" : ""}`}>
              <th scope="row">{t.oneMore}</th>
              {oneMore.map(({ text, meaning, isFree, periods: spanned }, index) => (
                <td key={index} colSpan={spanned.length} class={isFree ? "muted" : undefined}>
                  <span role={meaning ? "img" : undefined} aria-label={meaning} title={meaning}>
                    {text}
                  </span>
                </td>
              ))}
            </tr>
          )}
        </tbody>
        <tbody>
          <tr>
            <th scope="rowgroup" colSpan={periods.length + 1} class="eyebrow">
              {t.starts}
            </th>
          </tr>
          {day.carried.map((start) => startRow(start, true))}
          {day.starts.map((start) => startRow(start, false))}
          {day.starts.length === 0 && (
            <tr>
              <td colSpan={periods.length + 1} class="muted">
                {t.nobody}
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}

interface StartProps {
  start: RosterStart;
  day: Day;
  /** Whether the shift starts outside this chart's periods, and runs on into them. */
  isCarried: boolean;
  /** See `TextFit`. */
  minFractionForWords: number;
}

/**
 * The row of the people who start one shift together, with a bar for each stretch of work and a
 * dashed line for each break.
 */
function StartRow({ start, day, isCarried, minFractionForWords }: StartProps) {
  const bars = start.spans
    .map(([from, to]) => ({ from: Math.max(day.from, from), to: Math.min(day.to, to) }))
    .filter(({ from, to }) => from < to);
  const breaks = bars
    .slice(1)
    .map((bar, index) => ({ from: bars[index]!.to, to: bar.from }))
    .filter(({ from, to }) => from < to);
  const fractionOf = ({ from, to }: { from: number; to: number }) =>
    (to - from) / (day.to - day.from);
  const positionStyleOf = (span: { from: number; to: number }) => ({
    left: cssPercent(fractionOf({ from: day.from, to: span.from })),
    width: cssPercent(fractionOf(span)),
  });
  const longest = bars.reduce((best, bar) => (fractionOf(bar) > fractionOf(best) ? bar : best));
  const people =
    fractionOf(longest) > minFractionForWords ? t.people(start.people) : formatNumber(start.people);
  const times = [...new Set([start.start, start.end])].map(datesInWords).join("–");
  return (
    <tr class={`roster-start ${isCarried ? "carried" : ""}`} style={colourOf(start.shift)}>
      <th scope="row">
        <strong>
          {isCarried && start.day && `${datesInWords(start.day)} `}
          {times}
        </strong>{" "}
        {start.name}
        {start.breaks.length > 0 && <small> {t.breakAt(start.breaks.join(", "))}</small>}
        {start.staff.length > 0 && <small> {start.staff.join(", ")}</small>}
      </th>
      <td colSpan={day.periods.length}>
        <div>
          {breaks.map((gap) => (
            <i key={gap.from} style={positionStyleOf(gap)} />
          ))}
          {bars.map((bar) => (
            <span key={bar.from} style={positionStyleOf(bar)}>
              {bar === longest && people}
            </span>
          ))}
        </div>
      </td>
    </tr>
  );
}
