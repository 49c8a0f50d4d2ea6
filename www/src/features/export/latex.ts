// Writes a run of the decomposition, or an answer without its steps, as a LaTeX document for
// lecture notes. In the formulas x_j is the copies of item j, f_i is the objective of limit i (its
// shares times the variables), and p_i is its price. Items and limits are numbered from 1.
import type { Change, PoolStep, RunState, Settled, Solution, Step } from "#wasm";
import { formatList, lang } from "../../i18n";
import { solveWorker } from "../../solver/workers";
import { printed, printedValue, sumOf, type Printed } from "../../model/formulas";
import { isWeighted } from "../../model/incidence";
import { PAPER_DOI } from "../../model/paper";
import { numbersFrom, type PlainProblem } from "../../model/plain";
import type { Scene } from "../../session/run";
import { download } from "../../ui/download";
import { t } from "./strings";

/** The most steps that are written out. */
const MAX_STEPS = 200;

/** How LaTeX writes the characters that cannot stand for themselves. */
const ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  "→": "$\\to$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "−": "$-$",
};

/**
 * Matches the characters outside pdfLaTeX's Latin and Cyrillic fonts. pdfLaTeX would stop at one,
 * so each is written as its code point: "中" becomes "[U+4E2D]".
 */
const NOT_IN_FONTS = /[^ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žЀ-џҐґ–—‘’“”„…€№]/gu;
/** The Latin letters that the Cyrillic font lacks. */
const NOT_IN_CYRILLIC_FONT = /[ÐðÞþĐđŊŋ]/g;
/** The most decimals written of a number that had to be rounded, and of an exact one. */
const MAX_DECIMALS = { rounded: 4, exact: 9 };

