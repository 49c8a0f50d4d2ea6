// The form's two switches that extend the paper's problem: sizes (an item may count for more than
// 1) and repeating (the problem is cyclic, so a range may wrap round). The form keeps both out of
// the way until they are used.
import { computed, signal } from "@preact/signals";
import { drafts, problem } from "../../session/work";
import { patched, SIZE } from "../../session/edits/fields";
import { applyEdit } from "../../session/edits/layout";
import { makeRemark } from "./Remark";
import { t } from "./strings";
import { placeOf } from "../../session/edits/typing";

/** Whether the user has switched the column of sizes on. */
const isSizesSwitchOn = signal(false);

const isSizePath = (path: string) => placeOf(path)?.key === SIZE.key;
/** Whether any item has a size, or a size that was typed and does not parse. */
const hasSizes = computed(
  () =>
    problem.value.items.some(({ size }) => size !== undefined) ||
    Object.keys(drafts.value).some(isSizePath),
);

/** Whether the sheet of items has a column of sizes. */
export const showsSizes = computed(() => hasSizes.value || isSizesSwitchOn.value);

/** Shows the column of sizes, even while it is empty. */
export function switchSizesOn(): void {
  isSizesSwitchOn.value = true;
}

/** Hides the column of sizes and deletes every item's size, as one edit that can be undone. */
export function switchSizesOff(): void {
  isSizesSwitchOn.value = false;
  if (!hasSizes.peek()) return;
  applyEdit((before) => ({
    ...before,
    problem: {
      ...before.problem,
      items: before.problem.items.map((item) => patched(item, { size: undefined })),
    },
    drafts: Object.fromEntries(Object.entries(before.drafts).filter(([path]) => !isSizePath(path))),
  }));
  makeRemark({ place: "layout", text: () => t.sizes.dropped });
}

export function setRepeating(repeats: boolean): void {
  applyEdit((before) => {
    const { cyclic: _old, ...acyclic } = before.problem;
    return { ...before, problem: repeats ? { ...acyclic, cyclic: true } : acyclic };
  });
}
