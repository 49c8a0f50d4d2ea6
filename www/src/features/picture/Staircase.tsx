// The matrix as a staircase. Each row is a limit's own knapsack: its shares as bars, and its price as a line across them.
import { formatNumber } from "../../i18n";
import { runsOf, wraps } from "../../model/incidence";
import { capacityLabel, capacitySign, limitLabel } from "../../model/names";
import type { Size } from "../../ui/useSize";
import type { Figure, Row } from "./figure";
import { Handles } from "./Handles";
import { Arrow, Bar, boxPath, Bystanders, colourOf, Drawing, roomIn, shortened } from "./marks";
import { meetingOf, type Meeting } from "./meeting";
import { clamp, inMotion, mix, motion } from "./motion";
import { Stacks } from "./Stacks";
import { layOutStaircase, type StaircaseLayout } from "./staircase-layout";
import { t } from "./strings";

interface Props {
  figure: Figure;
  layout: StaircaseLayout;
}

/** Columns of the right margin, from the end of the rows. With no run the tally stands alone. */
const MARGIN = { count: 46, tally: 62, price: 94, optimum: 146 };
const MARGIN_ENTRY = 44;
/** How far a wrapped row reaches past the items, at both ends. */
const TIP = 7;

/** A limit's capacity, with the weight of its items where the shares leave no room for it. */
function capacityNote(figure: Figure, limit: number, spell = capacityLabel): string {
  const given = figure.problem.limits[limit - 1]!;
  const weight = figure.searched ? undefined : figure.commonWeight(limit);
  return weight ? `${capacitySign(given)}, ${t.each(formatNumber(weight))}` : spell(given);
}

export function Staircase({ figure, room, enlarged }: { figure: Figure; room: Size; enlarged: boolean }) {
  const { items, limits } = figure.problem;
  const longestName = Math.max(
    0,
    ...limits.map((_, index) => Math.max(limitLabel(figure.problem, index + 1).length, capacityNote(figure, index + 1).length - 2)),
  );
  const layout = layOutStaircase(items.length, limits.length, longestName, room, figure.shareRange(), enlarged, figure.searched);
  const meeting = figure.pair && meetingOf(figure, figure.pair, layout);
  const rows = (active: boolean) =>
    limits.map(
      (_, index) =>
        figure.active.has(index + 1) === active && (
          <LimitRow key={index} figure={figure} layout={layout} limit={index + 1} meeting={active ? meeting : null} />
        ),
    );
  return (
    <Drawing width={layout.width} height={layout.height} label={t.staircase(items.length, limits.length)}>
      <g aria-hidden="true">
        <Disputes figure={figure} layout={layout} />
        <Stacks figure={figure} layout={layout} />
        <Bystanders>{rows(false)}</Bystanders>
        {meeting && <PairGround layout={layout} meeting={meeting} />}
        <g class="active">{rows(true)}</g>
        {meeting && <PairFigures figure={figure} layout={layout} meeting={meeting} />}
        <Totals figure={figure} layout={layout} />
      </g>
      <Handles problem={figure.problem} layout={layout} />
    </Drawing>
  );
}

function Disputes({ figure, layout }: Props) {
  const top = layout.stacks.marks - Math.min(11, layout.column / 2);
  const inset = layout.column * 0.06;
  return figure.problem.items.map((_, index) => {
    if (figure.status(index + 1) !== "disputed") return null;
    const lastLimit = figure.after.limits.findLastIndex(({ items }) => items.includes(index + 1)) + 1;
    const height = layout.y(lastLimit) + layout.band + Math.min(3, inset) - top;
    return (
      <rect
        key={index}
        class={layout.column < 14 ? "dispute thin" : "dispute"}
        x={layout.x(index + 1) + inset}
        y={top}
        width={layout.column - 2 * inset}
        height={height}
        rx={Math.min(8, layout.column / 4)}
      />
    );
  });
}

