// The language and its formats. Each feature keeps its own strings beside its components. The
// dictionaries and the formatting functions read the `lang` signal, so a component that uses them
// follows a switch of language.
import { signal } from "@preact/signals";
import type { Text } from "#wasm";
import { storedChoice } from "../ui/stored";

/** The codes of the languages that the page speaks. */
export const LANGUAGES = ["en", "ru"] as const;
export type Language = (typeof LANGUAGES)[number];

const browserLanguages = navigator.languages.flatMap((tag) =>
  LANGUAGES.filter((language) => tag.split("-")[0] === language),
);

const storedLanguage = storedChoice<Language>("lang", LANGUAGES, browserLanguages[0] ?? "en");

/** The page's language. A link may set it for one visit; only `chooseLanguage` is remembered. */
export const lang = signal(storedLanguage.peek());

/**
 * A *dictionary* is the texts of one call of `strings`. A *pack* holds one language's half of the
 * dictionaries that the first screen needs. The build makes the packs, and they load on demand.
 */
const PACK_LOADERS = {
  en: () => import("virtual:language/en"),
  ru: () => import("virtual:language/ru"),
};
const packs: Partial<Record<Language, object[]>> = {};
/**
 * The language of the latest call of `loadLanguage`, so that a slower, earlier call cannot override
 * it.
 */
let lastRequested: Language;

/**
 * Whether the requested language could not be fetched, so that the page stays in the one it had.
 */
export const languageFailed = signal(false);

/** Loads a language's strings, and then switches the page to it. Returns whether they loaded. */
export async function loadLanguage(language: Language): Promise<boolean> {
  lastRequested = language;
  packs[language] ??= (await PACK_LOADERS[language]().catch(() => undefined))?.default;
  const loaded = packs[language] !== undefined;
  languageFailed.value = !loaded;
  if (loaded && language === lastRequested) lang.value = language;
  return loaded;
}

/** Switches to a language, and remembers the choice unless its strings fail to load. */
export async function chooseLanguage(language: Language): Promise<void> {
  const previous = storedLanguage.peek();
  // The choice is stored before the strings arrive, since the user may leave the page meanwhile.
  storedLanguage.value = language;
  if (!(await loadLanguage(language))) storedLanguage.value = previous;
}

/**
 * The dictionary at `index` in the current language's pack. The build puts a call to this in place
 * of each dictionary that it moves into the packs: see build/languages.ts.
 */
export const packedStrings = (index: number): object =>
  new Proxy({}, { get: (_, key) => Reflect.get(packs[lang.value]![index]!, key) });

/**
 * A dictionary whose entries are those of the current language. The Russian one must match the
 * English one's type.
 */
export function strings<T extends object>(en: T, ru: NoInfer<T>): Readonly<T> {
  return new Proxy(en, { get: (_, key) => Reflect.get(lang.value === "ru" ? ru : en, key) });
}

/** Picks the current language's half of a text that came in both. */
export const say = (text: Text): string => text[lang.value];

const numberFormats = new Map<string, Intl.NumberFormat>();

/** A number for reading: grouped, with the language's decimal mark and a real minus sign. */
export function formatNumber(value: number | bigint, decimals = 9): string {
  const key = `${lang.value} ${decimals}`;
  let format = numberFormats.get(key);
  if (!format) {
    format = new Intl.NumberFormat(lang.value, {
      maximumFractionDigits: decimals,
      signDisplay: "negative",
    });
    numberFormats.set(key, format);
  }
  return format.format(value).replace("-", "−");
}

const russianPlurals = new Intl.PluralRules("ru");

/**
 * The form of a word for a count. English gives two forms ("item", "items"), and Russian three
 * ("предмет", "предмета", "предметов").
 */
function plural(n: number, one: string, few: string, many?: string): string {
  if (many === undefined) return n === 1 ? one : few;
  const form = russianPlurals.select(n);
  if (form === "one") return one;
  return form === "many" ? many : few;
}

/** The count with its word: "1,200 items". */
export const count = (n: number, one: string, few: string, many?: string): string =>
  `${formatNumber(n)} ${plural(n, one, few, many)}`;

/** "a, b and c", or past `maxShown` entries "a, b and 7 more". */
export function formatList<T>(
  entries: readonly T[],
  label: (entry: T) => string = String,
  maxShown = 6,
): string {
  const shown = entries.length > maxShown ? maxShown - 1 : entries.length;
  const parts = entries.slice(0, shown).map((entry) => label(entry));
  const rest = formatNumber(entries.length - shown);
  if (shown < entries.length) parts.push(lang.value === "ru" ? `ещё ${rest}` : `${rest} more`);
  return new Intl.ListFormat(lang.value === "ru" ? "ru" : "en-GB").format(parts);
}
