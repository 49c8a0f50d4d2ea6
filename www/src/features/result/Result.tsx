// The Result section of the page: the total, the tables of items and limits, and why the answer is
// optimal. If there is no answer, it says why.
import { computed } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Optimal, Stopped } from "#wasm";
import { formatNumber, say } from "../../i18n";
import { analysis, cancelled, solution, solveAgain, solverError } from "../../session/answer";
import { isWeighted } from "../../model/incidence";
import { itemLabel, limitList } from "../../model/names";
import { whyNoOptimum } from "../../model/no-optimum";
import { isLarge, type PlainProblem } from "../../model/plain";
import { apparentSides, readTableau } from "../../model/tableau";
import { openedForAnswer } from "../../session/run";
import { problem, hasDrafts, work } from "../../session/work";
import {
  findOthers,
  listing,
  selection,
  selections,
  showSelection,
  stopFinding,
} from "../../session/selection";
import { Icon } from "../../ui/Icon";
import { jumpTo } from "../../ui/jump";
import { lazy } from "../../ui/lazy";
import { Solving } from "../../components/Solving";
import { ProofBadge, proofStatusOf, toneOf, type ProofStatus } from "../../components/ProofBadge";
import { t } from "./strings";
import { ConflictTable, ItemTable, LimitTable } from "./tables";
import "./result.css";

const Shipments = lazy(async () => (await import("./Shipments")).Shipments);

/** The most cells in a grid of shipments on the screen. A larger plan reads better as a list. */
const MAX_GRID_CELLS = 2500;

/** The SVG paths of the icons for the previous and the next selection. */
const CHEVRON_LEFT = "M10 3 5 8l5 5";
const CHEVRON_RIGHT = "m6 3 5 5-5 5";

/**
 * The problem as a grid of suppliers by consumers, or `undefined` if it cannot be read as one
 * (see `readTableau`). `sides` says which limits are the suppliers and which the consumers.
 */
const shipmentGrid = computed(() => {
  const sides =
    work.value.sides ?? (analysis.value ? apparentSides(problem.value, analysis.value) : undefined);
  return readTableau(problem.value, sides);
});

/** The milliseconds that a large answer's tables wait: enough for its total to be painted. */
const TABLES_WAIT_MS = 100;

/**
 * Whether the answer's tables may be drawn yet. For a large problem they wait a moment, so that the
 * total appears without waiting for their pass over every item.
 */
function useTablesReady(hasAnswer: boolean): boolean {
  const current = problem.value;
  const [readyProblem, setReadyProblem] = useState<PlainProblem>();
  useEffect(() => {
    const timer = hasAnswer ? setTimeout(setReadyProblem, TABLES_WAIT_MS, current) : undefined;
    return () => clearTimeout(timer);
  }, [hasAnswer, current]);
  return hasAnswer && (readyProblem === current || !isLarge(current));
}

/**
 * Scrolls to the result once a newly opened file is solved, if the problem is large or is a
 * transportation grid. The picture at the top cannot show such answers in full.
 */
function useScrollToResult(areTablesReady: boolean): void {
  const isJustOpened = openedForAnswer.value === problem.value;
  const shouldScroll =
    isJustOpened && areTablesReady && (isLarge(problem.value) || shipmentGrid.value !== undefined);
  useEffect(() => {
    if (!shouldScroll) return;
    openedForAnswer.value = null;
    jumpTo("result");
  }, [shouldScroll]);
}

export function Result({ children }: { children: ComponentChildren }) {
  const section = useRef<HTMLElement>(null);
  const lastHeight = useRef(0);
  const areTablesReady = useTablesReady(selection.value !== null);
  useScrollToResult(areTablesReady);
  // Between answers the section keeps its height, so that the page does not jump at every
  // keystroke.
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => {
      lastHeight.current = section.current?.offsetHeight ?? 0;
    });
    if (areTablesReady && section.current) observer.observe(section.current);
    return () => observer.disconnect();
  }, [areTablesReady]);
  const keepsHeight = !areTablesReady && (selection.value || !solution.value);

  return (
    <section
      ref={section}
      id="result"
      class="card stack"
      tabIndex={-1}
      aria-labelledby="result-title"
      style={{ minHeight: keepsHeight ? `${lastHeight.current}px` : undefined }}
    >
      <h2 id="result-title">{t.result}</h2>
      <Answer areTablesReady={areTablesReady} />
      {analysis.value?.warnings.map((warning) => (
        <p key={warning.en} class="notice warn">
          {say(warning)}
        </p>
      ))}
      {children}
    </section>
  );
}