/** `meeting` is where the row goes, if it is one of a pair. */
function LimitRow({ figure, layout, limit, meeting }: Props & { limit: number; meeting: Meeting | null }) {
  const { font } = layout;
  const { merge: together, settle } = figure.motionOf(limit);
  const row = figure.row(limit);
  const merge = meeting ? together : 0;
  const moved = (own: number, merged = own) => mix(own, merged, merge);
  const [top, height] = [moved(layout.y(limit), meeting?.top), moved(layout.band, meeting?.height)];
  const zero = moved(layout.y(limit) + layout.band - layout.strip - layout.depth, meeting?.zero);
  const [column, barWidth, scale] = [
    moved(layout.column, meeting?.column),
    moved(layout.barWidth, meeting?.barWidth),
    moved(layout.scale, meeting?.scale),
  ];
  const x = (item: number) => moved(layout.x(item), meeting?.x(item));
  // In a merged pair the upper row's shares stand on the lower row's.
  const lower = meeting && Math.max(...figure.active);
  const beneath = new Map(
    lower && lower !== limit && merge > 0 ? figure.row(lower).cells.map((cell) => [cell.item, cell.share.value]) : [],
  );
  const runs = runsOf(row.cells.map((cell) => cell.item)).map(([from, to]) => ({ x: x(from), width: (to - from + 1) * column }));
  const wrapped = runs.length > 1 && wraps(figure.problem.limits[limit - 1]!);
  const numberLine = layout.overlaid ? top + font + 1 : top + height - 6;
  const bandClass = figure.conflict.has(limit) ? "band conflict" : figure.active.has(limit) ? "band acted" : "band";

  return (
    <g style={{ ...colourOf(limit), "--merge": merge }} data-limit={limit}>
      {runs.map((run, index) =>
        wrapped ? (
          <path key={index} class={bandClass} d={boxPath(run.x - (index ? 0 : TIP), top, run.width + TIP, height, Math.min(9, height / 4), { left: index === 0, right: index > 0 })} />
        ) : (
          <rect key={index} class={bandClass} {...run} y={top} height={height} rx={Math.min(9, height / 4)} />
        ),
      )}
      {row.cells.map(({ item, share, fill }) => {
        const foot = zero - (beneath.get(item) ?? 0) * scale * merge;
        const head = clamp(
          foot - share.value * scale - moved(layout.plinth, 0),
          top,
          top + height - moved(layout.strip, meeting?.strip),
        );
        return (
          <Bar
            key={item}
            x={x(item) + (column - barWidth) / 2}
            width={barWidth}
            from={foot}
            to={head}
            fill={fill}
            look={merge > 0.5 && barWidth >= 8 ? "outlined" : layout.bars}
          />
        );
      })}
      {row.price && !figure.selection && layout.plinth === 0 && (
        <path
          class={layout.overlaid ? "price light" : "price"}
          opacity={1 - merge}
          d={runs.map((run) => `M${run.x + 4} ${zero - row.price!.value * scale}h${run.width - 8}`).join("")}
        />
      )}
      {font > 0 && (
        <g class="middle" font-size={font} opacity={clamp(1 - 2 * merge, 0, 1)}>
          {row.cells.map(({ item, share, taken, change }) => {
            const copies =
              taken > 0 && figure.problem.items[item - 1]?.copies !== undefined && layout.column >= 56
                ? ` ×${formatNumber(taken)}`
                : "";
            const tall = share.value * scale >= font + 4 && barWidth >= 26 && !layout.overlaid;
            return (
              <g key={item}>
                <text class={taken ? "strong" : "faint"} x={x(item) + column / 2} y={numberLine}>
                  {figure.text(share, roomIn(layout.column - 5, font) - copies.length) + copies}
                </text>
                {tall && Math.abs(change) >= 0.005 && (
                  <text
                    class={taken ? "change inverse" : "change"}
                    x={x(item) + column / 2}
                    y={zero - 5}
                    font-size={font - 3}
                    opacity={settle}
                  >
                    {(change > 0 ? "+" : "−") +
                      figure.text({ value: Math.abs(change), exact: null }, roomIn(barWidth, font - 3) - 1)}
                  </text>
                )}
              </g>
            );
          })}
        </g>
      )}
      <RowFigures
        figure={figure}
        layout={layout}
        row={row}
        merge={merge}
        top={moved(
          layout.y(limit),
          meeting ? meeting.top + meeting.height * (limit === lower ? 0.75 : 0.25) - layout.band / 2 : undefined,
        )}
      />
    </g>
  );
}

/** A row's name and capacity, and what it takes. */
function RowFigures({ figure, layout, row, top, merge }: Props & { row: Row; top: number; merge: number }) {
  const { limit, count, price, optimum } = row;
  const { band, left, right } = layout;
  const given = figure.problem.limits[limit - 1]!;
  const name = limitLabel(figure.problem, limit);
  const conflict = figure.conflict.has(limit);
  const sign = capacityNote(figure, limit, capacitySign);
  const direction = figure.direction.get(limit);
  const tally = figure.choosing ? formatNumber(count) + (given.max === undefined ? "" : `/${formatNumber(given.max)}`) : "";

  if (layout.narrow) {
    if (!layout.caption) return null;
    const figures = conflict
      ? t.inConflict
      : [tally && `${t.takes} ${tally}`, price && `${t.price} ${figure.text(price)}`].filter(Boolean).join(" · ");
    return (
      <g font-size="11" opacity={1 - merge}>
        <text x={left} y={top - 5}>
          <tspan class="strong">{shortened(name, 16)}</tspan> <tspan class="faint">{sign}</tspan>
        </text>
        <text class={conflict ? "end strong bad" : "end faint"} x={right - (direction ? 14 : 0)} y={top - 5}>
          {figures}
        </text>
        <Arrow direction={direction} x={right - 5} y={top - 9} size={4.5} />
      </g>
    );
  }

  const middle = top + band / 2;
  const twoLines = band >= 34;
  const font = clamp(layout.pitch - 1, 7, 13);
  const line = middle + font * 0.35;
  const entry = (text: string, column: number, look = "") => (
    <text
      class={look}
      x={right + column}
      y={line}
      font-size={Math.min(font, (font * roomIn(MARGIN_ENTRY, font)) / text.length || font)}
    >
      {text}
    </text>
  );
  return (
    <g class="end" font-size={font}>
      <title>{`${name}: ${capacityLabel(given)}`}</title>
      {twoLines ? (
        <>
          <text class={conflict ? "strong bad" : "strong"} x={left - 14} y={middle - 3} font-size={name.length > 12 ? 12 : 13}>
            {shortened(name, 14)}
          </text>
          <text class="note" x={left - 14} y={middle + 13}>
            {capacityNote(figure, limit)}
          </text>
        </>
      ) : (
        <text
          x={left - 14}
          y={line}
          font-size={Math.min(font, ((left - 14) * 1.7) / (Math.min(name.length, 14) + sign.length + 1), 11)}
        >
          {shortened(name, 14)} <tspan class="faint">{sign}</tspan>
        </text>
      )}
      {conflict && (
        <text class="start strong bad" x={right + 14} y={line}>
          ✕ {t.inConflict}
        </text>
      )}
      {entry(tally, figure.searched ? MARGIN.tally : MARGIN.count)}
      <g opacity={1 - merge}>
        {price && entry(figure.text(price, 6), MARGIN.price)}
        {optimum && entry(figure.text(optimum, 6), MARGIN.optimum, "strong")}
      </g>
      <Arrow
        direction={direction}
        x={right + (twoLines ? MARGIN.price - 8 : 10)}
        y={twoLines ? middle - 14 * (direction ?? 0) : middle}
        size={Math.min(6, band / 2)}
      />
    </g>
  );
}

