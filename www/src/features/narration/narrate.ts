// A step in plain words, with its own numbers.
import type { ChainStep, DoneStep, PairStep, Solution } from "#wasm";
import { formatList, formatNumber } from "../../i18n";
import { formatExact, formatRounded } from "../../i18n/exact";
import { itemLabel, limitList } from "../../model/names";
import type { Scene } from "../../session/run";
import { say } from "./sentences";

export interface Narration {
  title: string;
  text: string;
  /** One sentence for each beat of the animation. */
  beats?: { name: string; text: string }[];
}

const MOST_NAMES = 4;

const items = ({ problem }: Scene, numbers: readonly number[], most = MOST_NAMES) =>
  formatList(numbers, (item) => itemLabel(problem, item), most);

export function narrate(scene: Scene, firstBound: number | undefined, answer: Solution | null): Narration {
  const { step, problem, after } = scene;
  if (answer?.status === "infeasible" || answer?.status === "unbounded") return noOptimum(scene, answer);
  if (step?.kind === "pair") return pairStep(scene, step);
  if (step?.kind === "chain") return chainStep(scene, step);
  if (step?.kind === "done") return done(scene, step);
  const bound = after ? formatExact(after.exactBound, after.denominator) : formatRounded(firstBound ?? 0);
  const disputed = after?.items.flatMap((status, index) => (status === "disputed" ? [index + 1] : [])) ?? [];
  return {
    title: say.startTitle,
    text: `${say.start(problem.goal)} ${say.startBound(problem.goal, bound, items(scene, disputed))}`,
  };
}

function pairStep(scene: Scene, step: PairStep): Narration {
  const { goal } = scene.problem;
  const exact = (numerator: bigint) => formatExact(numerator, step.denominator);
  const chosen = step.items.filter((_, index) => step.x[index]);
  const outcome =
    step.gain === 0n ? say.boundStays(exact(step.exactBound)) : say.boundMoves(goal, exact(step.gain), exact(step.exactBound));
  const texts = [
    say.merge(step.shared.length),
    say.choose(items(scene, chosen, 7), exact(step.optimum)),
    step.given ? say.givenSplit : say.split(exact(step.prices[0]), exact(step.prices[1])),
  ];
  return {
    title: limitList(scene.problem, step.limits),
    text: `${say.pair(items(scene, step.disputed), exact(step.optimum), step.shared.length)} ${outcome}`,
    beats: texts.map((text, index) => ({ name: say.pairBeats[index]!, text })),
  };
}

function chainStep(scene: Scene, step: ChainStep): Narration {
  const exact = (numerator: bigint) => formatExact(numerator, step.denominator);
  const moves = say.pricesMove(limitList(scene.problem, step.rise), limitList(scene.problem, step.fall));
  const outcome = say.boundMoves(scene.problem.goal, exact(step.gain), exact(step.exactBound));
  const texts = [say.findChain, moves, say.chainSplit];
  return {
    title: say.chainTitle,
    text: `${say.stuck[step.cause]} ${moves} ${outcome}`,
    beats: texts.map((text, index) => ({ name: say.chainBeats[index]!, text })),
  };
}

function done(scene: Scene, { solution }: DoneStep): Narration {
  if (solution.status !== "optimal") return noOptimum(scene, solution);
  const { before } = scene;
  const total = formatNumber(solution.objective);
  const gap = before ? Math.abs(before.bound - solution.objective) : Infinity;
  const close = before && gap > 1e-9 * before.unit && gap < before.unit;
  return {
    title: say.doneTitle(total),
    text: close
      ? say.gapUnderUnit(
          formatExact(before.exactBound, before.denominator, 2 + Math.max(0, -Math.floor(Math.log10(before.unit)))),
          formatNumber(before.unit),
          total,
        )
      : say.boundMet(total),
  };
}

function noOptimum(scene: Scene, solution: Solution): Narration {
  if (solution.status === "infeasible")
    return {
      title: say.infeasibleTitle,
      text: say.infeasible(limitList(scene.problem, solution.conflict), solution.conflict.length),
    };
  return {
    title: say.unboundedTitle,
    text: solution.status === "unbounded" ? say.unbounded(itemLabel(scene.problem, solution.item)) : "",
  };
}
