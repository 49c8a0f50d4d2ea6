// Puts a frame into words. A step of the decomposition is shown in phases called beats, and a frame
// is the run's state at the end of one beat (see `Frame` and `Beat` in src/wasm/types/run.d.ts).
// The `acting` limits are the one or two that the step solves together, and `joint` is their joint
// problem. The `touched` limits are all those that the step may change. Every number and claim
// comes from the frame that the picture draws too, and tests/logic/narration.spec.js checks the
// words against it.
import type { Beat, Frame } from "#wasm";
import { formatNumber } from "../../i18n";
import { formatBound, formatExact, toNumber } from "../../i18n/exact";
import { holdingsOf, mergedShare, rowOf } from "../../model/frames";
import type { PlainProblem } from "../../model/plain";
import { decimalsToShow, equation } from "./arithmetic";
import { itemMention, itemMentions, limitMentions } from "./mentions";
import { sentences } from "./sentences";

/** The most limits whose sums are written out at the start. */
const MAX_TERMS = 4;
/** The most items of a pair's choice that are listed. */
const MAX_CHOSEN = 8;

/** What the words need besides the frame. */
export interface NarrationContext {
  problem: PlainProblem;
  /** Whether the run starts from the learner's own shares. */
  ownSplit: boolean;
}

/** A beat's sentences, with `false` or `undefined` in place of each that does not apply. */
type OptionalSentences = (string | false | undefined)[];

/** The sentences of a frame's beat. Items and limits appear as the placeholders of mentions.ts. */
export function narrate(frame: Frame, context: NarrationContext): string[] {
  const candidates = NARRATORS[frame.beat](frame, context);
  return candidates.filter((sentence) => typeof sentence === "string");
}

const exact = ({ state }: Frame, numerator: bigint) => formatExact(numerator, state.denominator);
const boundOf = ({ state }: Frame) => formatBound(state, state.unit);

/**
 * A sentence such as "Limit 2 takes x₅, but Limit 1 leaves it", if the touched limits disagree on
 * `frame.item`, the item that the narration uses as its example.
 */
export function describeDispute(frame: Frame): string | undefined {
  if (frame.item === null) return undefined;
  const holdings = holdingsOf(frame, frame.item, frame.touched);
  const counts = holdings.map(({ taken }) => taken);
  const limitsTaking = (copies: number) => {
    const limits = holdings.filter(({ taken }) => taken === copies).map(({ limit }) => limit);
    return { names: limitMentions(limits), size: limits.length, copies };
  };
  const maxCopies = Math.max(...counts);
  const minCopies = Math.min(...counts);
  if (maxCopies === minCopies) return undefined;
  return sentences.dispute(
    itemMention(frame.item),
    limitsTaking(maxCopies),
    limitsTaking(minCopies),
  );
}

/** An equation that adds up the optima of the acting limits. */
function sumOfOptima(frame: Frame): string {
  const sums = frame.acting.map((limit) => rowOf(frame, limit).optimum);
  return equation(sums, frame.joint!.total, frame.state.denominator);
}

function boundChange(frame: Frame, { problem }: NarrationContext): string {
  if (frame.gain === 0n) return sentences.boundStays(boundOf(frame));
  return sentences.boundMoves(problem.goal, exact(frame, frame.gain), boundOf(frame));
}

/** Says whether the acting limits take the example item, or is `false` if the frame has none. */
function itemOutcome(frame: Frame): string | false {
  if (frame.item === null) return false;
  const [holding] = holdingsOf(frame, frame.item, frame.acting);
  return sentences.itemOutcome(itemMention(frame.item), holding!.taken);
}

/** Before the first step: the starting split, and its bound. */
function narrateStart(
  frame: Frame,
  { problem: { goal }, ownSplit }: NarrationContext,
): OptionalSentences {
  const { limits, exactBound, denominator } = frame.state;
  const sums = limits.map(({ optimum }) => optimum);
  // The bound also counts any items that are in no limit, and a large frame has no rows at all.
  const addsUp = sums.reduce((total, sum) => total + sum, 0n) === exactBound;
  const isShort = sums.length > 1 && sums.length <= MAX_TERMS;
  const bound = boundOf(frame);
  const disputeText = describeDispute(frame);
  return [
    ownSplit ? sentences.ownStart(goal) : sentences.start(goal),
    sentences.startBound(
      goal,
      addsUp && isShort ? equation(sums, exactBound, denominator, bound) : bound,
    ),
    disputeText !== undefined && sentences.disagreement(disputeText),
  ];
}

/** A pair step's first beat: the two limits add up their shares. */
function narrateMerge(frame: Frame, { problem }: NarrationContext): OptionalSentences {
  const disputeText = describeDispute(frame);
  const opening = [
    disputeText && `${disputeText}.`,
    sentences.alone(problem.goal, sumOfOptima(frame)),
  ];
  if (frame.item === null) return opening;
  const shares = holdingsOf(frame, frame.item, frame.acting).map(({ share }) => share);
  const sum = equation(shares, mergedShare(frame, frame.item)!, frame.state.denominator);
  return [...opening, sentences.merge(itemMention(frame.item), sum)];
}

