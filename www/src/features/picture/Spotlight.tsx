// Highlights the item or limit that is pointed at, or that gets the focus, everywhere on the page.
// Each element that stands for one has the attribute `data-item` or `data-limit`, and its style
// reads the CSS property `--lit`, which is 1 while it is highlighted.
import { signal } from "@preact/signals";

/** The selector of all that stands for the item or limit pointed at; empty if there is none. */
const highlightSelector = signal("");

function highlightTarget({ target }: Event): void {
  const marked = target instanceof Element ? target.closest("[data-item], [data-limit]") : null;
  const attribute = marked?.hasAttribute("data-item") ? "data-item" : "data-limit";
  highlightSelector.value = marked
    ? `[${attribute}="${Number(marked.getAttribute(attribute))}"]`
    : "";
}

function clearHighlight(): void {
  highlightSelector.value = "";
}

/** The event handlers to spread on an element that contains all those that can be highlighted. */
export const highlightHandlers = {
  onPointerOver: highlightTarget,
  onFocusIn: highlightTarget,
  onPointerLeave: clearHighlight,
  onFocusOut: clearHighlight,
};

/** Sets `--lit` with a single CSS rule, so that no other component has to be rendered again. */
export const Spotlight = () => (
  <style>{highlightSelector.value && `${highlightSelector.value} { --lit: 1; }`}</style>
);
