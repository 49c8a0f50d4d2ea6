// The transportation tableaux that the "New" dialog offers as starting points.
import { strings } from "../../i18n";
import { writeTableau } from "../../model/tableau";
import type { Amounts } from "./tableau/amounts";
import { newNode, type Side } from "./tableau/edits";

const t = strings(
  { title: "Deliveries", suppliers: ["North", "South"], consumers: ["Leeds", "York", "Hull"] },
  { title: "Перевозки", suppliers: ["Север", "Юг"], consumers: ["Тула", "Орёл", "Курск"] },
);

/** The uniform tableau's number of suppliers and of consumers, and each one's supply or demand. */
const UNIFORM = { count: 3, amount: 10 };

/** A tableau to type over, with equal amounts and a cost of 1 on every route. */
export function uniformTableau() {
  const nodes = (side: Side, amounts: Amounts) =>
    Array.from({ length: UNIFORM.count }, (_, index) => newNode(side, index, amounts));
  return writeTableau(
    nodes("suppliers", { max: UNIFORM.amount }),
    nodes("consumers", { min: UNIFORM.amount, max: UNIFORM.amount }),
    () => ({ value: 1, copies: "unlimited" }),
  );
}

/** A small balanced example, with two suppliers and three consumers. */
export function exampleTableau() {
  const supplies = [50, 40];
  const demands = [30, 35, 25];
  const costs = [
    [4, 6, 8],
    [5, 3, 7],
  ];
  const { problem, sides } = writeTableau(
    supplies.map((max, row) => ({ name: t.suppliers[row]!, max })),
    demands.map((demand, column) => ({ name: t.consumers[column]!, min: demand, max: demand })),
    (row, column) => ({ value: costs[row]![column]!, copies: "unlimited" }),
  );
  return { problem: { ...problem, title: t.title }, sides };
}
