/**
 * Saves the work after every change, and keeps in step the tabs that show the same *slot* (one
 * piece of saved work; see slots.ts). A tab never overwrites another tab's edit that it has not
 * seen: it goes on in a copy instead.
 */
import { batch, effect, untracked } from "@preact/signals";
import { isLarge } from "../../model/plain";
import { notice } from "../notice";
import { backupOf } from "../record";
import { editCount, randomId, replaceWork, stepNumber, work, type Work } from "../work";
import { catchUp } from "./restoring";
import { isUnsaved, setState, slots, stateOf, TAB_ID, unsavedKey, updateState } from "./slots";
import {
  commitRecords,
  DISMISSED_KEY,
  readRecord,
  revisionOf,
  sourceKey,
  summaryKey,
  versionKey,
  withRecords,
  workKey,
  type Summary,
} from "./store";
import { writeSlot } from "./writing";

/** How long typing must pause before a large problem is saved, in milliseconds. */
const PAUSE_MS = 800;

/** The slots that wait for a write. */
const pendingSlots = new Set<string>();
let isWriting = false;
let hasAskedToPersist = false;
/** The channel to the page's other tabs. It is set once saving has started. */
let otherTabs: BroadcastChannel | undefined;

/** Tells the other tabs to look at their slots again. */
const announceChange = () => otherTabs?.postMessage(null);

/** Takes in what another tab has done to the slot on the page. If that fails, nothing is lost. */
function checkOtherTabs(): void {
  if (!document.hidden) catchUp().catch(() => {});
}

/**
 * Asks the browser, once, to keep the site's data. Otherwise it may clear the data when the disk is
 * full, or after weeks with no visit. The browser may refuse.
 */
function askToPersist(): void {
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
  hasAskedToPersist = true;
}

/**
 * Copies a slot's unsaved work to the tab's own storage, which outlives a reload and has a quota of
 * its own, or removes a copy that is out of date. Gives whether there now is a copy.
 */
function copyToTab(slot: string): boolean {
  const state = stateOf(slot);
  try {
    sessionStorage.removeItem(unsavedKey(slot));
    if (!state || !isUnsaved(state)) return false;
    const copy = { tab: TAB_ID, revision: state.revision, backup: backupOf(state.latest) };
    sessionStorage.setItem(unsavedKey(slot), JSON.stringify(copy));
    return true;
  } catch {
    return false;
  }
}

/** Leaves a slot to the tab that edited it first, and moves this tab's edits to a new one. */
function continueInCopy(other: Summary, latest: Work): void {
  const copy = { ...latest, slot: randomId() };
  batch(() => {
    setState(other.slot, undefined);
    setState(copy.slot, { latest: copy, isEdited: true });
    if (work.peek().slot === other.slot) replaceWork(copy, stepNumber.peek());
    notice.value = { kind: "conflict", other };
  });
  pendingSlots.add(copy.slot);
  copyToTab(other.slot);
}

/**
 * Writes a slot if it is unsaved, and deals with a refusal by storage or a conflict with another
 * tab.
 */
async function save(slot: string): Promise<void> {
  const state = stateOf(slot);
  if (!state || !isUnsaved(state)) return;
  askToPersist();
  // When storage is nearly full, the work matters more than its earlier version.
  const result = await writeSlot(slot, state, true)
    .catch(() => writeSlot(slot, state, false))
    .catch(() => undefined);
  const stateAfterWrite = stateOf(slot);
  if (!stateAfterWrite) return;
  if (!result) {
    updateState(slot, { fallback: copyToTab(slot) ? "tab" : "address" });
  } else if (result.isWritten) {
    updateState(slot, {
      stored: state.latest,
      revision: revisionOf(result.summary),
      fallback: undefined,
      ...(stateAfterWrite.latest === state.latest && { isEdited: false }),
      ...(state.needsVersion && state.isEdited && { needsVersion: false }),
    });
    copyToTab(slot);
    announceChange();
  } else if (stateAfterWrite.isEdited) {
    continueInCopy(result.summary, stateAfterWrite.latest);
  } else {
    checkOtherTabs();
  }
}

/** Writes the waiting slots, one at a time. */
async function flush(): Promise<void> {
  if (isWriting) return;
  isWriting = true;
  for (const slot of pendingSlots) {
    pendingSlots.delete(slot);
    await save(slot);
  }
  isWriting = false;
}

const unsavedSlots = () => [...slots.peek()].filter(([, state]) => isUnsaved(state));

/** Writes all that is unsaved, and so tries again what storage has refused. */
function saveAll(): void {
  for (const [slot] of unsavedSlots()) pendingSlots.add(slot);
  void flush();
}

/** Starts saving, unless that has been done. */
export function keepSaving(): void {
  if (otherTabs) return;
  otherTabs = new BroadcastChannel("ladder-knapsack");
  let pauseTimer: ReturnType<typeof setTimeout> | undefined;
  let lastEditCount = 0;
  let lastSlot = work.peek().slot;

  const noteChange = (latest: Work) => {
    const { slot } = latest;
    const isEdit = editCount() !== lastEditCount;
    const isAnotherSlot = slot !== lastSlot;
    lastEditCount = editCount();
    lastSlot = slot;
    if (slot === undefined) return;
    const before = stateOf(slot);
    if (latest !== before?.latest) {
      setState(slot, { ...before, latest, isEdited: isEdit || before?.isEdited });
    } else if (!isUnsaved(before)) {
      // Undo may lead back to a slot that another tab has edited meanwhile.
      if (isAnotherSlot) checkOtherTabs();
      return;
    }
    pendingSlots.add(slot);
    clearTimeout(pauseTimer);
    if (isLarge(latest.problem)) pauseTimer = setTimeout(flush, PAUSE_MS);
    else void flush();
  };
  effect(() => {
    const latest = work.value;
    untracked(() => noteChange(latest));
  });

  otherTabs.addEventListener("message", checkOtherTabs);
  document.addEventListener("visibilitychange", () => {
    saveAll();
    checkOtherTabs();
  });
  addEventListener("pagehide", () => {
    for (const [slot] of unsavedSlots()) copyToTab(slot);
  });
  addEventListener("beforeunload", (event) => {
    saveAll();
    // Closing the tab would lose what storage has refused, and may cut a long write short. So the
    // browser asks whether to leave.
    const isAtRisk = unsavedSlots().some(
      ([, { latest, fallback }]) => fallback || isLarge(latest.problem),
    );
    if (isAtRisk) event.preventDefault();
  });
}

export async function deleteSaved(slot: string): Promise<void> {
  // The other tabs must hear of this, even if this one has had nothing to save.
  keepSaving();
  setState(slot, undefined);
  await withRecords("readwrite", async (records) => {
    const summary = await readRecord<Summary>(records, summaryKey(slot));
    const versionKeys = (summary?.versions ?? []).map(({ id }) => versionKey(slot, id));
    for (const key of [workKey(slot), sourceKey(slot), summaryKey(slot), ...versionKeys]) {
      records.delete(key);
    }
    return commitRecords(records);
  });
  announceChange();
}

/** Dismisses the reminder of this saved work, until the work changes. */
export function dismissReminder({ savedAt }: Summary): Promise<unknown> {
  return withRecords("readwrite", (records) => {
    records.put(savedAt, DISMISSED_KEY);
    return commitRecords(records);
  });
}
