// Pure functions that merge, filter and tidy the options of the file reader.
import type { ReadOptions } from "#wasm";

/** The options that choose rows: those to leave out, and those to keep. */
export const ROW_RULES = ["skip", "only"] as const;
export type RowRule = (typeof ROW_RULES)[number];

/** The conditions that the options give for a rule, each written as `COLUMN=VALUE`. */
export const conditionsOf = (options: ReadOptions, rule: RowRule): string[] =>
  [options[rule] ?? []].flat();

/** Drops the options that are `undefined` or an empty list, so that the reader infers them. */
export const compactOptions = (options: ReadOptions): ReadOptions =>
  Object.fromEntries(
    Object.entries(options).filter(
      ([, value]) => value !== undefined && !(Array.isArray(value) && value.length === 0),
    ),
  );

/**
 * Merges two sets of options. The columns and rules for rows in `added` are added to those in
 * `options`, and its other options replace the old ones.
 */
export function mergeOptions(options: ReadOptions, added: ReadOptions): ReadOptions {
  const merged = { ...options, ...added };
  if (added.columns) merged.columns = { ...options.columns, ...added.columns };
  for (const rule of ROW_RULES) {
    merged[rule] = [...new Set([...conditionsOf(options, rule), ...conditionsOf(added, rule)])];
  }
  return compactOptions(merged);
}

export const pickOptions = (options: ReadOptions, names: readonly (keyof ReadOptions)[]) =>
  compactOptions(Object.fromEntries(names.map((name) => [name, options[name]])));
