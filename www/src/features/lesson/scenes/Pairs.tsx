// Scene 5 of the lesson: the learner steps through the method's pair steps on a problem of four
// nights. In the lesson, guests are items, nights are limits, a pick is a selection, and the
// ceiling is the bound.
import { useState } from "preact/hooks";
import type { PairStep, RunState } from "#wasm";
import { ShareTable } from "../../../components/board/ShareTable";
import { Slide, type Reply } from "../../../components/board/Slide";
import { Waiting } from "../../../components/board/Waiting";
import { useRequest } from "../../../components/useRequest";
import { HOLIDAY, hut, hutNames, withHutNames } from "../../../model/examples/hut";
import { appraisalOf, splitOf } from "../../../model/split";
import { boardWorker } from "../../../solver/workers";
import { Icon } from "../../../ui/Icon";
import { t } from "../strings";
import { Gauge, guestList, Legend, paragraphs } from "./parts";

/** How far the gauge reaches below the first pick's total and above the first ceiling, in value. */
const GAUGE_MARGIN = 4;
/** The SVG path of the chevron left icon. */
const CHEVRON_LEFT = "m10 3.5-4.5 4.5 4.5 4.5";

/**
 * A state of the run, and the step that led to it. The first state, the equal split, has no step.
 */
interface Snapshot {
  state: RunState;
  step?: PairStep;
}

/**
 * Records the equal split and the state after each pair step, up to the first step of another kind.
 * The worker returns only a run's first and last state, so each pass runs one step more.
 */
async function recordSnapshots(): Promise<Snapshot[]> {
  const snapshots: Snapshot[] = [];
  for (;;) {
    const run = await boardWorker.call("recordRun", [HOLIDAY, hut.options!, snapshots.length]);
    const step = run.steps.at(-1);
    if (step && step.kind !== "pair") return snapshots;
    snapshots.push({ state: run.last, step });
  }
}

function replyAt({ state, step }: Snapshot, before: RunState | undefined): Reply {
  const words = t.pairs;
  const { disputed } = appraisalOf(state);
  const nightName = (number: number) => hutNames.nights[number - 1]!;
  const stepText =
    step && before
      ? words.moved(
          nightName(step.limits[0]),
          nightName(step.limits[1]),
          guestList(step.disputed.map((number) => number - 1)),
          before.bound,
          state.bound,
        )
      : words.start(state.bound);
  if (disputed.length === 0) return { tone: "good", text: `${stepText} ${words.done}` };
  return { text: `${stepText} ${words.disputed(guestList(disputed))}` };
}

export function Pairs() {
  const request = useRequest(recordSnapshots, []);
  const [shownIndex, setShownIndex] = useState(0);
  const snapshots = request.value;
  if (!snapshots) return <Waiting {...request} />;

  const { state, step } = snapshots[shownIndex]!;
  const first = snapshots[0]!.state;
  const before = snapshots[shownIndex - 1]?.state;
  const split = appraisalOf(state);
  const isLast = shownIndex === snapshots.length - 1;
  return (
    <Slide
      title={t.pairs.title}
      text={paragraphs(t.pairs.text)}
      task={t.pairs.task}
      reply={replyAt(snapshots[shownIndex]!, before)}
      actions={
        <>
          <button
            type="button"
            class="icon"
            aria-label={t.pairs.undo}
            title={t.pairs.undo}
            aria-disabled={shownIndex === 0}
            onClick={() => setShownIndex(Math.max(0, shownIndex - 1))}
          >
            <Icon path={CHEVRON_LEFT} />
          </button>
          <button
            type="button"
            class={isLast ? undefined : "primary"}
            onClick={() => setShownIndex(isLast ? 0 : shownIndex + 1)}
          >
            {isLast ? t.again : t.pairs.step}
          </button>
        </>
      }
      aside={
        <>
          <Legend pickLabel={t.bestSoFar} showsDisputes />
          <p class="hint">{t.pairs.credit}</p>
        </>
      }
    >
      <ShareTable
        problem={withHutNames(HOLIDAY)}
        split={split}
        limits={[...HOLIDAY.limits.keys()]}
        items={[...HOLIDAY.items.keys()]}
        takes={split.takes}
        format={(units) => String(units / split.scale)}
        capacity={() => t.twoBeds}
        abbreviation={(limit) => t.shortNights[limit]!}
        active={step?.limits.map((number) => number - 1)}
        before={before && splitOf(before)}
        disputed={split.disputed}
        picked={state.x ?? undefined}
      />
      <Gauge
        pick={state.best ?? 0}
        pickLabel={t.bestSoFar}
        ceiling={state.bound}
        range={[(first.best ?? 0) - GAUGE_MARGIN, first.bound + GAUGE_MARGIN]}
      />
    </Slide>
  );
}
