// The page's views. Each but the workbench and its stage is loaded on first use.
import type { ComponentType } from "preact";
import type { ViewName } from "../session/view";
import { lazy } from "../ui/lazy";
import { Stage } from "./workbench/Stage";
import { Workbench } from "./workbench/Workbench";

export const views: Record<ViewName, ComponentType> = {
  workbench: Workbench,
  lesson: lazy(async () => (await import("../features/lesson/Lesson")).Lesson),
  quiz: lazy(async () => (await import("../features/quiz/Quiz")).Quiz),
  plan: Workbench,
  embed: () => <Stage embedded />,
};
