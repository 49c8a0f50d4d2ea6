// A transportation problem's answer as a grid of suppliers by consumers, to read, to print or to
// save for Excel. Each supplier and consumer is a limit, and each route is an item; the grid holds
// their numbers, from 1. A limit's price is called its potential here, as in textbooks.
import type { Sheet } from "#wasm";
import { usePrinting } from "../../components/planner/printing";
import { useSaving } from "../../components/useSaving";
import { formatNumber } from "../../i18n";
import type { Selection } from "../../model/frames";
import { limitLabel } from "../../model/names";
import type { Tableau } from "../../model/tableau";
import { problem } from "../../session/work";
import { fileWorker } from "../../solver/workers";
import { Icon } from "../../ui/Icon";
import { SAVE } from "../../ui/icons";
import { t } from "./shipment-strings";
import "./shipments.css";

/** The SVG path of the printer icon. */
const PRINTER = "M4.5 6V2h7v4M4.5 11.5H2V6h12v5.5h-2.5M4.5 9.5h7V14h-7z";

interface Props {
  grid: Tableau;
  /** The amount on each route (`x`), and each limit's total (`used`) and price. */
  selection: Selection;
  total: number;
}

const nameOf = (limit: number) => limitLabel(problem.value, limit);

/**
 * The grid of shipments, with buttons to save and print it. `isListed` means that the plan is too
 * large for a grid on the screen, so only the buttons are shown.
 */
export function Shipments({ isListed, ...plan }: Props & { isListed: boolean }) {
  const { busy, save, alert } = useSaving();
  const toExcel = () => fileWorker.call("writeSheets", [[sheetOf(plan)], "xlsx"]);
  usePrinting(() => (
    <>
      <h2>{problem.value.title || t.shipments}</h2>
      <p>{`${t.total}: ${formatNumber(plan.total)}`}</p>
      <Grid {...plan} />
    </>
  ));
  return (
    <>
      {!isListed && (
        <div class="result-shipments" role="group" aria-label={t.shipments} tabIndex={0}>
          <Grid {...plan} />
        </div>
      )}
      <div class="row">
        <button
          class="small"
          aria-label={t.toExcel}
          aria-disabled={busy}
          onClick={() => void save("-shipments.xlsx", toExcel)}
        >
          <Icon path={SAVE} />
          Excel
        </button>
        <button class="small" onClick={() => print()}>
          <Icon path={PRINTER} />
          {t.print}
        </button>
        {!isListed && <p class="hint">{t.potentials}</p>}
      </div>
      {alert}
    </>
  );
}

/** The grid with its totals, as a worksheet. A forbidden route is an empty cell. */
function sheetOf({ grid, selection: { x, used }, total }: Props): Sheet {
  const { suppliers, consumers, routes } = grid;
  const supplierRows = suppliers.map((limit, row) => [
    nameOf(limit),
    ...routes[row]!.map((item) => (item === undefined ? "" : x[item - 1]!)),
    used[limit - 1]!,
  ]);
  return {
    name: t.shipments,
    rows: [
      [t.shipments, ...consumers.map(nameOf), t.shipped],
      ...supplierRows,
      [t.received, ...consumers.map((limit) => used[limit - 1]!)],
      [t.total, total],
    ],
  };
}

/** The shipments, with each supplier's and consumer's total and potential at the edges. */
function Grid({ grid: { suppliers, consumers, routes }, selection: { x, used, prices } }: Props) {
  const limitCell = (byLimit: ArrayLike<number>, limit: number) => (
    <td class="number">{formatNumber(byLimit[limit - 1]!)}</td>
  );
  const shipmentCell = (item: number | undefined) => {
    const amount = item === undefined ? undefined : x[item - 1];
    return (
      <td
        class={amount ? "number result-shipment" : "number muted"}
        title={amount === undefined ? t.forbidden : undefined}
      >
        {amount === undefined ? "×" : formatNumber(amount)}
      </td>
    );
  };
  return (
    <table class="table" aria-label={t.shipments}>
      <thead>
        <tr>
          <th scope="col">{t.shipments}</th>
          {consumers.map((limit) => (
            <th key={limit} scope="col" class="number">
              {nameOf(limit)}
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
            <th scope="row">{nameOf(limit)}</th>
            {routes[row]!.map(shipmentCell)}
            {limitCell(used, limit)}
            {limitCell(prices, limit)}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">{t.received}</th>
          {consumers.map((limit) => limitCell(used, limit))}
        </tr>
        <tr>
          <th scope="row">
            {t.potential} <i>v</i>
          </th>
          {consumers.map((limit) => limitCell(prices, limit))}
        </tr>
      </tfoot>
    </table>
  );
}
