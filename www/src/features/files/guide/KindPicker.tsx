// The buttons by which the user says what kind of table a file holds. Each has a small picture.
import type { ComponentChildren } from "preact";
import { chooseKind } from "../choices";
import { KINDS, type Kind } from "./kinds";
import { t } from "./strings";

/** A rounded bar in one of the page's `--limit-N` colours, in a picture of 64 × 36 units. */
function Bar(props: { x: number; y: number; width: number; height: number; colour: number }) {
  const { colour, ...box } = props;
  return <rect {...box} rx="1.5" style={{ fill: `var(--limit-${colour})` }} />;
}

/** A column of dots at `x`, one at each height in `ys`, coloured as a `Bar` is. */
function Dots({ x, ys, colour }: { x: number; ys: number[]; colour: number }) {
  return ys.map((y) => (
    <circle key={y} cx={x} cy={y} r="3.6" style={{ fill: `var(--limit-${colour})` }} />
  ));
}

/** A small drawing of each kind of table. */
const PICTURES: Record<Kind, ComponentChildren> = {
  bookings: (
    <>
      <path class="guide-faint" d="M8 2v32M20 2v32M32 2v32M44 2v32M56 2v32" />
      <Bar x={8} y={5} width={23} height={7} colour={0} />
      <Bar x={33} y={5} width={23} height={7} colour={2} />
      <Bar x={20} y={14.5} width={24} height={7} colour={1} />
      <Bar x={8} y={24} width={11} height={7} colour={3} />
      <Bar x={21} y={24} width={35} height={7} colour={0} />
    </>
  ),
  knapsack: (
    <>
      <path d="M12 7v23a3 3 0 0 0 3 3h22a3 3 0 0 0 3-3V7" />
      <Bar x={15} y={21} width={22} height={9} colour={0} />
      <Bar x={15} y={10} width={12} height={9.5} colour={1} />
      <Bar x={28.5} y={13} width={8.5} height={6.5} colour={2} />
      <Bar x={45} y={22} width={10} height={11} colour={3} />
    </>
  ),
  demand: (
    <>
      {[8, 16, 27, 21, 24, 11].map((height, index) => (
        <Bar key={index} x={9 + 8 * index} y={31 - height} width={6.5} height={height} colour={2} />
      ))}
      <path d="M6 33.5h52" />
    </>
  ),
  tableau: (
    <>
      <path d="M18 10 48 6M18 10l30 8M18 26l30-8M18 26l30 4" />
      <Bar x={9} y={4.5} width={11} height={11} colour={1} />
      <Bar x={9} y={20.5} width={11} height={11} colour={1} />
      <Dots x={50} ys={[6, 18, 30]} colour={2} />
    </>
  ),
  assignment: (
    <>
      <path d="M17 6l30 12M17 18 47 6M17 30h30" />
      <Dots x={16} ys={[6, 18, 30]} colour={0} />
      <Dots x={48} ys={[6, 18, 30]} colour={3} />
    </>
  ),
  matrix: (
    <>
      <Bar x={9} y={3} width={33} height={5} colour={2} />
      <Bar x={9} y={11.5} width={17} height={5.5} colour={0} />
      <Bar x={16} y={19.5} width={19} height={5.5} colour={0} />
      <Bar x={26} y={27.5} width={16} height={5.5} colour={0} />
      <Bar x={49} y={11.5} width={6} height={21.5} colour={1} />
    </>
  ),
};

export const KindPicture = ({ kind }: { kind: Kind }) => (
  <svg class="guide-picture" viewBox="0 0 64 36" aria-hidden="true">
    {PICTURES[kind]}
  </svg>
);

export function KindPicker({ chosen }: { chosen: Kind | undefined }) {
  return (
    <div class="guide-kinds" role="group" aria-label={t.kindOfTable}>
      {KINDS.map((kind) => (
        <button
          key={kind}
          type="button"
          aria-pressed={kind === chosen}
          onClick={() => chooseKind(kind)}
        >
          <KindPicture kind={kind} />
          <strong>{t.kinds[kind].name}</strong>
          <span class="hint">{t.kinds[kind].hint}</span>
        </button>
      ))}
    </div>
  );
}
