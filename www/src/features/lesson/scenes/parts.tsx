// The small components and helpers that the lesson's scenes share. In the lesson, guests are items,
// a pick is a selection, and the ceiling is the bound.
import { formatList, formatNumber } from "../../../i18n";
import { hutNames } from "../../../model/examples/hut";
import { DisputeMark, PickedMark } from "../../../components/board/marks";
import type { Counts } from "../../../model/split";
import { t } from "../strings";

/** Renders text in which each term between asterisks, as in "a *ceiling*", becomes a <dfn>. */
export function Terms({ text }: { text: string }) {
  return text
    .split(/(\*[^*]+\*)/)
    .map((part, index) =>
      part.startsWith("*") ? <dfn key={index}>{part.slice(1, -1)}</dfn> : part,
    );
}

export const paragraphs = (texts: readonly string[]) =>
  texts.map((text) => (
    <p key={text}>
      <Terms text={text} />
    </p>
  ));

/** The names of the guests with these indices, from 0, as a list for a sentence. */
export const guestList = (items: readonly number[]): string =>
  formatList(items, (item) => hutNames.guests[item]!);

/** The indices of the guests whom a pick takes. */
export const chosenIn = (guests: Counts): number[] =>
  [...guests.keys()].filter((guest) => guests[guest]! > 0);

interface GaugeProps {
  /** The pick's total value. */
  pick: number;
  pickLabel: string;
  ceiling?: number | undefined;
  ceilingLabel?: string;
  /** Whether the ceiling proves the pick best. By default, whether the two meet. */
  isProved?: boolean;
  /** The totals at the bottom and at the top of the gauge. */
  range: readonly [number, number];
}

/**
 * A meter that shows the gap between the pick's total and the ceiling. One bar rises from the
 * bottom to the total, and another hangs from the top to the ceiling.
 */
export function Gauge({
  pick,
  pickLabel,
  ceiling,
  ceilingLabel = t.ceiling,
  isProved = ceiling === pick,
  range: [bottom, top],
}: GaugeProps) {
  const levelStyle = (total: number) => ({
    "--level": Math.max(0, Math.min(1, (total - bottom) / (top - bottom))),
  });
  return (
    <div class="gauge">
      {ceiling !== undefined && (
        <p class="gauge-ceiling" style={levelStyle(ceiling)}>
          <span>{ceilingLabel}</span>{" "}
          <b data-testid="bound" data-value={ceiling}>
            {formatNumber(ceiling)}
          </b>
        </p>
      )}
      <p class="gauge-pick" style={levelStyle(pick)}>
        <b data-testid="pick" data-value={pick}>
          {pick}
        </b>{" "}
        <span>{pickLabel}</span>
        {isProved && (
          <span class="gauge-proved">
            <PickedMark /> {t.proved}
          </span>
        )}
      </p>
    </div>
  );
}

/** The legend of the marks in a picture of shares: a filled bar, a tick and a question mark. */
export function Legend({
  pickLabel,
  showsDisputes,
}: {
  pickLabel: string;
  showsDisputes: boolean;
}) {
  return (
    <ul class="lesson-legend hint">
      <li>
        <span class="lesson-swatch" /> {t.legendTaken}
      </li>
      <li>
        <PickedMark /> {pickLabel}
      </li>
      {showsDisputes && (
        <li>
          <DisputeMark /> {t.legendDisputed}
        </li>
      )}
    </ul>
  );
}
