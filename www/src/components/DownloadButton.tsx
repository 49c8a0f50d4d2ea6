// Buttons that download the user's work. They need no solver, and so work even when it has failed.
import { strings } from "../i18n";
import { toCompact } from "../model/plain";
import { backupOf } from "../session/record";
import { problem, work } from "../session/work";
import { download } from "../ui/download";

const t = strings(
  { problem: "Download the problem", backup: "Download a backup" },
  { problem: "Скачать задачу", backup: "Скачать резервную копию" },
);

/** Downloads the problem alone, in the problem format. */
export function DownloadButton() {
  const save = () =>
    download("problem.json", JSON.stringify(toCompact(problem.value)), "application/json");
  return (
    <button type="button" onClick={save}>
      {t.problem}
    </button>
  );
}

/** Downloads all of the work, in a file that this page can open again. */
export function BackupButton({ class: className }: { class?: string }) {
  const save = () => download("backup.json", backupOf(work.value), "application/json");
  return (
    <button type="button" class={className} onClick={save}>
      {t.backup}
    </button>
  );
}
