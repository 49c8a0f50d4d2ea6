import { cancelled, solverError } from "../../session/answer";
import { analysed } from "./state";
import { t } from "./strings";

/**
 * The message of a matrix panel with nothing to draw: the problem has no items or no limits, or its
 * analysis has failed, was cancelled, or is still under way.
 */
export function NoMatrix() {
  if (analysed.value) return <p class="muted">{t.empty}</p>;
  return <p class="muted">{solverError.value || cancelled.value ? t.unreadable : t.reading}</p>;
}
