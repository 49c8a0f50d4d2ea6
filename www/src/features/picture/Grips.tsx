// Editing in the picture. A *grip* is an invisible area over an item's value or a limit's capacity.
// The number is dragged up and down, moved by the arrow keys, or typed. Drags and keys change it by
// *strides*: a power of ten that suits the numbers of its list.
import { signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Text } from "#wasm";
import { formatNumber, say, strings } from "../../i18n";
import { clamp } from "../../model/interpolation";
import { labelOf as entryLabel } from "../../model/names";
import { nudged, numberOf, strideOf, withNumber } from "../../model/nudging";
import { editing } from "../../session/editing";
import { editProblem, endGroup, problem } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { unitInPixels } from "../../ui/useSize";
import { PLUS } from "../../ui/icons";
import { applyEdit } from "../../session/edits/layout";
import { parseCount, parseNumber, spell } from "../../model/numbers";
import { addEntry, removeEntry } from "../../session/edits/structure";
import { cornerRadius, type Target } from "./marks";
import { tableau } from "../../session/drawing";
import "./grips.css";

/** The SVG path of the bin icon. */
const BIN_ICON = "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9";

const t = strings(
  {
    worth: (item: string) => `Worth of ${item}`,
    count: (limit: string) => `Count for ${limit}`,
    instructions: "Drag up or down, or click to type",
    remove: (name: string) => `Take away ${name}`,
    add: { items: "One more item", limits: "One more limit" },
    hint: "Drag a number, or click it to type.",
  },
  {
    worth: (item) => `Ценность: ${item}`,
    count: (limit) => `Предел: ${limit}`,
    instructions: "Тяните вверх или вниз либо щёлкните и введите число",
    remove: (name) => `Убрать: ${name}`,
    add: { items: "Ещё предмет", limits: "Ещё ограничение" },
    hint: "Тяните число или щёлкните его.",
  },
);

/** How far the pointer goes to change a number by one stride, in sixteenths of a rem. */
const DRAG_PER_STRIDE = { items: 7, limits: 16 };
/** How many strides each key adds to a number. */
const KEY_MOVES: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };
/** Half the width of the field in which a number is typed, in sixteenths of a rem. */
const HALF_FIELD_WIDTH = 64;
/** The greatest corner radius of a grip, in the same units. */
const GRIP_RADIUS = 6;

/** An item or a limit, by its list and its number from 1. */
type EntryId = Pick<Target, "list" | "number">;

/**
 * The number whose field is open, with its grip; null if none is. If typing a digit or a minus
 * opened the field, `firstKey` is that character.
 */
const openField = signal<(EntryId & { grip: SVGElement; firstKey?: string }) | null>(null);

const nameOf = ({ list, number }: EntryId) => entryLabel(problem.value, list, number);
const labelOf = (entry: EntryId) => (entry.list === "items" ? t.worth : t.count)(nameOf(entry));
/** Sets an entry's number. Changes to one grip are a single step of undo, until `endGroup`. */
const setNumber = ({ list, number }: EntryId, value: number) =>
  editProblem((before) => withNumber(before, list, number, value), `grip ${list} ${number}`);
const remove = ({ list, number }: EntryId) =>
  applyEdit((before) => removeEntry(before, list, number - 1));

/** A grip over each of the numbers that a drawing shows. */
export const Grips = ({ targets }: { targets: Target[] }) =>
  targets.map((target) => <Grip key={`${target.list} ${target.number}`} {...target} />);

function Grip({ list, number, ...box }: Target) {
  const entry = { list, number };
  const current = numberOf(problem.value, list, number);
  if (current === undefined) return null;

  const startDrag = (downEvent: PointerEvent & { currentTarget: SVGElement }) => {
    if (downEvent.button !== 0) return;
    const grip = downEvent.currentTarget;
    const stride = strideOf(problem.peek(), list);
    const dragging = new AbortController();
    let hasMoved = false;
    const onMove = (event: PointerEvent) => {
      const strides = Math.round(
        (downEvent.clientY - event.clientY) / unitInPixels() / DRAG_PER_STRIDE[list],
      );
      hasMoved ||= strides !== 0;
      if (hasMoved) setNumber(entry, nudged(current, strides, stride));
    };
    const endDrag = ({ type }: Event) => {
      dragging.abort();
      endGroup();
      if (!hasMoved && type === "pointerup") openField.value = { ...entry, grip };
    };
    // By default the press would take the focus away from the field that it opens.
    downEvent.preventDefault();
    grip.setPointerCapture(downEvent.pointerId);
    // As the options, the controller supplies the `signal` that removes these listeners.
    addEventListener("pointermove", onMove, dragging);
    addEventListener("pointerup", endDrag, dragging);
    addEventListener("pointercancel", endDrag, dragging);
  };
  const onKeyDown = (event: KeyboardEvent & { currentTarget: SVGElement }) => {
    const { key, currentTarget: grip } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in KEY_MOVES) {
      const latest = numberOf(problem.peek(), list, number) ?? current;
      setNumber(entry, nudged(latest, KEY_MOVES[key]!, strideOf(problem.peek(), list)));
    } else if (key === "Enter" || /^[\d-]$/.test(key)) {
      openField.value = { ...entry, grip, firstKey: key === "Enter" ? undefined : key };
    } else if (key === "Delete" && !tableau.peek()) {
      remove(entry);
    } else {
      return;
    }
    event.preventDefault();
  };

  return (
    <rect
      class="number-grip"
      {...box}
      {...{ [list === "items" ? "data-item" : "data-limit"]: number }}
      rx={cornerRadius(GRIP_RADIUS, box.width)}
      role="spinbutton"
      tabindex={editing.value ? 0 : -1}
      aria-label={labelOf(entry)}
      aria-valuenow={current}
      aria-valuetext={formatNumber(current)}
      onPointerDown={startDrag}
      onKeyDown={onKeyDown}
      onBlur={endGroup}
    >
      <title>{t.instructions}</title>
    </rect>
  );
}

