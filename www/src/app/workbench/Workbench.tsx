import { Result } from "../../features/result/Result";
import { Panels } from "./Panels";
import { Slot } from "./Slot";
import { panels, problemViews, resultViews } from "./slots";
import { Stage } from "./Stage";

export function Workbench() {
  return (
    <>
      <Stage />
      <Result>
        <Slot views={resultViews} />
      </Result>
      <div id="problem" class="card stack" tabIndex={-1}>
        <Slot views={problemViews} />
      </div>
      <Panels panels={panels} />
    </>
  );
}
