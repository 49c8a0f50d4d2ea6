// The header of the planners for bookings and rosters: the title, the buttons to undo, print and
// export, and the badge of the answer's *proof status*, which says whether it is proved optimal.
import type { ComponentChildren } from "preact";
import type { SheetFormat, Solution } from "#wasm";
import { canRedo, canUndo, redo, undo } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { REDO, SAVE, UNDO } from "../../ui/icons";
import { useSaving } from "../useSaving";
import { SavingStatus } from "../saved/SavedList";
import {
  ProofBadge,
  proofStatusOf,
  badgeText,
  type AnswerStatus,
  type ProofStatusWords,
} from "../ProofBadge";
import { Field } from "./Field";
import "./planning.css";
import { t } from "./strings";
import type { SearchControls } from "./useSearch";

/** The formats that a plan exports to, each with its button's label. */
const FORMATS: [SheetFormat, string][] = [
  ["xlsx", "Excel"],
  ["csv", "CSV"],
];
/** The SVG path of the printer icon. */
const PRINTER = "M4.5 6V2h7v4M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7V14h-7z";
/** The SVG path of the ladder icon. */
const LADDER = "M2 3.5h7M4.5 8h7M7 12.5h7";

interface Props {
  title: string;
  /** The placeholder for an empty title. */
  untitled: string;
  onTitle: (title: string) => void;
  /** What is shown beside the title. */
  children: ComponentChildren;
  /** The last word of an exported file's name, before the extension, such as "roster". */
  suffix: string;
  /**
   * Makes the exported file. Like `onPrint` and `onMethod`, it is undefined while there is nothing
   * to act on, which disables its buttons.
   */
  write: ((format: SheetFormat) => Promise<BlobPart>) | undefined;
  onPrint: (() => void) | undefined;
  /** Leaves the planner for the view that shows how the problem is solved. */
  onMethod: (() => void) | undefined;
  /** The tooltip of the button that calls `onMethod`. */
  methodHint: string;
}

export function Head({
  title,
  untitled,
  onTitle,
  children,
  suffix,
  write,
  onPrint,
  onMethod,
  methodHint,
}: Props) {
  const { busy, save, alert } = useSaving();
  return (
    <>
      <div class="planning-head">
        <h2 class="visually-hidden">{title || untitled}</h2>
        <div class="planning-title" data-text={title || untitled}>
          <Field
            aria-label={t.title}
            placeholder={untitled}
            size={1}
            value={title}
            onAccept={onTitle}
          />
        </div>
        {children}
        <span role="status" class="hint">
          {busy && t.writing}
        </span>
        <div class="planning-tools">
          <SavingStatus />
          <IconButton label={t.undo} path={UNDO} disabled={!canUndo.value} onClick={undo} />
          <IconButton label={t.redo} path={REDO} disabled={!canRedo.value} onClick={redo} />
          <IconButton label={t.print} path={PRINTER} disabled={!onPrint} onClick={onPrint} />
          {FORMATS.map(([format, name]) => (
            <button
              key={format}
              type="button"
              aria-label={t.exportAs(name)}
              aria-disabled={busy || !write}
              onClick={() => write && void save(`-${suffix}.${format}`, () => write(format))}
            >
              <Icon path={SAVE} />
              {name}
            </button>
          ))}
          <button type="button" title={methodHint} aria-disabled={!onMethod} onClick={onMethod}>
            <Icon path={LADDER} />
            {t.method}
          </button>
        </div>
      </div>
      {alert}
    </>
  );
}

interface IconButtonProps {
  label: string;
  path: string;
  onClick: (() => void) | undefined;
  disabled?: boolean;
  pressed?: boolean;
  small?: boolean;
}

/** A button that shows only an icon. It uses `aria-disabled`, to keep the focus when disabled. */
export const IconButton = ({
  label,
  path,
  onClick,
  disabled = false,
  pressed,
  small = false,
}: IconButtonProps) => (
  <button
    type="button"
    class={`quiet icon ${small ? "small" : ""}`}
    aria-label={label}
    title={label}
    aria-pressed={pressed}
    aria-disabled={disabled || undefined}
    onClick={disabled ? undefined : onClick}
  >
    <Icon path={path} />
  </button>
);

const badgeWords = (): ProofStatusWords => ({
  prices: t.proved,
  search: t.searched,
  found: t.found,
  within: t.within,
});

const hasProofStatus = (answer: Solution): answer is Solution & AnswerStatus =>
  answer.status === "optimal" || answer.status === "stopped";

/** How an answer is known, in a planner's words. It is empty if infeasible or unbounded. */
export const proofStatusText = (answer: Solution): string =>
  hasProofStatus(answer) ? badgeText(answer, badgeWords()) : "";

interface SolveStatusProps {
  /** While there is no answer, the badge says that the solver is at work. */
  answer: Solution | undefined;
  search: SearchControls;
}

/** The badge of an answer, and the button by which a search that ran out of time goes on. */
export function SolveStatus({ answer, search }: SolveStatusProps) {
  if (!answer) {
    return (
      <span class="badge" data-testid="standing">
        {t.working}
      </span>
    );
  }
  if (!hasProofStatus(answer)) return null;
  const tooltips = { prices: t.provedHow, search: t.searchedHow, found: t.foundHow };
  return (
    <>
      <ProofBadge answer={answer} words={badgeWords()} title={tooltips[proofStatusOf(answer)]} />
      {answer.status === "stopped" && (
        <button
          type="button"
          class="small"
          onClick={search.isContinuing ? search.stop : search.resume}
        >
          {search.isContinuing ? t.stop : t.goOn}
        </button>
      )}
      {search.isContinuing && (
        <span class="hint" role="status">
          {t.searching}
        </span>
      )}
    </>
  );
}
