// The overview: the drawing of a problem too large for numbers, on a canvas that zooms and pans.
// *Places* are what runs along its axis: the items, or the limits if the problem is given by
// columns. A small *map* at the top shows the whole problem. overview-paint.ts does the painting.
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { formatNumber, lang, strings } from "../../i18n";
import type { Selection } from "../../model/frames";
import { hasSizes } from "../../model/incidence";
import { lengthOf, viewportWithin, zoomedViewport, type Viewport } from "../../model/viewport";
import type { Scene } from "../../session/run";
import { Icon } from "../../ui/Icon";
import { appearance, colourOfToken } from "../../ui/theme";
import { usePanZoom, ZOOM_STEP } from "../../ui/usePanZoom";
import { UNITS_PER_REM, unitInPixels, type Size } from "../../ui/useSize";
import { lanesOf, outlineOf, profileOf } from "./overview-model";
import { MAP_HEIGHT, paintOverview } from "./overview-paint";
import { t as pictureStrings } from "./strings";
import { cutToLength } from "./text";
import "./overview.css";

const t = strings(
  {
    inView: (areLimits: boolean, first: number, last: number, total: number) =>
      `${areLimits ? "Limits" : "Items"} ` +
      `${formatNumber(first)}–${formatNumber(last)} of ${formatNumber(total)}`,
    position: "Position in the problem",
    zoomIn: "Zoom in",
    zoomOut: "Zoom out",
    whole: "Whole",
  },
  {
    inView: (areLimits, first, last, total) =>
      `${areLimits ? "Ограничения" : "Предметы"} ` +
      `${formatNumber(first)}–${formatNumber(last)} из ${formatNumber(total)}`,
    position: "Положение в задаче",
    zoomIn: "Приблизить",
    zoomOut: "Отдалить",
    whole: "Целиком",
  },
);

/** The fewest places (items or limits along the axis) that the view zooms in to. */
const MIN_PLACES = 20;
/**
 * How many places are in view at first. A long ladder (a problem whose limits are ranges of items)
 * would be one thin diagonal line as a whole, so it opens zoomed in far enough to show each limit.
 * So does a problem whose items are packed into shared horizontal lanes.
 */
const FIRST_VIEW = { ladder: 300, lanes: 120 };
/** The height of the toolbar, in sixteenths of a rem. */
const TOOLBAR_HEIGHT = 36;
/**
 * The view is centred on the step's first limit if that starts before the view, or past this
 * fraction of its width.
 */
const VISIBLE_PART = 0.9;
/** The most characters of a name on the axis. */
const MAX_NAME_LENGTH = 14;
/** The font size of the canvas's labels, in sixteenths of a rem. */
const FONT_SIZE = 11;
/** The SVG paths of the minus and the plus on the zoom buttons. */
const ZOOM_ICONS = { out: "M3 8h10", in: "M3 8h10M8 3v10" };

interface Props {
  scene: Scene;
  selection: Selection | null;
  /** The limits that cannot hold together, numbered from 1. Empty if the problem is feasible. */
  conflict: number[];
  available: Size;
}

