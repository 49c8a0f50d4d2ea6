import { say } from "../../i18n";
import { showView } from "../../session/view";
import { work } from "../../session/work";

/**
 * A button that leads from the main view to the planner. It is shown only for a roster, or for a
 * problem that looks like bookings.
 */
export function PlannerButton() {
  const { roster, problem } = work.value;
  const [first] = problem.limits;
  // As a quick test, only the first limit is checked for being a night's capacity: a `max` that
  // names no items. The planner itself makes the full test.
  const isCapacity = first?.max !== undefined && !first.from && !first.items;
  const looksLikeBookings = problem.goal !== "min" && !problem.cyclic && isCapacity;
  if (!roster && !looksLikeBookings) return null;
  return (
    <button type="button" class="small" onClick={() => showView("plan")}>
      {say(roster ? { en: "The roster", ru: "График" } : { en: "The plan", ru: "План" })}
    </button>
  );
}
