// Steps through the computation of a minor, the determinant of a square submatrix. The solver gives
// the steps: subtract a row from others, expand along a column with a single one, or find a column
// of zeros. Each expansion strikes out a row and a column.
import { useState } from "preact/hooks";
import type { Elimination as Step, Minor, Submatrix } from "#wasm";
import { formatList, formatNumber } from "../../i18n";
import { labelOf } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { colourOf } from "../../ui/colours";
import { isSameSubmatrix } from "./cells";
import { mention, Name, type List } from "./names";
import { t } from "./strings";

/**
 * The submatrix after some of the steps: each row's run of ones, the rows and the number of columns
 * that are struck out, and the sign gathered so far. Rows and columns count from 1.
 */
function squareAfter({ runs, sign, steps }: Minor, stepsDone: number) {
  const square = {
    runs: [...runs],
    struckRows: new Set<number>(),
    struckColumnCount: 0,
    factor: sign,
  };
  for (const step of steps.slice(0, stepsDone)) {
    if (step.kind === "subtract") {
      // The longer rows keep only what lies past the end of the shortest.
      const [, shortestEnd] = square.runs[step.row - 1]!;
      for (const other of step.others) {
        const [, end] = square.runs[other - 1]!;
        square.runs[other - 1] = [shortestEnd + 1, end];
      }
    } else if (step.kind === "expand") {
      square.struckRows.add(step.row);
      square.struckColumnCount = step.column;
      square.factor = step.factor;
    }
  }
  return square;
}

type Square = ReturnType<typeof squareAfter>;

const isOne = ({ runs }: Square, row: number, column: number) => {
  const run = runs[row - 1];
  if (!run) return false;
  const [from, to] = run;
  return from <= column && column <= to;
};

/**
 * The CSS class that shows what the last step did to a cell: "pivot" if the step works with it,
 * "gone" if it is struck out, and "cleared" if it has just become 0 or lies in a column of zeros.
 */
function cellClass(
  step: Step | undefined,
  before: Square,
  after: Square,
  row: number,
  column: number,
): string {
  if (step?.kind === "expand" && step.row === row && step.column === column) return "pivot";
  if (after.struckRows.has(row) || column <= after.struckColumnCount) return "gone";
  if (step?.kind === "zero") return step.column === column ? "cleared" : "";
  if (step?.kind === "subtract" && step.row === row)
    return isOne(after, row, column) ? "pivot" : "";
  return isOne(before, row, column) === isOne(after, row, column) ? "" : "cleared";
}

/**
 * The determinant, with buttons to step through it. `requested` is the square in the order that the
 * user picked it from; the solver may have reordered it in `minor`.
 */
export function Elimination({
  problem,
  minor,
  requested,
}: {
  problem: PlainProblem;
  minor: Minor;
  requested: Submatrix;
}) {
  // The count of steps is kept with its minor, so that a new minor starts from 0.
  const [position, setPosition] = useState({ minor, stepsDone: 0 });
  const stepsDone = position.minor === minor ? position.stepsDone : 0;
  const { steps, transposed, value } = minor;
  const before = squareAfter(minor, Math.max(0, stepsDone - 1));
  const after = squareAfter(minor, stepsDone);
  const step = steps[stepsDone - 1];
  const isFinished = stepsDone === steps.length;
  const rowList = transposed ? "items" : "limits";
  const columnList = transposed ? "limits" : "items";
  const rows = minor[rowList];
  const columns = minor[columnList];
  const inSentence = (list: List, number: number) =>
    mention(
      problem,
      list,
      number,
      list === "limits" ? t.quoted(labelOf(problem, list, number)) : undefined,
    );
  const rowName = (row: number) => inSentence(rowList, rows[row - 1]!);
  const columnName = (column: number) => inSentence(columnList, columns[column - 1]!);

  const narration = () => {
    if (!step)
      return [
        transposed && t.eliminationSteps.transposed,
        !isSameSubmatrix(minor, requested) && t.eliminationSteps.reordered(minor.sign < 0),
        t.eliminationSteps.start,
      ]
        .filter(Boolean)
        .join(" ");
    if (step.kind === "subtract")
      return t.eliminationSteps.subtract(
        columnName(step.column),
        rowName(step.row),
        formatList(step.others, rowName),
      );
    if (step.kind === "zero") return t.eliminationSteps.zero(columnName(step.column));
    return isFinished
      ? t.eliminationSteps.last(formatNumber(value))
      : t.eliminationSteps.expand(columnName(step.column), rowName(step.row), step.sign < 0);
  };
  const goTo = (stepCount: number) =>
    setPosition({ minor, stepsDone: Math.max(0, Math.min(steps.length, stepCount)) });

  return (
    <>
      <div
        class="minor-equation"
        tabIndex={0}
        role="group"
        aria-label={t.determinant}
        style={{ "--size": rows.length }}
      >
        <table class="minor-square">
          <thead>
            <tr>
              <td />
              {columns.map((number) => (
                <th key={number} scope="col" title={labelOf(problem, columnList, number)}>
                  {transposed && !problem.limits[number - 1]?.name ? (
                    number
                  ) : (
                    <Name problem={problem} list={columnList} number={number} />
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((number, rowIndex) => (
              <tr key={rowIndex}>
                <th scope="row" title={labelOf(problem, rowList, number)}>
                  <Name problem={problem} list={rowList} number={number} />
                </th>
                {columns.map((_, columnIndex) => {
                  const holdsOne = isOne(after, rowIndex + 1, columnIndex + 1);
                  const stepClass = cellClass(step, before, after, rowIndex + 1, columnIndex + 1);
                  const style = colourOf(minor.limits[transposed ? columnIndex : rowIndex]!);
                  return (
                    <td key={columnIndex}>
                      <span
                        class={`matrix-cell ${holdsOne ? "one" : ""} ${stepClass}`}
                        style={style}
                      >
                        {holdsOne ? 1 : 0}
                      </span>
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
        <p class="minor-value">
          {after.factor < 0 && !isFinished && <span class="muted">× (−1) </span>}={" "}
          <strong
            data-testid="minor"
            data-value={isFinished ? value : undefined}
            class={isFinished ? "known" : ""}
          >
            {isFinished ? formatNumber(value) : "?"}
          </strong>
        </p>
      </div>
      <div class="row">
        <button aria-disabled={stepsDone === 0} onClick={() => goTo(stepsDone - 1)}>
          {t.previous}
        </button>
        <button
          class={isFinished ? "" : "primary"}
          aria-disabled={isFinished}
          onClick={() => goTo(stepsDone + 1)}
        >
          {t.next}
        </button>
        <span class="hint number">{t.progress(stepsDone, steps.length)}</span>
      </div>
      <p class="minor-narration" aria-live="polite" data-testid="elimination">
        {narration()}
      </p>
    </>
  );
}
