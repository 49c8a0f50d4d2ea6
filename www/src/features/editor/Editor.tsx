import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { say } from "../../i18n";
import { SavingStatus } from "../links/SavedList";
import { canRedo, canUndo, drafts, editProblem, endGroup, problem, redo, undo, work } from "../../session/work";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";
import { Choice } from "./Choice";
import "./editor.css";
import { faults, JSON_PATH, watchFaults } from "./faults";
import { DIE, PAGE, REDO, UNDO } from "./icons";
import { applyEdit } from "./layout";
import { ListsView } from "./ListsView";
import { Outcome } from "./Outcome";
import { t } from "./strings";
import { useTableau } from "./tableau/useTableau";

const JsonView = lazy(async () => (await import("./JsonView")).JsonView);
const NewDialog = lazy(async () => (await import("./NewDialog")).NewDialog);
const RandomDialog = lazy(async () => (await import("./RandomDialog")).RandomDialog);
const TableauForm = lazy(async () => (await import("./tableau/TableauForm")).TableauForm);

type View = "lists" | "tableau" | "json";

/** Ctrl+Z and its kin work all over the page, except in dialogs and in text boxes that are not the form's. */
function listenForUndo(): () => void {
  const listening = new AbortController();
  const onKeyDown = (event: KeyboardEvent) => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
    if (event.target instanceof Element && event.target.closest("dialog, textarea, [popover]")) return;
    // On a Russian keyboard the same keys carry other letters.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : event.code.replace("Key", "");
    if (letter === "Z" && !event.shiftKey) undo();
    else if (letter === "Z" || (letter === "Y" && event.ctrlKey)) redo();
    else return;
    event.preventDefault();
  };
  addEventListener("keydown", onKeyDown, { signal: listening.signal });
  return () => listening.abort();
}

function Toolbar({ onNew, children }: { onNew: () => void; children?: ComponentChildren }) {
  const [dialog, setDialog] = useState<"new" | "random">();
  const close = () => setDialog(undefined);
  return (
    <div class="row form-tools">
      <span class="form-history">
        <button type="button" class="quiet icon" aria-label={t.undo} title={`${t.undo} (Ctrl+Z)`} aria-disabled={!canUndo.value} onClick={undo}>
          <Icon path={UNDO} />
        </button>
        <button type="button" class="quiet icon" aria-label={t.redo} title={`${t.redo} (Ctrl+Shift+Z)`} aria-disabled={!canRedo.value} onClick={redo}>
          <Icon path={REDO} />
        </button>
      </span>
      <button type="button" aria-haspopup="dialog" onClick={() => setDialog("new")}>
        <Icon path={PAGE} />
        {t.newDialog}
      </button>
      <button type="button" aria-haspopup="dialog" onClick={() => setDialog("random")}>
        <Icon path={DIE} />
        {t.randomDialog}
      </button>
      {children}
      {dialog === "new" && <NewDialog onStart={onNew} onClose={close} />}
      {dialog === "random" && <RandomDialog onClose={close} />}
    </div>
  );
}

/** Faults that belong to no field, and the way out of typing that is not worth mending. */
function GeneralFaults() {
  const unplaced = faults.value.find(({ place, path }) => !place && path !== JSON_PATH);
  const unfinished = faults.value.filter(({ path }) => path in drafts.value).length;
  if (unplaced) {
    return (
      <p class="notice bad" role="alert">
        {say(unplaced.text)}
      </p>
    );
  }
  if (unfinished === 0) return null;
  return (
    <div class="row hint">
      {t.unfinished(unfinished)}
      <button type="button" class="small" onClick={() => applyEdit((before) => ({ ...before, drafts: {} }))}>
        {t.discard}
      </button>
    </div>
  );
}

/** The form. `children` join its toolbar. */
export function Editor({ children }: { children?: ComponentChildren }) {
  useEffect(watchFaults, []);
  useEffect(listenForUndo, []);
  const { title = "", goal } = problem.value;
  const { tableau, isPreferred } = useTableau();
  const [chosen, setChosen] = useState<{ view: View; amongTableaux: boolean }>();

  const isHeldInJson = JSON_PATH in work.value.drafts;
  const usual = isPreferred ? "tableau" : "lists";
  const stillFits = chosen && (chosen.view === "json" || (chosen.view === "tableau" ? tableau : chosen.amongTableaux === isPreferred));
  const view = isHeldInJson ? "json" : stillFits ? chosen.view : usual;
  const views: View[] = tableau ? ["tableau", "lists", "json"] : ["lists", "json"];

  return (
    <section id="form" class="form stack" aria-labelledby="form-title">
      <div class="form-head">
        <div class="form-heading">
          <h2 id="form-title">{t.heading}</h2>
          <Outcome />
          <SavingStatus />
        </div>
        <Toolbar onNew={() => setChosen(undefined)}>{children}</Toolbar>
      </div>
      <div class="form-settings">
        <input
          class="form-name"
          aria-label={t.title}
          placeholder={t.title}
          value={title}
          autocomplete="off"
          onInput={({ currentTarget: { value } }) => editProblem((before) => ({ ...before, title: value }), "title")}
          onBlur={endGroup}
        />
        <Choice
          label={t.goal}
          value={goal}
          options={(["max", "min"] as const).map((value) => ({ value, label: t.goals[value] }))}
          onChange={(value) => editProblem((before) => ({ ...before, goal: value }))}
        />
        <Choice
          label={t.view}
          value={view}
          options={views.map((value) => ({ value, label: t.views[value], disabled: isHeldInJson && value !== "json" }))}
          onChange={(value) => setChosen({ view: value, amongTableaux: isPreferred })}
        />
      </div>
      {view === "json" ? <JsonView /> : view === "tableau" && tableau ? <TableauForm tableau={tableau} /> : <ListsView />}
      <GeneralFaults />
    </section>
  );
}
