// The buttons that save the solution.
import { useSaving } from "../../components/useSaving";
import { fileWorker } from "../../solver/workers";
import { solution } from "../../session/answer";
import { problem, work } from "../../session/work";
import { selection } from "../../session/selection";
import { rowOf } from "../../model/source";
import { Icon } from "../../ui/Icon";
import { SAVE } from "../../ui/icons";
import { t } from "./strings";

/** Tells Excel that a CSV file is UTF-8. */
const BYTE_ORDER_MARK = "\uFEFF";

/** A replacer for `JSON.stringify`, which would otherwise write a typed array as an object. */
const typedArrayAsList = (_key: string, value: unknown) =>
  value instanceof Float64Array ? [...value] : value;

/** Saves the selection that is on show: an optimal one, or the best that a search has found. */
export function SaveSolution() {
  const { busy, save, alert } = useSaving();
  const shownSelection = selection.value;
  // If the problem was read from a table, the CSV repeats the rows of that table.
  const { source } = work.value;
  const sourceTable =
    source && problem.value.items.some((item) => rowOf(item) !== undefined) ? source : undefined;
  if (!shownSelection) return null;
  const solvedProblem = problem.value;
  const writeCsv = async () =>
    sourceTable
      ? fileWorker.call("writeRows", [
          (await import("../../model/own-rows")).ownRows(solvedProblem, sourceTable),
          shownSelection.x,
        ])
      : fileWorker.call("writeSelection", [solvedProblem, shownSelection.x]);
  const csvText = async () => BYTE_ORDER_MARK + (await writeCsv());
  const jsonText = () => {
    const result = { ...solution.peek(), ...shownSelection };
    return `${JSON.stringify(result, typedArrayAsList)}\n`;
  };
  const button = (format: string, makeText: () => string | Promise<string>) => (
    <button
      type="button"
      class="small"
      aria-label={t.solutionAs(format)}
      aria-disabled={busy}
      onClick={() => void save(`-solution.${format.toLowerCase()}`, makeText)}
    >
      <Icon path={SAVE} />
      {format}
    </button>
  );
  return (
    <>
      <div class="row">
        <span class="hint">{t.saveSolution}</span>
        {button("CSV", csvText)}
        {button("JSON", jsonText)}
        {sourceTable && <span class="hint">{t.ownColumns}</span>}
      </div>
      {alert}
    </>
  );
}
