import type { ComponentChildren } from "preact";
import { solution } from "../state/answer";
import { isByColumns } from "../state/plain";
import type { Scene } from "../state/run";
import { Bar, colourOf, StatusMark } from "./marks";
import { t } from "./strings";
import { view } from "./view";

const bar = (fill: number, limit = 1) => (
  <g style={colourOf(limit)}>
    <Bar x={3} width={10} from={2} to={14} fill={fill} />
  </g>
);
const mark = (status: "taken" | "disputed") => <StatusMark status={status} x={8} y={8} radius={6} />;
const line = (style: string) => <path class={style} d="M0 8h16" />;
const grey = <rect class="slice free" x="3" y="2" width="10" height="12" />;

function entries({ step, problem }: Scene): [ComponentChildren, string][] {
  const key = t.legend;
  const capacity: [ComponentChildren, string] =
    problem.limits[0]?.max === undefined ? [line("curve least"), t.need] : [line("curve"), t.capacity];
  const dispute: [ComponentChildren, string] = [mark("disputed"), key.disputed];
  if (solution.value?.status === "infeasible")
    return [[<rect class="band conflict" x="1" y="3" width="14" height="10" rx="2" />, key.conflict]];
  if (solution.value?.status === "unbounded") return [];
  if (view.value === "overview") {
    return isByColumns(problem)
      ? [capacity, [bar(1), key.inOptimum], [grey, key.leftOut]]
      : [
          [bar(1), key.inOptimum],
          [grey, key.leftOut],
        ];
  }
  if (step?.kind === "done")
    return view.value === "tableau"
      ? [[<rect class="route taken" x="1" y="2" width="14" height="12" rx="3" />, key.shipments]]
      : [
          [bar(1), key.inOptimum],
          [bar(0), key.leftOut],
        ];
  if (view.value === "tableau") return [[bar(1), key.supplier], [bar(1, 2), key.consumer], [bar(0), key.unwanted], dispute];
  return [
    [bar(1), key.taken],
    [bar(0), key.left],
    view.value === "timeline" ? capacity : [line("price"), key.price],
    [mark("taken"), key.agreed],
    dispute,
  ];
}

export function Legend({ scene }: { scene: Scene }) {
  return (
    <ul class="legend hint" aria-label={t.legend.name}>
      {entries(scene).map(([sign, meaning]) => (
        <li key={meaning}>
          <svg class="drawing" viewBox="0 0 16 16" aria-hidden="true">
            {sign}
          </svg>
          {meaning}
        </li>
      ))}
    </ul>
  );
}
