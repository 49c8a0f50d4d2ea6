// A scene as the numbers that the staircase, the timeline and the tableau all draw, at any moment of a step.
import type { LimitState, PairStep, RunState } from "#wasm";
import { formatNumber } from "../../i18n";
import { formatCompact, formatFraction, notation, toNumber } from "../../i18n/exact";
import { isWeighted, termsOf } from "../../model/incidence";
import type { PlainProblem } from "../../model/plain";
import { isSearched, type Scene } from "../../session/run";
import { AT_REST, inMotion, mix, motion, type Motion } from "./motion";

export type Status = RunState["items"][number];

export interface Selection {
  x: ArrayLike<number>;
  used: ArrayLike<number>;
  prices: ArrayLike<number>;
}

/** A number that may be on its way between two exact ones. */
export interface Amount {
  value: number;
  exact: bigint | null;
}

export interface Cell {
  item: number;
  share: Amount;
  /** How much the step has changed the share so far. */
  change: number;
  /** The copies taken, and from 0 to 1 how far the cell has turned to show it. */
  taken: number;
  fill: number;
}

export interface Row {
  limit: number;
  cells: Cell[];
  /** What it takes, with each copy counted for its weight. */
  count: number;
  /** A threshold among the shares during the run, and the optimum's price at its end. */
  price: Amount | null;
  /** Null at the end of the run, when the selection no longer comes from the shares. */
  optimum: Amount | null;
}

export interface Range {
  least: number;
  most: number;
}

/** A problem with no run, in the shape of a run's state: each cell holds its weight in place of a share. */
export function stateWithoutRun(problem: PlainProblem): RunState {
  const limits = problem.limits.map((_, index): LimitState => {
    const terms = termsOf(problem, index + 1);
    const shares = terms.map(({ weight }) => BigInt(weight));
    return { items: terms.map(({ item }) => item), shares, taken: terms.map(() => 0), count: 0, price: 0n, optimum: 0n };
  });
  return { step: 0, denominator: 1n, bound: NaN, exactBound: 0n, unit: 1, best: null, x: null, items: [], limits };
}

export class Figure {
  readonly problem: PlainProblem;
  /** There is no run, and so no share and no price: only the matrix and a search's selection. */
  readonly searched: boolean;
  readonly before: RunState;
  readonly after: RunState;
  readonly pair: PairStep | null;
  /** The limits that the step works on. */
  readonly active: ReadonlySet<number>;
  /** +1 and −1 for the limits whose prices rise and fall in a chain step. */
  readonly direction: ReadonlyMap<number, number>;
  readonly conflict: ReadonlySet<number>;
  /** The optimum at the end of the run, or a search's best. */
  readonly selection: Selection | null;
  /** Whether the limits' own choices mean anything: they do not where the problem has no optimum. */
  readonly choosing: boolean;
  readonly #inPair: ReadonlyMap<number, number>;
  /** By limit and item, where any differs from 1. */
  readonly #weights: ReadonlyMap<number, number>[];

  constructor(
    scene: Scene,
    after: RunState,
    outcome: { selection: Selection | null; conflict: number[]; solvable: boolean },
  ) {
    const { problem, step, before } = scene;
    const chain = step?.kind === "chain" ? step : null;
    const solved = step?.kind === "done" && step.solution.status === "optimal" ? step.solution : null;
    this.problem = problem;
    this.searched = isSearched(scene);
    this.after = after;
    this.before = (step?.kind !== "done" && before) || after;
    this.pair = step?.kind === "pair" ? step : null;
    this.direction = new Map([
      ...(chain?.rise ?? []).map((limit) => [limit, 1] as const),
      ...(chain?.fall ?? []).map((limit) => [limit, -1] as const),
    ]);
    this.active = new Set([...(step?.limits ?? []), ...this.direction.keys()]);
    this.conflict = new Set(outcome.conflict);
    this.selection = this.searched ? outcome.selection : solved && (outcome.selection ?? solved);
    this.choosing = this.searched ? this.selection !== null : outcome.solvable;
    this.#weights = isWeighted(problem)
      ? problem.limits.map((_, index) => new Map(termsOf(problem, index + 1).map(({ item, weight }) => [item, weight])))
      : [];
    this.#inPair = new Map(this.pair?.items.map((item, index) => [item, index]));
  }

