// Files that the user is opening. Any feature may ask for one here, and features/files reads it.
import { signal } from "@preact/signals";
import type { FileContent } from "#wasm";
import type { Work } from "./work";

/** The largest file that is read, in megabytes. It is the readers' own cap. */
export const MAX_MEGABYTES = 200;
const BYTES_PER_MEGABYTE = 1e6;

export const isTooLarge = (file: File) => file.size > MAX_MEGABYTES * BYTES_PER_MEGABYTE;

/**
 * What the Open dialog starts from: dropped files or pasted text. With neither, it asks for a file.
 */
export interface OpenRequest {
  readonly files?: readonly File[];
  readonly text?: string;
}

/** The Open dialog is shown while this is set. */
export const openRequest = signal<OpenRequest | null>(null);

/** Shows the Open dialog, at its chooser. */
export function chooseFile(): void {
  openRequest.value = {};
}

/**
 * A table of bookings that was opened while a plan was on show, as a newer copy of its sheet or as
 * more rows. While this is set, the plan's view shows what would change, and then clears it. The
 * capacities in `work` are placeholders, and `name` is the file's.
 */
export const incoming = signal<{ readonly work: Work; readonly name: string } | null>(null);

export type ListKind = "rooms" | "staff" | "shifts";

/**
 * A list of rooms, staff or shifts that was opened while a plan or a roster was on show. The form
 * for that kind of list takes it in, and clears this.
 */
export const incomingList = signal<{
  readonly kind: ListKind;
  readonly content: FileContent;
  readonly name: string | undefined;
} | null>(null);
