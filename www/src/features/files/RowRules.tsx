// The controls for row rules, which leave out or keep only the rows where a column has some value.
import { useState } from "preact/hooks";
import type { Preview, ReadOptions } from "#wasm";
import { formatNumber } from "../../i18n";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { dropRules, takeAnswer } from "./choices";
import { conditionsOf, ROW_RULES, type RowRule } from "./options";
import { t } from "./reading-strings";

type Columns = Preview["columns"];

const headingOf = (columns: Columns, index: number) =>
  columns[index]?.heading || t.column(index + 1);

/** Puts a condition `COLUMN=VALUE` into words. The column is a heading, or a number from 1. */
export function describeCondition(condition: string, columns: Columns): string {
  const [column = "", ...value] = condition.split("=");
  const heading = /^\d+$/.test(column) ? headingOf(columns, Number(column) - 1) : column;
  return t.rule(heading, value.join("="));
}

export function RowRules({ columns, options }: { columns: Columns; options: ReadOptions }) {
  return (
    <div class="stack files-rules" role="group" aria-label={t.chooseRows}>
      {ROW_RULES.flatMap((rule) =>
        conditionsOf(options, rule).map((condition) => (
          <AppliedRule key={rule + condition} rule={rule} condition={condition} columns={columns} />
        )),
      )}
      <NewRule columns={columns} />
    </div>
  );
}

/** A rule that is in force, with a button that removes it. */
function AppliedRule({
  rule,
  condition,
  columns,
}: {
  rule: RowRule;
  condition: string;
  columns: Columns;
}) {
  const description = `${t.rules[rule]} ${describeCondition(condition, columns)}`;
  return (
    <p class="files-rule">
      {description}
      <button
        type="button"
        class="quiet icon small"
        aria-label={t.removeRule(description)}
        onClick={() => dropRules({ [rule]: condition })}
      >
        <Icon path={CROSS} />
      </button>
    </p>
  );
}

function NewRule({ columns }: { columns: Columns }) {
  const [rule, setRule] = useState<RowRule>("skip");
  // The column (from 0) and the value that the user has picked for the new rule.
  const [draft, setDraft] = useState<{ index: number; value?: string }>();
  // The default is the first column that has few distinct values and no role, since it is the
  // likeliest to hold a status.
  const statusColumn = Math.max(
    0,
    columns.findIndex(({ role, values }) => !role && values),
  );
  const index = draft && draft.index < columns.length ? draft.index : statusColumn;
  const values = columns[index]?.values;
  const value = draft?.value ?? values?.[0]?.value ?? "";
  const apply = () => takeAnswer({ options: { [rule]: `${index + 1}=${value}` } });
  const applyOnEnter = (event: KeyboardEvent) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    apply();
  };
  const valueAttributes = {
    class: "small",
    "aria-label": t.ruleValue,
    value,
    onInput: (event: { currentTarget: { value: string } }) =>
      setDraft({ index, value: event.currentTarget.value }),
  };
  return (
    <div class="row">
      <select
        class="small"
        aria-label={t.chooseRows}
        value={rule}
        onChange={({ currentTarget }) => setRule(ROW_RULES[currentTarget.selectedIndex] ?? rule)}
      >
        {ROW_RULES.map((choice) => (
          <option key={choice} value={choice}>
            {t.rules[choice]}
          </option>
        ))}
      </select>
      <span class="hint">{t.where}</span>
      <select
        class="small"
        aria-label={t.ruleColumn}
        value={index}
        onChange={({ currentTarget }) => setDraft({ index: currentTarget.selectedIndex })}
      >
        {columns.map((_, columnIndex) => (
          <option key={columnIndex} value={columnIndex}>
            {headingOf(columns, columnIndex)}
          </option>
        ))}
      </select>
      <span class="hint">{t.is}</span>
      {values ? (
        <select {...valueAttributes}>
          {values.map((entry) => (
            <option key={entry.value} value={entry.value}>
              {entry.value || t.blank} · {formatNumber(entry.rows)}
            </option>
          ))}
        </select>
      ) : (
        <input {...valueAttributes} autocomplete="off" onKeyDown={applyOnEnter} />
      )}
      <button type="button" class="small" onClick={apply}>
        {t.addRule}
      </button>
    </div>
  );
}
