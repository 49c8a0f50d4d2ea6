// The chart of the plan. From the top, on one axis of dates, it has a pane of rooms, a pane of
// refused requests, and "strips": rows with a figure for each period. The "frame" is the stretch of
// time in view. A "block" is the periods of one type of room, each of which is a limit. Lengths are
// in sixteenths of a rem.
import { useId, useMemo, useRef } from "preact/hooks";
import { IconButton } from "../../../components/planner/Head";
import { lang } from "../../../i18n";
import { limitAt } from "../../../model/schedule";
import { lengthOf } from "../../../model/viewport";
import { PLUS } from "../../../ui/icons";
import { appearance } from "../../../ui/theme";
import { useMedia } from "../../../ui/useMedia";
import { usePanZoom, ZOOM_STEP } from "../../../ui/usePanZoom";
import { UNITS_PER_REM, unitInPixels, useSize } from "../../../ui/useSize";
import {
  choosePeriod,
  frameOf,
  NARROW_SCREEN,
  panTo,
  chosenPeriodOf,
  chosenBlockOf,
  meanStayLength,
  zoom,
  type PlanView,
} from "../focus";
import { FIT, MINUS } from "../icons";
import type { Gains } from "../planned";
import { t } from "../strings";
import { periodSummary, frameName, periodName, typeName, unitOf } from "../words";
import { Axis, spanStyle, seriesOf, Strip } from "./bands";
import "./chart.css";
import { useDragging } from "./dragging";
import { Key } from "./Key";
import { marksOf } from "./marks";
import { Overview } from "./Overview";
import { currentTheme } from "./paint";
import { Pane } from "./Pane";
import { refusedRows, roomRows } from "./rows";

/** The width of the labels left of the plot. Names of rooms need more than numbers do. */
const GUTTER = { counted: { wide: 88, narrow: 60 }, named: { wide: 104, narrow: 72 } };
/** The most rooms that count as few, and so get taller rows. */
const FEW_ROOMS = 8;
/** The greatest height of a row. */
const MAX_ROW_HEIGHT = { few: 32, many: 20 };
/** The greatest height of the pane of refusals. It ends in half a row, to show that it scrolls. */
const MAX_REFUSED_HEIGHT = { few: 208, many: 110 };
/** The height that the pane of rooms may take however short the screen is. */
const BASE_ROOMS_HEIGHT = 240;
/** The height of all else on the first screen. On a tall screen the rooms get the rest. */
const REST_OF_SCREEN_HEIGHT = 530;
/** How many periods each key moves the chosen one by. */
const PERIOD_KEYS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageUp: -7,
  PageDown: 7,
  Home: -Infinity,
  End: Infinity,
};

/** `gains` is what one more room would add in each period, once that is known. */
export function Chart({ view, gains }: { view: PlanView; gains: Gains | undefined }) {
  const { planned } = view;
  const { schedule, x: selection } = planned;
  const hasNamedRooms = planned.rules !== undefined;
  /** The box of the date axis, which is measured for the width of the plot. */
  const axisBox = useRef<HTMLDivElement>(null);
  const keysHintId = useId();
  const screenSize = useMedia(NARROW_SCREEN) ? "narrow" : "wide";
  const gutter = GUTTER[hasNamedRooms ? "named" : "counted"][screenSize];
  const plotWidth = useSize(axisBox)?.width ?? 0;
  const frame = frameOf(view);
  const rooms = useMemo(() => roomRows(planned), [planned]);
  const refused = useMemo(() => refusedRows(schedule, selection), [planned]);
  const stayLength = useMemo(() => meanStayLength(schedule), [planned]);
  const marks = useMemo(
    () => marksOf(schedule, frame, plotWidth),
    [schedule, frame.from, frame.to, plotWidth, lang.value],
  );
  const theme = useMemo(currentTheme, [appearance.value]);
  const dragging = useDragging();
  const panZoom = usePanZoom({
    view: () => frameOf(view),
    panTo: (start) => panTo(view, start),
    zoom: (factor, pivot) => zoom(view, factor, pivot),
    gutter,
    plotWidth,
  });
  const fewOrMany = (rooms?.length ?? 0) <= FEW_ROOMS ? "few" : "many";
  const paneProps = {
    view,
    dragging,
    keysHintId,
    marks,
    theme,
    gutter,
    width: gutter + plotWidth,
    maxRowHeight: MAX_ROW_HEIGHT[fewOrMany],
    typicalStayWidth: (stayLength * plotWidth) / lengthOf(frame),
  };
  return (
    <div class="plan-chart" style={{ "--gutter": `${gutter / UNITS_PER_REM}rem` }}>
      <ChartHead view={view} />
      <div class="plan-bands" {...panZoom}>
        <div class="plan-band">
          <span class="eyebrow">{t.room}</span>
          <div ref={axisBox}>
            <Axis marks={marks} frame={frame} />
          </div>
        </div>
        {!rooms && <p class="hint plan-none">{t.tooManyRooms}</p>}
        {plotWidth > 0 && rooms && rooms.length > 0 && (
          <Pane
            {...paneProps}
            label={t.chart}
            rows={rooms}
            hasNamedRooms={hasNamedRooms}
            maxHeight={Math.max(
              BASE_ROOMS_HEIGHT,
              innerHeight / unitInPixels() - REST_OF_SCREEN_HEIGHT,
            )}
          />
        )}
        <p class="eyebrow plan-divide">{t.refused}</p>
        {refused.length === 0 && <p class="hint plan-none">{t.noneRefused}</p>}
        {plotWidth > 0 && refused.length > 0 && (
          <Pane
            {...paneProps}
            label={t.refusedChart}
            rows={refused}
            maxHeight={MAX_REFUSED_HEIGHT[fewOrMany]}
          />
        )}
        {chosenBlockOf(view).group !== undefined && <TypeChoice view={view} />}
        <PeriodStrips view={view} gains={gains} width={plotWidth} />
      </div>
      <Key planned={planned} />
      {hasNamedRooms && <p class="hint plan-drag-hint">{t.dragHint}</p>}
      <p id={keysHintId} class="hint plan-keys">
        {t.keyboardHelp} {hasNamedRooms && t.holdKeyboardHelp}
      </p>
    </div>
  );
}

