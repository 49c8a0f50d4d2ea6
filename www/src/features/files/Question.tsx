// Shows the error that stops a file from being read, with a button for each way to get past it.
import type { Answer, Preview, ReadOptions, Text } from "#wasm";
import { say } from "../../i18n";
import { change, changeByTyping } from "./choices";
import { Answers } from "./Decisions";
import { t } from "./reading-strings";

/** An error that stops a file from being read. `path` names the option at fault, if any. */
export interface Fault {
  code: string;
  text: Text;
  path?: string | undefined;
  line?: number;
  column?: number;
}

/**
 * The choices that could get past a fault: the reader's suggested answers if it has any, or else
 * its other ways to read the file.
 */
function remediesFor(fault: Fault, preview: Preview | undefined): Answer[] {
  if (!preview || fault.path !== preview.error?.path) return [];
  // A fault that names no option lies in the cells themselves, and another reading would hide it.
  const offers = fault.path === undefined ? [] : preview.offers;
  const remedies = preview.answers.length > 0 ? preview.answers : offers;
  // Two answers are dropped, since they have controls of their own: leaving out bad rows, and
  // typing a last day (an answer with no options).
  return remedies.filter(({ options }) => !options.badRows && Object.keys(options).length > 0);
}

export function Question({ fault, preview }: { fault: Fault; preview: Preview | undefined }) {
  const remedies = remediesFor(fault, preview);
  const badRows = preview?.badRows;
  const hasChoices = remedies.length > 0 || Boolean(badRows);
  return (
    <div class={`notice stack files-question ${hasChoices ? "warn" : "bad"}`} tabIndex={-1}>
      <p role="alert">{say(fault.text)}</p>
      {hasChoices && (
        <div class="row">
          {badRows && (
            <button type="button" onClick={() => change({ badRows: "skip" })}>
              {t.skipBadRows(badRows.count, badRows.lines)}
            </button>
          )}
          <Answers answers={remedies} />
        </div>
      )}
    </div>
  );
}

/** A field for the last day to read from a calendar whose events repeat without end. */
export function LastDay({ options }: { options: ReadOptions }) {
  return (
    <label class="files-setting">
      <strong>{t.lastDay}</strong>
      <input
        type="date"
        defaultValue={options.until}
        onInput={({ currentTarget }) => {
          if (currentTarget.value) changeByTyping({ until: currentTarget.value });
        }}
      />
    </label>
  );
}
