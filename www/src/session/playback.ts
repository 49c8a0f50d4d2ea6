// Moves through a run, and keeps the clock of a step's animation. A step is shown in phases called
// *beats*. In each the picture first moves, and then stands still while the narration is read. The
// clock counts beats: at 1.5 the step is halfway through its second beat. A beat is *held* when the
// user has stopped at it. A *scene* is one step, with its frames; see run.ts.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { lastScene, lastStep, scene, seekingEnd, type Scene } from "./run";
import { problem, runOptions, stepNumber } from "./work";

/** The speeds that Play offers, as multiples of the normal one. */
export const SPEEDS = [0.5, 1, 2, 5, 20, 100] as const;
/** The length of a beat at speed 1, in milliseconds: time to read about fifteen words. */
const BEAT_MS = 2800;
/** The part of a beat after which the picture stands still. A held beat stops here. */
export const MOTION_ENDS = 0.6;
/** The pause between two steps of Play at speed 1, in milliseconds. */
const PAUSE_MS = 1200;
/** A beat of fewer milliseconds than this would only flicker, and is not animated. */
const SHORTEST_BEAT_MS = 100;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export const playing = signal(false);
export const speed = signal<number>(1);
/** Whether the Step and Back buttons move by one beat. In full screen they always do. */
export const byBeats = signal(false);
/** Whether the pointer is on the narration. Play waits until it leaves. */
export const isPointerOnNarration = signal(false);
/** The beat that the user has stopped at, from 0. */
export const heldBeat = signal<number | null>(null);
/** How far the shown step has played, from 0 to `beatCount`. */
export const clock = signal(0);

/**
 * The number of beats in a step. Its first frame is the state before it, and each other frame ends
 * a beat.
 */
const beatsOf = (shown: Scene | null) => Math.max(0, (shown?.frames.length ?? 0) - 1);
const beatCount = computed(() => beatsOf(lastScene.value));
/** The beat that is playing or held, from 0; null once the step is over. */
export const beat = computed(() =>
  clock.value < beatCount.value ? Math.floor(clock.value) : null,
);
/** Which of the scene's frames the picture is at, or is moving to. */
export const frameIndex = computed(() => (beat.value === null ? beatCount.value : beat.value + 1));
export const currentFrame = computed(() => lastScene.value?.frames[frameIndex.value]);
export const atEnd = computed(
  () => scene.value !== null && lastStep.value !== null && stepNumber.value >= lastStep.value,
);

let animationRequest = 0;
/** The step that is to stop at its first beat when it arrives. */
let stepToHold: number | null = null;

/** Animates the clock up to `target`, in beats. It jumps there if beats are not animated. */
function runClockTo(target: number): void {
  cancelAnimationFrame(animationRequest);
  let lastTick = performance.now();
  const tick = () => {
    const now = performance.now();
    const beatMs = BEAT_MS / speed.peek();
    const isAnimated = !reducedMotion.matches && beatMs >= SHORTEST_BEAT_MS;
    clock.value = isAnimated ? Math.min(target, clock.peek() + (now - lastTick) / beatMs) : target;
    lastTick = now;
    if (clock.peek() !== target) animationRequest = requestAnimationFrame(tick);
  };
  tick();
}

/** Pauses, and goes to the step with this number, or the nearest that the run has. */
export function goTo(number: number): void {
  // There is no upper limit while no scene is shown, or while the run's last step is unknown.
  const last = (scene.peek() && lastStep.peek()) ?? Infinity;
  batch(() => {
    playing.value = false;
    seekingEnd.value = false;
    stepNumber.value = Math.max(0, Math.min(number, last));
  });
}

const movesByBeats = () => byBeats.peek() || Boolean(document.fullscreenElement);

export const stepForward = () => (movesByBeats() ? beatForward() : goTo(stepNumber.peek() + 1));
export const stepBack = () => (movesByBeats() ? beatBack() : goTo(stepNumber.peek() - 1));

/**
 * Goes on to the next beat, or to the first of the next step. The last beat is never held on the
 * way forward, since it ends where the step does.
 */
export function beatForward(): void {
  const held = heldBeat.peek();
  const lastBeat = beatCount.peek() - 1;
  if (held !== null && held < lastBeat) return holdBeat(held + 1 < lastBeat ? held + 1 : null);
  stepToHold = stepNumber.peek() + 1;
  goTo(stepToHold);
}

export function beatBack(): void {
  const current = heldBeat.peek() ?? beatCount.peek() - 1;
  if (current > 0) holdBeat(current - 1);
  else goTo(stepNumber.peek() - 1);
}

export function goToEnd(): void {
  batch(() => {
    playing.value = false;
    seekingEnd.value = true;
  });
}

/** Stops waiting for a step that has not been computed yet, and stays at the one on show. */
export const stayHere = () => goTo(scene.peek()?.number ?? 0);

export function togglePlay(): void {
  if (playing.peek()) {
    playing.value = false;
    return;
  }
  batch(() => {
    if (atEnd.peek()) stepNumber.value = 0;
    else if (heldBeat.peek() !== null) holdBeat(null);
    else if (beat.peek() === null) stepNumber.value++;
    seekingEnd.value = false;
    playing.value = true;
  });
}

/** Plays one beat of the shown step and stays there. Null plays the rest of the step. */
export function holdBeat(held: number | null): void {
  batch(() => {
    playing.value = false;
    heldBeat.value = held;
    if (held === null) {
      clock.value = Math.ceil(clock.peek());
      runClockTo(beatCount.peek());
    } else {
      if (beat.peek() !== held) clock.value = held;
      runClockTo(held + MOTION_ENDS);
    }
  });
}

/**
 * Starts the animation of a scene that has arrived. The step after the previous one plays in full,
 * a jump to the end plays only its last beat (the proof), and any other jump is not animated.
 */
function playScene(next: Scene | null, previous: Scene | null): void {
  const beats = beatsOf(next);
  let firstBeat = beats;
  if (next && previous?.problem === next.problem && previous.options === next.options) {
    if (previous.number === next.number - 1) firstBeat = 0;
    else if (next.step?.kind === "done") firstBeat = Math.max(0, beats - 1);
  }
  const shouldHold = beats > 0 && firstBeat === 0 && stepToHold === next?.number;
  stepToHold = null;
  heldBeat.value = shouldHold ? 0 : null;
  clock.value = firstBeat;
  runClockTo(shouldHold ? MOTION_ENDS : beats);
}

/**
 * While playing, asks for the next step a while after this one is over. It is an effect, and
 * returns its clean-up.
 */
function scheduleNextStep(): (() => void) | undefined {
  const shown = scene.value;
  if (!playing.value || shown?.number !== stepNumber.value || beat.value !== null) return;
  if (atEnd.value || shown.failure) {
    playing.value = false;
    return;
  }
  if (isPointerOnNarration.value) return;
  // Without motion the step still gets its time to be read.
  const pauseMs = PAUSE_MS + (reducedMotion.matches ? beatCount.value * BEAT_MS : 0);
  const timer = setTimeout(() => stepNumber.value++, pauseMs / speed.value);
  return () => clearTimeout(timer);
}

/** From here on, animates each new scene, and pauses when the problem or the options change. */
export function followPlayback(): void {
  let previous: Scene | null = null;
  lastScene.subscribe((next) => {
    untracked(() => playScene(next, previous));
    previous = next;
  });
  const pause = () => {
    playing.value = false;
  };
  problem.subscribe(pause);
  runOptions.subscribe(pause);
  effect(scheduleNextStep);
}
