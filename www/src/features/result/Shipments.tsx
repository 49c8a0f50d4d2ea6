import { formatNumber } from "../../i18n";
import type { Selection } from "../picture/figure";
import { limitLabel } from "../../model/names";
import { problem } from "../../session/work";
import type { Tableau } from "../../model/tableau";
import { t } from "./shipment-strings";
import "./shipments.css";

/** A transportation problem's answer as the familiar tableau, with the potentials at its edges. */
export function Shipments({
  grid: { suppliers, consumers, routes },
  selection: { x, used, prices },
}: {
  grid: Tableau;
  selection: Selection;
}) {
  const name = (limit: number) => limitLabel(problem.value, limit);
  const figure = (column: ArrayLike<number>, limit: number) => (
    <td key={limit} class="number">
      {formatNumber(column[limit - 1]!)}
    </td>
  );
  const shipment = (item: number | undefined, column: number) => {
    const amount = item === undefined ? undefined : x[item - 1];
    return (
      <td
        key={column}
        class={amount ? "number result-shipment" : "number muted"}
        title={amount === undefined ? t.forbidden : undefined}
      >
        {amount === undefined ? "×" : formatNumber(amount)}
      </td>
    );
  };
  return (
    <>
      <div class="result-shipments" role="group" aria-label={t.shipments} tabIndex={0}>
        <table class="table" aria-label={t.shipments}>
          <thead>
            <tr>
              <th scope="col">{t.shipments}</th>
              {consumers.map((limit) => (
                <th key={limit} scope="col" class="number">
                  {name(limit)}
                </th>
              ))}
              <th scope="col" class="number">
                {t.shipped}
              </th>
              <th scope="col" class="number">
                {t.potential} <i>u</i>
              </th>
            </tr>
          </thead>
          <tbody>
            {suppliers.map((limit, row) => (
              <tr key={limit}>
                <th scope="row">{name(limit)}</th>
                {routes[row]!.map(shipment)}
                {figure(used, limit)}
                {figure(prices, limit)}
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">{t.received}</th>
              {consumers.map((limit) => figure(used, limit))}
            </tr>
            <tr>
              <th scope="row">
                {t.potential} <i>v</i>
              </th>
              {consumers.map((limit) => figure(prices, limit))}
            </tr>
          </tfoot>
        </table>
      </div>
      <p class="hint">{t.potentials}</p>
    </>
  );
}
