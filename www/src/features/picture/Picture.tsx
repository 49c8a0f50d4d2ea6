// The picture of the problem at the current step. It shows the drawing that suits the problem
// (session/drawing.ts chooses it), and lays *grips* over it: the areas by which a number is dragged
// or typed. A *scene* is the problem with the solver's states for the step on show.
import { computed, useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { frameWithoutRun, isMerged, type Selection } from "../../model/frames";
import { solution } from "../../session/answer";
import { enlarged, tableau, view } from "../../session/drawing";
import { editing } from "../../session/editing";
import { currentFrame } from "../../session/playback";
import { isSearched, lastScene, scene, type Scene } from "../../session/run";
import { selection } from "../../session/selection";
import { hasDrafts } from "../../session/work";
import { lazy } from "../../ui/lazy";
import { useSize, type Size } from "../../ui/useSize";
import { Figure, type Outcome } from "./figure";
import type { Overlay } from "./marks";
import { SharesTable } from "./SharesTable";
import { Staircase } from "./Staircase";
import { t } from "./strings";
import "./picture.css";

const Grips = lazy(async () => (await import("./Grips")).Grips);
const GripField = lazy(async () => (await import("./Grips")).GripField);
const Overview = lazy(async () => (await import("./Overview")).Overview);
const Packing = lazy(async () => (await import("./Packing")).Packing);
const TableauDrawing = lazy(async () => (await import("./TableauDrawing")).TableauDrawing);
const Timeline = lazy(async () => (await import("./Timeline")).Timeline);

/** The space kept for a scroll bar in an enlarged picture, in sixteenths of a rem. */
const SCROLL_BAR_WIDTH = 14;

/** The solution if it says that the problem is infeasible or unbounded, and otherwise null. */
const noOptimum = computed(() =>
  solution.value?.status === "infeasible" || solution.value?.status === "unbounded"
    ? solution.value
    : null,
);

interface Props {
  /** Whether the problem may be edited in the picture. */
  editable: boolean;
  /**
   * Whether to hide the shares' numbers until the picture is pointed at. Those of disputed items,
   * which some limits take and others leave, always show.
   */
  quiet: boolean;
}

export function Picture({ editable, quiet }: Props) {
  // Grips appear for a mouse, or while the form is open. Otherwise a touch should scroll the page.
  const hovered = useSignal(false);
  const showsGrips = editable && (editing.value || hovered.value);
  const container = useRef<HTMLDivElement>(null);
  const available = useSize(container);
  const shownScene = lastScene.value;
  const outcome = useOutcome();
  const figure = useFigure(shownScene, outcome);
  useEffect(() => centreActiveLimit(container.current), [shownScene, enlarged.value]);

  const classes = [
    "picture",
    !scene.value && "stale",
    quiet && "quiet",
    currentFrame.value && isMerged(currentFrame.value) && "merged",
  ];
  return (
    <>
      <div
        ref={container}
        class={classes.filter(Boolean).join(" ")}
        role="group"
        aria-label={t.picture}
        tabIndex={0}
        data-testid="picture"
        onPointerEnter={({ pointerType }) => {
          if (pointerType === "mouse") hovered.value = true;
        }}
      >
        {shownScene && available && !figure && (
          <Overview scene={shownScene} available={available} {...outcome} />
        )}
        {available && figure && (
          <ChosenDrawing
            figure={figure}
            available={available}
            overlay={showsGrips ? Grips : undefined}
            hasHandles={editable && editing.value}
          />
        )}
        {showsGrips && <GripField />}
      </div>
      {figure && <SharesTable figure={figure} />}
    </>
  );
}

/**
 * What the picture shows of the answer. After an edit, until the new scene is ready, this keeps the
 * old selection, so that the old picture is not painted again. It drops that selection while the
 * form has unfinished entries.
 */
function useOutcome(): Outcome {
  const isSceneReady = scene.value !== null;
  const answer = isSceneReady ? noOptimum.value : null;
  const drawnSelection = useRef<Selection | null>(null);
  if (isSceneReady) drawnSelection.current = selection.value;
  else if (hasDrafts.value) drawnSelection.current = null;
  return useMemo(
    () => ({
      selection: drawnSelection.current,
      conflict: answer?.status === "infeasible" ? answer.conflict : [],
      solvable: answer === null,
    }),
    [drawnSelection.current, answer],
  );
}

/**
 * The numbers that the drawings show. Null if there is no scene yet, or if the drawing is the
 * overview, which needs none.
 */
function useFigure(shownScene: Scene | null, outcome: Outcome): Figure | null {
  const drawnScene = view.value === "overview" ? null : shownScene;
  const searched = isSearched(drawnScene);
  const frames = useMemo(
    () => drawnScene && (searched ? [frameWithoutRun(drawnScene.problem)] : drawnScene.frames),
    [drawnScene],
  );
  return useMemo(
    () => drawnScene && frames && new Figure(drawnScene.problem, frames, searched, outcome),
    [frames, outcome],
  );
}

/** In a picture that scrolls, brings the step's first limit to the middle. */
function centreActiveLimit(container: HTMLElement | null): void {
  const active = container?.querySelector(".active .band")?.getBoundingClientRect();
  if (!container || !active) return;
  const { left, top, width, height } = container.getBoundingClientRect();
  container.scrollBy({
    left: active.left + active.width / 2 - left - width / 2,
    top: active.top + active.height / 2 - top - height / 2,
  });
}

interface DrawingProps {
  figure: Figure;
  /** The space that the drawing may take. */
  available: Size;
  overlay: Overlay;
  /** Whether the ends of each limit's range can be dragged. */
  hasHandles: boolean;
}

function ChosenDrawing({ figure, available, overlay, hasHandles }: DrawingProps) {
  const scrollBar = enlarged.value ? SCROLL_BAR_WIDTH : 0;
  const props = {
    figure,
    available: { width: available.width - scrollBar, height: available.height - scrollBar },
    isEnlarged: enlarged.value,
    overlay,
  };
  if (view.value === "tableau" && tableau.value)
    return <TableauDrawing {...props} tableau={tableau.value} />;
  if (view.value === "packing") return <Packing {...props} />;
  if (view.value === "timeline") return <Timeline {...props} />;
  return <Staircase {...props} hasHandles={hasHandles} />;
}
