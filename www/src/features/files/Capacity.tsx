// The capacity field of the Open dialog. It takes one number, a number for each period, or a number
// for each kind of resource, such as each type of room.
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Preview, Text } from "#wasm";
import { say } from "../../i18n";
import { changeByTyping } from "./choices";
import { t } from "./reading-strings";

interface Props {
  /** The text of the `capacity` option, as the user has typed it. */
  typed: string;
  preview: Preview;
  /** Whether the table gives a capacity itself, which a typed one would replace. */
  isInTable: boolean;
  /** The error in the capacity, if there is one to show. */
  fault: { text: Text } | undefined;
}

const typeCapacity = (text: string) => changeByTyping({ capacity: text || undefined });

export function Capacity({ typed, preview: { periods, columns }, isInTable, fault }: Props) {
  const [isByPeriod, setByPeriod] = useState(typed.includes("\t"));
  const container = useRef<HTMLDivElement>(null);
  const fieldId = useId();
  const hintId = useId();
  useLayoutEffect(() => {
    // The field takes the focus, unless the user is working in the dialog's details or in its view
    // of the table's cells (guide/Guide.tsx).
    if (!document.activeElement?.closest(".files-details, .guide"))
      container.current?.querySelector<HTMLElement>("input, textarea")?.focus();
  }, [isByPeriod]);

  // Switches between one number and a list by period, and carries the typed number over: `40`
  // becomes a line with the first period, a tab and `40`. Going back keeps the number that ends the
  // first line.
  const toggleByPeriod = () => {
    setByPeriod(!isByPeriod);
    if (!isByPeriod && periods && /^\d+$/.test(typed.trim()))
      typeCapacity(`${periods.first.split("–")[0]}\t${typed.trim()}\n`);
    if (isByPeriod) typeCapacity(typed.split("\n")[0]?.match(/\d+\s*$/)?.[0] ?? "");
  };
  const sharedAttributes = {
    "aria-describedby": hintId,
    "aria-invalid": fault !== undefined,
    autocomplete: "off",
  };
  const fieldAttributes = {
    ...sharedAttributes,
    id: fieldId,
    value: typed,
    onInput: (event: { currentTarget: { value: string } }) =>
      typeCapacity(event.currentTarget.value),
  };
  // The column with the role `by` names the kind of resource that each request needs.
  const kinds = columns
    .find(({ role }) => role === "by")
    ?.values?.map(({ value }) => value)
    .toSorted((a, b) => a.localeCompare(b, undefined, { numeric: true }));
  const hintText = () => {
    if (kinds) return t.byKindHint;
    if (!periods) return t.knapsackHint;
    return `${isByPeriod ? t.byPeriodHint : t.capacityHint} ${t.peak(periods.peak)}`;
  };
  return (
    <div ref={container} class="files-capacity">
      {kinds ? <span id={fieldId}>{t.capacity}</span> : <label for={fieldId}>{t.capacity}</label>}
      <div class="stack">
        {kinds ? (
          <div class="row" role="group" aria-labelledby={fieldId}>
            <KindFields kinds={kinds} typed={typed} sharedAttributes={sharedAttributes} />
          </div>
        ) : (
          <div class="row">
            {isByPeriod ? (
              <textarea {...fieldAttributes} class="files-text" rows={4} spellcheck={false} />
            ) : (
              <input
                {...fieldAttributes}
                inputMode="numeric"
                placeholder={isInTable ? t.asInTable : undefined}
              />
            )}
            {periods && (
              <label class="row hint">
                <input type="checkbox" checked={isByPeriod} onChange={toggleByPeriod} />
                {t.byPeriod}
              </label>
            )}
          </div>
        )}
        <p id={hintId} class="hint">
          {hintText()}
        </p>
        {fault && (
          <p class="notice bad" role="alert">
            {say(fault.text)}
          </p>
        )}
      </div>
    </div>
  );
}

/**
 * A capacity field for each kind, such as a type of room. Together the fields edit `typed`, which
 * has a line such as `Double=8` for each kind.
 */
function KindFields({
  kinds,
  typed,
  sharedAttributes,
}: {
  kinds: string[];
  typed: string;
  sharedAttributes: object;
}) {
  const capacityByKind = new Map(
    typed
      .split("\n")
      .filter((line) => line.includes("="))
      .map((line) => [line.slice(0, line.lastIndexOf("=")), line.slice(line.lastIndexOf("=") + 1)]),
  );
  const typeKind = (kind: string, text: string) => {
    capacityByKind.set(kind, text);
    typeCapacity(
      kinds
        .filter((listedKind) => capacityByKind.get(listedKind))
        .map((listedKind) => `${listedKind}=${capacityByKind.get(listedKind)}\n`)
        .join(""),
    );
  };
  return kinds.map((kind) => (
    <label key={kind} class="files-field">
      <span class="hint">{kind || t.blank}</span>
      <input
        {...sharedAttributes}
        inputMode="numeric"
        value={capacityByKind.get(kind) ?? ""}
        onInput={({ currentTarget }) => typeKind(kind, currentTarget.value)}
      />
    </label>
  ));
}
