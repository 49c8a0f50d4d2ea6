// The form's "Lists" view: a sheet of items, a sheet of limits, and the settings under them. A
// layout is the way the matrix is given: see `Layout` in session/work.ts.
import { useId, useMemo, useState } from "preact/hooks";
import { analysis } from "../../session/answer";
import { hasDrafts, work, type Layout } from "../../session/work";
import { classes } from "../../ui/classes";
import { lazy } from "../../ui/lazy";
import { switchSizesOff, switchSizesOn, setRepeating, showsSizes } from "./extensions";
import { faults } from "./faults";
import { applyEdit, layoutOf, respell } from "../../session/edits/layout";
import { makeRemark, RemarkAt } from "./Remark";
import { Sheet } from "./Sheet";
import { t } from "./strings";

const WindowsDialog = lazy(async () => (await import("./WindowsDialog")).WindowsDialog);

/** The layouts that the form offers, in the order of its list. */
const LAYOUTS: Layout[] = ["rows", "lists", "columns"];

/** Rewrites the problem in another layout, or says why it cannot be. */
function chooseLayout(layout: Layout): void {
  const refuse = (text: () => string) => makeRemark({ place: "layout", text, isRefusal: true });
  const isRejectedBySolver = !analysis.peek() && faults.peek().length > 0;
  if (hasDrafts.peek() || isRejectedBySolver) return refuse(() => t.mendFirst);
  const problem = respell(work.peek().problem, layout);
  if (problem === "too-large") refuse(() => t.tooManyToList);
  else if (problem === "weights") refuse(() => t.weightsNeedLists);
  else if (problem === "gaps") refuse(() => (layout === "rows" ? t.gapsInRows : t.gapsInColumns));
  else applyEdit((before) => ({ ...before, problem, layout }));
}

/** An on/off switch, with `name` as its label and `about` as a hint beside it. */
function Switch({
  name,
  about,
  isOn,
  onChange,
}: {
  name: string;
  about: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}) {
  const id = useId();
  return (
    <div class="form-switch">
      <label>
        <input
          type="checkbox"
          role="switch"
          checked={isOn}
          aria-describedby={id}
          onChange={({ currentTarget }) => onChange(currentTarget.checked)}
        />
        {name}
      </label>
      <span id={id} class="hint">
        {about}
      </span>
    </div>
  );
}

export function ListsView() {
  const currentWork = work.value;
  const layout = useMemo(() => layoutOf(currentWork), [currentWork]);
  const [isWindowsDialogOpen, setIsWindowsDialogOpen] = useState(false);
  return (
    <>
      <div
        class={classes("form-sheets", `form-sheets-${layout}`, showsSizes.value && "form-sized")}
      >
        <Sheet list="items" layout={layout} />
        <Sheet list="limits" layout={layout}>
          <button
            type="button"
            class="small"
            aria-haspopup="dialog"
            disabled={currentWork.problem.items.length === 0}
            onClick={() => setIsWindowsDialogOpen(true)}
          >
            {t.windowsDialog}
          </button>
        </Sheet>
      </div>
      <div class="form-foot">
        <div class="form-switches">
          <Switch
            {...t.sizes}
            isOn={showsSizes.value}
            onChange={(isOn) => (isOn ? switchSizesOn() : switchSizesOff())}
          />
          <Switch
            {...t.repeats}
            isOn={currentWork.problem.cyclic === true}
            onChange={setRepeating}
          />
        </div>
        <label class="row hint">
          {t.layout}
          <select
            class="small"
            value={layout}
            onChange={({ currentTarget }) => {
              chooseLayout(LAYOUTS[currentTarget.selectedIndex] ?? layout);
              // If the change was refused, this puts the selection back.
              currentTarget.value = layoutOf(work.peek());
            }}
          >
            {LAYOUTS.map((option) => (
              <option key={option} value={option}>
                {t.layouts[option]}
              </option>
            ))}
          </select>
        </label>
      </div>
      <RemarkAt place="layout" />
      <p class="hint">{t.sheetHint}</p>
      {isWindowsDialogOpen && <WindowsDialog onClose={() => setIsWindowsDialogOpen(false)} />}
    </>
  );
}
