// The dialog that edits the list of named rooms, which may be typed, pasted or opened from a file.
// It also sets the rules for giving rooms out: the gap between bookings, and upgrades.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { FileContent, RequestColumns, Text } from "#wasm";
import { IconButton } from "../../../components/planner/Head";
import { useRequest } from "../../../components/useRequest";
import { say } from "../../../i18n";
import { parseCount } from "../../../model/numbers";
import { isNightly, type Schedule } from "../../../model/schedule";
import { incomingList } from "../../../session/incoming";
import { work } from "../../../session/work";
import { failureOf, type Failure } from "../../../solver/client";
import { fileWorker } from "../../../solver/workers";
import { CROSS, Dialog } from "../../../ui/Dialog";
import { Icon } from "../../../ui/Icon";
import { FOLDER, PLUS } from "../../../ui/icons";
import { isRoomListOpen } from "../focus";
import { spellInstant } from "../instants";
import { typesOf } from "../stays";
import { t } from "../strings";
import { ColumnChoices } from "./ColumnChoices";
import { forgetNames, nameRooms, parseRoomList } from "./naming";
import "./rooms.css";
import {
  BLANK_ROOM,
  findConfirmedCondition,
  ROOM_FIELDS,
  statusConditions,
  suggestedRooms,
  typedOf,
  type TypedRoom,
} from "./typed-rooms";

const close = () => (isRoomListOpen.value = false);

/**
 * Which columns of the user's table of bookings give each request's details, when the dialog opens.
 * If no choice is saved, a status that plainly says "confirmed" is preselected, where the user can
 * see and change it.
 */
function initialColumns(): RequestColumns {
  const { source, planning } = work.peek();
  if (planning?.rules || planning?.columns || !source) return planning?.columns ?? {};
  const condition = findConfirmedCondition(statusConditions(source));
  return condition ? { confirmed: [condition] } : {};
}

/**
 * An error about a cell, without the position before its colon, such as "Line 3, column 2: ". The
 * typed list is read as CSV, so the position is in a file that the user never saw.
 */
const withoutPosition = (text: Text) => say(text).replace(/^[^:]*\d: /, "");

export function RoomsDialog({ schedule }: { schedule: Schedule }) {
  const { planning, source } = work.value;
  const savedRules = planning?.rules;
  const [rooms, setRooms] = useState(
    () => savedRules?.rooms.map(typedOf) ?? suggestedRooms(schedule),
  );
  const [columns, setColumns] = useState(initialColumns);
  const [upgrades, setUpgrades] = useState(savedRules?.upgrades ?? false);
  const [gap, setGap] = useState(String(savedRules?.gap ?? 0));
  const [notes, setNotes] = useState<Text[]>([]);
  const [fault, setFault] = useState<{ message: string; failure?: Failure }>();
  const fileInput = useRef<HTMLInputElement>(null);
  const { last: parsedList } = useRequest(
    (stop) => parseRoomList(rooms, columns, stop),
    [rooms, columns],
  );
  const types = useMemo(() => typesOf(parsedList?.rooms ?? []), [parsedList]);

  /** Replaces the typed rooms with those of a file or of pasted text. */
  const loadList = async (content: FileContent, name?: string) => {
    try {
      const list = await fileWorker.call("readRooms", [content, { name }]);
      setRooms(list.rooms.map(typedOf));
      setNotes(list.notes);
      setFault(undefined);
    } catch (error) {
      setFault({ message: say(failureOf(error).text) });
    }
  };
  // A list that was opened elsewhere on the page brings this dialog up, and fills it.
  const openedList = incomingList.value;
  useEffect(() => {
    if (openedList?.kind !== "rooms") return;
    isRoomListOpen.value = true;
    incomingList.value = null;
    void loadList(openedList.content, openedList.name);
  }, [openedList]);
  const openFile = async (file: File | undefined) =>
    file && loadList(await file.arrayBuffer(), file.name);
  const handlePaste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // A single line is an ordinary paste into a field.
    if (!text.trim().includes("\n")) return;
    event.preventDefault();
    void loadList(text);
  };
  const handleDrop = (event: DragEvent) => {
    event.preventDefault();
    void openFile(event.dataTransfer?.files[0]);
  };

  /** Runs an action, and then closes the dialog or shows why the action failed. */
  const runAndClose = async (action: () => Promise<unknown>) => {
    try {
      await action();
      close();
    } catch (error) {
      const failure = failureOf(error);
      const isAboutCell = failure.line !== undefined;
      setFault({
        message: isAboutCell ? withoutPosition(failure.text) : say(failure.text),
        failure,
      });
    }
  };
  const save = (event: Event) => {
    event.preventDefault();
    const parsed = parseCount(gap || "0");
    if (parsed.fault) return setFault({ message: `${t.gap[gapUnit]}: ${say(parsed.fault)}` });
    void runAndClose(async () => {
      const list = await parseRoomList(rooms, columns);
      const rules = { rooms: list.rooms, upgrades, gap: parsed.value };
      // A call with no bookings tests the closed times and the gap against the calendar.
      await fileWorker.call("planBookings", [{ ...schedule.problem, items: [] }, { rules }]);
      await nameRooms(schedule, { rules, columns }, list.details);
    });
  };

  const { calendar } = schedule;
  const untimedUnit = isNightly(calendar) ? "nights" : "periods";
  const gapUnit = calendar.hasTimes ? "minutes" : untimedUnit;
  // The plan's first period is the example of how to type a closed time.
  const [from, to] = calendar.blocks[0]!.cuts.map((at) => spellInstant(calendar, at));
  return (
    <Dialog title={t.roomList} class="plan-room-list" onClose={close}>
      <form class="stack" noValidate onSubmit={save} onPaste={handlePaste} onDrop={handleDrop}>
        <p class="muted">{t.roomListHint}</p>
        <RoomRows
          rooms={rooms}
          onChange={setRooms}
          closedExample={t.suchAs(`${from} – ${to}`)}
          failure={fault?.failure}
        />
        <div class="row">
          <button type="button" onClick={() => setRooms([...rooms, nextRoom(rooms)])}>
            <Icon path={PLUS} />
            {t.addRoom}
          </button>
          <button type="button" onClick={() => fileInput.current?.click()}>
            <Icon path={FOLDER} />
            {t.openList}
          </button>
          <input
            ref={fileInput}
            type="file"
            hidden
            aria-label={t.openList}
            onChange={({ currentTarget }) => void openFile(currentTarget.files?.[0])}
          />
        </div>
        {notes.map((note) => (
          <p key={note.en} class="hint">
            {say(note)}
          </p>
        ))}
        {source && source.header.length > 0 && (
          <ColumnChoices
            source={source}
            parsedList={parsedList}
            chosen={columns}
            onChange={setColumns}
          />
        )}
        <div class="plan-room-rules">
          <label class="row">
            {t.gap[gapUnit]}
            <input
              inputMode="numeric"
              size={3}
              value={gap}
              onInput={({ currentTarget }) => setGap(currentTarget.value)}
            />
          </label>
          {types.length > 1 && (
            <label class="row">
              <input type="checkbox" checked={upgrades} onChange={() => setUpgrades(!upgrades)} />
              <span>
                {t.upgrades} <span class="hint">({types.join(" → ")})</span>
              </span>
            </label>
          )}
        </div>
        {fault && (
          <p class="notice bad" role="alert">
            {fault.message}
          </p>
        )}
        <div class="row plan-actions-row">
          {savedRules && (
            <button
              type="button"
              class="quiet"
              onClick={() => void runAndClose(() => forgetNames(schedule))}
            >
              {t.forgetNames}
            </button>
          )}
          <button type="button" onClick={close}>
            {t.cancel}
          </button>
          <button type="submit" class="primary">
            {t.save}
          </button>
        </div>
      </form>
    </Dialog>
  );
}

