// A problem given by columns: limits run across like days, under their capacity curve, and each item lies along its range.
import { formatNumber } from "../i18n";
import { capacityLabel, itemLabel, limitLabel } from "../state/names";
import type { PlainProblem } from "../state/plain";
import type { Size } from "../ui/useSize";
import type { Figure, Range } from "./figure";
import { Arrow, Bystanders, colourOf, Drawing, roomIn, shortened, StatusMark } from "./marks";
import { clamp, mix, motion } from "./motion";
import { t } from "./strings";

const COLUMN = { least: 2, roomy: 52, most: 220 };
const LANE = { least: 5, forNumbers: 17, forNames: 30, roomy: 42, most: 76 };

type Layout = ReturnType<typeof layOut>;

interface Props {
  figure: Figure;
  layout: Layout;
}

/** Gives each item the first lane that is free along its range. Items in no limit get none. */
function packLanes({ items }: PlainProblem): { lanes: Map<number, number>; count: number } {
  const ends: number[] = [];
  const lanes = new Map<number, number>();
  const spans = items.flatMap(({ from, to }, index) => (from && to ? [{ item: index + 1, from, to }] : []));
  for (const { item, from, to } of spans.sort((a, b) => a.from - b.from || b.to - a.to)) {
    const free = ends.findIndex((end) => end < from);
    const lane = free < 0 ? ends.length : free;
    ends[lane] = to;
    lanes.set(item, lane);
  }
  return { lanes, count: ends.length };
}

function layOut(figure: Figure, room: Size, enlarged: boolean) {
  const { limits } = figure.problem;
  const margin = room.width < 560 ? 4 : 76;
  const column = clamp(
    (room.width - margin - 4) / Math.max(1, limits.length),
    enlarged ? COLUMN.roomy : COLUMN.least,
    COLUMN.most,
  );
  const natural = margin + column * limits.length + 4;
  const left = margin + Math.max(0, room.width - natural) / 2;
  const floor = clamp(room.height * 0.16, 46, 100);
  const lanesTop = floor + 44;
  const { lanes, count } = packLanes(figure.problem);
  const pitch = clamp((room.height - lanesTop - 2) / Math.max(1, count), enlarged ? LANE.roomy : LANE.least, LANE.most);
  const caption = pitch >= LANE.forNames ? 14 : 0;
  const peak = Math.max(
    1,
    ...limits.map(({ min = 0, max = 0 }, index) =>
      Math.max(min, max, figure.selection?.used[index] ?? figure.after.limits[index]!.count),
    ),
  );
  return {
    width: Math.max(room.width, Math.floor(natural)),
    height: Math.floor(lanesTop + pitch * count + 2),
    labelled: margin > 4,
    left,
    column,
    floor,
    lanes,
    caption,
    thickness: pitch - caption - clamp(pitch / 9, 1, 5),
    font: pitch >= LANE.forNumbers && column >= 22 ? clamp(Math.min(column / 4, pitch - caption - 6), 9, 13.5) : 0,
    x: (limit: number) => left + (limit - 1) * column,
    y: (item: number) => lanesTop + (lanes.get(item) ?? 0) * pitch + caption,
    level: (copies: number) => floor - (Math.min(copies, peak) / peak) * (floor - 8),
  };
}

export function Timeline({ figure, room, enlarged }: { figure: Figure; room: Size; enlarged: boolean }) {
  const { items, limits } = figure.problem;
  const layout = layOut(figure, room, enlarged);
  const range = figure.shareRange();
  const columns = (active: boolean) =>
    limits.map(
      (_, index) =>
        figure.active.has(index + 1) === active && <LimitColumn key={index} {...{ figure, layout, range }} limit={index + 1} />,
    );
  const involved = new Set([...figure.active].flatMap((limit) => figure.after.limits[limit - 1]!.items));
  const outlines = (active: boolean) =>
    [...layout.lanes.keys()].map(
      (item) => involved.has(item) === active && <ItemOutline key={item} {...{ figure, layout, item }} />,
    );
  const curve = (side: "min" | "max") =>
    limits.map((limit, index) => {
      const copies = limit[side];
      return copies === undefined
        ? ""
        : `${limits[index - 1]?.[side] === undefined ? "M" : "L"}${layout.x(index + 1)} ${layout.level(copies)}h${layout.column}`;
    });
  return (
    <Drawing width={layout.width} height={layout.height} label={t.timeline(items.length, limits.length)}>
      <g aria-hidden="true">
        {layout.labelled && (
          <g class="note end">
            <text x={layout.left - 12} y={layout.level(limits[0]?.max ?? limits[0]?.min ?? 0) + 4}>
              {limits[0]?.max === undefined ? t.need : t.capacity}
            </text>
            {figure.choosing && layout.column >= 22 && (
              <text x={layout.left - 12} y={layout.floor + 32}>
                {t.price}
              </text>
            )}
          </g>
        )}
        <Bystanders>{columns(false)}</Bystanders>
        <g class="active">{columns(true)}</g>
        <path class="curve" d={curve("max").join("")} />
        <path class="curve least" d={curve("min").join("")} />
        <Bystanders>{outlines(false)}</Bystanders>
        {outlines(true)}
        {figure.pair && layout.font > 0 && <MergedShares figure={figure} layout={layout} />}
      </g>
    </Drawing>
  );
}