/** The line above the chart: the dates in view, the overview and the zoom buttons. */
function ChartHead({ view }: { view: PlanView }) {
  const dates = frameName(view.planned.schedule, frameOf(view));
  const isWhole = view.frame.value === null;
  return (
    <div class="plan-chart-head">
      <h3>{dates}</h3>
      {!isWhole && <Overview view={view} dates={dates} />}
      <div class="row">
        <IconButton
          small
          label={t.zoomOut}
          path={MINUS}
          disabled={isWhole}
          onClick={() => zoom(view, ZOOM_STEP)}
        />
        <IconButton small label={t.zoomIn} path={PLUS} onClick={() => zoom(view, 1 / ZOOM_STEP)} />
        <IconButton
          small
          label={t.showAll}
          path={FIT}
          disabled={isWhole}
          onClick={() => zoom(view, Infinity)}
        />
      </div>
    </div>
  );
}

/** The drop-down above the strips, which chooses the type of room whose figures they show. */
function TypeChoice({ view }: { view: PlanView }) {
  const { calendar, types, opens } = view.planned.schedule;
  const period = chosenPeriodOf(view);
  const choose = (type: number) =>
    choosePeriod(view, limitAt(calendar.blocks[type]!, opens[period]!));
  // Without this, the enclosing chart would use the keys and the pointer to pan.
  const stopPropagation = (event: Event) => event.stopPropagation();
  return (
    <p class="plan-type-choice" onKeyDown={stopPropagation} onPointerDown={stopPropagation}>
      <span class="eyebrow" aria-hidden="true">
        {t.figuresForType}
      </span>
      <select
        class="small"
        aria-label={t.type}
        value={types[period]}
        onChange={({ currentTarget }) => choose(currentTarget.selectedIndex)}
      >
        {calendar.blocks.map(({ group }, type) => (
          <option key={type} value={type}>
            {typeName(group)}
          </option>
        ))}
      </select>
    </p>
  );
}

interface PeriodStripsProps {
  view: PlanView;
  gains: Gains | undefined;
  width: number;
}

/** The strips of figures, on which a period is chosen. */
function PeriodStrips({ view, gains, width }: PeriodStripsProps) {
  const { planned } = view;
  const { schedule } = planned;
  const frame = frameOf(view);
  const block = chosenBlockOf(view);
  const period = chosenPeriodOf(view);
  const periodCount = block.cuts.length - 1;
  const strips = useMemo(
    () => seriesOf(planned, block, gains),
    [planned, block, gains, lang.value],
  );
  const choosePeriodAtPointer = ({
    clientX,
    currentTarget,
  }: MouseEvent & { currentTarget: Element }) => {
    const box = currentTarget.getBoundingClientRect();
    const instant = frame.from + ((clientX - box.left) / box.width) * lengthOf(frame);
    choosePeriod(view, limitAt(block, instant));
  };
  const handleKey = (event: KeyboardEvent) => {
    const move = PERIOD_KEYS[event.key];
    if (move === undefined) return;
    event.preventDefault();
    choosePeriod(
      view,
      Math.max(block.first, Math.min(block.first + periodCount - 1, period + move)),
    );
  };
  return (
    <div class="plan-band plan-periods">
      <div aria-hidden="true">
        {strips.map(({ id, label }) => (
          <span key={id}>{label}</span>
        ))}
      </div>
      <div
        role="slider"
        tabIndex={0}
        aria-label={t.period[unitOf(schedule)]}
        aria-valuemin={1}
        aria-valuemax={periodCount}
        aria-valuenow={period - block.first + 1}
        aria-valuetext={`${periodName(schedule, period)}: ${periodSummary(planned, period)}`}
        onClick={choosePeriodAtPointer}
        onKeyDown={handleKey}
      >
        <i style={spanStyle(frame, schedule.opens[period]!, schedule.closes[period]!)} />
        {strips.map((series) => (
          <Strip key={series.id} {...{ schedule, block, series, frame, width }} />
        ))}
      </div>
    </div>
  );
}
