// Everything above the fold: the picture, its controls, and the words and figures beside it.
import { Slot } from "./Slot";
import { badges, searchedViews } from "./slots";
import { formatNumber, say } from "../../i18n";
import { Picture } from "../../features/picture/Picture";
import { cancelled, solveAgain, solverError } from "../../session/answer";
import { stayHere } from "../../session/playback";
import { example, problem, stepNumber, unfinished } from "../../session/work";
import { isSearched, lastScene, scene, seekingEnd, trace } from "../../session/run";
import { Caption, Commentary } from "../../features/narration/Commentary";
import { Score } from "../../features/playback/Score";
import { t } from "../../features/narration/strings";
import { Tools } from "./Tools";
import { Playback } from "../../features/playback/Playback";
import "./stage.css";

export function Stage() {
  const { title, items, limits, goal } = problem.value;
  const searched = isSearched(lastScene.value);
  return (
    <section id="stage" class={searched ? "stage searched" : "stage"} aria-labelledby="stage-title" data-step={scene.value?.number}>
      <div class="stage-head">
        <div class="stage-title">
          <h2 id="stage-title">{example.value ? say(example.value.title) : title || t.untitled}</h2>
          <Slot views={badges} />
        </div>
        <Tools />
        <p class="stage-story muted">
          {example.value ? say(example.value.story) : `${t.size(items.length, limits.length)}; ${t.goal[goal]}.`}
        </p>
      </div>
      <div class="stage-view">
        <Picture />
        <Waiting />
      </div>
      <Caption />
      {!searched && <Playback />}
      <div class="stage-side">
        {searched ? (
          <div class="stage-findings" tabIndex={0} role="group" aria-label={t.findings}>
            <Slot views={searchedViews} />
          </div>
        ) : (
          <>
            <Commentary />
            <Score />
          </>
        )}
      </div>
    </section>
  );
}

/** Says why the picture is not the one asked for. */
function Waiting() {
  const failure = solverError.value ?? scene.value?.failure;
  const reached = trace.value.at(-1);
  if (failure?.code === "crashed" || (cancelled.value && !scene.value)) {
    return (
      <div class="waiting">
        {failure ? say(failure.text) : t.cancelled}{" "}
        <button class="small" onClick={solveAgain}>
          {t.retry}
        </button>
      </div>
    );
  }
  if (!scene.value) return <div class="waiting">{failure ? say(failure.text) : unfinished.value ? t.mend : t.preparing}</div>;
  if (!reached) return null;
  if (!seekingEnd.value && stepNumber.value < trace.value.length)
    return scene.value.number === stepNumber.value ? null : <div class="waiting">{t.preparing}</div>;
  return (
    <div class="waiting" data-testid="running">
      {t.working(trace.value.length - 1, formatNumber(reached.bound, 0))}{" "}
      <button class="small" onClick={stayHere}>
        {t.cancel}
      </button>
    </div>
  );
}