function LimitColumn({ figure, layout, limit, range }: Props & { limit: number; range: Range }) {
  const { column, floor, font, thickness } = layout;
  const row = figure.row(limit);
  const given = figure.problem.limits[limit - 1]!;
  const pair = figure.active.has(limit) ? figure.pair : null;
  const merge = pair ? figure.motionOf(limit).merge : 0;
  const [x, centre] = [layout.x(limit), layout.x(limit) + column / 2];
  const inset = Math.min(3, column / 8);
  const conflict = figure.conflict.has(limit);
  const tally = formatNumber(row.count) + (given.max === undefined ? "" : `/${formatNumber(given.max)}`);
  const largest = Math.max(range.most, -range.least);
  const every = Math.ceil(30 / column);
  const secondColour = pair ? limit === pair.limits[1] : figure.direction.get(limit) === -1;

  return (
    <g style={colourOf(secondColour ? 2 : 1)} data-limit={limit}>
      <title>{`${limitLabel(figure.problem, limit)}: ${capacityLabel(given)}`}</title>
      {(conflict || figure.active.has(limit)) && (
        <rect
          class={conflict ? "band conflict" : "band"}
          x={x}
          y="1"
          width={column}
          height={layout.height - 2}
          rx={Math.min(6, column / 4)}
        />
      )}
      <rect
        class="use"
        x={x + inset}
        y={layout.level(row.count)}
        width={column - 2 * inset}
        height={floor - layout.level(row.count)}
      />
      <line class="rule" x1={x} x2={x + column} y1={floor + 0.5} y2={floor + 0.5} />
      <g class="middle" font-size="11.5">
        {figure.choosing && tally.length <= roomIn(column, 11.5) && (
          <text x={centre} y={floor - 6}>
            {tally}
          </text>
        )}
        {(limit - 1) % every === 0 && (
          <text class={conflict ? "strong bad" : "strong"} x={centre} y={floor + 16}>
            {shortened(given.name ?? "", roomIn(column * every, 11)) || limit}
          </text>
        )}
        {conflict && (
          <text class="strong bad" x={centre} y={floor + 32}>
            ✕
          </text>
        )}
        {row.price && column >= 22 && (
          <text class="faint" x={centre} y={floor + 32}>
            {figure.text(row.price, roomIn(column, 11.5))}
          </text>
        )}
      </g>
      <Arrow direction={figure.direction.get(limit)} x={centre} y={floor - 26} size={Math.min(6, column / 2)} />
      {row.cells.map(({ item, share, fill, taken }) => {
        const shared = pair?.shared.includes(item) ? merge : 0;
        const size = mix(share.value, (figure.merged(item)?.value ?? 0) / 2, shared);
        const height = figure.selection ? thickness : Math.max(1.5, (Math.abs(size) / largest) * thickness);
        const copies =
          taken > 0 && figure.problem.items[item - 1]?.copies !== undefined && column >= 60 ? ` ×${formatNumber(taken)}` : "";
        return (
          <g key={item}>
            <rect
              class="part"
              x={x + inset}
              y={layout.y(item) + thickness - height}
              width={column - 2 * inset}
              height={height}
              fill-opacity={0.1 + 0.45 * fill}
            />
            {font > 0 && !figure.selection && (
              <text
                class={taken ? "middle strong" : "middle faint"}
                x={centre}
                y={layout.y(item) + thickness / 2 + font * 0.36}
                font-size={font}
                opacity={1 - shared}
              >
                {figure.text(share, roomIn(column - 2 * inset, font) - copies.length) + copies}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}

function ItemOutline({ figure, layout, item }: Props & { item: number }) {
  const { from = 1, to = 1, value } = figure.problem.items[item - 1]!;
  const inset = Math.min(3, layout.column / 8);
  const [x, y, width] = [layout.x(from) + inset, layout.y(item), (to - from + 1) * layout.column - 2 * inset];
  const status = figure.status(item);
  const copies = figure.selection?.x[item - 1] ?? 0;
  const name = itemLabel(figure.problem, item);
  const worth = formatNumber(value, 2) + (copies > 1 ? ` ×${formatNumber(copies)}` : "");
  const room = roomIn(width - 8, 11) - worth.length - 1;
  const inside = !layout.caption && figure.selection !== null && layout.font > 0;
  return (
    <g>
      <title>{`${name}: ${worth}`}</title>
      <rect
        class={`outline ${status}`}
        x={x}
        y={y}
        width={width}
        height={layout.thickness}
        rx={Math.min(3, layout.thickness / 3)}
      />
      {(layout.caption > 0 || inside) && room >= -1 && (
        <text x={inside ? x + 4 : x} y={inside ? y + layout.thickness / 2 + 4 : y - 3.5} font-size="11">
          <tspan class={inside ? "" : "faint"}>{shortened(name, room)}</tspan> <tspan class="strong">{worth}</tspan>
        </text>
      )}
      {layout.thickness >= 8 && <StatusMark status={status} x={x + width - 6} y={layout.caption ? y - 7 : y + 5} radius={5.5} />}
    </g>
  );
}

/** A shared item's two shares slide together into its coefficient in the pair's problem. */
function MergedShares({ figure, layout }: Props) {
  const { limits, shared } = figure.pair!;
  const { merge } = motion.value;
  if (merge === 0) return null;
  const [first, second] = limits.map((limit) => layout.x(limit) + layout.column / 2) as [number, number];
  const width = Math.min(layout.column * 1.4, 64);
  return shared.map((item) => (
    <g key={item} opacity={merge} transform={`translate(${(first + second) / 2} ${layout.y(item) + layout.thickness / 2})`}>
      <line class="curve" x1={(first - second) / 2} x2={(second - first) / 2} />
      <rect class="pill" x={-width / 2} y="-8" width={width} height="16" rx="8" />
      <text class="middle strong" y={layout.font * 0.36} font-size={layout.font}>
        {figure.text(figure.merged(item)!, roomIn(width, layout.font))}
      </text>
    </g>
  ));
}
