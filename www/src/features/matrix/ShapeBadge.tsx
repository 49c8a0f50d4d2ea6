// The badge that names the matrix's shape and opens the matrix panel. If the given order hides the
// shape, a second badge offers to slide the rows and columns into the order that shows it.
import type { Analysis } from "#wasm";
import { apparentSides } from "../../model/tableau";
import { openPanel } from "../../session/panels";
import { work } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { analysed, isFresh, shownOrder, slideTo, type Analysed } from "./state";
import { titles as t } from "./titles";
import "./badge.css";

export type MatrixKind = Analysis["shape"] | "transport";

/** The wait before the matrix slides: long enough for the page to scroll to it. */
const SLIDE_DELAY_MS = 700;

/** The SVG path of the ladder icon. */
const LADDER = "M2 4h6M5 8h6M8 12h6";
/** The SVG path of the icon for each kind of matrix. */
const ICONS: Record<MatrixKind, string> = {
  "special-ladder": LADDER,
  "general-ladder": LADDER,
  "other-convex": "M5 4h5M2 8h12M7 12h5",
  transport: "M3 4h10L3 12h10L3 4",
  "not-convex": "M2 4h8M6 8h8M2 12h3m6 0h3",
};

/**
 * The matrix's shape, or "transport" if it is not convex but has the two groups of limits of a
 * transportation problem, and no limit weights its items unevenly.
 */
export const matrixKind = ({ shape, transport, uneven }: Analysis): MatrixKind =>
  shape === "not-convex" && transport && !uneven ? "transport" : shape;

/**
 * The name of the matrix's shape. It is called a transportation matrix only where the problem looks
 * like one, and otherwise bipartite.
 */
export function shapeName({ problem, analysis }: Analysed): string {
  const kind = matrixKind(analysis);
  return kind === "transport" && !work.value.sides && !apparentSides(problem, analysis)
    ? t.bipartite
    : t.shapes[kind];
}

/**
 * Whether the matrix has a shape that its given order hides. `given` is its convexity in that
 * order. A ladder shows only if both rows and columns are convex, and another shape if either is.
 */
const isShuffled = ({ given, shape }: Analysis): boolean =>
  shape.endsWith("ladder") ? given !== "both" : shape === "other-convex" && given === "no";

export function ShapeBadge() {
  if (!analysed.value) return null;
  const { problem, analysis } = analysed.value;
  const kind = matrixKind(analysis);
  const showStaircase = () => {
    shownOrder.value = null;
    openPanel("matrix");
    setTimeout(() => analysis.staircase && slideTo(analysis.staircase, problem), SLIDE_DELAY_MS);
  };
  return (
    <span class={isFresh.value ? "row" : "row matrix-stale"}>
      <button
        class="badge"
        title={t.aboutShape}
        data-testid="shape"
        data-value={kind}
        onClick={() => openPanel("matrix")}
      >
        <Icon path={ICONS[kind]} />
        {isShuffled(analysis) ? t.shuffled(t.shapes[kind]) : shapeName(analysed.value)}
      </button>
      {isShuffled(analysis) && (
        <button class="badge matrix-invitation" onClick={showStaircase}>
          {t.showStaircase}
        </button>
      )}
    </span>
  );
}
