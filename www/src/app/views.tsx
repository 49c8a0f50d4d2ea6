// The page's views. Each but the workbench is loaded on first use: `lazy(async () => (await import("…")).View)`.
import type { ComponentType } from "preact";
import type { ViewName } from "../session/view";
import { Workbench } from "./workbench/Workbench";

export const views: Record<ViewName, ComponentType> = {
  workbench: Workbench,

  lesson: Workbench,

  quiz: Workbench,

  plan: Workbench,

  embed: Workbench,
};
