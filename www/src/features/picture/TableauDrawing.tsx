// The drawing of a transportation problem as a table, with a row for each supplier and a column for
// each consumer. Each cell is a *route*: an item whose cost is split into the shares of its two
// limits. A route's *shipment* is its copies in the final selection.
import { formatNumber } from "../../i18n";
import { clamp } from "../../model/interpolation";
import { capacityLabel, capacitySign, itemLabel, limitLabel } from "../../model/names";
import type { Tableau } from "../../model/tableau";
import { colourOf } from "../../ui/colours";
import type { Size } from "../../ui/useSize";
import type { Cell, Figure, Row } from "./figure";
import {
  Arrow,
  Drawing,
  NARROW_WIDTH,
  Highlight,
  StatusMark,
  type Overlay,
  type Target,
} from "./marks";
import { t } from "./strings";
import { charactersThatFit, shrinkToFit, textWidth } from "./text";

// Lengths are in sixteenths of a rem.

/** A consumer's width: its least, its least when enlarged, and its greatest. */
const COLUMN = { min: 14, enlarged: 104, max: 200 };
/** The same for a supplier's height, with the least height that holds two lines of text. */
const ROW = { min: 12, forTwoLines: 30, enlarged: 70, max: 128 };
/** The margins, of which the left one grows with the names from `left` to `maxLeft`. */
const MARGIN = { left: 96, maxLeft: 150, right: 76, top: 46, bottom: 30 };
/** The same on a narrow screen. */
const NARROW_MARGIN = { left: 58, maxLeft: 76, right: 40, top: 42, bottom: 26 };
/**
 * The font size of the suppliers' and consumers' labels: its least, its size on a narrow screen,
 * and its greatest. `shipment` is the greatest font size of a shipment.
 */
const FONT = { min: 8, narrow: 10.5, max: 14, shipment: 22 };
/**
 * A label's font size is at most a row's height less `padding`, and a column's width over
 * `perColumn`.
 */
const FONT_FIT = { padding: 2, perColumn: 3 };
/** How much smaller the font of a capacity is than that of the name over it. */
const CAPACITY_FONT_DECREASE = 1;
/** The width that a name or a capacity leaves free in its margin or its column. */
const LABEL_PADDING = 1;
/** The corner radius of the background of a highlighted row or column. */
const BAND_RADIUS = 8;
/**
 * The least size of a route with room for its cost, its shares, the copies taken, and a centred
 * shipment. `forCost` and `forCopies` are heights, and `forCentring` is a width.
 */
const ROUTE = { forCost: 22, forShares: { width: 44, height: 48 }, forCopies: 66, forCentring: 90 };
/** The colour of the suppliers' shares. */
const SUPPLIER_COLOUR = colourOf(1);
/** The colour of the consumers' shares. */
const CONSUMER_COLOUR = colourOf(2);
/**
 * A supplier's name: its distance from the routes, and how much wider than the longest name the
 * left margin is.
 */
const NAME = { gap: 12, padding: 14 };
/**
 * The distances to baselines: from the top of the routes up to a consumer's name and to the
 * heading, and from their bottom down to a sum.
 */
const BASELINE = { name: 26, heading: 8, sum: 19 };
/**
 * How far a supplier's name stands above the middle of its row, and how far it is lowered from
 * there if no capacity is written under it.
 */
const SUPPLIER_NAME = { rise: 3, dropAlone: 6 };
/** The distance from a name's baseline to that of its capacity. */
const LINE_HEIGHT = 15;
/** How far a label's baseline lies below the level that the label is centred on. */
const BASELINE_DROP = 4;
/** The space between a cell's edge and the area in it that takes the pointer. */
const TARGET_INSET = 2;
/** The length of the dash that stands for a missing route. */
const DASH = 8;
/** The coloured line along a row or a column: its distance from it, and from each of its ends. */
const EDGE_LINE = { gap: 4, inset: 5 };
/**
 * The arrow of a moving price: its size, its distance from the outer edge of the right margin (for
 * a supplier), and its greatest distance to the right of the column's centre (for a consumer).
 */
const ARROW = { size: 5, inset: 7, offset: 28 };
/**
 * The greatest lengths in a route: the gap round it, its corner radius, its padding, the seam
 * between its two shares, and how far a lone shipment's baseline lies below its middle.
 */
