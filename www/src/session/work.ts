/**
 * The *work*: the problem on the page and all that goes with it, and the history of its edits. The
 * *run* is the decomposition's steps on that problem. *Preset splits* (`options.splits`) dictate
 * its first steps, so that an example can replay the run that the paper prints.
 */
import { batch, computed, signal } from "@preact/signals";
import type { RunOptions, Shares, Text } from "#wasm";
import { say } from "../i18n";
import type { Example } from "../model/examples/example";
import { sizeOf, type PlainProblem } from "../model/plain";
import type { Planning } from "../model/planning";
import type { TypedRoster } from "../model/roster";
import type { Source } from "../model/source";
import type { Sides } from "../model/tableau";

/** Typing that does not parse, and why. */
export interface Draft {
  readonly text: string;
  readonly fault: Text;
}

/** The drafts, by the path of their field, such as `limits[2].to`. */
export type Drafts = Readonly<Record<string, Draft>>;

/**
 * How the form spells the matrix: limits have ranges of items, or lists of items, or items have
 * ranges of limits.
 */
export type Layout = "rows" | "lists" | "columns";

/**
 * The state that one undo brings back. Saved work keeps any field that is added here, if it is
 * plain JSON.
 */
export interface Work {
  readonly problem: PlainProblem;
  readonly drafts: Drafts;
  readonly options: RunOptions;
  /** The built-in example that the problem came from, until it is edited. */
  readonly example?: Example | undefined;
  /** Which limits are a tableau's rows and columns, where the form has laid them out. */
  readonly sides?: Sides | undefined;
  /** The layout that the user works in, for when the problem itself does not tell. */
  readonly layout?: Layout | undefined;
  /** The table that the items were read from. */
  readonly source?: Source | undefined;
  /** The roster that the problem is made from. */
  readonly roster?: TypedRoster | undefined;
  /** For a plan of bookings: the named rooms, the chosen columns and the previous plan. */
  readonly planning?: Planning | undefined;
  /** The best selection that a search of this problem has found, to go on from after a reload. */
  readonly incumbent?: readonly number[] | undefined;
  /** The name under which it is saved. An example or a link has none until its first edit. */
  readonly slot?: string | undefined;
}

/** The most steps of undo. */
const MAX_UNDOS = 200;
/**
 * The most items and limits in all steps of undo together. Every edit keeps an array as long as the
 * problem, so large problems get a shorter history.
 */
const MAX_ENTRIES_KEPT = 10_000_000;

const current = signal<Work>({
  problem: { goal: "max", items: [], limits: [] },
  drafts: {},
  options: {},
});
/** The steps of undo, the latest last. */
const past = signal<readonly Work[]>([]);
/** The steps of redo, the next last. */
const future = signal<readonly Work[]>([]);
/**
 * The `group` of the last `commit`, until `endGroup`. More changes in it share one step of undo.
 */
let openGroup: string | undefined;
let editCounter = 0;

/** How many edits, undos and redos there have been. Work that is replaced or amended adds none. */
export const editCount = () => editCounter;

export const work = computed(() => current.value);
/**
 * The last well-formed problem. It is never changed in place, and the solver may still refuse it.
 */
export const problem = computed(() => current.value.problem);
export const drafts = computed(() => current.value.drafts);
/**
 * Whether some typing does not parse. Then `problem` is not what the form shows, and its result
 * would be stale.
 */
export const hasDrafts = computed(() => Object.keys(drafts.value).length > 0);
const givenOptions = computed(() => current.value.options);
/**
 * The problem, if any, whose run in the paper's order of pairs has turned out too long to watch. It
 * is run with the best pairs first instead, unless the user has chosen an order.
 */
export const longRunning = signal<PlainProblem | null>(null);
const prefersBestPairs = computed(
  () => longRunning.value === problem.value && givenOptions.value.pairs === undefined,
);
/**
 * The learner's own split of the values into shares, from which the run starts in place of the
 * equal one. It is cleared when the problem changes, and is neither saved nor put in a link.
 */
export const ownShares = signal<Shares | undefined>(undefined);
/** The options that the run uses: the work's, with `longRunning` and `ownShares` applied. */
export const runOptions = computed((): RunOptions => {
  const given = givenOptions.value;
  const options: RunOptions = prefersBestPairs.value ? { ...given, pairs: "best" } : given;
  const shares = ownShares.value;
  // The preset splits of the paper's printed run do not fit other shares, so they are left out.
  return shares ? { pairs: options.pairs, stop: options.stop, shares } : options;
});
export const example = computed(() => current.value.example);
export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);
/**
 * The step of the run that the user has asked to see. It returns to 0 when the problem or the
 * options change.
 */
export const stepNumber = signal(0);

/** 64 random bits as text, to name a slot or a tab. */
export const randomId = () => crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);

/** The problems that can be opened again from their address: unedited examples and links. */
const addressableProblems = new WeakSet<PlainProblem>();

/** Marks an example or a link, which needs no saving until it is edited. */
export function fromAddress(opened: Work): Work {
  addressableProblems.add(opened.problem);
  return opened;
}

