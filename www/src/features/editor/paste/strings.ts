// The messages about pasting a block of cells, in English and Russian.
import { count, strings } from "../../../i18n";

/**
 * Writes one reading of an ambiguous number such as "1,234" with no point or comma, which would be
 * ambiguous again. A fraction is rounded and passed to `approximately`, which gives a text such as
 * "About 1".
 */
function formatRounded(number: number, approximately: (rounded: string) => string): string {
  return Number.isInteger(number) ? String(number) : approximately(String(Math.round(number)));
}

export const t = strings(
  {
    pastedRows: (rows: number, columns: string) =>
      `Pasted ${count(rows, "row", "rows")}: ${columns}.`,
    pastedTableau: (suppliers: number, consumers: number) =>
      `Pasted. The tableau has ${count(suppliers, "supplier", "suppliers")} and ${count(consumers, "consumer", "consumers")}.`,
    notOnEdge:
      "Nothing was pasted: an edge takes one row or one column. Paste a block of costs into the first cost cell.",
    twoReadings: (text: string) =>
      `Nothing is pasted yet: “${text}” can be read two ways, and no other number settles it. Which is meant?`,
    reading: (number: number) => formatRounded(number, (rounded) => `About ${rounded}`),
  },
  {
    pastedRows: (rows, columns) =>
      `${count(rows, "строка вставлена", "строки вставлены", "строк вставлено")}: ${columns}.`,
    pastedTableau: (suppliers, consumers) =>
      `Вставлено. В таблице ${count(suppliers, "поставщик", "поставщика", "поставщиков")} и ${count(consumers, "потребитель", "потребителя", "потребителей")}.`,
    notOnEdge:
      "Ничего не вставлено: на край таблицы помещается одна строка или один столбец. Блок стоимостей вставляйте в первую клетку стоимостей.",
    twoReadings: (text) =>
      `Пока ничего не вставлено: «${text}» можно понять двояко, а другие числа не дают подсказки. Что имеется в виду?`,
    reading: (number) => formatRounded(number, (rounded) => `Около ${rounded}`),
  },
);
