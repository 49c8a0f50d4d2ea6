// Paints the overview of a large problem on a canvas. From the top down it has a *map* of the whole
// problem with a frame round the part in view, a *profile* (a bar chart) of that part, an axis, and
// the matrix. *Places* are the items or limits along the axis, and *spans* are the limits or items
// that lie along them, each in one or more *stretches*. overview-model.ts makes the data.
import { formatNumber } from "../../i18n";
import type { Selection } from "../../model/frames";
import { LIMIT_COLOURS } from "../../ui/colours";
import type { Size } from "../../ui/useSize";
import type { Lanes, Outline, Profile, Stretch } from "./overview-model";

// Lengths are in sixteenths of a rem.

/** The height of the map. */
export const MAP_HEIGHT = 30;
/** The space under the map, and that under the axis for its labels. */
const GAP = { underMap: 16, underAxis: 26 };
/**
 * The profile's fraction of the height, for a problem given by columns and for one given by rows.
 */
const PROFILE_PART = { byColumns: 0.28, byRows: 0.18 };
/** About how far apart the axis is labelled. */
const LABEL_SPACING = 100;
/** The opacities in the matrix. A *cell* is one item's place in one limit's span. */
const OPACITY = {
  /** An item that is left out. */
  left: 0.3,
  /** A span behind cells that show weights. */
  underWeights: 0.08,
  /** A span behind plain cells, or any span while there is no selection. */
  underCells: 0.22,
  /** Any other span. */
  plain: 0.9,
  /** The cell of an item that is left out. */
  leftCell: 0.25,
};
/**
 * About the most stretches that are painted when each span has its own row. More are thinned out,
 * as they would cover the same pixels.
 */
const MAX_PAINTED = 5000;
/** The greatest height of a row: a plain one, and one whose cells show their weights by height. */
const MAX_ROW_HEIGHT = { plain: 22, weighted: 120 };
/** The space kept free at the edge of the map and of the rows, so that outlines are not clipped. */
const EDGE = 2;
/**
 * The frame on the map round the part in view: its least width, the width of its line, and the
 * opacity of the veil that dims the rest of the map.
 */
const VIEW_FRAME = { minWidth: 5, line: 1.5, veil: 0.6 };
/** The least size of a bar or a cell that is parted from its neighbour by a gap. */
const MIN_SIZE_WITH_GAP = 4;
/** The greatest gap between two spans. */
const SPAN_GAP = 1.5;
/**
 * The least width of a span or a cell, and the least height of a row with cells or its own colour.
 */
const MIN_VISIBLE = { width: 1.5, height: 2 };
/** The capacity curve: its line's width, and how far above it the peak's label stands. */
const CURVE = { line: 1.25, labelRise: 4 };
/** A tick under the axis: its width, its length, and the distance down to its label's baseline. */
const TICK = { width: 1, length: 4, baseline: 16 };
/** The gap between two bars of the profile, or two cells, that are wide enough to have one. */
const BAR_GAP = 1;
/** The width added to a bar that has no gap, so that no seam shows between it and the next. */
const BAR_OVERLAP = 0.5;
/** The gap between two spans in lanes is at most a column's width or a lane's height over this. */
const SIZE_PER_GAP = 4;
/** The least height at which a span or a cell is painted. */
const MIN_THICKNESS = 1;
/** How far the outline of a marked limit stands off from its span. */
const MARK_OUTSET = 1;
/** The axis is labelled at multiples of one of these times a power of ten. */
const LABEL_STEPS = [1, 2, 5];
/** The distance from the end of a place back to its centre, in places. */
const PLACE_CENTRE = 0.5;

/** The places in view: the first, from 0, and how many. Neither need be a whole number. */
interface VisiblePlaces {
  start: number;
  size: number;
}

/** What to paint. */
interface PaintInput {
  /** The shape of the matrix: its places and stretches. */
  outline: Outline;
  profile: Profile;
  /** The items packed into shared lanes. If null, each span has a row of its own. */
  lanes: Lanes | null;
  selection: Selection | null;
  /** The limits to outline, numbered from 1. */
  marked: ReadonlySet<number>;
  /** Whether the marked limits are ones that cannot hold together. */
  isConflict: boolean;
  /** The label of a place on the axis, by its number from 1. */
  placeName: (place: number) => string;
  /** The colour of a design token of the style sheet, such as "ink". */
  colour: (token: string) => string;
}

type Context = CanvasRenderingContext2D;

