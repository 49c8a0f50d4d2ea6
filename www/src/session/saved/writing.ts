// Writes one *slot* (a piece of saved work; see store.ts) in one transaction. It checks that no
// other tab has edited the slot, may keep the old content as an earlier version, and stores the
// work.
import { recordOf } from "../record";
import { isPlanning } from "../view";
import { TAB_ID, type SlotState } from "./slots";
import {
  commitRecords,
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

/** The most earlier versions kept of one slot. A user would not look through more. */
const MAX_VERSIONS = 20;
/**
 * The most text in one slot's versions, in characters, so that they leave room for other work. The
 * latest version is kept even if it alone is longer.
 */
const MAX_VERSIONS_LENGTH = 30_000_000;
/** The time between versions while the user only adds and corrects, in milliseconds. */
const VERSION_INTERVAL_MS = 3 * 60_000;
/**
 * How many characters an edit must remove from the stored text to get a version at once. A smaller
 * removal counts as a correction.
 */
const MIN_REMOVED_CHARACTERS = 20;

/** How many edits this tab has written. */
let writeCount = 0;

/** When each slot last got a version from this tab, in milliseconds since 1970. */
const versionTimes = new Map<string, number>();

/**
 * The version to drop when there are too many: among the older half, the one after which the least
 * text was removed. The first version, which is the work as it was opened, is dropped only when no
 * more than two are left.
 */
function versionToDrop(versions: Version[]): Version {
  const olderHalf = versions.slice(1, Math.ceil(versions.length / 2));
  return olderHalf.toSorted((a, b) => a.removed - b.removed)[0] ?? versions[0]!;
}

function areTooMany(versions: Version[]): boolean {
  const length = versions.reduce((sum, version) => sum + version.length, 0);
  return versions.length > MAX_VERSIONS || (versions.length > 1 && length > MAX_VERSIONS_LENGTH);
}

/**
 * Keeps what the slot holds as a version, if one is due before `record`, the new text, replaces it.
 * Returns all the slot's versions.
 */
async function addVersion(
  records: IDBObjectStore,
  before: Summary,
  state: SlotState,
  record: string,
): Promise<Version[]> {
  const { slot, revision: _revision, versions = [], ...description } = before;
  const replaced = (await readRecord<string>(records, workKey(slot))) ?? "";
  const removed = Math.max(0, replaced.length - record.length);
  const isFromAnotherTab = !revisionOf(before).startsWith(TAB_ID);
  const isDue =
    state.needsVersion ||
    removed >= MIN_REMOVED_CHARACTERS ||
    state.latest.problem.items.length < before.items ||
    state.latest.source !== state.stored?.source ||
    isFromAnotherTab ||
    Date.now() - (versionTimes.get(slot) ?? 0) > VERSION_INTERVAL_MS;
  if (!isDue || replaced === record) return versions;

  const source = await readRecord<string>(records, sourceKey(slot));
  const id = (versions.at(-1)?.id ?? 0) + 1;
  records.put({ record: replaced, source }, versionKey(slot, id));
  versionTimes.set(slot, Date.now());
  const length = replaced.length + (source?.length ?? 0);
  let kept = [...versions, { ...description, id, length, removed }];
  while (areTooMany(kept)) {
    const dropped = versionToDrop(kept);
    records.delete(versionKey(slot, dropped.id));
    kept = kept.filter((version) => version !== dropped);
  }
  return kept;
}

/** The planner's view that the work reopens in, or `undefined` for the page's main view. */
function planKindOf({ latest }: SlotState): Summary["plan"] {
  if (latest.roster) return "roster";
  return isPlanning.peek() ? "bookings" : undefined;
}

/**
 * Writes `state.latest`, unless another tab has edited the slot since this one read it. Gives the
 * slot's summary as it then stands. Rejects if storage is blocked or full.
 */
export function writeSlot(
  slot: string,
  state: SlotState,
  mayAddVersion: boolean,
): Promise<{ isWritten: boolean; summary: Summary }> {
  const { problem, source } = state.latest;
  const record = recordOf(state.latest);
  return withRecords("readwrite", async (records) => {
    const before = await readRecord<Summary>(records, summaryKey(slot));
    if (before && revisionOf(before) !== state.revision) {
      return { isWritten: false, summary: before };
    }
    try {
      // A change that is no edit, such as a search's result, leaves the summary alone, so that
      // other tabs see no edit.
      let summary = before;
      if (!summary || state.isEdited) {
        writeCount++;
        summary = {
          slot,
          title: problem.title ?? "",
          items: problem.items.length,
          limits: problem.limits.length,
          plan: planKindOf(state),
          savedAt: Date.now(),
          revision: `${TAB_ID}:${writeCount}`,
          versions:
            before && mayAddVersion
              ? await addVersion(records, before, state, record)
              : before?.versions,
        };
        records.put(summary, summaryKey(slot));
      }
      if (!source) records.delete(sourceKey(slot));
      else if (!before || source !== state.stored?.source) {
        records.put(JSON.stringify(source), sourceKey(slot));
      }
      records.put(record, workKey(slot));
      return commitRecords(records).then(() => ({ isWritten: true, summary }));
    } catch (error) {
      // A slot is written whole or not at all.
      records.transaction.abort();
      throw error;
    }
  });
}
