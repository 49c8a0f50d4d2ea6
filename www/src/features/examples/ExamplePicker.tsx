import { useState } from "preact/hooks";
import { say } from "../../i18n";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";

const Gallery = lazy(async () => (await import("./Gallery")).Gallery);

/** The SVG path of the ladder icon. */
const LADDER = "M2 3.5h7M4.5 8h7M7 12.5h7";

/** A button that opens the gallery of examples. */
export function ExamplePicker() {
  const [isOpen, setIsOpen] = useState(false);
  const title = say({ en: "Examples", ru: "Примеры" });
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setIsOpen(true)}>
        <Icon path={LADDER} />
        {title}
      </button>
      {isOpen && <Gallery title={title} onClose={() => setIsOpen(false)} />}
    </>
  );
}
