// The *stage* is the top of the page's main view: the picture of the problem, the playback
// controls, the narration and totals beside them, and on request the form that edits the problem.
//
// A *run* is the decomposition's steps on the problem, and a *scene* is one step with all that is
// needed to draw it (see session/run.ts).
import { signal, useSignalEffect } from "@preact/signals";
import { Narration } from "../../features/narration/Narration";
import { Legend } from "../../features/picture/Legend";
import { Picture } from "../../features/picture/Picture";
import { highlightHandlers, Spotlight } from "../../features/picture/Spotlight";
import { Playback } from "../../features/playback/Playback";
import { Score } from "../../features/playback/Score";
import { formatNumber, say } from "../../i18n";
import { paper } from "../../model/examples/example";
import { PAPER_URL } from "../../model/paper";
import { cancelled, solution, solveAgain, solverError } from "../../session/answer";
import { editing } from "../../session/editing";
import { stayHere } from "../../session/playback";
import { comparing } from "../../session/rival";
import { isSearched, lastScene, scene, seekingEnd, trace } from "../../session/run";
import { trying } from "../../session/trying";
import { example, problem, stepNumber, hasDrafts } from "../../session/work";
import { lazy } from "../../ui/lazy";
import { useMedia } from "../../ui/useMedia";
import { Slot } from "./Slot";
import { Adders, badges, Form, OwnSplit, searchedViews } from "./slots";
import { t } from "./strings";
import { DrawingSwitch, EmbeddedTools, Tools } from "./Tools";
import "./stage.css";

const RunChart = lazy(async () => (await import("../../features/playback/RunChart")).RunChart);

/** The examples that come from the paper, and so cite it. */
const CITING_EXAMPLES = ["paper", "paper-run"];

/**
 * Whether the visitor has gone past the *first picture*: the paper's example at step 0, with the
 * form closed. Most of its numbers are hidden.
 */
const hasLeftFirstPicture = signal(false);

/** How the stage is arranged. Each mode that is on is also a class of the stage, for stage.css. */
interface Modes {
  /** The stage stands alone, in another site's iframe. */
  embedded: boolean;
  /** The form is open beside the picture. */
  editing: boolean;
  /** "Try it yourself", where the learner splits the values by hand, takes the place of the run. */
  trying: boolean;
  /** The problem is not convex, so a search's answer is shown in place of steps. */
  searched: boolean;
  /** The visitor is still at the first picture, so most numbers are hidden. */
  quiet: boolean;
  /** The narration is a strip under the picture, with room for one part of a step at a time. */
  strip: boolean;
  /** The stage is one column, with the bound among the playback controls, which stay in view. */
  column: boolean;
}

function useModes(embedded: boolean): Modes {
  const isNarrow = useMedia("(width < 62em)");
  const isFirstPicture = () => stepNumber.value === 0 && !editing.value && example.value === paper;
  useSignalEffect(() => {
    if (!isFirstPicture()) hasLeftFirstPicture.value = true;
  });
  const withForm = editing.value && !embedded;
  return {
    embedded,
    editing: withForm,
    trying: trying.value && !embedded,
    searched: isSearched(lastScene.value),
    quiet: !hasLeftFirstPicture.value && !embedded && isFirstPicture(),
    strip: isNarrow || embedded || withForm,
    column: isNarrow && !embedded,
  };
}

export function Stage({ embedded = false }: { embedded?: boolean }) {
  const modes = useModes(embedded);
  const classes = Object.entries(modes).flatMap(([mode, isOn]) => (isOn ? [mode] : []));
  return (
    <section
      id="stage"
      class={["stage", ...classes].join(" ")}
      tabIndex={-1}
      aria-labelledby="stage-title"
      data-step={scene.value?.number}
      {...highlightHandlers}
    >
      <Spotlight />
      <StageHead embedded={embedded} />
      {modes.editing && (
        <div class="stage-form">
          <Form />
        </div>
      )}
      {modes.trying ? <OwnSplit /> : <RunView {...modes} />}
    </section>
  );
}

