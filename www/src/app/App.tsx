// The root component: the page's header, and the current view under it. The view `embed` is for
// another site's iframe, and has no header.
import { useSignalEffect } from "@preact/signals";
import { NewButton } from "../features/editor/NewButton";
import { ExamplePicker } from "../features/examples/ExamplePicker";
import { OpenButton } from "../features/files/OpenButton";
import { LinkNotice } from "../features/links/LinkNotice";
import { ShareButton } from "../features/links/ShareButton";
import { chooseLanguage, lang, languageFailed } from "../i18n";
import { currentView, showLesson } from "../session/view";
import { Icon } from "../ui/Icon";
import { NotLoaded } from "../ui/lazy";
import { appearance, toggleTheme } from "../ui/theme";
import { t } from "./strings";
import { views } from "./views";
import "./app.css";

/**
 * SVG paths. The icon for each current theme shows the other one: a moon for light, a sun for dark.
 */
const ICONS = {
  light: "M13.5 9.5A6 6 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7Z",
  dark: "M8 5.2a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6M8 1v1.5m0 11V15M1 8h1.5m11 0H15M3 3l1 1m8 8 1 1M3 13l1-1m8-8 1-1",
  help: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M6.2 6.3a1.8 1.8 0 1 1 2.7 1.6c-.6.3-.9.7-.9 1.3M8 11.4v.1",
};

/** The logo is a ladder of three rungs, each further right and down. Sizes are in its viewBox. */
const RUNG = { left: 1, top: 3, stepX: 6, stepY: 9.5 };

export function App() {
  useSignalEffect(() => {
    document.documentElement.lang = lang.value;
    document.title = t.name;
  });
  const isEmbedded = currentView.value === "embed";
  const View = views[currentView.value];
  return (
    <>
      {!isEmbedded && <Header />}
      <main class={isEmbedded ? "bare" : undefined}>
        {isEmbedded && <h1 class="visually-hidden">{t.name}</h1>}
        {languageFailed.value && <NotLoaded />}
        {currentView.value !== "workbench" && <LinkNotice />}
        <View />
      </main>
    </>
  );
}

function Header() {
  const otherCode = lang.value === "en" ? "ru" : "en";
  return (
    <header class="masthead">
      <div class="brand">
        <svg viewBox="0 0 32 32" aria-hidden="true">
          {[0, 1, 2].map((rung) => (
            <rect
              key={rung}
              x={RUNG.left + rung * RUNG.stepX}
              y={RUNG.top + rung * RUNG.stepY}
              width="18"
              height="7"
              rx="2"
              style={{ fill: `var(--limit-${rung})` }}
            />
          ))}
        </svg>
        <h1>{t.name}</h1>
        <p class="hint">{t.tagline}</p>
      </div>
      <div class="masthead-actions row">
        <ExamplePicker />
        <NewButton />
        <OpenButton />
        <ShareButton />
      </div>
      <div class="masthead-settings">
        <button
          class="quiet icon"
          aria-label={t.lesson}
          title={t.lesson}
          onClick={() => showLesson(1)}
        >
          <Icon path={ICONS.help} />
        </button>
        <button
          class="quiet icon"
          lang={otherCode}
          aria-label={`${otherCode.toUpperCase()}: ${t.otherLanguage}`}
          title={t.otherLanguage}
          onClick={() => void chooseLanguage(otherCode)}
        >
          {otherCode.toUpperCase()}
        </button>
        <button
          class="quiet icon"
          aria-label={t.theme[appearance.value]}
          title={t.theme[appearance.value]}
          onClick={toggleTheme}
        >
          <Icon path={ICONS[appearance.value]} />
        </button>
      </div>
    </header>
  );
}
