// The "In algebra" panel of the narration: the current step as formulas, in the notation of the
// paper that the method comes from. Items and limits are numbered from 1, and a step's exact
// numbers are numerators over its `denominator`.
import type { ComponentChildren } from "preact";
import type { ChainStep, LimitShares, PairStep, PoolStep } from "#wasm";
import { formatNumber } from "../../i18n";
import { limitLabel } from "../../model/names";
import type { PlainProblem } from "../../model/plain";
import { example, runOptions } from "../../session/work";
import type { Scene } from "../../session/run";
import { printed, printedValue, sumOf, type Printed } from "../../model/formulas";
import { t } from "./algebra-strings";
import "./algebra.css";

/** The most terms that a formula shows. An ellipsis stands for the rest. */
const MAX_TERMS = 40;
/** The most formulas that a block shows. An ellipsis stands for the rest. */
const MAX_LINES = 12;
/** The decimals shown of a number that has to be rounded. */
const ROUNDED_DECIMALS = 4;

export function Algebra({ scene: { step, problem, frames, hasEveryLimit } }: { scene: Scene }) {
  const proof = frames.find(({ beat }) => beat === "proof")?.state;
  if (proof && hasEveryLimit)
    return (
      <Objectives
        title={t.settled}
        rows={proof.limits.map((shares, index) => ({ limit: index + 1, ...shares }))}
        denominator={proof.denominator}
      />
    );
  if (step?.kind === "pair" || step?.kind === "pool")
    return <PairOrPoolFormulas step={step} problem={problem} />;
  if (step?.kind === "chain") return <PriceChanges step={step} problem={problem} />;
  return <WholeProblem problem={problem} />;
}

/** The problem that a pair step or a pool step solves, its solution, and the new shares. */
function PairOrPoolFormulas({
  step,
  problem,
}: {
  step: PairStep | PoolStep;
  problem: PlainProblem;
}) {
  // The paper's equation numbers do not apply to a run that starts from the learner's shares.
  const followsPaper = !runOptions.value.shares;
  const equationNumbers = followsPaper ? example.value?.equations?.[step.number] : undefined;
  const exact = (numerator: bigint) => printed(numerator, step.denominator);
  const chosen = step.items.flatMap((item, index) =>
    step.x[index] ? [{ item, copies: step.x[index] }] : [],
  );
  return (
    <>
      {step.kind === "pool" && <LentMargins step={step} />}
      <Block
        title={step.kind === "pool" ? t.poolProblem : t.pairProblem}
        equation={equationNumbers?.objective}
      >
        <p>
          <Sum items={step.items} coefficient={(index) => exact(step.merged[index]!)} />{" "}
          <span>→ {problem.goal}</span>
        </p>
        {step.limits.map((limit) => (
          <Constraint key={limit} problem={problem} limit={limit} />
        ))}
      </Block>
      <Block title={t.solution}>
        <p>
          {/* Neighbours with equal copies share one value, as in "x1 = x2 = 1;". */}
          {chosen.slice(0, MAX_TERMS).map(({ item, copies }, index) => (
            <>
              <span>
                <Variable item={item} /> ={" "}
                {chosen[index + 1]?.copies === copies ? "" : `${formatNumber(copies)};`}
              </span>{" "}
            </>
          ))}
          {chosen.length > MAX_TERMS && "… "}
          <span>
            <i>f</i> = <Signed number={exact(step.optimum)} />
          </span>
        </p>
      </Block>
      <Objectives
        title={t.newShares}
        equation={equationNumbers?.split}
        rows={step.changes.map(({ limit, items, after }) => ({ limit, items, shares: after }))}
        denominator={step.denominator}
      />
    </>
  );
}

/**
 * The margins that the other limits lend in a pool step, summed for each item. A margin is a share
 * less its limit's price. Items whose sum is zero are left out.
 */
function LentMargins({ step: { items, lent, denominator } }: { step: PoolStep }) {
  const margins = lent.filter((margin) => margin !== 0n);
  return (
    <Block title={t.lent}>
      <p>
        <Sum
          items={items.filter((_, index) => lent[index] !== 0n)}
          coefficient={(index) => printed(margins[index]!, denominator)}
        />
      </p>
    </Block>
  );
}

/** Each limit's objective function, whose coefficients are its shares. */
function Objectives({
  rows,
  denominator,
  ...heading
}: {
  title: string;
  equation?: number;
  rows: (LimitShares & { limit: number })[];
  denominator: bigint;
}) {
  return (
    <Block {...heading}>
      {rows.slice(0, MAX_LINES).map(({ limit, items, shares }) => (
        <p key={limit}>
          <span>
            <i>f</i>
            <sub>{limit}</sub> =
          </span>{" "}
          <Sum items={items} coefficient={(index) => printed(shares[index]!, denominator)} />
        </p>
      ))}
      {rows.length > MAX_LINES && <p>⋮</p>}
    </Block>
  );
}

