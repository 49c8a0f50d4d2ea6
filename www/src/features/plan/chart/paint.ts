// Paints the visible part of one pane of the chart on a canvas: the grid, a bar for each stay (a
// booking, given by its index), the times when rooms are closed, and the labels on the left.
// Lengths are in sixteenths of a rem.
import { money } from "../../../components/planner/amounts";
import { endOf, startOf } from "../../../model/schedule";
import { lengthOf, type Viewport } from "../../../model/viewport";
import { colourOfToken } from "../../../ui/theme";
import type { Planned } from "../planned";
import { t } from "../strings";
import { nameOf, STATUSES, statusOf, typeName, type Status } from "../words";
import type { Drop } from "./dragging";
import type { Mark } from "./marks";
import { staysWithin, type Row } from "./rows";

/** The least height of a row whose bars have text. A thinner row has plain bars. */
const MIN_TEXT_ROW_HEIGHT = 14;
/** The least height of a row whose text is in the larger font. */
const MIN_LARGE_FONT_ROW_HEIGHT = 24;
/** The font sizes: two for the bars, and one for the labels in the gutter. */
const FONT_SIZE = { small: 11, large: 12.5, gutter: 12 };
/** The space between words and the edge of their bar or of the gutter. */
const PADDING = 6;
/** The least width in which a bar's words are written. */
const MIN_TEXT_WIDTH = 16;
/**
 * The shape of a bar with words: the radius of its corners, the gap at each end, and the gap above
 * and below it as a fraction of the row's height.
 */
const BAR = { radius: 4, endGap: 1.5, insetFraction: 1 / 12 };
/**
 * The shape of a bar with no text: its least width and height, the gap at its end, and its height
 * as a fraction of the row's.
 */
const THIN_BAR = { minWidth: 0.6, minHeight: 0.8, endGap: 0.7, heightFraction: 0.8 };
/** The outline of the chosen stay, and of a drag's target. */
const OUTLINE = { width: 1.75, radius: 5, minWidth: 3, minHeight: 2, inset: 1, dashes: [4, 3] };
/** The thickness of a grid line. */
const HAIRLINE = 0.5;
/** The distance between the slanted lines that mark a closed room. */
const HATCH_DISTANCE = 7;
/** The opacity of a bar's value, and of the preview of a drag. */
const FAINT_OPACITY = 0.75;
/** The choices of n for labelling every nth room. The least that keeps the labels apart is used. */
const LABEL_INTERVALS = [1, 5, 10, 20, 50, 100, 1000];

/**
 * Reads the canvas's colours and font from the CSS, so that it matches the legend and the print.
 */
export function currentTheme() {
  const coloursOf = (status: Status) => ({
    fill: colourOfToken(`${status}-fill`),
    edge: colourOfToken(`${status}-edge`),
  });
  const statuses = Object.fromEntries(STATUSES.map((status) => [status, coloursOf(status)]));
  return {
    statuses: statuses as Record<Status, ReturnType<typeof coloursOf>>,
    text: colourOfToken("ink"),
    muted: colourOfToken("muted"),
    onAccent: colourOfToken("on-accent"),
    line: colourOfToken("line"),
    strongLine: colourOfToken("line-strong"),
    surface: colourOfToken("surface"),
    weekend: colourOfToken("weekend"),
    chosenPeriod: colourOfToken("chosen-period"),
    font: getComputedStyle(document.body).fontFamily,
  };
}

/** All that a pane shows. */
export interface Scene {
  planned: Planned;
  rows: readonly Row[];
  /** The stretch of time in view. */
  frame: Viewport;
  /** The instants on the axis of time that get a grid line. */
  marks: readonly Mark[];
  /** The chosen stay, which is outlined. */
  chosen: number | undefined;
  /** The index of the chosen period, which is shaded. */
  period: number;
  /** The preview of a drag in progress. */
  drop: Drop | null;
  /** Whether the bars give their values. They do not where all are worth 1. */
  hasValues: boolean;
  theme: ReturnType<typeof currentTheme>;
  /** The width of the labels, left of the plot. */
  gutter: number;
  /** The size of the canvas, with the gutter. */
  width: number;
  height: number;
  rowHeight: number;
  /** The height of the rows that have scrolled out above. */
  scrolled: number;
}

