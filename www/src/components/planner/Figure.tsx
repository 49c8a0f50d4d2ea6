import type { ComponentChildren } from "preact";

interface Props {
  label: string;
  children: ComponentChildren;
  /** A remark in small type after the figure. */
  note?: ComponentChildren;
  /** The figure's `data-testid`. */
  id?: string | undefined;
  /** The unformatted number, for `data-value`. It is left out while the figure is out of date. */
  value?: number | null | undefined;
  /** `lead` colours the main figure, and `bad` one that shows a problem. */
  tone?: "lead" | "bad" | undefined;
}

/**
 * A labelled headline number of a plan or a roster. It belongs in a `dl` of the class
 * `planning-figures`.
 */
export const Figure = ({ label, children, note, id, value, tone = undefined }: Props) => (
  <div class={tone}>
    <dt>{label}</dt>
    <dd>
      <strong data-testid={id} data-value={value ?? undefined}>
        {children}
      </strong>{" "}
      {note && <span class="hint">{note}</span>}
    </dd>
  </div>
);