const ROUTE_MAX = { gap: 4, radius: 7, padding: 10, seam: 1.5, shipmentDrop: 9 };
/** In a small route, each of these lengths is at most the route's width divided by this number. */
const WIDTH_PER = { gap: 14, radius: 6, padding: 12, font: 8, markInset: 6, markRadius: 10 };
/** The same for the lengths that are bounded by the route's height. */
const HEIGHT_PER = { gap: 10, font: 6, bar: 8, costGap: 10, shipmentDrop: 4 };
/** The seam between two shares is at most the length of their bar divided by this. */
const BAR_LENGTH_PER_SEAM = 30;
/**
 * The distance to a baseline in a route, beyond the font size: from the bar to a share, from a
 * share to its copies, and from the route's top to the cost in its corner.
 */
const ROUTE_LINE_GAP = { share: 2, copies: 1, cornerCost: 4 };
/** How much wider than half the bar a share's number may be. */
const SHARE_OVERHANG = 2;
/** The width that a shipment's number leaves free. */
const SHIPMENT_PADDING = 2;
/** The most decimals shown of a route's cost. */
const COST_DECIMALS = 2;
/** The supplier's fraction of the bar of a route that costs nothing. */
const EVEN_SPLIT = 0.5;
/** The range of a route's font size, and how much smaller or larger some of its figures are. */
const ROUTE_FONT = { min: 9, max: 15, smaller: 1.5, larger: 4 };
/**
 * The bar that shows a route's two shares: its least and greatest thickness, the greatest distance
 * to the cost above it, and its corner radius.
 */
const BAR = { min: 4, max: 14, costGap: 8, radius: 2 };
/**
 * Where the bar lies, as fractions of the route's height: its top if the shares are written under
 * it, and otherwise its middle.
 */
const BAR_LEVEL = { top: 0.44, middle: 0.66 };
/** The opacity of a share that its limit leaves, and the opacity added if the limit takes it. */
const SHARE_OPACITY = { left: 0.06, taken: 0.94 };
/**
 * The greatest font size of a shipment as a fraction of its route's height, with shares and alone.
 */
const SHIPMENT_PART = { withShares: 0.32, alone: 0.7 };
/**
 * The mark on a route that one of its limits takes and the other leaves: its greatest distance from
 * the corner, and its least and greatest radius.
 */
const MARK = { inset: 12, min: 2.5, max: 7 };

interface Box extends Size {
  x: number;
  y: number;
}

