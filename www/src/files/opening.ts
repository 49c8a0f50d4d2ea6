// A file on its way in. The page's problem is not touched until the whole file has been read.
import { computed, signal } from "@preact/signals";
import type { FileContent, Preview, ReadOptions, Role } from "#wasm";
import { failureOf, fileSolver, solver, type Failure } from "../solver/client";
import { toPlain, type PlainProblem } from "../state/plain";
import { commit, problem } from "../state/problem";

export interface Source {
  readonly content: FileContent;
  readonly options: ReadOptions;
}

export interface Opening extends Source {
  /** The latest preview, which lags behind `options` while `busy`. */
  readonly preview?: Preview | undefined;
  /** What a call threw, as opposed to what the preview reports. */
  readonly failure?: Failure | undefined;
  readonly busy: boolean;
}

export type Refusal = "tooLarge" | "notRead" | "severalFiles";

/** The readers' own cap, checked here too so that a huge file is never loaded. */
export const MOST_MEGABYTES = 200;
const TYPING_MS = 300;
/** A request has one end and one value, whichever way they are given. */
const RIVALS: Role[][] = [["end", "last", "length"], ["value", "rate"]];

export const isChoosing = signal(false);
export const refusal = signal<Refusal | null>(null);
export const opening = signal<Opening | null>(null);

const opened = signal<(Source & { items: PlainProblem["items"] }) | null>(null);
/** The table that the problem's items came from, for as long as they are unedited. */
export const origin = computed((): Source | null => (opened.value?.items === problem.value.items ? opened.value : null));

let running = new AbortController();

function restart(): AbortSignal {
  running.abort();
  running = new AbortController();
  return running.signal;
}

export function close(): void {
  restart();
  isChoosing.value = false;
  opening.value = refusal.value = null;
}

export function chooseFile(because: Refusal | null = null): void {
  close();
  isChoosing.value = true;
  refusal.value = because;
}

export async function openFiles(files: ArrayLike<File>): Promise<void> {
  const file = files[0];
  if (!file) return;
  if (files.length > 1) return chooseFile("severalFiles");
  if (file.size > MOST_MEGABYTES * 1e6) return chooseFile("tooLarge");
  const abort = restart();
  const content = await file.arrayBuffer().catch(() => null);
  if (abort.aborted) return;
  return content ? begin(content, { name: file.name }) : chooseFile("notRead");
}

/** A model with nothing to ask or to tell opens at once. A table is always shown first. */
export async function begin(content: FileContent, options: ReadOptions = {}): Promise<void> {
  close();
  const preview = await look({ content, options, busy: true }, 0);
  if (preview && !preview.layout && !preview.error && preview.notes.length === 0) await accept();
}

/** Changes some options, where `undefined` leaves one to the reader again. */
export function change(changes: { [name in keyof ReadOptions]?: ReadOptions[name] | undefined }, typing = false): void {
  const before = opening.peek();
  if (!before) return;
  const options = Object.fromEntries(Object.entries({ ...before.options, ...changes }).filter(([, value]) => value !== undefined));
  void look({ ...before, options, failure: undefined }, typing ? TYPING_MS : 0);
}

/** Gives the column at `index` a role, or none. */
export function assign(index: number, role: Role | null): void {
  const { options, preview } = opening.peek() ?? {};
  const columns = { ...options?.columns };
  const rivals = RIVALS.find((roles) => role && roles.includes(role)) ?? [];
  for (const freed of [preview?.columns[index]?.role, ...rivals]) if (freed) columns[freed] = false;
  if (role) columns[role] = index + 1;
  change({ columns });
}

async function look(next: Opening, delay: number): Promise<Preview | undefined> {
  return attempt(next, async (abort) => {
    if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
    const preview = await fileSolver.call("preview", [next.content, next.options], { signal: abort });
    opening.value = { ...next, preview, busy: false };
    return preview;
  });
}

export async function accept(): Promise<void> {
  const now = opening.peek();
  if (!now) return;
  await attempt(now, async (abort) => {
    const read = toPlain(await fileSolver.call("read", [now.content, now.options], { signal: abort }));
    const layout = now.preview?.layout;
    const sides = layout === "tableau" ? (await solver.call("analyze", [read], { signal: abort })).transport : undefined;
    opened.value = layout === "requests" ? { content: now.content, options: now.options, items: read.items } : null;
    commit({ problem: read, drafts: {}, options: {}, sides });
    close();
    // A planner has come for the answer. This waits for the dialog to give the focus back.
    requestAnimationFrame(() => (layout === "requests" ? document.getElementById("result")?.scrollIntoView() : scrollTo(0, 0)));
  });
}

/** Runs `work` in place of any that is under way. */
async function attempt<T>(state: Opening, work: (abort: AbortSignal) => Promise<T>): Promise<T | undefined> {
  const abort = restart();
  opening.value = { ...state, busy: true };
  try {
    return await work(abort);
  } catch (error) {
    if (!abort.aborted) opening.value = { ...state, failure: failureOf(error), busy: false };
    return undefined;
  }
}
