// How far the picture has moved within the current *beat*, which is one phase of a step's animation
// and leads from one frame (a state of the run) to the next. Read these signals only in components
// that move: a component that reads one is drawn again at every tick while it changes.
import { computed } from "@preact/signals";
import { clamp } from "../../model/interpolation";
import { beat, clock, MOTION_ENDS } from "../../session/playback";

/** The fraction of a beat by which shares, choices and prices have reached the next frame. */
const CHANGE_ENDS = MOTION_ENDS / 2;

/**
 * Eases from 0 to 1 between two moments, given as fractions of the beat. It is 1 once the step is
 * over.
 */
function easeBetween(start: number, end: number): number {
  if (beat.value === null) return 1;
  // The clock counts beats since the start of the step.
  const timeInBeat = clock.value - beat.value;
  const fraction = clamp((timeInBeat - start) / (end - start), 0, 1);
  // This is the smoothstep curve.
  return fraction * fraction * (3 - 2 * fraction);
}

/** How far the numbers have gone from the previous frame to the current one, from 0 to 1. */
export const progress = computed(() => easeBetween(0, CHANGE_ENDS));

/**
 * How far the two merged rows of a pair have moved apart again, from 0 to 1. They start to move
 * only when their shares have finished changing.
 */
export const partingProgress = computed(() => easeBetween(CHANGE_ENDS, MOTION_ENDS));