type Context = CanvasRenderingContext2D;

const xOf = ({ gutter, width, frame }: Scene, instant: number) =>
  gutter + ((instant - frame.from) / lengthOf(frame)) * (width - gutter);

const topOf = ({ rowHeight, scrolled }: Scene, row: number) => row * rowHeight - scrolled;

const hasText = ({ rowHeight }: Scene) => rowHeight >= MIN_TEXT_ROW_HEIGHT;

/** The indices of the rows that are in view. */
function visibleRows({ rows, rowHeight, scrolled, height }: Scene): number[] {
  const first = Math.max(0, Math.floor(scrolled / rowHeight));
  const end = Math.min(rows.length, Math.ceil((scrolled + height) / rowHeight));
  return Array.from({ length: end - first }, (_, offset) => first + offset);
}

/** The text, cut short with an ellipsis if it is wider than `width`. */
function truncateToFit(context: Context, text: string, width: number): string {
  const fullWidth = context.measureText(text).width;
  if (fullWidth <= width) return text;
  // The ellipsis is given the room of two average characters.
  const keptLength = Math.floor((text.length * width) / fullWidth) - 2;
  return keptLength > 0 ? `${text.slice(0, keptLength)}…` : "";
}

function drawText(
  context: Context,
  text: string,
  colour: string,
  align: CanvasTextAlign,
  x: number,
  y: number,
) {
  context.fillStyle = colour;
  context.textAlign = align;
  context.fillText(text, x, y);
}

/** Paints the grid lines, and shades the weekends and the chosen period. */
function paintGrid(context: Context, scene: Scene): void {
  const { theme, height, period, planned } = scene;
  const shade = (colour: string, start: number, end: number) => {
    context.fillStyle = colour;
    context.fillRect(xOf(scene, start), 0, xOf(scene, end) - xOf(scene, start), height);
  };
  for (const { at, until, isWeekend } of scene.marks) {
    if (isWeekend) shade(theme.weekend, at, until!);
    context.fillStyle = theme.line;
    context.fillRect(Math.round(xOf(scene, at)), 0, HAIRLINE, height);
  }
  shade(theme.chosenPeriod, planned.schedule.opens[period]!, planned.schedule.closes[period]!);
}

/** Begins the path of a bar in a row. */
function traceBar(context: Context, scene: Scene, row: number, left: number, right: number): void {
  const inset = scene.rowHeight * BAR.insetFraction + HAIRLINE;
  const width = Math.max(1, right - left - 2 * BAR.endGap);
  const height = Math.max(1, scene.rowHeight - 2 * inset);
  context.beginPath();
  context.roundRect(left + BAR.endGap, topOf(scene, row) + inset, width, height, BAR.radius);
}

/** Where the words of a bar go, as far as it is in view. */
function textBox(scene: Scene, row: number, left: number, right: number) {
  const start = Math.max(left, scene.gutter) + PADDING + 1;
  const end = Math.min(right, scene.width) - PADDING;
  const middle = topOf(scene, row) + scene.rowHeight / 2 + HAIRLINE;
  return { start, end, middle, width: end - start };
}