export function paintOverview(
  context: Context,
  size: Size,
  view: VisiblePlaces,
  input: PaintInput,
): void {
  const { colour, outline } = input;
  const profileTop = MAP_HEIGHT + GAP.underMap;
  const axis =
    profileTop + Math.round(size.height * PROFILE_PART[outline.byColumns ? "byColumns" : "byRows"]);
  context.fillStyle = colour("surface");
  context.fillRect(0, 0, size.width, size.height);
  paintProfile(
    context,
    size.width,
    EDGE,
    MAP_HEIGHT - EDGE,
    { start: 0, size: outline.places },
    input,
  );
  paintViewFrame(context, size.width, view, input);
  paintProfile(context, size.width, profileTop, axis, view, input);
  paintAxis(context, size.width, axis, view, input);
  if (input.lanes) paintLanes(context, size, axis + GAP.underAxis, view, input.lanes, input);
  else paintStretches(context, size, axis + GAP.underAxis, view, input);
  if (!outline.byColumns) return;
  const columnWidth = size.width / view.size;
  context.strokeStyle = colour(input.isConflict ? "bad" : "ink");
  for (const limit of input.marked)
    context.strokeRect(
      (limit - 1 - view.start) * columnWidth,
      axis + GAP.underAxis - EDGE,
      columnWidth,
      size.height - axis - GAP.underAxis,
    );
}

/** Paints the frame round the part in view on the map, and dims the rest. */
function paintViewFrame(
  context: Context,
  width: number,
  view: VisiblePlaces,
  { outline, colour }: PaintInput,
): void {
  const length = Math.max(VIEW_FRAME.minWidth, (view.size / outline.places) * width);
  const x = Math.min((view.start / outline.places) * width, width - length);
  context.globalAlpha = VIEW_FRAME.veil;
  context.fillStyle = colour("surface");
  context.fillRect(0, 0, x, MAP_HEIGHT);
  context.fillRect(x + length, 0, width, MAP_HEIGHT);
  context.globalAlpha = 1;
  context.strokeStyle = colour("ink");
  const { line } = VIEW_FRAME;
  context.lineWidth = line;
  context.strokeRect(x + line / 2, line / 2, length - line, MAP_HEIGHT - line);
}

/**
 * Paints the bar chart of the places in `view`, between the y coordinates `top` and `floor`. If the
 * places are too thin to see, each bar is the mean of several.
 */
function paintProfile(
  context: Context,
  width: number,
  top: number,
  floor: number,
  view: VisiblePlaces,
  { profile, outline, colour }: PaintInput,
): void {
  const placesPerBin = Math.ceil(view.size / width);
  const pitch = width / view.size;
  const bins: { x: number; total: number; selected: number }[] = [];
  for (
    let from = Math.floor(view.start / placesPerBin) * placesPerBin;
    from < Math.min(outline.places, view.start + view.size);
    from += placesPerBin
  ) {
    const to = Math.min(outline.places, from + placesPerBin);
    const mean = (sums: Float64Array) => (sums[to]! - sums[from]!) / (to - from);
    bins.push({
      x: (from - view.start) * pitch,
      total: mean(profile.total),
      selected: mean(profile.selected),
    });
  }
  const peak = Math.max(...bins.map((bin) => Math.max(bin.total, bin.selected))) || 1;
  const level = (amount: number) => floor - (amount / peak) * (floor - top);
  const thickness =
    pitch >= MIN_SIZE_WITH_GAP ? pitch - BAR_GAP : Math.ceil(pitch * placesPerBin + BAR_OVERLAP);
  const fill = (side: "total" | "selected", token: string) => {
    context.fillStyle = colour(token);
    for (const bin of bins)
      context.fillRect(bin.x, level(bin[side]), thickness, floor - level(bin[side]));
  };
  fill("total", "line");
  fill("selected", "limit-0");
  if (!outline.byColumns) return;
  context.beginPath();
  for (const { x, total } of bins) {
    context.lineTo(x, level(total));
    context.lineTo(x + pitch * placesPerBin, level(total));
  }
  context.strokeStyle = colour("ink");
  context.lineWidth = CURVE.line;
  context.stroke();
  // The map has no label for its peak.
  if (top < MAP_HEIGHT) return;
  context.fillStyle = colour("muted");
  context.fillText(formatNumber(peak, 0), 0, top - CURVE.labelRise);
}

function paintAxis(
  context: Context,
  width: number,
  y: number,
  view: VisiblePlaces,
  { placeName, colour }: PaintInput,
): void {
  const roughStep = Math.max(1, (view.size / width) * LABEL_SPACING);
  const power = 10 ** Math.floor(Math.log10(roughStep));
  const labelStep = power * (LABEL_STEPS.find((factor) => factor * power >= roughStep) ?? 10);
  context.fillStyle = colour("muted");
  for (
    let place = Math.max(labelStep, Math.ceil(view.start / labelStep) * labelStep);
    place <= view.start + view.size;
    place += labelStep
  ) {
    const x = ((place - PLACE_CENTRE - view.start) / view.size) * width;
    const name = placeName(place);
    const length = context.measureText(name).width;
    context.fillRect(x - TICK.width / 2, y, TICK.width, TICK.length);
    context.fillText(
      name,
      Math.max(0, Math.min(x - length / 2, width - length)),
      y + TICK.baseline,
    );
  }
}

