// What this tab knows of each slot that it has shown. A *slot* is the place in the browser's
// storage where one piece of work is saved.
import { signal } from "@preact/signals";
import { randomId, work, type Work } from "../work";

export interface SlotState {
  /** The work as this tab last had it. It stands in for storage that is blocked or full. */
  readonly latest: Work;
  /** The work that storage held when this tab last read or wrote it. */
  readonly stored?: Work | undefined;
  /**
   * The id of the last edit in `stored`. If storage holds another, a different tab has edited the
   * slot.
   */
  readonly revision?: string | undefined;
  /** Whether `latest` has an unsaved edit by the user, and not only a result such as a search's. */
  readonly isEdited?: boolean;
  /**
   * Whether the next write must keep what it replaces as an earlier version, however small the
   * edit.
   */
  readonly needsVersion?: boolean;
  /** Where a reload would find `latest` after storage has refused it. */
  readonly fallback?: "tab" | "address" | undefined;
}

/** Names this tab until it is reloaded. Every revision that it writes begins with this. */
export const TAB_ID = randomId();

export const slots = signal<ReadonlyMap<string, SlotState>>(new Map());

export const stateOf = (slot: string) => slots.peek().get(slot);

export const isUnsaved = ({ latest, stored }: SlotState) => latest !== stored;

/** Sets what this tab knows of a slot. With `undefined`, the tab forgets the slot. */
export function setState(slot: string, state: SlotState | undefined): void {
  const next = new Map(slots.peek());
  if (state) next.set(slot, state);
  else next.delete(slot);
  slots.value = next;
}

export function updateState(slot: string, change: Partial<SlotState>): void {
  const state = stateOf(slot);
  if (state) setState(slot, { ...state, ...change });
}

/** The state of the work on the page. An example or a link has none until its first edit. */
export const shownState = () => slots.value.get(work.value.slot ?? "");

/** The key in the tab's `sessionStorage` of work that is not in the slot yet. */
export const unsavedKey = (slot: string) => `ladder-knapsack.unsaved.${slot}`;
