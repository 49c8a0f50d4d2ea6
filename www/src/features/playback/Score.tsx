import { formatExact, formatRounded } from "../../i18n/exact";
import { solution } from "../../session/answer";
import { goTo } from "../../session/playback";
import { lastScene, scene, trace } from "../../session/run";
import { Chart } from "./Chart";
import { t } from "../narration/strings";

const NONE = "–";
/** Longer figures stand one under another. */
const MOST_DIGITS_ABREAST = 9;

/** The bound, the best total and the gap between them, over their chart. */
export function Score() {
  const shown = lastScene.value;
  const hopeless = solution.value !== null && solution.value.status !== "optimal";
  const point = scene.value && !hopeless ? trace.value[scene.value.number] : undefined;
  const bound = point && Number.isFinite(point.bound) ? point.bound : null;
  const best = point?.best ?? null;
  const exact = shown?.step ?? shown?.after;
  const text = (value: number | null) => (value === null ? NONE : formatRounded(value));
  const boundText = bound !== null && exact ? formatExact(exact.exactBound, exact.denominator) : text(bound);
  const gap = bound === null || best === null ? null : Math.abs(bound - best);
  // Room for two decimals, whether or not this step has any, so that the figures keep their size through a run.
  const digits = Math.max(formatRounded(Math.round(trace.value[0]?.bound ?? 0)).length + 3, boundText.length);
  return (
    <div class="score" hidden={hopeless || shown?.failure !== undefined}>
      <dl class={digits > MOST_DIGITS_ABREAST ? "long" : ""} style={{ "--digits": digits }}>
        <div class="score-bound">
          <dt>{t.bound}</dt>
          <dd data-testid="bound" data-value={bound ?? undefined}>
            {boundText}
          </dd>
        </div>
        <div class="score-best">
          <dt>{point?.kind === "done" ? t.optimum : t.best}</dt>
          <dd data-testid="best" data-value={best ?? undefined}>
            {text(best)}
          </dd>
        </div>
        <div>
          <dt>{t.gap}</dt>
          <dd>{text(gap)}</dd>
        </div>
      </dl>
      <Chart points={hopeless ? [] : trace.value} current={shown?.number ?? 0} label={t.chart} onPick={goTo} />
    </div>
  );
}
