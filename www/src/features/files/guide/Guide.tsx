// The guide of the Open dialog. The user picks the kind of table, such as bookings, and points at
// its parts, such as the start column, on the sheet itself. kinds.ts defines kinds and parts. A
// mark is a part with the cells that it covers. An offer is a reading that the file reader
// suggests.
import { useLayoutEffect, useState } from "preact/hooks";
import type { Offer, Role, SheetCells } from "#wasm";
import { say } from "../../../i18n";
import { change, changeByPointing, takeOffer } from "../choices";
import { needsGuide, type Opening } from "../opening";
import { blockName, blockNamed, columnName, type Block, type Position } from "./blocks";
import "./guide.css";
import { KindPicker, KindPicture } from "./KindPicker";
import { kindOfOffer, kindOfOptions, kindOfPreview, PARTS, type Kind, type Part } from "./kinds";
import { awaitedPart, headerLineOf, marksOf, missingPart, type Mark } from "./marks";
import { changesForNone, changesForPart, changesForRole } from "./pointing";
import { colourOf, SheetGrid } from "./SheetGrid";
import { t } from "./strings";

/**
 * The kind of table that the user has chosen, or else the one that the reader inferred. It is
 * `undefined` while neither knows.
 */
export function kindOf({ kind, offers, options, preview }: Opening): Kind | undefined {
  // While the reader cannot understand the table and only has offers, no kind is inferred.
  if (kind || (offers && preview && needsGuide(preview))) return kind;
  return kindOfOptions(options) ?? (preview && kindOfPreview(preview));
}

/**
 * The part that the user is asked to point at next. Required parts come first. Then comes the value
 * column, if the user has chosen the kind or the reader's error is about that column. It is skipped
 * if it is already marked, or the user has said that there is none.
 */
function nextPart(file: Opening, kind: Kind, marks: readonly Mark[]): Part | undefined {
  const requiredPart = awaitedPart(file, kind);
  // `awaitedPart` excuses the block of limits where a capacity could be typed instead. The guide
  // still asks for that block until a capacity is given.
  if (kind === "matrix" && file.options.parts && file.options.capacity === undefined) {
    return missingPart(kind, marks);
  }
  const isValueSettled =
    marks.some(({ part }) => part.id === "value") || file.options.columns?.value === false;
  const isValueAsked = file.kind || file.preview?.error?.path === "columns.value";
  if (requiredPart || !isValueAsked || isValueSettled) return requiredPart;
  return PARTS[kind].find(({ id }) => id === "value");
}

function promptOf(kind?: Kind, activePart?: Part, corner?: Position): string {
  if (!kind) return t.asItIs;
  if (!activePart) return t.toChange;
  return corner ? t.otherCorner : t.parts[activePart.id].prompt;
}

interface Props {
  file: Opening;
  sheet: SheetCells;
  /** The cell that the reader's error names, if any. Its line and column count from 1. */
  fault: { line?: number; column?: number } | undefined;
}

export function Guide({ file, sheet, fault }: Props) {
  const kind = kindOf(file);
  /**
   * The part that the user has picked from the list. It goes before the one that `nextPart` gives.
   */
  const [pickedPart, setPickedPart] = useState<Part>();
  /** The first corner of a block of cells, while the user has yet to point at the opposite one. */
  const [corner, setCorner] = useState<Position>();
  /** The offer that has the pointer or the focus. The sheet previews its parts. */
  const [hoveredOffer, setHoveredOffer] = useState<Offer>();

  const pickPart = (part: Part | undefined) => {
    setPickedPart(part);
    setCorner(undefined);
  };
  useLayoutEffect(() => pickPart(undefined), [kind]);

  const hoveredKind = hoveredOffer && kindOfOffer(hoveredOffer);
  const hoveredMarks = hoveredKind
    ? marksOf({ options: hoveredOffer.options, sheet }, hoveredKind)
    : [];
  const marks = kind ? marksOf(file, kind) : hoveredMarks;
  // The active part is the one that the next click on the sheet will place.
  const activePart = kind && (pickedPart ?? nextPart(file, kind, marks));

  const assignBlock = (block: Block) => {
    if (kind && activePart) changeByPointing(kind, changesForPart(file, kind, activePart, block));
    pickPart(undefined);
  };
  const markPartAbsent = () => {
    if (kind && activePart) changeByPointing(kind, changesForNone(file, activePart));
    pickPart(undefined);
  };
  const hasRoles = kind === "bookings" || kind === "knapsack";

  return (
    <div class="guide">
      <KindPicker chosen={kind} />
      <div class="guide-side">
        {kind ? (
          <PartList kind={kind} marks={marks} activePart={activePart} onPick={pickPart} />
        ) : (
          <Offers offers={file.offers ?? []} onHover={setHoveredOffer} />
        )}
      </div>
      <div class="guide-main">
        <div
          class={`guide-prompt ${activePart ? "guide-asking" : ""}`}
          style={activePart && colourOf(activePart)}
        >
          <p role="status">{promptOf(kind, activePart, corner)}</p>
          {activePart?.target.shape === "block" && (
            <BlockField key={activePart.id} onPoint={assignBlock} />
          )}
          {activePart && !activePart.isRequired && (
            <button type="button" class="small" onClick={markPartAbsent}>
              {t.thereIsNone}
            </button>
          )}
        </div>
        <SheetGrid
          sheet={sheet}
          marks={marks}
          headerLine={kind && headerLineOf(file)}
          chosenLines={file.answer?.chosenLines}
          fault={fault}
          activePart={activePart}
          corner={corner}
          onCorner={setCorner}
          onPoint={assignBlock}
          columnLabel={(column) => hasRoles && <RoleChoice file={file} column={column} />}
        />
      </div>
    </div>
  );
}

