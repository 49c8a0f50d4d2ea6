// The Open button. It also opens a file that is dropped on the page, and a file or text that is
// pasted outside the page's fields and other dialogs.
import { useEffect, useState } from "preact/hooks";
import { chooseFile, openRequest } from "../../session/incoming";
import { Icon } from "../../ui/Icon";
import { FOLDER } from "../../ui/icons";
import { lazy } from "../../ui/lazy";
import "./files.css";
import { t } from "./strings";

const OpenDialog = lazy(async () => (await import("./OpenDialog")).OpenDialog);

/** Shows the button, the Open dialog when it is asked for, and an overlay during a drag. */
export function OpenButton() {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => listenForFiles(setDragging), []);
  const request = openRequest.value;
  return (
    <>
      <button type="button" aria-haspopup="dialog" title={t.openTitle} onClick={chooseFile}>
        <Icon path={FOLDER} />
        {t.open}
      </button>
      {request && <OpenDialog request={request} isDragging={isDragging} />}
      {isDragging && (
        <div class="files-veil" aria-hidden="true">
          <span>{t.drop}</span>
        </div>
      )}
    </>
  );
}

const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

function openFiles(transfer: DataTransfer | null): void {
  if (transfer?.files.length) openRequest.value = { files: [...transfer.files] };
}

function openPasted({ clipboardData, defaultPrevented, target }: ClipboardEvent): void {
  const isTyping =
    target instanceof Element &&
    target.closest("input, textarea, select, dialog:not(.files-dialog)");
  if (!clipboardData || defaultPrevented || isTyping) return;
  // Text is tried before files, because a spreadsheet also copies a picture of the cells. A single
  // line of text cannot describe a problem unless it is JSON.
  const text = clipboardData.getData("text/plain");
  if (/^\{|[\n\r]/.test(text.trim())) openRequest.value = { text };
  else openFiles(clipboardData);
}

/** Listens for files dropped or pasted on the page. Returns a function that stops listening. */
function listenForFiles(setDragging: (isDragging: boolean) => void): () => void {
  const controller = new AbortController();
  const onDrag = (
    name: `drag${"enter" | "leave" | "over"}` | "drop",
    handle: (event: DragEvent) => void,
  ) =>
    addEventListener(
      name,
      (event) => {
        if (hasFiles(event)) handle(event);
      },
      { signal: controller.signal },
    );

  // The number of elements that the drag is inside. It is counted because the browser reports
  // entering the next element before leaving the last.
  let depth = 0;
  const setDepth = (next: number) => {
    depth = Math.max(0, next);
    setDragging(depth > 0);
  };
  onDrag("dragenter", () => setDepth(depth + 1));
  onDrag("dragleave", () => setDepth(depth - 1));
  onDrag("dragover", (event) => event.preventDefault());
  onDrag("drop", (event) => {
    setDepth(0);
    // Some part of the page has taken the file for itself.
    if (event.defaultPrevented) return;
    event.preventDefault();
    openFiles(event.dataTransfer);
  });
  addEventListener("paste", openPasted, { signal: controller.signal });
  return () => controller.abort();
}
