// The Open dialog. It first shows the chooser of a file, and then how that file was read. If the
// file seems to be a list of rooms, staff or shifts that the page can use, the dialog offers that
// instead. The dialog's code is loaded on first use.
import { useLayoutEffect } from "preact/hooks";
import type { OpenRequest } from "../../session/incoming";
import { Dialog } from "../../ui/Dialog";
import { Chooser } from "./Chooser";
import { ListOffer } from "./ListOffer";
import { close, opening, start } from "./opening";
import { Reading } from "./Reading";
import "./reading.css";
import { t } from "./strings";

export function OpenDialog({ request, isDragging }: { request: OpenRequest; isDragging: boolean }) {
  useLayoutEffect(() => void start(request), [request]);
  const file = opening.value;
  return (
    <Dialog
      title={file ? (file.options.name ?? t.pasted) : t.openTitle}
      onClose={close}
      isProtected={file !== null}
      class="files-dialog"
    >
      {!file && <Chooser isDragging={isDragging} />}
      {file && (file.list?.canBeUsed ? <ListOffer list={file.list} /> : <Reading file={file} />)}
    </Dialog>
  );
}