/** Makes a user's text safe for LaTeX, on one line: "R&D → 5%" becomes `R\&D $\to$ 5\%`. */
function escapeLatex(text: string): string {
  return text
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/[\\^~<>|"→≤≥−#$%&_{}]/g, (character) => ESCAPES[character] ?? `\\${character}`)
    .replace(NOT_IN_CYRILLIC_FONT, "{\\fontencoding{T1}\\selectfont $&}")
    .replace(
      NOT_IN_FONTS,
      (character) => `[U+${character.codePointAt(0)!.toString(16).toUpperCase()}]`,
    );
}

/** Writes a number without its sign, as a fraction or a decimal. A rounded one ends in dots. */
function magnitude(number: Printed): string {
  if ("fraction" in number) return `\\tfrac{${number.fraction[0]}}{${number.fraction[1]}}`;
  const digits = number.decimal.toLocaleString("en", {
    useGrouping: false,
    maximumFractionDigits: number.rounded ? MAX_DECIMALS.rounded : MAX_DECIMALS.exact,
  });
  return (
    (lang.value === "ru" ? digits.replace(".", "{,}") : digits) +
    (number.rounded ? "{\\ldots}" : "")
  );
}

const signed = (number: Printed) => (number.negative ? "-" : "") + magnitude(number);

/** Writes a sum of variables with their coefficients. A null item is written as an ellipsis. */
function sum(items: readonly (number | null)[], coefficients: (Printed | undefined)[]): string {
  const terms = items.map((item, index) => {
    const number = coefficients[index];
    const plus = index > 0 ? "+ " : "";
    const sign = number?.negative ? "- " : plus;
    const coefficient = number ? magnitude(number) : "";
    const variable = item === null ? "\\dots" : `x_{${item}}`;
    return `${sign}${coefficient}${variable}`;
  });
  return terms.join(" ") || "0";
}

/**
 * Writes a list of formulas, one to a line. They are inline mathematics, which TeX can break,
 * whereas a long display would run off the page.
 */
const formulas = (lines: string[]) =>
  lines.length === 0
    ? ""
    : `\\begin{formulas}\n${lines.map((line) => `\\item $${line}$\n`).join("")}\\end{formulas}`;

function constraint(problem: PlainProblem, limit: number): string {
  const { min, max } = problem.limits[limit - 1]!;
  const { items, weights } = sumOf(problem, limit);
  const total = sum(items, weights);
  if (max === undefined) return `${total} \\ge ${min}`;
  if (min === max) return `${total} = ${max}`;
  const lowerSide = min === undefined ? "" : `${min} \\le `;
  return `${lowerSide}${total} \\le ${max}`;
}

/** Writes the variables that are not 0, as in "x_1 = 1, x_4 = 2". `x` runs parallel to `items`. */
function assignments(items: readonly number[], x: ArrayLike<number>): string {
  return (
    items
      .flatMap((item, index) => (x[index] ? [`x_{${item}} = ${x[index]}`] : []))
      .join(",\\allowbreak\\ ") || "x = 0"
  );
}

/**
 * Writes each limit's objective f_i. `after` holds its shares, as numerators over `denominator`.
 */
function objectives(
  rows: Pick<Change, "limit" | "items" | "after">[],
  denominator: bigint,
): string {
  return formulas(
    rows.map(
      ({ limit, items, after }) =>
        `f_{${limit}} = ${sum(
          items,
          after.map((share) => printed(share, denominator)),
        )}`,
    ),
  );
}

/** Writes the problem: its objective, its constraints, the variables' ranges, and the names. */
function problemStatement(problem: PlainProblem): string[] {
  const { items, limits, goal } = problem;
  const copyRanges = items.flatMap(({ copies: maxCopies = 1 }, index) => {
    if (maxCopies === 1) return [];
    const upperSide = maxCopies === "unlimited" ? "< \\infty" : `\\le ${maxCopies}`;
    return [`0 \\le x_{${index + 1}} ${upperSide}`];
  });
  const names = (entries: readonly { name?: string }[], letter: string) =>
    entries.flatMap(({ name }, index) =>
      name ? [`$${letter}_{${index + 1}}$: ${escapeLatex(name)}`] : [],
    );
  const legend = [...names(items, "x"), ...names(limits, "f")].join("; ");
  return [
    formulas([
      `${sum(
        items.map((_, index) => index + 1),
        items.map(({ value }) => printedValue(value)),
      )} \\to \\${goal}`,
      ...limits.map((_, index) => constraint(problem, index + 1)),
    ]),
    copyRanges.length > 0
      ? `${t.wholeExcept}\n${formulas([copyRanges.join(",\\allowbreak\\ ")])}`
      : t.binary,
    legend && `\n${legend}.`,
  ];
}

function resultSection(problem: PlainProblem, solution: Solution): string[] {
  const heading = `\\subsection*{${t.result}}`;
  const inlineNumber = (value: number) => `$${signed(printedValue(value))}$`;
  if (solution.status === "infeasible")
    return [heading, t.infeasible(formatList(solution.conflict, String, Infinity))];
  if (solution.status === "unbounded") return [heading, t.unbounded];
  const chosen = solution.x ? [assignments(numbersFrom(1, problem.items.length), solution.x)] : [];
  if (solution.status === "stopped") {
    const { objective, bound } = solution;
    return [
      heading,
      t.unfinished,
      bound === undefined ? "" : t.bound(inlineNumber(bound)),
      objective === undefined ? t.noneFound : t.bestFound(inlineNumber(objective)),
      formulas(chosen),
    ];
  }
  if (solution.method === "search")
    return [heading, t.searched(inlineNumber(solution.objective)), formulas(chosen)];
  const prices = Array.from(
    solution.prices,
    (price, index) => `p_{${index + 1}} = ${signed(printedValue(price))}`,
  );
  return [
    heading,
    t.optimum(inlineNumber(solution.objective)),
    formulas([...chosen, prices.join(",\\allowbreak\\ ")].filter(Boolean)),
    isWeighted(problem) ? t.perCopy : "",
  ];
}

/**
 * Writes the opening of a pool step: the margins (each a share less its price) that the other
 * limits lend to the step's pair.
 */
function poolOpening({ items, lent, denominator }: PoolStep): string[] {
  const margins = lent
    .filter((margin) => margin !== 0n)
    .map((margin) => printed(margin, denominator));
  return [
    t.pool,
    formulas([
      sum(
        items.filter((_, index) => lent[index] !== 0n),
        margins,
      ),
    ]),
    t.poolProblem,
  ];
}

const objectivesOf = ({ limits, denominator }: RunState) =>
  objectives(
    limits.map(({ items, shares }, index) => ({ limit: index + 1, items, after: shares })),
    denominator,
  );

function stepSection(problem: PlainProblem, step: Step): string[] {
  const exact = (numerator: bigint) => signed(printed(numerator, step.denominator));
  if (step.kind === "done") return resultSection(problem, step.solution);
  const ending = [
    t.newObjectives,
    objectives(step.changes, step.denominator),
    t.bound(`$${exact(step.exactBound)}$`),
  ];
  if (step.kind === "chain") {
    const moves = [...step.rise, ...step.fall].map(
      (limit) =>
        `p_{${limit}}\\colon ${exact(step.pricesBefore[limit - 1]!)} \\to ${exact(step.pricesAfter[limit - 1]!)}`,
    );
    return [`\\subsection*{${t.chainStep(step.number)}}`, t.chainNote, formulas(moves), ...ending];
  }
  return [
    `\\subsection*{${t.pairStep(step.number, step.limits)}}`,
    ...(step.kind === "pool" ? poolOpening(step) : []),
    formulas([
      `${sum(
        step.items,
        step.merged.map((share) => printed(share, step.denominator)),
      )} \\to \\${problem.goal}`,
      ...step.limits.map((limit) => constraint(problem, limit)),
    ]),
    t.pairOptimum(`$${exact(step.optimum)}$`),
    formulas([assignments(step.items, step.x)]),
    ...ending,
  ];
}

/**
 * The document of a run. `first` is the state before the first step. `settled` holds the final
 * shares, with which every limit's own optimum agrees with the solution, if there are any.
 */
function runDocument(
  { problem, options }: Scene,
  first: RunState,
  steps: Step[],
  settled: Settled | null,
): string {
  const last = steps.at(-1);
  const hasNoOptimum = last?.kind === "done" && last.solution.status !== "optimal";
  const firstSplit = [
    `\\subsection*{${options.shares ? t.ownSplit : t.equalSplit}}`,
    objectivesOf(first),
    t.bound(`$${signed(printed(first.exactBound, first.denominator))}$`),
  ];
  return documentOf([
    `\\section*{${escapeLatex(problem.title || t.title)}}`,
    ...problemStatement(problem),
    ...(hasNoOptimum ? [] : firstSplit),
    ...steps.flatMap((step) => ["", ...stepSection(problem, step)]),
    ...(settled ? [t.settled, objectivesOf(settled)] : []),
    last?.kind === "done" ? "" : `\n${t.truncated(MAX_STEPS)}`,
    `\n\\bigskip{\\small ${t.credit} A.~Gurchenkov, A.~Esenkov, A.~Tizik, V.~Tsurkov, 2016, doi:${PAPER_DOI}.}`,
  ]);
}

/** Joins the parts of the body, and wraps them in a preamble with the fonts that they need. */
function documentOf(parts: string[]): string {
  const body = parts.join("\n");
  const hasCyrillic = /\p{Script=Cyrillic}/u.test(body);
  return [
    "\\documentclass{article}",
    `\\usepackage[${hasCyrillic ? "T1,T2A" : "T1"}]{fontenc}`,
    ...(lang.value === "ru" ? ["\\usepackage[russian]{babel}"] : []),
    "\\usepackage{amsmath}",
    "\\raggedright",
    "\\newenvironment{formulas}{\\begin{list}{}{\\leftmargin=3em \\itemindent=-1em \\itemsep=0pt}}{\\end{list}}",
    "\\begin{document}",
    body,
    "\\end{document}\n",
  ].join("\n");
}

/** Runs the scene's problem from the start, and downloads its first `MAX_STEPS` steps. */
export async function saveRun(scene: Scene): Promise<void> {
  const { problem, options } = scene;
  const { first, steps, settled } = await solveWorker.call("recordRun", [
    problem,
    options,
    MAX_STEPS,
  ]);
  download("ladder-run.tex", runDocument(scene, first, steps, settled), "application/x-tex");
}

/** Downloads the problem and its solution, without any steps. */
export function saveAnswer(problem: PlainProblem, solution: Solution): void {
  const parts = [
    `\\section*{${escapeLatex(problem.title || t.plainTitle)}}`,
    ...problemStatement(problem),
    ...resultSection(problem, solution),
  ];
  download("ladder-answer.tex", documentOf(parts), "application/x-tex");
}
