// The panel "Why whole numbers?". The user picks a square submatrix, and watches its determinant (a
// minor) being worked out as in the proof of the paper's Theorem 1: in a convex matrix, every minor
// is 0, 1 or −1.
import { useMemo, useState } from "preact/hooks";
import type { Submatrix } from "#wasm";
import { useRequest } from "../../components/useRequest";
import { say } from "../../i18n";
import type { Failure } from "../../solver/client";
import { solveWorker } from "../../solver/workers";
import { isWeighted } from "../../model/incidence";
import type { PlainProblem } from "../../model/plain";
import { itemsOf, ascending, shuffled, wholeMatrix } from "./cells";
import { Elimination } from "./Elimination";
import { Grid } from "./Grid";
import type { List } from "./names";
import { analysed, type Analysed } from "./state";
import { t } from "./strings";
import { NoMatrix } from "./NoMatrix";
import "./matrix.css";

/** The most limits and items that are shown to pick from. */
const MAX_PICKABLE = { limits: 12, items: 18 };
/** How many rows the first suggested submatrix has: enough to show every kind of elimination. */
const SUGGESTED_SIZE = 4;

export function MinorPanel() {
  const subject = analysed.value;
  if (!subject || subject.problem.items.length === 0 || subject.problem.limits.length === 0)
    return <NoMatrix />;
  return <MinorPicker subject={subject} />;
}

/**
 * The part to pick from: the whole matrix or, of a large one, the first limits and an even sample
 * of their items.
 */
function pickableSubmatrix({ problem, analysis }: Analysed): Submatrix {
  const order = analysis.staircase ?? wholeMatrix(problem);
  const limits = order.limits.slice(0, MAX_PICKABLE.limits);
  if (order.items.length <= MAX_PICKABLE.items) return { limits, items: order.items };
  const itemsInLimits = new Set(limits.flatMap((limit) => itemsOf(problem, limit)));
  const items =
    itemsInLimits.size > 0 ? order.items.filter((item) => itemsInLimits.has(item)) : order.items;
  const count = Math.min(MAX_PICKABLE.items, items.length);
  return {
    limits,
    items: Array.from(
      { length: count },
      (_, place) => items[Math.floor((place * items.length) / count)]!,
    ),
  };
}

/**
 * Picks a square of neighbouring limits, each with a different one of its items where possible, so
 * that the determinant is worth reducing.
 */
function suggestSquare(problem: PlainProblem, pickable: Submatrix, isRandom: boolean): Submatrix {
  const size = Math.min(SUGGESTED_SIZE, pickable.limits.length, pickable.items.length);
  const first = isRandom ? Math.floor(Math.random() * (pickable.limits.length - size + 1)) : 0;
  const limits = pickable.limits.slice(first, first + size);
  const items: number[] = [];
  for (const limit of limits) {
    const members = new Set(itemsOf(problem, limit));
    const unpicked = pickable.items.filter((item) => !items.includes(item));
    const candidates = unpicked.filter((item) => members.has(item));
    const middle = Math.floor((candidates.length - 1) / 2);
    const chosen = isRandom ? shuffled(candidates)[0] : candidates[middle];
    items.push(chosen ?? unpicked[0]!);
  }
  return { limits: ascending(limits), items: ascending(items) };
}

function whyNoMinor(failure: Failure, { analysis }: Analysed): string {
  if (failure.code !== "not-convex") return say(failure.text);
  return analysis.uneven ? t.minorUneven : t.minorNotConvex;
}

function MinorPicker({ subject }: { subject: Analysed }) {
  const { problem } = subject;
  const pickable = useMemo(() => pickableSubmatrix(subject), [subject]);
  const suggested = useMemo(() => suggestSquare(problem, pickable, false), [pickable]);
  // The user's pick is kept with the matrix that it was made in, and lapses when that changes.
  const [choice, setChoice] = useState<{ pickable: Submatrix; picked: Submatrix } | null>(null);
  const picked = choice?.pickable === pickable ? choice.picked : suggested;
  const limits = pickable.limits.filter((limit) => picked.limits.includes(limit));
  const items = pickable.items.filter((item) => picked.items.includes(item));
  const isSquare = limits.length === items.length && limits.length > 0;
  const { value: minor, failure } = useRequest(
    (signal) =>
      isSquare ? solveWorker.call("minor", [problem, limits, items], { signal }) : undefined,
    [picked],
  );

  const pick = (list: List, number: number) => {
    const numbers = picked[list].includes(number)
      ? picked[list].filter((other) => other !== number)
      : [...picked[list], number];
    setChoice({ pickable, picked: { ...picked, [list]: numbers } });
  };
  const showsOnlyPart =
    pickable.limits.length < problem.limits.length || pickable.items.length < problem.items.length;

  return (
    <div class="minor-panel">
      <p class="matrix-lead">{t.theorem}</p>
      <div class="matrix-figure">
        <h3>{t.pickTitle}</h3>
        <Grid
          problem={problem}
          shown={pickable}
          label={t.pickTitle}
          highlighted={picked}
          onPick={pick}
        />
        <p class="hint">{showsOnlyPart ? `${t.pickHint} ${t.onlyPartShown}` : t.pickHint}</p>
        <button
          onClick={() => setChoice({ pickable, picked: suggestSquare(problem, pickable, true) })}
        >
          {t.anotherSquare}
        </button>
      </div>
      <div class="matrix-figure minor-side">
        <h3>{t.reduceTitle}</h3>
        <div role="status">
          {!isSquare && <p class="notice">{t.notSquare(limits.length, items.length)}</p>}
          {failure && <p class="notice warn">{whyNoMinor(failure, subject)}</p>}
        </div>
        {minor && isWeighted(problem) && <p class="hint">{t.minorScaled}</p>}
        {minor && <Elimination problem={problem} minor={minor} requested={{ limits, items }} />}
      </div>
    </div>
  );
}
