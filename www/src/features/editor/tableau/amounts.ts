// The supplies and demands of a transportation tableau. Each is a limit with a `min` and a `max`,
// but the user sees one amount and a rule: "at most", "exactly" or "at least".
import type { PlainLimit } from "../../../model/plain";
import { mapParsed, parseCount, refuse, spell, type Parsed } from "../../../model/numbers";

/** How a supply or a demand can bound its shipments. */
export const RULES = ["atMost", "exactly", "atLeast"] as const;
export type Rule = (typeof RULES)[number];
export type Amounts = Pick<PlainLimit, "min" | "max">;

/** Each rule's sign as it is shown, and the ways of typing it. */
const SIGNS: Record<Rule, { shown: string; typed: RegExp }> = {
  atMost: { shown: "≤", typed: /^\s*(?:≤|<=)/ },
  exactly: { shown: "=", typed: /^\s*=/ },
  atLeast: { shown: "≥", typed: /^\s*(?:≥|>=)/ },
};

/** The one number that stands for a limit's bounds. For a range it is the upper end. */
export const amountOf = ({ min, max }: Amounts) => max ?? min ?? 0;
export const totalOf = (limits: readonly Amounts[]) =>
  limits.reduce((sum, limit) => sum + amountOf(limit), 0);

/** The rule that a limit follows, or `undefined` if it has a range of amounts. */
export function ruleOf({ min, max }: Amounts): Rule | undefined {
  if (min === undefined) return "atMost";
  if (max === undefined) return "atLeast";
  return min === max ? "exactly" : undefined;
}

/** The rule that all of these follow, if there is one. */
export function commonRule(limits: readonly Amounts[]): Rule | undefined {
  const [rule, ...others] = new Set(limits.map(ruleOf));
  return others.length === 0 ? rule : undefined;
}

/** The `min` and `max` that an amount has under a rule. */
export const amountsFor = (rule: Rule, amount: number): Amounts => ({
  min: rule === "atMost" ? undefined : amount,
  max: rule === "atLeast" ? undefined : amount,
});

/**
 * The textbook's rules, for suppliers and for consumers: the side with the smaller total is met in
 * full.
 */
export const usualRules = (supply: number, demand: number): [Rule, Rule] =>
  supply >= demand ? ["atMost", "exactly"] : ["exactly", "atMost"];

/** Whether both sides follow `usualRules`. With equal totals, "exactly" on both counts too. */
export function followsUsualRules(
  suppliers: readonly Amounts[],
  consumers: readonly Amounts[],
): boolean {
  const supply = totalOf(suppliers);
  const demand = totalOf(consumers);
  const rules = [commonRule(suppliers), commonRule(consumers)];
  if (supply === demand && rules.every((rule) => rule === "exactly")) return true;
  return usualRules(supply, demand).every((rule, side) => rule === rules[side]);
}

/**
 * Writes a supply or a demand as a number or a range. `withSign` puts ≤, = or ≥ before a number.
 */
export function formatAmounts(limit: Amounts, withSign: boolean): string {
  const rule = ruleOf(limit);
  if (!rule) return `${spell(limit.min)}–${spell(limit.max)}`;
  return (withSign ? `${SIGNS[rule].shown} ` : "") + spell(amountOf(limit));
}

function badRange() {
  return refuse(
    "Write a range from its lower end, such as 10-30.",
    "Пишите диапазон от меньшего к большему, например 10-30.",
  );
}

/**
 * Parses a typed supply or demand. A bare number such as "30" follows `rule`. The forms "<=30",
 * ">=30", "=30" and "10-30" state their own bounds.
 */
export function parseAmounts(text: string, rule: Rule): Parsed<Amounts> {
  // Matches a range with a hyphen or a dash, such as "10-30", but not a negative number.
  const [, low, high] = /^(.*\d\s*)[-–—](.+)$/.exec(text) ?? [];
  if (low !== undefined && high !== undefined) {
    const min = parseCount(low);
    const max = parseCount(high);
    if (!min.fault && !max.fault && min.value <= max.value)
      return { value: { min: min.value, max: max.value } };
    return badRange();
  }
  const typedRule = RULES.find((candidate) => SIGNS[candidate].typed.test(text));
  const number = typedRule ? text.replace(SIGNS[typedRule].typed, "") : text;
  return mapParsed(parseCount(number), (amount) => amountsFor(typedRule ?? rule, amount));
}
