/**
 * Scrolls to the element with this id, and focuses it. A link to `#id` would not do, since the
 * URL's fragment holds the problem.
 */
export function jumpTo(id: string): void {
  const element = document.getElementById(id);
  element?.focus({ preventScroll: true });
  element?.scrollIntoView();
}
