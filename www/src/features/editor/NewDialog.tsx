// The dialog of the "New" button, which replaces the work with one of several templates.
import { batch } from "@preact/signals";
import { randomProblem } from "../../model/examples/random";
import type { PlainProblem } from "../../model/plain";
import { editing, freshStarts } from "../../session/editing";
import { workOfRoster } from "../../session/roster";
import { showView } from "../../session/view";
import { commit, type Layout, type Work } from "../../session/work";
import { Dialog } from "../../ui/Dialog";
import { Sketch } from "../../components/Sketch";
import { exampleBookings } from "../../model/examples/bookings";
import { exampleRoster } from "../../model/examples/rosters";
import { cellId, cellToFocus } from "./Cell";
import "./editor.css";
import { t } from "./dialog-strings";
import { uniformTableau, exampleTableau } from "./templates";

/** The fields of the work that a template sets: a problem, and any others that it needs. */
type InitialWork = Pick<Work, "problem"> & Partial<Work>;

/** A starting point. `view` is where it opens: the workbench with its form, or a planner's view. */
interface Template {
  id: "bookings" | "roster" | "transport" | "general" | "columns" | "tableau";
  view: "workbench" | "plan";
  create: () => InitialWork;
}

const blankWork = (layout: Layout): InitialWork => ({
  problem: { goal: "max", items: [], limits: [] },
  layout,
});

/** Five shifts over ten hours, for the roster's thumbnail. */
const ROSTER_THUMBNAIL: PlainProblem = {
  goal: "min",
  items: [1, 1, 3, 4, 6].map((from) => ({ value: 1, from, to: from + 4 })),
  limits: Array.from({ length: 10 }, () => ({})),
};

/** The main templates, which are shown as cards with a thumbnail of `sketch`. */
const CARDS: (Template & { sketch: () => PlainProblem })[] = [
  {
    id: "bookings",
    view: "plan",
    create: () => ({ problem: exampleBookings() }),
    sketch: () => randomProblem("bookings", 9, 7, 1),
  },
  {
    id: "roster",
    view: "plan",
    create: () => workOfRoster(exampleRoster("day")),
    sketch: () => ROSTER_THUMBNAIL,
  },
  {
    id: "transport",
    view: "workbench",
    create: exampleTableau,
    sketch: () => randomProblem("transport", 3, 3, 1),
  },
  {
    id: "general",
    view: "workbench",
    create: () => blankWork("rows"),
    sketch: () => blankWork("rows").problem,
  },
];

/** The lesser templates, shown as small buttons: blank forms in other layouts. */
const BLANK_FORMS: Template[] = [
  { id: "columns", view: "workbench", create: () => blankWork("columns") },
  { id: "tableau", view: "workbench", create: uniformTableau },
];

export function NewDialog({ onClose }: { onClose: () => void }) {
  const openTemplate = ({ view, create }: Template) => {
    const initial = create();
    const opensForm = view === "workbench";
    batch(() => {
      commit({ drafts: {}, options: {}, ...initial });
      showView(view);
      if (!opensForm) return;
      // Changing this counter resets the form's own state.
      freshStarts.value++;
      editing.value = true;
    });
    onClose();
    // Focus the first cost of a tableau (only a tableau has `sides`), or else the first item's
    // value.
    if (opensForm)
      cellToFocus.value = initial.sides ? cellId("tableau", 0, 0) : cellId("items", 0, 1);
  };
  return (
    <Dialog title={t.templates.title} class="form-dialog form-new" onClose={onClose}>
      <div class="example-cards">
        {CARDS.map((card) => (
          <button
            key={card.id}
            type="button"
            class="example-card"
            autofocus={card.id === "bookings"}
            onClick={() => openTemplate(card)}
          >
            <Sketch problem={card.sketch()} />
            <strong>{t.templates[card.id].name}</strong>
            <span class="hint">{t.templates[card.id].description}</span>
          </button>
        ))}
      </div>
      <div class="stack">
        <p id="new-others" class="hint">
          {t.templates.others}
        </p>
        <div class="row" role="group" aria-labelledby="new-others">
          {BLANK_FORMS.map((form) => (
            <button
              key={form.id}
              type="button"
              class="small"
              title={t.templates[form.id].description}
              onClick={() => openTemplate(form)}
            >
              {t.templates[form.id].name}
            </button>
          ))}
        </div>
      </div>
    </Dialog>
  );
}
