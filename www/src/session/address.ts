/**
 * Reads and writes the part of the page's address after `#`. docs/links.md lists its parameters. A
 * *payload* is compressed JSON (see model/payload.ts), and a *pin* is the user's decision to accept
 * or refuse a booking.
 */
import type { RunOptions } from "#wasm";
import { LANGUAGES, type Language } from "../i18n";
import type { MethodOptions } from "./work";
import { PINS, type Pins } from "../model/pins";

/** The parameters that can name the problem. `p` holds a link's payload. */
const SOURCES = ["example", "p", "roster", "work"] as const;
/** The values of the parameter `view`. */
const VIEWS = ["plan", "embed", "quiz"] as const;
/** The values of the parameter `pairs`: the rules for choosing the next pair of limits. */
const PAIRS = ["all", "neighbours", "best"] as const;

/**
 * Where the problem comes from. By `kind`, the value is an example's id, a problem's payload, a
 * roster's payload, or the name of saved work.
 */
export interface Source {
  kind: (typeof SOURCES)[number];
  value: string;
}

export interface Address extends Pins {
  source?: Source | undefined;
  /** The payload of what a plan holds besides its problem and its pins. */
  planning?: string | undefined;
  options: MethodOptions;
  /** The step of the run to show; 0 is its start. */
  step: number;
  language?: Language | undefined;
  /** The view to show. Without one, the page shows its main view, the workbench. */
  view?: (typeof VIEWS)[number] | undefined;
  /** The scene of the lesson to show, from 1. */
  lesson?: number | undefined;
}

/** Punctuation that a link picks up from the sentence around it. */
const TRAILING_PUNCTUATION = /(?:[\s.,;:!?)\]>"'»]|%20|%22|%3E|%C2%BB)+$/i;

/** Parses `location.hash`. `unknownParts` are the parameters that it could not use. */
export function readAddress(hash: string): { address: Address; unknownParts: string[] } {
  const address: Address = { options: {}, step: 0 };
  const unknownParts: string[] = [];
  const text = hash.replace(/^#/, "").replace(TRAILING_PUNCTUATION, "").replaceAll("&amp;", "&");
  for (const [name, value] of new URLSearchParams(text)) {
    const kind = SOURCES.find((source) => source === name);
    const language = LANGUAGES.find((known) => known === value.toLowerCase());
    const view = VIEWS.find((known) => known === value);
    const pairs = PAIRS.find((known) => known === value);
    const pin = PINS.find((known) => known === name);
    if (kind && !address.source) address.source = { kind, value };
    else if (name === "plan") address.planning = value;
    else if (name === "step" && /^\d{1,9}$/.test(value)) address.step = Number(value);
    else if (name === "lang" && language) address.language = language;
    else if (name === "pairs" && pairs) address.options.pairs = pairs;
    else if (name === "stop" && (value === "proof" || value === "limit"))
      address.options.stop = value;
    else if (name === "view" && view) address.view = view;
    else if (name === "lesson" && /^[1-9]\d?$/.test(value)) address.lesson = Number(value);
    else if (pin && /^[1-9]\d*(,[1-9]\d*)*$/.test(value))
      address[pin] = value.split(",").map(Number);
    else unknownParts.push(value ? `${name}=${value}` : name);
  }
  return { address, unknownParts };
}

export function writeAddress({
  source,
  planning,
  options: { pairs, stop },
  step,
  language,
  view,
  lesson,
  ...pins
}: Address): string {
  const parts = [
    source && `${source.kind}=${source.value}`,
    planning && `plan=${planning}`,
    ...PINS.map((pin) => pins[pin] && `${pin}=${pins[pin]}`),
    step > 0 && `step=${step}`,
    pairs && `pairs=${pairs}`,
    stop && `stop=${stop}`,
    view && `view=${view}`,
    lesson && `lesson=${lesson}`,
    language && `lang=${language}`,
  ];
  return `#${parts.filter(Boolean).join("&")}`;
}

/** The whole link to this page with that address. */
export const linkTo = (address: Partial<Address>) =>
  new URL(writeAddress({ options: {}, step: 0, ...address }), location.href).href;

/** The part of an address that gives the run's options and its step. */
export function runAddress(options: RunOptions, step: number): Address {
  return {
    // No address holds the learner's own split, so it cannot name a step that follows from one.
    step: options.shares ? 0 : step,
    // Only an example has preset splits, and it brings its own options, so the address omits them.
    options: options.splits ? {} : options,
  };
}
