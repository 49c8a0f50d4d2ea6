// A button and a dialog that list the earlier versions of saved work, and restore one. A *slot* is
// the place in the browser's storage of one piece of work.
import { useEffect, useState } from "preact/hooks";
import { restoreVersion } from "../../session/saved/restoring";
import { slots } from "../../session/saved/slots";
import { listSaved, type Description, type Summary, type Version } from "../../session/saved/store";
import { Dialog } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { contentsOf, timeOf, titleOf } from "./describing";
import "./saved-list.css";
import { t } from "./strings";

/** The SVG path of the history icon. */
const HISTORY = "M2.5 8a5.5 5.5 0 1 0 1.7-4L2.5 5.6M2.5 2.6v3h3M8 5.2V8l2 1.3";

interface Props {
  slot: string;
  /** The button's name. */
  label: string;
  onRestored?: () => void;
}

export function VersionsButton({ slot, label, onRestored }: Props) {
  const [isOpen, setOpen] = useState(false);
  const closeAfterRestore = () => {
    setOpen(false);
    onRestored?.();
  };
  return (
    <>
      <button
        type="button"
        class="quiet icon small"
        aria-haspopup="dialog"
        aria-label={label}
        title={t.versions}
        onClick={() => setOpen(true)}
      >
        <Icon path={HISTORY} />
      </button>
      {isOpen && (
        <Dialog title={t.versions} class="saved-versions" onClose={() => setOpen(false)}>
          <VersionList slot={slot} onRestored={closeAfterRestore} />
        </Dialog>
      )}
    </>
  );
}

function VersionLabel({ state }: { state: Description }) {
  return (
    <p>
      <strong>{timeOf(state, "medium")}</strong>
      <span class="hint">
        {titleOf(state)} · {contentsOf(state)}
      </span>
    </p>
  );
}

function VersionList({ slot, onRestored }: { slot: string; onRestored: () => void }) {
  const [summaries, setSummaries] = useState<Summary[]>();
  const [hasFailed, setFailed] = useState(false);
  // The revision changes when an edit is saved, and the list is then read again.
  const revision = slots.value.get(slot)?.revision;
  useEffect(() => void listSaved().then(setSummaries), [revision]);
  if (!summaries) return null;

  const summary = summaries.find((saved) => saved.slot === slot);
  const restore = (version: Version) =>
    restoreVersion(slot, version).then(onRestored, () => setFailed(true));
  return (
    <>
      <p class="hint">{t.versionsHint}</p>
      {hasFailed && (
        <p class="notice bad" role="alert">
          {t.notRestored}
        </p>
      )}
      {summary?.versions?.length ? (
        <ol>
          <li>
            <VersionLabel state={summary} />
            <span class="badge accent">{t.latest}</span>
          </li>
          {summary.versions.toReversed().map((version) => (
            <li key={version.id}>
              <VersionLabel state={version} />
              <button
                type="button"
                class="small"
                aria-label={t.restoreOf(`${contentsOf(version)}, ${timeOf(version, "medium")}`)}
                onClick={() => void restore(version)}
              >
                {t.restore}
              </button>
            </li>
          ))}
        </ol>
      ) : (
        <p>{t.noVersions}</p>
      )}
    </>
  );
}