interface OffersProps {
  offers: readonly Offer[];
  onHover: (offer: Offer | undefined) => void;
}

/** The ways in which the reader could take the table, the likeliest first. */
function Offers({ offers, onHover }: OffersProps) {
  if (offers.length === 0) return <p class="hint">{t.noOffers}</p>;
  return (
    <div class="guide-offers" role="group" aria-label={t.offers}>
      <p class="eyebrow" aria-hidden="true">
        {t.offers}
      </p>
      {offers.map((offer) => {
        const kind = kindOfOffer(offer);
        return (
          <button
            key={offer.label.en}
            type="button"
            onClick={() => takeOffer(offer)}
            onPointerEnter={() => onHover(offer)}
            onPointerLeave={() => onHover(undefined)}
            onFocus={() => onHover(offer)}
            onBlur={() => onHover(undefined)}
          >
            {kind && <KindPicture kind={kind} />}
            <span>{say(offer.label)}</span>
          </button>
        );
      })}
    </div>
  );
}

/** Where a part lies, as a spreadsheet would say it: `B`, `3` or `B2:D4`. */
function addressOf({ part, block }: Mark): string {
  if (part.target.shape === "column") return columnName(block.left);
  return part.target.shape === "line" ? t.lineNumber(block.top) : blockName(block);
}

interface PartListProps {
  kind: Kind;
  marks: readonly Mark[];
  activePart: Part | undefined;
  onPick: (part: Part | undefined) => void;
}

/** A button for each part of this kind of table, with the address where the part was found. */
function PartList({ kind, marks, activePart, onPick }: PartListProps) {
  return (
    <div class="guide-parts" role="group" aria-label={t.itsParts}>
      <p class="eyebrow" aria-hidden="true">
        {t.itsParts}
      </p>
      {PARTS[kind].map((part) => {
        const addresses = marks.filter((mark) => mark.part === part).map(addressOf);
        return (
          <button
            key={part.id}
            type="button"
            class={addresses.length > 0 ? "guide-found" : undefined}
            style={colourOf(part)}
            aria-pressed={part === activePart}
            onClick={() => onPick(part)}
          >
            {t.parts[part.id].name} <span class="guide-place">{addresses.join(" + ")}</span>
          </button>
        );
      })}
    </div>
  );
}

/**
 * A field for typing a range such as `B2:D400`, which may reach past the cells that are drawn.
 * Enter accepts it.
 */
function BlockField({ onPoint }: { onPoint: (block: Block) => void }) {
  const [isInvalid, setInvalid] = useState(false);
  const acceptOnEnter = (event: KeyboardEvent & { currentTarget: HTMLInputElement }) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    const block = blockNamed(event.currentTarget.value);
    setInvalid(!block);
    if (block) onPoint(block);
  };
  return (
    <input
      class="small"
      aria-label={t.typeBlock}
      aria-invalid={isInvalid}
      placeholder={t.blockExample}
      autocomplete="off"
      spellcheck={false}
      onKeyDown={acceptOnEnter}
    />
  );
}

/**
 * A drop-down list above a column (numbered from 1) that sets its role. It also offers the rarer
 * roles, which are not in the list of parts.
 */
function RoleChoice({ file, column }: { file: Opening; column: number }) {
  const columnInfo = file.preview?.columns[column - 1];
  if (!columnInfo) return null;
  const choose = (role: string) =>
    change(changesForRole(file, column, role === "" ? null : (role as Role)));
  return (
    <select
      class={columnInfo.role ? "guide-used" : undefined}
      aria-label={t.roleOf(columnInfo.heading || columnName(column))}
      value={columnInfo.role ?? ""}
      onChange={({ currentTarget }) => choose(currentTarget.value)}
    >
      <option value="">{t.unused}</option>
      {Object.entries(t.roles).map(([role, name]) => (
        <option key={role} value={role}>
          {name}
        </option>
      ))}
    </select>
  );
}
