// The panel beside the picture, which explains the current step of the decomposition in words. A
// scene (session/run.ts) is that step with all that is needed to draw it. A step is animated in
// phases called beats, and a frame is the run's state at the end of one beat.
import { signal, type Signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import type { Frame } from "#wasm";
import { Solving } from "../../components/Solving";
import { formatNumber, say } from "../../i18n";
import { limitList } from "../../model/names";
import { whyNoOptimum } from "../../model/no-optimum";
import { solution } from "../../session/answer";
import { pricesWanted, view } from "../../session/drawing";
import { beat, heldBeat, holdBeat, isPointerOnNarration } from "../../session/playback";
import { firstNegativeStep, lastScene, scene, type Scene } from "../../session/run";
import { optimal } from "../../session/selection";
import { showLesson } from "../../session/view";
import { example } from "../../session/work";
import { jumpTo } from "../../ui/jump";
import { lazy } from "../../ui/lazy";
import { itemMention, limitMentions } from "./mentions";
import { describeDispute, narrate } from "./narrate";
import { Sentence } from "./Sentence";
import { sentences } from "./sentences";
import { t } from "./strings";
import "./narration.css";

const Algebra = lazy(async () => (await import("./Algebra")).Algebra);
const Prices = lazy(async () => (await import("./Prices")).Prices);

const isAlgebraOpen = signal(false);

/**
 * Explains the current step in words. With `brief` it is a strip under the picture, without the
 * buttons that lead to the rest of the page.
 */
export function Narration({ brief }: { brief: boolean }) {
  // The last scene stays on show, dimmed, while `scene` is null because the next is being made.
  const shownScene = lastScene.value;
  const isOverview = view.value === "overview";
  const hasEnded = shownScene?.step?.kind === "done";
  /** Records whether the mouse is over the panel. Playback waits while it is. */
  const setReading = (isReading: boolean) => {
    isPointerOnNarration.value = isReading;
  };
  useEffect(() => () => setReading(false), []);
  return (
    <div
      class={scene.value ? "commentary" : "commentary stale"}
      tabIndex={0}
      role="group"
      aria-labelledby="step-title"
      onPointerEnter={({ pointerType }) => setReading(pointerType === "mouse")}
      onPointerLeave={() => setReading(false)}
    >
      <div class="narration" aria-live="polite" aria-atomic="true" data-testid="narration">
        {shownScene ? (
          <StepText shownScene={shownScene} brief={brief} />
        ) : (
          <Heading title={t.preparing} />
        )}
        {!hasEnded && isOverview && optimal.value && (
          <p class="notice good">{t.optimumKnown(formatNumber(optimal.value.objective))}</p>
        )}
      </div>
      {isOverview && shownScene && <Solving />}
      {!brief && shownScene?.number === 0 && !isOverview && (
        <button class="lesson-offer" onClick={() => showLesson(1)}>
          <b>{t.lesson}</b> <span aria-hidden="true">→</span> <small>{t.lessonAbout}</small>
        </button>
      )}
      {!brief && (hasEnded || isOverview) && optimal.value && (
        <button class="small" onClick={() => jumpTo("result")}>
          {t.toResult}
        </button>
      )}
      {!brief && shownScene && (
        <div class="deeper">
          {shownScene.step && optimal.value && (
            <Disclosure name="prices" summary={t.prices} open={pricesWanted}>
              <Prices scene={shownScene} />
            </Disclosure>
          )}
          <Disclosure name="algebra" summary={t.algebra} open={isAlgebraOpen}>
            <Algebra scene={shownScene} />
          </Disclosure>
        </div>
      )}
    </div>
  );
}

function Heading({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="narration-head">
      {children}
      <h3 id="step-title">{title}</h3>
    </div>
  );
}

/**
 * The heading for a step's last frame. It names the limits that the step works on, if it has any.
 */
function titleOf({ problem }: Scene, { beat: name, acting, state }: Frame): string {
  if (acting.length > 0) return limitList(problem, acting);
  if (name === "deal") return sentences.chainTitle;
  if (name === "proof") return sentences.doneTitle(formatNumber(state.best!));
  return sentences.startTitle(problem.goal);
}

/** The heading and text of the step, or the reason why there is no step to explain. */
function StepText({ shownScene, brief }: { shownScene: Scene; brief: boolean }) {
  const { problem, options, frames, step, number, failure } = shownScene;
  const paragraph = (text: string) => (
    <p key={text}>
      <Sentence text={text} problem={problem} />
    </p>
  );
  if (failure)
    return (
      <>
        <Heading title={t.notRunning} />
        <p>{say(failure.text)}</p>
      </>
    );
  // The solver's answer is for the current problem, so it is not used with a stale scene.
  const currentAnswer = scene.value && solution.value;
  const answer = currentAnswer ?? (step?.kind === "done" ? step.solution : null);
  const noOptimum = whyNoOptimum(answer, { limits: limitMentions, item: itemMention });
  if (noOptimum)
    return (
      <>
        <Heading title={noOptimum.title} />
        {paragraph(noOptimum.text)}
      </>
    );
  if (problem.items.length === 0)
    return (
      <>
        <Heading title={t.emptyTitle} />
        <p>{t.empty}</p>
      </>
    );

  const lastFrame = frames.at(-1)!;
  const context = { problem, ownSplit: options.shares !== undefined };
  const note = scene.value && !context.ownSplit && example.value?.notes?.[number];
  // A pair step is labelled with its cycle. Other kinds are marked as additions to the paper,
  // except for the final "done" step, which gets no label.
  const stepLabel = step?.kind === "pair" ? t.cycle(step.cycle) : t.notInPaper;
  return (
    <>
      <Heading title={titleOf(shownScene, lastFrame)}>
        {step && (
          <p class={`eyebrow ${step.kind}`}>
            {t.kinds[step.kind]}
            {step.kind !== "done" && ` · ${stepLabel}`}
          </p>
        )}
      </Heading>
      {step ? (
        <div class="beats" role="group" aria-label={t.beats}>
          {/* The first frame is the state before the step, so it has no beat to describe. */}
          {frames.slice(1).map((frame, index, { length }) => (
            <BeatWords key={`${number} ${index}`} frame={frame} index={index} count={length}>
              <Sentence text={narrate(frame, context).join(" ")} problem={problem} />
            </BeatWords>
          ))}
        </div>
      ) : (
        narrate(lastFrame, context).map(paragraph)
      )}
      {!brief && number === firstNegativeStep.value && (
        <p class="aside-note">{sentences.negativeShare}</p>
      )}
      {note && <p class="aside-note">{say(note)}</p>}
      {!step && !note && !brief && describeDispute(lastFrame) && (
        <p class="invitation">{t.invitation}</p>
      )}
    </>
  );
}

interface BeatProps {
  frame: Frame;
  /** The beat's place among the step's `count` beats, from 0. */
  index: number;
  count: number;
  children: ComponentChildren;
}

/**
 * The name and words of one beat, which is one phase of a step's animation. All of a step's words
 * are in the page at once, so that nothing shifts and a screen reader hears them once. The style
 * sheet shows each when its beat comes.
 */
function BeatWords({ frame, index, count, children }: BeatProps) {
  /** Whether the user has stopped the animation at this beat. */
  const isHeld = heldBeat.value === index;
  const classNames = [
    "beat",
    index === (beat.value ?? count - 1) && "current",
    index === beat.value && "playing",
    index > (beat.value ?? count) && "coming",
  ];
  return (
    <div class={classNames.filter(Boolean).join(" ")}>
      <button
        title={t.holdBeat}
        aria-pressed={isHeld}
        onClick={() => holdBeat(isHeld ? null : index)}
      >
        <span class="beat-number" aria-hidden="true">
          {index + 1}
        </span>
        {sentences.beats[frame.beat as keyof typeof sentences.beats]}
      </button>
      <p data-testid={isHeld ? "beat" : undefined}>{children}</p>
    </div>
  );
}

interface DisclosureProps {
  name: string;
  summary: string;
  open: Signal<boolean>;
  children: ComponentChildren;
}

/**
 * A collapsible section with more on the step. `open` keeps its state from step to step, and `name`
 * is its CSS class.
 */
function Disclosure({ name, summary, open, children }: DisclosureProps) {
  const storeOpenState = ({ currentTarget }: { currentTarget: HTMLDetailsElement }) => {
    open.value = currentTarget.open;
  };
  return (
    <details class={name} open={open.value} onToggle={storeOpenState}>
      <summary>{summary}</summary>
      {open.value && children}
    </details>
  );
}
