import { say } from "../../../i18n";
import { failureOf } from "../../../solver/client";
import { makeRemark, type Remark } from "../Remark";
import { t } from "../strings";

/**
 * Runs `paste`, with a message under the part of the form that `place` names. The message says that
 * pasting is under way, and gives the reason if it fails.
 */
export function withProgress(place: Remark["place"], paste: () => Promise<void>): void {
  makeRemark({ place, text: () => t.pasting });
  paste().catch((error: unknown) => {
    const text = () => `${t.notPasted} ${say(failureOf(error).text)}`;
    makeRemark({ place, text, isRefusal: true });
  });
}
