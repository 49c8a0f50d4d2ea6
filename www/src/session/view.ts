// Which view the page shows. The address follows it, and each change of view is an entry in the
// browser's history.
import { computed, signal } from "@preact/signals";
import type { Address } from "./address";

/** The part of the address that chooses the view. */
export type Place = Pick<Address, "view" | "lesson">;
/**
 * A view of the page. The `workbench` is the main one, with the problem, its run and its result.
 */
export type ViewName = NonNullable<Address["view"]> | "lesson" | "workbench";

export const place = signal<Place>({});

/** The lesson's scene, from 1. The lesson itself knows how many there are. */
export const lessonScene = computed(() => place.value.lesson);
export const currentView = computed((): ViewName =>
  place.value.lesson ? "lesson" : (place.value.view ?? "workbench"),
);
/**
 * Whether a planner's view (bookings or a roster) is shown. Those call the solver themselves, so
 * answer.ts and run.ts then do nothing.
 */
export const isPlanning = computed(() => currentView.value === "plan");

export function showView(name: Exclude<ViewName, "lesson">): void {
  if (name !== currentView.peek()) place.value = name === "workbench" ? {} : { view: name };
}

export function showLesson(scene: number): void {
  place.value = { lesson: scene };
}