function StageHead({ embedded }: { embedded: boolean }) {
  const { title, items, limits, goal } = problem.value;
  const shownExample = example.value;
  return (
    <div class="stage-head">
      <div class="stage-title">
        <h2 id="stage-title">{shownExample ? say(shownExample.title) : title || t.untitled}</h2>
        {!embedded && <Slot views={badges} />}
      </div>
      {embedded ? <EmbeddedTools /> : <Tools />}
      {!embedded && (
        <p class="stage-story muted">
          {shownExample
            ? say(shownExample.story)
            : `${t.size(items.length, limits.length)}; ${t.goal[goal]}.`}
        </p>
      )}
      {!embedded && CITING_EXAMPLES.includes(shownExample?.id ?? "") && (
        <p class="stage-source muted">
          <a href={PAPER_URL} rel="noreferrer">
            {t.paper.authors}
          </a>
          <cite>{t.paper.title}</cite>
        </p>
      )}
    </div>
  );
}

/** The picture with its legend, the playback controls, the narration and the totals. */
function RunView({ embedded, editing: withForm, searched, quiet, column }: Modes) {
  const shownScene = lastScene.value;
  const brief = embedded || withForm;
  // The chart starts with the first step, or when the user asks to compare the two rules for
  // choosing pairs (`comparing`). A problem with no optimum has nothing to chart, and an embedded
  // stage or one with its form open shows no chart.
  const hasBegun = (shownScene?.number ?? 0) > 0 || comparing.value;
  const isCharted = !brief && hasBegun && (solution.value?.status ?? "optimal") === "optimal";
  const chart = isCharted && (
    <div class="stage-chart">
      <RunChart />
    </div>
  );
  return (
    <>
      <div class="stage-view">
        <Picture editable={!embedded} quiet={quiet} />
        <PictureStatus />
      </div>
      <div class="stage-key">
        {!embedded && <DrawingSwitch />}
        {withForm && <Adders />}
        {shownScene && <Legend scene={shownScene} quiet={quiet} />}
      </div>
      {!searched && <Playback>{column && <Score />}</Playback>}
      <div class="stage-side">
        {searched ? (
          <div class="stage-findings" tabIndex={0} role="group" aria-label={t.findings}>
            {/* An embedded stage shows only the first of these views, the search's answer. */}
            <Slot views={embedded ? searchedViews.slice(0, 1) : searchedViews} />
          </div>
        ) : (
          <>
            <Narration brief={brief} />
            {column ? chart : <Score>{chart}</Score>}
          </>
        )}
      </div>
    </>
  );
}

/** A notice over the picture, while the step that was asked for is pending or has failed. */
function PictureStatus() {
  const shownScene = scene.value;
  const failure = solverError.value ?? shownScene?.failure;
  if (failure?.code === "crashed" || (cancelled.value && !shownScene)) {
    return (
      <div class="waiting">
        {failure ? say(failure.text) : t.cancelled}{" "}
        <button class="small" onClick={solveAgain}>
          {t.retry}
        </button>
      </div>
    );
  }
  if (!shownScene) {
    const reason = hasDrafts.value ? t.mend : t.preparing;
    return <div class="waiting">{failure ? say(failure.text) : reason}</div>;
  }
  const lastComputed = trace.value.at(-1);
  if (!lastComputed) return null;
  const isStepComputed = !seekingEnd.value && stepNumber.value < trace.value.length;
  if (isStepComputed)
    return shownScene.number !== stepNumber.value && <div class="waiting">{t.preparing}</div>;
  return (
    <div class="waiting" data-testid="running">
      {t.working(trace.value.length - 1, formatNumber(lastComputed.bound, 0))}{" "}
      <button class="small" onClick={stayHere}>
        {t.cancel}
      </button>
    </div>
  );
}
