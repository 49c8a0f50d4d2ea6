// The dialog that adds the rule "at most k of any w neighbouring items". Each run of w items is
// called a window, and gets a limit of its own.
import { windowLimits } from "../../model/examples/random";
import { isByColumns } from "../../model/plain";
import { problem } from "../../session/work";
import { Dialog } from "../../ui/Dialog";
import { CountsForm } from "./CountsForm";
import { t } from "./dialog-strings";
import { applyEdit, respell } from "../../session/edits/layout";
import { makeRemark } from "./Remark";
import { t as formStrings } from "./strings";

/** The window's width that the dialog opens with, in items. */
const DEFAULT_WIDTH = 3;
/** The greatest k that may be typed: far past any need, and well within the solver's range. */
const MAX_COUNT = 1_000_000_000;

/** At most `max` of any `width` neighbours among the items `from` to `to`, numbered from 1. */
type WindowRule = Record<"max" | "width" | "from" | "to", number>;

function windowCount({ width, from, to }: WindowRule): number {
  const lastStart = to - width + 1;
  return lastStart - from + 1;
}

function addWindows({ max, width, from, to }: WindowRule): void {
  const current = problem.peek();
  // A window is a range of items. So a problem whose items hold ranges of limits is first rewritten
  // so that its limits hold ranges of items or, failing that, lists. Where `respell` cannot rewrite
  // a problem, it returns the reason as a string.
  const asRanges = isByColumns(current) ? respell(current, "rows") : current;
  const byRows = asRanges === "gaps" ? respell(current, "lists") : asRanges;
  if (typeof byRows === "string")
    return makeRemark({ place: "limits", text: () => formStrings.tooManyToList, isRefusal: true });
  const added = windowLimits(max, width, from, to);
  applyEdit((before) => ({
    ...before,
    problem: { ...byRows, limits: [...byRows.limits, ...added] },
    // The limits are not laid out as a tableau's suppliers and consumers once windows are added.
    sides: undefined,
  }));
}

export function WindowsDialog({ onClose }: { onClose: () => void }) {
  const itemCount = problem.value.items.length;
  const width = Math.min(itemCount, DEFAULT_WIDTH);
  return (
    <Dialog title={t.windows.title} class="form-dialog" onClose={onClose}>
      <CountsForm<keyof WindowRule>
        fields={{
          max: { label: t.windows.max, initial: 1, range: () => [0, MAX_COUNT] },
          width: { label: t.windows.width, initial: width, range: () => [1, itemCount] },
          from: {
            label: t.windows.from,
            initial: 1,
            range: (earlier) => [1, itemCount - earlier.width + 1],
          },
          to: {
            label: t.windows.to,
            initial: itemCount,
            range: (earlier) => [earlier.from + earlier.width - 1, itemCount],
          },
        }}
        preview={(counts) => t.windows.preview(windowCount(counts))}
        submitLabel={t.windows.submit}
        onSubmit={(counts) => {
          addWindows(counts);
          onClose();
        }}
      />
    </Dialog>
  );
}
