/**
 * Keeps the page and its address in step. Each change of problem or of view adds an entry to the
 * browser's history; edits and steps rewrite that entry. An entry for the user's own work also
 * remembers its *slot*, the name under which it is saved. Saved work holds what no link can:
 * unfinished typing, and problems of any size. `paper` is the default example, from the paper that
 * describes the method.
 */
import { batch, computed, effect, untracked } from "@preact/signals";
import { lang, loadLanguage } from "../i18n";
import { paper } from "../model/examples/example";
import { PINS } from "../model/pins";
import { InputError } from "../model/plain";
import { readAddress, runAddress, writeAddress, type Address } from "./address";
import { guardSlot, slotOfEntry, writeEntry } from "./entry-slot";
import { isLasting, notice, notLoaded, shorten } from "./notice";
import { shownState } from "./saved/slots";
import { workToRemindOf } from "./saved/store";
import { currentView, place, type ViewName } from "./view";
import {
  commit,
  editCount,
  keepPaperOrder,
  replaceWork,
  runOptions,
  stepNumber,
  withOptions,
  work,
  workOfExample,
  type Work,
} from "./work";

/**
 * The time between two rewrites of the address, in milliseconds. Some browsers refuse more than
 * about three a second.
 */
const REWRITE_MS = 350;

/** Whether storage has refused the work on the page, so that its slot is older than its address. */
const isOnlyInAddress = computed(() => shownState()?.fallback === "address");

/** All that the current entry of the history depends on. Each change gives a new object. */
const pageState = computed(() => ({
  work: work.value,
  options: runOptions.value,
  step: stepNumber.value,
  place: place.value,
  language: lang.value,
  isOnlyInAddress: isOnlyInAddress.value,
}));

type PageState = typeof pageState.value;

/** The page as it was when the entry was last read or written; none if the entry may be stale. */
let recordedState: PageState | undefined;
/** Whether the address came with a language. If so, every rewrite names one too. */
let addressHasLanguage = false;
/**
 * Counts the moves through history, so that a slow read or write does not land on a later entry.
 */
let navigationCount = 0;
/** Whether an address is being read. It must not be rewritten meanwhile. */
let isOpening = false;
/** What `followWork` saw last. It makes no new entry for work that came from the address. */
let lastSeen: { work: Work; view: ViewName; editCount: number };

function markSeen(): void {
  lastSeen = { work: work.peek(), view: currentView.peek(), editCount: editCount() };
}

/** What stays the same through the edits of one problem. */
const identityOf = ({ slot, example, roster, problem }: Work) =>
  slot ?? example ?? roster ?? problem;