/**
 * A chain step's old and new prices: of the limits whose prices move, or of its `limits` if none
 * do.
 */
function PriceChanges({ step, problem }: { step: ChainStep; problem: PlainProblem }) {
  const shownLimits =
    step.rise.length + step.fall.length > 0
      ? [...step.rise, ...step.fall].sort((a, b) => a - b)
      : step.limits;
  const price = (prices: bigint[], limit: number) => (
    <Signed number={printed(prices[limit - 1]!, step.denominator)} />
  );
  return (
    <Block title={t.newPrices}>
      {shownLimits.slice(0, MAX_LINES).map((limit) => (
        <p key={limit}>
          {limitLabel(problem, limit)}: {price(step.pricesBefore, limit)} →{" "}
          {price(step.pricesAfter, limit)}
        </p>
      ))}
      {shownLimits.length > MAX_LINES && <p>⋮</p>}
    </Block>
  );
}

function WholeProblem({ problem }: { problem: PlainProblem }) {
  // One item more than `Sum` shows is passed to it, so that it adds the ellipsis.
  const items = problem.items.slice(0, MAX_TERMS + 1).map((_, index) => index + 1);
  return (
    <Block title={t.problem}>
      <p>
        <Sum items={items} coefficient={(index) => printedValue(problem.items[index]!.value)} />{" "}
        <span>→ {problem.goal}</span>
      </p>
      {problem.limits.slice(0, MAX_LINES).map((_, index) => (
        <Constraint key={index} problem={problem} limit={index + 1} />
      ))}
      {problem.limits.length > MAX_LINES && <p>⋮</p>}
    </Block>
  );
}

/** A titled group of formulas. `equation` is the number that the paper gives it, if it has one. */
function Block({
  title,
  equation,
  children,
}: {
  title: string;
  equation?: number;
  children: ComponentChildren;
}) {
  return (
    <div class="algebra-block">
      <div class="hint">
        {title} {equation && <span class="badge">{t.equation(equation)}</span>}
      </div>
      {children}
    </div>
  );
}

const Variable = ({ item }: { item: number }) => (
  <>
    <i>x</i>
    <sub>{item}</sub>
  </>
);

/** A number without its sign, as a decimal or as a stacked fraction. */
function Magnitude({ number }: { number: Printed }) {
  if ("decimal" in number)
    return (
      <>
        {number.rounded
          ? `${formatNumber(number.decimal, ROUNDED_DECIMALS)}…`
          : formatNumber(number.decimal)}
      </>
    );
  const [numerator, denominator] = number.fraction;
  return (
    <span class="fraction">
      <span>{String(numerator)}</span>
      <span class="visually-hidden">/</span>
      <span>{String(denominator)}</span>
    </span>
  );
}

const Signed = ({ number }: { number: Printed }) => (
  <>
    {number.negative && "−"}
    <Magnitude number={number} />
  </>
);

/** A sum of variables with their coefficients. A null item is drawn as an ellipsis. */
function Sum({
  items,
  coefficient,
}: {
  items: readonly (number | null)[];
  coefficient?: (index: number) => Printed | undefined;
}) {
  if (items.length === 0) return <span>0</span>;
  const terms = items.length > MAX_TERMS ? [...items.slice(0, MAX_TERMS), null] : items;
  return terms.map((item, index) => {
    const number = item === null ? undefined : coefficient?.(index);
    const operator = number?.negative ? "− " : "+ ";
    const sign = index === 0 ? number?.negative && "−" : operator;
    return (
      <>
        {index > 0 && " "}
        <span>
          {sign}
          {number && <Magnitude number={number} />}
          {item === null ? "…" : <Variable item={item} />}
        </span>
      </>
    );
  });
}

function Constraint({ problem, limit }: { problem: PlainProblem; limit: number }) {
  const { min, max } = problem.limits[limit - 1]!;
  const { items, weights } = sumOf(problem, limit);
  const isTwoSided = min !== undefined && max !== undefined && min !== max;
  const relationToMax = min === max ? "=" : "≤";
  const relation = max === undefined ? "≥" : relationToMax;
  return (
    <p>
      {isTwoSided && `${formatNumber(min)} ≤ `}
      <Sum items={items} coefficient={(index) => weights[index]} />{" "}
      <span>
        {relation} {formatNumber(max ?? min ?? 0)}
      </span>
    </p>
  );
}
