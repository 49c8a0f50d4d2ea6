// Explains, beside the picture, why the paper's method does not apply to a problem. It shows a
// witness (a small submatrix that no order makes convex), and the total of the linear relaxation
// beside the total in whole items.
import { openPanel } from "../../session/panels";
import { formatNumber } from "../../i18n";
import { solution } from "../../session/answer";
import { fitsGrid } from "./cells";
import { Grid } from "./Grid";
import { RelaxationText, useRelaxation } from "./Relaxation";
import { analysed, isFresh, type Analysed } from "./state";
import { t } from "./strings";
import { witnessOf, WitnessText } from "./Witness";
import "./matrix.css";

/**
 * The most rows or columns of a witness that is drawn here. The matrix panel draws larger ones, if
 * they fit its grid.
 */
const MAX_DRAWN_SIDE = 7;

export const NotConvex = () =>
  analysed.value?.analysis.witness ? <Explanation subject={analysed.value} /> : null;

function Explanation({ subject }: { subject: Analysed }) {
  const relaxation = useRelaxation(subject);
  const witness = witnessOf(subject)!;
  const drawsWitness = Math.max(witness.limits.length, witness.items.length) <= MAX_DRAWN_SIDE;
  const answer = isFresh.value ? solution.value : null;
  const integerTotal = answer && "objective" in answer ? answer.objective : undefined;
  return (
    <div class={isFresh.value ? "matrix-why" : "matrix-why matrix-stale"} data-testid="not-convex">
      <h3>{t.notConvexTitle}</h3>
      {drawsWitness && <Grid problem={subject.problem} shown={witness} label={t.witnessLabel} />}
      <WitnessText subject={subject} />
      {relaxation.status === "optimal" && integerTotal !== undefined && (
        <dl class="matrix-totals" data-testid="totals">
          <div>
            <dt class="hint">{t.relaxedTotal}</dt>
            <dd class="muted">{formatNumber(relaxation.objective, 2)}</dd>
          </div>
          <div>
            <dt class="hint">
              {answer?.status === "stopped" ? t.integerTotalSoFar : t.integerTotal}
            </dt>
            <dd>{formatNumber(integerTotal)}</dd>
          </div>
        </dl>
      )}
      <RelaxationText subject={subject} relaxation={relaxation} />
      <button class="small" onClick={() => openPanel("matrix")}>
        {fitsGrid(subject.problem) ? t.editCells : t.toMatrix}
      </button>
    </div>
  );
}
