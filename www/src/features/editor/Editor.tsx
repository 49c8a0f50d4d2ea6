// The form in which the user edits the problem. It has three views: lists of items and limits, a
// transportation tableau, and JSON. A fault is an error in what was typed; see faults.ts.
import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { say } from "../../i18n";
import { SavingStatus } from "../../components/saved/SavedList";
import {
  canRedo,
  canUndo,
  drafts,
  editProblem,
  endGroup,
  problem,
  redo,
  undo,
  work,
} from "../../session/work";
import { editing, hasFieldError } from "../../session/editing";
import { CROSS } from "../../ui/Dialog";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";
import { Choice } from "./Choice";
import "./editor.css";
import { faults, JSON_PATH, watchFaults } from "./faults";
import { DIE, REDO, UNDO } from "../../ui/icons";
import { applyEdit } from "../../session/edits/layout";
import { ListsView } from "./ListsView";
import { Outcome } from "./Outcome";
import { t } from "./strings";
import { useTableau } from "./tableau/useTableau";

const JsonView = lazy(async () => (await import("./JsonView")).JsonView);
const RandomDialog = lazy(async () => (await import("./RandomDialog")).RandomDialog);
const TableauForm = lazy(async () => (await import("./tableau/TableauForm")).TableauForm);

/** Matches a screen that is too narrow for the form to stand beside the picture. */
const NARROW_SCREEN = "(width < 62em)";

type View = "lists" | "tableau" | "json";

/** The view that the user chose, and whether the problem looked like a tableau at the time. */
interface ViewChoice {
  view: View;
  wasTableau: boolean;
}

/**
 * Decides which view of the form to show. A choice of JSON always holds. A choice of the tableau
 * holds while the problem is one, and a choice of the lists holds while the default view is the
 * same as when it was made.
 */
function viewToShow(choice: ViewChoice | undefined, detected: ReturnType<typeof useTableau>): View {
  const defaultView = detected.isPreferred ? "tableau" : "lists";
  switch (choice?.view) {
    case "json":
      return "json";
    case "tableau":
      return detected.tableau ? "tableau" : defaultView;
    case "lists":
      return choice.wasTableau === detected.isPreferred ? "lists" : defaultView;
    default:
      return defaultView;
  }
}

/** Closes the form and focuses the button that opens it, unless a field must be corrected first. */
function closeForm(): void {
  if (hasFieldError.peek()) return;
  editing.value = false;
  document.querySelector<HTMLElement>("#stage .edit")?.focus();
}

function Toolbar() {
  return (
    <div class="form-tools">
      <button
        type="button"
        class="quiet icon"
        aria-label={t.undo}
        title={`${t.undo} (Ctrl+Z)`}
        aria-disabled={!canUndo.value}
        onClick={undo}
      >
        <Icon path={UNDO} />
      </button>
      <button
        type="button"
        class="quiet icon"
        aria-label={t.redo}
        title={`${t.redo} (Ctrl+Shift+Z)`}
        aria-disabled={!canRedo.value}
        onClick={redo}
      >
        <Icon path={REDO} />
      </button>
      <button
        type="button"
        class="quiet icon"
        aria-label={t.close}
        title={t.close}
        aria-disabled={hasFieldError.value}
        onClick={closeForm}
      >
        <Icon path={CROSS} />
      </button>
    </div>
  );
}

function RandomButton() {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setIsOpen(true)}>
        <Icon path={DIE} />
        {t.randomDialog}
      </button>
      {isOpen && <RandomDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}

/** Shows a fault that belongs to no field, or else a button that discards all unfinished typing. */
function GeneralFaults() {
  const generalFault = faults.value.find(({ place, path }) => !place && path !== JSON_PATH);
  const draftFaultCount = faults.value.filter(({ path }) => path in drafts.value).length;
  if (generalFault) {
    return (
      <p class="notice bad" role="alert">
        {say(generalFault.text)}
      </p>
    );
  }
  if (draftFaultCount === 0) return null;
  return (
    <div class="row hint">
      {t.unfinished(draftFaultCount)}
      <button
        type="button"
        class="small"
        onClick={() => applyEdit((before) => ({ ...before, drafts: {} }))}
      >
        {t.discard}
      </button>
    </div>
  );
}

/** The whole form. `children` are added to the row of buttons at the bottom. */
export function Editor({ children }: { children?: ComponentChildren }) {
  useEffect(watchFaults, []);
  // On a narrow screen, scroll to the picture (#stage), so that it and the form fill the screen.
  useEffect(() => {
    if (matchMedia(NARROW_SCREEN).matches) document.querySelector("#stage")?.scrollIntoView();
  }, []);
  const { title = "", goal } = problem.value;
  const { tableau, isPreferred } = useTableau();
  const [viewChoice, setViewChoice] = useState<ViewChoice>();

  // JSON with a mistake in it can be mended only as JSON.
  const hasInvalidJson = JSON_PATH in work.value.drafts;
  const view = hasInvalidJson ? "json" : viewToShow(viewChoice, { tableau, isPreferred });
  const views: View[] = tableau ? ["tableau", "lists", "json"] : ["lists", "json"];

  return (
    <section id="form" class="form stack" aria-labelledby="form-title">
      <div class="form-head">
        <h2 id="form-title" class="visually-hidden">
          {t.heading}
        </h2>
        <input
          class="form-name"
          aria-label={t.title}
          placeholder={t.title}
          value={title}
          autocomplete="off"
          onInput={({ currentTarget: { value } }) =>
            editProblem((before) => ({ ...before, title: value }), "title")
          }
          onBlur={endGroup}
        />
        <Toolbar />
      </div>
      <div class="form-settings">
        <Choice
          label={t.goal}
          value={goal}
          options={(["max", "min"] as const).map((value) => ({ value, label: t.goals[value] }))}
          onChange={(value) => editProblem((before) => ({ ...before, goal: value }))}
        />
        <Choice
          label={t.view}
          value={view}
          options={views.map((value) => ({
            value,
            label: t.views[value],
            disabled: hasInvalidJson && value !== "json",
          }))}
          onChange={(value) => setViewChoice({ view: value, wasTableau: isPreferred })}
        />
        <Outcome />
      </div>
      {view === "json" && <JsonView />}
      {view === "tableau" && tableau && <TableauForm tableau={tableau} />}
      {view === "lists" && <ListsView />}
      <GeneralFaults />
      <div class="row">
        <RandomButton />
        {children}
        <SavingStatus />
      </div>
    </section>
  );
}
