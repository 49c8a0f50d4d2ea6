// Makes the "one more" row of a roster's chart. For each period it shows how much more the cheapest
// roster would cost if that period needed one more person.
import type { PeriodCover } from "#wasm";
import { money } from "../../components/planner/amounts";
import { t } from "./strings";

/** A cell of the row. */
export interface OneMoreCell {
  text: string;
  /** What the text stands for, where it is only a sign. */
  meaning?: string;
  /** Whether one more person would cost nothing. */
  isFree?: boolean;
  /** The periods that it spans. */
  periods: PeriodCover[];
}

/**
 * The cell of one period. `oneMore` is `null` while it is being worked out. Its `cost` is `null` if
 * no roster was found, and `proved` is false if the time ran out.
 */
function cellOf({ oneMore }: PeriodCover): Omit<OneMoreCell, "periods"> {
  if (!oneMore) return { text: "…" };
  const { cost, proved } = oneMore;
  if (cost === null)
    return proved ? { text: "✕", meaning: t.impossible } : { text: "?", meaning: t.notKnown };
  return { text: proved ? money(cost) : t.atMost(money(cost)), isFree: cost === 0 };
}

/** The row's cells. With `mergesEqual`, neighbouring periods with the same text share a cell. */
export function oneMoreCells(periods: readonly PeriodCover[], mergesEqual: boolean): OneMoreCell[] {
  const cells: OneMoreCell[] = [];
  for (const period of periods) {
    const cell = cellOf(period);
    const last = cells.at(-1);
    if (mergesEqual && last?.text === cell.text) last.periods.push(period);
    else cells.push({ ...cell, periods: [period] });
  }
  return cells;
}
