// The line at the foot of the Open dialog that previews the answer to the file, while the user is
// still choosing how to read it.
import type { Preview } from "#wasm";
import { formatNumber } from "../../i18n";
import type { AnswerPreview } from "../../solver/reading";
import { t } from "./reading-strings";

/** The most periods of a demand that are drawn. More would be too narrow to see. */
const MAX_BARS = 200;
/** The width of a bar, as a fraction of its period's width. */
const BAR_WIDTH = 0.85;

/** Shows the best total that was found or, if there is none, the reason. */
export function AnswerLine({ answer, preview }: { answer: AnswerPreview; preview: Preview }) {
  const { status, objective, chosen } = answer;
  if (objective === undefined) {
    return status === "optimal" ? null : <p class="hint">{t.noAnswer[status]}</p>;
  }
  const label = status === "optimal" ? t.bestTotal[preview.goal ?? "max"] : t.bestSoFar;
  return (
    <p class="files-answer">
      <span class="hint">{label}</span>{" "}
      <strong data-testid="previewed" data-value={objective}>
        {formatNumber(objective)}
      </strong>{" "}
      {preview.layout === "requests" && (
        <span class="hint">{t.chosenOf(chosen ?? 0, preview.items ?? 0)}</span>
      )}
    </p>
  );
}

/**
 * A small bar chart of the people needed in each period, read from the table's last column. It
 * stands in for the answer, since a demand cannot be solved until it has shifts.
 */
export function DemandLine({ demand }: { demand: string[][] }) {
  const needs = demand.slice(1).map((row) => Number(row.at(-1)) || 0);
  const peak = needs.reduce((max, need) => Math.max(max, need), 0);
  const bars = needs.slice(0, MAX_BARS);
  if (peak === 0) return null;
  return (
    <p class="files-answer">
      <svg viewBox={`0 0 ${bars.length} ${peak}`} preserveAspectRatio="none" aria-hidden="true">
        {bars.map((need, period) => (
          <rect key={period} x={period} y={peak - need} width={BAR_WIDTH} height={need} />
        ))}
      </svg>
      <span class="hint">{t.peakNeed(peak)}</span>
    </p>
  );
}