/** The solver's answer, or the reason why there is none. */
function Answer({ areTablesReady }: { areTablesReady: boolean }) {
  const answer = solution.value;
  const failure = solverError.value;
  const retryButton = (
    <button class="small" onClick={solveAgain}>
      {t.retry}
    </button>
  );
  if (hasDrafts.value) return <p class="muted">{t.unfinished}</p>;
  // An error with a `path` is in a field of the form. The form announces it, so this is no alert.
  if (failure?.path)
    return (
      <p class="muted">
        {t.invalidProblem} {say(failure.text)}
      </p>
    );
  if (failure)
    return (
      <p class="notice bad" role="alert">
        {say(failure.text)} {failure.code === "crashed" && retryButton}
      </p>
    );
  if (cancelled.value)
    return (
      <p class="row muted">
        {t.cancelled} {retryButton}
      </p>
    );
  if (!answer) return <Solving />;
  if (answer.status === "optimal" || answer.status === "stopped")
    return <BestSelection answer={answer} areTablesReady={areTablesReady} />;
  const { title, text } = whyNoOptimum(answer, {
    limits: (limits) => limitList(problem.value, limits),
    item: (item) => itemLabel(problem.value, item),
  })!;
  return (
    <>
      <p class="notice bad" role="status">
        <strong>{title}.</strong> {text}
      </p>
      {answer.status === "infeasible" && <ConflictTable conflict={answer.conflict} />}
    </>
  );
}

/** The paragraph that says why the answer is optimal, or how far from optimal it may be. */
function justificationOf(
  proofStatus: ProofStatus,
  goal: PlainProblem["goal"],
  bound: string | undefined,
): string {
  if (proofStatus === "prices") return t.proof(goal);
  if (proofStatus === "search") return t.searchProof;
  return t.unproved(goal, bound);
}

/** The best selection, whether it is proved optimal or is only the best that a search has found. */
function BestSelection({
  answer,
  areTablesReady,
}: {
  answer: Optimal | Stopped;
  areTablesReady: boolean;
}) {
  const { goal, items } = problem.value;
  const shownSelection = selection.value;
  if (!shownSelection || answer.objective === undefined)
    return (
      <>
        <p class="muted">{t.noneYet}</p>
        <Solving />
      </>
    );
  /** How well the answer is known: proved by "prices", proved by "search", or only "found". */
  const proofStatus = proofStatusOf(answer);
  const grid = proofStatus === "prices" ? shipmentGrid.value : undefined;
  const bound =
    answer.status === "stopped" && answer.bound !== undefined
      ? formatNumber(answer.bound)
      : undefined;
  /** Whether the answer is shown as lists of items and limits, and not as a grid of shipments. */
  const isListed = !grid || grid.suppliers.length * grid.consumers.length > MAX_GRID_CELLS;
  let chosenCount = 0;
  for (let item = 0; item < shownSelection.x.length; item++)
    if (shownSelection.x[item]) chosenCount++;
  return (
    <>
      <div class="result-head">
        <div>
          <div class="hint">{proofStatus === "found" ? t.bestTotal : t.total[goal]}</div>
          <div
            class={`result-total ${toneOf(answer)}`}
            data-testid={proofStatus === "found" ? "found" : "objective"}
            data-value={answer.objective}
          >
            {formatNumber(answer.objective)}
          </div>
        </div>
        <div>
          <ProofBadge answer={answer} />
          {!grid && <div class="hint">{t.chosenCount(chosenCount, items.length)}</div>}
        </div>
        {proofStatus === "prices" && <OtherOptima />}
        {proofStatus === "found" && (
          <div class="result-others">
            <Solving />
          </div>
        )}
      </div>
      {areTablesReady && grid && (
        <Shipments
          grid={grid}
          selection={shownSelection}
          total={answer.objective}
          isListed={isListed}
        />
      )}
      {areTablesReady && isListed && (
        <div class="result-tables">
          <ItemTable x={shownSelection.x} />
          <LimitTable used={shownSelection.used} prices={shownSelection.prices} />
        </div>
      )}
      <details class="result-proof">
        <summary>{proofStatus === "found" ? t.howGood : t.why}</summary>
        <p>{justificationOf(proofStatus, goal, bound)}</p>
        {proofStatus === "prices" && isWeighted(problem.value) && <p>{t.pricesPerCopy}</p>}
      </details>
    </>
  );
}

/** A button that finds the other optimal selections, and then arrows to step through them. */
function OtherOptima() {
  const optimaListing = listing.value;
  const count = selections.value.length;
  if (!optimaListing)
    return (
      <button class="small result-others" onClick={findOthers}>
        {t.findOthers}
      </button>
    );
  if (optimaListing.failure)
    return <p class="hint result-others">{say(optimaListing.failure.text)}</p>;
  if (!optimaListing.optima)
    return (
      <p class="row hint result-others solving">
        {t.searching}{" "}
        <button class="small" onClick={stopFinding}>
          {t.cancel}
        </button>
      </p>
    );
  if (count === 1) return <p class="hint result-others">{t.unique}</p>;
  const move = (offset: number) => () =>
    showSelection((optimaListing.index + offset + count) % count);
  return (
    <div class="row result-others">
      <span aria-live="polite">
        {t.selection(optimaListing.index + 1, count, optimaListing.optima.complete)}
      </span>
      <button class="small icon" aria-label={t.previous} title={t.previous} onClick={move(-1)}>
        <Icon path={CHEVRON_LEFT} />
      </button>
      <button class="small icon" aria-label={t.next} title={t.next} onClick={move(1)}>
        <Icon path={CHEVRON_RIGHT} />
      </button>
    </div>
  );
}
