// Faults: the errors that the form shows. They come from drafts (typed text that does not parse)
// or, if there are none, from the field that the solver rejects.
import { computed, effect, signal } from "@preact/signals";
import type { Text } from "#wasm";
import { solverError } from "../../session/answer";
import { drafts, hasDrafts } from "../../session/work";
import { placeOf } from "../../session/edits/typing";

/** The path of the draft that holds JSON with a mistake in it. */
export const JSON_PATH = "json";
/**
 * The pause in typing, in milliseconds, after which a new fault is shown. Without it, the "-" of a
 * half-typed "-3" would be reported.
 */
const PAUSE_MS = 450;

export interface Fault {
  /** The field at fault, such as `limits[2].to`, or `JSON_PATH`. */
  path: string;
  text: Text;
  /**
   * The path as a list, an index from 0 and a key. It is `undefined` if it names no item or limit.
   */
  place: ReturnType<typeof placeOf>;
}

/** All the faults at this moment, including those too recent to show. */
const currentFaults = computed((): Fault[] => {
  const { path, text } = solverError.value ?? {};
  // While there are drafts, the solver has seen numbers that the form no longer shows.
  if (!hasDrafts.value) return path && text ? [{ path, text, place: placeOf(path) }] : [];
  return Object.entries(drafts.value).map(([draftPath, { fault }]) => ({
    path: draftPath,
    text: fault,
    place: placeOf(draftPath),
  }));
});

/** The paths that were at fault at the last pause in typing. */
const settledPaths = signal<ReadonlySet<string>>(new Set());

/** The faults to show. A fault appears after a pause, and disappears as soon as it is corrected. */
export const faults = computed(() =>
  currentFaults.value.filter(({ path }) => settledPaths.value.has(path)),
);

/** Starts showing faults, and returns the function that stops it. */
export const watchFaults = () =>
  effect(() => {
    const paths = new Set(currentFaults.value.map(({ path }) => path));
    const timer = setTimeout(() => {
      settledPaths.value = paths;
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  });
