/**
 * Parses and writes the numbers in the form's cells. A cell is checked at every key press, so it
 * cannot wait for the Rust reader of tables. This parser accepts some of that reader's spellings,
 * with the same meanings, and both are tested against tests/cases/numbers.json.
 */
import type { Text } from "#wasm";
import { lang } from "../i18n";

/** The result of parsing typed text: its value, or the error message to show as `fault`. */
export type Parsed<T> = { value: T; fault?: undefined } | { fault: Text };

/** A failed `Parsed`, with its message in both languages. */
export const refuse = (en: string, ru: string): { fault: Text } => ({ fault: { en, ru } });

export const mapParsed = <A, B>(parsed: Parsed<A>, change: (value: A) => B): Parsed<B> =>
  parsed.fault ? parsed : { value: change(parsed.value) };

/** The most characters of the user's text that a message repeats. */
const MAX_QUOTED = 24;
/**
 * A currency before or after the digits, as in "-$5", "5€" or "5 руб.". Group 1 keeps the minus.
 */
const CURRENCY = /^([-−–+]?\s*)[$€£₽¥₹₴₸₺₩₪]|(?:[$€£₽¥₹₴₸₺₩₪]|руб\.?|р\.)$/u;
/** Direction marks and the like, which come along when a number is copied. */
const INVISIBLE = /\p{Cf}/gu;
/** A number with no separators of thousands: a decimal point or comma, and perhaps an exponent. */
const UNGROUPED = /^(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?$/i;
/**
 * Digits in groups with one kind of separator, then perhaps decimals after another: "1,234.5", "1
 * 234,5", or the Indian "12,34,567". It captures the whole part, the separator and the decimals.
 */
const GROUPED =
  /^([1-9]\d{0,2}([ \u00a0\u202f\u2009'’.,])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d*))?$/;
/** A number such as 1,234, whose mark may set off either thousands or decimals. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** The user's text, shortened to fit in a message. */
export const quote = (text: string) =>
  text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;

/** The sign and the rest, without any currency. Brackets mean a negative, as in accounts. */
function splitSign(text: string): { sign: number; digits: string } {
  const signed = text
    .replace(INVISIBLE, "")
    .trim()
    .replace(/^\((.*)\)$/, "-$1");
  const withoutCurrency = signed.replace(CURRENCY, "$1").trim();
  return {
    sign: /^[-−–]/.test(withoutCurrency) ? -1 : 1,
    digits: withoutCurrency.replace(/^[-−–+]\s*/, ""),
  };
}

/** The value of digits with no sign, or NaN. A lone point or comma marks decimals. */
function magnitude(digits: string): number {
  if (UNGROUPED.test(digits)) return Number(digits.replace(",", "."));
  const [, whole, , decimals = ""] = GROUPED.exec(digits) ?? [];
  return whole ? Number(`${whole.replace(/\D/g, "")}.${decimals}`) : NaN;
}

/** Whether the text is a number, even an ambiguous one such as 1,234. */
export const looksNumeric = (text: string) => Number.isFinite(magnitude(splitSign(text).digits));

const ambiguousNumber = (digits: string, one: string, other: string) =>
  refuse(
    `“${digits}” can be read two ways. Write ${one} or ${other}.`,
    `«${digits}» можно понять двояко. Напишите ${one} или ${other}.`,
  );

const notANumber = (text: string) =>
  refuse(
    `“${quote(text)}” is not a number. Write it as 12, 4.5 or 4,5.`,
    `«${quote(text)}» — не число. Напишите, например, 12, 4,5 или 4.5.`,
  );

const notAList = () =>
  refuse(
    "List item numbers, such as 1-3, 5, 8.",
    "Перечислите номера предметов, например 1-3, 5, 8.",
  );

const noSuchItem = (item: number, count: number) =>
  refuse(
    `There is no item ${item}: the problem has ${count}, numbered from 1.`,
    `Предмета ${item} нет: их всего ${count}, нумерация с 1.`,
  );

/**
 * Parses a typed number, in which a point or a comma may mark decimals. In English, a text such as
 * 1,234 is refused as ambiguous, since it may well mean 1234. After a leading $ or £ it is read as
 * 1234 in either language.
 */
export function parseNumber(text: string): Parsed<number> {
  const { sign, digits } = splitSign(text);
  if (digits === "") return refuse("Enter a number.", "Введите число.");
  if (AMBIGUOUS.test(digits) && digits.includes(",")) {
    // Dollars and pounds are written with a comma for thousands.
    if (/^[$£]/.test(text.trim())) return { value: sign * Number(digits.replace(",", "")) };
    if (lang.peek() === "en")
      return ambiguousNumber(digits, digits.replace(",", ""), digits.replace(",", "."));
  }
  const size = magnitude(digits);
  if (Number.isFinite(size)) return { value: size === 0 ? 0 : sign * size };
  return notANumber(text.trim());
}

/**
 * Parses a whole number, 0 or more. In English, 1,000 is a thousand. Both 1.000 and, in Russian,
 * 1,000 are refused, since they could mean either 1 or 1000.
 */
export function parseCount(text: string): Parsed<number> {
  const { sign, digits } = splitSign(text);
  let size = magnitude(digits);
  if (AMBIGUOUS.test(digits)) {
    const [whole, part] = digits.split(/[.,]/);
    if (digits.includes(",") && lang.peek() === "en") size = Number(`${whole}${part}`);
    else if (part === "000") return ambiguousNumber(digits, `${whole}000`, whole!);
  }
  if (Number.isInteger(size) && (sign > 0 || size === 0)) return { value: size };
  return refuse("Enter a whole number, 0 or more.", "Введите целое число не меньше 0.");
}

/** The ways of typing that there is no limit. */
const UNLIMITED = /^(?:∞|\*|inf|infinity|any|unlimited|любое|без ограничени[йя]|неограниченно)$/i;

export const isUnlimited = (text: string) => UNLIMITED.test(text.trim());

export function parseCopies(text: string): Parsed<number | "unlimited"> {
  if (isUnlimited(text)) return { value: "unlimited" };
  if (looksNumeric(text)) return parseCount(text);
  return refuse(
    "Enter a whole number, or * for unlimited.",
    "Введите целое число или * — без ограничений.",
  );
}

/** Writes a number for editing: with every digit, no grouping, and the language's decimal mark. */
export function spell(value: number | "unlimited" | undefined): string {
  if (value === undefined) return "";
  if (value === "unlimited") return "∞";
  return lang.value === "ru" ? String(value).replace(".", ",") : String(value);
}

/** Parses item numbers such as "1-3, 5 8", each from 1 to `count`, into a sorted list. */
export function parseList(text: string, count: number): Parsed<number[]> {
  const numbers = new Set<number>();
  const parts = text.replace(/\s*(?:[-−–—]|\.\.)\s*/g, "-").split(/[\s,;]+/);
  for (const part of parts.filter(Boolean)) {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (first === undefined) return notAList();
    const from = Number(first);
    const to = Number(last);
    if (from > to) return notAList();
    if (from < 1 || to > count) return noSuchItem(from < 1 ? from : to, count);
    for (let number = from; number <= to; number++) numbers.add(number);
  }
  return { value: [...numbers].sort((a, b) => a - b) };
}

/** Item numbers in their own order, with each run written as a range: "1–3, 5". */
export function spellList(numbers: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const last = runs.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs.map(([from, to]) => (from === to ? from : `${from}–${to}`)).join(", ");
}
