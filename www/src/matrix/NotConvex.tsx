// Stands in place of the picture when the solver refuses the matrix.
import { openPanel } from "../app/Panels";
import { fitsGrid, wholeOf } from "./cells";
import { Grid } from "./Grid";
import { analysed, isFresh, type Analysed } from "./state";
import { t } from "./strings";
import { partsRow, RelaxationWords, useRelaxation, witnessOf, WitnessWords } from "./Witness";

export const NotConvex = () => (analysed.value?.analysis.witness ? <Refusal of={analysed.value} /> : null);

function Refusal({ of }: { of: Analysed }) {
  const relaxation = useRelaxation(of);
  const witness = witnessOf(of)!;
  const shown = fitsGrid(of.problem) ? wholeOf(of.problem) : witness;
  return (
    <div class={isFresh.value ? "matrix-refusal" : "matrix-refusal matrix-stale"} style={{ "--columns": shown.items.length }} data-testid="not-convex">
      {fitsGrid(shown) && (
        <div class="matrix-figure">
          <Grid problem={of.problem} shown={shown} label={t.withWitness} lit={witness} footer={partsRow(relaxation)} />
          {shown === witness && <p class="hint">{t.onlyWitness}</p>}
        </div>
      )}
      <div class="matrix-words">
        <h3>{t.refusal}</h3>
        <WitnessWords of={of} />
        <RelaxationWords of={of} relaxation={relaxation} />
        {fitsGrid(shown) && <button class="primary" onClick={() => openPanel("matrix")}>{t.mend}</button>}
      </div>
    </div>
  );
}
