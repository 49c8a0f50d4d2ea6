// The page's views. Each but the workbench and its stage is loaded on first use: `lazy(async () => (await import("…")).View)`.
import type { ComponentType } from "preact";
import type { ViewName } from "../session/view";
import { Stage } from "./workbench/Stage";
import { Workbench } from "./workbench/Workbench";

export const views: Record<ViewName, ComponentType> = {
  workbench: Workbench,

  lesson: Workbench,

  quiz: Workbench,

  plan: Workbench,

  embed: () => <Stage embedded />,
};
