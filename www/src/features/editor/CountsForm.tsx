// A form of whole numbers with a range for each, for the dialogs of the editor.
import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { parseCount } from "../../model/numbers";
import { t } from "./strings";

export interface CountField<Key extends string> {
  label: string;
  initial: number;
  /** The minimum and the maximum, both allowed. They may depend on the earlier fields. */
  range: (earlier: Record<Key, number>) => readonly [number, number];
}

interface Props<Key extends string> {
  fields: Record<Key, CountField<Key>>;
  submitLabel: string;
  onSubmit: (counts: Record<Key, number>) => void;
  /** Gives the hint beside the button, which says what submitting these numbers would do. */
  preview?: (counts: Record<Key, number>) => string;
  /** Other controls, shown above the fields. */
  children?: ComponentChildren;
}

/**
 * Validates the typed `texts`. Returns the number for each key, and each field with its text and
 * its error message (`fault`). An invalid field counts as its initial number, brought into range,
 * so that the ranges of the later fields still make sense.
 */
function checkFields<Key extends string>(
  fields: Record<Key, CountField<Key>>,
  texts: Partial<Record<Key, string>>,
) {
  const counts = {} as Record<Key, number>;
  const checkedFields = [];
  for (const key of Object.keys(fields) as Key[]) {
    const { label, initial, range } = fields[key];
    const text = texts[key] ?? String(initial);
    const parsed = parseCount(text);
    const [min, max] = range(counts);
    const isValid = !parsed.fault && parsed.value >= min && parsed.value <= max;
    counts[key] = isValid ? parsed.value : Math.max(min, Math.min(max, initial));
    checkedFields.push({ key, label, text, fault: isValid ? undefined : t.between(min, max) });
  }
  return { counts, checkedFields };
}

/** The form. Each field's error shows beside it, but only after a first attempt to submit. */
export function CountsForm<Key extends string>({
  fields,
  submitLabel,
  onSubmit,
  preview,
  children,
}: Props<Key>) {
  const id = useId();
  const [texts, setTexts] = useState<Partial<Record<Key, string>>>({});
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const { counts, checkedFields } = checkFields(fields, texts);
  const isValid = checkedFields.every(({ fault }) => !fault);

  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        if (isValid) onSubmit(counts);
        else setWasSubmitted(true);
      }}
    >
      {children}
      <div class="form-counts">
        {checkedFields.map(({ key, label, text, fault }, index) => (
          <div key={key} class="form-field">
            <label for={`${id}-${key}`}>{label}</label>
            <input
              id={`${id}-${key}`}
              value={text}
              inputMode="numeric"
              autocomplete="off"
              autofocus={index === 0 && !children}
              aria-invalid={wasSubmitted && fault !== undefined}
              aria-describedby={wasSubmitted && fault ? `${id}-${key}-fault` : undefined}
              onInput={({ currentTarget: { value } }) => setTexts({ ...texts, [key]: value })}
            />
            {wasSubmitted && fault && (
              <p id={`${id}-${key}-fault`} class="form-fault" role="alert">
                {fault}
              </p>
            )}
          </div>
        ))}
      </div>
      <div class="form-submit">
        <p class="hint">{isValid && preview?.(counts)}</p>
        <button type="submit" class="primary">
          {submitLabel}
        </button>
      </div>
    </form>
  );
}
