import type { ComponentProps } from "preact";
import { useState } from "preact/hooks";

type Props = Pick<
  ComponentProps<"input">,
  "aria-label" | "placeholder" | "size" | "inputMode" | "style"
> & {
  value: string;
  /** Receives the finished text. To reject it, it returns a message that says what is wrong. */
  onAccept: (text: string) => string | void;
  /** Receives 1 for the up arrow key, and -1 for the down one, unless typing is under way. */
  onStep?: (direction: number) => void;
};

/**
 * A text box whose typing takes effect only when Enter is pressed or it loses the focus. Escape
 * discards the typing.
 */
export function Field({ value, onAccept, onStep, ...rest }: Props) {
  const [draft, setDraft] = useState<{ text: string; error?: string }>();
  const accept = () => {
    const error = draft && draft.text !== value && onAccept(draft.text);
    setDraft(error ? { text: draft.text, error } : undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    // Until the text is accepted, Ctrl+Z undoes the typing and not the last edit.
    if (draft) event.stopPropagation();
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === "Enter") accept();
    else if (event.key === "Escape") setDraft(undefined);
    else if (direction && onStep && !draft) onStep(direction);
    else return;
    event.preventDefault();
  };
  return (
    <>
      <input
        {...rest}
        autocomplete="off"
        value={draft?.text ?? value}
        aria-invalid={draft?.error !== undefined}
        onInput={({ currentTarget }) => setDraft({ text: currentTarget.value })}
        onBlur={accept}
        onKeyDown={onKeyDown}
      />
      {draft?.error && (
        <span class="planning-fault" role="alert">
          {draft.error}
        </span>
      )}
    </>
  );
}
