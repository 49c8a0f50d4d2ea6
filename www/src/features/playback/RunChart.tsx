// The chart of the bound and the best total, step by step. It can also show the *rival* run: the
// same problem, solved with the other rule for choosing pairs of limits.
import { BoundChart } from "../../components/BoundChart";
import { formatNumber, strings } from "../../i18n";
import { currentFrame, goTo } from "../../session/playback";
import { rival } from "../../session/rival";
import { lastScene, trace } from "../../session/run";

const t = strings(
  {
    chart: "The bound and the best total, step by step. A click goes to that step.",
    rival: (isStrongestFirst: boolean, steps: number, hasEnded: boolean) =>
      `${isStrongestFirst ? "Strongest pair first" : "As in the paper"}: ` +
      `${hasEnded ? "ends at" : "still going at"} step ${formatNumber(steps)}`,
  },
  {
    chart: "Оценка и рекорд по шагам. Щёлкните, чтобы перейти к шагу.",
    rival: (isStrongestFirst, steps, hasEnded) =>
      `${isStrongestFirst ? "Сильнейшая пара" : "Как в статье"}: ` +
      `${hasEnded ? "конец на шаге" : "ещё идёт на шаге"} ${formatNumber(steps)}`,
  },
);

/** The run so far, and on request the rival run, which may have been cut off before its end. */
export function RunChart() {
  const rivalRun = rival.value;
  const { number: stepNumber = 0, frames = [] } = lastScene.value ?? {};
  // A step's point appears only once the animation has moved the bound as far as the whole step
  // does. A frame's `gain` is how far the bound has tightened since the step began.
  const hasBoundArrived = currentFrame.value?.gain === frames.at(-1)?.gain;
  return (
    <>
      <BoundChart
        points={trace.value}
        rival={rivalRun?.bounds}
        current={hasBoundArrived ? stepNumber : stepNumber - 1}
        label={t.chart}
        onPick={goTo}
      />
      {rivalRun && (
        <p class="score-rival">
          {t.rival(rivalRun.pairs === "best", rivalRun.bounds.length - 1, rivalRun.ended)}
        </p>
      )}
    </>
  );
}
