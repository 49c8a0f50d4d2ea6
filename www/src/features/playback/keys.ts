// The keyboard shortcuts that move through a run. A *beat* is one phase of a step's animation. The
// *stage* is the part of the page that holds the picture and its controls.
import { solverError } from "../../session/answer";
import {
  beatBack,
  beatForward,
  goTo,
  goToEnd,
  stepBack,
  stepForward,
  togglePlay,
} from "../../session/playback";
import { scene } from "../../session/run";
import { hasDrafts } from "../../session/work";

/** Goes back to the start of the run. */
export const reset = () => goTo(0);

/** Whether there is no run to move through: the problem is unfinished, or the solver failed. */
export const isBlocked = () =>
  hasDrafts.value || solverError.value !== null || scene.value?.failure !== undefined;

type KeyActions = Record<string, () => void>;

/** What each key does. */
const KEYS: KeyActions = {
  ArrowLeft: stepBack,
  ArrowRight: stepForward,
  " ": togglePlay,
  Home: reset,
  End: goToEnd,
};
/** What each key does with Shift held. */
const SHIFTED_KEYS: KeyActions = { ArrowLeft: beatBack, ArrowRight: beatForward };
/**
 * The keys that a presenter's clicker sends. They move through the steps when the stage is in full
 * screen, is embedded or has the focus. Otherwise they scroll the page as usual.
 */
const CLICKER_KEYS: KeyActions = { PageUp: stepBack, PageDown: stepForward };
/** The overflow, in pixels, up to which the picture does not count as scrolling sideways. */
const SCROLL_TOLERANCE = 1;

/** Whether the focused element has its own use for the key. */
function usesKey(target: Element, key: string): boolean {
  const scrollsPicture =
    target.matches(".picture") && target.scrollWidth > target.clientWidth + SCROLL_TOLERANCE;
  // In full screen Space plays even on a button, which may be the one that leaves full screen.
  const pressesButton =
    key === " " && !document.fullscreenElement && target.matches("button, summary");
  return scrollsPicture || pressesButton || target.matches("input, select");
}

/**
 * Handles the playback keys. They work while the middle of the stage has not scrolled off the top
 * of the screen, and the focus is on the stage or on nothing.
 */
export function onKey(event: KeyboardEvent): void {
  const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
  const stage = document.querySelector("#stage");
  const target = event.target as Element;
  if (!stage || event.defaultPrevented || altKey || ctrlKey || metaKey || isBlocked()) return;
  const isOnStage = stage.contains(target);
  if (target.closest("#form, dialog") || (target !== document.body && !isOnStage)) return;
  const { top, height } = stage.getBoundingClientRect();
  if (top + height / 2 < 0) return;

  const isPresenting = isOnStage || stage.matches(":fullscreen, .embedded");
  let action = isPresenting ? CLICKER_KEYS[key] : undefined;
  if (!usesKey(target, key)) action ??= (shiftKey ? SHIFTED_KEYS : KEYS)[key];
  if (!action) return;
  event.preventDefault();
  action();
}
