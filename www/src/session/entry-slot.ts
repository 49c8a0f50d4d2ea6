/**
 * Records which slot (the name of a piece of saved work) the current entry of the browser's history
 * stands for. Chromium drops an entry's state when its address is rewritten while a reload is under
 * way, so the tab's storage keeps a copy.
 */
import { isRecord } from "../model/plain";

/** The key of that copy in `sessionStorage`. */
const STORAGE_KEY = "ladder-knapsack.slot";

export function slotOfEntry(): string | undefined {
  const state: unknown = history.state;
  return isRecord(state) && typeof state["slot"] === "string" ? state["slot"] : undefined;
}

function copySlot(): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, slotOfEntry() ?? "");
  } catch {
    // Storage is blocked, so the entry's own state is all there is.
  }
}

/** Adds or replaces an entry of the history, with its slot and its address. */
export function writeEntry(
  method: "pushState" | "replaceState",
  slot: string | undefined,
  address: string,
): void {
  // Skip a rewrite that changes nothing, since it takes time. A problem too large for a link keeps
  // the same address through every edit.
  if (method === "replaceState" && address === location.hash && slot === slotOfEntry()) return;
  history[method]({ slot }, "", address);
  copySlot();
}

/**
 * Restores the entry's slot if a reload has dropped it, and from then on keeps the copy current.
 */
export function guardSlot(): void {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    const slot = sessionStorage.getItem(STORAGE_KEY);
    if (slot && navigation?.type === "reload" && history.state === null)
      history.replaceState({ slot }, "");
  } catch {
    // Storage is blocked, so there is no copy to restore.
  }
  copySlot();
  addEventListener("popstate", copySlot);
  addEventListener("pageshow", copySlot);
}