export function TableauDrawing({
  figure,
  tableau,
  available,
  isEnlarged,
  overlay: EditOverlay,
}: {
  figure: Figure;
  tableau: Tableau;
  available: Size;
  isEnlarged: boolean;
  overlay: Overlay;
}) {
  const { suppliers, consumers, routes } = tableau;
  const isNarrow = available.width < NARROW_WIDTH && !isEnlarged;
  const nameWidth =
    Math.max(
      ...suppliers.map((limit) =>
        textWidth(limitLabel(figure.problem, limit), isNarrow ? FONT.narrow : FONT.max, true),
      ),
    ) + NAME.padding;
  const baseMargin = isNarrow ? NARROW_MARGIN : MARGIN;
  const margin = { ...baseMargin, left: clamp(nameWidth, baseMargin.left, baseMargin.maxLeft) };
  const width = clamp(
    (available.width - margin.left - margin.right) / consumers.length,
    isEnlarged ? COLUMN.enlarged : COLUMN.min,
    COLUMN.max,
  );
  const height = clamp(
    (available.height - margin.top - margin.bottom) / suppliers.length,
    isEnlarged ? ROW.enlarged : ROW.min,
    ROW.max,
  );
  const contentWidth = margin.left + width * consumers.length + margin.right;
  const left = margin.left + Math.max(0, available.width - contentWidth) / 2;
  const right = left + width * consumers.length;
  const bottom = margin.top + height * suppliers.length;
  const heading = figure.showsPrices ? t.price : t.sum;
  // `figure.row` gives a limit's numbers, be it a supplier or a consumer. For the limits that the
  // step leaves alone they are worked out once, and not for each of their routes.
  const unchangedRows = new Map(
    figure.problem.limits.flatMap((_, index) =>
      figure.involves(index + 1) ? [] : [[index + 1, figure.row(index + 1)] as const],
    ),
  );
  const fontSize = isNarrow
    ? FONT.narrow
    : clamp(Math.min(height - FONT_FIT.padding, width / FONT_FIT.perColumn), FONT.min, FONT.max);
  // Only costs are edited here. Supplies and demands must balance, so they are changed in the form.
  const targets = routes.flatMap((rowRoutes, row) =>
    rowRoutes.flatMap((number, column): Target[] =>
      number === undefined
        ? []
        : [
            {
              list: "items",
              number,
              x: left + column * width + TARGET_INSET,
              y: margin.top + row * height + TARGET_INSET,
              width: width - 2 * TARGET_INSET,
              height: height - 2 * TARGET_INSET,
            },
          ],
    ),
  );

  return (
    <Drawing
      width={Math.max(available.width, Math.floor(contentWidth))}
      height={Math.floor(bottom + margin.bottom)}
      label={t.tableau(suppliers.length, consumers.length)}
    >
      <g aria-hidden="true">
        {figure.showsChoices && (
          <g class="note">
            <text class="middle" x={right + margin.right / 2} y={margin.top - BASELINE.heading}>
              {heading}
            </text>
            <text class="end" x={left - NAME.gap} y={bottom + BASELINE.sum}>
              {heading}
            </text>
          </g>
        )}
        {suppliers.map((limit, row) => (
          <LimitLine
            key={limit}
            {...{ figure, limit, fontSize }}
            side="supplier"
            margin={margin}
            box={{ x: left, y: margin.top + row * height, width: right - left, height }}
          />
        ))}
        {consumers.map((limit, column) => (
          <LimitLine
            key={limit}
            {...{ figure, limit, fontSize }}
            side="consumer"
            margin={margin}
            box={{ x: left + column * width, y: margin.top, width, height: bottom - margin.top }}
          />
        ))}
        {routes.map((rowRoutes, row) =>
          rowRoutes.map((item, column) => {
            const box = { x: left + column * width, y: margin.top + row * height, width, height };
            return item === undefined ? (
              <path
                key={column}
                class="rule strong"
                d={`M${box.x + width / 2 - DASH / 2} ${box.y + height / 2}h${DASH}`}
              />
            ) : (
              <Route
                key={column}
                {...{ figure, item, box, unchangedRows }}
                limits={[suppliers[row]!, consumers[column]!]}
              />
            );
          }),
        )}
      </g>
      {EditOverlay && <EditOverlay targets={targets} />}
    </Drawing>
  );
}

interface LimitLineProps {
  figure: Figure;
  limit: number;
  side: "supplier" | "consumer";
  box: Box;
  margin: { left: number; right: number };
  fontSize: number;
}

/**
 * A supplier's row or a consumer's column, with its name at one end and its sum or price at the
 * other.
 */
