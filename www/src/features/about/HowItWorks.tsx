// The "How it works" panel: the method in four parts, each with a sketch, and then the credits.
import type { ComponentChildren } from "preact";
import { PAPER_DOI, PAPER_URL } from "../../model/paper";
import { colourOf } from "../../ui/colours";
import { t } from "./strings";
import "./about.css";

/** The y of the line that the bars stand on. */
const BASELINE = 70;
/** In the second sketch, the limit takes the shares that are taller than this. */
const TAKEN_ABOVE = 33;

/**
 * Draws a share as a bar in its limit's colour: solid if the limit takes the item, and else hollow.
 * Positions are in the units of the sketch's `viewBox`.
 */
const bar = (limit: number, x: number, bottom: number, top: number, isTaken = true) => (
  <rect
    class="bar outlined"
    style={colourOf(limit)}
    x={x}
    y={top}
    width="18"
    height={bottom - top}
    rx="2"
    fill-opacity={isTaken ? 1 : 0}
  />
);

/** Draws an arrow that points right, with its tail at `x`. */
const arrow = (x: number) => <path class="curve" d={`M${x} 40h22m-5-5 5 5-5 5`} />;

/** The sketch for each of `t.parts`, in the same order. */
const SKETCHES: ComponentChildren[] = [
  // A value is split into two shares.
  <>
    {bar(1, 20, BASELINE, 40)}
    {bar(2, 20, 39, 9)}
    {arrow(56)}
    {bar(1, 96, BASELINE, 40)}
    {bar(2, 124, BASELINE, 40)}
  </>,
  // One limit takes its best shares.
  <>
    {[52, 22, 44, 14, 58].map((height, index) =>
      bar(1, 16 + index * 27, BASELINE, BASELINE - height, height > TAKEN_ABOVE),
    )}
  </>,
  // Two limits disagree about an item, and its value is split again.
  <>
    {bar(1, 8, BASELINE, 40)}
    {bar(2, 34, BASELINE, 40, false)}
    {arrow(68)}
    {bar(1, 104, BASELINE, 50)}
    {bar(2, 130, BASELINE, 30)}
  </>,
  // The bound falls, and the best selection rises to meet it.
  <>
    <polyline class="about-bound" points="8,10 44,26 80,35 116,39 150,41" />
    <polyline class="about-best" points="8,70 44,58 80,58 116,44 150,44" />
  </>,
];

export function HowItWorks() {
  return (
    <div class="about">
      <p class="about-lead">{t.lead}</p>
      <ol>
        {t.parts.map(({ title, text }, index) => (
          <li key={index}>
            <svg class="drawing" viewBox="0 0 160 76" aria-hidden="true">
              {SKETCHES[index]}
            </svg>
            <h3>
              {index + 1}. {title}
            </h3>
            <p>{text}</p>
          </li>
        ))}
      </ol>
      <div class="about-credit">
        <div>
          <h3>{t.paperTitle}</h3>
          <p>
            {t.paper}{" "}
            <a href={PAPER_URL} rel="noreferrer">
              doi:{PAPER_DOI}
            </a>
          </p>
        </div>
        <div>
          <h3>{t.oursTitle}</h3>
          <p>{t.ours}</p>
        </div>
      </div>
    </div>
  );
}