/** A room like the last one, with the next number if its name ends in one. */
function nextRoom(rooms: readonly TypedRoom[]): TypedRoom {
  const last = rooms.at(-1) ?? BLANK_ROOM;
  const name = last.name.replace(/\d+$/, (digits) => String(Number(digits) + 1));
  return { ...last, name: name === last.name ? "" : name, closed: "" };
}

/** The line of the first room when the list is written as CSV. The header is line 1. */
const FIRST_ROOM_LINE = 2;

interface RowsProps {
  rooms: readonly TypedRoom[];
  onChange: (rooms: TypedRoom[]) => void;
  /** The placeholder that shows how to type the times when a room is closed. */
  closedExample: string;
  /**
   * The latest error, whose cell is marked. Its line and column are those of the list as CSV, from
   * 1.
   */
  failure: Failure | undefined;
}

function RoomRows({ rooms, onChange, closedExample, failure }: RowsProps) {
  const row = (room: TypedRoom, index: number) => (
    <tr key={index}>
      {ROOM_FIELDS.map((field, column) => (
        <td key={field} data-field={field}>
          <input
            aria-label={t.roomField(index + 1, t.roomFields[field])}
            aria-invalid={
              failure?.line === index + FIRST_ROOM_LINE && failure.column === column + 1
            }
            autocomplete="off"
            inputMode={field === "seats" ? "numeric" : "text"}
            placeholder={field === "closed" && index === 0 ? closedExample : undefined}
            value={room[field]}
            onInput={({ currentTarget }) =>
              onChange(rooms.with(index, { ...room, [field]: currentTarget.value }))
            }
          />
        </td>
      ))}
      <td>
        <IconButton
          small
          label={t.actionLabel(t.remove, room.name || String(index + 1))}
          path={CROSS}
          onClick={() => onChange(rooms.toSpliced(index, 1))}
        />
      </td>
    </tr>
  );
  return (
    <div class="plan-room-rows">
      <table>
        <thead>
          <tr>
            {ROOM_FIELDS.map((field) => (
              <th key={field} scope="col" data-field={field}>
                {t.roomFields[field]}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>{rooms.map(row)}</tbody>
      </table>
    </div>
  );
}
