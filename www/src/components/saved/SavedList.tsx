// The list of the work that is saved in this browser, and the status of the work on the page. A
// *slot* is the place in storage of one piece of work.
import { useEffect, useState } from "preact/hooks";
import { deleteSaved } from "../../session/saved/saving";
import { isUnsaved, shownState } from "../../session/saved/slots";
import { linkToSaved, listSaved, type Summary } from "../../session/saved/store";
import { work } from "../../session/work";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { BackupButton } from "../DownloadButton";
import { contentsOf, timeOf, titleOf } from "./describing";
import "./saved-list.css";
import { t } from "./strings";
import { VersionsButton } from "./Versions";

interface EntryProps {
  summary: Summary;
  onOpen: () => void;
  onDelete: () => void;
}

function Entry({ summary, onOpen, onDelete }: EntryProps) {
  const [isConfirming, setConfirming] = useState(false);
  const title = titleOf(summary);
  const isOpen = summary.slot === work.value.slot;
  return (
    <li>
      <a href={linkToSaved(summary)} aria-current={isOpen} onClick={onOpen}>
        <strong>{title}</strong>
        <span class="hint">
          {contentsOf(summary)} · {timeOf(summary, "short")}
        </span>
      </a>
      {Boolean(summary.versions?.length) && (
        <VersionsButton slot={summary.slot} label={t.versionsOf(title)} onRestored={onOpen} />
      )}
      {!isOpen && (
        <button
          type="button"
          class={isConfirming ? "small" : "quiet icon small"}
          aria-label={isConfirming ? undefined : t.remove(title)}
          onClick={isConfirming ? onDelete : () => setConfirming(true)}
          onBlur={() => setConfirming(false)}
        >
          {isConfirming ? t.confirm : <Icon path={CROSS} />}
        </button>
      )}
    </li>
  );
}

/** The user's saved problems, the latest first; nothing if there are none. */
export function SavedList({ onOpen }: { onOpen: () => void }) {
  const [summaries, setSummaries] = useState<Summary[]>([]);
  const refresh = async () => setSummaries(await listSaved());
  useEffect(() => void refresh(), []);
  if (summaries.length === 0) return null;
  return (
    <section class="saved-work">
      <h3>{t.yourWork}</h3>
      <ul class="saved-list">
        {summaries.map((summary) => (
          <Entry
            key={summary.slot}
            summary={summary}
            onOpen={onOpen}
            onDelete={() => deleteSaved(summary.slot).finally(refresh)}
          />
        ))}
      </ul>
    </section>
  );
}

/**
 * Says whether the work on the page is saved, with a button for its earlier versions. If storage
 * has refused the work, it offers a backup file instead.
 */
export function SavingStatus() {
  const { slot } = work.value;
  const state = shownState();
  if (slot === undefined || !state) return null;
  if (state.fallback && isUnsaved(state)) {
    return (
      <span class="notice warn saved-status" role="status">
        {t.failed}
        <BackupButton class="small" />
      </span>
    );
  }
  return (
    <span class="saved-status">
      <span class="hint">{isUnsaved(state) ? t.saving : t.saved}</span>
      <VersionsButton slot={slot} label={t.versions} />
    </span>
  );
}
