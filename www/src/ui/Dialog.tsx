import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { say } from "../i18n";
import "./dialog.css";
import { Icon } from "./Icon";

/** The SVG path of the cross icon. */
export const CROSS = "M4 4l8 8M12 4l-8 8";

interface Props {
  title: string;
  onClose: () => void;
  children: ComponentChildren;
  /** Whether a click outside leaves the dialog open, so that a stray one loses no choices. */
  isProtected?: boolean;
  class?: string;
}

/**
 * A modal dialog, open for as long as it is rendered. Escape, its cross and a click outside call
 * `onClose`.
 */
export function Dialog({ title, onClose, children, isProtected, class: className = "" }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const headingId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing the dialog, unlike only removing it, returns the focus to where it was.
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      class={`dialog ${className}`}
      aria-labelledby={headingId}
      onClose={onClose}
      onMouseDown={(event) => {
        if (event.target === dialog.current && !isProtected) onClose();
      }}
    >
      <div class="stack">
        <div class="dialog-head">
          <h2 id={headingId}>{title}</h2>
          <button
            type="button"
            class="quiet icon"
            aria-label={say({ en: "Close", ru: "Закрыть" })}
            onClick={onClose}
          >
            <Icon path={CROSS} />
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}
