import type { ComponentChildren } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { Icon } from "./Icon";
import "./menu.css";

/**
 * A button that opens a small panel. Escape, a click outside and moving the focus away all close
 * it.
 */
export function Menu({
  label,
  icon,
  children,
}: {
  label: string;
  icon: string;
  children: ComponentChildren;
}) {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const id = useId();

  useEffect(() => {
    if (!isOpen) return;
    const listeners = new AbortController();
    const closeIfOutside = ({ target }: Event) => {
      if (!root.current?.contains(target as Node)) setOpen(false);
    };
    const closeOnEscape = ({ key }: KeyboardEvent) => {
      if (key !== "Escape") return;
      setOpen(false);
      root.current?.querySelector("button")?.focus();
    };
    addEventListener("pointerdown", closeIfOutside, { signal: listeners.signal });
    addEventListener("focusin", closeIfOutside, { signal: listeners.signal });
    addEventListener("keydown", closeOnEscape, { signal: listeners.signal });
    return () => listeners.abort();
  }, [isOpen]);

  return (
    <div class="menu" ref={root}>
      <button
        class="quiet icon"
        aria-label={label}
        title={label}
        aria-expanded={isOpen}
        aria-controls={id}
        onClick={() => setOpen(!isOpen)}
      >
        <Icon path={icon} />
      </button>
      <div id={id} class="menu-panel stack" hidden={!isOpen}>
        {isOpen && children}
      </div>
    </div>
  );
}
