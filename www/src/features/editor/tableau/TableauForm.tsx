// The form's view of a transportation problem: the tableau, with its settings beside it.
import { useState } from "preact/hooks";
import { formatNumber } from "../../../i18n";
import { problem } from "../../../session/work";
import type { Tableau } from "../../../model/tableau";
import { Choice } from "../Choice";
import { RemarkAt } from "../Remark";
import { commonRule, followsUsualRules, RULES, totalOf, type Amounts } from "./amounts";
import { editGrid, setRule, SIDES, type Layer } from "./edits";
import { t } from "./strings";
import "./tableau.css";
import { TableauGrid } from "./TableauGrid";

/** Says in words what the total supply and demand are, and what becomes of their difference. */
function describeBalance(suppliers: Amounts[], consumers: Amounts[]): string {
  const supply = totalOf(suppliers);
  const demand = totalOf(consumers);
  if (supply === demand) return t.balanced(formatNumber(supply));
  const totals = t.totals(formatNumber(supply), formatNumber(demand));
  if (!followsUsualRules(suppliers, consumers)) return totals;
  const difference = formatNumber(Math.abs(supply - demand));
  return `${totals} ${supply > demand ? t.surplus(difference) : t.shortage(difference)}`;
}

/**
 * The grid, a choice of what its cells show (the layer: costs or capacities), and a rule for each
 * side: whether its amounts are "at most", "exactly" or "at least".
 */
export function TableauForm({ tableau }: { tableau: Tableau }) {
  const [layer, setLayer] = useState<Layer>("value");
  const limitsOf = (numbers: readonly number[]) =>
    numbers.map((limit) => problem.value.limits[limit - 1]!);
  return (
    <div class="tableau-form-layout">
      <div class="stack">
        <TableauGrid tableau={tableau} layer={layer} />
        <RemarkAt place="tableau" />
      </div>
      <div class="stack tableau-form-side">
        <Choice
          label={t.layer}
          value={layer}
          options={(["value", "copies"] as const).map((value) => ({
            value,
            label: t.layers[value],
          }))}
          onChange={setLayer}
        />
        <div class="tableau-form-rules">
          {SIDES.map((side) => {
            const rule = commonRule(limitsOf(tableau[side]));
            return (
              <label key={side}>
                {t[side].rule}
                <select
                  class="small"
                  value={rule ?? ""}
                  onChange={({ currentTarget: { selectedIndex } }) =>
                    editGrid(tableau, (grid) =>
                      setRule(grid, side, RULES[selectedIndex] ?? "atMost"),
                    )
                  }
                >
                  {RULES.map((option) => (
                    <option key={option} value={option}>
                      {t[side].rules[option]}
                    </option>
                  ))}
                  {!rule && <option value="">{t.mixed}</option>}
                </select>
              </label>
            );
          })}
        </div>
        <p class="notice">
          {describeBalance(limitsOf(tableau.suppliers), limitsOf(tableau.consumers))}
        </p>
        <p class="hint">{t.hints[layer]}</p>
      </div>
    </div>
  );
}
