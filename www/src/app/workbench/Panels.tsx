// The tabbed panels at the foot of the page's main view.
import { useEffect, useRef } from "preact/hooks";
import { openedPanel } from "../../session/panels";
import type { Panel } from "./slots";
import { t } from "../strings";

/** How many tabs each key moves by. */
const KEY_MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function Panels({ panels }: { panels: Panel[] }) {
  const section = useRef<HTMLElement>(null);
  // No panel is loaded until one is asked for, or the tabs come into view, which opens the first.
  useEffect(() => {
    const openFirstIfVisible = (entries: IntersectionObserverEntry[]) => {
      if (entries.some(({ isIntersecting }) => isIntersecting)) openedPanel.value ??= panels[0]!.id;
    };
    const observer = new IntersectionObserver(openFirstIfVisible);
    if (section.current) observer.observe(section.current);
    return () => observer.disconnect();
  }, []);
  const current = panels.find(({ id }) => id === openedPanel.value) ?? panels[0];
  if (!current) return null;
  const moveByArrowKey = (event: KeyboardEvent) => {
    const offset = KEY_MOVES[event.key];
    if (!offset) return;
    openedPanel.value = panels.at((panels.indexOf(current) + offset) % panels.length)!.id;
    document.getElementById(`tab-${openedPanel.value}`)?.focus();
  };
  return (
    <section ref={section} id="panels" class="card" aria-labelledby="panels-title">
      <h2 id="panels-title" class="visually-hidden">
        {t.more}
      </h2>
      <div class="tabs" role="tablist" aria-labelledby="panels-title" onKeyDown={moveByArrowKey}>
        {panels.map(({ id, title }) => (
          <button
            key={id}
            id={`tab-${id}`}
            role="tab"
            aria-selected={id === current.id}
            aria-controls="panel"
            tabIndex={id === current.id ? 0 : -1}
            onClick={() => (openedPanel.value = id)}
          >
            {title()}
          </button>
        ))}
      </div>
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${current.id}`}>
        {openedPanel.value !== null && <current.View key={current.id} />}
      </div>
    </section>
  );
}
