// A thumbnail of a problem's matrix, for the cards that offer examples.
import { membersOf, termsOf } from "../model/incidence";
import { isByColumns, type PlainProblem } from "../model/plain";
import { LIMIT_COLOURS } from "../ui/colours";
import "./sketch.css";

/** The space above and below each line of marks, where an entry of 1 is one unit high. */
const GAP = 0.1;

/** An entry of the matrix: its place along its line, from 1, and its size or weight. */
interface Mark {
  place: number;
  height: number;
}

/** The marks of each line: a line is an item if items give ranges of limits, and else a limit. */
function linesOf(problem: PlainProblem): Mark[][] {
  const { items, limits } = problem;
  if (isByColumns(problem)) {
    return items.map((item) =>
      membersOf(item, limits.length).map((place) => ({ place, height: item.size ?? 1 })),
    );
  }
  return limits.map((_, index) =>
    termsOf(problem, index + 1).map(({ item, weight }) => ({ place: item, height: weight })),
  );
}

/** A rectangle one unit wide that stands on `baseline`, as SVG path data. */
const rectangle = ({ place, height }: Mark, baseline: number) =>
  `M${place - 1} ${baseline - GAP}h1v${2 * GAP - height}h-1z`;

/**
 * A thumbnail of a small problem's matrix: a line of marks for each limit, or for each item of a
 * timeline. Sizes give their heights.
 */
export function Sketch({ problem }: { problem: PlainProblem }) {
  const { items, limits } = problem;
  const isTimeline = isByColumns(problem);
  const paths: string[] = [];
  let baseline = 0;
  for (const line of linesOf(problem)) {
    baseline += Math.max(1, ...line.map(({ height }) => height));
    paths.push(line.map((mark) => rectangle(mark, baseline)).join(""));
  }
  return (
    <svg
      class="example-sketch"
      viewBox={`0 0 ${(isTimeline ? limits : items).length} ${baseline}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      {paths.map((path, index) => (
        <path
          key={index}
          d={path}
          fill={`var(--limit-${isTimeline ? 0 : index % LIMIT_COLOURS})`}
        />
      ))}
    </svg>
  );
}
