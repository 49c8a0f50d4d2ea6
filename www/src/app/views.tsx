// The component of each of the page's views. The *workbench* is the main one, and `embed` is its
// top part, the *stage*, alone in another site's iframe. The other views are loaded on first use.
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