/** Paints a hatched bar over a time when a room is closed. */
function paintClosure(
  context: Context,
  scene: Scene,
  row: number,
  start: number,
  end: number,
): void {
  const { theme, rowHeight } = scene;
  const left = Math.max(scene.gutter - PADDING, xOf(scene, start));
  const right = Math.min(scene.width + PADDING, xOf(scene, end));
  if (right <= left) return;
  const top = topOf(scene, row);
  context.save();
  traceBar(context, scene, row, left, right);
  context.clip();
  context.beginPath();
  for (let x = left - rowHeight; x < right; x += HATCH_DISTANCE) {
    context.moveTo(x, top + rowHeight);
    context.lineTo(x + rowHeight, top);
  }
  context.strokeStyle = theme.strongLine;
  context.stroke();
  const box = textBox(scene, row, left, right);
  if (hasText(scene) && context.measureText(t.closed).width <= box.width) {
    // A halo keeps the word legible over the lines.
    context.textAlign = "left";
    context.strokeStyle = theme.surface;
    context.lineJoin = "round";
    context.lineWidth = PADDING;
    context.strokeText(t.closed, box.start, box.middle);
    drawText(context, t.closed, theme.muted, "left", box.start, box.middle);
  }
  context.restore();
}

/** Paints a stay's bar, with its name and its value if they fit. */
function paintStay(
  context: Context,
  scene: Scene,
  row: number,
  stay: number,
  status: Status,
): void {
  const { theme, rowHeight } = scene;
  const { schedule } = scene.planned;
  const { fill, edge } = theme.statuses[status];
  const left = xOf(scene, startOf(schedule, stay));
  const right = xOf(scene, endOf(schedule, stay));
  if (!hasText(scene)) {
    const width = Math.max(THIN_BAR.minWidth, right - left - THIN_BAR.endGap);
    const height = Math.max(THIN_BAR.minHeight, rowHeight * THIN_BAR.heightFraction);
    context.fillStyle = edge;
    return context.fillRect(left, topOf(scene, row), width, height);
  }
  traceBar(context, scene, row, left, right);
  context.fillStyle = fill;
  context.fill();
  context.strokeStyle = edge;
  // Only a stay that the user has pinned, or that a pin has moved, has a border.
  if (status !== "accepted" && status !== "refused") context.stroke();

  const box = textBox(scene, row, left, right);
  if (box.width < MIN_TEXT_WIDTH) return;
  const textColours: Partial<Record<Status, string>> = {
    promised: theme.onAccent,
    struck: theme.muted,
  };
  const colour = textColours[status] ?? theme.text;
  const item = schedule.problem.items[stay]!;
  const fullText = nameOf(schedule, stay);
  const shortened = truncateToFit(context, fullText, box.width);
  // A booking with no name shows its number, whole or not at all: cut short, it would be another's.
  const name = item.name || shortened === fullText ? shortened : "";
  const nameWidth = context.measureText(name).width;
  drawText(context, name, colour, "left", box.start, box.middle);
  // A struck-out booking has a line through its name.
  if (status === "struck") context.fillRect(box.start, box.middle - 1, nameWidth, 1);

  if (!scene.hasValues) return;
  const value = money(item.value);
  if (nameWidth + (name ? PADDING : 0) + context.measureText(value).width > box.width) return;
  context.globalAlpha *= FAINT_OPACITY;
  drawText(context, value, colour, "right", box.end, box.middle);
  context.globalAlpha /= FAINT_OPACITY;
}

function paintOutline(
  context: Context,
  scene: Scene,
  row: number,
  start: number,
  end: number,
): void {
  const left = xOf(scene, start);
  const width = Math.max(OUTLINE.minWidth, xOf(scene, end) - left - 2 * OUTLINE.inset);
  const height = Math.max(OUTLINE.minHeight, scene.rowHeight - 2 * OUTLINE.inset);
  context.lineWidth = OUTLINE.width;
  context.strokeStyle = scene.theme.text;
  context.beginPath();
  const top = topOf(scene, row);
  context.roundRect(left + OUTLINE.inset, top + OUTLINE.inset, width, height, OUTLINE.radius);
  context.stroke();
  context.lineWidth = 1;
}

/** Previews a drag: a stay in its new room or, if no stay is dragged, a new closure of the room. */
function paintDrop(context: Context, scene: Scene, { room, stay, start, end }: Drop): void {
  context.globalAlpha = FAINT_OPACITY;
  if (stay === undefined) paintClosure(context, scene, room, start, end);
  else paintStay(context, scene, room, stay, "promised");
  context.globalAlpha = 1;
  context.setLineDash(OUTLINE.dashes);
  paintOutline(context, scene, room, start, end);
}

