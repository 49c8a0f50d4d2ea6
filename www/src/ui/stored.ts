import { signal, type Signal } from "@preact/signals";

/**
 * A signal that holds one of `choices`, and is kept in `localStorage` where the browser allows it.
 * Only a change is stored, so a user who has never chosen keeps getting `fallback`.
 */
export function storedChoice<T extends string>(
  name: string,
  choices: readonly T[],
  fallback: T,
): Signal<T> {
  const key = `ladder-knapsack.${name}`;
  let storedValue = fallback;
  try {
    storedValue = choices.find((choice) => choice === localStorage.getItem(key)) ?? fallback;
  } catch {
    // Storage is blocked, so the choice lasts for this visit.
  }
  const choice = signal(storedValue);
  choice.subscribe((value) => {
    if (value === storedValue) return;
    storedValue = value;
    try {
      localStorage.setItem(key, value);
    } catch {
      // Storage is blocked or full, so the choice lasts for this visit.
    }
  });
  return choice;
}