/** An example as work, with its names in the current language. */
export const workOfExample = (opened: Example): Work =>
  fromAddress({
    problem: { title: say(opened.title), ...opened.build() },
    drafts: {},
    options: opened.options ?? {},
    example: opened,
  });

/**
 * The problems whose address named a step. That step's number assumes the paper's order of pairs.
 */
const pinnedToPaperOrder = new WeakSet<PlainProblem>();

/** Keeps the page from choosing another order of pairs for this work. */
export function keepPaperOrder({ problem: opened }: Work): void {
  pinnedToPaperOrder.add(opened);
}

/**
 * Whether the page may choose the order of pairs: the problem is the user's own, neither they nor
 * an address has chosen, and the option `stop` is not "limit".
 */
export const mayChoosePairOrder = (candidate: PlainProblem, { pairs, stop }: RunOptions): boolean =>
  pairs === undefined &&
  stop !== "limit" &&
  !addressableProblems.has(candidate) &&
  !pinnedToPaperOrder.has(candidate);

/**
 * Puts work on the page. Work that no address would bring back gets a slot here, and so is saved.
 */
function show(given: Work): void {
  const before = current.peek();
  // An edit copies the work, and with it a selection that may no longer be feasible.
  const isStale =
    given.incumbent && given.incumbent === before.incumbent && given.problem !== before.problem;
  const next = isStale ? { ...given, incumbent: undefined } : given;
  if (next.problem !== before.problem || next.options !== before.options) stepNumber.value = 0;
  if (next.problem !== before.problem) ownShares.value = undefined;
  const isRecoverable =
    next.slot !== undefined ||
    (addressableProblems.has(next.problem) && Object.keys(next.drafts).length === 0);
  current.value = isRecoverable ? next : { ...next, slot: randomId() };
}

/**
 * Makes `next` the work. Changes in a row with the same `group`, such as one drag, are undone
 * together.
 */
export function commit(next: Work, group?: string): void {
  const before = current.peek();
  const depth = Math.min(MAX_UNDOS, Math.ceil(MAX_ENTRIES_KEPT / (sizeOf(before.problem) + 1)));
  editCounter++;
  batch(() => {
    if (group === undefined || group !== openGroup)
      past.value = [...past.peek(), before].slice(-depth);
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
  // An example in another language has the same numbers.
  const isSameExample = next.example !== undefined && next.example === current.peek().example;
  const shares = ownShares.peek();
  batch(() => {
    show(next);
    if (isSameExample) ownShares.value = shares;
    stepNumber.value = step;
  });
  endGroup();
}

/**
 * Adds something derived to the work, such as a better plan that a search has found. It is saved if
 * the work has a slot, and put in the address if links carry that field. It makes no step of undo
 * and no earlier version.
 */
export function amendWork(change: Partial<Work>): void {
  current.value = { ...current.peek(), ...change };
}

/**
 * The work `before` after an edit. It becomes the user's own: it gets a slot, and loses any preset
 * splits. An example stops being one, and its title gains "(edited)".
 */
export function edited(before: Work, change: Partial<Work>): Work {
  const { splits, ...options } = before.options;
  // An edited problem does not match its roster, so it gets a new slot and the roster keeps the
  // old.
  const slot = before.roster ? undefined : before.slot;
  const next = {
    ...before,
    roster: undefined,
    slot: slot ?? randomId(),
    example: undefined,
    options: splits ? options : before.options,
    ...change,
  };
  const { title } = next.problem;
  if (!before.example || title !== before.problem.title) return next;
  return {
    ...next,
    problem: {
      ...next.problem,
      title: say({ en: `${title} (edited)`, ru: `${title} (изменено)` }),
    },
  };
}

/** Applies an edit that keeps the numbering of items and limits. `edit` returns a changed copy. */
export function editProblem(edit: (problem: PlainProblem) => PlainProblem, group?: string): void {
  const before = current.peek();
  const next = edit(before.problem);
  if (next !== before.problem) commit(edited(before, { problem: next }), group);
}

/** Opens another problem; undo returns to this one. */
export function loadProblem(opened: PlainProblem): void {
  commit({ problem: opened, drafts: {}, options: {} });
}

export type MethodOptions = Pick<RunOptions, "pairs" | "stop">;

/** `before` with other options. An example with preset splits then stops being that example. */
export function withOptions(before: Work, change: MethodOptions): Work {
  const { splits, ...options } = before.options;
  const { pairs = options.pairs, stop = options.stop } = change;
  if (pairs === options.pairs && stop === options.stop) return before;
  return {
    ...before,
    options: { ...options, ...change },
    example: splits ? undefined : before.example,
  };
}

export function setRunOptions(change: MethodOptions): void {
  const next = withOptions(current.peek(), change);
  if (next !== current.peek()) commit(next);
}

/** Takes the latest work off the stack `from` and shows it, and pushes the present work on `to`. */
function moveInHistory(from: typeof past, to: typeof past): void {
  const next = from.peek().at(-1);
  if (!next) return;
  editCounter++;
  batch(() => {
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), current.peek()];
    show(next);
  });
  endGroup();
}

export const undo = () => moveInHistory(past, future);
export const redo = () => moveInHistory(future, past);
