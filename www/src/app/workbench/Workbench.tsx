import { LinkNotice } from "../../features/links/LinkNotice";
import { Result } from "../../features/result/Result";
import { Panels } from "./Panels";
import { Slot } from "./Slot";
import { panels, resultViews } from "./slots";
import { Stage } from "./Stage";

export function Workbench() {
  return (
    <>
      <div class="first-screen">
        <LinkNotice />
        <Stage />
      </div>
      <Result>
        <Slot views={resultViews} />
      </Result>
      <Panels panels={panels} />
    </>
  );
}