/** A pair step's second beat: the two limits choose together, which may improve the bound. */
function narrateChoose(frame: Frame, context: NarrationContext): OptionalSentences {
  const { problem } = context;
  const { items, total } = frame.joint!;
  const { denominator } = frame.state;
  const takenOf = (item: number) => holdingsOf(frame, item, frame.acting)[0]!.taken;
  // A list of names, or of several copies, would be too long to take in.
  const isBrief = (item: number) => !problem.items[item - 1]!.name && takenOf(item) === 1;
  const chosen = items.filter((item) => takenOf(item) > 0);
  const isListed = chosen.length > 0 && chosen.length <= MAX_CHOSEN && chosen.every(isBrief);
  const optimum = formatExact(
    total,
    denominator,
    decimalsToShow(toNumber(frame.gain, denominator)),
  );
  const list = isListed ? itemMentions(chosen, MAX_CHOSEN) : "";
  return [
    frame.gain === 0n
      ? sentences.sameTogether(optimum, list)
      : sentences.together(problem.goal, optimum, list),
    !isListed && itemOutcome(frame),
    boundChange(frame, context),
  ];
}

/** A pair step's last beat: the two limits split their common items again. */
function narrateSplit(frame: Frame, { problem }: NarrationContext): OptionalSentences {
  return [
    frame.beat === "given" ? sentences.givenSplit : sentences.split,
    sentences.agreed(problem.goal, sumOfOptima(frame)),
    frame.gain === 0n && sentences.opensTheWay,
  ];
}

/** A pool step's first beat: the other limits lend their margins (shares less prices). */
function narrateGather(frame: Frame): OptionalSentences {
  const item = frame.item!;
  const { items, lent } = frame.joint!;
  const disputeText = describeDispute(frame);
  const holders = holdingsOf(frame, item).map(({ limit }) => limit);
  const lenders = holders.filter((limit) => !frame.acting.includes(limit));
  const merged = exact(frame, mergedShare(frame, item)!);
  const loan = exact(frame, lent[items.indexOf(item)]!);
  return [
    disputeText && `${disputeText}.`,
    frame.touched.length > frame.acting.length && sentences.margins,
    lenders.length > 0
      ? sentences.lent(limitMentions(lenders), loan, itemMention(item), merged)
      : sentences.nothingLent(itemMention(item), merged),
  ];
}

/** A pool step's second beat: the acting limits choose again, which gives their new prices. */
function narrateReprice(frame: Frame): OptionalSentences {
  const [first, second] = frame.acting.map((limit) => exact(frame, rowOf(frame, limit).price));
  return [
    second ? sentences.pairPrices(first!, second) : sentences.ownPrice(first!),
    itemOutcome(frame),
  ];
}

/** The last beat of a pool step or a chain step: the values are split again by the prices. */
function narrateDeal(frame: Frame, context: NarrationContext): OptionalSentences {
  return [sentences.splitByPrices, boundChange(frame, context)];
}

/** A chain step's first beat: why pair steps are not enough. */
function narrateChainStart(frame: Frame): OptionalSentences {
  const reason = frame.beat === "stall" ? sentences.pairsStalled : sentences.pairsSlow;
  return [reason, sentences.readPrices];
}

/** A chain step's second beat: which prices rise and which fall. */
function narratePriceMove({ rise, fall }: Frame): OptionalSentences {
  if (rise.length + fall.length === 0) return [sentences.pricesStay];
  return [sentences.pricesMove(limitMentions(rise), limitMentions(fall))];
}

/** The first beat of the run's end: the selection, and why none is better. */
function narrateStop(frame: Frame, { problem }: NarrationContext): OptionalSentences {
  const { bound, best, unit } = frame.state;
  const total = formatNumber(best!);
  return [
    sentences.selection(total),
    bound === best
      ? sentences.boundMet
      : sentences.gapUnderUnit(problem.goal, boundOf(frame), formatNumber(unit)),
  ];
}

/** The run's last beat: a split whose bound equals the optimum. */
function narrateProof(frame: Frame, { problem }: NarrationContext): OptionalSentences {
  const { tied } = frame;
  return [
    sentences.proof(problem.goal, boundOf(frame)),
    tied.length > 0 && sentences.tied(itemMentions(tied)),
  ];
}

/** For each beat, the function that puts it into words. */
const NARRATORS: Record<Beat, (frame: Frame, context: NarrationContext) => OptionalSentences> = {
  start: narrateStart,
  before: () => [],
  merge: narrateMerge,
  choose: narrateChoose,
  split: narrateSplit,
  given: narrateSplit,
  gather: narrateGather,
  reprice: narrateReprice,
  return: narrateDeal,
  stall: narrateChainStart,
  crawl: narrateChainStart,
  move: narratePriceMove,
  deal: narrateDeal,
  stop: narrateStop,
  proof: narrateProof,
};
