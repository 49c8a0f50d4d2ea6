// The page's views. Each but the workbench and its stage is loaded on first use.
import type { ComponentType } from "preact";
import type { ViewName } from "../session/view";
import { work } from "../session/work";
import { lazy } from "../ui/lazy";
import { Stage } from "./workbench/Stage";
import { Workbench } from "./workbench/Workbench";

const Bookings = lazy(async () => (await import("../features/plan/Bookings")).Bookings);
const Roster = lazy(async () => (await import("../features/roster/Roster")).Roster);

export const views: Record<ViewName, ComponentType> = {
  workbench: Workbench,
  lesson: lazy(async () => (await import("../features/lesson/Lesson")).Lesson),
  quiz: lazy(async () => (await import("../features/quiz/Quiz")).Quiz),
  plan: () => (work.value.roster ? <Roster roster={work.value.roster} /> : <Bookings />),
  embed: () => <Stage embedded />,
};
