// The entry point for pasting a block of cells. The code in paste/ is loaded on first use.
import { withProgress } from "./paste/progress";
import type { Remark } from "./Remark";

/**
 * Loads the pasting code and passes it to `paste`. Progress and any failure are shown under the
 * part of the form that `place` names.
 */
export function pasteAt(
  place: Remark["place"],
  paste: (pasteModule: typeof import("./paste")) => Promise<void>,
): void {
  withProgress(place, async () => paste(await import("./paste")));
}
