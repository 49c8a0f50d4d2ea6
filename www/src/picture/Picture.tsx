import { useEffect, useRef } from "preact/hooks";
import { solution } from "../state/answer";
import { lastScene, scene, type Scene } from "../state/run";
import { selection } from "../state/selection";
import { useSize, type Size } from "../ui/useSize";
import { Figure } from "./figure";
import { Overview } from "./Overview";
import { Staircase } from "./Staircase";
import { t } from "./strings";
import { TableauDrawing } from "./TableauDrawing";
import { Timeline } from "./Timeline";
import { enlarged, tableau, view } from "./view";
import "./picture.css";

/** Room for a scroll bar, in an enlarged picture. */
const SCROLL_BAR = 14;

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
  const answer = fresh ? solution.value : null;
  const outcome = {
    selection: fresh ? selection.value : null,
    conflict: answer?.status === "infeasible" ? answer.conflict : [],
    solvable: answer?.status !== "infeasible" && answer?.status !== "unbounded",
  };
  if (view.value === "overview" || !shown.after) return <Overview scene={shown} room={room} {...outcome} />;
  const spare = enlarged.value ? SCROLL_BAR : 0;
  const props = {
    figure: new Figure(shown, shown.after, outcome),
    room: { width: room.width - spare, height: room.height - spare },
    enlarged: enlarged.value,
  };
  if (view.value === "tableau" && tableau.value) return <TableauDrawing {...props} tableau={tableau.value} />;
  return view.value === "timeline" ? <Timeline {...props} /> : <Staircase {...props} />;
}