  /** What a limit counts each of its items for, if that is the same for all and more than 1. */
  commonWeight(limit: number): number | undefined {
    const [weight, other] = new Set(this.#weights[limit - 1]?.values());
    return other === undefined && weight !== 1 ? weight : undefined;
  }

  /** The motion of one limit's marks. Only the active limits follow the clock. */
  motionOf(limit: number): Motion {
    return this.active.has(limit) ? motion.value : AT_REST;
  }

  amount(from: bigint, to = from, part = 1): Amount {
    const { denominator } = this.after;
    const exact = part === 0 ? from : part === 1 || from === to ? to : null;
    return { value: mix(toNumber(from, denominator), toNumber(to, denominator), part), exact };
  }

  /** An amount in at most about `room` characters, or nothing if it cannot fit. */
  text({ value, exact }: Amount, room = Infinity): string {
    const fraction = exact !== null && notation.value === "fractions" ? formatFraction(exact, this.after.denominator) : null;
    if (fraction !== null && fraction.length <= room + 1) return fraction;
    for (const decimals of [2, 1, 0]) {
      const text = formatNumber(value, decimals);
      if (text.length <= room) return text;
    }
    const compact = formatCompact(value);
    return compact.length <= room ? compact : "";
  }

  /** An item's coefficient in the pair's problem. */
  merged(item: number): Amount | null {
    const exact = this.pair?.merged[this.#inPair.get(item) ?? -1];
    return exact === undefined ? null : this.amount(exact);
  }

  status(item: number): Status {
    if (this.selection) return this.selection.x[item - 1] ? "taken" : "left";
    return (this.choosing && (inMotion.value ? this.before : this.after).items[item - 1]) || "left";
  }

  row(limit: number, { solve, flow, settle }: Motion = this.motionOf(limit)): Row {
    const [before, after] = [this.before.limits[limit - 1]!, this.after.limits[limit - 1]!];
    const pair = this.active.has(limit) ? this.pair : null;
    const cells = after.items.map((item, index): Cell => {
      const share = this.amount(before.shares[index]!, after.shares[index]!, flow);
      const first = before.taken[index]!;
      const between = pair ? pair.x[this.#inPair.get(item)!]! : first;
      const last = this.selection?.x[item - 1] ?? (this.choosing ? after.taken[index]! : 0);
      return {
        item,
        share,
        change: share.value - this.amount(before.shares[index]!).value,
        taken: settle > 0.5 ? last : solve > 0.5 ? between : first,
        fill: mix(mix(Math.sign(first), Math.sign(between), solve), Math.sign(last), settle),
      };
    });
    const own = this.choosing && !this.selection;
    return {
      limit,
      cells,
      count: cells.reduce((sum, cell) => sum + cell.taken * (this.#weights[limit - 1]?.get(cell.item) ?? 1), 0),
      price: own
        ? this.amount(before.price, after.price, this.pair ? settle : solve)
        : this.selection && !this.searched
          ? { value: this.selection.prices[limit - 1]!, exact: null }
          : null,
      optimum: own ? this.amount(before.optimum, after.optimum, flow) : null,
    };
  }

  /** The span of the shares and prices on both sides of the step, zero included. */
  shareRange(): Range {
    const range = { least: 0, most: 0 };
    const widen = ({ shares, price }: LimitState) => {
      for (const exact of this.choosing ? [...shares, price] : shares) {
        const value = toNumber(exact, this.after.denominator);
        range.least = Math.min(range.least, value);
        range.most = Math.max(range.most, value);
      }
    };
    this.before.limits.forEach(widen);
    this.after.limits.forEach(widen);
    return roundedOut(range);
  }
}

/** Scales come in steps of this ratio, so that most steps of a run leave the scale alone. */
const SCALE_STEP = 1.21;

export function roundedOut({ least, most }: Range): Range {
  const out = (size: number) => (size > 0 ? SCALE_STEP ** Math.ceil(Math.log(size) / Math.log(SCALE_STEP)) : 0);
  // A sliver below zero would waste room and shift every bar.
  const below = -least < most / 50 ? 0 : out(-least);
  return { least: -below, most: out(most) || (below ? 0 : 1) };
}