/** Paints the items in view in their shared lanes, from the y coordinate `top` down. */
function paintLanes(
  context: Context,
  { width, height }: Size,
  top: number,
  view: VisiblePlaces,
  lanes: Lanes,
  { outline, selection, colour }: PaintInput,
): void {
  const pitch = Math.min(MAX_ROW_HEIGHT.plain, (height - top - EDGE) / lanes.count);
  const columnWidth = width / view.size;
  const chosenColour = colour("limit-0");
  const leftOutColour = colour("line-strong");
  const seam = {
    across: Math.min(SPAN_GAP, columnWidth / SIZE_PER_GAP),
    down: Math.min(SPAN_GAP, pitch / SIZE_PER_GAP),
  };
  for (const [index, { number, start, end }] of outline.stretches.entries()) {
    if (end <= view.start || start >= view.start + view.size) continue;
    const taken = selection?.x[number - 1];
    context.fillStyle = taken ? chosenColour : leftOutColour;
    context.globalAlpha = taken ? 1 : OPACITY.left;
    context.fillRect(
      (start - view.start) * columnWidth,
      top + lanes.first[index]! * pitch,
      (end - start) * columnWidth - seam.across,
      lanes.thickness[index]! * pitch - seam.down,
    );
  }
  context.globalAlpha = 1;
}

/** Paints the spans in view, each in a row of its own, from the y coordinate `top` down. */
function paintStretches(
  context: Context,
  { width, height }: Size,
  top: number,
  view: VisiblePlaces,
  input: PaintInput,
): void {
  const { outline, selection, marked, colour } = input;
  const visible = outline.stretches.filter(
    ({ start, end }) => end > view.start && start < view.start + view.size,
  );
  const startsRow = (index: number) => visible[index]!.number !== visible[index - 1]?.number;
  // A row's height is `pitch` times the `size` of its stretches.
  const totalRowSize = visible.reduce(
    (sum, { size }, index) => sum + (startsRow(index) ? size : 0),
    0,
  );
  const pitch = Math.min(
    MAX_ROW_HEIGHT[outline.weightFraction ? "weighted" : "plain"],
    (height - top - EDGE) / totalRowSize,
  );
  const columnWidth = width / view.size;
  const stride = Math.ceil(visible.length / MAX_PAINTED);
  const palette = Array.from({ length: LIMIT_COLOURS }, (_, index) => colour(`limit-${index}`));
  const leftOutColour = colour("line-strong");
  const emphasis = colour(input.isConflict ? "bad" : "ink");
  const leftAndLengthOf = ({ start, end }: Stretch) =>
    [
      (start - view.start) * columnWidth,
      Math.max(MIN_VISIBLE.width, (end - start) * columnWidth),
    ] as const;
  const paintsCells =
    selection &&
    !outline.byColumns &&
    columnWidth >= MIN_VISIBLE.width &&
    pitch >= MIN_VISIBLE.height;

  let opacity = OPACITY.plain;
  if (paintsCells && outline.weightFraction) opacity = OPACITY.underWeights;
  else if (paintsCells || !selection) opacity = OPACITY.underCells;
  const hasOneColour = outline.byColumns || pitch < MIN_VISIBLE.height;

  let y = top;
  let nextRowTop = top;
  for (const [index, stretch] of visible.entries()) {
    const rowHeight = stretch.size * pitch;
    if (startsRow(index)) {
      y = nextRowTop;
      nextRowTop += rowHeight;
    }
    const isMarked = !outline.byColumns && marked.has(stretch.number);
    if (index % stride !== 0 && !isMarked) continue;
    const [x, length] = leftAndLengthOf(stretch);
    const thickness = Math.max(
      MIN_THICKNESS,
      rowHeight >= MIN_SIZE_WITH_GAP ? rowHeight - SPAN_GAP : rowHeight,
    );
    const isLeftOut = outline.byColumns && selection && !selection.x[stretch.number - 1];
    const spanColour = palette[hasOneColour ? 0 : (stretch.number - 1) % LIMIT_COLOURS]!;
    context.fillStyle = isLeftOut ? leftOutColour : spanColour;
    context.globalAlpha = isLeftOut ? OPACITY.left : opacity;
    context.fillRect(x, y, length, thickness);
    context.globalAlpha = 1;
    if (paintsCells) {
      for (
        let place = Math.max(stretch.start, Math.floor(view.start));
        place < Math.min(stretch.end, view.start + view.size);
        place++
      ) {
        if (!selection.x[place] && !outline.weightFraction) continue;
        const cellHeight = Math.max(
          MIN_THICKNESS,
          thickness * (outline.weightFraction?.(stretch.number, place + 1) ?? 1),
        );
        context.globalAlpha = selection.x[place] ? 1 : OPACITY.leftCell;
        context.fillRect(
          (place - view.start) * columnWidth,
          y + thickness - cellHeight,
          columnWidth >= MIN_SIZE_WITH_GAP ? columnWidth - BAR_GAP : columnWidth,
          cellHeight,
        );
      }
      context.globalAlpha = 1;
    }
    if (!isMarked) continue;
    context.strokeStyle = emphasis;
    context.strokeRect(
      x - MARK_OUTSET,
      y - MARK_OUTSET,
      length + 2 * MARK_OUTSET,
      thickness + 2 * MARK_OUTSET,
    );
  }
}
