// The second screen of the Open dialog, which shows how the file reader understood a file. What the
// user must know or enter comes first, and the rest is in a folding section. The guide
// (guide/Guide.tsx) is the view of the sheet on which the user points at the table's parts.
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Answer, Preview } from "#wasm";
import { formatList, say } from "../../i18n";
import { datesInWords } from "../../i18n/calendar";
import { chooseFile } from "../../session/incoming";
import { AnswerLine, DemandLine } from "./AnswerLine";
import { Capacity } from "./Capacity";
import { dropRules, startOver, takeAnswer } from "./choices";
import { groupRemarks, Remarks } from "./Decisions";
import { Guide, kindOf } from "./guide/Guide";
import { awaitedPart, takesCapacity } from "./guide/marks";
import { hasPlanOnPage, isCopyOfPlan } from "./landing";
import { ListHint } from "./ListOffer";
import { accept, close, needsGuide, type Opening } from "./opening";
import { conditionsOf } from "./options";
import { LastDay, Question, type Fault } from "./Question";
import { t } from "./reading-strings";
import { describeCondition, RowRules } from "./RowRules";
import { Settings, SheetChoice } from "./Settings";

/** What, if anything, keeps the file from being opened. */
interface Status {
  /** The user has yet to say what the table is, or to point at a part of it. */
  isAwaitingUser: boolean;
  /** The error to show, unless it is about the capacity or the guide is still asking for a part. */
  fault: Fault | undefined;
  /** The error to show beside the capacity field. */
  capacityFault: Fault | undefined;
  /** Whether the buttons that open the file are disabled. A missing capacity does not block. */
  isBlocked: boolean;
}

/**
 * Whether the guide, where the user points at parts of the sheet, is shown first. It is when the
 * reader did not understand the table, or when the user has chosen its kind.
 */
const isGuided = ({ offers, kind }: Opening) => offers !== undefined || kind !== undefined;

function statusOf(file: Opening): Status {
  const { preview, options, failure, isBusy } = file;
  // `file.kind` is the kind that the user chose, and `kind` falls back on the one that was
  // inferred.
  const kind = kindOf(file);
  const isAwaitingUser = file.kind
    ? Boolean(awaitedPart(file, file.kind))
    : Boolean(!kind && preview && needsGuide(preview));
  // A demand table lacks only its shifts, which the roster asks for.
  const anyFault = failure ?? (preview?.demand ? undefined : (preview?.error ?? undefined));
  const isAboutCapacity = anyFault?.path === "capacity";
  const fault = isAboutCapacity || isAwaitingUser ? undefined : anyFault;
  // An error in the capacity is shown only once the user has typed one, or has tried to open the
  // file without it.
  const hasTriedCapacity = failure !== undefined || (options.capacity !== undefined && !isBusy);
  // A fault does not block the file if the worker merely crashed. Nor does it while the file is
  // being read again, since it may have just been mended.
  const isFaultFinal = fault !== undefined && fault.code !== "crashed" && !isBusy;
  return {
    isAwaitingUser,
    fault,
    capacityFault: isAboutCapacity && hasTriedCapacity ? anyFault : undefined,
    isBlocked: !preview || isAwaitingUser || isFaultFinal,
  };
}

/** The controls that may get the focus when none has it, the most urgent first. */
const FOCUS_ORDER = [
  ".files-question",
  ".files-capacity input",
  ".guide-offers button",
  ".guide-pointing td [tabindex='0']",
  ".files-lead",
  "[type=submit]",
];

export function Reading({ file }: { file: Opening }) {
  const { preview, options, isBusy } = file;
  const status = statusOf(file);
  const { fault, isAwaitingUser } = status;
  const form = useRef<HTMLFormElement>(null);

  // If the focus is outside the form, it moves to the most urgent control. This happens when the
  // focused control disappears, as the button that answers a question does.
  useLayoutEffect(() => {
    if (!preview || document.activeElement?.closest(".files-reading")) return;
    const controls = FOCUS_ORDER.map((selector) =>
      form.current?.querySelector<HTMLElement>(selector),
    );
    controls.find(Boolean)?.focus();
  }, [preview]);

  const submit = (event: Event) => {
    event.preventDefault();
    if (!status.isBlocked) void accept("open");
  };
  const sheet = isGuided(file) ? preview?.cells : undefined;
  const asksForSheet = fault?.path === "sheet" && Boolean(preview?.answers.length);
  const showsPreview = preview && !isAwaitingUser;
  const needsCapacity =
    takesCapacity(file) ||
    (preview?.layout === "requests" && !fault && options.capacityColumn === undefined);
  const remarks = showsPreview ? groupRemarks(preview) : undefined;
  return (
    <form ref={form} class="stack files-reading" aria-busy={isBusy} onSubmit={submit}>
      {file.hasStaleBackup && <p class="notice warn">{t.staleBackup}</p>}
      {file.list && <ListHint list={file.list} />}
      {file.isRecalled && <RecalledNotice />}
      {sheet ? (
        <h3 class="files-lead" tabIndex={-1}>
          {showsPreview && !fault && preview.summary ? say(preview.summary) : t.whatIsIt}
        </h3>
      ) : (
        preview && <Summary preview={preview} />
      )}
      {preview && preview.sheets.length > 1 && !asksForSheet && (
        <SheetChoice preview={preview} options={options} />
      )}
      {sheet && <Guide file={file} sheet={sheet} fault={fault} />}
      {fault && <Question fault={fault} preview={preview} />}
      {(fault?.path === "until" || options.until !== undefined) && <LastDay options={options} />}
      {showsPreview && needsCapacity && (
        <Capacity
          typed={String(options.capacity ?? "")}
          preview={preview}
          isInTable={!isBusy && !preview.error}
          fault={status.capacityFault}
        />
      )}
      {showsPreview && file.proposal && !fault && <Proposal file={file} proposal={file.proposal} />}
      {remarks && <Remarks remarks={remarks.assumed} label={t.assumed} />}
      {preview && preview.format !== "json" && (
        <Details key={isGuided(file)} file={file} preview={preview} fault={fault} />
      )}
      <Actions file={file} status={status} />
    </form>
  );
}

