// How a file was read, with all that the user may change about it.
import { useEffect, useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Preview, ReadOptions } from "#wasm";
import { say } from "../i18n";
import { periodLabel } from "./calendar";
import { accept, assign, change, chooseFile, close, type Opening } from "./opening";
import { Rows } from "./Rows";
import { t } from "./strings";

type Fault = NonNullable<Preview["error"] | Opening["failure"]>;
type Setting = keyof typeof t.settings;

const ENCODINGS = ["UTF-8", "windows-1251", "windows-1252", "windows-1250", "KOI8-R", "IBM866", "macintosh", "GBK", "Shift_JIS", "EUC-KR"];

export function Reading({ file }: { file: Opening }) {
  const { preview, options, busy } = file;
  const fault = file.failure ?? preview?.error;
  const aboutCapacity = fault?.path === "capacity";
  // That the capacity is missing is no news until the user tries to go on without it.
  const capacityFault = aboutCapacity && (file.failure || (options.capacity !== undefined && !busy)) ? fault : undefined;
  const isStuck = !preview || (fault && !aboutCapacity && fault.code !== "crashed" && !busy);
  const button = useRef<HTMLButtonElement>(null);
  // A control that is gone, such as the answer to a question, must not take the focus with it.
  useEffect(() => {
    if (!document.activeElement?.closest(".files-reading")) button.current?.focus({ preventScroll: true });
  }, [preview]);
  const submit = (event: Event) => {
    event.preventDefault();
    if (!isStuck) void accept();
  };
  return (
    <form class="stack files-reading" aria-busy={busy} onSubmit={submit}>
      {preview && <Summary preview={preview} />}
      {preview && preview.rows.length > 0 && <Rows preview={preview} fault={fault} />}
      {fault && !aboutCapacity && <Question fault={fault} />}
      {preview?.layout === "requests" && preview.columns.length > 0 && <Capacity typed={String(options.capacity ?? "")} periods={preview.periods} fault={capacityFault} />}
      {preview && <Settings preview={preview} options={options} fault={fault} />}
      {preview && preview.notes.length > 0 && (
        <ul class="hint files-notes" aria-label={t.notes}>
          {preview.notes.map((note) => <li key={note.en}>{say(note)}</li>)}
        </ul>
      )}
      <div class="row files-actions">
        <button type="button" class="quiet" onClick={() => chooseFile()}>{t.another}</button>
        <div class="row">
          <span class="hint files-busy" role="status">{busy && <span>{t.reading}</span>}</span>
          <button type="button" class="files-cancel" onClick={close}>{t.cancel}</button>
          <button ref={button} type="submit" class="primary" aria-disabled={Boolean(isStuck)}>{t.accept}</button>
        </div>
      </div>
    </form>
  );
}

function Summary({ preview: { layout, items, limits, periods } }: { preview: Preview }) {
  if (items === null) return null;
  if (layout !== "requests") return <p>{t.size(items, limits ?? 0)}</p>;
  return (
    <p>
      <strong>{t.requests(items)}</strong>
      {periods && <span class="muted"> · {t.periods(periods.count, periodLabel(periods.first), periodLabel(periods.last))}</span>}
    </p>
  );
}

/** What is wrong, with a button for each answer where the reader has asked something. */
function Question({ fault: { path, text, column = 0 } }: { fault: Fault }) {
  // The message quotes the date. A year of four digits shows where it stands by itself.
  const isOffered = (word: string) => word !== "ymd" || !/“[^”]*\d{4}/.test(text.en);
  const answers: [string, () => void][] =
    path === "dates" || path === "decimal" || path === "unit"
      ? Object.entries(t[path]).filter(([word]) => isOffered(word)).map(([word, label]) => [label, () => change({ [path]: word })])
      : path === "columns.last" && column > 0
        ? (["last", "end"] as const).map((role) => [t.ends[role], () => assign(column - 1, role)])
        : [];
  return (
    <div class={`notice stack ${answers.length > 0 || path?.startsWith("columns") ? "warn" : "bad"}`}>
      <p role="alert">{say(text)}</p>
      {answers.length > 0 && (
        <div class="row">
          {answers.map(([label, answer]) => <button key={label} type="button" onClick={answer}>{label}</button>)}
        </div>
      )}
    </div>
  );
}