/** The field that opens on a number. */
export function GripField() {
  const field = openField.value;
  return field?.grip.isConnected ? (
    <Field key={`${field.list} ${field.number}`} field={field} />
  ) : null;
}

function Field({ field }: { field: NonNullable<typeof openField.value> }) {
  const input = useRef<HTMLInputElement>(null);
  const [original] = useState(() => numberOf(problem.peek(), field.list, field.number) ?? 0);
  const [typed, setTyped] = useState<{ text: string; fault?: Text | undefined }>({
    text: spell(original),
  });
  const [position] = useState(() => {
    const picture = field.grip.closest(".picture")!;
    const gripBox = field.grip.getBoundingClientRect();
    const pictureBox = picture.getBoundingClientRect();
    const halfWidth = HALF_FIELD_WIDTH * unitInPixels();
    const centre = clamp(
      gripBox.left + gripBox.width / 2 - pictureBox.left,
      halfWidth,
      pictureBox.width - halfWidth,
    );
    const top = clamp(gripBox.top - pictureBox.top, 0, pictureBox.height - halfWidth);
    return { left: `${picture.scrollLeft + centre}px`, top: `${picture.scrollTop + top}px` };
  });

  /** Takes the field's new text, and changes the problem at once if it is a valid number. */
  function enterText(text: string) {
    const parsed = (field.list === "items" ? parseNumber : parseCount)(text);
    setTyped({ text, fault: text.trim() === "" || text === "-" ? undefined : parsed.fault });
    if (!parsed.fault) setNumber(field, parsed.value);
  }

  function close(refocus: boolean) {
    if (openField.peek() !== field) return;
    openField.value = null;
    endGroup();
    if (refocus) field.grip.focus();
  }

  useLayoutEffect(() => {
    input.current?.focus();
    if (field.firstKey) enterText(field.firstKey);
    else input.current?.select();
  }, []);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === "Escape") setNumber(field, original);
    else if (event.key !== "Enter" || event.target !== input.current || typed.fault) return;
    close(true);
  };
  return (
    <div
      class="grip-field"
      style={position}
      onKeyDown={onKeyDown}
      onFocusOut={(event) => {
        if (!event.currentTarget.contains(event.relatedTarget as Node)) close(false);
      }}
    >
      <input
        ref={input}
        class="small"
        aria-label={labelOf(field)}
        aria-invalid={typed.fault !== undefined}
        value={typed.text}
        onInput={(event) => enterText(event.currentTarget.value)}
      />
      {!tableau.value && (
        <button
          class="quiet icon small"
          aria-label={t.remove(nameOf(field))}
          title={t.remove(nameOf(field))}
          // Safari gives a button no focus, so the field would close before the click.
          onPointerDown={(event) => event.preventDefault()}
          onClick={() => {
            field.grip.closest<HTMLElement>(".picture")?.focus();
            close(false);
            remove(field);
          }}
        >
          <Icon path={BIN_ICON} />
        </button>
      )}
      {typed.fault && <p role="alert">{say(typed.fault)}</p>}
    </div>
  );
}

/**
 * The buttons that add an item or a limit. The tableau of a transportation problem has none, since
 * it grows by whole rows, in the form.
 */
export function Adders() {
  return (
    <div class="row">
      {!tableau.value &&
        (["items", "limits"] as const).map((list) => (
          <button
            key={list}
            class="small"
            onClick={() => applyEdit((before) => addEntry(before, list))}
          >
            <Icon path={PLUS} />
            {t.add[list]}
          </button>
        ))}
      {problem.value.items.length > 0 && <span class="hint">{t.hint}</span>}
    </div>
  );
}
