// The Share button. Its panel, which copies a link, is loaded on demand.
import { useState } from "preact/hooks";
import { say } from "../../i18n";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";

const loadPanel = async () => (await import("./SharePanel")).SharePanel;
const SharePanel = lazy(loadPanel);

/**
 * Fetches the panel when the button gets the pointer or the focus. A browser lets a page copy only
 * soon after a press, so the panel must be ready by then.
 */
const preloadPanel = () => void loadPanel().catch(() => {});

/** The SVG path of the chain icon. */
const CHAIN =
  "M6.5 9.5l3-3M7 4.5l1.2-1.2a3.18 3.18 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.18 3.18 0 0 1-4.5-4.5L4.5 7";

export function ShareButton() {
  const [pressCount, setPressCount] = useState(0);
  return (
    <>
      <button
        type="button"
        onPointerEnter={preloadPanel}
        onFocus={preloadPanel}
        onClick={() => setPressCount(pressCount + 1)}
      >
        <Icon path={CHAIN} />
        {say({ en: "Share", ru: "Поделиться" })}
      </button>
      {pressCount > 0 && <SharePanel pressCount={pressCount} />}
    </>
  );
}
