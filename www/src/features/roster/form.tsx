// The controls that the roster's lists of shifts and of staff share: a text field, its error
// message, and a button that reads the list from a file.
import type { InputHTMLAttributes } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { FileContent, Text } from "#wasm";
import { say } from "../../i18n";
import type { TypedRoster } from "../../model/roster";
import { incomingList, isTooLarge, MAX_MEGABYTES, type ListKind } from "../../session/incoming";
import { editRoster } from "../../session/roster";
import { endGroup } from "../../session/work";
import { failureOf, type Failure } from "../../solver/client";
import { t } from "./strings";

interface RosterFieldProps {
  /** The path by which the solver's errors name this field, such as `shifts[0].cost`. */
  path: string;
  failure: Failure | undefined;
  value: string | undefined;
  /** Returns the change to the roster that a new text makes. */
  change: (text: string) => Partial<TypedRoster>;
  /** The field's accessible name, for when no `<label>` gives it. */
  label?: string;
  placeholder?: string;
  inputMode?: InputHTMLAttributes["inputMode"];
}

/** A text field of the roster. All that is typed before it loses the focus is one step of undo. */
export const RosterField = ({ path, failure, value, change, label, ...rest }: RosterFieldProps) => (
  <input
    class="small"
    autocomplete="off"
    spellcheck={false}
    aria-label={label}
    aria-invalid={failure?.path === path}
    value={value ?? ""}
    onInput={({ currentTarget }) => editRoster(change(currentTarget.value), path)}
    onBlur={endGroup}
    {...rest}
  />
);

/** Shows the solver's error if it is at `path`, or in a field under it. */
export const FieldError = ({ path, failure }: { path: string; failure: Failure | undefined }) =>
  failure?.path?.split(".")[0] === path ? (
    <p class="notice bad" role="alert">
      {say(failure.text)}
    </p>
  ) : null;

/**
 * Returns a `button` that opens a list from a file, and the `outcome`: the notes or the error from
 * reading it. `read` must put the list into the roster and return its notes. `read` is also called
 * for a list of this `kind` that comes from the Open dialog.
 */
export function useListFile(
  kind: ListKind,
  label: string,
  read: (content: FileContent, options: { name: string | undefined }) => Promise<Text[]>,
) {
  const fileInput = useRef<HTMLInputElement>(null);
  const [notes, setNotes] = useState<Text[]>([]);
  const [fault, setFault] = useState<Text | "tooLarge">();
  const readList = async (
    content: FileContent | Promise<FileContent>,
    name: string | undefined,
  ) => {
    setNotes([]);
    setFault(undefined);
    try {
      setNotes(await read(await content, { name }));
    } catch (error) {
      setFault(failureOf(error).text);
    }
  };
  const readChosenFile = async (input: HTMLInputElement) => {
    const file = input.files?.[0];
    if (!file) return;
    if (isTooLarge(file)) setFault("tooLarge");
    else await readList(file.arrayBuffer(), file.name);
    input.value = "";
  };
  const incoming = incomingList.value;
  useEffect(() => {
    if (incoming?.kind !== kind) return;
    incomingList.value = null;
    void readList(incoming.content, incoming.name);
  }, [incoming]);
  return {
    button: (
      <>
        <button type="button" class="small" onClick={() => fileInput.current?.click()}>
          {label}
        </button>
        <input
          ref={fileInput}
          type="file"
          hidden
          onChange={(event) => void readChosenFile(event.currentTarget)}
        />
      </>
    ),
    outcome: (
      <>
        {fault && (
          <p class="notice bad" role="alert">
            {fault === "tooLarge" ? t.tooLarge(MAX_MEGABYTES) : say(fault)}
          </p>
        )}
        {notes.map((note) => (
          <p key={note.en} class="notice warn" role="status">
            {say(note)}
          </p>
        ))}
      </>
    ),
  };
}

/** Selects the first field of a list's last row, once the row that was just added is drawn. */
export function focusLastRow(list: HTMLElement | null): void {
  requestAnimationFrame(() => {
    const input = list?.lastElementChild?.querySelector("input");
    input?.focus();
    input?.select();
  });
}
