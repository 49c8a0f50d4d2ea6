/**
 * The records of saved work in the browser's IndexedDB. Each problem that the user starts or edits
 * gets a *slot* of its own: a random name that its records' keys share. So no link, example or file
 * ever replaces other work. docs/links.md gives the stored format.
 */
import { createStore, promisifyRequest, type UseStore } from "idb-keyval";
import { linkTo } from "../address";

/** What a list shows of one state of the work. */
export interface Description {
  title: string;
  items: number;
  limits: number;
  /** Set for work that opens in a planner's view. */
  plan?: "bookings" | "roster" | undefined;
  /** When it was saved, in milliseconds since 1970. */
  savedAt: number;
}

/** An earlier state of a slot. */
export interface Version extends Description {
  /** Its number in the slot, from 1. */
  id: number;
  /** The length of its stored text, in characters. */
  length: number;
  /**
   * How many characters shorter the next state was: an estimate of what only this version holds.
   */
  removed: number;
}

/** A slot's entry in the list of saved work. It is stored apart, so listing reads no problem. */
export interface Summary extends Description {
  slot: string;
  /** Names the last edit: the id of the tab that made it, and then a count. */
  revision?: string;
  /** The slot's earlier versions, the oldest first. */
  versions?: Version[];
}

/** The key of the record that holds the `savedAt` of the work whose reminder was dismissed. */
export const DISMISSED_KEY = "dismissed";
/** The key of a slot's work. */
export const workKey = (slot: string) => `work:${slot}`;
/** The key of the table that the work was read from. */
export const sourceKey = (slot: string) => `source:${slot}`;
/** The key of a slot's `Summary`. */
export const summaryKey = (slot: string) => `summary:${slot}`;
/** The key of one earlier version of a slot. */
export const versionKey = (slot: string, id: number) => `version:${slot}:${id}`;

/** The slot's revision. Work saved by the first release has none, so its time stands in. */
export const revisionOf = ({ revision, savedAt }: Summary) => revision ?? String(savedAt);

export const linkToSaved = ({ slot, plan }: Summary) =>
  linkTo({ source: { kind: "work", value: slot }, view: plan && "plan" });

let database: UseStore | undefined;

/** Runs `use` in one transaction. It rejects if storage is blocked. */
export async function withRecords<T>(
  mode: IDBTransactionMode,
  use: (records: IDBObjectStore) => T | Promise<T>,
): Promise<T> {
  database ??= createStore("ladder-knapsack", "saved");
  return database(mode, use);
}

export const readRecord = <T>(records: IDBObjectStore, key: string) =>
  promisifyRequest<T | undefined>(records.get(key));

/** Ends a transaction, and resolves once it is on disk. */
export function commitRecords({ transaction }: IDBObjectStore): Promise<unknown> {
  // Commit explicitly: an automatic commit is dropped if the page is closed first.
  transaction.commit();
  return promisifyRequest(transaction);
}

/** The summaries of all saved work, the latest first. The list is empty if storage is blocked. */
export async function listSaved(): Promise<Summary[]> {
  const summaries = await withRecords("readonly", (records) => {
    const allSummaries = IDBKeyRange.bound(summaryKey(""), summaryKey("\uffff"));
    return promisifyRequest<Summary[]>(records.getAll(allSummaries));
  }).catch(() => []);
  return summaries.toSorted((a, b) => b.savedAt - a.savedAt);
}

/** The latest work, unless the user has already dismissed a reminder of it. */
export async function workToRemindOf(): Promise<Summary | undefined> {
  const [latest] = await listSaved();
  if (!latest) return undefined;
  const dismissed = await withRecords("readonly", (records) => readRecord(records, DISMISSED_KEY));
  return latest.savedAt === dismissed ? undefined : latest;
}
