// The panel "The matrix". The user can toggle cells, shuffle the rows and columns, and slide them
// into the staircase: the order that shows a convex matrix's shape. A matrix that is not convex is
// shown with a witness, a small submatrix that no order makes convex.
import type { Analysis, Submatrix } from "#wasm";
import { applyEdit } from "../../session/edits/layout";
import { isWeighted } from "../../model/incidence";
import { problem as liveProblem, hasDrafts } from "../../session/work";
import { fitsGrid, isSameSubmatrix, reordered, shuffled, toggled, wholeMatrix } from "./cells";
import { Dots } from "./Dots";
import { Grid } from "./Grid";
import { fractionsRow, RelaxationText, useRelaxation } from "./Relaxation";
import { matrixKind, shapeName } from "./ShapeBadge";
import {
  analysed,
  isFresh,
  recordToggle,
  originOf,
  shownOrder,
  slideTo,
  type Analysed,
} from "./state";
import { t } from "./strings";
import { titles } from "./titles";
import { NoMatrix } from "./NoMatrix";
import { witnessOf, WitnessText } from "./Witness";
import "./matrix.css";

/**
 * The most ones in a matrix that can be renumbered. Renumbering lists every one, and blocks the
 * page while it does.
 */
const MAX_ONES_RENUMBERED = 500_000;

export function MatrixPanel() {
  const subject = analysed.value;
  if (!subject || subject.problem.items.length === 0 || subject.problem.limits.length === 0)
    return <NoMatrix />;
  return <Matrix subject={subject} />;
}

function toggle(limit: number, item: number): void {
  applyEdit((before) => {
    const problem = toggled(before, limit, item);
    recordToggle(before.problem, problem);
    return { ...before, problem };
  });
}

/** Edits the problem so that `order` becomes its given order. */
function renumber(order: Submatrix): void {
  applyEdit((before) => ({ ...before, problem: reordered(before, order), sides: undefined }));
}

function Matrix({ subject }: { subject: Analysed }) {
  const { problem, analysis } = subject;
  const relaxation = useRelaxation(subject);
  const witness = witnessOf(subject);
  const origin = originOf(problem);
  // `problem` is the last one analysed. If the current problem differs from it only by toggled
  // cells, the grid shows the current one, so that a click shows before its analysis comes.
  const isLive = originOf(liveProblem.value) === origin;
  const order = shownOrder.value?.origin === origin ? shownOrder.value.order : undefined;
  /**
   * What is drawn as cells: the whole matrix, or else the witness. If neither fits the grid, this
   * is `undefined` and the matrix is drawn as dots.
   */
  let shown: Submatrix | undefined;
  let hint = t.dotsHint;
  if (fitsGrid(problem)) {
    shown = order ?? wholeMatrix(problem);
    hint = t.toggleHint;
  } else if (witness && fitsGrid(witness)) {
    shown = witness;
    hint = `${t.onlyWitness} ${t.toggleHint}`;
  }

  return (
    <div class="matrix-panel" data-kind={matrixKind(analysis)}>
      <div class="matrix-figure">
        {shown ? (
          <Grid
            key={origin}
            problem={isLive ? liveProblem.value : problem}
            shown={shown}
            label={titles.matrix}
            highlighted={witness}
            onToggle={isLive ? toggle : () => {}}
            footer={fractionsRow(relaxation)}
          />
        ) : (
          <Dots problem={problem} ones={analysis.ones} order={order} label={t.dotsHint} />
        )}
        <p class="hint">{hint}</p>
        <OrderButtons subject={subject} order={order} />
      </div>
      <div class={isFresh.value ? "matrix-words" : "matrix-words matrix-stale"}>
        <div class="stack" aria-live="polite" aria-atomic="true">
          <h3>{shapeName(subject)}</h3>
          <p>{analysis.uneven ? t.unevenMeaning : t.meanings[matrixKind(analysis)]}</p>
        </div>
        {witness ? (
          <WitnessText subject={subject} offersBoth isOutlined={shown !== undefined} />
        ) : (
          <Convexity analysis={analysis} />
        )}
        {matrixKind(analysis) === "not-convex" && (
          <RelaxationText subject={subject} relaxation={relaxation} />
        )}
        <p class="hint">
          {t.size(problem.limits.length, problem.items.length, analysis.ones, isWeighted(problem))}
        </p>
      </div>
    </div>
  );
}

/**
 * Shows whether the matrix is convex by rows and by columns: as given, once reordered, or never.
 */
function Convexity({ analysis: { convex, given } }: { analysis: Analysis }) {
  const convexityBy = (side: "rows" | "columns") => {
    if (given === side || given === "both") return "given";
    return convex === side || convex === "both" ? "reordered" : "never";
  };
  return (
    <dl class="matrix-facts">
      {(["rows", "columns"] as const).map((side) => (
        <div key={side}>
          <dt>{t.convexBy[side]}</dt>
          <dd class={convexityBy(side) === "never" ? "badge" : "badge good"}>
            {t.states[convexityBy(side)]}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/**
 * The buttons that reorder the matrix. `order` is the one on show, or `undefined` for the given
 * one.
 */
function OrderButtons({
  subject: { problem, analysis },
  order,
}: {
  subject: Analysed;
  order: Submatrix | undefined;
}) {
  const { staircase, convex, shape, ones } = analysis;
  // With no staircase in the analysis, the given order is the best one.
  const showsBestOrder =
    order && staircase ? isSameSubmatrix(order, staircase) : !order && !staircase;
  const canSlide = convex !== "no" && !showsBestOrder;
  const canRenumber = isFresh.value && !hasDrafts.value && ones <= MAX_ONES_RENUMBERED;
  const showGivenOrder = () => {
    shownOrder.value = null;
  };
  const slide = () => (staircase ? slideTo(staircase, problem) : showGivenOrder());
  const shuffle = () =>
    renumber({
      limits: shuffled(wholeMatrix(problem).limits),
      items: shuffled(wholeMatrix(problem).items),
    });
  // These use `aria-disabled`, not `disabled`, so that a button keeps the focus when its own press
  // disables it.
  const actionButton = (label: string, isEnabled: boolean, onClick: () => void, className = "") => (
    <button
      class={isEnabled ? className : ""}
      aria-disabled={!isEnabled}
      onClick={isEnabled ? onClick : undefined}
    >
      {label}
    </button>
  );
  return (
    <div class="row">
      {actionButton(shape === "other-convex" ? t.slideConvex : t.slide, canSlide, slide, "primary")}
      {actionButton(t.givenOrder, order !== undefined, showGivenOrder)}
      {actionButton(
        t.keepOrder,
        order !== undefined && canRenumber,
        () => order && renumber(order),
      )}
      {actionButton(t.shuffle, canRenumber, shuffle)}
    </div>
  );
}