function Capacity({ typed, periods, fault }: { typed: string; periods: Preview["periods"]; fault: Fault | undefined }) {
  const [byPeriod, setByPeriod] = useState(false);
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const [id, hint] = [useId(), useId()];
  const isReady = periods !== null;
  useLayoutEffect(() => (isReady ? field.current?.focus() : undefined), [isReady, byPeriod]);

  const type = (text: string) => change({ capacity: text || undefined }, true);
  const toggle = () => {
    setByPeriod(!byPeriod);
    if (!byPeriod && periods && /^\d+$/.test(typed.trim())) type(`${periods.first.split("–")[0]}\t${typed.trim()}\n`);
    if (byPeriod) type(typed.split("\n")[0]?.match(/\d+\s*$/)?.[0] ?? "");
  };
  const shared = {
    id,
    ref: field,
    value: typed,
    "aria-describedby": hint,
    "aria-invalid": fault !== undefined,
    onInput: (event: { currentTarget: { value: string } }) => type(event.currentTarget.value),
  };
  return (
    <div class="files-capacity">
      <label for={id}>{t.capacity}</label>
      <div class="stack">
        <div class="row">
          {byPeriod ? <textarea {...shared} class="files-text" rows={4} spellcheck={false} /> : <input {...shared} inputMode="numeric" autocomplete="off" />}
          <label class="row hint">
            <input type="checkbox" checked={byPeriod} onChange={toggle} />
            {t.byPeriod}
          </label>
        </div>
        <p id={hint} class="hint">{byPeriod ? t.byPeriodHint : t.capacityHint} {periods && t.peak(periods.peak)}</p>
        {fault && <p class="notice bad" role="alert">{say(fault.text)}</p>}
      </div>
    </div>
  );
}

/** A list for each choice that the reader had to make. */
function Settings({ preview, options, fault }: { preview: Preview; options: ReadOptions; fault: Fault | null | undefined }) {
  const named = (names: string[]) => names.map((name): [string, string] => [name, name]);
  const hasGoal = preview.format !== "json" && preview.layout !== "requests";
  const settings: [Setting, string | null | undefined, [string, string][]][] = [
    ["sheet", preview.sheets.length > 1 ? preview.sheet : null, named(preview.sheets)],
    ["layout", preview.layout, Object.entries(t.layouts)],
    ["goal", hasGoal ? preview.goal : null, Object.entries(t.goal)],
    ["dates", preview.dates, Object.entries(t.dates)],
    ["decimal", preview.decimal, Object.entries(t.decimal)],
    ["unit", preview.unit, Object.entries(t.unit)],
    ["encoding", preview.encoding ?? (fault?.path === "encoding" ? "UTF-8" : null), named(ENCODINGS)],
  ];
  const choose = (name: Setting, word: string) => {
    // What was said of one table does not hold for another.
    const forgotten = { capacity: undefined, columns: undefined, goal: undefined, layout: undefined };
    change({ ...(name === "sheet" || name === "layout" ? forgotten : {}), [name]: word });
  };
  return (
    <div class="row files-settings">
      {settings.map(([name, value, choices]) => value && (
        <label key={name} class="files-field">
          <span class="hint">{t.settings[name]}</span>
          <select class="small" value={options[name] ?? value} onChange={({ currentTarget }) => choose(name, currentTarget.value)}>
            {choices.map(([word, label]) => <option key={word} value={word}>{label}</option>)}
          </select>
        </label>
      ))}
    </div>
  );
}
