// The legend of the picture: a sample of each shape in the current drawing, with its meaning. The
// samples are icons, and their coordinates are in a box of 16 by 16. A *frame* is the run's state
// at one phase of a step.
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { Frame } from "#wasm";
import { lang } from "../../i18n";
import { needsPrices } from "../../model/frames";
import { isWeighted, wraps } from "../../model/incidence";
import { isByColumns } from "../../model/plain";
import { solution } from "../../session/answer";
import { pricesWanted, view, type View } from "../../session/drawing";
import { currentFrame } from "../../session/playback";
import { isSearched, type Scene } from "../../session/run";
import { colourOf } from "../../ui/colours";
import { Bar, boxPath, StatusMark } from "./marks";
import { t } from "./strings";

/** A share's bar in the colour of `limit`. `fill` is 1 if it is taken, and 0 if it is left. */
const bar = (fill: number, limit = 1) => (
  <g style={colourOf(limit)}>
    <Bar x={3} width={10} from={2} to={14} fill={fill} />
  </g>
);
const mark = (status: "taken" | "disputed") => (
  <StatusMark status={status} x={8} y={8} radius={6} />
);
const line = (className: string) => <path class={className} d="M0 8h16" />;
const greyBar = <rect class="slice free" x="3" y="2" width="10" height="12" />;
const tieBand = <rect class="dispute tie" x="3" y="1" width="10" height="14" rx="3" />;
const usedRoute = <rect class="route taken" x="1" y="2" width="14" height="12" rx="3" />;
const conflictBand = <rect class="band conflict" x="1" y="3" width="14" height="10" rx="2" />;

/** An item that is drawn as one block. */
const piece = (className: string, path: string) => (
  <g class={className}>
    <path class="body" d={path} />
  </g>
);

const twoSizesPath = boxPath(1, 10, 6, 4, 1) + boxPath(9, 2, 6, 12, 1);
const wrappedPath = boxPath(1, 3, 14, 10, 1, { right: true });
const leftOutPath = boxPath(3, 2, 10, 12, 1.25);

type Entry = [sample: ComponentChildren, meaning: string];

/** What the size of a shape means in the current drawing. Null if it does not show weights. */
function sizeMeaning(scene: Scene): string | null {
  const { problem } = scene;
  const drawing = view.value;
  const showsWeights = drawing !== "tableau" && (isSearched(scene) || drawing === "overview");
  if (!showsWeights || !isWeighted(problem)) return null;
  if (drawing !== "overview") return t.legend.sizes[drawing];
  return t.legend.sizes[isByColumns(problem) ? "timeline" : "staircase"];
}

/** Whether the current drawing has a range that wraps round from the end to the start. */
function showsWrapping({ problem }: Scene): boolean {
  if (!problem.cyclic) return false;
  if (view.value === "timeline") return problem.items.some(wraps);
  return view.value === "staircase" && problem.limits.some(wraps);
}

/** The entries that only some problems need: for sizes, and for ranges that wrap round. */
function extraEntries(scene: Scene): Entry[] {
  const extra: Entry[] = [];
  const meaning = sizeMeaning(scene);
  if (meaning !== null) extra.push([piece("piece chosen", twoSizesPath), meaning]);
  if (showsWrapping(scene)) extra.push([piece("piece chosen", wrappedPath), t.legend.wraps]);
  return extra;
}

/** The entries for the overview and for a search, which draw a selection and no shares. */
function selectionEntries({ problem }: Scene, capacity: Entry): Entry[] {
  const drawing = view.value;
  const hasCurve = drawing === "timeline" || (drawing === "overview" && isByColumns(problem));
  const leftOutSamples: Partial<Record<View, ComponentChildren>> = {
    overview: greyBar,
    staircase: bar(0),
  };
  return [
    ...(hasCurve ? [capacity] : []),
    [bar(1), solution.value?.status === "stopped" ? t.legend.inBest : t.legend.inOptimum],
    [leftOutSamples[drawing] ?? piece("piece", leftOutPath), t.legend.leftOut],
  ];
}

/**
 * The entries for a run's frame. One that the frame does not draw is `false`. `capacity` is the
 * entry for the curve of the limits' capacities or needs, and `quiet` is as in `Legend`.
 */
function frameEntries(frame: Frame, capacity: Entry, quiet: boolean): (Entry | false)[] {
  const meanings = t.legend;
  const hasEnded = frame.state.x !== null;
  const dispute: Entry | false = !hasEnded && [mark("disputed"), meanings.disputed];
  const tie: Entry | false = frame.tied.length > 0 && [tieBand, meanings.tied];
  if (view.value === "tableau") {
    const route: Entry = hasEnded ? [usedRoute, meanings.shipments] : [bar(0), meanings.unwanted];
    return [[bar(1), meanings.supplier], [bar(1, 2), meanings.consumer], route, dispute, tie];
  }
  const isProof = frame.beat === "proof";
  const showsPrices = pricesWanted.value || needsPrices(frame);
  return [
    [bar(1), isProof ? meanings.inOptimum : meanings.taken],
    [bar(0), isProof ? meanings.leftOut : meanings.left],
    view.value === "timeline" ? capacity : showsPrices && [line("price"), meanings.price],
    !quiet && !isProof && [mark("taken"), hasEnded ? meanings.best : meanings.agreed],
    dispute,
    tie,
  ];
}

function entries(scene: Scene, quiet: boolean): (Entry | false)[] {
  const status = solution.value?.status;
  if (status === "infeasible") return [[conflictBand, t.legend.conflict]];
  if (status === "unbounded") return [];
  const hasMax = scene.problem.limits[0]?.max !== undefined;
  const capacity: Entry = hasMax ? [line("curve"), t.capacity] : [line("curve least"), t.need];
  const frame = currentFrame.value;
  if (!frame || view.value === "overview") return selectionEntries(scene, capacity);
  return frameEntries(frame, capacity, quiet);
}

/**
 * `quiet` is set for the simplified picture that a visitor sees first. It leaves out the entry for
 * the tick, the mark of an item that all its limits take.
 */
export function Legend({ scene, quiet }: { scene: Scene; quiet: boolean }) {
  const extra = useMemo(
    () => extraEntries(scene),
    [scene.problem, scene.failure, view.value, lang.value],
  );
  const all = [...entries(scene, quiet), ...extra].filter((entry) => entry !== false);
  return (
    <ul class="legend hint" aria-label={t.legend.name}>
      {all.map(([sample, meaning]) => (
        <li key={meaning}>
          <svg class="drawing" viewBox="0 0 16 16" aria-hidden="true">
            {sample}
          </svg>
          {meaning}
        </li>
      ))}
    </ul>
  );
}
