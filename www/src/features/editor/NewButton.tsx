import { useState } from "preact/hooks";
import { say } from "../../i18n";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";
import { PAGE } from "../../ui/icons";

const NewDialog = lazy(async () => (await import("./NewDialog")).NewDialog);

/** The "New" button. It opens the dialog of templates for a new problem. */
export function NewButton() {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setIsOpen(true)}>
        <Icon path={PAGE} />
        {say({ en: "New", ru: "Новая" })}
      </button>
      {isOpen && <NewDialog onClose={() => setIsOpen(false)} />}
    </>
  );
}
