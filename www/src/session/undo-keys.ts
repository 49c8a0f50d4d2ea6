// The keyboard shortcuts for undo and redo.
import { currentView } from "./view";
import { redo, undo } from "./work";

/**
 * Makes Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y work all over the workbench (the main view) and the plan,
 * except in dialogs, popovers and text areas.
 */
export function listenForUndo(): void {
  const onKeyDown = (event: KeyboardEvent) => {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    if (!isShortcut || !["workbench", "plan"].includes(currentView.peek())) return;
    if (event.target instanceof Element && event.target.closest("dialog, textarea, [popover]"))
      return;
    // On a Russian keyboard the same keys carry other letters, so the key's position is used.
    const letter = /^[a-z]$/i.test(event.key)
      ? event.key.toUpperCase()
      : event.code.replace("Key", "");
    if (letter === "Z" && !event.shiftKey) undo();
    else if (letter === "Z" || (letter === "Y" && event.ctrlKey)) redo();
    else return;
    event.preventDefault();
  };
  addEventListener("keydown", onKeyDown);
}
