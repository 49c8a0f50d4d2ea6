import { Sketch } from "../examples/Sketch";
import { randomProblem } from "../../model/examples/random";
import { loadProblem } from "../../session/work";
import { writeTableau } from "../../model/tableau";
import { Dialog } from "../../ui/Dialog";
import { cellId, wantedCell } from "./Cell";
import "./editor.css";
import { t } from "./dialog-strings";
import type { Amounts } from "./tableau/amounts";
import { newEnd, type Side } from "./tableau/edits";

const TABLEAU_SIDE = 3;

function startTableau(): void {
  const ends = (side: Side, amounts: Amounts) => Array.from({ length: TABLEAU_SIDE }, (_, index) => newEnd(side, index, amounts));
  const { problem, sides } = writeTableau(ends("suppliers", { max: 10 }), ends("consumers", { min: 10, max: 10 }), () => ({ value: 1, copies: "unlimited" }));
  loadProblem(problem, { sides });
}

const KINDS = [
  { id: "rows", sketch: () => randomProblem("ladder", 12, 4, 1), start: () => loadProblem({ items: [], limits: [] }, { layout: "rows" }) },
  { id: "columns", sketch: () => randomProblem("bookings", 12, 7, 1), start: () => loadProblem({ items: [], limits: [] }, { layout: "columns" }) },
  { id: "tableau", sketch: () => randomProblem("transport", 3, 3, 1), start: startTableau },
] as const;

export function NewDialog({ onStart, onClose }: { onStart: () => void; onClose: () => void }) {
  return (
    <Dialog title={t.blank.title} class="form-dialog" onClose={onClose}>
      <div class="example-cards">
        {KINDS.map(({ id, sketch, start }) => (
          <button
            key={id}
            type="button"
            class="example-card"
            autofocus={id === "rows"}
            onClick={() => {
              start();
              onStart();
              onClose();
              wantedCell.value = id === "tableau" ? cellId("tableau", 0, 0) : cellId("items", 0, 1);
            }}
          >
            <Sketch problem={sketch()} />
            <strong>{t.blank[id].name}</strong>
            <span class="hint">{t.blank[id].story}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