function LimitLine({ figure, limit, side, box, margin, fontSize }: LimitLineProps) {
  const { price, sum } = figure.row(limit);
  const amount = price ?? sum;
  const definition = figure.problem.limits[limit - 1]!;
  const isInConflict = figure.conflict.has(limit);
  const isSupplier = side === "supplier";
  const name = isSupplier
    ? { x: box.x - NAME.gap, y: box.y + box.height / 2 - SUPPLIER_NAME.rise }
    : { x: box.x + box.width / 2, y: box.y - BASELINE.name };
  const amountPosition = isSupplier
    ? { x: box.x + box.width + margin.right / 2, y: box.y + box.height / 2 + BASELINE_DROP }
    : { x: name.x, y: box.y + box.height + BASELINE.sum };
  const maxLabelWidth = isSupplier
    ? margin.left - NAME.gap - LABEL_PADDING
    : box.width - LABEL_PADDING;
  const label = shrinkToFit(limitLabel(figure.problem, limit), maxLabelWidth, fontSize, true);
  const hasTwoLines = !isSupplier || box.height >= ROW.forTwoLines;
  const capacity = capacityLabel(definition);
  const capacityFont = fontSize - CAPACITY_FONT_DECREASE;
  return (
    <g
      style={isSupplier ? SUPPLIER_COLOUR : CONSUMER_COLOUR}
      font-size={fontSize}
      data-limit={limit}
      class={figure.active.has(limit) ? "active" : ""}
    >
      <title>{`${limitLabel(figure.problem, limit)}: ${capacity}`}</title>
      <Highlight {...box} />
      {(isInConflict || figure.active.has(limit)) && (
        <rect class={isInConflict ? "band conflict" : "band"} {...box} rx={BAND_RADIUS} />
      )}
      <path
        class="edge"
        d={
          isSupplier
            ? `M${box.x - EDGE_LINE.gap} ${box.y + EDGE_LINE.inset}v${box.height - 2 * EDGE_LINE.inset}`
            : `M${box.x + EDGE_LINE.inset} ${box.y - EDGE_LINE.gap}h${box.width - 2 * EDGE_LINE.inset}`
        }
      />
      <g class={isSupplier ? "end" : "middle"}>
        <text
          class={isInConflict ? "strong bad" : "strong"}
          x={name.x}
          y={hasTwoLines ? name.y : name.y + SUPPLIER_NAME.dropAlone}
          font-size={label.size}
        >
          {label.text || limit}
        </text>
        {hasTwoLines && (
          <text class="faint" x={name.x} y={name.y + LINE_HEIGHT} font-size={capacityFont}>
            {[capacity, capacitySign(definition)].find(
              (text) => textWidth(text, capacityFont) <= maxLabelWidth,
            )}
          </text>
        )}
      </g>
      {isInConflict && (
        <text class="middle strong bad" {...amountPosition}>
          ✕
        </text>
      )}
      {amount && (
        <text class="middle" {...amountPosition}>
          {figure.text(amount, charactersThatFit(isSupplier ? margin.right : box.width, fontSize))}
        </text>
      )}
      <Arrow
        direction={figure.direction.get(limit)}
        x={
          isSupplier
            ? amountPosition.x + margin.right / 2 - ARROW.inset
            : amountPosition.x + Math.min(ARROW.offset, box.width / 2)
        }
        y={amountPosition.y - BASELINE_DROP}
        size={ARROW.size}
      />
    </g>
  );
}

interface RouteProps {
  figure: Figure;
  item: number;
  limits: [supplier: number, consumer: number];
  box: Box;
  /** The `figure.row` of each limit that the step leaves alone, by limit number. */
  unchangedRows: ReadonlyMap<number, Row>;
}