/**
 * The foot of the dialog: the previewed answer, and the buttons that open the file or use it to
 * update the plan on the page.
 */
function Actions({ file, status }: { file: Opening; status: Status }) {
  const { preview, answer, isBusy } = file;
  const { isBlocked, isAwaitingUser } = status;
  const hasPlan = useMemo(hasPlanOnPage, []);
  const canUpdate = hasPlan && preview?.layout === "requests" && preview.periods !== null;
  const prefersUpdate = canUpdate && isCopyOfPlan(preview);
  const update = () => {
    if (!isBlocked) void accept("update");
  };
  return (
    <div class="row files-actions">
      <button type="button" class="quiet" onClick={chooseFile}>
        {t.another}
      </button>
      <div class="files-outcome" role="status">
        {isBusy && <span class="hint files-busy">{t.reading}</span>}
        {prefersUpdate && !isBusy && !answer && <p class="hint">{t.updateNeedsNothing}</p>}
        {!isAwaitingUser && preview && answer && <AnswerLine answer={answer} preview={preview} />}
        {!isBusy && !isAwaitingUser && preview?.demand && <DemandLine demand={preview.demand} />}
      </div>
      <div class="row">
        {!canUpdate && (
          <button type="button" class="files-cancel" onClick={close}>
            {t.cancel}
          </button>
        )}
        {canUpdate && (
          <button
            type="button"
            class={prefersUpdate ? "primary" : undefined}
            title={t.updateHint}
            aria-disabled={isBlocked}
            onClick={update}
          >
            {t.update}
          </button>
        )}
        <button
          type="submit"
          class={prefersUpdate ? undefined : "primary"}
          aria-disabled={isBlocked}
        >
          {preview?.layout === "demand" ? t.makeRoster : t.accept}
        </button>
      </div>
    </div>
  );
}

/** Says that the choices made for an earlier file were reused, and offers to forget them. */
function RecalledNotice() {
  return (
    <p class="notice row files-recalled">
      {t.recalled}
      <button type="button" class="small" onClick={startOver}>
        {t.forget}
      </button>
    </p>
  );
}

/** Says in a line or two what was read. The summary's first clause is the headline. */
function Summary({ preview: { summary, items, limits, periods } }: { preview: Preview }) {
  if (!summary && items === null) return null;
  const [headline, ...rest] = summary
    ? say(summary).split("; ")
    : [t.size(items ?? 0, limits ?? 0)];
  return (
    <div class="files-summary">
      <p>
        <strong>{headline}</strong>
      </p>
      {rest.length > 0 && <p>{rest.join("; ")}</p>}
      {periods && (
        <p class="hint">
          {t.span(periods.count, datesInWords(periods.first), datesInWords(periods.last))}
        </p>
      )}
    </div>
  );
}

/**
 * A checkbox for the reader's proposal to leave out the rows that are marked as cancelled. It
 * starts ticked.
 */
function Proposal({ file, proposal }: { file: Opening; proposal: Answer }) {
  const skipped = conditionsOf(file.options, "skip");
  const proposed = conditionsOf(proposal.options, "skip");
  const isApplied = proposed.every((condition) => skipped.includes(condition));
  const columns = file.preview?.columns ?? [];
  return (
    <label class="notice files-proposal">
      <input
        type="checkbox"
        checked={isApplied}
        onChange={() => (isApplied ? dropRules(proposal.options) : takeAnswer(proposal))}
      />
      <span>
        <strong>{say(proposal.label)}</strong>{" "}
        <span class="hint">
          {formatList(proposed, (condition) => describeCondition(condition, columns))}
        </span>
      </span>
    </label>
  );
}

interface DetailsProps {
  file: Opening;
  preview: Preview;
  fault: Fault | undefined;
}

/**
 * The folding section with the sheet, the rules for rows and the settings. It opens by itself when
 * the user must see these to mend a fault.
 */
function Details({ file, preview, fault }: DetailsProps) {
  const { options } = file;
  const sheet = isGuided(file) ? null : preview.cells;
  const isNeededForFault =
    !isGuided(file) && fault !== undefined && (sheet !== null || fault.path === "encoding");
  const [isOpen, setOpen] = useState(isNeededForFault);
  useEffect(() => {
    if (isNeededForFault) setOpen(true);
  }, [isNeededForFault]);
  const hasColumns = preview.columns.length > 0;
  const { counted: rowCountNotes, settled: settledDecisions } = groupRemarks(preview);
  const unguidedTitle = sheet ? t.details.table : t.details.other;
  if (!preview.format && !isNeededForFault) return null;
  return (
    <details
      class="files-details"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {isGuided(file) ? t.details.guided : unguidedTitle}{" "}
        {rowCountNotes.length > 0 && <span class="badge">{t.noteCount(rowCountNotes.length)}</span>}
      </summary>
      <div class="stack">
        {sheet && <Guide file={file} sheet={sheet} fault={fault} />}
        {hasColumns && <RowRules columns={preview.columns} options={options} />}
        <Remarks remarks={rowCountNotes} label={t.notes} />
        <Remarks remarks={settledDecisions} label={t.details.other} />
        <Settings preview={preview} options={options} fault={fault} />
      </div>
    </details>
  );
}
