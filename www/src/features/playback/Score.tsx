// The score of a run: the bound, the best total so far, and the gap between them. It follows the
// *frames* of a step, which are the run's states at each phase of the step's animation.
import type { ComponentChildren } from "preact";
import { formatNumber } from "../../i18n";
import { formatBound, formatRounded } from "../../i18n/exact";
import { decimalsOfBound } from "../../model/rounding";
import { solution } from "../../session/answer";
import { currentFrame, heldBeat } from "../../session/playback";
import { lastScene, scene, trace } from "../../session/run";
import { currentView } from "../../session/view";
import { t } from "./strings";
import "./score.css";

/** The dash that is shown for a number that is not known. */
const UNKNOWN = "–";
/** The most characters with which the numbers stand side by side. Longer ones are stacked. */
const MAX_DIGITS_IN_ROW = 9;
/** The number of characters taken by a decimal mark and two decimals. */
const DECIMALS_LENGTH = 3;

/** The current frame's bound and best total, and the gap between them. `children` go below. */
export function Score({ children }: { children?: ComponentChildren }) {
  const hasNoOptimum = solution.value !== null && solution.value.status !== "optimal";
  const shownScene = hasNoOptimum ? null : scene.value;
  const state = shownScene ? currentFrame.value?.state : undefined;
  // The `data-value` attributes are for programs that read the page. They give the state at the end
  // of the step without waiting for its animation, unless the user has paused within the step.
  const reportedState = heldBeat.value === null ? shownScene?.frames.at(-1)?.state : state;
  const hasEnded = shownScene?.step?.kind === "done";

  const bound = state ? formatBound(state, state.unit) : UNKNOWN;
  const best = state?.best ?? null;
  const gap =
    state && best !== null
      ? formatRounded(Math.abs(state.bound - best), decimalsOfBound(state.bound, best, state.unit))
      : UNKNOWN;
  // The font size follows `digits`. Space for decimals is always counted, so that the size stays
  // the same through a run.
  const firstBound = formatNumber(trace.value[0]?.bound ?? 0, 0);
  const digits = Math.max(firstBound.length + DECIMALS_LENGTH, bound.length);
  return (
    <div class="score" hidden={hasNoOptimum || lastScene.value?.failure !== undefined}>
      <dl class={digits > MAX_DIGITS_IN_ROW ? "long" : ""} style={{ "--digits": digits }}>
        <div class="score-bound">
          <dt>{t.bound}</dt>
          <dd data-testid="bound" data-value={reportedState?.bound}>
            {bound}
          </dd>
        </div>
        <div class="score-best" title={hasEnded ? undefined : t.aboutBest}>
          <dt>{hasEnded ? t.optimum : t.best}</dt>
          <dd
            data-testid={hasEnded && currentView.value === "embed" ? "objective" : "best"}
            data-value={reportedState?.best ?? undefined}
          >
            {best === null ? UNKNOWN : formatNumber(best)}
          </dd>
        </div>
        <div class="score-gap">
          <dt>{t.gap}</dt>
          <dd>{gap}</dd>
        </div>
      </dl>
      {children}
    </div>
  );
}
