// Which of the tabbed panels at the foot of the workbench (the page's main view) is open.
import { signal } from "@preact/signals";

/**
 * The id of the open panel. None is open, and so none is loaded, until the user asks for one or
 * scrolls to them.
 */
export const openedPanel = signal<string | null>(null);

/** Opens a panel, focuses its tab and scrolls to it. */
export function openPanel(id: string): void {
  openedPanel.value = id;
  document.getElementById(`tab-${id}`)?.focus({ preventScroll: true });
  requestAnimationFrame(() => document.querySelector("#panels")?.scrollIntoView());
}
