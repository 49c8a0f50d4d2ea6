import { batch } from "@preact/signals";
import { useState } from "preact/hooks";
import { say } from "../../i18n";
import { editing, freshStarts } from "../../session/editing";
import { showView } from "../../session/view";
import { Icon } from "../../ui/Icon";
import { lazy } from "../../ui/lazy";
import { PAGE } from "./icons";

const NewDialog = lazy(async () => (await import("./NewDialog")).NewDialog);

function startEditing(): void {
  batch(() => {
    showView("workbench");
    freshStarts.value++;
    editing.value = true;
  });
}

/** A button that offers the ways to start a problem. */
export function NewButton() {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <Icon path={PAGE} />
        {say({ en: "New", ru: "Новая" })}
      </button>
      {open && <NewDialog onStart={startEditing} onClose={() => setOpen(false)} />}
    </>
  );
}