export function Overview({ scene: { problem, step }, selection, conflict, available }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const outline = useMemo(() => outlineOf(problem), [problem]);
  const profile = useMemo(() => profileOf(problem, outline, selection), [outline, selection]);
  const { places, byColumns } = outline;
  const usesLanes = useMemo(() => byColumns && (problem.cyclic || hasSizes(problem)), [problem]);
  const lanes = useMemo(
    () => (usesLanes ? lanesOf(outline, selection) : null),
    [outline, selection?.x],
  );
  const size = { width: available.width, height: available.height - TOOLBAR_HEIGHT };

  const whole = { from: 0, to: Math.max(1, places) };
  // A *stretch* is a run of consecutive places, and a limit that is a plain range has just one.
  const isLadder = !byColumns && outline.stretches.length <= problem.limits.length;
  let firstLength = whole.to;
  if (isLadder) firstLength = FIRST_VIEW.ladder;
  else if (usesLanes) firstLength = FIRST_VIEW.lanes;
  // The viewport is null until the view is first moved.
  const [requestedViewport, setViewport] = useState<Viewport | null>(null);
  const viewport = viewportWithin(
    whole,
    requestedViewport?.from ?? 0,
    requestedViewport ? lengthOf(requestedViewport) : firstLength,
  );
  // The same viewport, in the form that the painter takes. Both are measured in places.
  const view = { start: viewport.from, size: lengthOf(viewport) };
  const panTo = (from: number) => setViewport(viewportWithin(whole, from, view.size));
  const centreOn = (place: number) => panTo(place - view.size / 2);
  const zoom = (factor: number, pivot?: number) =>
    setViewport(zoomedViewport(whole, viewport, { factor, pivot, minLength: MIN_PLACES }));
  const panZoom = usePanZoom({
    view: () => viewport,
    panTo,
    zoom,
    gutter: 0,
    plotWidth: size.width,
  });
  const markedLimits = conflict.length > 0 ? conflict : (step?.limits ?? []);

  useEffect(() => setViewport(null), [places, byColumns]);

  useEffect(() => {
    const [limit] = markedLimits;
    const place = byColumns
      ? limit
      : outline.stretches.find((stretch) => stretch.number === limit)?.start;
    if (
      place !== undefined &&
      (place < view.start || place > view.start + view.size * VISIBLE_PART)
    )
      centreOn(place);
  }, [step, conflict[0]]);

  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || places === 0) return;
    const density = devicePixelRatio * unitInPixels();
    context.canvas.width = size.width * density;
    context.canvas.height = size.height * density;
    context.scale(density, density);
    context.font = `${FONT_SIZE}px ${getComputedStyle(context.canvas).fontFamily}`;
    const placeName = (place: number) =>
      cutToLength(
        (byColumns ? problem.limits : problem.items)[place - 1]?.name ?? "",
        MAX_NAME_LENGTH,
      ) || formatNumber(place);
    paintOverview(context, size, view, {
      outline,
      profile,
      lanes,
      selection,
      marked: new Set(markedLimits),
      isConflict: conflict.length > 0,
      placeName,
      colour: colourOfToken,
    });
  }, [profile, step, conflict[0], view.start, view.size, available, appearance.value, lang.value]);

  /** The pointer's position as a fraction of the canvas's width. */
  const fractionAcross = (event: MouseEvent) => event.offsetX / unitInPixels() / size.width;
  // A drag that begins on the map at the top moves the view to the pointer.
  const isOnMap = useRef(false);
  const onPointerDown = (event: PointerEvent & { currentTarget: Element }) => {
    isOnMap.current = event.offsetY / unitInPixels() <= MAP_HEIGHT;
    if (!isOnMap.current) return panZoom.onPointerDown(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    centreOn(fractionAcross(event) * places);
  };
  const onPointerMove = (event: PointerEvent & { currentTarget: Element }) => {
    if (isOnMap.current && event.buttons > 0) centreOn(fractionAcross(event) * places);
    else panZoom.onPointerMove(event);
  };
  const first = Math.floor(viewport.from) + 1;
  const last = Math.min(places, Math.ceil(viewport.to));
  const rangeText = t.inView(byColumns, first, last, places);

  return (
    <div class="overview" style={{ width: `${size.width / UNITS_PER_REM}rem` }}>
      <canvas
        ref={canvas}
        role="img"
        aria-label={pictureStrings.overview(problem.items.length, problem.limits.length)}
        style={{
          width: `${size.width / UNITS_PER_REM}rem`,
          height: `${size.height / UNITS_PER_REM}rem`,
        }}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onWheel={panZoom.onWheel}
        onDblClick={(event) => zoom(1 / ZOOM_STEP, fractionAcross(event))}
      />
      <div class="overview-tools">
        <span class="hint" data-testid="in-view">
          {rangeText}
        </span>
        <input
          type="range"
          aria-label={t.position}
          aria-valuetext={rangeText}
          min={0}
          max={Math.ceil(places - view.size)}
          step="any"
          value={view.start}
          disabled={view.size >= places}
          onInput={(event) => panTo(event.currentTarget.valueAsNumber)}
        />
        <button
          class="small icon"
          aria-label={t.zoomOut}
          title={t.zoomOut}
          onClick={() => zoom(ZOOM_STEP)}
        >
          <Icon path={ZOOM_ICONS.out} />
        </button>
        <button
          class="small icon"
          aria-label={t.zoomIn}
          title={t.zoomIn}
          onClick={() => zoom(1 / ZOOM_STEP)}
        >
          <Icon path={ZOOM_ICONS.in} />
        </button>
        <button class="small" onClick={() => setViewport(whole)}>
          {t.whole}
        </button>
      </div>
    </div>
  );
}
