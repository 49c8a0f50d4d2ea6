import { computed, signal } from "@preact/signals";
import { work, type Work } from "../../session/work";

export interface Remark {
  /** The part of the form that it stands under. */
  place: "items" | "limits" | "tableau" | "layout";
  text: () => string;
  /** It says why something was not done. */
  refusal?: boolean;
  /** It asks something, and these go on with the action. */
  answers?: { label: () => string; choose: () => void }[];
}

const last = signal<Remark & { about: Work }>();

/** A word on what an action did or why it did nothing. It stays until the work changes. */
const remark = computed(() => (last.value?.about === work.value ? last.value : undefined));

export function makeRemark(made: Remark): void {
  last.value = { ...made, about: work.peek() };
}

export function RemarkAt({ place }: { place: Remark["place"] }) {
  const shown = remark.value?.place === place ? remark.value : undefined;
  const tone = shown?.refusal ? "bad" : shown?.answers ? "warn" : "";
  return (
    <div class="form-remark" role="status">
      {shown && (
        <p class={`notice ${tone}`} role={tone ? "alert" : undefined}>
          {shown.text()}
          {shown.answers?.map(({ label, choose }) => <button key={label()} type="button" class="small" onClick={choose}>{label()}</button>)}
        </p>
      )}
    </div>
  );
}
