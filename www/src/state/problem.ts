/** The problem on the page, what goes with it, and the history of its edits. */
import { batch, computed, signal } from "@preact/signals";
import type { Problem, RunOptions, Text } from "../../pkg/ladder_knapsack";
import { toPlain, type PlainProblem } from "./plain";
import type { Sides } from "./tableau";

export interface ExampleInfo {
  readonly id: string;
  readonly title: Text;
  readonly story: Text;
  /** A remark on a step, by its number; 0 is the equal split. */
  readonly notes?: Readonly<Record<number, Text>>;
  /** The paper's numbers for a step's two-limit objective and for its split, by the step's number. */
  readonly equations?: Readonly<Record<number, { objective: number; split?: number }>>;
}

/** Typing that does not parse, by the path of its field, such as `limits[2].to`. */
export type Drafts = Readonly<Record<string, string>>;

/** All that one undo brings back. */
export interface Work {
  readonly problem: PlainProblem;
  readonly drafts: Drafts;
  readonly options: RunOptions;
  /** The example that the problem still is. */
  readonly example?: ExampleInfo | undefined;
  /** Which limits are a tableau's rows and columns, where the form has laid them out. */
  readonly sides?: Sides | undefined;
}

const MOST_UNDOS = 200;
/** Every edit keeps an array as long as the problem, so large problems get a shorter history. */
const MOST_ENTRIES_KEPT = 10_000_000;

const current = signal<Work>({ problem: { goal: "max", items: [], limits: [] }, drafts: {}, options: {} });
const past = signal<readonly Work[]>([]);
const future = signal<readonly Work[]>([]);
let openGroup: string | undefined;

export const work = computed(() => current.value);
/** The last well-formed problem. It is never changed in place, and the solver may still refuse it. */
export const problem = computed(() => current.value.problem);
export const drafts = computed(() => current.value.drafts);
/** Some typing does not parse, so `problem` is not what the form shows and its result would be stale. */
export const unfinished = computed(() => Object.keys(drafts.value).length > 0);
export const runOptions = computed(() => current.value.options);
export const example = computed(() => current.value.example);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);
/** The wanted step of the run. It returns to 0 when the problem or the options change. */
export const stepNumber = signal(0);

function show(next: Work): void {
  const before = current.peek();
  if (next.problem !== before.problem || next.options !== before.options) stepNumber.value = 0;
  current.value = next;
}

/** Makes `next` the work. Changes in a row with the same `group`, such as one drag, are undone together. */
export function commit(next: Work, group?: string): void {
  const before = current.peek();
  const size = before.problem.items.length + before.problem.limits.length;
  const depth = Math.min(MOST_UNDOS, Math.ceil(MOST_ENTRIES_KEPT / (size + 1)));
  batch(() => {
    if (group === undefined || group !== openGroup) past.value = [...past.peek(), before].slice(-depth);
    future.value = [];
    show(next);
  });
  openGroup = group;
}

/** The next change starts a new undo step, whatever its group. */
export function endGroup(): void {
  openGroup = undefined;
}

/** Replaces the work and leaves the history alone. */
export function replaceWork(next: Work, step = 0): void {
  batch(() => {
    show(next);
    stepNumber.value = step;
  });
  endGroup();
}

/** `before` with another problem: it is no longer an example, and given splits no longer fit. */
export function withProblem(before: Work, next: PlainProblem): Work {
  if (next === before.problem) return before;
  const { splits, ...options } = before.options;
  return { ...before, problem: next, example: undefined, options: splits ? options : before.options };
}

/** Applies an edit that keeps the numbering of items and limits. `edit` returns a changed copy. */
export function editProblem(edit: (problem: PlainProblem) => PlainProblem, group?: string): void {
  const before = current.peek();
  const next = withProblem(before, edit(before.problem));
  if (next !== before) commit(next, group);
}

/** Opens another problem, in any form of the format; undo returns to this one. Throws a `ShapeError`. */
export function loadProblem(source: Problem): void {
  commit({ problem: toPlain(source), drafts: {}, options: {} });
}

/** Changes the method's options. A run with given splits becomes a run by the method's own rule. */
export function setRunOptions(change: Pick<RunOptions, "pairs" | "stop">): void {
  const before = current.peek();
  const { splits, ...options } = before.options;
  commit({ ...before, options: { ...options, ...change }, example: splits ? undefined : before.example });
}

function travel(from: typeof past, to: typeof past): void {
  const next = from.peek().at(-1);
  if (!next) return;
  batch(() => {
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), current.peek()];
    show(next);
  });
  endGroup();
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
