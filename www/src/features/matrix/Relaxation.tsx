// The linear relaxation of a problem that is not convex: the hook that solves it by simplex, and
// the views of the fractions in its solution.
import { signal } from "@preact/signals";
import type { Relaxation, Text } from "#wasm";
import { useRequest } from "../../components/useRequest";
import { formatList, formatNumber, say } from "../../i18n";
import { itemLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { simplexWorker } from "../../solver/workers";
import { matrixKind } from "./ShapeBadge";
import type { Analysed } from "./state";
import { t } from "./strings";

/**
 * The most ones in a matrix whose relaxation is solved without a press of the button. Up to this
 * size it takes only a moment.
 */
const MAX_AUTO_SOLVE_ONES = 20_000;
/** The most items that a sentence names with their fractions. */
const MAX_NAMED = 3;
/** The fractions that have a character of their own. */
const FRACTIONS: [number, string][] = [
  [1 / 2, "½"],
  [1 / 3, "⅓"],
  [2 / 3, "⅔"],
  [1 / 4, "¼"],
  [3 / 4, "¾"],
];
/** How near a number must be to one of those fractions to be written as it. */
const FRACTION_TOLERANCE = 1e-6;

/** The large problem whose relaxation the user has asked for. */
const requestedProblem = signal<PlainProblem | null>(null);

/** The relaxation, or why there is none: it has failed, is on its way, or waits to be asked for. */
export type RelaxationState =
  | Relaxation
  | { status: "failed"; text: Text }
  | { status: "working" | "unrequested" };

/**
 * Solves the relaxation in a worker, if the matrix is neither convex nor a transportation matrix,
 * and is small or the user has asked. Otherwise the status is "unrequested".
 */
export function useRelaxation({ problem, analysis }: Analysed): RelaxationState {
  const shouldSolve =
    matrixKind(analysis) === "not-convex" &&
    (analysis.ones <= MAX_AUTO_SOLVE_ONES || requestedProblem.value === problem);
  const { value, failure } = useRequest(
    (abort) =>
      shouldSolve ? simplexWorker.call("relax", [problem], { signal: abort }) : undefined,
    [problem, shouldSolve],
  );
  if (failure) return { status: "failed", text: failure.text };
  return value ?? { status: shouldSolve ? "working" : "unrequested" };
}

/** Writes an amount with a fraction character if one fits, such as "1½", and else as a decimal. */
function formatAmount(amount: number): string {
  const whole = Math.floor(amount);
  const glyph = FRACTIONS.find(
    ([fraction]) => Math.abs(amount - whole - fraction) < FRACTION_TOLERANCE,
  )?.[1];
  if (!glyph) return formatNumber(amount, 2);
  return whole === 0 ? glyph : `${formatNumber(whole)}${glyph}`;
}

/**
 * The `footer` for `Grid`: how much of each item the relaxation takes. It is `undefined` unless
 * some amount is fractional.
 */
export function fractionsRow(relaxation: RelaxationState) {
  if (relaxation.status !== "optimal" || relaxation.fractional.length === 0) return undefined;
  const cell = (item: number) => {
    const amount = relaxation.x[item - 1] ?? 0;
    return (
      <span
        class={amount % 1 ? "matrix-part fractional" : "matrix-part"}
        style={{ "--part": amount % 1 }}
      >
        {formatAmount(amount)}
      </span>
    );
  };
  return { title: t.simplexTakes, cell };
}

/** A sentence on the relaxation's result or state, or the button that asks for it. */
export function RelaxationText({
  subject,
  relaxation,
}: {
  subject: Analysed;
  relaxation: RelaxationState;
}) {
  if (relaxation.status === "unrequested")
    return (
      <button class="small" onClick={() => (requestedProblem.value = subject.problem)}>
        {t.relaxed.unrequested}
      </button>
    );
  if (relaxation.status !== "optimal")
    return (
      <p class="muted">
        {relaxation.status === "failed" ? say(relaxation.text) : t.relaxed[relaxation.status]}
      </p>
    );
  const { objective, x, fractional } = relaxation;
  const total = formatNumber(objective, 2);
  const fractionList = formatList(
    fractional,
    (item) => `${itemLabel(subject.problem, item)}\u00a0=\u00a0${formatAmount(x[item - 1]!)}`,
    MAX_NAMED,
  );
  return (
    <p class="muted" data-testid="relaxation" data-value={objective}>
      {fractional.length > 0 ? t.relaxed.fractional(fractionList, total) : t.relaxed.whole(total)}
    </p>
  );
}
