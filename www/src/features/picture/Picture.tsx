import { computed } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { solution } from "../../session/answer";
import { isSearched, lastScene, scene, type Scene } from "../../session/run";
import { selection } from "../../session/selection";
import { lazy } from "../../ui/lazy";
import { useSize, type Size } from "../../ui/useSize";
import { Figure, stateWithoutRun } from "./figure";
import { Staircase } from "./Staircase";
import { t } from "./strings";
import { enlarged, tableau, view } from "./view";
import "./picture.css";

const Overview = lazy(async () => (await import("./Overview")).Overview);
const Packing = lazy(async () => (await import("./Packing")).Packing);
const TableauDrawing = lazy(async () => (await import("./TableauDrawing")).TableauDrawing);
const Timeline = lazy(async () => (await import("./Timeline")).Timeline);

/** Room for a scroll bar, in an enlarged picture. */
const SCROLL_BAR = 14;

const noOptimum = computed(() => (solution.value?.status === "infeasible" || solution.value?.status === "unbounded" ? solution.value : null));

export function Picture() {
  const frame = useRef<HTMLDivElement>(null);
  const room = useSize(frame);
  const shown = lastScene.value;

  useEffect(() => {
    const box = frame.current;
    const active = box?.querySelector(".active .band")?.getBoundingClientRect();
    if (!box || !active) return;
    const { left, top, width, height } = box.getBoundingClientRect();
    box.scrollBy({
      left: active.left + active.width / 2 - left - width / 2,
      top: active.top + active.height / 2 - top - height / 2,
    });
  }, [shown, enlarged.value]);

  return (
    <div
      ref={frame}
      class={scene.value ? "picture" : "picture stale"}
      role="group"
      aria-label={t.picture}
      tabIndex={0}
      data-testid="picture"
    >
      {shown && room && <Contents shown={shown} room={room} />}
    </div>
  );
}

function Contents({ shown, room }: { shown: Scene; room: Size }) {
  const fresh = scene.value !== null;
  const answer = fresh ? noOptimum.value : null;
  const outcome = {
    selection: fresh ? selection.value : null,
    conflict: answer?.status === "infeasible" ? answer.conflict : [],
    solvable: answer === null,
  };
  const drawn = view.value !== "overview";
  const state = useMemo(() => (drawn && isSearched(shown) ? stateWithoutRun(shown.problem) : shown.after), [shown, drawn]);
  if (!drawn || !state) return <Overview scene={shown} room={room} {...outcome} />;
  const spare = enlarged.value ? SCROLL_BAR : 0;
  const props = {
    figure: new Figure(shown, state, outcome),
    room: { width: room.width - spare, height: room.height - spare },
    enlarged: enlarged.value,
  };
  if (view.value === "tableau" && tableau.value) return <TableauDrawing {...props} tableau={tableau.value} />;
  if (view.value === "packing") return <Packing {...props} />;
  return view.value === "timeline" ? <Timeline {...props} /> : <Staircase {...props} />;
}
