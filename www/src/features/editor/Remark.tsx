// Remarks: the inline messages of the form. At most one is shown at a time.
import { computed, signal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { work, type Work } from "../../session/work";

/** A line under a part of the form that says what an action did, or why it did nothing. */
export interface Remark {
  /** The part of the form that the remark is shown under. */
  place: "items" | "limits" | "tableau" | "layout";
  /** The remark's text. It is a function, so that it follows a change of language. */
  text: () => string;
  /** Whether the remark says why something was not done. */
  isRefusal?: boolean;
  /** If the remark asks a question, a button for each answer. `choose` resumes the action. */
  answers?: { label: () => string; choose: () => void }[];
}

/** The last remark, with the work as it was when the remark was made. */
const lastRemark = signal<Remark & { madeFor: Work }>();

/** The remark to show: the last one, until the work changes. */
const currentRemark = computed(() =>
  lastRemark.value?.madeFor === work.value ? lastRemark.value : undefined,
);

/** Shows a remark in place of any earlier one. Call it after the edit that it describes. */
export function makeRemark(remark: Remark): void {
  lastRemark.value = { ...remark, madeFor: work.peek() };
}

/** The CSS class that colours a refusal or a question. A plain report has none. */
function noticeClassOf({ isRefusal, answers }: Remark): string {
  if (isRefusal) return "bad";
  return answers ? "warn" : "";
}

/** Shows the remark, if it is about this part of the form. */
export function RemarkAt({ place }: { place: Remark["place"] }) {
  const shown = currentRemark.value?.place === place ? currentRemark.value : undefined;
  const noticeClass = shown ? noticeClassOf(shown) : "";
  const box = useRef<HTMLDivElement>(null);
  // Scroll a refusal or a question into view. Under a long sheet the user would miss it.
  useEffect(() => {
    if (noticeClass) box.current?.scrollIntoView({ block: "nearest" });
  }, [shown]);
  return (
    <div ref={box} class="form-remark" role="status">
      {shown && (
        <div class={`notice ${noticeClass}`}>
          <p role={noticeClass ? "alert" : undefined}>{shown.text()}</p>
          <div class="row">
            {shown.answers?.map(({ label, choose }) => (
              <button key={label()} type="button" class="small" onClick={choose}>
                {label()}
              </button>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
