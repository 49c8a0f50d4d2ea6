// Scene 6 of the lesson: a gap in a guest's stay can keep the ceiling above the best pick. The
// learner edits the matrix of who wants which night. In the lesson, guests are items, nights are
// limits, a pick is a selection, and the ceiling is the bound.
import { useState } from "preact/hooks";
import { classes } from "../../../ui/classes";
import { ItemTag, tint } from "../../../components/board/marks";
import { Slide, type Reply } from "../../../components/board/Slide";
import { Waiting } from "../../../components/board/Waiting";
import { useRequest } from "../../../components/useRequest";
import { withHutNames } from "../../../model/examples/hut";
import { simplexWorker } from "../../../solver/workers";
import { BROKEN_STAY, oneBed, type Requests } from "../story";
import { t } from "../strings";
import { Gauge, paragraphs } from "./parts";

/** The totals at the gauge's ends: from nobody to all three guests. */
const GAUGE_RANGE = [0, 30] as const;
/** The simplex method works in floating point, so its total is rounded to this many decimals. */
const SIMPLEX_DECIMALS = 6;

/**
 * Finds the best pick (`picked`), its total (`best`), the lowest ceiling of any split, and whether
 * every guest's nights are consecutive. That ceiling is the optimum of the linear relaxation, since
 * the two problems are dual.
 */
async function solveRequests(requests: Requests) {
  const problem = oneBed(requests);
  const [integer, relaxed, analysis] = await Promise.all([
    simplexWorker.call("solve", [problem, { method: "auto" }]),
    simplexWorker.call("relax", [problem]),
    simplexWorker.call("analyze", [problem]),
  ]);
  if (integer.status !== "optimal" || relaxed.status !== "optimal") throw new Error("no optimum");
  return {
    picked: integer.x,
    best: integer.objective,
    ceiling: Number(relaxed.objective.toFixed(SIMPLEX_DECIMALS)),
    areStaysUnbroken: analysis.given === "columns" || analysis.given === "both",
  };
}

function replyTo({
  best,
  ceiling,
  areStaysUnbroken,
}: Awaited<ReturnType<typeof solveRequests>>): Reply {
  if (ceiling > best) return { tone: "bad", text: t.gaps.stuck(best, ceiling) };
  return { tone: "good", text: areStaysUnbroken ? t.gaps.unbroken(best) : t.gaps.harmless(best) };
}

export function Gaps() {
  const [requests, setRequests] = useState(BROKEN_STAY);
  const solving = useRequest(() => solveRequests(requests), [requests]);
  const result = solving.last;
  if (solving.failure || !result) return <Waiting {...solving} />;

  const problem = withHutNames(oneBed(requests));
  /**
   * Whether a guest wants a night. Both are indexed from 0, but `requests` numbers guests from 1.
   */
  const wants = (night: number, guest: number) => requests[night]?.includes(guest + 1) ?? false;
  const toggle = (night: number, guest: number) => {
    const others = requests[night]!.filter((number) => number !== guest + 1);
    setRequests(requests.with(night, wants(night, guest) ? others : [...others, guest + 1]));
  };

  /** The toggle for one guest and night. A guest's consecutive nights join into one bar. */
  const cell = (night: number, guest: number) => {
    const isWanted = wants(night, guest);
    const wantsEarlier = wants(night - 1, guest);
    const wantsLater = wants(night + 1, guest);
    const digit = isWanted ? 1 : 0;
    return (
      <td key={guest}>
        <button
          type="button"
          class={classes(
            "hut-request",
            isWanted && wantsEarlier && "joins-above",
            isWanted && wantsLater && "joins-below",
            !isWanted && wantsEarlier && wantsLater && "gap",
          )}
          aria-label={`${problem.items[guest]!.name}, ${problem.limits[night]!.name}: ${digit}`}
          aria-pressed={isWanted}
          onClick={() => toggle(night, guest)}
        >
          {digit}
        </button>
      </td>
    );
  };
  return (
    <Slide
      title={t.gaps.title}
      text={paragraphs(t.gaps.text)}
      task={t.gaps.task}
      reply={replyTo(result)}
    >
      <div class="hut-requests">
        <table aria-label={t.gaps.table}>
          <thead>
            <tr>
              <td />
              {problem.items.map((_, guest) => (
                <th key={guest} scope="col">
                  <ItemTag problem={problem} item={guest} picked={result.picked[guest]! > 0} />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {problem.limits.map(({ name }, night) => (
              <tr key={night} style={tint(night)}>
                <th scope="row">
                  {name} <small>{t.oneBed}</small>
                </th>
                {problem.items.map((_, guest) => cell(night, guest))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Gauge
        pick={result.best}
        pickLabel={t.bestPick}
        ceiling={result.ceiling}
        ceilingLabel={t.gaps.lowest}
        range={GAUGE_RANGE}
      />
    </Slide>
  );
}