function paintRows(context: Context, scene: Scene): void {
  const { planned, frame, chosen } = scene;
  const { schedule } = planned;
  const size = FONT_SIZE[scene.rowHeight < MIN_LARGE_FONT_ROW_HEIGHT ? "small" : "large"];
  context.font = `500 ${size}px ${scene.theme.font}`;
  const chosenRows: number[] = [];
  for (const rowIndex of visibleRows(scene)) {
    const row = scene.rows[rowIndex]!;
    for (const [start, end] of row.closed) paintClosure(context, scene, rowIndex, start, end);
    for (const stay of staysWithin(schedule, row, frame.from, frame.to)) {
      paintStay(context, scene, rowIndex, stay, statusOf(planned, stay));
      if (stay === chosen) chosenRows.push(rowIndex);
    }
  }
  for (const rowIndex of chosenRows) {
    paintOutline(context, scene, rowIndex, startOf(schedule, chosen!), endOf(schedule, chosen!));
  }
  if (scene.drop) paintDrop(context, scene, scene.drop);
}

/** Paints the rooms' names on the right of the gutter, and each type's name on its left. */
function paintLabels(context: Context, scene: Scene): void {
  const { rows, rowHeight, gutter, theme } = scene;
  const hasNamedRooms = scene.planned.rules !== undefined;
  context.font = `${FONT_SIZE.gutter}px ${theme.font}`;
  const interval = LABEL_INTERVALS.find((count) => count * rowHeight >= MIN_TEXT_ROW_HEIGHT)!;
  const visible = visibleRows(scene);
  let lastTypeY = -Infinity;
  for (const rowIndex of visible) {
    const { group, name, seats } = rows[rowIndex]!;
    const top = topOf(scene, rowIndex);
    const isNewType = rowIndex === 0 || rows[rowIndex - 1]!.group !== group;
    if (isNewType && rowIndex > 0) {
      context.fillStyle = theme.strongLine;
      context.fillRect(0, top, scene.width, HAIRLINE);
    }
    const roomNumber = hasNamedRooms ? rowIndex + 1 : Number(name);
    const isLabelled = roomNumber % interval === 0;
    const fullText = seats === undefined ? name : `${name} · ${seats}`;
    const label = isLabelled ? truncateToFit(context, fullText, gutter - PADDING) : "";
    const colour = hasNamedRooms ? theme.text : theme.muted;
    drawText(context, label, colour, "right", gutter - PADDING, top + rowHeight / 2);

    const type = typeName(group);
    const halfHeight = Math.max(rowHeight, MIN_TEXT_ROW_HEIGHT) / 2;
    const middle = hasText(scene) ? top + halfHeight : Math.max(0, top) + halfHeight;
    // A type is named at its first row and at the top of the view, unless that would overlap the
    // type above or the room's own name includes it.
    const startsType = isNewType || rowIndex === visible[0];
    const isClearOfLast = middle - lastTypeY >= MIN_TEXT_ROW_HEIGHT;
    if (!type || !startsType || !isClearOfLast || name.includes(type)) continue;
    lastTypeY = middle;
    const freeWidth = gutter - 2 * PADDING - context.measureText(label).width;
    drawText(
      context,
      truncateToFit(context, type, freeWidth),
      hasNamedRooms ? theme.muted : theme.text,
      "left",
      0,
      middle,
    );
  }
}

export function paint(context: Context, scene: Scene): void {
  context.lineWidth = 1;
  context.textBaseline = "middle";
  context.save();
  context.beginPath();
  context.rect(scene.gutter, 0, scene.width - scene.gutter, scene.height);
  context.clip();
  paintGrid(context, scene);
  paintRows(context, scene);
  context.restore();
  paintLabels(context, scene);
}
