// The first screen of the Open dialog, where the user chooses a file, pastes text, or reopens saved
// work.
import { signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { SavedList } from "../../components/saved/SavedList";
import { MAX_MEGABYTES } from "../../session/incoming";
import { Icon } from "../../ui/Icon";
import { SHEET } from "../../ui/icons";
import { close, refusal, start } from "./opening";
import { t } from "./reading-strings";

/** The layouts of table that have a sample to try. */
const LAYOUTS = ["requests", "matrix", "tableau", "demand"] as const;

/** The text in the paste box. It outlives the dialog, so that unreadable text can be mended. */
const pastedText = signal("");

/** While a file is dragged over the page (`isDragging`), the drop zone is highlighted. */
export function Chooser({ isDragging }: { isDragging: boolean }) {
  const fileInput = useRef<HTMLInputElement>(null);
  const chooseButton = useRef<HTMLButtonElement>(null);
  useEffect(() => chooseButton.current?.focus(), []);
  const refusalReason = refusal.value;
  const isEmpty = pastedText.value.trim() === "";
  const holdsSample = Object.values(t.samples).includes(pastedText.value);
  return (
    <>
      <div class={`files-zone ${isDragging ? "files-over" : ""}`}>
        <Icon path={SHEET} />
        <div class="row">
          {t.dropHere}
          <button
            ref={chooseButton}
            type="button"
            class="primary"
            autofocus
            onClick={() => fileInput.current?.click()}
          >
            {t.choose}
          </button>
        </div>
        <p class="hint">{t.kinds}</p>
        <input
          ref={fileInput}
          type="file"
          hidden
          onChange={({ currentTarget }) => void start({ files: [...(currentTarget.files ?? [])] })}
        />
      </div>
      {refusalReason && (
        <p class="notice bad" role="alert">
          {refusalReason === "tooLarge" ? t.tooLarge(MAX_MEGABYTES) : t[refusalReason]}
        </p>
      )}
      <label class="files-field">
        <span class="hint">{t.paste}</span>
        <textarea
          class="files-text"
          rows={6}
          wrap="off"
          spellcheck={false}
          value={pastedText.value}
          onInput={({ currentTarget }) => (pastedText.value = currentTarget.value)}
        />
      </label>
      <div class="row files-actions">
        {isEmpty || holdsSample ? <Samples /> : <span />}
        <button
          type="button"
          disabled={isEmpty}
          onClick={() => void start({ text: pastedText.value })}
        >
          {t.readPasted}
        </button>
      </div>
      <SavedList onOpen={close} />
    </>
  );
}

/** The buttons that put a sample table into the paste box. */
function Samples() {
  return (
    <div class="row" role="group" aria-label={t.tryOne}>
      <span class="hint" aria-hidden="true">
        {t.tryOne}
      </span>
      {LAYOUTS.map((layout) => (
        <button
          key={layout}
          type="button"
          class="small"
          aria-pressed={pastedText.value === t.samples[layout]}
          onClick={() => (pastedText.value = t.samples[layout])}
        >
          {t.layouts[layout]}
        </button>
      ))}
    </div>
  );
}
