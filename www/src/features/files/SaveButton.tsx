// The Save button and its dialog, which download the problem as a file.
import { useState } from "preact/hooks";
import type { Format } from "#wasm";
import { toCompact } from "../../model/plain";
import { problem, hasDrafts } from "../../session/work";
import { fileWorker } from "../../solver/workers";
import { Dialog } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { SAVE } from "../../ui/icons";
import { useSaving } from "../../components/useSaving";
import { t } from "./save-strings";
import "./save.css";

/** The formats in which a problem can be saved. */
const FORMATS: Format[] = ["json", "lp", "mps"];

export function SaveButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Icon path={SAVE} />
        {t.save}
      </button>
      {isOpen && <SaveDialog onClose={() => setOpen(false)} />}
    </>
  );
}

function SaveDialog({ onClose }: { onClose: () => void }) {
  const { busy, save, alert } = useSaving();
  // JSON is written without the solver, so even a problem that the solver refuses can be saved.
  const fileText = (format: Format) =>
    format === "json"
      ? `${JSON.stringify(toCompact(problem.peek()))}\n`
      : fileWorker.call("write", [problem.peek(), format]);
  const saveAs = async (format: Format) => {
    const isSaved = await save(`.${format}`, () => fileText(format));
    if (isSaved) onClose();
  };
  return (
    <Dialog title={t.saveTitle} onClose={onClose} class="files-save">
      {hasDrafts.value && <p class="notice warn">{t.unfinished}</p>}
      <div class="stack files-formats">
        {FORMATS.map((format) => (
          <button key={format} type="button" aria-disabled={busy} onClick={() => saveAs(format)}>
            <strong>{format.toUpperCase()}</strong> <span class="hint">{t.formats[format]}</span>
          </button>
        ))}
      </div>
      {alert}
    </Dialog>
  );
}
