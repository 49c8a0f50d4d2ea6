import { numbersFrom, type PlainProblem } from "../state/plain";

const COLOURS = 6;

/** A thumbnail of a small problem's matrix: a line of marks for each limit. */
export function Sketch({ problem: { items, limits } }: { problem: PlainProblem }) {
  const holders = (limit: number) => numbersFrom(1, items.length).filter((item) => covers(items[item - 1]!, limit));
  return (
    <svg class="example-sketch" viewBox={`0 0 ${items.length} ${limits.length}`} preserveAspectRatio="none" aria-hidden="true">
      {limits.map(({ items: listed, from, to = 0 }, index) => {
        const members = listed ?? (from === undefined ? holders(index + 1) : numbersFrom(from, to));
        const marks = members.map((item) => `M${item - 1} ${index + 0.1}h1v.8h-1z`);
        return <path key={index} d={marks.join("")} fill={`var(--limit-${index % COLOURS})`} />;
      })}
    </svg>
  );
}

const covers = ({ from = 1, to = 0 }: { from?: number; to?: number }, number: number) => from <= number && number <= to;