/** Hides the rows that a merged pair covers. */
function PairGround({ layout, meeting: { top, height } }: { layout: StaircaseLayout; meeting: Meeting }) {
  return <rect class="ground" x="0" y={top - 3} width={layout.width} height={height + 6} opacity={motion.value.merge} />;
}

/** The two-limit problem: its coefficients, then its prices and its optimum. */
function PairFigures({ figure, layout, meeting }: Props & { meeting: Meeting }) {
  const { merge, solve } = motion.value;
  const pair = figure.pair!;
  if (merge === 0) return null;
  const { top, height, zero, x, column, scale, font } = meeting;
  const holds = pair.limits.map((limit) => new Set(figure.after.limits[limit - 1]!.items));
  const threshold = (item: number) =>
    pair.prices.reduce((sum, price, side) => (holds[side]!.has(item) ? sum + figure.amount(price).value : sum), 0);
  const line = (item: number) => `M${x(item)} ${clamp(zero - threshold(item) * scale, top, top + height)}h${column}`;
  return (
    <g opacity={clamp(5 * merge - 4, 0, 1)}>
      <path class="price" opacity={solve} d={pair.items.map(line).join("")} />
      {font > 0 &&
        pair.items.map((item, index) => (
          <g key={item} class="middle" font-size={font}>
            <text class={solve > 0.5 && !pair.x[index] ? "faint" : "strong"} x={x(item) + column / 2} y={top + height - 6}>
              {figure.text(figure.merged(item)!, roomIn(column - 4, font))}
            </text>
            {column > layout.column && (
              <text class="faint" x={x(item) + column / 2} y={top + 11} font-size={Math.min(font, 9.5)}>
                {item}
              </text>
            )}
          </g>
        ))}
      {!layout.narrow && (
        <g class="end" opacity={solve}>
          <text class="note" x={layout.right + MARGIN.optimum} y={top + height / 2 - 14}>
            {t.together}
          </text>
          <text class="strong" x={layout.right + MARGIN.optimum} y={top + height / 2 + 5} font-size="15">
            {figure.text(figure.amount(pair.optimum), 8)}
          </text>
        </g>
      )}
    </g>
  );
}

/** The heads of the right margin, and under it the sum of the rows' optima, which is the bound. */
function Totals({ figure, layout }: Props) {
  const { right, rowsBottom, narrow } = layout;
  if (!figure.choosing || figure.problem.limits.length === 0) return null;
  const edge = narrow ? right : right + MARGIN.optimum;
  const heads = layout.rowsTop - 8;
  const state = inMotion.value ? figure.before : figure.after;
  return (
    <g class="end">
      {!narrow && (
        <text class="note" x={right + (figure.searched ? MARGIN.tally : MARGIN.count)} y={heads}>
          {t.takes}
        </text>
      )}
      {!narrow && !figure.searched && (
        <text class="note" x={right + MARGIN.price} y={heads}>
          {t.price}
        </text>
      )}
      {!narrow && !figure.selection && (
        <>
          <text class="note" x={edge} y={heads}>
            {t.claims}
          </text>
          <line class="rule strong" x1={edge - 44} x2={edge} y1={rowsBottom + 1} y2={rowsBottom + 1} />
          <text x={edge} y={rowsBottom + 19} font-size="14">
            <tspan class="note">{t.bound}</tspan>
            <tspan class="strong accent" dx="8">
              {figure.text(figure.amount(state.exactBound))}
            </tspan>
          </text>
        </>
      )}
    </g>
  );
}
