// The Open dialog's controls for the general options of the file reader: the sheet, the goal, the
// text encoding and the range of cells.
import type { Preview, ReadOptions } from "#wasm";
import { change, chooseSheet, startOver, typeCells } from "./choices";
import { t } from "./reading-strings";

/**
 * The commonest encodings of text files. The reader accepts others too, but they are not listed.
 */
const ENCODINGS = [
  "UTF-8",
  "windows-1251",
  "windows-1252",
  "windows-1250",
  "KOI8-R",
  "IBM866",
  "macintosh",
  "GBK",
  "Shift_JIS",
  "EUC-KR",
];

type Choices = [optionValue: string, label: string][];

const choicesOf = (names: string[]): Choices => names.map((name) => [name, name]);

/** A drop-down list that sets the reader's option `name`. */
function Setting({
  name,
  value,
  choices,
}: {
  name: "sheet" | "goal" | "encoding";
  value: string | null;
  choices: Choices;
}) {
  return (
    <label class="files-setting">
      <span class="hint">{t.settings[name]}</span>
      <select
        class="small"
        value={value ?? ""}
        onChange={({ currentTarget }) =>
          name === "sheet"
            ? chooseSheet(currentTarget.value)
            : change({ [name]: currentTarget.value })
        }
      >
        {!value && (
          <option value="" disabled>
            —
          </option>
        )}
        {choices.map(([optionValue, label]) => (
          <option key={optionValue} value={optionValue}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}

export const SheetChoice = ({ preview, options }: { preview: Preview; options: ReadOptions }) => (
  <Setting
    name="sheet"
    value={options.sheet ?? preview.sheet}
    choices={choicesOf(preview.sheets)}
  />
);

export function Settings({
  preview,
  options,
  fault,
}: {
  preview: Preview;
  options: ReadOptions;
  /** The error in the reading, if any. Its `path` names the option that is at fault. */
  fault: { path?: string } | undefined;
}) {
  const isTable = preview.cells !== null;
  const encoding = options.encoding ?? preview.encoding;
  const goal = options.goal ?? preview.goal;
  // The file's name and the capacity are options too, but do not count as choices of how to read.
  const hasChoicesToUndo = Object.keys(options).some(
    (name) => name !== "name" && name !== "capacity",
  );
  return (
    <div class="row files-settings">
      {(goal || preview.layout === "requests") && (
        <Setting name="goal" value={goal ?? "max"} choices={Object.entries(t.goal)} />
      )}
      {(encoding || fault?.path === "encoding") && (
        <Setting name="encoding" value={encoding} choices={choicesOf(ENCODINGS)} />
      )}
      {isTable && (
        <label class="files-setting">
          <span class="hint">{t.settings.cells}</span>
          <input
            class="small"
            value={options.cells ?? ""}
            placeholder={t.wholeSheet}
            autocomplete="off"
            spellcheck={false}
            aria-invalid={fault?.path === "cells"}
            onInput={({ currentTarget }) => typeCells(currentTarget.value)}
          />
        </label>
      )}
      {hasChoicesToUndo && (
        <button type="button" class="quiet small" onClick={startOver}>
          {t.startOver}
        </button>
      )}
    </div>
  );
}
