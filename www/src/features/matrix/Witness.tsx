// Why a matrix is not convex, in words. A witness is a small submatrix that no order makes convex.
import { signal } from "@preact/signals";
import type { Submatrix } from "#wasm";
import { formatList, formatNumber } from "../../i18n";
import { isSameSubmatrix } from "./cells";
import { mention } from "./names";
import type { Analysed } from "./state";
import { t } from "./strings";

/**
 * A matrix can be convex on two sides: the ones can be consecutive in every row, or in every
 * column. The analysis has a witness against each.
 */
const SIDES = ["rows", "columns"] as const;
/** The side whose witness the user has chosen to see. */
const shownSide = signal<(typeof SIDES)[number]>("rows");

/** The witness for the chosen side, or `undefined` if the matrix is convex. */
export const witnessOf = ({ analysis }: Analysed): Submatrix | undefined =>
  analysis.witness?.[shownSide.value];

interface Props {
  subject: Analysed;
  /** Whether to show a switch between the two witnesses, if they differ. */
  offersBoth?: boolean;
  /** Whether the witness is outlined in a grid nearby. */
  isOutlined?: boolean;
}

/** A sentence on the witness or, if a limit gives two items different weights, on that limit. */
export function WitnessText({ subject: { problem, analysis }, offersBoth, isOutlined }: Props) {
  const { witness, uneven } = analysis;
  const itemName = (item: number) => mention(problem, "items", item);
  if (uneven) {
    const [first, second] = uneven.items.map(itemName);
    const [firstWeight, secondWeight] = uneven.weights.map((weight) => formatNumber(weight));
    const limit = mention(problem, "limits", uneven.limit);
    return (
      <p data-testid="witness">{t.uneven(limit, first!, firstWeight!, second!, secondWeight!)}</p>
    );
  }
  if (!witness) return null;

  const { limits, items } = witness[shownSide.value];
  const isSameForBothSides = isSameSubmatrix(witness.rows, witness.columns);
  const sentence = t.witness[isSameForBothSides ? "both" : shownSide.value](
    formatList(limits, (limit) => mention(problem, "limits", limit, String(limit))),
    formatList(items, itemName),
  );
  return (
    <>
      {offersBoth && !isSameForBothSides && <SideSwitch />}
      <p data-testid="witness">{isOutlined ? `${t.seeOutlined} ${sentence}` : sentence}</p>
    </>
  );
}

function SideSwitch() {
  return (
    <div class="segments matrix-sides" role="group" aria-label={t.twoWitnesses}>
      {SIDES.map((side) => (
        <button
          key={side}
          class="small"
          aria-pressed={shownSide.value === side}
          onClick={() => (shownSide.value = side)}
        >
          {t.sides[side]}
        </button>
      ))}
    </div>
  );
}
