import { membersOf } from "../state/incidence";
import { isByColumns, type PlainLimit, type PlainProblem } from "../state/plain";

const COLOURS = 6;

/** A thumbnail of a small problem's matrix: a line of marks for each limit, or for each item of a timeline. */
export function Sketch({ problem }: { problem: PlainProblem }) {
  const isTimeline = isByColumns(problem);
  const lines: readonly PlainLimit[] = isTimeline ? problem.items : problem.limits;
  const length = (isTimeline ? problem.limits : problem.items).length;
  return (
    <svg class="example-sketch" viewBox={`0 0 ${length} ${lines.length}`} preserveAspectRatio="none" aria-hidden="true">
      {lines.map((line, index) => {
        const marks = membersOf(line, length).map((place) => `M${place - 1} ${index + 0.1}h1v.8h-1z`);
        return <path key={index} d={marks.join("")} fill={`var(--limit-${isTimeline ? 0 : index % COLOURS})`} />;
      })}
    </svg>
  );
}
