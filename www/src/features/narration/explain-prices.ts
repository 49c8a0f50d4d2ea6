// The text of the "With prices" panel. It says what prices are, and for a pair step how they give
// the new split, in enough detail to repeat it by hand. It is read off a frame: the run's state at
// the end of one beat (phase) of a step. `Frame` in src/wasm/types/run.d.ts describes the fields.
import type { Frame, PriceRange } from "#wasm";
import { strings } from "../../i18n";
import { formatExact } from "../../i18n/exact";
import { holdingsOf, mergedShare, rowOf } from "../../model/frames";
import { equation } from "./arithmetic";
import { itemMention, limitMention } from "./mentions";

const t = strings(
  {
    choice:
      "To find the pair’s choice, try each number of shared items: take the best ones, and fill up each limit from its own.",
    price:
      "A limit’s price is a line between the shares that it takes and those that it leaves. A limit with room to spare has the price 0.",
    range: (low: string, high: string) => {
      if (low && high) return low === high ? `at ${low}` : `between ${low} and ${high}`;
      if (low) return `at ${low} or more`;
      return high ? `at ${high} or less` : "anywhere";
    },
    ownItemsRange: (limit: string, range: string) =>
      `The items that only ${limit} holds put its price ${range}.`,
    sharedItemsRange: (range: string) => `The shared items put the sum of the two prices ${range}.`,
    finalRanges: (first: string, second: string) =>
      `So the first price lies ${first}, and the second ${second}.`,
    takeMiddles: (first: string, second: string) => `Take the middles: ${first} and ${second}.`,
    takeNearestZero: (first: string, second: string) =>
      `Take the middles, or with no middle the fitting price nearest zero: ${first} and ${second}.`,
    rule: "Of each shared item, a limit gets its price and half of what is left over.",
    example: (item: string, leftOver: string, first: string, second: string) =>
      `For ${item}, ${leftOver} is left over, so the shares are ${first} and ${second}.`,
    notInPaper: "The paper gives no rule for the split. This one is ours.",
    splitByPrices:
      "When an item is split round the prices, each of its limits gets its price and an equal part of what is left of the value. With “Strongest pair first”, and in the proof, a share that would pass zero stops there.",
  },
  {
    choice:
      "Общую задачу решаем перебором по числу общих предметов: берём лучшие из них и дополняем каждое ограничение его собственными.",
    price:
      "Цена ограничения (его двойственная оценка) — это порог, отделяющий взятые доли от невзятых. У неактивного ограничения цена равна 0.",
    range: (low, high) => {
      if (low && high) return low === high ? `равна ${low}` : `лежит между ${low} и ${high}`;
      if (low) return `не меньше ${low}`;
      return high ? `не больше ${high}` : "может быть любой";
    },
    ownItemsRange: (limit, range) => `${limit}: судя по его собственным предметам, цена ${range}.`,
    sharedItemsRange: (range) => `Судя по общим предметам, сумма двух цен ${range}.`,
    finalRanges: (first, second) => `Отсюда первая цена ${first}, а вторая ${second}.`,
    takeMiddles: (first, second) => `Возьмём середины: ${first} и ${second}.`,
    takeNearestZero: (first, second) =>
      `Возьмём середины, а на луче — ближайшую к нулю подходящую цену: ${first} и ${second}.`,
    rule: "От каждого общего предмета ограничение получает свою цену и половину остатка.",
    example: (item, leftOver, first, second) =>
      `Для ${item} остаток равен ${leftOver}, и доли равны ${first} и ${second}.`,
    notInPaper: "Правила разбиения в статье нет; это правило наше.",
    splitByPrices:
      "При разбиении по ценам каждое ограничение получает свою цену и равную часть остатка ценности. В режиме «Сильнейшая пара» и в доказательстве доля при этом не переходит через нуль.",
  },
);

/**
 * Paragraphs on the prices of a step's last frame. Items and limits appear in them as the
 * placeholders of mentions.ts.
 */
export function explainPrices(frame: Frame): string[] {
  if (frame.beat === "split") return [t.choice, t.price, ...explainSplit(frame)];
  // These beats end a pool step, a chain step and the run.
  const isSplitByPrices = ["return", "deal", "proof"].includes(frame.beat);
  return isSplitByPrices ? [t.price, t.splitByPrices] : [t.price];
}

/**
 * Explains a pair step's new split: the ranges of its two prices, the prices, and one item's
 * shares.
 */
function explainSplit(frame: Frame): string[] {
  const { acting, item, joint, state } = frame;
  const exact = (numerator: bigint) => formatExact(numerator, state.denominator);
  const formatEnd = (price: bigint | null) => (price === null ? "" : exact(price));
  const range = ([low, high]: PriceRange) => t.range(formatEnd(low), formatEnd(high));
  // The ranges are of each price by its limit's own items, of their sum by the shared items, and
  // then of each price by all three conditions.
  const [firstOwn, secondOwn, shared, first, second] = joint!.ranges.map(range);
  const [firstPrice, secondPrice] = acting.map((limit) => rowOf(frame, limit).price) as [
    bigint,
    bigint,
  ];
  // A range has a middle only if both its ends are finite. The last two ranges are the final ones.
  const hasMiddles = joint!.ranges.slice(-2).every((ends) => !ends.includes(null));
  const paragraphs = [
    [
      t.ownItemsRange(limitMention(acting[0]!), firstOwn!),
      t.ownItemsRange(limitMention(acting[1]!), secondOwn!),
      t.sharedItemsRange(shared!),
    ],
    [
      t.finalRanges(first!, second!),
      (hasMiddles ? t.takeMiddles : t.takeNearestZero)(exact(firstPrice), exact(secondPrice)),
    ],
  ];
  if (item !== null) {
    const merged = mergedShare(frame, item)!;
    const leftOver = equation(
      [merged, -firstPrice, -secondPrice],
      merged - firstPrice - secondPrice,
      state.denominator,
    );
    const shares = holdingsOf(frame, item, acting).map(({ share }) => exact(share));
    paragraphs.push([t.rule, t.example(itemMention(item), leftOver, shares[0]!, shares[1]!)]);
  }
  return [...paragraphs.map((sentences) => sentences.join(" ")), t.notInPaper];
}