/** One cell of the table: a route's cost and its two shares, and at the end its shipment. */
function Route({ figure, item, limits, box, unchangedRows }: RouteProps) {
  const cellOf = (limit: number) =>
    (unchangedRows.get(limit) ?? figure.row(limit)).cells.find((cell) => cell.item === item);
  const [supplier, consumer] = limits.map(cellOf);
  if (!supplier || !consumer) return null;
  const isInPair = figure.pair !== null && limits.every((limit) => figure.active.has(limit));
  const mergeProgress = isInPair ? figure.mergeProgress : 0;
  const status = figure.status(item);
  const { value } = figure.problem.items[item - 1]!;
  const cost = formatNumber(value, COST_DECIMALS);
  const shipment = figure.chosen?.[item - 1];

  // In a small route, each length shrinks in proportion to the route.
  const gap = Math.min(ROUTE_MAX.gap, box.width / WIDTH_PER.gap, box.height / HEIGHT_PER.gap);
  const width = box.width - 2 * gap;
  const height = box.height - 2 * gap;
  const outline = { width, height, rx: Math.min(ROUTE_MAX.radius, width / WIDTH_PER.radius) };
  const padding = Math.min(ROUTE_MAX.padding, width / WIDTH_PER.padding);
  const hasShares = width >= ROUTE.forShares.width && height >= ROUTE.forShares.height;
  const fontSize = clamp(
    Math.min(width / WIDTH_PER.font, height / HEIGHT_PER.font),
    ROUTE_FONT.min,
    ROUTE_FONT.max,
  );

  // The cost is a bar, cut into the two shares. If one share's sign is opposite to the cost's, the
  // other share gets the whole bar.
  const length = width - 2 * padding;
  const thickness = clamp(height / HEIGHT_PER.bar, BAR.min, BAR.max);
  const barTop = hasShares ? height * BAR_LEVEL.top : height * BAR_LEVEL.middle - thickness / 2;
  const cut = length * (value === 0 ? EVEN_SPLIT : clamp(supplier.share.value / value, 0, 1));
  const seam = Math.min(ROUTE_MAX.seam, length / BAR_LENGTH_PER_SEAM) * (1 - mergeProgress);
  const overBar = barTop - Math.min(BAR.costGap, height / HEIGHT_PER.costGap);
  const underBar = barTop + thickness + fontSize + ROUTE_LINE_GAP.share;
  const shareBar = (cell: Cell, from: number, to: number, anchor: "start" | "end") => (
    <g
      style={anchor === "start" ? SUPPLIER_COLOUR : CONSUMER_COLOUR}
      class={anchor}
      font-size={fontSize}
    >
      <rect
        class="bar outlined"
        x={padding + from}
        y={barTop}
        width={Math.max(0, to - from)}
        height={thickness}
        rx={BAR.radius}
        fill-opacity={SHARE_OPACITY.left + SHARE_OPACITY.taken * cell.fill}
      />
      {hasShares && (
        <g transform={`translate(${anchor === "start" ? padding : width - padding} ${underBar})`}>
          <text class={cell.taken ? "strong" : "faint"}>
            {figure.text(cell.share, charactersThatFit(length / 2 + SHARE_OVERHANG, fontSize))}
          </text>
          {cell.taken > 0 && height >= ROUTE.forCopies && figure.frame.beat !== "proof" && (
            <text
              class="faint"
              y={fontSize + ROUTE_LINE_GAP.copies}
              font-size={fontSize - ROUTE_FONT.smaller}
            >
              ×{formatNumber(cell.taken)}
            </text>
          )}
        </g>
      )}
    </g>
  );

  // At the end the shipment takes the cost's place, and the cost moves to the corner if there is
  // room.
  const hasEnded = shipment !== undefined;
  const shipmentText = shipment ? formatNumber(shipment) : "";
  const isBesideCost = hasShares && width < ROUTE.forCentring;
  const costWidth = hasShares ? textWidth(cost, fontSize) + padding : 0;
  // A centred shipment keeps the cost's width free on both sides.
  const shipmentWidth = isBesideCost ? width - 2 * padding - costWidth : width - 2 * costWidth;
  const fittingFont = (shipmentWidth - SHIPMENT_PADDING) / textWidth(shipmentText, 1, true);
  const shipmentFont = clamp(
    fittingFont,
    FONT.min,
    Math.min(FONT.shipment, height * (hasShares ? SHIPMENT_PART.withShares : SHIPMENT_PART.alone)),
  );
  const shipmentDrop = Math.min(ROUTE_MAX.shipmentDrop, height / HEIGHT_PER.shipmentDrop);
  const markInset = Math.min(MARK.inset, width / WIDTH_PER.markInset);
  const statusClass = hasEnded || status === "disputed" ? status : "";
  return (
    <g
      class={limits.every((limit) => unchangedRows.has(limit)) ? "bystander" : undefined}
      transform={`translate(${box.x + gap} ${box.y + gap})`}
      data-item={item}
    >
      <title>{`${itemLabel(figure.problem, item)}: ${cost}`}</title>
      <rect class={`route ${statusClass}${figure.isTied(item) ? " tied" : ""}`} {...outline} />
      {isInPair && <rect class="crossing" {...outline} opacity={mergeProgress} />}
      {hasEnded && hasShares && (
        <text
          class="end faint"
          x={width - padding}
          y={fontSize + ROUTE_LINE_GAP.cornerCost}
          font-size={fontSize - ROUTE_FONT.smaller}
        >
          {cost}
        </text>
      )}
      {shipmentText && (
        <text
          class={isBesideCost ? "strong good" : "middle strong good"}
          x={isBesideCost ? padding : width / 2}
          y={hasShares ? overBar : height / 2 + shipmentDrop}
          font-size={shipmentFont}
        >
          {shipmentText}
        </text>
      )}
      {!hasEnded &&
        height >= ROUTE.forCost &&
        cost.length <= charactersThatFit(width, fontSize) && (
          <text
            class="middle strong"
            x={width / 2}
            y={overBar}
            font-size={hasShares ? fontSize + ROUTE_FONT.larger : fontSize}
          >
            {cost}
          </text>
        )}
      {(hasShares || !hasEnded) && shareBar(supplier, 0, cut - seam, "start")}
      {(hasShares || !hasEnded) && shareBar(consumer, cut + seam, length, "end")}
      {status === "disputed" && (
        <StatusMark
          status={status}
          x={width - markInset}
          y={markInset}
          radius={clamp(width / WIDTH_PER.markRadius, MARK.min, MARK.max)}
        />
      )}
    </g>
  );
}
