// The problem and its solution, out to files.
import { useState } from "preact/hooks";
import type { Format, Text } from "#wasm";
import { say } from "../../i18n";
import { failureOf, fileSolver } from "../../solver/client";
import { solution } from "../../session/answer";
import { toCompact } from "../../model/plain";
import { problem, unfinished, work } from "../../session/work";
import { selection } from "../../session/selection";
import { rowOf } from "../../model/source";
import { Dialog } from "../../ui/Dialog";
import { download } from "../../ui/download";
import { Icon } from "../../ui/Icon";
import { SAVE } from "./icons";
import { ownRows } from "./own-rows";
import { t } from "./strings";

const FORMATS: Format[] = ["json", "lp", "mps"];
const MOST_NAME_CHARACTERS = 60;
/** Tells Excel that a CSV file is UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

/** The problem's title, as far as a file may be named by it. */
function stem(): string {
  const words = problem.peek().title?.match(/[\p{L}\p{N}]+/gu) ?? ["problem"];
  return [...words.join("-")].slice(0, MOST_NAME_CHARACTERS).join("");
}

export function useSaving() {
  const [busy, setBusy] = useState(false);
  const [fault, setFault] = useState<Text>();
  const save = async (ending: string, make: () => BlobPart | Promise<BlobPart>): Promise<boolean> => {
    if (busy) return false;
    const name = stem() + ending;
    setBusy(true);
    setFault(undefined);
    try {
      download(name, await make());
      return true;
    } catch (error) {
      setFault(failureOf(error).text);
      return false;
    } finally {
      setBusy(false);
    }
  };
  return { busy, save, alert: fault && <p class="notice bad" role="alert">{say(fault)}</p> };
}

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
  // JSON needs no solver, so even a problem that it refuses can be kept.
  const text = (format: Format) => (format === "json" ? `${JSON.stringify(toCompact(problem.peek()))}\n` : fileSolver.call("write", [problem.peek(), format]));
  return (
    <Dialog title={t.saveTitle} onClose={onClose} class="files-save">
      {unfinished.value && <p class="notice warn">{t.unfinished}</p>}
      <div class="stack files-formats">
        {FORMATS.map((format) => (
          <button key={format} type="button" aria-disabled={busy} onClick={async () => (await save(`.${format}`, () => text(format))) && onClose()}>
            <strong>{format.toUpperCase()}</strong> <span class="hint">{t.formats[format]}</span>
          </button>
        ))}
      </div>
      {alert}
    </Dialog>
  );
}

/** Saves the optimal selection that is on show. */
export function SaveSolution() {
  const { busy, save, alert } = useSaving();
  const shown = selection.value;
  const table = work.value.source && problem.value.items.some((item) => rowOf(item) !== undefined) ? work.value.source : undefined;
  if (!shown) return null;
  const written = () => (table ? fileSolver.call("writeRows", [ownRows(problem.peek(), table), shown.x]) : fileSolver.call("writeSelection", [problem.peek(), shown.x]));
  const csv = async () => BYTE_ORDER_MARK + (await written());
  const json = () => `${JSON.stringify({ ...solution.peek(), ...shown }, (_, value) => (value instanceof Float64Array ? [...value] : value))}\n`;
  const button = (format: string, make: () => string | Promise<string>) => (
    <button type="button" class="small" aria-label={t.solutionAs(format)} aria-disabled={busy} onClick={() => void save(`-solution.${format.toLowerCase()}`, make)}>
      <Icon path={SAVE} />
      {format}
    </button>
  );
  return (
    <>
      <div class="row">
        <span class="hint">{t.saveSolution}</span>
        {button("CSV", csv)}
        {button("JSON", json)}
        {table && <span class="hint">{t.ownColumns}</span>}
      </div>
      {alert}
    </>
  );
}
