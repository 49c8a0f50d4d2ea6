// The picture for a screen reader: the run's current state (its *frame*) as a table of shares, with
// a row for each item and a column for each limit.
import { formatNumber } from "../../i18n";
import { formatBound, formatExact } from "../../i18n/exact";
import { hasSums, holdingsOf, type Holding } from "../../model/frames";
import { capacityLabel, itemLabel, limitLabel } from "../../model/names";
import type { Figure } from "./figure";
import { t } from "./strings";

/**
 * The most cells (items × limits) in the table. A larger one is too long to listen to, so it is
 * left out, and the reader still has the narration and the result.
 */
const MAX_CELLS = 3000;

export function SharesTable({ figure }: { figure: Figure }) {
  const { problem, frame } = figure;
  const { state, rows: limitNumbers } = frame;
  if (
    figure.isSearched ||
    !figure.showsChoices ||
    problem.items.length * limitNumbers.length > MAX_CELLS
  )
    return null;
  const formatAmount = (numerator: bigint) => formatExact(numerator, state.denominator);
  const cellText = (holding?: Holding) =>
    holding && t.table.share(formatAmount(holding.share), holding.taken);
  const footer = (name: string, field: "optimum" | "price") => (
    <tr>
      <th scope="row">{name}</th>
      <td />
      {state.limits.map((limit, index) => (
        <td key={index}>{formatAmount(limit[field])}</td>
      ))}
      <td />
    </tr>
  );
  return (
    <div class="visually-hidden">
      <table>
        <caption>{t.table.caption(formatBound(state, state.unit))}</caption>
        <thead>
          <tr>
            <th scope="col">{t.item}</th>
            <th scope="col">{t.value}</th>
            {problem.limits.map((limit, index) => (
              <th key={index} scope="col">
                {`${limitLabel(problem, index + 1)}, ${capacityLabel(limit)}`}
              </th>
            ))}
            <th scope="col">{state.x ? t.chosen : t.agreed}</th>
          </tr>
        </thead>
        <tbody>
          {problem.items.map(({ value }, index) => {
            const holdings = holdingsOf(frame, index + 1);
            return (
              <tr key={index}>
                <th scope="row">{itemLabel(problem, index + 1)}</th>
                <td>{formatNumber(value)}</td>
                {limitNumbers.map((number) => (
                  <td key={number}>{cellText(holdings.find(({ limit }) => limit === number))}</td>
                ))}
                <td>{t.table.status[figure.status(index + 1)]}</td>
              </tr>
            );
          })}
        </tbody>
        <tfoot>
          {hasSums(frame) && footer(t.sum, "optimum")}
          {figure.showsPrices && footer(t.price, "price")}
        </tfoot>
      </table>
    </div>
  );
}
