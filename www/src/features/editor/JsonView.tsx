// The form's JSON view: the problem as text that can be edited. Text with a mistake in it is kept
// as a draft, and leaves the problem as it was.
import { parse, type ParseError } from "jsonc-parser";
import { useMemo, useState } from "preact/hooks";
import type { Text } from "#wasm";
import { say } from "../../i18n";
import { DownloadButton } from "../../components/DownloadButton";
import { toPlain } from "../../model/checking";
import { InputError, sizeOf, toCompact, type PlainProblem } from "../../model/plain";
import { commit, edited, endGroup, work, type Work } from "../../session/work";
import { faults, JSON_PATH } from "./faults";
import { refuse, type Parsed } from "../../model/numbers";
import { rematched } from "./rematch";
import { t } from "./strings";

/** The most items and limits, together, that are shown as JSON. Text boxes crawl on more. */
const MAX_ENTRIES = 10_000;
/** How many plain numbers are written on one line. This many about fill the box. */
const NUMBERS_PER_LINE = 20;

/**
 * Writes a value as JSON on one line, such as `{ "items": [1, 2], "max": 1 }`. The second
 * replacement takes out the spaces just inside the brackets of a list of numbers.
 */
const toOneLine = (entry: unknown) =>
  JSON.stringify(entry, null, 1)
    .replace(/\n */g, " ")
    .replace(/\[ ([\d, ]*) \]/g, "[$1]");

/** Writes a list of items or limits as JSON, one to a line. Plain numbers share lines. */
function formatEntries(entries: readonly unknown[]): string {
  if (entries.length === 0) return "[]";
  const perLine = entries.every((entry) => typeof entry === "number") ? NUMBERS_PER_LINE : 1;
  const lines = Array.from({ length: Math.ceil(entries.length / perLine) }, (_, line) =>
    entries.slice(line * perLine, (line + 1) * perLine),
  );
  return `[\n${lines.map((line) => `    ${line.map(toOneLine).join(", ")}`).join(",\n")}\n  ]`;
}

function formatProblem(problem: PlainProblem): string {
  const fields = Object.entries(toCompact(problem)).map(
    ([name, value]) =>
      `  "${name}": ${Array.isArray(value) ? formatEntries(value) : toOneLine(value)}`,
  );
  return `{\n${fields.join(",\n")}\n}`;
}

/** The error message for a syntax error at `offset`, in characters from 0. */
function syntaxFault(text: string, offset: number): { fault: Text } {
  const lines = text.slice(0, offset).split("\n");
  const line = lines.length;
  const column = lines.at(-1)!.length + 1;
  return refuse(
    `Line ${line}, column ${column}: this is not JSON. Look there for a missing comma, quote or bracket.`,
    `Строка ${line}, позиция ${column}: это не JSON. Проверьте там запятые, кавычки и скобки.`,
  );
}

function parseJson(text: string): Parsed<PlainProblem> {
  const errors: ParseError[] = [];
  try {
    // A byte order mark at the start is dropped.
    const source: unknown = parse(text.replace(/^\uFEFF/, ""), errors, {
      allowTrailingComma: true,
    });
    if (errors.length === 0) return { value: toPlain(source) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.text };
  }
  return syntaxFault(text, errors[0]?.offset ?? 0);
}

/**
 * Applies typed JSON to the work, or keeps it as a draft if it has a mistake. `items` are the items
 * from before this run of typing, so that an item which is cut and then pasted is matched again
 * with its row in the user's table (see rematch.ts).
 */
function applyTypedJson(text: string, items: PlainProblem["items"]): void {
  const before = work.peek();
  const parsed = parseJson(text);
  const change = parsed.fault
    ? { drafts: { ...before.drafts, [JSON_PATH]: { text, fault: parsed.fault } } }
    : { problem: rematched(parsed.value, items), drafts: {}, layout: undefined, sides: undefined };
  commit(edited(before, change), JSON_PATH);
}

/** The latest typing in the text box. */
interface TypedJson {
  text: string;
  /** The work that the typing produced. Once the work is any other, `text` is out of date. */
  workAfter: Work;
  /** The items from before this run of typing began. */
  items: PlainProblem["items"];
}

/** The text box. Each keystroke that leaves a well-formed problem in it updates the work. */
export function JsonView() {
  const { problem, drafts } = work.value;
  const [typed, setTyped] = useState<TypedJson>();
  const userText = typed?.workAfter === work.value ? typed.text : drafts[JSON_PATH]?.text;
  const isShown = userText !== undefined || sizeOf(problem) <= MAX_ENTRIES;
  const text = useMemo(
    () => userText ?? (isShown ? formatProblem(problem) : ""),
    [userText, problem],
  );
  const fault =
    faults.value.find(({ path }) => path === JSON_PATH) ?? faults.value.find(({ place }) => place);

  if (!isShown) {
    return (
      <div class="row">
        <p class="muted">{t.jsonTooLong(MAX_ENTRIES)}</p>
        <DownloadButton />
      </div>
    );
  }
  return (
    <div class="stack">
      <textarea
        class="form-json"
        aria-label={t.jsonLabel}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && "json-fault"}
        value={text}
        rows={16}
        wrap="off"
        spellcheck={false}
        autocapitalize="off"
        onInput={({ currentTarget: { value } }) => {
          const items = typed?.workAfter === work.peek() ? typed.items : problem.items;
          applyTypedJson(value, items);
          setTyped({ text: value, workAfter: work.peek(), items });
        }}
        onBlur={endGroup}
      />
      {fault && (
        <p id="json-fault" class="notice bad" role="alert">
          {say(fault.text)}
        </p>
      )}
    </div>
  );
}
