// Reads saved work and its earlier versions back from the browser's storage. Each piece of work has
// a *slot* there; slots.ts holds what this tab knows of each.
import { batch } from "@preact/signals";
import { workOfRecord } from "../record-reading";
import { showView } from "../view";
import { commit, work, type Work } from "../work";
import { isUnsaved, setState, stateOf, unsavedKey, updateState, type SlotState } from "./slots";
import {
  readRecord,
  revisionOf,
  sourceKey,
  summaryKey,
  versionKey,
  withRecords,
  workKey,
  type Summary,
  type Version,
} from "./store";

/** The undo group of changes that come from another tab. Several in a row are undone together. */
const OTHER_TAB_GROUP = "another tab";

/** The slot as storage holds it, or `known` itself if that is up to date. */
function readSlot(slot: string, known?: SlotState): Promise<SlotState | undefined> {
  return withRecords("readonly", async (records) => {
    const summary = await readRecord<Summary>(records, summaryKey(slot));
    const revision = summary && revisionOf(summary);
    if (known && revision === known.revision) return known;
    const record = await readRecord<string>(records, workKey(slot));
    if (record === undefined) return undefined;
    const table = await readRecord<string>(records, sourceKey(slot));
    const latest = { ...workOfRecord(record, table), slot };
    return { latest, stored: latest, revision };
  });
}

/** What this tab had not saved when it was reloaded, on top of the slot as storage holds it. */
function readUnsaved(slot: string, stored: SlotState | undefined): SlotState | undefined {
  try {
    const text = sessionStorage.getItem(unsavedKey(slot));
    if (text === null) return undefined;
    const copy = JSON.parse(text) as { tab: string; revision?: string; backup: string };
    // A write that was under way at the reload may have gone through. If the stored revision is
    // this tab's own, it is no conflict. A revision begins with the id of the tab that wrote it.
    const revision = stored?.revision?.startsWith(copy.tab) ? stored.revision : copy.revision;
    return { latest: { ...workOfRecord(copy.backup), slot }, revision, isEdited: true };
  } catch {
    return undefined;
  }
}

/** The latest work of a slot; `undefined` if there is no such slot, or it cannot be read. */
export async function readSaved(slot: string): Promise<Work | undefined> {
  const known = stateOf(slot);
  if (known && isUnsaved(known)) return known.latest;
  const stored = await readSlot(slot, known).catch(() => known);
  // An edit that was made during the read is newer than anything read.
  if (stateOf(slot) === known)
    setState(slot, known ? stored : (readUnsaved(slot, stored) ?? stored));
  return stateOf(slot)?.latest;
}

/** Shows what another tab has done to the slot on the page, as one step of undo. */
export async function catchUp(): Promise<void> {
  const { slot = "" } = work.peek();
  const known = stateOf(slot);
  if (!known || known.isEdited) return;
  const stored = await readSlot(slot, known);
  if (stored === known || work.peek().slot !== slot) return;
  if (stateOf(slot) !== known) return catchUp();
  if (!stored) {
    // Another tab has deleted the slot. It is still open here, so it is saved again.
    return commit({ ...known.latest }, OTHER_TAB_GROUP);
  }
  batch(() => {
    setState(slot, stored);
    commit(stored.latest, OTHER_TAB_GROUP);
  });
}

/** Puts an earlier version on the page. The work that it replaces is kept as a version too. */
export async function restoreVersion(slot: string, { id, plan }: Version): Promise<void> {
  const kept = await withRecords("readonly", (records) =>
    readRecord<{ record: string; source?: string }>(records, versionKey(slot, id)),
  );
  const restored = { ...workOfRecord(kept?.record ?? "", kept?.source), slot };
  await readSaved(slot);
  batch(() => {
    updateState(slot, { needsVersion: true });
    commit(restored);
    showView(plan ? "plan" : "workbench");
  });
}
