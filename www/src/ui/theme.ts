// The light or dark theme. It is set as `data-theme` on the root element, for styles/tokens.css.
import { computed, effect, signal } from "@preact/signals";
import { storedChoice } from "./stored";

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = signal<"light" | "dark">(systemDark.matches ? "dark" : "light");
const theme = storedChoice("theme", ["system", "light", "dark"], "system");

systemDark.addEventListener(
  "change",
  ({ matches }) => (systemTheme.value = matches ? "dark" : "light"),
);

/** Whether the page is light or dark now: the user's choice, or else the system's. */
export const appearance = computed(() =>
  theme.value === "system" ? systemTheme.value : theme.value,
);

effect(() => {
  document.documentElement.dataset["theme"] = appearance.value;
});

/**
 * Switches between light and dark. If the result is the system's own theme, the page follows the
 * system again.
 */
export function toggleTheme(): void {
  const opposite = appearance.value === "dark" ? "light" : "dark";
  theme.value = opposite === systemTheme.value ? "system" : opposite;
}

/**
 * The current value of a colour of styles/tokens.css, such as "accent", for a canvas or an exported
 * file, where CSS variables do not reach.
 */
export function colourOfToken(token: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
