// The *workbench* is the page's main view. From the top, it has the stage (the picture and its
// controls), the result, and tabbed panels about the method.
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
