// The one message that stands above the page, about the address or about saved work.
import { signal } from "@preact/signals";
import type { Text } from "#wasm";
import { InputError } from "../model/plain";
import type { Summary } from "./saved/store";

export type Notice =
  /** The address could not be opened. */
  | { kind: "unreadable"; cause: Text }
  /** The address was opened without these parts. */
  | { kind: "unknownParts"; parts: string[] }
  /** The user arrived at another problem, and is reminded of their own. */
  | { kind: "reminder"; latest: Summary }
  /** Two tabs edited the same saved work. This tab went on in a copy; `other` is the original. */
  | { kind: "conflict"; other: Summary }
  /** The code that saves could not be loaded. */
  | { kind: "notSaving" };

/**
 * Whether a notice stays through edits. Any other goes at the next edit, and every notice goes when
 * another problem or view is opened.
 */
export const isLasting = (shown: Notice | undefined) =>
  shown?.kind === "conflict" || shown?.kind === "notSaving";

export const notice = signal<Notice | undefined>(undefined);

/** The most characters of an address that a notice quotes. */
const MAX_QUOTED = 40;

/** A part of an address, cut to fit in a notice. */
export const shorten = (text: string) =>
  text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;

/** Throws the reason why an address cannot be opened when some code for it fails to load. */
export function notLoaded(): never {
  throw new InputError({
    en: "a part of the page could not be loaded. Check the connection, and reload the page.",
    ru: "не удалось загрузить часть страницы. Проверьте соединение и обновите страницу.",
  });
}