/** The work that the current entry of the history stands for, or why there is none. */
async function findWork(address: Address): Promise<Work | InputError> {
  const slot = slotOfEntry();
  const { kind, value } = address.source ?? { kind: "example", value: paper.id };
  const hasAdditions = address.planning !== undefined || PINS.some((pin) => address[pin]);
  if (slot === undefined && kind === "example" && value === paper.id && !hasAdditions) {
    return withOptions(workOfExample(paper), address.options);
  }
  try {
    const { workOfEntry } = await import("./linked").catch(notLoaded);
    return await workOfEntry(address, slot);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The address's pins (bookings to accept or refuse) that name no item of the problem it opened. */
function unknownPins(address: Address, { slot, problem }: Work): string[] {
  if (slot !== undefined) return [];
  return PINS.flatMap((pin) =>
    (address[pin] ?? []).filter((item) => !problem.items[item - 1]).map((item) => `${pin}=${item}`),
  );
}

/** Shows what the address names. `isPageLoad` is set for the one that the page was loaded with. */
async function openAddress(isPageLoad: boolean): Promise<void> {
  navigationCount++;
  const navigation = navigationCount;
  isOpening = true;
  const { address, unknownParts } = readAddress(location.hash);
  if (address.language) await loadLanguage(address.language);
  const workOrError = await findWork(address);
  if (navigation !== navigationCount) return;
  batch(() => {
    if (workOrError instanceof InputError) {
      if (isPageLoad) replaceWork(workOfExample(paper));
      notice.value = { kind: "unreadable", cause: workOrError.text };
    } else {
      if (address.step > 0) keepPaperOrder(workOrError);
      if (isPageLoad) replaceWork(workOrError);
      else if (workOrError !== work.peek()) commit(workOrError);
      stepNumber.value = address.step;
      const parts = [...unknownParts, ...unknownPins(address, workOrError)].map(shorten);
      notice.value = parts.length > 0 ? { kind: "unknownParts", parts } : undefined;
    }
    place.value = { view: address.view, lesson: address.lesson };
    markSeen();
    // A reload may have come between an edit and the rewrite that follows it.
    const { slot } = work.peek();
    const mayBeStale = isPageLoad && slot !== undefined && slot === slotOfEntry();
    recordedState = mayBeStale ? undefined : pageState.peek();
    addressHasLanguage = address.language !== undefined;
    isOpening = false;
  });
}

/** Whether the entry describes the page. The language counts only in an address that names it. */
function isRecorded(): boolean {
  const current = pageState.peek();
  const fields = Object.keys(current) as (keyof PageState)[];
  return fields.every(
    (field) =>
      recordedState?.[field] === current[field] || (field === "language" && !addressHasLanguage),
  );
}

/**
 * Adds an entry to the history for another problem or view. It is added at once, so that Back never
 * skips it, and `rewriteEntry` fills in its address later.
 */
function pushEntry({ slot }: Work): void {
  navigationCount++;
  isOpening = false;
  notice.value = undefined;
  writeEntry("pushState", slot, slot === undefined ? location.href : `#work=${slot}`);
}

/**
 * The address for this state of the page. If the code that makes links cannot be loaded, the
 * address has no source, as for a problem too large for a link.
 */
async function addressOfPage({ work: shown, options, step }: PageState): Promise<Address> {
  const run = runAddress(options, step);
  if (shown.example && !shown.planning) {
    return { ...run, source: { kind: "example", value: shown.example.id } };
  }
  const linked = await import("./linked").catch(() => undefined);
  return linked ? linked.addressOf({ ...shown, options }, step) : run;
}

/** Brings the current entry of the history up to date with the page. */
async function rewriteEntry(): Promise<void> {
  const navigation = navigationCount;
  const current = pageState.peek();
  const { slot, example } = current.work;
  const address = await addressOfPage(current);
  if (navigation !== navigationCount) return;
  const source = address.source ?? { kind: "work" as const, value: slot ?? "" };
  // The lesson has problems of its own, so its address leaves out the default example. Any other
  // problem is named, or Back or a reload could lose it.
  const isImplied = current.place.lesson !== undefined && example === paper;
  const hash = writeAddress({
    ...address,
    ...current.place,
    source: isImplied ? undefined : source,
    language: addressHasLanguage ? current.language : undefined,
  });
  // An entry with a slot opens that slot and ignores its address, so a stale slot is left out.
  writeEntry("replaceState", current.isOnlyInAddress && address.source ? undefined : slot, hash);
  recordedState = current;
}

/** From here on, adds or rewrites an entry of the history whenever the page changes. */
function followWork(): void {
  let isRewriting = false;
  const keepRewriting = async () => {
    if (isRewriting) return;
    isRewriting = true;
    try {
      while (!isOpening && !isRecorded()) {
        await rewriteEntry();
        await new Promise((resolve) => setTimeout(resolve, REWRITE_MS));
      }
    } finally {
      isRewriting = false;
    }
  };
  effect(() => {
    const current = pageState.value.work;
    if (currentView.value === "embed") return;
    const isEdit = editCount() !== lastSeen.editCount;
    if (isEdit && current.slot !== undefined && !isLasting(notice.peek())) {
      notice.value = undefined;
    }
    const isAnotherProblem = isEdit && identityOf(current) !== identityOf(lastSeen.work);
    if (isAnotherProblem || currentView.value !== lastSeen.view) {
      pushEntry(current);
    } else if (current.slot !== undefined && current.slot !== lastSeen.work.slot) {
      // The work has moved to a copy of its slot, and a reload must find it there at once.
      navigationCount++;
      const source = { kind: "work" as const, value: current.slot };
      const hash = writeAddress({ source, options: {}, step: 0, ...place.peek() });
      writeEntry("replaceState", current.slot, hash);
    }
    markSeen();
    void keepRewriting();
  });
}

/** Rebuilds the example on show whenever the language changes, so that its names are translated. */
function translateExamples(): void {
  let language = lang.peek();
  lang.subscribe((next) => {
    const { example } = work.peek();
    if (next !== language && example && !isOpening) {
      untracked(() =>
        replaceWork({ ...work.value, problem: workOfExample(example).problem }, stepNumber.value),
      );
    }
    language = next;
  });
}

/**
 * Starts saving once there is work of the user's own. The form and the planners import the code for
 * that, so after an edit in them saving needs no network. After an edit in the picture alone, that
 * code may still have to be fetched.
 */
function saveOwnWork(): void {
  const hasOwnWork = computed(() => work.value.slot !== undefined);
  effect(() => {
    if (!hasOwnWork.value) return;
    import("./saved/saving").then(
      (saving) => saving.keepSaving(),
      () => (notice.value = { kind: "notSaving" }),
    );
  });
}

/** Reminds a user who arrives at an example or a link that their own work is still saved. */
async function offerSavedWork(): Promise<void> {
  const initialWork = work.peek();
  if (initialWork.slot !== undefined || notice.peek()) return;
  const initialEditCount = editCount();
  const latest = await workToRemindOf();
  if (latest && editCount() === initialEditCount) notice.value = { kind: "reminder", latest };
}

/** Opens what the address names, and from then on follows the address and saves the work. */
export async function openPage(): Promise<void> {
  // An embedded page leaves the storage and the history to its host.
  const isEmbedded = readAddress(location.hash).address.view === "embed";
  if (!isEmbedded) guardSlot();
  // The address may change while it is being read.
  let hash;
  do {
    hash = location.hash;
    await openAddress(true);
  } while (hash !== location.hash);
  addEventListener("popstate", () => void openAddress(false));
  followWork();
  translateExamples();
  saveOwnWork();
  if (!isEmbedded) void offerSavedWork();
}
