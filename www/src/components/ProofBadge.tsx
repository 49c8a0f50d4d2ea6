// The badge that shows an answer's *proof status*: whether it is proved optimal, and how. The main
// view and the planners for bookings and rosters all use it.
import { strings } from "../i18n";
import { formatGap } from "../i18n/exact";
import { Icon } from "../ui/Icon";

/**
 * How well an answer is known: prices prove it optimal, a search has ruled out all better ones, or
 * it is only the best found so far.
 */
export type ProofStatus = "prices" | "search" | "found";

/** What the badge needs of an answer that has a total. */
export interface AnswerStatus {
  status: "optimal" | "stopped";
  method?: string;
  /** How far a stopped answer may be from the optimum, as a fraction of the total. */
  gap?: number | undefined;
}

/** The badge's text for each proof status, and for a stopped answer whose gap is known. */
export interface ProofStatusWords extends Record<ProofStatus, string> {
  within: (gap: string) => string;
}

/** The badge's default words, which name the method of proof. */
const METHOD_WORDS = strings<ProofStatusWords>(
  {
    prices: "Proved by prices",
    search: "Optimal by search",
    found: "Best found",
    within: (gap) => `Best found, within ${gap}`,
  },
  {
    prices: "Доказано ценами",
    search: "Оптимум найден перебором",
    found: "Лучшее из найденного",
    within: (gap) => `Лучшее из найденного, с точностью ${gap}`,
  },
);

/** The colour class and the icon's path of each proof status. */
const STYLES = {
  prices: { tone: "good", icon: "m3 8.5 3.2 3.2L13 4.5" },
  search: { tone: "accent", icon: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9m3.3 7.8 3.4 3.4" },
  found: {
    tone: "warn",
    icon: "M2.5 6.2c2-2.4 3.5 0 5.5 0s3-.6 5.5-1.7M2.5 11.2c2-2.4 3.5 0 5.5 0s3-.6 5.5-1.7",
  },
};

export function proofStatusOf({ status, method }: AnswerStatus): ProofStatus {
  if (status === "stopped") return "found";
  return method === "search" ? "search" : "prices";
}

/** The class that colours a total to match its badge. */
export const toneOf = (answer: AnswerStatus): string => STYLES[proofStatusOf(answer)].tone;

/** The badge's text. That of a stopped answer includes its gap, if that is known. */
export function badgeText(answer: AnswerStatus, words: ProofStatusWords = METHOD_WORDS): string {
  const { status, gap = NaN } = answer;
  const hasGap = status === "stopped" && Number.isFinite(gap);
  return hasGap ? words.within(formatGap(gap)) : words[proofStatusOf(answer)];
}

interface Props {
  answer: AnswerStatus;
  /** By default the badge speaks of prices and searches. A planner's view has plainer words. */
  words?: ProofStatusWords;
  /** A sentence on what the proof status means, shown as a tooltip. */
  title?: string | undefined;
}

export function ProofBadge({ answer, words, title }: Props) {
  const proofStatus = proofStatusOf(answer);
  const { tone, icon } = STYLES[proofStatus];
  return (
    <span class={`badge ${tone}`} title={title} data-testid="standing" data-standing={proofStatus}>
      <Icon path={icon} />
      {badgeText(answer, words)}
    </span>
  );
}
