// Moving through a run, and the clock of a step's animation.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { problem, runOptions, stepNumber } from "./work";
import { lastScene, lastStep, scene, seekingEnd, type Scene } from "./run";

export const SPEEDS = [0.5, 1, 2, 5, 20, 100] as const;
export const BEATS = 3;
/** Where on the clock each beat shows best. */
const BEAT_STILLS = [0.95, 1.95, 2.52];
const BEAT_MS = 1200;
/** The rest between two steps of Play. */
const REST_MS = 900;
/** A beat shorter than this would only flicker. */
const SHORTEST_BEAT_MS = 50;

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export const playing = signal(false);
export const speed = signal<number>(1);
/** How far the shown step has played, from 0 to `BEATS`. */
export const clock = signal(BEATS);
/** The beat that is playing or held, from 0; null at rest. */
export const beat = computed(() => (clock.value < BEATS ? Math.floor(clock.value) : null));
export const heldBeat = signal<number | null>(null);
export const atEnd = computed(() => scene.value !== null && lastStep.value !== null && stepNumber.value >= lastStep.value);

let animation = 0;

const animated = () => !reducedMotion.matches && BEAT_MS / speed.peek() >= SHORTEST_BEAT_MS;

function runClockTo(target: number): void {
  cancelAnimationFrame(animation);
  let last = performance.now();
  const tick = () => {
    const now = performance.now();
    const stride = animated() ? ((now - last) * speed.peek()) / BEAT_MS : Infinity;
    const left = target - clock.peek();
    last = now;
    // Going back is a rewind, not something to watch.
    clock.value = left <= stride ? target : clock.peek() + stride;
    if (clock.peek() !== target) animation = requestAnimationFrame(tick);
  };
  tick();
}

export function goTo(number: number): void {
  batch(() => {
    playing.value = seekingEnd.value = false;
    stepNumber.value = Math.max(0, Math.min(number, (scene.peek() && lastStep.peek()) ?? Infinity));
  });
}

export const stepForward = () => goTo(stepNumber.peek() + 1);
export const stepBack = () => goTo(stepNumber.peek() - 1);

export function goToEnd(): void {
  batch(() => {
    playing.value = false;
    seekingEnd.value = true;
  });
}

/** Gives up on a step that is still far off. */
export const stayHere = () => goTo(scene.peek()?.number ?? 0);

export function togglePlay(): void {
  if (playing.peek()) return void (playing.value = false);
  batch(() => {
    if (atEnd.peek()) stepNumber.value = 0;
    else if (heldBeat.peek() !== null) holdBeat(null);
    else if (beat.peek() === null) stepNumber.value++;
    seekingEnd.value = false;
    playing.value = true;
  });
}

/** Plays the shown step up to one beat and stays there; null plays it to its end. */
export function holdBeat(held: number | null): void {
  batch(() => {
    playing.value = false;
    heldBeat.value = held;
    if (held !== null && clock.peek() > held) clock.value = held;
    runClockTo(held === null ? BEATS : (BEAT_STILLS[held] ?? BEATS));
  });
}

export const hasBeats = ({ step, before }: Scene): boolean => before !== null && step !== null && step.kind !== "done";

export function followPlayback(): void {
  let previous: Scene | null = null;
  effect(() => {
    const next = lastScene.value;
    const follows =
      next && previous?.problem === next.problem && previous.options === next.options && next.number === previous.number + 1;
    previous = next;
    untracked(() => {
      heldBeat.value = null;
      clock.value = follows && hasBeats(next) ? 0 : BEATS;
      runClockTo(BEATS);
    });
  });

  effect(() => {
    void [problem.value, runOptions.value];
    playing.value = false;
  });

  effect(() => {
    const shown = scene.value;
    if (!playing.value || shown?.number !== stepNumber.value || beat.value !== null) return;
    if (atEnd.value || shown.failure) return void (playing.value = false);
    // Without motion the step still gets its time to be read.
    const rest = REST_MS + (reducedMotion.matches ? BEATS * BEAT_MS : 0);
    const timer = setTimeout(() => stepNumber.value++, rest / speed.value);
    return () => clearTimeout(timer);
  });
}
