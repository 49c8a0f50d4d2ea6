// Whether the form that edits the problem is open beside the picture.
import { computed, effect, signal } from "@preact/signals";
import { solverError } from "./answer";
import { hasDrafts } from "./work";

export const editing = signal(false);
/** Counts the new problems that the user has begun. Each one resets the form. */
export const freshStarts = signal(0);

/**
 * Whether some field has an error. Nothing can be drawn until it is fixed, so the form stays open.
 */
export const hasFieldError = computed(
  () => hasDrafts.value || solverError.value?.path !== undefined,
);

/** Opens the form, and keeps it open, whenever a field has an error. */
export function followFaults(): void {
  effect(() => {
    if (hasFieldError.value && !editing.value) editing.value = true;
  });
}
